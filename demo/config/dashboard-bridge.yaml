      # With --bridge, this follows dashboard.yaml.
      - type: grid
        cards:
          - {type: "custom:ti-led-card", device: Porch, title: Porch (on a bridge)}
          - type: markdown
            content: >-
              This card shows only the lights' states until you
              [adopt the chip](/config/integrations/dashboard). The bridge also offers **Cellar**,
              with sixteen bare channels to make a staircase of.
