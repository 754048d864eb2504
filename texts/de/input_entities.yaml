# German. Model-made, and not checked by a native speaker.
# Checksum of the English: 8ba49041

entities:
  switch:
    motion:
      name: Bewegung
    motion_of:
      name: '{light} Bewegung'

home_assistant:
  entity:
    event:
      button:
        state_attributes: &attributes
          event_type:
            state:
              press_start: Gedrückt
              press_end: Losgelassen
              long_press_start: Langer Druck beginnt
              long_press_end: Langer Druck endet
              single_press: Einfacher Druck
              multi_press: Mehrfacher Druck
          press_count:
            name: Anzahl der Drücke
      pin:
        name: Pin {channel}
        state_attributes: *attributes

cautions:
  input_unreadable:
    title: '{name} kann einen Eingang nicht lesen'
    description: |-
      Der Eingang {input} kann nicht gelesen werden. {reason}

      Die Leuchten funktionieren auch ohne ihn, und dieser Hinweis verschwindet von selbst.
  no_location:
    title: '{name} weiß nicht, wann die Sonne aufgeht'
    description: |-
      Home Assistant hat keinen Standort. Ein Tagesverlauf überspringt daher seine Schritte nach der Sonne, und Bewegung, die nur nachts wirken soll, wirkt auch am Tag. Lege den Standort deines Zuhauses unter Einstellungen > System > Allgemein fest.

      Dieser Hinweis verschwindet dann von selbst.
  clock_not_set:
    title: '{name} kennt die Uhrzeit nicht'
    description: |-
      Der Rechner, an dem der Chip angeschlossen ist, hat keine Uhrenbatterie und hat seit seinem Start keinen Zeitserver erreicht. Bis dahin kann ein Tagesverlauf zur falschen Zeit laufen, und Bewegung, die nur nachts wirken soll, wirkt auch am Tag. Verbinde ihn mit dem Internet oder baue eine Uhrenbatterie ein.

      Dieser Hinweis verschwindet von selbst, sobald die Uhr gestellt ist.
