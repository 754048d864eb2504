# French. Model-made, and not checked by a native speaker.
# Checksum of the English: 009042e6

settings:
  chip:
    label: Puce
    description: La référence inscrite sur la puce.
    options:
      lp3943: 'LP3943 : 16 LED, entrées ou interrupteurs, en I2C'
      lp3944: 'LP3944 : 8 LED, entrées ou interrupteurs, en I2C'
      pca9532: 'PCA9532 (NXP) : 16 LED, entrées ou interrupteurs, en I2C'
      lp3936: 'LP3936 : rétroéclairages, RGB et capteur de lumière, en I2C ou SPI'
      tlc5940: 'TLC5940 : 16 LED par puce, 4096 niveaux, en SPI'
      tlc5941: 'TLC5941 : 16 LED par puce, 4096 niveaux, en SPI'
      tlc5947: 'TLC5947 : 24 LED par puce, 4096 niveaux, en SPI'
      tlc5923: 'TLC5923 : 16 LED par puce, 128 niveaux, en SPI'
  simulate:
    label: Puce simulée
    description: Un modèle remplace la puce, et le câblage peut être omis. Une image des 512 premières LED est ajoutée.
  i2c_bus:
    label: Connexion
    description: Le N de `/dev/i2c-N`.
  spi:
    label: Connexion
    description: Un chemin tel que `/dev/spidev0.0`.
  address:
    label: Adresse I2C
    description: L’adresse sur 7 bits de la puce. Dans la liste, une coche marque celles où une puce a répondu à une lecture.
  chain:
    label: Puces dans la chaîne
    description: Le canal 0 est OUT0 de la puce la plus proche du Pi, et la numérotation continue de puce en puce.
  readback:
    label: SOUT est relié à MISO
    description: Depuis la dernière puce ; certains modules l’appellent DOUT. Cela indique si la chaîne est présente et, si la puce sait le détecter, quelles LED sont coupées.
  pins.xlat:
    label: Broche XLAT
    description: Son numéro GPIO, et non sa position sur le connecteur.
  pins.mode:
    label: Broche MODE
    description: Son numéro GPIO, et non sa position sur le connecteur. Sur le TLC5940, elle s’appelle VPRG, et DCPRG doit être relié à VCC. Laissez vide pour un TLC5940 dont VPRG est à la masse ; il n’y a alors pas de correction par point.
  pins.blank:
    label: Broche BLANK
    description: Son numéro GPIO, et non sa position sur le connecteur. Certains modules l’appellent /OE. Ajoutez au GPIO un pull-up de 4,7 kΩ vers 3,3 V. Sur un TLC5947, ne laissez vide que si BLANK est relié ou tiré à la masse, sinon les LED restent éteintes.
  pins.xerr:
    label: Broche XERR
    description: Facultatif. Son numéro GPIO. Elle signale les LED coupées et la surchauffe.
  pins.reset:
    label: Broche de reset
    description: Facultatif. Son numéro GPIO. Elle reçoit une impulsion quand la puce ne répond plus.
  pins.supply:
    label: Broche d’alimentation
    description: Facultatif. Le numéro GPIO d’un relais ou d’un module côté haut, prévu pour 5 A en continu, qui commute le pôle plus de l’alimentation des LED après son fusible. Ne commutez jamais la masse ni le secteur. La broche est à l’état haut tant qu’une lumière est allumée ou en transition.
  supply_inverted:
    label: Broche d’alimentation active à l’état bas
    description: Pour les modules relais qui se ferment quand leur entrée est à l’état bas.
  supply_rise_time:
    label: Temps de montée de l’alimentation
    description: Le temps maximal que met l’alimentation à s’établir. Une puce TLC dont SOUT n’est pas relié reste éteinte pendant ce temps, car elle pourrait afficher des valeurs aléatoires au démarrage.
  supply_off_delay:
    label: Délai de coupure de l’alimentation
    description: Le temps pendant lequel la broche d’alimentation reste active après l’extinction de la dernière lumière.
  check_identity:
    label: Vérifier l’identité de la puce
    description: 'D’autres puces utilisent les mêmes adresses I2C : rien n’est donc écrit dans une puce dont les registres semblent incorrects. Ne désactivez ceci que si la puce ne fait aucun doute.'
  refresh:
    label: Intervalle de rafraîchissement
    description: Si SOUT n’est pas relié, une trame à pleine luminosité est renvoyée à cet intervalle, et une trame plus sombre plus souvent, ce qui efface les parasites après une chute de tension. Chaque rafraîchissement peut éteindre les LED pendant 1 ms au plus. 0 signifie jamais.
  pwm:
    label: GSCLK et BLANK
    description: Ce qui produit l’horloge des niveaux de gris. Le PWM du Pi nécessite l’overlay pwm-2chan.
    options:
      hardware: Deux canaux PWM du Pi
      external: Un circuit externe
  pins.sync:
    label: Broche de synchro (recommandée)
    description: Un GPIO libre, par exemple le 6, relié à BLANK par un fil. Sans lui, une LED faible peut émettre un bref éclair quand elle baisse.
  spi_speed_hz:
    label: Horloge SPI
    description: Une horloge plus rapide rend les transitions d’une longue chaîne plus fluides, mais exige des fils courts. Une chaîne de TLC5947 accepte 15 MHz au plus.
  gpio_chip:
    label: Puce GPIO
    description: Laissez vide sur un Raspberry Pi. Sur une autre machine, indiquez le libellé de la puce ou un nom tel que gpiochip1.
  pwm.gsclk:
    label: Canal PWM pour GSCLK
    description: Avec l’overlay habituel, le canal PWM 0 du Pi est le GPIO 12.
  pwm.blank:
    label: Canal PWM pour BLANK
    description: Avec l’overlay habituel, le canal PWM 1 du Pi est le GPIO 13.
  pwm_chip:
    label: Puce PWM
    description: Laissez vide sur un Raspberry Pi. Sur une autre machine, indiquez un nom tel que pwmchip2.
  white_current_ma:
    label: Courant des LED blanches
    description: Le courant de chaque LED blanche à pleine luminosité.
  split_rgb:
    label: Trois lumières individuelles au lieu de RGB
    description: À utiliser quand les trois canaux de couleur pilotent des LED distinctes.
  ambient:
    label: Capteur de lumière ambiante
    description: Désactivez ceci si aucun capteur n’est relié à AIN. La puce peut alors se mettre en veille quand ses LED sont éteintes.
  outputs:
    label: Canaux en interrupteurs
    description: Chacun devient un interrupteur qui, une fois activé, tire son canal à l’état bas.
  inverted:
    label: Canaux inversés
    description: Les interrupteurs qui fonctionnent à l’inverse, et les lumières allumées quand leur canal est à l’état haut, par exemple derrière un MOSFET. Une telle lumière est allumée à fond de la mise sous tension à la première écriture.
  input_interval:
    label: Intervalle de lecture des entrées
    description: La fréquence de lecture des entrées reliées aux canaux de la puce. Un temps plus long allège le travail, mais manque les appuis brefs. Une entrée sur un GPIO n’a pas besoin d’être lue.
  r_iref:
    label: Résistance IREF
    description: Facultatif. Ajoute un capteur du courant estimé de toutes les LED.
  max_current_ma:
    label: Limite de courant
    description: Facultatif. Toutes les LED baissent ensemble dès qu’elles consommeraient davantage. Nécessite la résistance IREF.
  led_current_ma:
    label: Courant d’une LED
    description: Facultatif. Un avertissement s’affiche si le câblage peut surcharger la puce. Un canal absorbe à coup sûr 20 mA sous 3,3 V, et 25 mA seulement sous 5 V.
  dot_correction:
    label: Correction par point
    description: 'Règle le courant d’un canal, de 0 à 63. Écrivez des paires telles que 3: 40, 4: 55. Les autres canaux reçoivent 63.'
  ambient_averaging:
    label: Moyenner la lumière ambiante
    description: La puce fait la moyenne de 64 mesures, ce qui lisse le scintillement des lampes.
  ambient_interval:
    label: Intervalle de lecture de la lumière ambiante
    description: Détermine aussi la réactivité du rétroéclairage auto.
  boost:
    label: Convertisseur boost
    description: Désactivez ceci si les LED ont leur propre alimentation.
  boost_voltage:
    label: Tension du boost
    description: La tension la plus basse qui donne la pleine luminosité est la plus économe.
  pfm:
    label: Mode PFM
    description: Améliore le rendement du convertisseur boost à faible charge.
  rgb_en:
    label: Canaux commandés par RGB_EN
    description: Ils s’éteignent quand la broche RGB_EN est à l’état bas. Laissez vide si la broche n’est pas utilisée.
    options:
      red: Rouge
      green: Vert
      blue: Bleu
      main: Rétroéclairage principal
      sub: Rétroéclairage secondaire
  flash_mode:
    label: Mode flash
    description: 'Attention : ceci triple le courant moyen des LED RGB. Chacune doit avoir au moins 180 Ω.'
  lux_at_zero:
    label: Éclairement à 0 %
    description: Ce qu’indique un luxmètre quand le capteur de lumière ambiante mesure 0 %.
  lux_at_full_scale:
    label: Éclairement à 100 %
    description: Facultatif. Ajoute un capteur en lux.
  auto_dark_ambient:
    label: 'Rétroéclairage auto : seuil sombre'
    description: Jusqu’à ce niveau de lumière ambiante, le rétroéclairage a la luminosité du seuil sombre.
  auto_dark_brightness:
    label: 'Rétroéclairage auto : luminosité au seuil sombre'
    description: La luminosité du rétroéclairage au seuil sombre. À 0, il est éteint et se rallume de lui-même.
  auto_bright_ambient:
    label: 'Rétroéclairage auto : seuil clair'
    description: À partir de ce niveau de lumière ambiante, le rétroéclairage a la luminosité du seuil clair.
  auto_bright_brightness:
    label: 'Rétroéclairage auto : luminosité au seuil clair'
    description: La luminosité du rétroéclairage au seuil clair. À 0, il est éteint et se rallume de lui-même.

faults:
  no_answer:
    title: '{name} ne répond pas'
    message: Aucune puce ne répond sur {where}. Vérifiez son alimentation et son câblage.
    in_form: Validez de nouveau pour l’ajouter quand même.
  bus_stuck:
    title: Le bus de {name} est bloqué
    message: Le bus est bloqué sur {where}. Cherchez un court-circuit ou coupez brièvement l’alimentation des puces.
  bus_error:
    title: '{name} a une erreur de bus'
    message: 'Le système signale une erreur sur {where} : {error}. Vérifiez les paramètres de câblage.'
  i2c_missing:
    title: '{name} n’a pas de bus I2C'
    message: '{where} n’existe pas. Ajoutez {overlay} à config.txt, chargez le module i2c-dev et redémarrez la machine. Sous Home Assistant OS, inscrivez i2c-dev dans CONFIG/modules/rpi-i2c.conf sur la partition de démarrage, puis redémarrez deux fois la machine.'
  spi_missing:
    title: '{name} n’a pas de bus SPI'
    message: '{where} n’existe pas. Ajoutez {overlay} à config.txt et redémarrez la machine.'
  gpio_missing:
    title: '{name} n’a pas de broches GPIO'
    message: '{where} est introuvable. Vérifiez les numéros de broche ou indiquez la puce GPIO dans les paramètres de câblage avancés.'
  pwm_missing:
    title: '{name} n’a pas de PWM matériel'
    message: '{where} est introuvable. Ajoutez {overlay} à config.txt (ainsi que dtparam=audio=off sur les modèles antérieurs au Pi 5) et redémarrez la machine.'
  forbidden:
    title: Il manque une autorisation à {name}
    message: L’accès à {where} n’est pas autorisé. Ajoutez l’utilisateur qui exécute Home Assistant au groupe {group} ou passez le périphérique à son conteneur, puis redémarrez.
  address_busy:
    title: L’adresse de {name} est occupée
    message: Un pilote du noyau occupe {where}. Retirez son overlay de config.txt et redémarrez la machine.
  line_busy:
    title: Une broche de {name} est occupée
    message: '{where} est déjà en cours d’utilisation. Arrêtez le programme ou retirez l’overlay qui occupe cette broche, ou choisissez-en une autre.'
  chain_length:
    title: '{name} n’a pas le bon nombre de puces'
    message: La chaîne sur {where} a une longueur de {found}, et non de {stated}. Reconfigurez le nombre de puces à {found} ou vérifiez les fils entre les puces.
  stopped:
    message: L’appareil sur {where} n’est pas en marche.
  sandboxed:
    title: Un bac à sable bloque {name}
    message: Un bac à sable refuse l’accès à {where}, quels que soient les groupes de l’utilisateur. Passez le périphérique, accessible en écriture, au conteneur de Home Assistant, puis redémarrez celui-ci.
  pin_needed:
    title: '{name} a besoin d’une broche occupée'
    message: '{where} n’est pas activé, et l’activer priverait {user} du GPIO {line}. Déplacez d’abord ce fil sur une broche libre.'
  boot_eeprom:
    title: '{name} est sur le bus de l’EEPROM de démarrage'
    message: '{where} mène à l’EEPROM de démarrage d’un Pi 5, et non à son connecteur, et n’est jamais ouvert. Ajoutez dtparam=spi=on à config.txt, redémarrez la machine et reconfigurez l’appareil avec /dev/spidev0.0.'
  wrong_chip:
    title: '{name} est peut-être une autre puce'
    message: La chaîne sur {where} fait {bits} bits, contre {stated} d’après les paramètres. Cela correspond à {fits}. Vérifiez la référence inscrite sur les puces et leur nombre.
  xlat_loose:
    title: '{name} ne mémorise pas les données'
    message: La chaîne sur {where} transmet les données, mais ne les mémorise pas. Vérifiez le fil entre le GPIO {pin} et XLAT (LAT sur certains modules).
  mode_stuck:
    title: '{name} ne réagit pas à MODE'
    message: La chaîne sur {where} ne réagit pas à MODE (VPRG sur un TLC5940). Vérifiez le fil venant du GPIO {pin}, et que les puces ne sont pas des TLC5947. Si VPRG est à la masse, reconfigurez l’appareil sans broche MODE.
  foreign_chip:
    title: '{name} est peut-être une autre puce'
    message: La puce sur {where} ne se comporte pas comme celle que vous avez choisie (ses registres contiennent {registers}), rien n’y est donc écrit. Vérifiez la référence, l’adresse et SDA. Si tout est correct, coupez brièvement son alimentation et rechargez l’appareil, ou désactivez la vérification d’identité dans les paramètres de câblage avancés.
  internal:
    title: '{name} a rencontré une erreur interne'
    message: L’appareil sur {where} a rencontré une erreur interne ({error}). C’est un bug de TI LED Drivers, votre câblage n’est pas en cause. Veuillez le signaler, avec la trace figurant dans le journal.

cautions:
  over_current:
    title: '{name} risque une surcharge'
    description: Avec toutes les LED allumées, le câblage laisse passer plus de courant que la puce n’en supporte ({loads}). Utilisez des résistances de plus forte valeur ou moins de LED, et mettez à jour le courant des LED dans les paramètres de l’appareil.
  flash_mode:
    title: '{name} est en mode flash'
    description: Le mode flash triple le courant moyen des LED RGB. Vérifiez leur courant admissible et gardez la charge totale du convertisseur boost sous 250 mA. Vous pouvez désactiver ce mode dans les paramètres de l’appareil.
  sync_silent:
    title: '{name} ne reçoit pas d’impulsions de synchro'
    description: |-
      Aucune impulsion n’arrive sur le GPIO {pin}, les LED peuvent donc émettre un éclair en baissant. Vérifiez son fil vers BLANK, et que l’overlay pwm-2chan de config.txt désigne les broches auxquelles GSCLK et BLANK sont reliés.

      Les lumières continuent de fonctionner, et cet avis disparaîtra de lui-même.
  sync_silent_external:
    title: '{name} ne reçoit pas d’impulsions de synchro'
    description: |-
      Aucune impulsion n’arrive sur le GPIO {pin}, les LED peuvent donc émettre un éclair en baissant. Vérifiez son fil vers BLANK, et que votre circuit envoie des impulsions sur BLANK.

      Les lumières continuent de fonctionner, et cet avis disparaîtra de lui-même.
  sync_unusable:
    title: '{name} ne peut pas utiliser sa broche de synchro'
    description: Le GPIO {pin} ne peut pas être surveillé, les LED peuvent donc émettre un éclair en baissant. {error}
  sync_too_fast:
    title: La broche de synchro de {name} reçoit le mauvais signal
    description: 'Le GPIO {pin} porte un signal rapide, sans doute GSCLK, et n’est pas surveillé : les LED peuvent donc émettre un éclair en baissant. Déplacez son fil sur BLANK.'
  readback_lost:
    title: '{name} ne renvoie plus rien'
    description: |-
      Rien ne revient de la chaîne sur {where}. Vérifiez le fil entre le dernier SOUT et MISO, ainsi que l’alimentation des puces.

      Les lumières sont toujours pilotées, l’état des capteurs de défaut est inconnu, et cet avis disparaîtra de lui-même.
  pin_not_on_header:
    title: '{name} désigne une broche absente du connecteur'
    description: 'Le connecteur d’un Raspberry Pi porte les GPIO 0 à 27, or : {pins}. Indiquez le numéro GPIO de chaque broche, et non sa position sur le connecteur.'
  status_unreadable:
    title: '{name} ne peut pas lire ses défauts'
    description: La chaîne sur {where} répond, mais son état est incohérent. Les lumières fonctionnent, et l’état des capteurs de défaut reste inconnu. Reconfigurez l’appareil avec une horloge SPI plus lente. Sur un TLC5940, reliez DCPRG à VCC.
  supply_for_current:
    title: '{name} a besoin d’une tension plus élevée'
    description: La résistance IREF fixe {current} mA par canal. Au-delà de 60 mA, le TLC5940 nécessite une alimentation de plus de 3,6 V, et donc des adaptateurs de niveau.
  pin_in_use:
    title: '{name} partage peut-être une broche'
    description: 'Une broche est sans doute utilisée deux fois, ce qui peut laisser les LED éteintes sans aucune erreur : {pins}. Déplacez le fil, sauf si vos overlays dans config.txt placent ce signal ailleurs. Dans ce cas, ignorez cet avis.'
  readback_differs:
    title: '{name} renvoie d’autres valeurs'
    description: La puce sur {where} répond, mais ne renvoie pas ce qui y a été écrit ({registers}). Les lumières sont toujours pilotées. Vérifiez son alimentation, et qu’il s’agit bien de la puce choisie.
  ddp_port:
    title: '{name} ne peut pas recevoir le flux en direct'
    description: |-
      Le ruban {strip} ne peut pas écouter sur le port UDP {port} : {reason}. Arrêtez le programme qui occupe le port, ou changez le port ou l’adresse sous « Flux en direct » du ruban.

      La lumière continue de fonctionner, et cet avis disparaîtra de lui-même.
