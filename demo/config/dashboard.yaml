title: LED drivers
views:
  - title: LED drivers
    type: sections
    max_columns: 3
    sections:
      - type: grid
        cards:
          - {type: heading, heading: Shelf · LP3943, icon: "mdi:chip"}
          - &picture
            type: picture-entity
            entity: image.shelf_simulated_leds
            show_name: false
            show_state: false
            tap_action: {action: none}
          - &slider
            type: tile
            entity: light.shelf_channel_0
            name: Channel 0
            features: [{type: light-brightness}]
          - {<<: *slider, entity: light.shelf_channel_1, name: Channel 1}
          - {<<: *slider, entity: light.shelf_channel_2, name: Channel 2}
          - {<<: *slider, entity: light.shelf_channel_3, name: Channel 3}
      - type: grid
        cards:
          - {type: heading, heading: Panel · LP3936, icon: "mdi:chip"}
          - {<<: *picture, entity: image.panel_simulated_leds}
          - {<<: *slider, entity: light.panel_main_backlight, name: Main backlight}
          - {<<: *slider, entity: light.panel_rgb, name: RGB}
          - {type: tile, entity: sensor.panel_ambient_light, name: Ambient light}
          - {type: tile, entity: switch.panel_automatic_main_backlight, name: Automatic}
      - type: grid
        cards:
          - {type: heading, heading: Try it, icon: "mdi:gesture-tap"}
          - type: markdown
            content: >-
              The pictures show what each simulated chip's LEDs emit, given the bytes on its bus.
              Drag a slider, or tap a light's name for colours and effects.
              The doorbell runs an [example automation](/config/automation/edit/doorbell).
              You can [add another chip](/config/integrations/integration/ti_led).
          - type: tile
            entity: input_button.doorbell
            hide_state: true
            tap_action: &ring
              action: perform-action
              perform_action: input_button.press
              target: {entity_id: input_button.doorbell}
            icon_tap_action: *ring
          - {type: tile, entity: automation.blink_for_the_doorbell, name: Automation}
      - type: grid
        cards:
          - {type: heading, heading: Ceiling · TLC5941, icon: "mdi:chip"}
          - {<<: *picture, entity: image.ceiling_simulated_leds}
          - {<<: *slider, entity: light.reading_lamp, name: Reading lamp}
          - {<<: *slider, entity: light.desk_light, name: Desk light}
          - {type: tile, entity: binary_sensor.ceiling_led_fault, name: LED fault}
          - {type: tile, entity: binary_sensor.ceiling_overheated, name: Overheated}
      - type: grid
        cards:
          - {type: heading, heading: Sign · TLC5923, icon: "mdi:chip"}
          - {<<: *picture, entity: image.sign_simulated_leds}
          - {<<: *slider, entity: light.sign_channel_0, name: Channel 0}
          - {<<: *slider, entity: light.sign_channel_1, name: Channel 1}
          - {type: tile, entity: binary_sensor.sign_led_fault, name: LED fault}
          - {type: tile, entity: binary_sensor.sign_overheated, name: Overheated}
