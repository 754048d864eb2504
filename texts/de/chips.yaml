# German. Model-made, and not checked by a native speaker.
# Checksum of the English: 009042e6

settings:
  chip:
    label: Chip
    description: Die Typenbezeichnung auf dem Chip.
    options:
      lp3943: 'LP3943: 16 LEDs, Eingänge oder Schalter, über I2C'
      lp3944: 'LP3944: 8 LEDs, Eingänge oder Schalter, über I2C'
      pca9532: 'PCA9532 (NXP): 16 LEDs, Eingänge oder Schalter, über I2C'
      lp3936: 'LP3936: Backlights, RGB und Lichtsensor, über I2C oder SPI'
      tlc5940: 'TLC5940: 16 LEDs pro Chip mit 4096 Stufen, über SPI'
      tlc5941: 'TLC5941: 16 LEDs pro Chip mit 4096 Stufen, über SPI'
      tlc5947: 'TLC5947: 24 LEDs pro Chip mit 4096 Stufen, über SPI'
      tlc5923: 'TLC5923: 16 LEDs pro Chip mit 128 Stufen, über SPI'
  simulate:
    label: Simulierter Chip
    description: Ein Modell ersetzt den Chip, und die Verkabelung kann entfallen. Dazu kommt ein Bild der ersten 512 LEDs.
  i2c_bus:
    label: Anschluss
    description: Das N in `/dev/i2c-N`.
  spi:
    label: Anschluss
    description: Ein Pfad wie `/dev/spidev0.0`.
  address:
    label: I2C-Adresse
    description: Die 7-Bit-Adresse des Chips. Ein Haken markiert in der Liste die Adressen, an denen ein Chip auf einen Lesezugriff geantwortet hat.
  chain:
    label: Chips in der Kette
    description: Kanal 0 ist OUT0 des Chips, der dem Pi am nächsten ist. Die Nummern laufen von Chip zu Chip weiter.
  readback:
    label: SOUT ist mit MISO verbunden
    description: Vom letzten Chip; auf manchen Platinen heißt der Pin DOUT. So zeigt sich, ob die Kette da ist und, sofern der Chip es erkennt, welche LEDs unterbrochen sind.
  pins.xlat:
    label: XLAT-Pin
    description: Seine GPIO-Nummer, nicht seine Position auf der Stiftleiste.
  pins.mode:
    label: MODE-Pin
    description: Seine GPIO-Nummer, nicht seine Position auf der Stiftleiste. Beim TLC5940 heißt er VPRG, und DCPRG muss an VCC liegen. Lass das Feld leer, wenn VPRG beim TLC5940 an Masse liegt; dann gibt es keine Punktkorrektur.
  pins.blank:
    label: BLANK-Pin
    description: Seine GPIO-Nummer, nicht seine Position auf der Stiftleiste. Auf manchen Platinen heißt er /OE. Gib dem GPIO einen Pull-up von 4,7 kΩ nach 3,3 V. Lass das Feld beim TLC5947 nur leer, wenn BLANK direkt oder über einen Pull-down an Masse liegt, sonst bleiben die LEDs dunkel.
  pins.xerr:
    label: XERR-Pin
    description: Optional. Seine GPIO-Nummer. Er meldet unterbrochene LEDs und Überhitzung.
  pins.reset:
    label: Reset-Pin
    description: Optional. Seine GPIO-Nummer. Er erhält einen Impuls, wenn der Chip nicht mehr antwortet.
  pins.supply:
    label: Versorgungs-Pin
    description: Optional. Die GPIO-Nummer eines Relais oder High-Side-Moduls für 5 A Gleichstrom, das den Pluspol der LED-Versorgung hinter ihrer Sicherung schaltet. Schalte damit nie Masse oder Netzspannung. Der Pin ist High, solange eine Leuchte an oder im Übergang ist.
  supply_inverted:
    label: Versorgungs-Pin ist Low-aktiv
    description: Für Relaisplatinen, die schließen, solange ihr Eingang Low ist.
  supply_rise_time:
    label: Anlaufzeit der Versorgung
    description: So lange braucht die Versorgung höchstens, bis sie anliegt. Ein TLC-Chip ohne angeschlossenes SOUT bleibt so lange dunkel, weil er beim Einschalten zufällige Werte zeigen könnte.
  supply_off_delay:
    label: Nachlauf der Versorgung
    description: Wie lange der Versorgungs-Pin eingeschaltet bleibt, nachdem die letzte Leuchte erloschen ist.
  check_identity:
    label: Identität des Chips prüfen
    description: Andere Chips nutzen dieselben I2C-Adressen. Deshalb wird auf einen Chip, dessen Register falsch aussehen, nichts geschrieben. Schalte dies nur aus, wenn du sicher bist, welcher Chip es ist.
  refresh:
    label: Auffrischintervall
    description: Ist SOUT nicht angeschlossen, wird ein Frame mit voller Helligkeit in diesem Abstand erneut gesendet, ein dunklerer öfter. Das beseitigt Störungen nach einem Spannungseinbruch. Jedes Auffrischen kann die LEDs bis zu 1 ms dunkel machen. 0 bedeutet nie.
  pwm:
    label: GSCLK und BLANK
    description: Was den Graustufentakt erzeugt. Die PWM des Pi braucht das Overlay pwm-2chan.
    options:
      hardware: Zwei PWM-Kanäle des Pi
      external: Eine externe Schaltung
  pins.sync:
    label: Sync-Pin (empfohlen)
    description: Ein freier GPIO, etwa 6, mit einer Drahtbrücke zu BLANK. Ohne ihn kann eine schwach leuchtende LED beim Herunterdimmen kurz aufblitzen.
  spi_speed_hz:
    label: SPI-Takt
    description: Ein schnellerer Takt macht Übergänge bei einer langen Kette weicher, braucht aber kurze Kabel. Eine Kette aus TLC5947 verträgt höchstens 15 MHz.
  gpio_chip:
    label: GPIO-Chip
    description: Auf einem Raspberry Pi leer lassen. Gib auf anderen Rechnern das Label des Chips oder einen Namen wie gpiochip1 an.
  pwm.gsclk:
    label: PWM-Kanal für GSCLK
    description: Mit dem üblichen Overlay ist PWM-Kanal 0 des Pi GPIO 12.
  pwm.blank:
    label: PWM-Kanal für BLANK
    description: Mit dem üblichen Overlay ist PWM-Kanal 1 des Pi GPIO 13.
  pwm_chip:
    label: PWM-Chip
    description: Auf einem Raspberry Pi leer lassen. Gib auf anderen Rechnern einen Namen wie pwmchip2 an.
  white_current_ma:
    label: Strom der weißen LEDs
    description: Der Strom jeder weißen LED bei voller Helligkeit.
  split_rgb:
    label: Drei Einzelleuchten statt RGB
    description: Für den Fall, dass die drei Farbkanäle getrennte LEDs ansteuern.
  ambient:
    label: Umgebungslichtsensor
    description: Schalte dies aus, wenn an AIN kein Sensor angeschlossen ist. Der Chip kann dann schlafen, solange seine LEDs aus sind.
  outputs:
    label: Kanäle als Schalter
    description: Jeder wird zu einem Schalter, der seinen Kanal auf Low zieht, solange er an ist.
  inverted:
    label: Invertierte Kanäle
    description: Schalter, die umgekehrt arbeiten, und Leuchten, die an sind, solange ihr Kanal High ist, etwa hinter einem MOSFET. Eine solche Leuchte ist vom Anlegen der Spannung bis zum ersten Schreibzugriff voll an.
  input_interval:
    label: Leseintervall der Eingänge
    description: Wie oft die Eingänge an den Kanälen des Chips gelesen werden. Eine längere Zeit spart Arbeit, übersieht aber kurze Tastendrücke. Ein Eingang an einem GPIO muss nicht abgefragt werden.
  r_iref:
    label: IREF-Widerstand
    description: Optional. Ergänzt einen Sensor für den geschätzten Strom aller LEDs.
  max_current_ma:
    label: Stromlimit
    description: Optional. Alle LEDs werden gemeinsam gedimmt, sobald sie mehr ziehen würden. Dafür muss der IREF-Widerstand angegeben sein.
  led_current_ma:
    label: Strom einer LED
    description: Optional. Du wirst gewarnt, wenn die Verkabelung den Chip überlasten kann. Ein Kanal nimmt bei 3,3 V Versorgung sicher 20 mA auf, 25 mA nur bei 5 V.
  dot_correction:
    label: Punktkorrektur
    description: 'Skaliert den Strom eines Kanals, von 0 bis 63. Schreibe Paare wie 3: 40, 4: 55. Die anderen Kanäle erhalten 63.'
  ambient_averaging:
    label: Umgebungslicht mitteln
    description: Der Chip mittelt 64 Messwerte und gleicht so das Flimmern von Lampen aus.
  ambient_interval:
    label: Leseintervall des Umgebungslichts
    description: Bestimmt auch, wie schnell die Backlight-Automatik reagiert.
  boost:
    label: Aufwärtswandler
    description: Schalte dies aus, wenn die LEDs eine eigene Versorgung haben.
  boost_voltage:
    label: Spannung des Aufwärtswandlers
    description: Die niedrigste Spannung, die noch volle Helligkeit ergibt, ist am sparsamsten.
  pfm:
    label: PFM-Modus
    description: Macht den Aufwärtswandler bei geringer Last effizienter.
  rgb_en:
    label: Von RGB_EN geschaltete Kanäle
    description: Sie sind dunkel, solange der Pin RGB_EN Low ist. Leer lassen, wenn der Pin nicht genutzt wird.
    options:
      red: Rot
      green: Grün
      blue: Blau
      main: Haupt-Backlight
      sub: Neben-Backlight
  flash_mode:
    label: Blitzmodus
    description: 'Achtung: Dies verdreifacht den mittleren Strom der RGB-LEDs. Jede braucht mindestens 180 Ω.'
  lux_at_zero:
    label: Beleuchtungsstärke bei 0 %
    description: Was ein Luxmeter anzeigt, wenn der Umgebungslichtsensor 0 % misst.
  lux_at_full_scale:
    label: Beleuchtungsstärke bei 100 %
    description: Optional. Ergänzt einen Sensor in Lux.
  auto_dark_ambient:
    label: 'Backlight-Automatik: dunkel bis'
    description: Bis zu diesem Umgebungslicht gilt die „Helligkeit im Dunkeln“.
  auto_dark_brightness:
    label: 'Backlight-Automatik: Helligkeit im Dunkeln'
    description: Die Helligkeit des Backlights an der dunklen Schwelle. Bei 0 ist es aus und geht von selbst wieder an.
  auto_bright_ambient:
    label: 'Backlight-Automatik: hell ab'
    description: Ab diesem Umgebungslicht gilt die „Helligkeit im Hellen“.
  auto_bright_brightness:
    label: 'Backlight-Automatik: Helligkeit im Hellen'
    description: Die Helligkeit des Backlights an der hellen Schwelle. Bei 0 ist es aus und geht von selbst wieder an.

faults:
  no_answer:
    title: '{name} antwortet nicht'
    message: An {where} antwortet kein Chip. Prüfe seine Versorgung und Verkabelung.
    in_form: Bestätige erneut, um ihn trotzdem hinzuzufügen.
  bus_stuck:
    title: Der Bus von {name} ist blockiert
    message: Der Bus ist an {where} blockiert. Suche nach einem Kurzschluss oder trenne die Chips kurz von der Versorgung.
  bus_error:
    title: '{name} hat einen Busfehler'
    message: 'Das System meldet einen Fehler an {where}: {error}. Prüfe die Einstellungen der Verkabelung.'
  i2c_missing:
    title: '{name} hat keinen I2C-Bus'
    message: '{where} existiert nicht. Trage {overlay} in config.txt ein, lade das Modul i2c-dev und starte den Rechner neu. Trage bei Home Assistant OS i2c-dev in CONFIG/modules/rpi-i2c.conf auf der Boot-Partition ein und starte den Rechner zweimal neu.'
  spi_missing:
    title: '{name} hat keinen SPI-Bus'
    message: '{where} existiert nicht. Trage {overlay} in config.txt ein und starte den Rechner neu.'
  gpio_missing:
    title: '{name} hat keine GPIO-Pins'
    message: '{where} wurde nicht gefunden. Prüfe die Pin-Nummern oder gib den GPIO-Chip in den erweiterten Einstellungen der Verkabelung an.'
  pwm_missing:
    title: '{name} hat keine Hardware-PWM'
    message: '{where} wurde nicht gefunden. Trage {overlay} in config.txt ein (bei Modellen vor dem Pi 5 auch dtparam=audio=off) und starte den Rechner neu.'
  forbidden:
    title: Für {name} fehlt eine Berechtigung
    message: Keine Berechtigung für {where}. Füge den Benutzer, unter dem Home Assistant läuft, der Gruppe {group} hinzu oder reiche das Gerät an den Container durch, und starte dann neu.
  address_busy:
    title: Die Adresse von {name} ist belegt
    message: Ein Kernel-Treiber belegt {where}. Entferne sein Overlay aus config.txt und starte den Rechner neu.
  line_busy:
    title: Ein Pin von {name} ist belegt
    message: '{where} ist belegt. Beende das Programm oder entferne das Overlay, das den Pin belegt, oder wähle einen anderen.'
  chain_length:
    title: '{name} hat die falsche Anzahl an Chips'
    message: Die Kette an {where} hat die Länge {found}, nicht {stated}. Konfiguriere die Anzahl der Chips neu auf {found} oder prüfe die Kabel zwischen den Chips.
  stopped:
    message: Das Gerät an {where} läuft nicht.
  sandboxed:
    title: '{name} wird von einer Sandbox blockiert'
    message: Eine Sandbox verweigert den Zugriff auf {where}, unabhängig von den Gruppen des Benutzers. Reiche das Gerät mit Schreibrecht an den Container von Home Assistant durch und starte ihn neu.
  pin_needed:
    title: '{name} braucht einen belegten Pin'
    message: '{where} ist nicht aktiviert, und das Aktivieren würde GPIO {line} belegen, den {user} nutzt. Stecke dieses Kabel zuerst auf einen freien Pin um.'
  boot_eeprom:
    title: '{name} liegt am Bus des Boot-EEPROM'
    message: '{where} führt zum Boot-EEPROM eines Pi 5, nicht zu seiner Stiftleiste, und wird nie geöffnet. Trage dtparam=spi=on in config.txt ein, starte den Rechner neu und konfiguriere das Gerät mit /dev/spidev0.0 neu.'
  wrong_chip:
    title: '{name} ist vielleicht ein anderer Chip'
    message: Die Kette an {where} ist {bits} Bit lang, laut den Einstellungen aber {stated}. Das passt zu {fits}. Prüfe die Typenbezeichnung auf den Chips und ihre Anzahl.
  xlat_loose:
    title: '{name} speichert die Daten nicht'
    message: Die Kette an {where} reicht Daten weiter, speichert sie aber nicht im Latch. Prüfe das Kabel von GPIO {pin} zu XLAT (auf manchen Platinen LAT).
  mode_stuck:
    title: '{name} reagiert nicht auf MODE'
    message: Die Kette an {where} reagiert nicht auf MODE (beim TLC5940 VPRG). Prüfe das Kabel von GPIO {pin} und stelle sicher, dass die Chips keine TLC5947 sind. Liegt VPRG an Masse, konfiguriere das Gerät ohne MODE-Pin neu.
  foreign_chip:
    title: '{name} ist vielleicht ein anderer Chip'
    message: Der Chip an {where} verhält sich nicht wie der ausgewählte (seine Register enthalten {registers}), daher wird nichts auf ihn geschrieben. Prüfe die Typenbezeichnung, die Adresse und SDA. Stimmt alles, trenne ihn kurz von der Versorgung und lade das Gerät neu, oder schalte die Identitätsprüfung in den erweiterten Einstellungen der Verkabelung aus.
  internal:
    title: Interner Fehler bei {name}
    message: Beim Gerät an {where} ist ein interner Fehler aufgetreten ({error}). Er liegt an TI LED Drivers, nicht an deiner Verkabelung. Bitte melde ihn mit dem Traceback aus dem Protokoll.

cautions:
  over_current:
    title: '{name} kann überlastet werden'
    description: Wenn alle LEDs an sind, fließt mehr Strom, als der Chip verträgt ({loads}). Verwende größere Widerstände oder weniger LEDs und passe den LED-Strom in den Einstellungen des Geräts an.
  flash_mode:
    title: '{name} ist im Blitzmodus'
    description: Der Blitzmodus verdreifacht den mittleren Strom der RGB-LEDs. Prüfe ihre Belastbarkeit und halte die Gesamtlast des Aufwärtswandlers unter 250 mA. Du kannst den Modus in den Einstellungen des Geräts ausschalten.
  sync_silent:
    title: '{name} erhält keine Sync-Impulse'
    description: |-
      An GPIO {pin} kommen keine Impulse an, daher können LEDs beim Dimmen aufblitzen. Prüfe die Drahtbrücke zu BLANK und ob das Overlay pwm-2chan in config.txt die Pins nennt, an denen GSCLK und BLANK angeschlossen sind.

      Die Leuchten funktionieren weiter, und dieser Hinweis verschwindet von selbst.
  sync_silent_external:
    title: '{name} erhält keine Sync-Impulse'
    description: |-
      An GPIO {pin} kommen keine Impulse an, daher können LEDs beim Dimmen aufblitzen. Prüfe die Drahtbrücke zu BLANK und ob deine Schaltung Impulse auf BLANK gibt.

      Die Leuchten funktionieren weiter, und dieser Hinweis verschwindet von selbst.
  sync_unusable:
    title: '{name} kann den Sync-Pin nicht nutzen'
    description: GPIO {pin} lässt sich nicht überwachen, daher können LEDs beim Dimmen aufblitzen. {error}
  sync_too_fast:
    title: Der Sync-Pin von {name} liegt am falschen Signal
    description: GPIO {pin} führt ein schnelles Signal, vermutlich GSCLK, und wird nicht überwacht. Daher können LEDs beim Dimmen aufblitzen. Stecke die Drahtbrücke auf BLANK um.
  readback_lost:
    title: '{name} sendet nichts mehr zurück'
    description: |-
      Von der Kette an {where} kommt nichts zurück. Prüfe das Kabel vom letzten SOUT zu MISO und die Versorgung der Chips.

      Die Leuchten werden weiter angesteuert, die Fehlersensoren stehen auf „Unbekannt“, und dieser Hinweis verschwindet von selbst.
  pin_not_on_header:
    title: '{name} nennt einen Pin, den die Stiftleiste nicht hat'
    description: 'Die Stiftleiste eines Raspberry Pi hat GPIO 0 bis 27, aber: {pins}. Gib für jeden Pin die GPIO-Nummer an, nicht die Position auf der Stiftleiste.'
  status_unreadable:
    title: Die Fehler von {name} sind nicht lesbar
    description: Die Kette an {where} antwortet, aber ihr Status ergibt keinen Sinn. Die Leuchten funktionieren, und die Fehlersensoren bleiben auf „Unbekannt“. Konfiguriere das Gerät mit einem niedrigeren SPI-Takt neu. Lege beim TLC5940 DCPRG an VCC.
  supply_for_current:
    title: '{name} braucht eine höhere Spannung'
    description: Der IREF-Widerstand stellt {current} mA pro Kanal ein. Über 60 mA braucht der TLC5940 eine Versorgung über 3,6 V und dann auch Pegelwandler.
  pin_in_use:
    title: Ein Pin von {name} ist vielleicht doppelt belegt
    description: 'Ein Pin ist vermutlich doppelt belegt, wodurch die LEDs ohne Fehlermeldung dunkel bleiben können: {pins}. Stecke das Kabel um, sofern deine Overlays in config.txt dieses Signal nicht anderswohin legen. Tun sie das, ignoriere diesen Hinweis.'
  readback_differs:
    title: '{name} gibt andere Werte zurück'
    description: Der Chip an {where} antwortet, gibt aber nicht zurück, was geschrieben wurde ({registers}). Die Leuchten werden weiter angesteuert. Prüfe seine Versorgung und ob es der ausgewählte Chip ist.
  ddp_port:
    title: '{name} kann den Live-Eingang nicht empfangen'
    description: |-
      Der Streifen {strip} kann nicht auf UDP-Port {port} empfangen: {reason}. Beende das Programm, das den Port belegt, oder ändere Port oder Adresse unter „Live-Eingang“ des Streifens.

      Die Leuchte funktioniert weiter, und dieser Hinweis verschwindet von selbst.
