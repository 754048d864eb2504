# German. Model-made, and not checked by a native speaker.
# Checksum of the English: 8d8ad62a

home_assistant:
  options:
    step:
      init:
        menu_options:
          check_wiring: Verkabelung prüfen
      check_wiring:
        title: Verkabelung prüfen
        description: |-
          Die Kabel werden einzeln geprüft, bis zum ersten Fehler. Das dauert etwa zwei Minuten. Du solltest die LEDs sehen und ihre Versorgung erreichen können.

          Die Leuchten sind währenddessen nicht verfügbar, und einzelne LEDs glimmen schwach. Die Leuchten sind wieder da, sobald du fertig bist oder diesen Dialog schließt.
        menu_options:
          start_check: Starten
      question:
        title: Verkabelung prüfen
        description: '{question}'
      watch:
        title: Verkabelung prüfen
    progress:
      watch: '{question}'
    abort:
      verdict: |-
        **{verdict}** {untold}

        Stecke alle Kabel, die du für diese Prüfung umgesteckt hast, bei ausgeschalteter Versorgung zurück. Füge diesen englischen Bericht bei, wenn du um Hilfe bittest oder uns mitteilen möchtest, welche Annahmen des Handbuchs deine Platine bestätigt hat:

        {report}
      check_interrupted: Die Prüfung wurde beendet, weil sie zu lange gewartet hat, das Gerät neu geladen oder eine andere Prüfung gestartet wurde.
  config:
    step:
      wiring:
        data:
          check_first: Zuerst die Verkabelung prüfen
        data_description:
          check_first: Empfohlen bei einer neuen Platine. Ein paar Fragen zeigen, ob sie richtig verkabelt ist oder welches Kabel fehlerhaft ist.
      question:
        title: Verkabelung prüfen
        description: '{question}'
      verdict:
        title: Verkabelung prüfen
        description: |-
          **{verdict}** {untold}

          Stecke alle Kabel, die du für diese Prüfung umgesteckt hast, bei ausgeschalteter Versorgung zurück. Füge diesen englischen Bericht bei, wenn du um Hilfe bittest oder uns mitteilen möchtest, welche Annahmen des Handbuchs deine Platine bestätigt hat:

          {report}
        menu_options:
          wiring: Zurück zum Hinzufügen
      watch:
        title: Verkabelung prüfen
    progress:
      watch: '{question}'
    abort:
      check_interrupted: Die Prüfung wurde beendet, weil sie zu lange gewartet hat, das Gerät neu geladen oder eine andere Prüfung gestartet wurde.
  issues:
    check_wiring:
      title: '{name}: Verkabelung prüfen'
      fix_flow:
        step:
          confirm:
            title: '{name}: Verkabelung prüfen'
            description: |-
              {problem}

              Bestätige, um **Verkabelung prüfen** zu starten und das fehlerhafte Kabel zu finden. Du solltest die LEDs sehen und ihre Versorgung erreichen können.
          question:
            title: Verkabelung prüfen
            description: '{question}'
          watch:
            title: Verkabelung prüfen
        progress:
          watch: '{question}'
        abort:
          verdict: |-
            **{verdict}** {untold}

            Stecke alle Kabel, die du für diese Prüfung umgesteckt hast, bei ausgeschalteter Versorgung zurück. Füge diesen englischen Bericht bei, wenn du um Hilfe bittest oder uns mitteilen möchtest, welche Annahmen des Handbuchs deine Platine bestätigt hat:

            {report}
          check_interrupted: Die Prüfung wurde beendet, weil sie zu lange gewartet hat, das Gerät neu geladen oder eine andere Prüfung gestartet wurde.
          cleared: Der Chip antwortet wieder.
          mend_first: 'Zuerst muss eine Einstellung korrigiert werden: {detail}'
  common:
    doctor_suspects: 'Prüfe: {suspects}.'
    doctor_untold: Es ließ sich nicht feststellen, {what}.
    doctor_simulated: 'Die Simulation schlägt vor: {answer}'
    doctor_ask_try_fault: Dieser Chip ist simuliert. Welchen Fehler soll er haben?
    doctor_ask_five_volts: Liegen an {pin} des Chips 5 V an?
    doctor_ask_five_volts_adafruit: Liegen an VCC des Chips 5 V an? Auf der Platine von Adafruit ist das so, unabhängig von V+.
    doctor_ask_io_volts: Führt VDD_IO des Chips zu den 3,3 V des Pi und zu keiner anderen Versorgung?
    doctor_ask_divided: Wird SOUT vor dem Pi auf 3,3 V gesenkt, etwa durch einen Spannungsteiler?
    doctor_ask_mosfets: Schalten die Kanäle die LEDs über MOSFETs, wie bei einer Treppe?
    doctor_ask_shared_supply: Speist die Versorgung, die GPIO {line} schaltet, auch den Chip?
    doctor_ask_supply_off: Schalte die LED-Versorgung aus und lass den Chip eingeschaltet.
    doctor_ask_supply_off_again: Schalte die LED-Versorgung wieder aus.
    doctor_ask_supply_on: Schalte die LED-Versorgung ein.
    doctor_ask_unplug_supply: Ziehe den Stecker der LED-Versorgung, auch wenn sie aus zu sein scheint.
    doctor_ask_plug_supply: Nimm die Hände von der Verdrahtung und stecke die LED-Versorgung wieder ein.
    doctor_ask_watch: Die LEDs werden jetzt schwach glimmen. Beobachte sie nach jeder Antwort.
    doctor_ask_all_dark: Sind alle LEDs dunkel?
    doctor_ask_flashed: Alle LEDs hätten dunkel bleiben sollen. Hat eine aufgeblitzt?
    doctor_ask_glowed_at_zero: Sie hätten wieder dunkel bleiben sollen. Hat eine geglimmt?
    doctor_ask_first_led: Hat die LED an {output} des ersten Chips schwach geglimmt, und keine andere?
    doctor_ask_last_led: Hat die LED an {output} des letzten Chips schwach geglimmt, und keine andere?
    doctor_ask_in_order: Haben alle angeschlossenen LEDs nacheinander schwach geglimmt?
    doctor_ask_unused: Der Chip findet an {outputs} keine LED. Hast du dort überall nichts angeschlossen?
    doctor_ask_ground_cathode: Verbinde die Kathode einer LED über etwa 2 kΩ mit dem Minuspol der LED-Versorgung. Befestige beide Enden, damit du sie nicht halten musst.
    doctor_ask_ground_output: Verbinde das Lötauge eines Kanals mit MOSFET durch einen isolierten Draht mit dem Minuspol der LED-Versorgung. Befestige beide Enden, damit du ihn nicht halten musst und er V+ neben dem Lötauge nicht berühren kann. Die LEDs dieses Kanals werden mit voller Helligkeit leuchten.
    doctor_ask_led_alone: Leuchtet die LED an diesem Kanal?
    doctor_ask_unground: Entferne diese Verbindung zum Minuspol der Versorgung wieder.
    doctor_ask_lend_miso: Etwas stimmt nicht, und der Chip kann sagen, was, wenn der Pi ihn hört. Ist die LED-Versorgung eingesteckt, ziehe vorher ihren Stecker und stecke ihn danach wieder ein. Lege ein Kabel von SOUT des letzten Chips zu MISO des Pi. Läuft der Chip mit 5 V, muss das Kabel über einen Spannungsteiler führen.
    doctor_ask_loop_back: Vom Chip kommt nichts zurück. Ist die LED-Versorgung eingesteckt, ziehe vorher ihren Stecker und stecke ihn danach wieder ein. Ziehe das Kabel von MISO des Pi ab und verbinde MISO direkt mit MOSI.
    doctor_ask_probe_sout: Ist die LED-Versorgung eingesteckt, ziehe vorher ihren Stecker und stecke ihn danach wieder ein. Ziehe ab, was an MISO des Pi steckt. Verbinde MISO über ein neues Kabel mit SOUT von Chip {chip}; Chip 1 ist der, zu dem MOSI führt. Läuft der Chip mit 5 V, muss das Kabel über einen Spannungsteiler führen.
    doctor_ask_divide_sout: Der Pi muss den Chip hören, aber SOUT (DOUT) führt 5 V, und ein direktes Kabel kann den Pi zerstören. Ist die LED-Versorgung eingesteckt, ziehe vorher ihren Stecker und stecke ihn danach wieder ein. Ziehe ab, was an MISO des Pi steckt. Setze 3,3 kΩ zwischen MISO und Masse und danach 2,2 kΩ zwischen MISO und SOUT von Chip {chip}; Chip 1 ist der, zu dem MOSI führt.
    doctor_ask_tie_reset: Der Chip antwortet nicht. Ziehe alle Kabel von seinem Pin {reset} ab und verbinde diesen über 1 kΩ mit {high}.
    doctor_ask_check_mw_sel: Ist MW_SEL mit {level} verbunden?
    doctor_ask_measure_supply: Zeigt ein Multimeter an VDD1 und VDD2 mindestens 3,3 V?
    doctor_ask_unplug: Auch andere Chiptypen nutzen diese Adresse. Um zu zeigen, dass dieser Chip deiner ist, ziehe seine Kabel an {power} und {data} ab und lass ihre Enden nichts berühren.
    doctor_ask_unplug_inverted: Schalte zuerst die Versorgung der LEDs und aller anderen Lasten des Chips aus, sonst gehen die invertierten Kanäle an. Auch andere Chiptypen nutzen diese Adresse. Um zu zeigen, dass dieser Chip deiner ist, ziehe seine Kabel an {power} und {data} ab und lass ihre Enden nichts berühren.
    doctor_ask_ground_reset: Um zu zeigen, dass der antwortende Chip deiner ist, ziehe alle Kabel von seinem Pin NRST ab und verbinde diesen über 470 Ω mit Masse. Ein Pull-up-Widerstand kann bleiben.
    doctor_ask_plug_in: Stecke die Kabel wieder so, wie sie waren.
    doctor_ask_resistors: Hat jede LED an {outputs} einen Vorwiderstand?
    doctor_ask_four_or_two: Eine Gruppe weißer LEDs hat gerade geglimmt. Welche?
    doctor_answer_yes: Ja
    doctor_answer_no: Nein
    doctor_answer_again: Noch einmal zeigen
    doctor_answer_done: Fertig
    doctor_answer_skip: Das kann ich nicht
    doctor_answer_shared: Sie versorgt auch den Chip
    doctor_answer_dark: Nichts hat geglimmt
    doctor_answer_other: Eine andere LED oder mehrere
    doctor_answer_some: Nur einige oder durcheinander
    doctor_answer_glaring: Das Licht war hell
    doctor_answer_no_led: Dort ist keine LED
    doctor_answer_four: Die vier an WLED1 bis WLED4
    doctor_answer_two: Die zwei an WLED5 und WLED6
    doctor_answer_sound: Keinen
    doctor_answer_loose_xlat: XLAT ist lose
    doctor_answer_loose_sclk: SCLK ist lose
    doctor_answer_broken_link: Kabel zu Chip 2 unterbrochen
    doctor_answer_no_iref: Der IREF-Widerstand fehlt
    doctor_answer_swapped_i2c: SDA und SCL sind vertauscht
    doctor_answer_floating_a0: Der Adress-Pin A0 ist lose
    doctor_answer_no_power: Der Chip hat keine Versorgung
    doctor_answer_no_supply: Die LEDs haben keine Versorgung
    doctor_answer_open_led: Eine LED fehlt
    doctor_verdict_sound: Kein Fehler gefunden.
    doctor_verdict_sound_so_far: Kein Fehler gefunden, soweit geprüft werden konnte.
    doctor_verdict_machine: '{error}'
    doctor_verdict_sout_at_5_volts: SOUT würde 5 V auf MISO des Pi legen. Schalte aus und setze 2,2 kΩ zwischen SOUT und MISO sowie 3,3 kΩ zwischen MISO und Masse.
    doctor_verdict_too_many_volts: An I2C oder mit seinem Aufwärtswandler verträgt dieser Chip höchstens 4,5 V. Schalte aus und verwende 3,3 bis 4,5 V.
    doctor_verdict_io_too_high: DO legt die Spannung von VDD_IO auf MISO des Pi. Schalte aus und verbinde VDD_IO mit den 3,3 V des Pi.
    doctor_verdict_mosfets_half_on: Ein TLC5923 dimmt über den Strom. Ein MOSFET leitet dann nur halb und wird heiß. Verwende einen TLC5947.
    doctor_verdict_lit_while_blanked: LEDs leuchten, obwohl BLANK auf High gehalten wird. Prüfe das Kabel an BLANK und ob jede Kathode zu einem Kanal führt und nicht zu Masse.
    doctor_verdict_silent: Vom Chip kommt nichts zurück.
    doctor_verdict_no_loop: Der Pi empfängt seine eigenen Daten nicht. Prüfe, ob die Kabel an MOSI und MISO dieses Busses stecken und kein Overlay und keine Pin-Einstellung diese Pins belegt.
    doctor_verdict_first_chip_silent: Die Seite des Pi funktioniert, aber aus dem ersten Chip kommt nichts heraus.
    doctor_verdict_link_broken: Aus Chip {before} kommen Daten, aus Chip {chip} aber nicht.
    doctor_verdict_sout_wire: Die Kette antwortet über das neue Kabel, also ist das alte zu MISO fehlerhaft.
    doctor_verdict_no_delay: Die Daten kommen ohne Verzögerung zurück, als wäre MISO mit SIN verbunden.
    doctor_verdict_garbled: Die Daten kommen verfälscht zurück.
    doctor_verdict_too_fast: Bei {hertz} Hz gehen Bits verloren, bei {slower} Hz nicht. Senke den SPI-Takt (spi_speed_hz).
    doctor_verdict_noisy: Unterwegs kippen Bits. Kürze die Kabel und führe ein Massekabel daneben.
    doctor_verdict_noisy_when_lit: Bits kippen nur, solange eine LED leuchtet. Setze 100 nF an jedes VCC und einen Pufferkondensator an die LED-Versorgung, und verbinde die Massen.
    doctor_verdict_other_chain: Die Daten kommen nach {bits} Bit zurück, was auf {found} hindeutet. Eingestellt ist {stated}.
    doctor_verdict_odd_length: Die Daten kommen nach {bits} Bit zurück, was zu keiner Kette aus TLC-Chips passt.
    doctor_verdict_mode_low: Die Kette verhält sich, als wäre {mode} immer Low.
    doctor_verdict_vprg_low: Die Kette verhält sich, als wäre VPRG immer Low. Wenn du den Pin absichtlich an Masse gelegt hast, lass den MODE-Pin (pins.mode) weg.
    doctor_verdict_mode_high: Die Kette verhält sich, als wäre {mode} immer High.
    doctor_verdict_not_latched: Die Daten laufen durch die Kette, werden aber nie im Latch gespeichert.
    doctor_verdict_eeprom_dots: Der Chip nutzt die Punktkorrektur aus seinem EEPROM. Lege DCPRG an VCC.
    doctor_verdict_dots_ignored: Der Chip nimmt seine Punktkorrektur nicht an.
    doctor_verdict_overheated: Der Chip meldet, dass er zu heiß ist. Schalte aus und suche nach einem Kurzschluss.
    doctor_verdict_xerr_low: XERR ist Low, obwohl alle Kanäle aus sind.
    doctor_verdict_xerr_silent: Die Leuchten funktionieren, aber XERR hat einen Kanal ohne Versorgung nie gemeldet.
    doctor_verdict_sync_high: Der Sync-Pin bleibt High, während BLANK pulst.
    doctor_verdict_sync_low: Der Sync-Pin bleibt Low, während BLANK pulst.
    doctor_verdict_sync_on_gsclk: Am Sync-Pin liegt GSCLK an, nicht BLANK.
    doctor_verdict_wrong_period: BLANK kommt alle {found} ms statt alle {stated} ms. Trage bei Modellen vor dem Pi 5 dtparam=audio=off in config.txt ein und starte den Rechner neu.
    doctor_verdict_no_load: Kein Kanal findet eine LED. Prüfe die Versorgung und ob die Kathoden zum Chip zeigen.
    doctor_verdict_open_leds: Der Chip findet an {outputs} keine LED. Suche nach einer losen oder verpolten LED.
    doctor_verdict_stray_light: Es leuchten LEDs, die nicht angesteuert wurden.
    doctor_verdict_no_light: Die LEDs bleiben dunkel.
    doctor_verdict_end_dark: Der erste Chip funktioniert, aber die Kette endet nicht dort, wo sie laut den Einstellungen enden sollte.
    doctor_verdict_some_dark: Einige LEDs bleiben dunkel oder sind vertauscht. `ti-led test` nennt sie der Reihe nach.
    doctor_verdict_glaring: Die LEDs bekommen viel zu viel Strom. Schalte aus.
    doctor_verdict_bus_low: Der Bus wird auf Low gehalten. Suche nach einem Kurzschluss oder nach einem Chip am Bus, der keine Versorgung hat.
    doctor_verdict_other_address: An {address} antwortet nichts, dafür aber an {found}.
    doctor_verdict_unsteady_address: Der Chip antwortet nur ab und zu. Lege jeden Adress-Pin fest auf High oder Low.
    doctor_verdict_no_answer: An {where} antwortet nichts.
    doctor_verdict_held_in_reset: Der Chip antwortet, sobald {reset} High ist. Er wurde also im Reset gehalten.
    doctor_verdict_mw_sel: MW_SEL wählt den Bus. Verbinde den Pin mit {level}.
    doctor_verdict_no_power: Der Chip hat keine Versorgung.
    doctor_verdict_reads_lost: Der Chip führt Befehle aus, aber seine Antworten erreichen den Pi nicht.
    doctor_verdict_reset_ignored: Der Chip an {where} antwortet noch, während {reset} auf Low gehalten wird.
    doctor_verdict_stranger: An {where} antwortet ein anderer Chip. Es wurde nichts auf ihn geschrieben.
    doctor_verdict_pca9552: Der Chip an {where} ist ein PCA9552 oder ein ähnlicher Typ und wird nicht unterstützt. Es wurde nichts auf ihn geschrieben.
    doctor_verdict_not_defaults: Der Chip an {where} antwortet nicht wie ein {chip}. Es wurde nichts auf ihn geschrieben.
    doctor_verdict_not_read_back: Ein Register gibt nicht zurück, was geschrieben wurde.
    doctor_verdict_no_resistors: Ohne Vorwiderstand kann eine LED ihren Kanal zerstören. Baue für jede einen ein.
    doctor_verdict_shorted: '{outputs} bleibt High, obwohl der Chip auf Low zieht, liegt also direkt an einer Versorgung.'
    doctor_verdict_bridged: '{outputs} gehen gemeinsam auf Low, sind also miteinander verbunden.'
    doctor_suspect_supply: die LED-Versorgung
    doctor_suspect_switched_supply: die LED-Versorgung und ihr Schalter (ist er Low-aktiv?)
    doctor_suspect_leds: die LEDs
    doctor_suspect_mosfet: der MOSFET und seine Sicherung
    doctor_suspect_link: das Kabel von SOUT zum nächsten SIN
    doctor_suspect_chain: die eingestellte Anzahl der Chips
    doctor_suspect_chip: den Chiptyp
    doctor_suspect_address: die eingestellte Adresse
    doctor_suspect_foreign: ob ein anderer Chip antwortet
    doctor_suspect_wires: die Kabellänge
    doctor_suspect_speed: den SPI-Takt
    doctor_suspect_capacitors: die Kondensatoren
    doctor_suspect_heat: die Temperatur
    doctor_suspect_audio: die Audioausgabe des Pi
    doctor_suspect_sync: die Sync-Drahtbrücke
    doctor_suspect_resistors: die Widerstände
    doctor_suspect_boost: die Bauteile des Aufwärtswandlers
    doctor_untold_voltage: ob die Spannung des Chips für den Pi sicher ist
    doctor_untold_data: ob Daten beim Chip ankommen, da das Rücklesen ausgeschaltet ist
    doctor_untold_light: ob die LEDs leuchten
    doctor_untold_supply: 'warum kein Kanal eine LED findet: Vielleicht ist die Versorgung aus, oder die LEDs sind verpolt'
    doctor_untold_status: was der Status des Chips bedeutet. Seine Fehlersensoren bleiben daher auf „Unbekannt“
    doctor_untold_xerr: ob das Kabel an XERR funktioniert
    doctor_untold_length: ob die Kette die angegebene Länge hat
    doctor_untold_presence: ob der Chip vorhanden ist. Er schweigt, solange der Versorgungs-Pin aus ist, und beim Einschalten gingen die invertierten Kanäle voll an
    doctor_untold_identity: ob dies der richtige Chiptyp ist. Daher wurde nichts auf ihn geschrieben. Trenne ihn kurz von der Versorgung und prüfe erneut
    doctor_input_state: '{input} ({pin}) ist {level}: {meaning}. Wechsel: {changes}'
    doctor_input_high: High
    doctor_input_low: Low
    doctor_input_on: an
    doctor_input_off: aus
    doctor_input_pressed: gedrückt
    doctor_input_released: losgelassen
    doctor_ask_work_inputs: Jetzt folgen die Eingänge, die bis zu einer Minute lang beobachtet werden. Löse nach dem Start jeden Sensor aus und drücke jeden Taster.
    doctor_ask_watching_inputs: Löse jeden Sensor aus und drücke jeden Taster.
    doctor_ask_inputs_worked: An {pins} hat sich nichts geändert. Hast du diesen Sensor ausgelöst oder diesen Taster gedrückt?
    doctor_ask_inputs_right: Jeder Eingang hat gewechselt. Sind sie jetzt so wie hier gezeigt, und nicht umgekehrt?
    doctor_answer_start: Starten
    doctor_answer_loose_input: Ein Eingangskabel ist lose
    doctor_verdict_input_stays_off: Der Eingang an {pins} bleibt aus. Sieh nach seinem Kabel, seiner Versorgung und seiner Masse. Ein Kontakt, der gegen Masse schließt, muss invertiert werden, außer sein Typ ist Taster.
    doctor_verdict_input_stays_on: Der Eingang an {pins} bleibt an. Sieh nach seinem Kabel und seinem Pull-Widerstand. Ein Bewegungsmelder kann so eingestellt sein, dass er minutenlang an bleibt, und braucht nach dem Einschalten eine Minute.
    doctor_verdict_input_chatters: Der Eingang an {pins} wechselt schneller, als ihn jemand betätigen könnte. Suche nach einem losen Kabel oder einem fehlenden Pull-Widerstand, und halte sein Kabel von denen der LEDs fern.
    doctor_verdict_input_inverted: Ein Eingang wird verkehrt herum gelesen. Ändere seine Invertierung.
    doctor_suspect_inverted: die Invertierung
    doctor_untold_inputs: ob jeder Eingang seinem Sensor oder Taster folgt
