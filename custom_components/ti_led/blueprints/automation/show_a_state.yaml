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
                    - {value: blink_fast, label: Blink fast}
                    - {value: blink_slow, label: Blink slowly}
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
  # For a run that another integration's error has ended.
  - trigger: template
    value_template: "{{ this and is_state_attr(this.entity_id, 'current', 0) }}"
    for: 10
conditions:
  - "{{ this.attributes.current == 0 }}"
variables:
  light: !input light
  given: !input rows
  # Words that mean the same. YAML turns a bare `on` or `yes` into true.
  synonyms:
    {"true": "on", "yes": "on", open: "on", "1": "on",
     "false": "off", "no": "off", closed: "off", "0": "off"}
  signs: {"": "==", "=": "==", "≠": "!=", "≥": ">=", "≤": "<="}
  rows: >-
    {% set found = namespace(rows=[]) %}
    {% for row in ([given] if given is mapping else given or []) if row is mapping %}
      {% set state = row.get('state', 'on') | string | trim | lower | replace('_', ' ') %}
      {% set sign, number = (state | regex_findall('(?s)^([<>!=]=|[<>=≠≥≤]|) *(.*?) *%?$'))[0] %}
      {# A comma is a decimal one, unless it may mark thousands. #}
      {% set number = number | regex_replace(',(?![0-9]{3}$)', '.') %}
      {% set effect = (row.get('effect') or 'off') | string | trim | lower %}
      {% set timing = effect | regex_findall('^blink ([0-9]+(?:[.][0-9]+)?)s ([0-9]+(?:[.][0-9]+)?)%$') %}
      {% set color = row.get('color') or [0] %}
      {% set found.rows = found.rows + [{
           'entity': row.get('entity', '') | string | trim | lower,
           'state': synonyms.get(state, state),
           'test': signs.get(sign, sign),
           'is_unreadable': sign != '' and not number | is_number,
           'number': number | float if number | is_number else none,
           'brightness': (row.get('brightness') | float(100) | clamp(0, 100) * 255 / 100) | round | int,
           'color': {'color_name': color} if color is string
                    else {'rgb_color': color if color | max > 0 else [255, 255, 255]},
           'effect': 'off' if effect == 'none' else effect,
           'is_timed': timing != [] and 0.02 <= timing[0][0] | float <= 3600
                       and 1 <= timing[0][1] | float <= 99}] %}
    {% endfor %}
    {{ found.rows }}
  watched: "{{ (rows | map(attribute='entity') | list + [light]) | unique | list }}"
  # What a notification would take for Markdown.
  markup: '([\\`*<~]|(?<=\])[(:]|&(?=#?\w+;)|(?<![^\W_])_)'
  # How long the light may show something else. A bridge's answer needs a moment.
  grace: 10
  # After so many commands in a rush, one a second: a row may depend on the light itself.
  burst: 30
  # What one round leaves for the next.
  sent: {}
  busy_until: 0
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
                   expand(light)] | string] }}
            winner: >-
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
              {{ found.row if found.row and found.row.brightness else none }}
            # A group's state hides a dark member, so each member is set and checked by itself.
            # A command has all that its row leaves out, so that nothing stays of the last one.
            lights: >-
              {% set found = namespace(commands={}, wrong=[], lacking=[]) %}
              {% for member in expand(light) if member.state != 'unavailable' %}
                {% set has = member.attributes %}
                {% set effects = has.get('effect_list') or [] %}
                {% set names = dict(zip(effects | map('lower'), effects)) %}
                {% set steady = names.get('off', names.get('none')) %}
                {# Our lights take a timed blink too, though they do not list it. #}
                {% set timed = rows | selectattr('is_timed') | map(attribute='effect') | list
                               if 'blink' in names else [] %}
                {% set names = dict(names, off=steady, **dict(zip(timed, timed))) %}
                {% set command, is_shown = {}, member.state == 'off' %}
                {% if winner %}
                  {% set effect, shown = names.get(winner.effect, steady), has.get('effect') or steady %}
                  {% set command = dict(winner.color, brightness=winner.brightness,
                                        **({'effect': effect} if effect else {})) %}
                  {% set is_shown = member.state == 'on'
                       and ((has.get('brightness') or command.brightness) - command.brightness) | abs < 3
                       and (not effect or effect == shown or effect in timed and shown is match('blink'))
                       and ('rgb' not in has.get('supported_color_modes', []) or 'rgb_color' not in command
                            or (has.get('rgb_color') or []) | list == command.rgb_color) %}
                {% endif %}
                {% set found.commands = dict(found.commands, **{member.entity_id: command}) %}
                {% set found.wrong = found.wrong + ([] if is_shown else [member.entity_id]) %}
                {% for effect in rows | map(attribute='effect') | reject('in', names) %}
                  {% set found.lacking = found.lacking + [[member.entity_id, effect]] %}
                {% endfor %}
              {% endfor %}
              {{ dict(commands=found.commands, wrong=found.wrong, lacking=found.lacking) }}
            due: >-
              {{ (lights.commands.items() | reject('in', sent.items()) | map('first') | list
                  + (lights.wrong if remaining <= 0 else [])) | unique | list }}
            sent: "{{ lights.commands }}"
            busy_until: >-
              {% set time = now().timestamp() %}
              {{ (busy_until | clamp(time, time + burst)) + (1 if due else 0) }}
            problem: >-
              {% set missing = watched | reject('has_value') | reject('is_state', ['unavailable', 'unknown']) | list %}
              {% set unreadable = rows | selectattr('is_unreadable') | map(attribute='state') | list %}
              {% if '' in missing %} a row has no entity.
              {% elif missing %} {{ missing | join(', ') }} does not exist. Choose it again.
              {% elif unreadable %}
                "{{ unreadable[0] }}" is no comparison. Type a sign and a plain number, as in > 1000 or != 0.5.
              {% elif lights.lacking %} {% set member, effect = lights.lacking[0] %}
                {{ member }} has no effect called {{ effect }}, so it shines steadily instead.
                {{- ' A timed blink takes 0.02s to 3600s, and 1% to 99%.' if effect is match('blink [0-9.]') }}
              {% endif %}
        - repeat:
            for_each: "{{ due }}"
            sequence:
              - action: "light.turn_{{ 'on' if winner else 'off' }}"
                # A chip that does not answer must not end the run.
                continue_on_error: true
                target:
                  entity_id: "{{ repeat.item }}"
                data: "{{ dict(lights.commands[repeat.item], transition=0) }}"
        - repeat:
            count: "{{ 1 if problem != told else 0 }}"
            sequence:
              - action: "persistent_notification.{{ 'create' if problem else 'dismiss' }}"
                data: >-
                  {% set message = (this.attributes.friendly_name ~ ': ' ~ problem) | regex_replace(markup, '\\\\\\1') %}
                  {{ dict({'message': message} if problem else {}, notification_id=this.entity_id) }}
              - variables:
                  told: "{{ problem }}"
        - delay: "{{ 1 if due and busy_until > now().timestamp() + burst else 0 }}"
        - alias: Wait for a change of the rows' entities or of the light
          wait_template: >-
            {{ [[watched | map('states') | list, watched | select('is_state', 'unknown') | list,
                 expand(light)] | string] != seen }}
          timeout: >-
            {{ 0 if trigger.id is undefined else grace if due else remaining if lights.wrong else 86400 }}
        - variables:
            remaining: "{{ wait.remaining if due or lights.wrong else grace }}"
