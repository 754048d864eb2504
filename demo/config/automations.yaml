- id: doorbell
  alias: Blink for the doorbell
  description: Three blinks, and then the lights are as they were.
  mode: restart
  triggers:
    - trigger: state
      entity_id: input_button.doorbell
      not_from: unavailable
  actions:
    - action: ti_led.blink
      target:
        entity_id: [light.shelf_channel_7, light.reading_lamp, light.sign_channel_7]
      data: {period: 0.8, count: 3}
