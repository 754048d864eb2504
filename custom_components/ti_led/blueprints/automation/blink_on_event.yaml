blueprint:
  name: Blink on an event
  description: Blinks lights a few times when something happens. Then they are as they were.
  domain: automation
  input:
    event:
      name: When
      description: Such as the doorbell being pressed.
      selector:
        trigger:
    lights:
      name: Lights
      description: Lights of TI LED Drivers, or light groups that have some.
      selector:
        target:
          entity:
            - {integration: ti_led, domain: light}
            - {integration: mqtt, domain: light}
            - {integration: group, domain: light}
    brightness:
      name: Brightness
      description: At 0 each light blinks at the brightness that it last had.
      default: 100
      selector:
        number: {min: 0, max: 100, unit_of_measurement: "%"}
    color:
      name: Colour
      description: With black each light blinks in its own colour.
      default: [0, 0, 0]
      selector:
        color_rgb:
    count:
      name: Blinks
      default: 3
      selector:
        number: {min: 1, max: 100}
    period:
      name: Length of one blink
      default: 0.5
      selector:
        number: {min: 0.05, max: 10, step: 0.05, unit_of_measurement: s}

mode: restart
triggers: !input event
variables:
  count: !input count
  period: !input period
  brightness: !input brightness
  color: !input color
  lights: !input lights
  level: "{{ {'brightness_pct': brightness} if brightness else {} }}"
  look: "{{ dict(level, rgb_color=color) if color and color | max > 0 else level }}"
  named: "{{ expand(lights.entity_id | default([])) | map(attribute='entity_id') | list }}"
  # As in Home Assistant's own actions, a device, an area or a floor leaves indicators out.
  members: >-
    {% set found = namespace(ids=named) %}
    {% for key, entities_of in [('device_id', device_entities), ('area_id', area_entities),
                                ('floor_id', floor_entities), ('label_id', label_entities)] %}
      {% for id in [lights[key] | default([])] | flatten %}
        {% set indicators = [] if key == 'label_id'
             else entities_of(id) | select('is_state_attr', 'indicator', true) | list %}
        {% set found.ids = found.ids + entities_of(id) | reject('in', indicators) | list %}
      {% endfor %}
    {% endfor %}
    {{ expand(found.ids | select('match', 'light[.]') | list) | map(attribute='entity_id') | list }}
  # A bridge's lights that are not adopted.
  published: >-
    {{ expand(members) | selectattr('attributes.command_topic', 'defined')
       | map(attribute='entity_id') | list }}
  ours: "{{ members | select('in', integration_entities('ti_led')) | list }}"
actions:
  - repeat:
      for_each: "{{ published }}"
      sequence:
        - action: mqtt.publish
          # While the broker is away, the other lights still blink.
          continue_on_error: true
          data:
            topic: "{{ state_attr(repeat.item, 'command_topic') }}"
            payload: >-
              {{ dict(look if 'rgb' in state_attr(repeat.item, 'supported_color_modes') else level,
                      blink={'count': count, 'period': period}) | to_json }}
  - condition: "{{ ours | count > 0 or not published }}"
  - action: ti_led.blink
    target: "{{ dict(lights, entity_id=intersect(named, ours)) if published else lights }}"
    data: "{{ dict(look, count=count, period=period) }}"
