# German. Model-made, and not checked by a native speaker.
# Checksum of the English: 0295f3d8

actions:
  blink:
    name: Blinken
    description: Lässt Leuchten blinken. Gibst du keine Helligkeit oder Farbe an, blinkt jede Leuchte in ihrer aktuellen.
    fields:
      period:
        description: Die Dauer eines Blinkens, hell und dunkel zusammen.
  dim:
    name: Dimmen
    description: Macht Leuchten stetig heller oder dunkler, bis sie gestoppt werden. Sende für einen Dimmtaster beim Drücken „Heller“ oder „Dunkler“ und beim Loslassen „Anhalten“.
  turn_on_for:
    name: Für eine Weile einschalten
    description: Schaltet Leuchten ein und nach einer Zeit aus oder in den vorherigen Zustand zurück, auch wenn Home Assistant inzwischen neu startet.
    fields:
      transition:
        description: Die Dauer des Übergangs beim Ein- und beim Ausschalten.
  show:
    name: Pixel anzeigen
    description: Gibt jedem Pixel eines Streifens eine eigene Helligkeit oder Farbe.
  adjust:
    name: Anpassen
    description: Ändert Helligkeit, Farbe, Effekt oder Periode von Leuchten, ohne sie ein- oder auszuschalten. Ein Timer läuft weiter.

action_sections:
  more:
    name: Alternative Angaben

action_fields:
  period:
    name: Periode
    description: Die Dauer eines Zyklus des Effekts.
  duty:
    name: Tastgrad
    description: Der Anteil der Periode, in dem die Leuchte an ist.
  count:
    name: Anzahl
    description: So oft blinkt die Leuchte, dann ist sie wie zuvor. Ohne Anzahl blinkt sie, bis sie ausgeschaltet oder ihr Effekt geändert wird.
  direction:
    name: Richtung
    description: „Heller“ schaltet eine Leuchte auch ein. „Dunkler“ endet bei der niedrigsten Helligkeit und schaltet sie nie aus.
  seconds:
    name: Zeit für den ganzen Bereich
    description: Wie lange es von der niedrigsten bis zur höchsten Helligkeit dauert.
  duration:
    name: Dauer
    description: Ein erneuter Aufruf startet sie von vorn. 0 bricht den Timer ab und schaltet die Leuchte weder ein noch aus.
  after:
    name: Danach
    description: Nach Ablauf der Zeit geht die Leuchte aus, außer du wählst den vorherigen Zustand. Dann behält eine Leuchte, die schon heller ist als verlangt, ihre Helligkeit, sofern du keinen Effekt angibst.
  sweep_from:
    name: Durchlauf ab
    description: Wo ein Streifen zu leuchten beginnt.
  pixels:
    name: Pixel
    description: 'Eine Liste mit einem Wert je Pixel, etwa `[255, 0, red]`. Ein Wert ist eine Helligkeit von 0 bis 255, eine Farbe oder `null`, damit das Pixel bleibt, wie es ist. Pixel nach dem Ende der Liste gehen aus. Um nur einige Pixel zu ändern, schreibe eine Nummer oder einen Bereich und den Wert, etwa `3: 255` oder `0-4: red`. Das erste Pixel hat die Nummer 0.'
  effect:
    name: Effekt
    description: Einer der Effekte der Leuchte.
  transition:
    name: Übergang
    description: Die Dauer des Übergangs.
  brightness_pct:
    name: Helligkeit
    description: Ohne Angabe bleibt die Helligkeit unverändert.
  brightness:
    name: Helligkeitswert
    description: Von 1 bis 255.
  brightness_step_pct:
    name: Helligkeitsschritt
    description: Erhöht oder verringert die Helligkeit um so viele Prozent.
  brightness_step:
    name: Helligkeitsschrittwert
    description: Erhöht oder verringert die Helligkeit um so viele von 255 Stufen.
  rgb_color:
    name: Farbe
    description: Eine Leuchte, die nur Weißtöne hat, nimmt das ähnlichste Weiß.
  color_temp_kelvin:
    name: Farbtemperatur
    description: Eine Leuchte nimmt das ähnlichste Weiß, das sie erzeugen kann.
  color_name:
    name: Farbname
    description: Ein englischer Name, etwa orange.
  hs_color:
    name: Farbton und Sättigung
    description: Eine Liste aus Farbton (0 bis 360) und Sättigung (0 bis 100).
  xy_color:
    name: XY-Farbe
    description: Eine Liste aus x und y, jeweils von 0 bis 1.
  rgbw_color:
    name: RGBW-Farbe
    description: Eine Liste aus Rot, Grün, Blau und Weiß, jeweils von 0 bis 255.
  rgbww_color:
    name: RGBWW-Farbe
    description: Eine Liste aus Rot, Grün, Blau, Kaltweiß und Warmweiß, jeweils von 0 bis 255.

home_assistant:
  selector:
    direction:
      options:
        up: Heller
        down: Dunkler
        stop: Anhalten
    after:
      options:
        'off': Ausschalten
        restore: Zurück zum vorherigen Zustand
    sweep_from:
      options:
        start: Erstes Pixel
        middle: Mitte
        end: Letztes Pixel
  exceptions:
    invalid_command:
      message: 'Der Befehl wurde abgelehnt: {detail}.'
    light_refused:
      message: '{light} hat den Befehl abgelehnt: {detail}.'
    not_a_strip:
      message: '{light} ist kein Streifen und hat daher keine Pixel.'
    nothing_to_adjust:
      message: Gib an, was angepasst werden soll, also eine Helligkeit, eine Farbe, einen Effekt oder eine Periode.
    no_color:
      message: '{light} hat nur eine Farbe, daher gibt es nichts anzupassen.'
    no_such_effect:
      message: '{light} hat keinen Effekt namens {effect}.'
    light_unavailable:
      message: '{light} ist nicht verfügbar. Sieh beim zugehörigen Gerät und unter „Reparaturen“ nach.'
    not_our_light:
      message: '{light} ist weder eine Leuchte von TI LED Drivers noch eine Gruppe, die eine enthält. Gehört sie zu einer Bridge, übernimm ihren Chip unter „Geräte & Dienste“.'
