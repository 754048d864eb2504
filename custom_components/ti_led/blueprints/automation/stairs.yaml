blueprint:
  name: Stairs
  description: >-
    Lights a strip step by step from the end where someone appears, or from both ends for two
    people. Once neither sensor has seen motion for a while, the strip sweeps back to what it
    showed: nothing, a night glow or a picture. It keeps that time itself, so a restart cannot
    leave it on. Sensors that are inputs of the strip's own chip need no automation: choose them
    under the strip's `motion`, or in the card's Stairs tab.
  domain: automation
  input:
    strip:
      name: Strip
      description: Or a light group of strips.
      selector:
        entity:
          filter: {domain: light}
    start_sensor:
      name: Motion sensor at the first step
      description: At the end where the strip's first pixel is.
      selector:
        entity:
          filter: {domain: [binary_sensor, input_boolean]}
    end_sensor:
      name: Motion sensor at the last step
      selector:
        entity:
          filter: {domain: [binary_sensor, input_boolean]}
    hold:
      name: Stay on for
      description: Counted from the end of the last motion.
      default: 30
      selector:
        number: {min: 2, max: 3600, unit_of_measurement: s, mode: box}
    brightness:
      name: Brightness
      description: >-
        How bright the steps are for a walker. A strip that is already brighter is not dimmed.
        0 keeps the brightness that the strip last had.
      default: 100
      selector:
        number: {min: 0, max: 100, unit_of_measurement: "%"}
    more:
      name: More
      collapsed: true
      input:
        transition:
          name: Fade of each step
          description: Leave it empty for the strip's own transition.
          # With a default of null, the editor would fail to draw the box.
          default: ""
          selector:
            number: {min: 0, max: 10, step: 0.1, unit_of_measurement: s, mode: box}
        only_if:
          name: Only if
          description: Such as after sunset. Once this automation has lit the strip, motion keeps it on anyway.
          default: []
          selector:
            condition:
    bridge:
      name: For a bridge older than 0.4.0
      collapsed: true
      input:
        topic:
          name: Command topic
          description: Such as `ti_led/porch/hall/stairs/set`. A newer bridge tells it by itself.
          default: ""
          selector:
            text:

# Each walker has a run of their own, so that neither cuts the other's command short.
mode: parallel
max: 20
triggers:
  - trigger: state
    entity_id: !input start_sensor
    to: "on"
    id: start
  - trigger: state
    entity_id: !input end_sensor
    to: "on"
    id: end
variables:
  strip: !input strip
  topic: !input topic
  hold: !input hold
  brightness: !input brightness
  transition: !input transition
  topics: >-
    {{ [topic] if topic is string and topic
       else expand(strip) | map(attribute='attributes.command_topic', default='') | select | list }}
  is_ours: >-
    {{ expand(strip) | map(attribute='entity_id') | select('in', integration_entities('ti_led'))
       | list | count > 0 }}
conditions:
  - or:
      # A run lasts as long as its hold, so without one the strip was lit by something else.
      - "{{ is_state(strip, 'on') and this.attributes.current > 0 }}"
      - and: !input only_if
actions:
  - if: "{{ not topics and not is_ours }}"
    then:
      - condition: "{{ states(strip) != 'unavailable' }}"
      - action: persistent_notification.create
        data:
          notification_id: "{{ this.entity_id }}"
          message: >-
            {{ this.attributes.friendly_name }}: {{ strip }} is not a light of TI LED Drivers.
            If it is on a bridge, update the bridge.
      - stop: The light is not ours.
        error: true
  - repeat:
      while: []
      sequence:
        - variables:
            moving: "{{ is_state(trigger.entity_id, 'on') }}"
            fields: >-
              {{ dict([('sweep_from', trigger.id), ('after', 'restore')]
                      + ([('transition', transition)] if transition is number else [])
                      + ([('brightness', (brightness * 2.55) | round | int)]
                         if brightness and repeat.first else [])) }}
        - repeat:
            for_each: "{{ topics }}"
            sequence:
              - action: mqtt.publish
                data:
                  topic: "{{ repeat.item }}"
                  payload: "{{ dict(fields, on_time=hold) | to_json }}"
        - if: "{{ is_ours and not topic }}"
          then:
            - action: ti_led.turn_on_for
              target:
                entity_id: !input strip
              data: "{{ dict(fields, duration=hold) }}"
        - if: "{{ not moving }}"
          then:
            - wait_for_trigger:
                - trigger: state
                  entity_id: [!input start_sensor, !input end_sensor]
                  to: "on"
                - trigger: state
                  entity_id: !input strip
                  to: "off"
              timeout: "{{ hold }}"
            - stop: The hold is over, or the next walker's run has it.
        # A bridge's strip is still off for a moment after the first command.
        - wait_template: >-
            {{ not is_state(trigger.entity_id, 'on')
               or (is_state(strip, 'off')
                   and states[strip].last_changed > trigger.to_state.last_changed) }}
          timeout: "{{ hold / 2 }}"
        - if: "{{ not is_state(strip, 'on') }}"
          then:
            - stop: Someone turned it off.
