blueprint:
  name: Show a state
  description: >-
    Makes a light show the state of a door, an alarm or anything else. The first row that holds
    wins, and with none the light is off. If anything else changes the light, it is put right after
    10 seconds, so make only one automation for each light.
  domain: automation
  input:
    light:
      name: Light
      description: Such as one LED of a status panel.
      selector:
        entity:
          filter: {domain: light}
    rows:
      name: Rows
      description: >-
        Drag the most important to the top. Type a state as Home Assistant shows it, in any letter
        case, or compare a number, as in `> 90`. A row for `unavailable` also holds while its entity
        is unknown or does not exist. A row without a colour is white.
      default: []
      selector:
        object:
          multiple: true
          # Without a `label_field`, the list shows all that a row has.
          fields:
            entity:
              label: Entity
              required: true
              selector:
                entity:
            state:
              label: State, such as on, open, > 90 or unavailable
              required: true
              default: "on"
              selector:
                text:
            brightness:
              label: Brightness (0 is off)
              default: 100
              selector:
                number: {min: 0, max: 100, unit_of_measurement: "%"}
            color:
              label: Colour (optional)
              selector:
                color_rgb:
            effect:
              label: Effect (optional)
              selector:
                select:
                  mode: dropdown
                  custom_value: true
                  options:
                    - {value: blink, label: Blink}
                    - {value: blink_fast, label: Fast blink}
                    - {value: blink_slow, label: Slow blink}
                    - {value: breathe, label: Breathe}
                    - {value: heartbeat, label: Heartbeat}

# A state trigger cannot take its entities from the rows. So one run goes on for as long as the
# automation is on, and waits for those entities alone. Run by hand, it sets the light once.
mode: parallel
triggers:
  - trigger: homeassistant
    event: start
  - trigger: event
    event_type: automation_reloaded
  # For an automation that is turned on again. One with a new entity ID has no `this` here, so the
  # clock has to start it.
  - trigger: template
    value_template: "{{ is_state(this.entity_id, 'on') if this else now().minute is odd }}"
conditions:
  - "{{ this.attributes.current == 0 }}"
variables:
  light: !input light
  given: !input rows
  # Words that mean the same. YAML turns a bare `on` or `yes` into true.
  synonyms:
    {"true": "on", "yes": "on", open: "on", "1": "on",
     "false": "off", "no": "off", closed: "off", "0": "off"}
  rows: >-
    {% set found = namespace(rows=[]) %}
    {% for row in ([given] if given is mapping else given or []) if row is mapping %}
      {% set state = row.get('state', 'on') | string | trim | lower | replace('_', ' ') %}
      {% set sign, number = (state | regex_findall('(?s)^([<>]=?|) *(.*)'))[0] %}
      {% set color = row.get('color') or [0] %}
      {% set found.rows = found.rows + [{
           'entity': row.get('entity', '') | string | trim | lower,
           'state': synonyms.get(state, state),
           'test': sign or '==',
           'number': number | float if number | is_number else none,
           'brightness': (row.get('brightness') | float(100) | clamp(0, 100) * 255 / 100) | round | int,
           'color': {'color_name': color} if color is string
                    else {'rgb_color': color if color | max > 0 else [255, 255, 255]},
           'effect': (row.get('effect') or 'off') | string | trim | lower}] %}
    {% endfor %}
    {{ found.rows }}
  watched: "{{ (rows | map(attribute='entity') | list + [light]) | unique | list }}"
  # Our lights take such a name too, though they do not list it.
  timed_blink: blink [0-9.]+s [0-9.]+%$
  # How long the light may show something else. A bridge's answer needs a moment.
  grace: 10
  # What one round leaves for the next.
  sent:
  told:
  remaining: 0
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
            # As text in a list, which Home Assistant hands on unchanged.
            seen: >-
              {{ [[watched | map('states') | list, watched | select('is_state', 'unknown') | list,
                   state_attr(light, 'brightness'), state_attr(light, 'rgb_color'),
                   state_attr(light, 'effect'), state_attr(light, 'effect_list')] | string] }}
            # The row that wins, with all that it leaves out, so that nothing stays of the last one.
            command: >-
              {% set found = namespace(row=none) %}
              {% for row in rows %}
                {% set state = states(row.entity) | lower | replace('_', ' ') %}
                {% if not has_value(row.entity) %}
                  {% set holds = row.state == 'unavailable' or is_state(row.entity, row.state) %}
                {% elif row.number is not none and state | is_number %}
                  {% set holds = [state | float] | select(row.test, row.number) | list %}
                {% else %}
                  {% set shown = state_translated(row.entity) | lower %}
                  {% set holds = row.state in [synonyms.get(state, state), synonyms.get(shown, shown)] %}
                {% endif %}
                {% if holds %} {% set found.row = row %} {% break %} {% endif %}
              {% endfor %}
              {% set row = found.row %}
              {% if not has_value(light) %} {{ none }}
              {% elif not row or not row.brightness %} {{ {} }}
              {% else %}
                {% set effects = state_attr(light, 'effect_list') or [] %}
                {% set names = dict(zip(effects | map('lower'), effects)) %}
                {% set effect = row.effect if row.effect is match(timed_blink)
                                else names.get(row.effect, names.get('off')) %}
                {{ dict(row.color, brightness=row.brightness, **({'effect': effect} if effect else {})) }}
              {% endif %}
            is_shown: >-
              {% if not command %} {{ command is none or is_state(light, 'off') }}
              {% else %}
                {% set has = states[light].attributes %}
                {% set effect = has.get('effect') or 'off' %}
                {{ is_state(light, 'on')
                   and ((has.get('brightness') or command.brightness) - command.brightness) | abs < 3
                   and (command.get('effect', effect) == effect
                        or command.effect.startswith('blink ') and effect.startswith('blink'))
                   and ('rgb' not in has.get('supported_color_modes', []) or 'rgb_color' not in command
                        or (has.get('rgb_color') or []) | list == command.rgb_color) }}
              {% endif %}
            is_due: "{{ command is not none and (command != sent or not is_shown and remaining <= 0) }}"
            sent: "{{ command }}"
            problem: >-
              {% set missing = watched | reject('has_value') | reject('is_state', ['unavailable', 'unknown']) | list %}
              {% set effects = (state_attr(light, 'effect_list') or []) | map('lower') | list + ['off', 'none'] %}
              {% set lacking = rows | map(attribute='effect') | reject('in', effects)
                               | reject('match', timed_blink) | unique | list %}
              {% if '' in missing %} a row has no entity.
              {% elif missing %} {{ missing | join(', ') }} does not exist. Choose it again.
              {% elif lacking and has_value(light) %}
                {{ light }} has no effect called {{ lacking | join(' or ') }}, so it shines steadily instead.
              {% endif %}
        - repeat:
            count: "{{ 1 if is_due else 0 }}"
            sequence:
              - action: "light.turn_{{ 'on' if command else 'off' }}"
                # A chip that does not answer must not end the run.
                continue_on_error: true
                target:
                  entity_id: !input light
                data: "{{ dict(command, transition=0) }}"
        - repeat:
            count: "{{ 1 if problem != told else 0 }}"
            sequence:
              - action: "persistent_notification.{{ 'create' if problem else 'dismiss' }}"
                data: >-
                  {{ dict({'message': this.attributes.friendly_name ~ ': ' ~ problem} if problem else {},
                          notification_id=this.entity_id) }}
              - variables:
                  told: "{{ problem }}"
        - alias: Wait for a change of the rows' entities or of the light
          wait_template: >-
            {{ [[watched | map('states') | list, watched | select('is_state', 'unknown') | list,
                 state_attr(light, 'brightness'), state_attr(light, 'rgb_color'),
                 state_attr(light, 'effect'), state_attr(light, 'effect_list')] | string] != seen }}
          timeout: >-
            {{ 0 if trigger.id is undefined else grace if is_due else 86400 if is_shown else remaining }}
        - variables:
            remaining: "{{ grace if is_shown and not is_due else wait.remaining }}"
