blueprint:
  name: Hold to dim
  description: >-
    One push button works a light. A short press toggles it. Holding dims it up if it is off or
    under half, and down otherwise. Hold again within a few seconds to go the other way.
    If the button is an input of the light's own chip, choose it as the light's `button` instead,
    which needs no automation.
  domain: automation
  input:
    button:
      name: Button
      description: >-
        The event entity of a chip's button or of a remote, or a sensor that is on while the button
        is pressed. An event entity's double press is left for your other automations.
      selector:
        entity:
          filter: {domain: [binary_sensor, input_boolean, event]}
    light:
      name: Light
      description: Or a light group.
      selector:
        entity:
          filter: {domain: light}
    seconds:
      name: Time from dimmest to brightest
      default: 4
      selector:
        number: {min: 1, max: 30, step: 0.5, unit_of_measurement: s}
    remote:
      name: A remote's event types
      description: These suit a chip's button and most remotes. The attributes of the event entity list its own.
      collapsed: true
      input:
        press_events:
          name: A short press
          default:
            [single_press, press_end, short_release, single, single_push, press, multi_press_1, KeyPressed]
          selector: &event_types
            select: {multiple: true, custom_value: true, options: []}
        hold_events:
          name: A hold begins
          default: [long_press_start, long_press, hold, long_push, hold_press, KeyHeldDown]
          selector: *event_types
        release_events:
          name: A hold ends
          default: [long_press_end, long_release, release, btn_up, KeyReleased]
          selector: *event_types
    bridge:
      name: For a bridge older than 0.4.0
      collapsed: true
      input:
        topic:
          name: Command topic
          description: Such as `ti_led/porch/shelf/ch0/set`. A newer bridge tells it by itself.
          default: ""
          selector:
            text:

# One run takes all the holds that follow each other, and so remembers the last direction.
mode: single
max_exceeded: silent
triggers:
  - trigger: state
    entity_id: !input button
    # An event entity that comes back has the time of its last event, which is no new one.
    not_from: unavailable
    not_to: [unavailable, unknown]
variables:
  button: !input button
  light: !input light
  seconds: !input seconds
  topic: !input topic
  press_events: !input press_events
  hold_events: !input hold_events
  release_events: !input release_events
  is_remote: "{{ button.startswith('event.') }}"
  # A remote that tells single presses also sends `press_end`, after a hold as well.
  presses: >-
    {% set has_single = 'single_press' in press_events
                        and 'single_press' in (state_attr(button, 'event_types') or []) %}
    {{ press_events | reject('eq', 'press_end' if has_single else none) | list }}
  topics: >-
    {{ [topic] if topic is string and topic
       else expand(light) | map(attribute='attributes.command_topic', default='') | select | list }}
  ours: >-
    {{ expand(light) | map(attribute='entity_id') | select('in', integration_entities('ti_led'))
       | list }}
  # The lights that a hold reaches.
  dimmed: >-
    {{ [light] if topic and expand(light) | map(attribute='entity_id') | list == [light]
       else ours + expand(light) | selectattr('attributes.command_topic', 'defined')
                   | map(attribute='entity_id') | list }}
  last: none
conditions:
  - "{{ trigger.from_state is not none }}"
  - >-
    {{ trigger.to_state.attributes.get('event_type') in presses + hold_events if is_remote
       else trigger.from_state.state == 'off' and trigger.to_state.state == 'on' }}
actions:
  - if: "{{ not topics and not dimmed }}"
    then:
      - condition: "{{ states(light) != 'unavailable' }}"
      - action: persistent_notification.create
        data:
          notification_id: "{{ this.entity_id }}"
          message: >-
            {{ this.attributes.friendly_name }}: {{ light }} is not a light of TI LED Drivers.
            If it is on a bridge, update the bridge.
      - stop: The light is not ours.
        error: true
  - repeat:
      sequence:
        - wait_template: "{{ is_remote or not is_state(button, 'on') }}"
          timeout: 0.4
        - variables:
            # The state of an event entity is the time of its last event.
            handled: "{{ states(button) }}"
            held: >-
              {% set source = trigger.to_state if repeat.first else states[button] %}
              {{ source.attributes.event_type in hold_events if is_remote else not wait.completed }}
        - if: "{{ not held }}"
          then:
            - action: light.toggle
              target:
                entity_id: !input light
            - variables:
                last: none
          else:
            # This only picks the direction. The light itself starts from what it shows.
            - variables:
                level: "{{ state_attr(light, 'brightness') or 0 }}"
                last: >-
                  {% if level <= 1 or level == 255 or last == 'none' -%}
                    {{ 'up' if level < 128 else 'down' }}
                  {%- else -%}
                    {{ 'up' if last == 'down' else 'down' }}
                  {%- endif %}
                lit: "{{ dimmed | select('is_state', 'on') | list }}"
            # Adaptive Lighting leaves a lit light alone only after a `light.turn_on` with a
            # brightness. So that action starts the fade, which the dimming then takes over.
            - if: "{{ lit | count > 0 }}"
              then:
                - action: light.turn_on
                  target:
                    entity_id: "{{ lit }}"
                  data:
                    brightness: "{{ 255 if last == 'up' else 1 }}"
                    transition: !input seconds
            - repeat:
                for_each: ["{{ last }}", stop]
                sequence:
                  - variables:
                      sign: "{{ {'up': 1, 'down': -1, 'stop': 0}[repeat.item] }}"
                  - repeat:
                      for_each: "{{ topics }}"
                      sequence:
                        - action: mqtt.publish
                          data:
                            topic: "{{ repeat.item }}"
                            payload: "{{ {'brightness_move': sign * 254 / seconds} | to_json }}"
                  - if: "{{ ours | count > 0 and not topic }}"
                    then:
                      - action: ti_led.dim
                        target:
                          entity_id: !input light
                        data:
                          direction: "{{ repeat.item }}"
                          seconds: !input seconds
                  - if: "{{ repeat.first and not is_remote }}"
                    then:
                      - wait_template: "{{ not is_state(button, 'on') }}"
                  # Some remotes report no release, and any may lose one.
                  - if: "{{ repeat.first and is_remote }}"
                    then:
                      - wait_template: >-
                          {{ state_attr(button, 'event_type') in release_events + press_events
                             or not has_value(button) }}
                        timeout: "{{ seconds + 2 }}"
                      - variables:
                          handled: "{{ states(button) }}"
        # A press ends the run, so that a hold gets a context of its own. Adaptive Lighting takes
        # every action in the context that turned a light on for one of its own.
        # A button that went away during a hold comes back with that hold as its last event.
        - wait_template: >-
            {{ has_value(button) and handled not in [states(button), 'unavailable', 'unknown']
               and state_attr(button, 'event_type') in presses + hold_events if is_remote
               else is_state(button, 'on') }}
          timeout: "{{ 5 if held else 0 }}"
      until: "{{ not wait.completed }}"
