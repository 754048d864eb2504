      # With --bridge, this follows dashboard.yaml.
      - type: grid
        cards:
          - {type: "custom:ti-led-card", device: Tower}
          - type: markdown
            content: >-
              These stairs need no automation. Tap the sensor **Bottom** or **Top** to walk past it,
              and they return to their night glow afterwards. The **Wall button** toggles them, and
              dims them while you hold it.
      - type: grid
        cards:
          - {type: "custom:ti-led-card", device: Aquarium}
          - type: markdown
            content: >-
              The tank runs a day by the clock, which is UTC here, and its dusk follows the sunset.
              Turn it off and on, or restart Home Assistant, and it is back where the day is.
              Dim it to scale the whole day.
      - type: grid
        cards:
          - {type: "custom:ti-led-card", device: Porch, title: Porch (on a bridge)}
          - type: markdown
            content: >-
              This card shows only the lights' states until you
              [adopt the chip](/config/integrations/dashboard). The bridge also offers **Cellar**,
              with sixteen bare channels to make a staircase of.
