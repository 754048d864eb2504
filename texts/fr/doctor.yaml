# French. Model-made, and not checked by a native speaker.
# Checksum of the English: 8d8ad62a

home_assistant:
  options:
    step:
      init:
        menu_options:
          check_wiring: Vérifier le câblage
      check_wiring:
        title: Vérifier le câblage
        description: |-
          Les fils sont testés un par un, jusqu’au premier défaut. Cela prend environ deux minutes. Placez-vous de façon à voir les LED et à atteindre leur alimentation.

          Pendant ce temps, les lumières sont indisponibles et certaines LED s’allument faiblement. Les lumières reviennent quand vous terminez ou fermez cette fenêtre.
        menu_options:
          start_check: Commencer
      question:
        title: Vérifier le câblage
        description: '{question}'
      watch:
        title: Vérifier le câblage
    progress:
      watch: '{question}'
    abort:
      verdict: |-
        **{verdict}** {untold}

        Remettez en place, hors tension, tout fil déplacé pour cette vérification. Joignez ce rapport, en anglais, si vous demandez de l’aide, ou pour nous indiquer quelles hypothèses du manuel votre montage a confirmées :

        {report}
      check_interrupted: 'La vérification a pris fin : l’attente a été trop longue, l’appareil a été rechargé ou une autre vérification a été lancée.'
  config:
    step:
      wiring:
        data:
          check_first: Vérifier d’abord le câblage
        data_description:
          check_first: Recommandé pour un nouveau montage. Quelques questions confirment qu’il est bien câblé, ou désignent le fil en cause.
      question:
        title: Vérifier le câblage
        description: '{question}'
      verdict:
        title: Vérifier le câblage
        description: |-
          **{verdict}** {untold}

          Remettez en place, hors tension, tout fil déplacé pour cette vérification. Joignez ce rapport, en anglais, si vous demandez de l’aide, ou pour nous indiquer quelles hypothèses du manuel votre montage a confirmées :

          {report}
        menu_options:
          wiring: Revenir à l’ajout de la puce
      watch:
        title: Vérifier le câblage
    progress:
      watch: '{question}'
    abort:
      check_interrupted: 'La vérification a pris fin : l’attente a été trop longue, l’appareil a été rechargé ou une autre vérification a été lancée.'
  issues:
    check_wiring:
      title: '{name} : câblage à vérifier'
      fix_flow:
        step:
          confirm:
            title: '{name} : câblage à vérifier'
            description: |-
              {problem}

              Validez pour lancer **Vérifier le câblage**, qui désigne le fil en cause. Placez-vous de façon à voir les LED et à atteindre leur alimentation.
          question:
            title: Vérifier le câblage
            description: '{question}'
          watch:
            title: Vérifier le câblage
        progress:
          watch: '{question}'
        abort:
          verdict: |-
            **{verdict}** {untold}

            Remettez en place, hors tension, tout fil déplacé pour cette vérification. Joignez ce rapport, en anglais, si vous demandez de l’aide, ou pour nous indiquer quelles hypothèses du manuel votre montage a confirmées :

            {report}
          check_interrupted: 'La vérification a pris fin : l’attente a été trop longue, l’appareil a été rechargé ou une autre vérification a été lancée.'
          cleared: La puce répond de nouveau.
          mend_first: 'Un paramètre doit d’abord être corrigé : {detail}'
  common:
    doctor_suspects: 'À vérifier : {suspects}.'
    doctor_untold: Impossible de déterminer {what}.
    doctor_simulated: 'La simulation suggère : {answer}'
    doctor_ask_try_fault: Cette puce est simulée. Quel défaut doit-elle avoir ?
    doctor_ask_five_volts: La broche {pin} de la puce reçoit-elle 5 V ?
    doctor_ask_five_volts_adafruit: La broche VCC de la puce reçoit-elle 5 V ? C’est le cas sur le module d’Adafruit, quel que soit V+.
    doctor_ask_io_volts: La broche VDD_IO de la puce est-elle reliée au 3,3 V du Pi, et à aucune autre alimentation ?
    doctor_ask_divided: SOUT est-il ramené à 3,3 V avant le Pi, par exemple par un pont diviseur ?
    doctor_ask_mosfets: Les canaux commandent-ils les LED par des MOSFET, comme dans un escalier ?
    doctor_ask_shared_supply: L’alimentation commutée par le GPIO {line} alimente-t-elle aussi la puce ?
    doctor_ask_supply_off: Coupez l’alimentation des LED et laissez la puce sous tension.
    doctor_ask_supply_off_again: Coupez de nouveau l’alimentation des LED.
    doctor_ask_supply_on: Allumez l’alimentation des LED.
    doctor_ask_unplug_supply: Débranchez l’alimentation des LED, même si elle semble éteinte.
    doctor_ask_plug_supply: Retirez vos mains du câblage, puis rebranchez l’alimentation des LED.
    doctor_ask_watch: Les LED vont s’allumer faiblement. Observez-les après chaque réponse.
    doctor_ask_all_dark: Toutes les LED sont-elles éteintes ?
    doctor_ask_flashed: Toutes les LED auraient dû rester éteintes. L’une d’elles a-t-elle émis un éclair ?
    doctor_ask_glowed_at_zero: Elles auraient encore dû rester éteintes. L’une d’elles s’est-elle allumée ?
    doctor_ask_first_led: La LED sur {output} de la première puce s’est-elle allumée faiblement, et elle seule ?
    doctor_ask_last_led: La LED sur {output} de la dernière puce s’est-elle allumée faiblement, et elle seule ?
    doctor_ask_in_order: Toutes les LED branchées se sont-elles allumées faiblement, l’une après l’autre ?
    doctor_ask_unused: La puce ne trouve aucune LED sur {outputs}. Avez-vous laissé tous ces canaux libres ?
    doctor_ask_ground_cathode: Reliez la cathode d’une LED au pôle moins de l’alimentation des LED à travers environ 2 kΩ. Fixez les deux extrémités pour ne pas avoir à les tenir.
    doctor_ask_ground_output: Avec un fil isolé, reliez la pastille d’un canal muni d’un MOSFET au pôle moins de l’alimentation des LED. Fixez les deux extrémités pour ne pas avoir à le tenir et pour qu’il ne puisse pas toucher V+, juste à côté. Les LED de ce canal s’allumeront à pleine puissance.
    doctor_ask_led_alone: La LED de ce canal s’allume-t-elle ?
    doctor_ask_unground: Retirez cette liaison au pôle moins de l’alimentation.
    doctor_ask_lend_miso: Quelque chose ne va pas, et la puce peut dire quoi si le Pi l’entend. Si l’alimentation des LED est branchée, débranchez-la d’abord et rebranchez-la ensuite. Reliez par un fil SOUT de la dernière puce à MISO du Pi. Si la puce fonctionne en 5 V, le fil doit passer par un pont diviseur.
    doctor_ask_loop_back: Rien ne revient de la puce. Si l’alimentation des LED est branchée, débranchez-la d’abord et rebranchez-la ensuite. Retirez le fil de MISO du Pi et reliez MISO directement à MOSI.
    doctor_ask_probe_sout: Si l’alimentation des LED est branchée, débranchez-la d’abord et rebranchez-la ensuite. Retirez ce qui est branché sur MISO du Pi. Avec un nouveau fil, reliez cette broche à SOUT de la puce {chip}, la puce 1 étant celle où arrive MOSI. Si la puce fonctionne en 5 V, le fil doit passer par un pont diviseur.
    doctor_ask_divide_sout: Le Pi doit entendre la puce, mais SOUT (DOUT) délivre 5 V, et un simple fil peut détruire le Pi. Si l’alimentation des LED est branchée, débranchez-la d’abord et rebranchez-la ensuite. Retirez ce qui est branché sur MISO du Pi. Placez 3,3 kΩ entre MISO et la masse, puis 2,2 kΩ entre MISO et SOUT de la puce {chip}, la puce 1 étant celle où arrive MOSI.
    doctor_ask_tie_reset: La puce ne répond pas. Retirez tout fil de sa broche {reset} et reliez celle-ci à {high} à travers 1 kΩ.
    doctor_ask_check_mw_sel: MW_SEL est-il relié à {level} ?
    doctor_ask_measure_supply: Un multimètre indique-t-il au moins 3,3 V sur VDD1 et VDD2 ?
    doctor_ask_unplug: D’autres types de puce utilisent aussi cette adresse. Pour montrer que celle-ci est la vôtre, retirez ses fils {power} et {data}, sans laisser leurs extrémités toucher quoi que ce soit.
    doctor_ask_unplug_inverted: Coupez d’abord l’alimentation des LED et de tout ce que la puce commute, sinon les canaux inversés s’activeront. D’autres types de puce utilisent aussi cette adresse. Pour montrer que celle-ci est la vôtre, retirez ses fils {power} et {data}, sans laisser leurs extrémités toucher quoi que ce soit.
    doctor_ask_ground_reset: Pour montrer que la puce qui répond est la vôtre, retirez tout fil de sa broche NRST et reliez celle-ci à la masse à travers 470 Ω. Une résistance de pull-up peut rester.
    doctor_ask_plug_in: Remettez les fils comme ils étaient.
    doctor_ask_resistors: Chaque LED sur {outputs} a-t-elle une résistance en série ?
    doctor_ask_four_or_two: Un groupe de LED blanches vient de s’allumer. Lequel ?
    doctor_answer_yes: Oui
    doctor_answer_no: Non
    doctor_answer_again: Revoir
    doctor_answer_done: Terminé
    doctor_answer_skip: Je ne peux pas le faire
    doctor_answer_shared: Elle alimente aussi la puce
    doctor_answer_dark: Rien ne s’est allumé
    doctor_answer_other: Une autre LED, ou plusieurs
    doctor_answer_some: En partie ou dans le désordre
    doctor_answer_glaring: La lumière était vive
    doctor_answer_no_led: Pas de LED à cet endroit
    doctor_answer_four: Les quatre de WLED1 à WLED4
    doctor_answer_two: Les deux sur WLED5 et WLED6
    doctor_answer_sound: Aucun
    doctor_answer_loose_xlat: XLAT est débranché
    doctor_answer_loose_sclk: SCLK est débranché
    doctor_answer_broken_link: Fil vers la puce 2 coupé
    doctor_answer_no_iref: La résistance IREF manque
    doctor_answer_swapped_i2c: SDA et SCL sont intervertis
    doctor_answer_floating_a0: La broche A0 est débranchée
    doctor_answer_no_power: La puce n’est pas alimentée
    doctor_answer_no_supply: Les LED ne sont pas alimentées
    doctor_answer_open_led: Il manque une LED
    doctor_verdict_sound: Aucun défaut trouvé.
    doctor_verdict_sound_so_far: Aucun défaut trouvé dans ce qui a pu être vérifié.
    doctor_verdict_machine: '{error}'
    doctor_verdict_sout_at_5_volts: SOUT appliquerait 5 V sur MISO du Pi. Mettez hors tension, puis placez 2,2 kΩ entre SOUT et MISO et 3,3 kΩ entre MISO et la masse.
    doctor_verdict_too_many_volts: En I2C, ou avec son convertisseur boost, cette puce accepte 4,5 V au plus. Mettez hors tension et utilisez 3,3 à 4,5 V.
    doctor_verdict_io_too_high: DO applique la tension de VDD_IO sur MISO du Pi. Mettez hors tension, puis reliez VDD_IO au 3,3 V du Pi.
    doctor_verdict_mosfets_half_on: Un TLC5923 règle la luminosité par le courant, ce qui laisse un MOSFET à moitié passant et le fait chauffer. Utilisez un TLC5947.
    doctor_verdict_lit_while_blanked: Des LED sont allumées alors que BLANK est maintenu à l’état haut. Vérifiez son fil, et que chaque cathode va à un canal et non à la masse.
    doctor_verdict_silent: Rien ne revient de la puce.
    doctor_verdict_no_loop: Le Pi ne reçoit pas ses propres données. Vérifiez que les fils sont sur MOSI et MISO de ce bus, et qu’aucun overlay ni paramètre de broche ne les occupe.
    doctor_verdict_first_chip_silent: Le côté Pi fonctionne, mais rien ne sort de la première puce.
    doctor_verdict_link_broken: Les données sortent de la puce {before}, mais pas de la puce {chip}.
    doctor_verdict_sout_wire: 'La chaîne répond par le nouveau fil : l’ancien fil vers MISO est donc en cause.'
    doctor_verdict_no_delay: Les données reviennent sans délai, comme si MISO était relié à SIN.
    doctor_verdict_garbled: Les données reviennent altérées.
    doctor_verdict_too_fast: Des bits sont perdus à {hertz} Hz, et aucun à {slower} Hz. Baissez l’horloge SPI (spi_speed_hz).
    doctor_verdict_noisy: Des bits changent en route. Raccourcissez les fils et faites passer un fil de masse à côté.
    doctor_verdict_noisy_when_lit: Des bits changent seulement quand une LED est allumée. Placez 100 nF sur chaque VCC et un condensateur réservoir sur l’alimentation des LED, et reliez les masses.
    doctor_verdict_other_chain: Les données reviennent après {bits} bits, ce qui suggère {found}. Les paramètres indiquent {stated}.
    doctor_verdict_odd_length: Les données reviennent après {bits} bits, ce qui ne correspond à aucune chaîne de puces TLC.
    doctor_verdict_mode_low: La chaîne se comporte comme si {mode} était toujours à l’état bas.
    doctor_verdict_vprg_low: La chaîne se comporte comme si VPRG était toujours à l’état bas. Si vous l’avez mis à la masse exprès, n’indiquez pas de broche MODE (pins.mode).
    doctor_verdict_mode_high: La chaîne se comporte comme si {mode} était toujours à l’état haut.
    doctor_verdict_not_latched: Les données traversent la chaîne, mais ne sont jamais mémorisées.
    doctor_verdict_eeprom_dots: La puce utilise la correction par point de son EEPROM. Reliez DCPRG à VCC.
    doctor_verdict_dots_ignored: La puce n’applique pas sa correction par point.
    doctor_verdict_overheated: La puce signale une surchauffe. Mettez hors tension et cherchez un court-circuit.
    doctor_verdict_xerr_low: XERR est à l’état bas alors que tous les canaux sont éteints.
    doctor_verdict_xerr_silent: Les lumières fonctionnent, mais XERR n’a jamais signalé un canal privé d’alimentation.
    doctor_verdict_sync_high: La broche de synchro reste à l’état haut pendant les impulsions de BLANK.
    doctor_verdict_sync_low: La broche de synchro reste à l’état bas pendant les impulsions de BLANK.
    doctor_verdict_sync_on_gsclk: La broche de synchro reçoit GSCLK, et non BLANK.
    doctor_verdict_wrong_period: BLANK arrive toutes les {found} ms, et non toutes les {stated} ms. Sur les modèles antérieurs au Pi 5, ajoutez dtparam=audio=off à config.txt et redémarrez la machine.
    doctor_verdict_no_load: Aucun canal ne trouve de LED. Vérifiez l’alimentation, et que les cathodes sont du côté de la puce.
    doctor_verdict_open_leds: La puce ne trouve aucune LED sur {outputs}. Cherchez une LED débranchée ou montée à l’envers.
    doctor_verdict_stray_light: Des LED s’allument sans avoir été commandées.
    doctor_verdict_no_light: Les LED restent éteintes.
    doctor_verdict_end_dark: La première puce fonctionne, mais la chaîne ne finit pas là où les paramètres l’indiquent.
    doctor_verdict_some_dark: Certaines LED restent éteintes ou sont dans le désordre. `ti-led test` les désigne tour à tour.
    doctor_verdict_glaring: Les LED reçoivent beaucoup trop de courant. Mettez hors tension.
    doctor_verdict_bus_low: Le bus est maintenu à l’état bas. Cherchez un court-circuit, ou une puce non alimentée sur ce bus.
    doctor_verdict_other_address: Rien ne répond à {address}, mais quelque chose répond à {found}.
    doctor_verdict_unsteady_address: La puce ne répond que par intermittence. Fixez chaque broche d’adresse à l’état haut ou bas.
    doctor_verdict_no_answer: Rien ne répond sur {where}.
    doctor_verdict_held_in_reset: 'La puce répond dès que {reset} est à l’état haut : elle était donc maintenue en reset.'
    doctor_verdict_mw_sel: MW_SEL choisit le bus. Reliez-le à {level}.
    doctor_verdict_no_power: La puce n’est pas alimentée.
    doctor_verdict_reads_lost: La puce obéit, mais ses réponses n’atteignent pas le Pi.
    doctor_verdict_reset_ignored: La puce sur {where} répond encore alors que {reset} est maintenu à l’état bas.
    doctor_verdict_stranger: Une autre puce répond sur {where}. Rien n’y a été écrit.
    doctor_verdict_pca9552: La puce sur {where} est un PCA9552 ou un modèle voisin, qui n’est pas pris en charge. Rien n’y a été écrit.
    doctor_verdict_not_defaults: La puce sur {where} ne répond pas comme un {chip}. Rien n’y a été écrit.
    doctor_verdict_not_read_back: Un registre ne renvoie pas ce qui y a été écrit.
    doctor_verdict_no_resistors: Sans résistance, une LED peut détruire son canal. Placez-en une pour chaque LED.
    doctor_verdict_shorted: '{outputs} reste à l’état haut alors que la puce tire vers le bas : il y a donc une liaison directe à une alimentation.'
    doctor_verdict_bridged: '{outputs} passent ensemble à l’état bas : ces canaux sont donc reliés.'
    doctor_suspect_supply: l’alimentation des LED
    doctor_suspect_switched_supply: l’alimentation des LED et son commutateur (est-il actif à l’état bas ?)
    doctor_suspect_leds: les LED
    doctor_suspect_mosfet: le MOSFET et son fusible
    doctor_suspect_link: le fil entre SOUT et le SIN suivant
    doctor_suspect_chain: le nombre de puces indiqué
    doctor_suspect_chip: le type de puce
    doctor_suspect_address: l’adresse indiquée
    doctor_suspect_foreign: la présence d’une autre puce
    doctor_suspect_wires: la longueur des fils
    doctor_suspect_speed: l’horloge SPI
    doctor_suspect_capacitors: les condensateurs
    doctor_suspect_heat: la température
    doctor_suspect_audio: l’audio du Pi
    doctor_suspect_sync: le fil de synchro
    doctor_suspect_resistors: les résistances
    doctor_suspect_boost: les composants du convertisseur boost
    doctor_untold_voltage: si la tension de la puce est sans danger pour le Pi
    doctor_untold_data: si des données atteignent la puce, car la relecture est désactivée
    doctor_untold_light: si les LED s’allument
    doctor_untold_supply: 'pourquoi aucun canal ne trouve de LED : l’alimentation est peut-être coupée, ou les LED montées à l’envers'
    doctor_untold_status: ce que signifie l’état de la puce ; celui de ses capteurs de défaut restera donc inconnu
    doctor_untold_xerr: si le fil de XERR fonctionne
    doctor_untold_length: si la chaîne a la longueur indiquée
    doctor_untold_presence: si la puce est présente. Elle ne répond pas tant que la broche d’alimentation est inactive, et l’activer allumerait à fond les canaux inversés
    doctor_untold_identity: s’il s’agit du bon type de puce ; rien n’y a donc été écrit. Coupez son alimentation un instant, puis relancez la vérification
    doctor_input_state: '{input} ({pin}) est à l’état {level} : {meaning}. Changements : {changes}'
    doctor_input_high: haut
    doctor_input_low: bas
    doctor_input_on: actif
    doctor_input_off: inactif
    doctor_input_pressed: appuyé
    doctor_input_released: relâché
    doctor_ask_work_inputs: Viennent ensuite les entrées, observées pendant une minute au plus. Une fois l’observation lancée, déclenchez chaque capteur et appuyez sur chaque bouton.
    doctor_ask_watching_inputs: Déclenchez chaque capteur et appuyez sur chaque bouton.
    doctor_ask_inputs_worked: Rien n’a changé sur {pins}. Avez-vous déclenché ce capteur ou appuyé sur ce bouton ?
    doctor_ask_inputs_right: Chaque entrée a changé. Sont-elles maintenant comme indiqué ici, et non l’inverse ?
    doctor_answer_start: Commencer
    doctor_answer_loose_input: Une entrée est débranchée
    doctor_verdict_input_stays_off: L’entrée sur {pins} reste inactive. Examinez son fil, son alimentation et sa masse. Un contact qui se ferme vers la masse doit être inversé, sauf si son type est bouton.
    doctor_verdict_input_stays_on: L’entrée sur {pins} reste active. Examinez son fil et sa résistance de rappel. Un détecteur de mouvement peut être réglé pour rester actif plusieurs minutes, et il lui faut une minute après sa mise sous tension.
    doctor_verdict_input_chatters: L’entrée sur {pins} change plus vite que quiconque ne pourrait l’actionner. Cherchez un fil mal branché ou une résistance de rappel manquante, et éloignez son fil de ceux des LED.
    doctor_verdict_input_inverted: Une entrée est lue à l’envers. Modifiez son inversion.
    doctor_suspect_inverted: l’inversion
    doctor_untold_inputs: si chaque entrée suit son capteur ou son bouton
