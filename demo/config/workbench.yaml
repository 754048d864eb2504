# The controls that stand in for the world around the chips. Each start writes this file afresh.
workbench:

input_button:
  doorbell: {name: Doorbell, icon: "mdi:doorbell"}

input_boolean:
  shelf_power: {name: Chip's power, icon: "mdi:power-plug", initial: true}
  open_led: {name: Unplug LED 5, icon: "mdi:connection", initial: false}
  motion_below: {name: Walk up, icon: "mdi:stairs-up", initial: false}
  motion_above: {name: Walk down, icon: "mdi:stairs-down", initial: false}
  door_open: {name: Open the door, icon: "mdi:door-open", initial: true}
  door_sensor_lost: {name: Lose its sensor, icon: "mdi:access-point-off", initial: false}
  alarm: {name: Alarm, icon: "mdi:alarm-light", initial: false}
  night: {name: Night, icon: "mdi:weather-night", initial: false}

input_number:
  daylight:
    name: Daylight
    icon: mdi:weather-sunny
    min: 0
    max: 100
    initial: 40
    unit_of_measurement: "%"
  disk_use:
    name: Disk use
    icon: mdi:harddisk
    min: 0
    max: 100
    initial: 70
    unit_of_measurement: "%"

template:
  - binary_sensor:
      - name: Front door
        device_class: door
        state: "{{ is_state('input_boolean.door_open', 'on') }}"
        availability: "{{ is_state('input_boolean.door_sensor_lost', 'off') }}"

automation workbench:
  - alias: A walker passes the sensor
    mode: parallel
    triggers:
      - trigger: state
        entity_id: [input_boolean.motion_below, input_boolean.motion_above]
        to: "on"
        for: 2
    actions:
      - action: input_boolean.turn_off
        target: {entity_id: "{{ trigger.entity_id }}"}
