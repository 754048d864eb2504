# German. Model-made, and not checked by a native speaker.
# Checksum of the English: 326ce8a4

home_assistant:
  config_panel:
    description: Alle LEDs eines Chips, live. Tippe zum Umschalten, ziehe zum Dimmen und finde heraus, welche LED welche ist.
    page:
      title: Live-Karte
      back: Zurück
      empty: Es gibt noch keinen Chip. Füge der Integration TI LED Drivers einen hinzu.
      use: Tippe auf eine LED, um sie zu schalten, und ziehe, um sie zu dimmen. Halte sie gedrückt für Farben und Effekte.
      set_up: Mit der Schaltfläche in der Ecke der Karte benennst du die LEDs, erstellst einen Streifen daraus und lässt eine Treppe bei Bewegung leuchten.
      dashboard: Um diese Karte auf einem Dashboard zu haben, bearbeite es und füge die Karte TI LED Drivers hinzu.
      translation: Die deutschen Texte stammen von einem KI-Modell und sind nicht muttersprachlich geprüft.
    notice:
      choose_device: Wähle ein Gerät aus.
      no_device: Es gibt kein Gerät „{device}“.
      disconnected: Verbindung getrennt. Verbinde erneut …
      waiting: Warte auf Home Assistant …
      bridge_unavailable: Die Bridge oder ihr Chip ist nicht verfügbar.
      failed: Das hat nicht funktioniert.
      unsaved: Die Einrichtung enthält Eingaben, die nicht gespeichert sind. Öffne sie, um weiterzumachen.
    header:
      set_up: Einrichten
      count: '{lit} von {all} an'
      all_unused: Alle unbenutzt
      master: Gesamthelligkeit
      overheated: Überhitzt
      led_fault: LED-Fehler
      limiting: Am Stromlimit
    light:
      all: Leuchten
      channel: Kanal {channel}
      percent: '{percent} %'
      level: '{percent} % voll'
      speed: Tempo {percent} %
      open: LED unterbrochen
    input:
      all: Eingänge
      pressed: Gedrückt
      released: Losgelassen
      binary: Simuliert. Tippe zum Umschalten.
      motion: Simuliert. Tippe, um vorbeizugehen.
      button: Simuliert. Er ist gedrückt, solange du ihn hältst.
      motion_switch: '{name} bei Bewegung'
    day:
      now: '{time} · {percent} %'
      curve: 'Die heutige Helligkeit in {effect}: {steps}.'
      step: '{percent} % um {time}'
    type:
      mono: Einfarbig
      cwww: Zwei Weißtöne
      rgb: RGB
      rgbw: RGBW
      rgbww: RGBWW
    color:
      red: Rot
      orange: Orange
      yellow: Gelb
      green: Grün
      cyan: Türkis
      blue: Blau
      violet: Violett
      pink: Rosa
      white: Weiß
      cold: Kaltweiß
      warm: Warmweiß
      dark: Dunkel
      other: Andere Farbe
    set_up:
      done: Fertig
      previous: Vorherige LED
      next: Nächste LED
      cancel: Abbrechen
      ask: 'Deine Eingaben unter {tabs} sind nicht gespeichert. Die Einrichtung ohne sie verlassen?'
      quoted: „{tab}“
      discard: Verwerfen
      saving: Wird gespeichert …
      not_sent: Es wurde nichts geändert. Versuche es noch einmal, wenn die Verbindung wieder steht.
      no_answer: Die Verbindung brach vor der Antwort ab. Die Änderung wurde daher vielleicht nicht übernommen.
    name:
      tab: Benennen
      hint: Tippe auf eine LED, damit sie blinkt, und gib ihr einen Namen.
      single: Kanal {channel} blinkt.
      flashes: Kanal {channel} blinkt zehn Sekunden lang.
      in_group: Kanal {channel} blinkt. Der Name gilt für die ganze Leuchte.
      in_strip: 'Pixel {pixel} von {name} blinkt (Kanäle: {channels}). Nur der ganze Streifen hat einen Namen.'
      whole: '{name} blinkt als Ganzes. Einzeln können die LEDs blinken, sobald der Chip übernommen ist.'
      unused: Ein Name nimmt die LED wieder in Gebrauch.
      field: Name
      save: Speichern
      rename_strip: Streifen umbenennen
      identify: LEDs nacheinander zeigen
      finished: Das war die letzte LED.
      not_saved: Ungespeichert
    use:
      label: Verwendung
      light: Leuchte
      indicator: Anzeige
      unused: Unbenutzt
      extend: Bis …
      hint: Tippe auf den letzten Kanal der Reihe.
      run: Die Kanäle {channels} leuchten. Wähle ihre Verwendung.
    trim:
      tab: Abgleichen
      hint: Alle leuchten mit demselben Wert. Tippe auf eine zu helle LED und regle sie herunter.
      chosen: '{name} wird abgeglichen.'
      slider: Abgleich von Kanal {channel}
      channel: K {channel}
    strip:
      tab: Streifen
      blink: Blinken
      tap: Antippen
      type: Typ
      blink_hint: Kanal {channel} blinkt. Welche Stufe oder welches Pixel ist das, vom Anfang gezählt? Du kannst aufhören, sobald der Streifen vollständig ist.
      tap_hint: Tippe oben in der Reihenfolge des Streifens auf die LEDs. Jede leuchtet dabei auf.
      tap_hint_colors: 'Tippe oben in der Reihenfolge des Streifens auf die LEDs. Als Nächstes: {place}.'
      finished: Das war die letzte LED. Gib dem Streifen einen Namen.
      place: Pixel {pixel}
      place_with_color: Pixel {pixel}, {color}
      incomplete: 'Eine LED fehlt noch: {place}.'
      skip: Nicht im Streifen
      undo: Rückgängig
      count: 'Pixel: {count}'
      mark_unused: Übrige Kanäle ohne Namen als unbenutzt markieren
      left_over: 'Entfernt diese Leuchten: {channels}'
      field: Name des Streifens
      default_name: Streifen
      ask_type: Bei einem anderen Typ müssen die LEDs neu nummeriert werden.
      start_again: Neu beginnen
      ask_gaps: 'Diese Nummern haben keine LED: {pixels}. Die späteren Pixel würden in die Lücke aufrücken.'
      make_anyway: Trotzdem erstellen
      not_marked: '{name} ist erstellt, aber die übrigen Kanäle ließen sich nicht als unbenutzt markieren. Hole das unter Benennen nach.'
      make: Streifen erstellen
    paint:
      tab: Malen
      hint: Wähle einen Pinsel und tippe auf die Pixel eines Streifens.
      chosen: Du malst auf {name}. Das Bild kommt in die Effektliste, mit einer Nummer, wenn du ihm keinen Namen gibst.
      brush: Pinsel
      apply: Pixel malen
      clear: Leeren
      ask_clear: Das Bild leeren? Deine letzten Striche hast du nicht gespeichert.
      stem: Bild
      field: Name des Effekts
      save: Als Effekt speichern
      saved: „{effect}“ steht jetzt in der Effektliste.
    stairs:
      tab: Treppe
      hint: Tippe auf den Streifen, der deine Treppe beleuchtet.
      chosen: '{name} kann Stufe für Stufe aufleuchten, von dem Ende aus, an dem jemand erscheint.'
      no_sensors: Home Assistant hat noch keine Bewegungsmelder. Komm hierher zurück, wenn du zwei hinzugefügt hast.
      start_sensor: Sensor an der ersten Stufe
      end_sensor: Sensor an der letzten Stufe
      choose: Auswählen …
      motion_sensors: Bewegungsmelder
      other_sensors: Andere
      try: Durchlauf testen
      make: Automation erstellen
      automation: '{name} bei Bewegung'
      update: Automation ändern
      saved: Die Automation ist gespeichert. Geh zum Testen an einem Sensor vorbei.
      present: '{name} hat die Automation „{automation}“.'
      in_yaml: Die Automation „{automation}“ steht in einer eigenen YAML-Datei. Ändere ihre Sensoren dort.
      same_sensor: Wähle zwei verschiedene Sensoren, damit die Treppe weiß, in welche Richtung jemand geht.
      range: Gib eine Zahl von 1 bis {most} ein.
      not_tuned: Die Automation ist gespeichert, Durchlauf und Mindestleistung des Streifens aber nicht. Speichere später noch einmal oder lege sie in den Einstellungen des Streifens fest.
      not_loaded: 'Home Assistant hat die Automation nicht geladen. In der configuration.yaml muss die Zeile `automation: !include automations.yaml` stehen.'
      edit: Automation öffnen
      own_sensors: Eingänge dieses Chips
      hold: Nachlaufzeit (s)
      brightness: Helligkeit (%)
      only_if: Nur wenn
      always: Immer
      at_night: Nachts
      while_on: Solange {name} an ist
      save: Speichern
      own: '{name} folgt den eigenen Sensoren des Chips.'
      own_saved: Gespeichert. Geh zum Testen an einem Sensor vorbei.
      on_bridge: Die eigenen Eingänge des Chips brauchen keine Automation und funktionieren auch, wenn Home Assistant nicht läuft.
      on_this_machine: Die eigenen Eingänge des Chips brauchen keine Automation. Damit sie auch ohne Home Assistant funktionieren, muss der Chip an einer Bridge hängen.
      add_in_options: Sensoren, die am Pi angeschlossen sind, brauchen keine Automation. Füge sie auf der Seite der Integration unter Konfigurieren > Eingänge hinzu.
      add_in_file: Sensoren, die am Pi angeschlossen sind, funktionieren auch ohne Home Assistant. Trage sie in der Konfigurationsdatei der Bridge unter `inputs` ein.
      replaces_own: Dafür ist eine Automation nötig, und der Chip folgt dann nicht mehr seinen eigenen Sensoren. Stelle ein „Nur wenn“ in der Automation neu ein.
      both: '{name} folgt den eigenen Sensoren des Chips und außerdem der Automation „{automation}“. Speichere, um nur eines davon zu behalten.'
      ask: Die Automation „{automation}“ schaltet {name} ebenfalls, und beide kämen sich in die Quere. Was soll mit ihr geschehen?
      turn_off: Ausschalten
      delete: Löschen
  exceptions:
    card_foreign_device:
      message: Dies ist kein Gerät von TI LED Drivers.
    card_no_access:
      message: Du hast keinen Zugriff auf die Leuchten dieses Geräts.
    card_deleted:
      message: Dieses Gerät wurde gelöscht.
    card_disabled:
      message: Dieses Gerät ist deaktiviert.
    card_reloading:
      message: Wird neu geladen …
    card_not_running:
      message: Dieses Gerät läuft nicht. Versuche es gleich noch einmal.
    card_no_trim:
      message: Dieser Kanal hat keine Punktkorrektur.
    card_no_light:
      message: Diese Leuchte gibt es nicht mehr.
    card_no_strip:
      message: Diesen Streifen gibt es nicht mehr.
    card_not_simulated:
      message: Dies ist kein Eingang eines laufenden simulierten Chips.
    card_no_picture:
      message: Der Streifen zeigt kein Bild. Male zuerst ein Pixel.
    card_name_taken:
      message: Ein eingebauter Effekt oder einer deiner eigenen hat schon den Namen des Bildes. Wähle einen anderen.
    card_not_applied:
      message: Die Änderung ist gespeichert, aber das Gerät läuft noch nicht damit.
    card_refused:
      message: 'Es wurde nichts gespeichert: {detail}.'
