# German. Model-made, and not checked by a native speaker.
# Checksum of the English: fa3918e2

settings:
  inputs:
    label: Eingänge
  location:
    label: Standort
  time_zone:
    label: Zeitzone
  on_effect:
    label: Effekt beim Einschalten
    description: Die Leuchte geht mit diesem Effekt an, etwa einem Tagesverlauf, außer der Befehl nennt Helligkeit, Farbe, Effekt oder Timer.
  button:
    label: Taster
    description: Ein Druck schaltet die Leuchte um. Halten dimmt sie, abwechselnd heller und dunkler.
  motion.inputs:
    label: Bewegungsmelder
    description: Jeder davon schaltet die Leuchte für eine Weile ein. Danach ist sie wie zuvor.
  motion.start:
    label: Melder am ersten Pixel
    description: Er schaltet den Streifen für eine Weile ein. Mit einem Durchlauf über 0 läuft das Licht von diesem Ende her.
  motion.end:
    label: Melder am letzten Pixel
    description: Er schaltet den Streifen für eine Weile ein. Mit einem Durchlauf über 0 läuft das Licht von diesem Ende her.
  motion.hold:
    label: Nachlaufzeit
    description: Ab dem Ende der letzten Bewegung, etwa 30 oder 2min.
  motion.brightness:
    label: Helligkeit bei Bewegung
    description: Eine Leuchte, die schon heller ist, wird nicht gedimmt.
  motion.only_if:
    label: Nur wenn
    description: Bewegung zählt nur von Sonnenuntergang bis Sonnenaufgang oder nur, solange ein Eingang an ist, etwa ein Lichtsensor. Leer lassen für immer.

input_settings:
  name:
    label: Name
    description: Wie er heißen soll, etwa „Treppe unten“.
  type:
    label: Typ
    description: Ein Taster wird zu einer Ereignis-Entität, die anderen werden zu Binärsensoren.
    options:
      motion: Bewegungsmelder
      button: Taster
      binary: Kontakt oder anderer Sensor
  gpio:
    label: GPIO
    description: Die GPIO-Nummer, etwa 24, nicht die Position auf der Stiftleiste. Ein GPIO verträgt höchstens 3,3 V. Ein Sensor, der 5 V oder mehr liefert, zerstört ihn.
  channel:
    label: Kanal
    description: Anstelle eines GPIO. Der Kanal ist dann keine Leuchte mehr und braucht einen Pull-up-Widerstand.
  inverted:
    label: Invertiert
    description: Ein Sensor ist an, solange seine Leitung High ist, und ein Taster gedrückt, solange sie Low ist. Schalte dies für das Gegenteil ein.
  pull:
    label: Pull-Widerstand
    description: Nur für einen GPIO. Ohne Angabe wird die Leitung in Richtung „aus“ gezogen, damit ein loser Draht nichts auslöst.
    options:
      up: Pull-up
      down: Pull-down
      none: Keiner
  debounce:
    label: Entprellzeit
    description: Eine Änderung zählt, sobald sie so lange anhält, etwa 30ms. Erhöhe den Wert, wenn eine lange Leitung Störungen einfängt.

errors:
  taken_by_input: '{pin} ist schon vom Eingang „{other}“ belegt. Wähle einen anderen.'
  taken_by_setting: '{pin} ist schon für „{other}“ belegt. Wähle einen anderen.'
  no_such_input: '{label}: Der Chip hat diesen Eingang nicht mehr. Entferne ihn oder wähle einen anderen.'
  wrong_input_type: '{label}: Dieser Eingang hat einen anderen Typ. Entferne ihn oder wähle einen anderen.'
  no_such_effect: '{label}: Diese Leuchte kann den Effekt nicht zeigen. Leere das Feld oder wähle einen anderen.'
  sensor_used_twice: '{label}: Dieser Eingang ist schon ein Melder dieser Leuchte. Wähle einen anderen.'
  needs_sensor: Nachlaufzeit, Helligkeit und Bedingung brauchen einen Melder. Wähle einen oder setze sie zurück.
  motion_id_taken: 'Bewegung ist hier nicht verwendbar: {detail}.'

home_assistant:
  config:
    error:
      input_in_use: Der Eingang „{input}“ liegt auf {what}, den schon {other} belegt. Ändere ihn zuerst unter Konfigurieren > Eingänge.
  options:
    step:
      init:
        menu_options:
          inputs: Eingänge
      inputs:
        title: Eingänge
        description: |-
          {inputs}

          Sie sind gespeichert. Damit einer eine Leuchte schaltet, öffne **Bewegung und Taster** im Formular der Leuchte oder des Streifens.
        menu_options:
          add_input: Eingang hinzufügen
          pick_input: Eingang ändern
          remove_input: Eingang entfernen
          done: Fertig
      input:
        title: Eingang
        description: Ein Bewegungsmelder, Taster oder Kontakt, der am Pi oder am Chip angeschlossen ist.
        sections:
          advanced:
            name: Erweitert
      pick_input:
        title: Eingang ändern
        data:
          input: Eingang
        data_description:
          input: Leuchten, die ihn nutzen, tun das weiterhin, auch unter neuem Namen.
      remove_input:
        title: Eingang entfernen
        data:
          input: Eingang
        data_description:
          input: Auch seine Entität wird entfernt.
        submit: Entfernen
    error:
      debounce_in_seconds: 'Diese Entprellzeit beträgt {number} Sekunden, jeder kürzere Druck oder Wechsel würde also ignoriert. Für Millisekunden schreibe {number}ms. Bestätige erneut, um sie zu behalten.'
      gpio_or_channel: Gib entweder einen GPIO oder einen Kanal an.
      pull_needs_gpio: „Pull-Widerstand“ gilt nur für einen GPIO. Leere das Feld und schließe am Kanal einen Widerstand an.
      in_use: '{what} ist schon von {other} belegt. Wähle einen anderen.'
      pin_in_use: 'Ein Pin ist wahrscheinlich doppelt belegt: {pins}. Wähle einen anderen, außer deine Overlays in der config.txt verlegen dieses Signal. Bestätige erneut, um ihn zu behalten.'
    abort:
      inputs_in_file: |-
        Eingänge gehören zur Verkabelung und stehen daher bei diesem Chip in der Konfigurationsdatei seiner Bridge. Trage sie dort beim Chip unter `inputs:` ein und führe auf ihrem Pi `sudo systemctl reload ti-led` aus.

        Danach erscheinen sie hier im Formular jeder Leuchte und jedes Streifens unter **Bewegung und Taster**.
  exceptions:
    at_night:
      message: Nachts
    input_named:
      message: Der Eingang „{name}“
    option_missing:
      message: '{name} (fehlt)'
    option_unfit:
      message: '{name} (passt nicht)'
    option_deleted:
      message: Ein gelöschter Effekt
    reference_no_input:
      message: '{light} muss ohne den Eingang „{name}“ auskommen ({label}).'
    reference_wrong_type:
      message: '{light} kann den Eingang „{name}“ nicht nutzen, da er einen anderen Typ hat ({label}).'
    reference_no_effect:
      message: '{light} kann nicht mit dem Effekt „{name}“ angehen.'
    reference_deleted_effect:
      message: '{light} kann nicht mit dem gewählten Effekt angehen, da er gelöscht wurde.'
