blueprint:
  name: Day curve
  description: >-
    Takes lights through set points of the day, joined by slow fades. After a restart they are at
    once where the curve is. A change by hand lasts until the next quarter of an hour or set point,
    and then fades back. For a tank or an aviary, give the chip a day as a named effect instead,
    which a bridge keeps up while Home Assistant is down.
  domain: automation
  input:
    lights:
      name: Lights
      description: Lights or light groups. Make one automation for each different curve.
      selector:
        entity:
          multiple: true
          filter: {domain: light}
    points:
      name: Set points
      description: >-
        Each is at sunrise, at sunset or at a time. One that has both follows the sun, and its time
        serves on a day when the sun does not rise or set. They may be in any order, and count to
        the minute. The last of the day fades to the first.
      default:
        - {time: "08:00:00", brightness: 0}
        - {time: "10:00:00", brightness: 100}
        - {time: "18:00:00", brightness: 100}
        - {time: "21:00:00", brightness: 0}
      selector:
        object:
          multiple: true
          # Without a `label_field`, the list shows all that a point has.
          fields:
            sun:
              label: At sunrise or sunset
              selector:
                select:
                  # Radio buttons could not be cleared.
                  mode: dropdown
                  options:
                    - {value: sunrise, label: Sunrise}
                    - {value: sunset, label: Sunset}
            time:
              label: Or at a time
              selector:
                time:
            offset:
              label: Minutes later (negative for earlier)
              selector:
                number: {min: -720, max: 720, unit_of_measurement: min, mode: box}
            brightness:
              label: Brightness
              required: true
              selector:
                number: {min: 0, max: 100, unit_of_measurement: "%"}
            kelvin:
              label: Colour temperature (optional)
              selector:
                number: {min: 1000, max: 40000, step: 100, unit_of_measurement: K, mode: box}
    scale:
      name: Scale (optional)
      description: >-
        A number from 0 to 100 % that scales every point's brightness, such as one that you raise
        day by day for new corals. The Moon integration's phase also works. While it has no value,
        the last one holds.
      default: []
      selector:
        entity:
          filter: {domain: [input_number, number, counter, sensor]}

# One run goes on for as long as the automation is on. Only so can it remember the last scale, and
# notice that the clock was set. Run by hand, it puts the lights on the curve once.
mode: parallel
triggers:
  - trigger: homeassistant
    event: start
  - trigger: event
    event_type: automation_reloaded
  # For an automation that was turned on again.
  - trigger: time_pattern
    minutes: "*"
    id: tick
conditions:
  - "{{ this.attributes.current == 0 }}"
  - alias: Home Assistant has not just ended the run, in order to stop
    condition: template
    value_template: >-
      {{ trigger.id != 'tick' or now() - as_datetime(this.last_updated) > timedelta(seconds=30) }}
variables:
  chosen: !input lights
  points: !input points
  scale: !input scale
  # What one round leaves for the next. All times are seconds since midnight.
  factor:
  lights: []
  expected: 0
  end:
  was_dark: true
  told: ""
actions:
  - repeat:
      # A `while` would be stopped after 10,000 rounds. Within, a count of 0 or 1 stands for `if`,
      # because the run's trace keeps every condition that was ever checked, and would fill the memory.
      count: "{{ 10 ** 9 if trigger.id is defined else 1 }}"
      sequence:
        - repeat:
            count: "{{ 1 if trigger.id is defined and is_state(this.entity_id, 'off') else 0 }}"
            sequence:
              - stop: The automation was turned off, and told to let its actions finish.
        - variables:
            start: "{{ (now() - today_at()).total_seconds() | int }}"
            is_due: "{{ end is none or (start - end) % 86400 < 43200 }}"
            clock_was_set: "{{ 30 < (start - expected) % 86400 < 86400 - 30 }}"
            scale_states: "{{ expand(scale or []) | map(attribute='state') | list }}"
            last_factor: "{{ factor }}"
            # The phases have the share of the moon's disc that is lit.
            factor: >-
              {% set phases = {'new_moon': 0, 'waxing_crescent': 15, 'first_quarter': 50,
                               'waxing_gibbous': 85, 'full_moon': 100, 'waning_gibbous': 85,
                               'last_quarter': 50, 'waning_crescent': 15} %}
              {% set value = scale_states | first | default if scale else 100 %}
              {% set percent = phases.get(value, value) %}
              {{ percent | float | clamp(0, 100) / 100 if percent | is_number else factor }}
            on_curve: "{{ [] if clock_was_set or factor != last_factor else lights }}"
            lights: >-
              {{ expand(chosen) | selectattr('state', 'in', ['on', 'off'])
                 | map(attribute='entity_id') | list }}
            # Yesterday's and tomorrow's points carry the curve across midnight. The sun does not
            # count while it does not rise or set within about a day, as in a polar summer.
            curve: >-
              {% set found = namespace(points=[]) %}
              {% for point in points or [] %}
                {% set key = 'next_rising' if point.get('sun') == 'sunrise' else 'next_setting' %}
                {% set ahead = as_timestamp(state_attr('sun.sun', key), 0) - now().timestamp() | int %}
                {% if point.get('sun') and ahead | abs < 26 * 3600 %}
                  {% set at = start + ahead %}
                {% elif point.get('time') %}
                  {% set at = today_at(point.time).hour * 3600 + today_at(point.time).minute * 60 %}
                {% endif %}
                {% for day in (-86400, 0, 86400) if at is defined %}
                  {% set minute = (at / 60 + point.get('offset') | float(0)) | int % 1440 %}
                  {% set found.points = found.points + [dict(
                       {'kelvin': point.kelvin | float} if point.get('kelvin') | is_number else {},
                       at=day + minute * 60,
                       brightness=point.brightness | float * (1 if factor is none else factor))] %}
                {% endfor %}
              {% endfor %}
              {{ found.points | sort(attribute='at') }}
            # Home Assistant cuts a transition at 109 minutes, so the fades go a quarter of an hour
            # at a time.
            end: >-
              {{ (curve | map(attribute='at') | list + [start - start % 900 + 900])
                 | select('gt', start) | min }}
            problem: >-
              {% set known = states.light | map(attribute='entity_id') | list %}
              {% set missing = [chosen] | flatten | reject('in', known) | list %}
              {% set untimed = (points or []) | rejectattr('time') | list %}
              {% if missing %} {{ missing | join(', ') }} does not exist. Choose the lights again.
              {% elif untimed | rejectattr('sun') | list %}
                a set point has neither a time nor sunrise or sunset, and is left out.
              {% elif untimed and states.sun.sun is none %}
                set points at sunrise or sunset need the Sun integration.
              {% elif not curve %} it has no set point for today.
              {% elif factor is none %}
                {{ scale }} has no value. Until it has one, the lights are only dimmed.
              {% endif %}
        - repeat:
            count: "{{ 1 if problem != told else 0 }}"
            sequence:
              - action: "persistent_notification.{{ 'create' if problem else 'dismiss' }}"
                data: >-
                  {{ dict({'message': this.attributes.friendly_name ~ ': ' ~ problem} if problem else {},
                          notification_id=this.entity_id) }}
              - variables:
                  told: "{{ problem }}"
        - repeat:
            count: "{{ 1 if curve and (is_due or difference(lights, on_curve)) else 0 }}"
            sequence:
              - variables:
                  # The curve's values now, and at the end of this fade.
                  values: >-
                    {% set found = namespace(values=[]) %}
                    {% for at in (start, end) %}
                      {% set found.data = {} %}
                      {% for key, field, unit in (('brightness', 'brightness', 2.55),
                                                  ('kelvin', 'color_temp_kelvin', 1)) %}
                        {% set given = curve | selectattr(key, 'defined') | list %}
                        {% if given %}
                          {% set a = given | selectattr('at', 'le', start) | list | last %}
                          {% set b = given | selectattr('at', 'gt', start) | first %}
                          {% set value = a[key] + (b[key] - a[key]) * (at - a.at) / (b.at - a.at) %}
                          {% set found.data = dict(found.data, **{field: (value * unit) | round | int}) %}
                        {% endif %}
                      {% endfor %}
                      {% set found.values = found.values + [found.data] %}
                    {% endfor %}
                    {{ found.values }}
                  here: "{{ values[0] }}"
                  goal: "{{ values[1] }}"
                  dark: "{{ here.brightness == goal.brightness == 0 }}"
                  # No colour fades from off or to off, so a fade of colour runs from or to brightness 1.
                  lowest: >-
                    {{ 0 if dark or here.get('color_temp_kelvin') == goal.get('color_temp_kelvin') else 1 }}
                  # With no scale to go by, any higher brightness could be too much.
                  targets: >-
                    {{ lights if factor is not none or not goal.brightness
                       else expand(lights) | selectattr('state', 'eq', 'on')
                            | selectattr('attributes.brightness', 'is_number')
                            | selectattr('attributes.brightness', 'gt', goal.brightness)
                            | map(attribute='entity_id') | list }}
                  # Those that may be anywhere, and so go to the curve at once. The others fade on.
                  jumping: "{{ targets | reject('in', on_curve) | list if factor is not none else [] }}"
                  staying: "{{ targets | reject('in', jumping) | list if is_due else [] }}"
                  unlit: "{{ staying | select('is_state', 'off') | list }}"
                  # At dusk, those whose fade is all but over, which a new one would draw out. At dawn,
                  # those whose fade of colour starts from brightness 1.
                  switching: >-
                    {% if dark and not was_dark %}
                      {{ staying | select('is_state_attr', 'brightness', 1) | list
                         + expand(staying) | selectattr('attributes.target_brightness', 'in', [0, 1])
                           | map(attribute='entity_id') | list }}
                    {% else %} {{ unlit if lowest and goal.brightness else [] }}
                    {% endif %}
                  fading: >-
                    {{ jumping + (staying if goal.brightness
                                  else staying | reject('in', unlit + switching) | list) }}
                  was_dark: "{{ dark }}"
              - repeat:
                  for_each: >-
                    {{ [dict(here, entity_id=jumping, brightness=here.brightness or lowest, transition=0),
                        dict(here, entity_id=switching, brightness=lowest, transition=0),
                        dict(goal, entity_id=fading, brightness=goal.brightness or lowest,
                             transition=end - start)] | selectattr('entity_id') | list }}
                  sequence:
                    - action: light.turn_on
                      # A chip that does not answer must not end the run.
                      continue_on_error: true
                      data: "{{ repeat.item }}"
        - alias: Wait for the next minute, a new scale, or a light that leaves or comes back
          wait_template: >-
            {{ expand(scale or []) | map(attribute='state') | list != scale_states
               or expand(chosen) | selectattr('state', 'in', ['on', 'off'])
                  | map(attribute='entity_id') | sort != lights | sort }}
          timeout: "{{ 60 - start % 60 if trigger.id is defined else 0 }}"
        - variables:
            expected: "{{ start + 60 - start % 60 - wait.remaining }}"
            reloading: "{{ lights | select('is_state_attr', 'restored', true) | list }}"
        - alias: A light that is only being reloaded keeps a change by hand
          wait_template: >-
            {{ not difference(reloading, expand(chosen) | selectattr('state', 'in', ['on', 'off'])
                                         | map(attribute='entity_id') | list) }}
          timeout: 5
