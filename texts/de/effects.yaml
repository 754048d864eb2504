# German. Model-made, and not checked by a native speaker.
# Checksum of the English: 3742f8b5

effect_settings:
  name:
    label: Name
    description: Er erscheint in der Effektliste jeder Leuchte, die den Effekt zeigen kann.
  effect:
    label: Eingebauter Effekt
    description: Der Effekt, der als Grundlage dient.
  period:
    label: Periode
    description: Die Dauer eines Zyklus, etwa 12 oder 20min.
  low:
    label: Niedrigste Helligkeit
    description: Wie hell der dunkelste Moment ist, als Anteil an der Helligkeit der Leuchte.
  duty:
    label: Tastgrad
    description: Der Anteil der Blinkperiode, in dem die Leuchte an ist.
  colors:
    label: Farben
    description: Die Farben, die der Effekt nacheinander annimmt. Ohne Angabe hat er seine üblichen.
  pixels:
    label: Leuchtende Pixel
    description: Ein Bild, für Streifen. Ausgelassene Pixel sind dunkel.
  steps:
    label: Schritte
    description: Jeder Schritt geht zu seiner Helligkeit und Farbe über und hält sie dann.
  repeat:
    label: Wiederholungen
    description: So oft läuft der Effekt, dann ist die Leuchte wie zuvor. Leer lassen, damit er endlos läuft.

step_settings:
  brightness:
    label: Helligkeit
    description: Ein Anteil an der eigenen Helligkeit der Leuchte.
  color:
    label: Farbe
    description: Für farbige Leuchten. Ohne Angabe bleibt die Farbe unverändert.
  color_temp:
    label: Farbtemperatur
    description: Anstelle einer Farbe.
  pixels:
    label: Leuchtende Pixel
    description: Ein Bild, für Streifen.
  transition:
    label: Übergangszeit
    description: Die Dauer des Übergangs zu diesem Schritt.
  hold:
    label: Haltezeit
    description: Wie lange der Schritt nach seinem Übergang bestehen bleibt.

home_assistant:
  config_subentries:
    effect:
      entry_type: Effekt
      initiate_flow:
        user: Effekt hinzufügen
        reconfigure: Diesen Effekt ändern
      step:
        user:
          title: Effekt
          description: Ein eigener Effekt steht mit seinem Namen in den Effektlisten der Leuchten, sodass Szenen und Sprachassistenten ihn nutzen können.
          data:
            name: Name
            type: Art
          data_description:
            name: Wie er heißen soll, etwa „Langsames Atmen“.
            type: Jede Leuchte bietet die Effekte an, die sie zeigen kann.
        effect:
          title: Grundlage von {name}
        parameters:
          title: Einstellungen von {name}
          description: Was du leer lässt, bleibt wie beim eingebauten Effekt.
        pixels:
          title: Bild von {name}
          description: Füge für jede Helligkeit oder Farbe eine Zeile mit den zugehörigen Pixeln hinzu. Die anderen Pixel sind dunkel. Du kannst ein Bild auch auf der Karte malen und dort speichern.
        steps:
          title: Schritte von {name}
          description: Jeder Schritt geht zu seiner Helligkeit und Farbe über und hält sie dann. Ziehe die Schritte, um ihre Reihenfolge zu ändern.
        day:
          title: Tagesverlauf von {name}
          description: Die Leuchte geht in zeitlicher Reihenfolge von jedem Schritt zum nächsten über, auch über Mitternacht. Damit das jeden Tag läuft, wähle es bei einer Leuchte als **Effekt beim Einschalten**.
          data_description:
            steps: Jeder hat eine Zeit und eine Helligkeit und kann eine Farbe oder Farbtemperatur haben.
      error:
        invalid_step: 'Schritt {step} ist ungültig: {detail}.'
        step_has_two_colors: Schritt {step} kann nur eines von Farbe, Farbtemperatur und leuchtenden Pixeln haben. Um eine Farbe loszuwerden, setze den Haken bei „Keine Farbe“.
        day_needs_time: Schritt {step} braucht eine Uhrzeit oder Sonnenaufgang oder Sonnenuntergang.
        day_time_or_sun: Schritt {step} kann entweder eine Uhrzeit haben oder Sonnenaufgang oder Sonnenuntergang mit Versatz. Leere das andere.
        invalid_steps: Die Schritte haben keine Dauer. Gib mindestens einem eine Übergangs- oder Haltezeit von {least} s oder mehr.
        too_many_steps: Eine Folge kann 1 bis {most} Schritte haben. Lösche einige.
        too_many_repeats: Mit zufälliger Haltezeit oder Farbe darf eine Folge {most} Schritte machen, bevor sie endet. Nimm weniger Wiederholungen oder keine.
        no_pixels: Füge mindestens ein leuchtendes Pixel hinzu.
        no_steps: Füge mindestens einen Schritt hinzu.
        pixel_numbers: „{typed}“ ist weder eine Pixelnummer noch ein Bereich wie 0-3.
        no_light_for_effect: Keine Leuchte dieses Geräts kann das zeigen. Farben brauchen eine farbige Leuchte, und ein Bild braucht einen Streifen mit so vielen Pixeln. Bestätige erneut, um den Effekt trotzdem zu behalten.
      abort:
        reconfigure_successful: Der Effekt wurde gespeichert.
  selector:
    effect_kind:
      options:
        effect: Ein eingebauter Effekt mit anderem Tempo oder anderen Farben
        pixels: Ein Bild auf einem Streifen
        steps: Eine Folge von Schritten
        day: Ein Tagesverlauf nach Uhr oder Sonne
    sun:
      options:
        sunrise: Sonnenaufgang
        sunset: Sonnenuntergang
    steps:
      fields:
        no_color: &no_color
          name: Keine Farbe
          description: Die Farbauswahl lässt sich nicht leeren. Setze stattdessen diesen Haken.
        random_color:
          name: Zufällige Farbe
          description: Anstelle der Farbe oben.
        hold_max:
          name: Haltezeit bis
          description: Optional. Jede Leuchte hält dann eine zufällige Zeit zwischen der Haltezeit und diesem Wert.
    step_color:
      options:
        none: Farbe entfernen
        random: Jedes Mal ein neuer Farbton
    day_steps:
      fields:
        no_color: *no_color
        time:
          name: Uhrzeit
          description: Leer lassen, um nach der Sonne zu gehen.
        sun:
          name: Oder nach der Sonne
          description: Geht die Sonne an einem Tag nicht auf oder unter, entfällt der Schritt.
        offset:
          name: Versatz zur Sonne
          description: Etwa -60 für eine Stunde davor oder 30 für eine halbe Stunde danach.
    colors:
      fields:
        color:
          name: Farbe
    pixel_rows:
      fields:
        pixels:
          name: Pixel, etwa 0-3, 7
          description: Ihre Nummern, ab 0 gezählt.
        brightness:
          name: Helligkeit
          description: Leer lassen für volle Helligkeit.
        color:
          name: Farbe
          description: Bei einem Streifen ohne Farben unverändert lassen.
        no_color: *no_color
