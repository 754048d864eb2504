blink:
  target:
    entity:
      integration: ti_led
      domain: light
  fields:
    period:
      default: 1
      selector:
        number: {min: 0.02, max: 3600, step: any, unit_of_measurement: s, mode: box}
    duty:
      default: 50
      selector:
        number: {min: 1, max: 99, unit_of_measurement: "%"}
    count:
      example: 3
      selector:
        number: {min: 1, max: 10000, mode: box}
