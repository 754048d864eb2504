# German. Model-made, and not checked by a native speaker.
# Checksum of the English: 62c2a50d

phrases:
  inherited: Leer lassen, um die Einstellung des Chips zu verwenden.
  invalid: '„{label}“ ist ungültig: {detail}.'
  takes_number: „{label}“ braucht eine Zahl von {low} bis {high}.
  takes_whole: „{label}“ braucht eine ganze Zahl von {low} bis {high}.
  takes_time: „{label}“ braucht eine Zeit von {low} bis {high}, etwa „2“, „1,5“, „500ms“ oder „1m30s“.
  takes_gpio: „{label}“ braucht eine GPIO-Nummer, etwa 17, und keine Position auf der Stiftleiste.
  takes_pairs: '„{label}“ braucht je einen Kanal und einen Wert von {low} bis {high}, etwa 3: 40, 4-7: 55. Gib jeden Kanal nur einmal an.'
  takes_address: „{label}“ braucht eine IP-Adresse, etwa 192.168.1.20.
  in_step: 'Schritt {step}: {error}'
  clears: Dieser Hinweis verschwindet von selbst, sobald der Chip erreichbar ist.

errors:
  invalid_setting: 'Dieser Wert ist ungültig: {detail}.'
  used_twice: Ein Pin oder Kanal ist doppelt belegt. Wähle einen anderen.
  no_such_channel: Die Punktkorrektur ist für einen Kanal gesetzt, den die Kette nicht hat.
  pin_not_on_header: 'Die Stiftleiste eines Raspberry Pi hat GPIO 0 bis 27, aber: {pins}. Gib für jeden Pin die GPIO-Nummer an, nicht die Position auf der Stiftleiste. Bestätige erneut, um die Angabe zu behalten.'
  needs_r_iref: Das Stromlimit braucht den IREF-Widerstand. Gib auch ihn an.
  see_above: Beachte die Meldung weiter oben.
  two_readings: '{typed} lässt sich auf zwei Arten lesen. Bitte schreibe {first} oder {second}.'
  not_a_light: Kanal {channel} kann nicht Teil einer Leuchte sein. Er liegt hinter dem letzten des Chips oder ist ein Eingang oder Schalter.
  channel_taken: Kanal {channel} wird schon von {other} verwendet. Wähle einen anderen.
  type_needs_more_channels: Für diesen Typ sind zu wenige Kanäle frei. Wähle einen mit weniger Farben.
  unfit_minimum: Die Mindestleistung des Chips oder einer Leuchte ist zu hoch. Sie muss unter der Höchstleistung dieser Leuchte liegen.
  unfit_motion_brightness: Die Helligkeit bei Bewegung muss über 0 liegen.
  unfit_spi_speed_hz: Der SPI-Takt darf bei einer Kette aus TLC5947 höchstens 15 MHz betragen.
  changed_elsewhere: Das Gespeicherte hat sich geändert, seit dieses Formular geöffnet wurde. Bestätige erneut, um es durch das zu ersetzen, was du hier siehst.
  bridge_away: Die Bridge {bridge} ist offline. Lass dieses Formular offen und bestätige erneut, sobald sie wieder da ist.
  broker_away: Home Assistant ist nicht mit dem MQTT-Broker verbunden. Lass dieses Formular offen und bestätige erneut, sobald die Verbindung wieder steht.
  remote_failed: Die Bridge hat die Änderung nicht bestätigt, daher ist unklar, ob sie gespeichert wurde. Bestätige erneut, um sicherzugehen.
  remote_conflict: Die Einstellungen auf der Bridge haben sich gerade geändert, daher wurde dies nicht gespeichert. Bestätige erneut.
  kelvin_order: Warmweiß muss weniger Kelvin haben als Kaltweiß.
  invalid_name: Gib einen einzeiligen Namen mit 1 bis 200 Zeichen an.
  not_remote: 'Das lässt sich nur in der Datei auf der Bridge ändern: {detail}.'
  above_file_limit: Die Datei der Bridge begrenzt Kanal {channel} auf {limit} %. Überschreite diesen Wert nicht oder ändere die Datei.
  above_file_current: Die Datei der Bridge begrenzt den Strom auf {limit} mA. Überschreite diesen Wert nicht oder ändere die Datei.

aborts:
  remote_locked: 'Die Bridge {bridge} nimmt keine Einstellungen von Home Assistant an. Um das zu erlauben, trage in ihrer Konfigurationsdatei `remote_settings: true` unter `bridge:` ein und führe auf ihrem Pi `sudo systemctl reload ti-led` aus.'
  remote_failed: Die Änderung wurde nicht bestätigt. {detail}
  remote_conflict: Die Einstellungen wurden inzwischen auf der Bridge geändert, daher wurde nichts gespeichert. Öffne das Formular erneut.
  bridge_away: Die Bridge {bridge} ist offline. Prüfe ihren Pi und das Netzwerk und versuche es dann erneut.
  broker_away: Home Assistant ist nicht mit dem MQTT-Broker verbunden, daher ist die Bridge {bridge} nicht erreichbar. Versuche es erneut, sobald die Verbindung wieder steht.
  deleted_meanwhile: Das wurde gelöscht, während das Formular offen war, daher wurde nichts gespeichert.
  saved_earlier: Die Bridge hat es schon beim ersten Mal gespeichert. Was du seitdem im Formular geändert hast, ist nicht gespeichert.
  mend_first: 'Zuerst muss eine andere Einstellung dieses Geräts korrigiert werden: {detail}.'

home_assistant:
  exceptions:
    option_unused:
      message: '{name} (unbenutzt)'
    some_unused:
      message: '{channels} (bisher unbenutzt: {unused})'
  options:
    step:
      init:
        title: Einstellungen
        menu_options:
          chip: Der ganze Chip
          pick_light: Eine Leuchte
          use: Verwendung mehrerer Leuchten
      chip:
        title: Einstellungen von {chip}
        data:
          use: Verwendung einzelner Kanäle
        data_description:
          use: Die Vorgabe für jeden Kanal, der in keiner Gruppe und keinem Streifen ist. Bereiche und Sprachassistenten lassen eine Anzeige unberührt. Ein unbenutzter Kanal bleibt dunkel und hat keine Entität.
        sections:
          dimming:
            name: Dimmkurve
          habits:
            name: Einschalten und lange Übergänge
          pins:
            name: Schalter und invertierte Kanäle
          current:
            name: Strom
          advanced:
            name: Erweitert
      pick_light:
        title: Eine Leuchte einstellen
        data:
          light: Leuchte
        data_description:
          light: Gruppen und Streifen stellst du in ihrem eigenen Menü ein.
      light:
        title: '{light} einstellen'
        data_description:
          use: &use_of_a_light Bereiche und Sprachassistenten lassen eine Anzeige unberührt. Ein unbenutzter Kanal bleibt dunkel und hat keine Entität, behält aber ID, Namen und Bereich für später. Leer lassen, um die Einstellung des Chips zu verwenden.
        sections:
          automatic:
            name: Bewegung und Taster
          advanced:
            name: Dimmkurve und Farbe
      use:
        title: Verwendung mehrerer Leuchten
        data:
          lights: Leuchten
        data_description:
          use: *use_of_a_light
          lights: Eine Gruppe oder ein Streifen hat die Verwendung im eigenen Formular.
    error:
      set_points: Das Umgebungslicht der hellen Schwelle muss über dem der dunklen liegen.
      no_light_picked: Wähle mindestens eine Leuchte aus.
    abort:
      no_single_lights: Jeder Kanal gehört zu einer Gruppe oder einem Streifen oder ist ein Eingang oder Schalter.
  config_subentries:
    group:
      entry_type: Gruppierte Leuchte
      initiate_flow:
        user: Kanäle zu einer Leuchte gruppieren
        reconfigure: Diese Leuchte ändern
      step:
        user:
          title: Kanäle gruppieren
          data:
            name: Name
            type: Typ
          data_description:
            name: Wie die Leuchte heißen soll, etwa „Leselampe“.
            type: Die Kanäle sind keine Einzelleuchten mehr, bis du die Gruppe löschst.
        channels:
          title: Kanäle von {name}
          data:
            channels: Kanäle
            red: Rot
            green: Grün
            blue: Blau
            white: Weiß
            cold: Kaltweiß
            warm: Warmweiß
          data_description:
            channels: Sie werden gemeinsam gesteuert.
            red: Der Kanal der roten LED.
            green: Der Kanal der grünen LED.
            blue: Der Kanal der blauen LED.
            white: Der Kanal der weißen LED.
            cold: Der Kanal der kaltweißen LED.
            warm: Der Kanal der warmweißen LED.
            use: Bereiche und Sprachassistenten lassen eine Anzeige unberührt. Eine unbenutzte Leuchte bleibt dunkel und hat keine Entität, behält aber ihre Kanäle.
          sections:
            automatic:
              name: Bewegung und Taster
            advanced:
              name: Feineinstellung
      error:
        channel_twice: Zwei Farben haben Kanal {channel}. Gib jeder einen eigenen.
        channel_count: Wähle mindestens einen Kanal.
      abort:
        too_few_channels: Für diesen Leuchtentyp sind zu wenige Kanäle frei.
        reconfigure_successful: Die Leuchte wurde gespeichert.
    strip:
      entry_type: Streifen
      initiate_flow:
        user: Streifen erstellen
        reconfigure: Diesen Streifen ändern
      step:
        user:
          title: Streifen
          description: 'Eine Reihe von Pixeln als eine Leuchte: eine Treppe, eine Füllstandsanzeige oder ein Schild. Die Kanäle sind keine Einzelleuchten mehr, bis du den Streifen löschst.'
          data:
            name: Name
            type: Pixeltyp
          data_description:
            name: Wie der Streifen heißen soll, etwa „Treppe“.
            type: Ein Pixel belegt für jede seiner Farben einen Kanal.
        channels:
          title: Kanäle von {name}
          data_description:
            channels: 'In der Reihenfolge des Streifens, etwa 0-13, 13-0 oder 0-7, 16-23. Frei: {free}.'
            use: Bereiche und Sprachassistenten lassen eine Anzeige unberührt. Ein unbenutzter Streifen bleibt dunkel und hat keine Entitäten, behält aber seine Kanäle.
          sections:
            automatic:
              name: Bewegung und Taster
            advanced:
              name: Feineinstellung und Live-Eingang
        live:
          title: Live-Eingang von {name}
          description: Trage im Sender diesen Rechner als Ziel ein und wähle für den Streifen den Effekt „Live-Eingang“.
      error:
        channel_count: Gib die Kanäle von einem oder mehreren ganzen Pixeln an. Ein Pixel dieses Typs hat {size}.
        channel_twice: Kanal {channel} ist doppelt angegeben. Suche nach einer wiederholten Nummer oder überlappenden Bereichen.
        unfit_channels: Gib die Kanäle als Nummern oder Bereiche mit Kommas dazwischen an, etwa 0-7, 12.
        unfit_order: Die Farbreihenfolge braucht einen Buchstaben für jede Farbe dieses Typs, etwa grb. Die Buchstaben sind r, g und b, w für Weiß oder Warmweiß und c für Kaltweiß.
        unfit_pixel_size: Die LEDs des Streifens ergeben keine ganzen Pixel dieser Größe. Ändere die LEDs pro Pixel oder die Kanäle.
        port_taken: Ein anderer Streifen hat diesen Port und dieses erste Byte. Ändere eines von beiden.
      abort:
        too_few_channels: Für diesen Streifentyp sind zu wenige Kanäle frei.
        reconfigure_successful: Der Streifen wurde gespeichert.
  selector:
    flag:
      options:
        'on': Ja
        'off': Nein
