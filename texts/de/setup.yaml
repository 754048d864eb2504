# German. Model-made, and not checked by a native speaker.
# Checksum of the English: ff099a40

home_assistant:
  config:
    step:
      user:
        title: LED-Treiber hinzufügen
        description: _Die deutschen Texte stammen von einem KI-Modell und sind nicht muttersprachlich geprüft._
        data:
          chip: Chip
          name: Name
        data_description:
          chip: Lies die Bezeichnung vom Chip ab. Andere Chips nutzen dieselben Adressen, daher lässt er sich nicht gefahrlos erkennen. Von Bridges angebotene Chips stehen oben in der Liste.
          name: Wie das Gerät heißen soll, etwa „Regal“. Leer lassen, um den Namen des Chips zu verwenden.
      bus:
        title: '{chip} anschließen'
        description: |-
          Fehlt dein Bus ({buses}) in der Liste, trage {lines} in `config.txt` auf der Boot-Partition ein und starte den Rechner neu.

          Bei Home Assistant OS braucht ein I2C-Bus dort außerdem `i2c-dev` in der Datei `CONFIG/modules/rpi-i2c.conf` und einen zweiten Neustart.
        data:
          bus: Anschluss
        data_description:
          bus: Ein simulierter Chip braucht keine Hardware und bringt ein Bild seiner LEDs mit. Mit „Neu konfigurieren“ zieht seine Einrichtung später auf echte Verkabelung um, hier oder an einer Bridge.
      no_bus:
        title: '{chip} anschließen'
        description: |-
          Dieser Rechner hat noch keinen passenden Bus ({buses}), daher lässt sich nur ein simulierter Chip hinzufügen. Um den Bus auf einem Raspberry Pi zu aktivieren, trage {lines} in `config.txt` auf der Boot-Partition ein und starte den Rechner neu.

          Bei Home Assistant OS braucht ein I2C-Bus dort außerdem `i2c-dev` in der Datei `CONFIG/modules/rpi-i2c.conf` und einen zweiten Neustart.
        data:
          bus: Anschluss
        data_description:
          bus: Ein simulierter Chip braucht keine Hardware und bringt ein Bild seiner LEDs mit. Mit „Neu konfigurieren“ zieht seine Einrichtung später auf echte Verkabelung um, hier oder an einer Bridge.
      wiring:
        title: Verkabelung
        sections:
          advanced:
            name: Erweitert
    error:
      in_use: '{what} ist bereits von {other} belegt. Triff eine andere Wahl. Eine Kette aus TLC-Chips braucht einen eigenen SPI-Bus.'
      pin_in_use: 'Ein Pin ist vermutlich doppelt belegt, wodurch die LEDs ohne Fehlermeldung dunkel bleiben können: {pins}. Stecke das Kabel um, sofern deine Overlays in config.txt dieses Signal nicht anderswohin legen. Bestätige erneut, um die Angabe zu behalten.'
    abort:
      reconfigure_successful: Die Verkabelung wurde gespeichert.
  selector:
    bus:
      options:
        simulated: Simulierter Chip
  exceptions:
    invalid_setting:
      message: 'Eine gespeicherte Einstellung ist ungültig: {detail}.'
