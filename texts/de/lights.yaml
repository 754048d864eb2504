# German. Model-made, and not checked by a native speaker.
# Checksum of the English: 2ce910cf

settings:
  name:
    label: Name
    description: Der gewünschte Name.
  lights:
    label: Gruppierte Leuchte
    description: Gruppen und die Feineinstellung von Einzelleuchten, nach ID.
  strips:
    label: Streifen
    description: Streifen, nach ID.
  effects:
    label: Effekt
    description: Eigene Effekte, nach ID.
  type:
    label: Typ
    description: Die vorhandenen Farben.
    options:
      mono: Einfarbig
      cwww: Kalt- und Warmweiß
      rgb: RGB
      rgbw: RGB und Weiß
      rgbww: RGB, Kaltweiß und Warmweiß
  channels:
    label: Kanäle
    description: Nummern oder Bereiche wie `[0, 1, 2]`, `13-0` oder `0-7, 16-23`, in der Farbreihenfolge des Typs.
  transition:
    label: Übergangszeit
    description: Für Befehle, die keinen Übergang angeben. 0 bedeutet sofort.
  limit:
    label: Höchstleistung
    description: Der Anteil an der vollen Leistung ihrer Kanäle, den eine Leuchte bei voller Helligkeit hat.
  use:
    label: Verwendung
    description: Bereiche und Sprachassistenten lassen eine Anzeige unberührt. Ein unbenutzter Kanal bleibt dunkel und hat keine Entität.
    options:
      light: Leuchte
      indicator: Anzeige
      unused: Unbenutzt
  on_start:
    label: Beim Start
    description: Was eine Leuchte tut, wenn Home Assistant oder die Bridge startet.
    options:
      restore: Wie zuvor
      'off': Aus
      'on': Ein
  on_stop:
    label: Beim Beenden
    description: Was die LEDs tun, solange Home Assistant oder die Bridge nicht läuft.
    options:
      hold: Unverändert lassen
      'off': Aus
  gamma:
    label: Gamma
    description: Wie die Helligkeit in Leistung umgesetzt wird. 2.2 wirkt für das Auge gleichmäßig, 1 ist linear.
  minimum:
    label: Mindestleistung
    description: Der Anteil an der vollen Leistung bei der niedrigsten Helligkeit. Erhöhe ihn, wenn die LEDs dort dunkel bleiben oder flackern. Aus bleibt aus.
  constant_brightness:
    label: Konstante Helligkeit
    description: Kalt- und Warmweiß überschreiten zusammen nie die volle Leistung eines Kanals.
  report_fades:
    label: Langen Übergängen folgen
    description: Zeigt bei einem Übergang von über einer Minute die momentane Helligkeit der Leuchte, sodass Helligkeitsschritte, Umschalten und Szenen von dort ausgehen.
  on_brightness:
    label: Helligkeit beim Einschalten
    description: Für Befehle, die die Leuchte ohne Helligkeitsangabe einschalten.
  keep_effect:
    label: Effekt beibehalten
    description: Ein Effekt, Bild oder Live-Eingang bleibt nach dem Aus- und Einschalten erhalten. Für Blinken und Effekte, die von selbst enden, gilt das nie.
  pixel_size:
    label: LEDs pro Pixel
    description: So viele benachbarte LEDs wirken wie eine, für eine breite Stufe oder einen Buchstaben.
  sweep:
    label: Durchlauf
    description: Die Zeit von einem Pixel zum nächsten beim Ein- oder Ausschalten des Streifens. 0,15 passt für Treppen, bei 0 schalten alle zugleich.
  order:
    label: Farbreihenfolge
    description: Die Anfangsbuchstaben der englischen Farbnamen, so wie jedes Pixel verkabelt ist, etwa grb. Leer lassen für Rot, Grün, Blau, dann Weiß oder Kaltweiß vor Warmweiß.
  cold_kelvin:
    label: Kaltweiß
    description: Die Farbtemperatur der kaltweißen LED.
  warm_kelvin:
    label: Warmweiß
    description: Die Farbtemperatur der warmweißen LED.
  white_kelvin:
    label: Weiße LED
    description: Die Farbtemperatur der weißen LED einer RGBW-Leuchte. Andere Weißtöne entstehen aus ihr und etwas Farbe.
  interlock:
    label: Farbe und Weiß nie zugleich
    description: Für eine Versorgung, die nicht für beides reicht. Beim Übergang vom einen zum anderen wird es zwischendurch dunkel.
  white_balance:
    label: Weißabgleich
    description: Ein Prozentwert pro Farbe, Rot zuerst, etwa 100, 80, 90. Verringere die zu starken.
    parts:
      balance_red:
        label: 'Weißabgleich: Rot'
        description: Verringern, wenn die rote LED zu stark ist.
      balance_green:
        label: 'Weißabgleich: Grün'
        description: Verringern, wenn die grüne LED zu stark ist.
      balance_blue:
        label: 'Weißabgleich: Blau'
        description: Verringern, wenn die blaue LED zu stark ist.
      balance_white:
        label: 'Weißabgleich: Weiß'
        description: Verringern, wenn die weiße LED zu stark ist.
      balance_cold:
        label: 'Weißabgleich: Kaltweiß'
        description: Verringern, wenn die kaltweiße LED zu stark ist.
      balance_warm:
        label: 'Weißabgleich: Warmweiß'
        description: Verringern, wenn die warmweiße LED zu stark ist.
  ddp:
    label: DDP empfangen
    description: 'Für LedFx, xLights, Hyperion oder WLED. DDP hat kein Passwort: Solange der Effekt „Live-Eingang“ läuft, kann jeder erlaubte Sender den Streifen ansteuern.'
  ddp.port:
    label: UDP-Port
    description: WLED, xLights und FPP senden nur an 4048. Streifen eines Chips können sich einen Port teilen, wenn jeder sein eigenes erstes Byte hat.
  ddp.listen:
    label: Empfangsadresse
    description: Eine der Adressen dieses Rechners. 0.0.0.0 steht für alle.
  ddp.allow:
    label: Erlaubte Sender
    description: Durch Kommas getrennte Adressen oder Netze, etwa 192.168.1.20. Leer lassen, um alle privaten Adressen zu erlauben, wie im Heimnetz. 0.0.0.0/0 erlaubt alle.
  ddp.timeout:
    label: Zeitlimit
    description: Nach so langer Zeit ohne Paket gilt der Stream als beendet.
  ddp.idle:
    label: Ohne Pakete
    description: Was „Live-Eingang“ vor dem ersten Paket und nach dem Ende des Streams zeigt.
    options:
      light: Eigene Farbe des Streifens
      dark: Dunkel
      hold: Letzter Frame
  ddp.offset:
    label: Erstes Byte
    description: Wo die Pixel dieses Streifens im Frame des Senders beginnen, ab 0 gezählt.

effects:
  'off':
    name: Kein Effekt
  blink:
    name: Blinken
  blink_fast:
    name: Schnelles Blinken
  blink_slow:
    name: Langsames Blinken
  breathe:
    name: Atmen
  heartbeat:
    name: Herzschlag
  candle:
    name: Kerze
  colorloop:
    name: Farbwechsel
  sunrise:
    name: Sonnenaufgang
  sunset:
    name: Sonnenuntergang
  chase:
    name: Lauflicht
  scanner:
    name: Scanner
  wave:
    name: Welle
  twinkle:
    name: Funkeln
  rainbow:
    name: Regenbogen
  pixels:
    name: Pixel
  stream:
    name: Live-Eingang

light_attributes:
  output_brightness: Ausgegebene Helligkeit
  output_color: Ausgegebene Farbe
  period: Effektperiode
  target_brightness: Zielhelligkeit
  off_at: Timer-Ende

entities:
  light:
    channel:
      name: Kanal {channel}
    main:
      name: Haupt-Backlight
    sub:
      name: Neben-Backlight
    rgb:
      name: RGB
    red:
      name: Rot
    green:
      name: Grün
    blue:
      name: Blau
  sensor:
    ambient:
      name: Umgebungslicht
    ambient_voltage:
      name: Spannung des Lichtsensors
    ambient_lux:
      name: Beleuchtungsstärke
    current:
      name: Geschätzter Strom
  binary_sensor:
    pin:
      name: Pin {channel}
    ambient_overflow:
      name: Überlauf des Lichtsensors
    led_fault:
      name: LED-Fehler
      attributes:
        channels: Unterbrochene Kanäle
        may_be_overheating: Möglicherweise stattdessen überhitzt
    overheated:
      name: Überhitzt
      attributes:
        chips: Überhitzte Chips
    limiting:
      name: Am Stromlimit
  switch:
    pin:
      name: Pin {channel}
    main_auto:
      name: Haupt-Backlight-Automatik
    sub_auto:
      name: Neben-Backlight-Automatik
    strip_reverse:
      name: Umkehren
  number:
    dot_correction:
      name: Punktkorrektur {channel}
    master:
      name: Gesamthelligkeit
    strip_level:
      name: Füllstand
    strip_speed:
      name: Tempo
  image:
    picture:
      name: Simulierte LEDs
  button:
    identify:
      name: Identifizieren

cautions:
  budget_too_small:
    title: '{name} kann nicht alle LEDs leuchten lassen'
    description: '{most} mA reichen selbst auf der niedrigsten Stufe nicht für alle eingeschalteten LEDs, daher bleiben einige dunkel. Erhöhe das Stromlimit in den Einstellungen des Chips oder senke seinen Strom mit einem größeren IREF-Widerstand.'
