# German. Model-made, and not checked by a native speaker.
# Checksum of the English: aa5bf488

home_assistant:
  triggers:
    led_fault:
      name: LED-Fehler erkannt
      description: Wird ausgelöst, wenn ein Chip eine unterbrochene LED erkennt, und erneut bei jeder weiteren. `trigger.channels` listet sie auf, sofern der Chip sie bestimmen kann.
      fields:
        for:
          name: Für mindestens
          description: Wie lange der Fehler anhalten muss.
    overheated:
      name: Chip überhitzt
      description: Wird ausgelöst, wenn ein Chip zu heiß ist, und erneut bei jedem weiteren in seiner Kette. `trigger.chips` listet sie auf, sofern die Kette sie bestimmen kann.
      fields:
        for:
          name: Für mindestens
          description: Wie lange der Chip zu heiß bleiben muss.
