# French. Model-made, and not checked by a native speaker.
# Checksum of the English: ff099a40

home_assistant:
  config:
    step:
      user:
        title: Ajouter un pilote de LED
        description: _Les textes français ont été traduits par un modèle d’IA, sans relecture par un francophone._
        data:
          chip: Puce
          name: Nom
        data_description:
          chip: Lisez la référence sur la puce. D’autres puces utilisent les mêmes adresses, elle ne peut donc pas être détectée sans risque. Les puces proposées par des passerelles figurent en premier.
          name: Le nom à donner à l’appareil, par exemple « Étagère ». Laissez vide pour utiliser celui de la puce.
      bus:
        title: Connecter le {chip}
        description: |-
          Si votre bus ({buses}) n’est pas dans la liste, ajoutez {lines} à `config.txt` sur la partition de démarrage, puis redémarrez la machine.

          Sous Home Assistant OS, un bus I2C nécessite aussi `i2c-dev` dans le fichier `CONFIG/modules/rpi-i2c.conf` de cette partition, et un second redémarrage.
        data:
          bus: Connexion
        data_description:
          bus: Une puce simulée ne nécessite aucun matériel et fournit une image de ses LED. « Reconfigurer » permet ensuite de déplacer sa configuration vers un vrai câblage, ici ou sur une passerelle.
      no_bus:
        title: Connecter le {chip}
        description: |-
          Cette machine n’a pas encore de bus adapté ({buses}) : seule une puce simulée peut donc être ajoutée. Pour activer le bus sur un Raspberry Pi, ajoutez {lines} à `config.txt` sur la partition de démarrage, puis redémarrez la machine.

          Sous Home Assistant OS, un bus I2C nécessite aussi `i2c-dev` dans le fichier `CONFIG/modules/rpi-i2c.conf` de cette partition, et un second redémarrage.
        data:
          bus: Connexion
        data_description:
          bus: Une puce simulée ne nécessite aucun matériel et fournit une image de ses LED. « Reconfigurer » permet ensuite de déplacer sa configuration vers un vrai câblage, ici ou sur une passerelle.
      wiring:
        title: Câblage
        sections:
          advanced:
            name: Avancé
    error:
      in_use: '{other} utilise déjà {what}. Faites un autre choix. Une chaîne de puces TLC nécessite son propre bus SPI.'
      pin_in_use: 'Une broche est sans doute utilisée deux fois, ce qui peut laisser les LED éteintes sans aucune erreur : {pins}. Déplacez le fil, sauf si vos overlays dans config.txt placent ce signal ailleurs. Validez de nouveau pour conserver ce choix.'
    abort:
      reconfigure_successful: Le câblage a été enregistré.
  selector:
    bus:
      options:
        simulated: Puce simulée
  exceptions:
    invalid_setting:
      message: 'Un paramètre enregistré n’est pas valide : {detail}.'
