title: LED drivers
views:
  - title: LED drivers
    type: sections
    max_columns: 3
    sections:
      - type: grid
        cards:
          - {type: "custom:ti-led-card", device: Hall}
          - type: tile
            entity: input_boolean.motion_below
            hide_state: true
            tap_action: {action: toggle}
          - type: tile
            entity: input_boolean.motion_above
            hide_state: true
            tap_action: {action: toggle}
          - type: tile
            entity: input_number.daylight
            features: [{type: numeric-input, style: slider}]
            features_position: inline
            grid_options: {columns: full}
          - {type: tile, entity: sensor.panel_ambient_light, name: Ambient light}
          - type: tile
            entity: switch.panel_automatic_main_backlight
            name: Auto backlight
            tap_action: {action: toggle}
      - type: grid
        cards:
          - {type: "custom:ti-led-card", device: Ceiling}
          - type: tile
            entity: input_boolean.open_led
            tap_action: {action: toggle}
          - {type: tile, entity: binary_sensor.ceiling_led_fault, name: LED fault}
      - type: grid
        cards:
          - {type: "custom:ti-led-card", device: Shelf}
          - type: tile
            entity: input_boolean.shelf_power
            tap_action: {action: toggle}
          - type: tile
            entity: input_button.doorbell
            hide_state: true
            tap_action: &ring
              action: perform-action
              perform_action: input_button.press
              target: {entity_id: input_button.doorbell}
            icon_tap_action: *ring
      - type: grid
        cards:
          - {type: "custom:ti-led-card", device: Status}
          - type: tile
            entity: input_boolean.door_open
            tap_action: {action: toggle}
          - type: tile
            entity: input_boolean.door_sensor_lost
            tap_action: {action: toggle}
          - type: tile
            entity: input_boolean.alarm
            tap_action: {action: toggle}
          - type: tile
            entity: input_boolean.night
            tap_action: {action: toggle}
          - type: tile
            entity: input_number.disk_use
            features: [{type: numeric-input, style: slider}]
            features_position: inline
            grid_options: {columns: full}
          - type: tile
            entity: light.desk_light
            name: All lights in the Study
            icon: mdi:lightbulb-group
            tap_action: &study
              action: perform-action
              perform_action: light.toggle
              target: {area_id: study}
            icon_tap_action: *study
            grid_options: {columns: full}
          - type: markdown
            content: >-
              The alarm outranks the door, and the **Button** toggles Busy. These LEDs are
              indicators, so of the Study's lights only the Desk light follows the area.
      - type: grid
        cards:
          - {type: "custom:ti-led-card", device: Street}
          - type: markdown
            content: >-
              A model street, with no automation. The eight windows run the same effect, and each
              draws its own times, from 5 to 30 s. The television draws its colours too.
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
          - {type: "custom:ti-led-card", device: Panel}
          - type: markdown
            content: >-
              **Tap** an LED to toggle it, **drag** to dim it, and **hold** it for colours and
              effects. The Arch and the Reading lamp have named ones, such as Aurora and Slow breath.
              The button on each card opens its set-up mode.


              The chips are simulated, and the tiles stand in for the world around them.
              You can see the [automations](/config/automation/dashboard),
              or [add another chip](/config/integrations/integration/ti_led).
      - type: grid
        cards:
          - {type: "custom:ti-led-card", device: Sign}
          - type: heading
            heading: The simulator's own picture
            heading_style: subtitle
          - type: picture-entity
            entity: image.sign_simulated_leds
            show_state: false
            show_name: false
            tap_action: {action: none}
