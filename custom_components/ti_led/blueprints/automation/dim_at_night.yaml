blueprint:
  name: Dim at night
  description: >-
    Dims all the LEDs of a chip for the night, and leaves its lights' states alone. A chip that was
    away at dusk or dawn catches up when it is back. A level that you set by hand lasts until the
    next dusk or dawn.
  domain: automation
  input:
    masters:
      name: Masters
      description: Each chip's number called Master.
      selector:
        entity:
          multiple: true
          filter:
            - {integration: ti_led, domain: number}
            - {integration: mqtt, domain: number}
    night_level:
      name: Level at night
      default: 10
      selector: &level
        number: {min: 1, max: 100, unit_of_measurement: "%"}
    day_level:
      name: Level by day
      default: 100
      selector: *level
    night:
      name: Night is
      default: sun
      selector:
        select:
          options:
            - {value: sun, label: From sunset to sunrise}
            - {value: times, label: Between fixed times}
            - {value: entity, label: While an entity is on}
    other_nights:
      name: Fixed times or an entity
      description: These count only if you chose them under Night is.
      collapsed: true
      input:
        night_starts:
          name: Night starts at
          default: "22:00:00"
          selector:
            time:
        night_ends:
          name: Night ends at
          default: "07:00:00"
          selector:
            time:
        night_entity:
          name: Entity that is on at night
          default: []
          selector:
            entity:
              filter: {domain: [binary_sensor, input_boolean, schedule, switch]}

mode: restart
triggers:
  - trigger: state
    entity_id: sun.sun
    to:
    id: sun
  - trigger: time
    at: [!input night_starts, !input night_ends]
    id: times
  - trigger: state
    entity_id: !input night_entity
    to:
    id: entity
  - trigger: state
    entity_id: !input masters
    from: [unavailable, unknown]
    id: back
  - trigger: homeassistant
    event: start
    id: start
  - trigger: event
    event_type: automation_reloaded
    id: saved
  # For an automation that is turned on again.
  - trigger: template
    value_template: "{{ this and is_state(this.entity_id, 'on') }}"
    id: saved
variables:
  given: !input masters
  masters: "{{ [given] | flatten }}"
  night_level: !input night_level
  day_level: !input day_level
  night: !input night
  night_starts: !input night_starts
  night_ends: !input night_ends
  night_entity: !input night_entity
  source: "{{ 'sun.sun' if night == 'sun' else night_entity or 'the entity that is on at night' }}"
  watched: "{{ masters + ([] if night == 'times' else [source]) }}"
  # What a notification would take for Markdown.
  markup: '([\\`*<~]|(?<=\])[(:]|&(?=#?\w+;)|(?<![^\W_])_)'
  # The seconds since the night last started, and since it last ended. An entity does not tell.
  ages: >-
    {% set times = [today_at(night_starts), today_at(night_ends)] if night == 'times'
                   else [state_attr(source, 'next_setting'), state_attr(source, 'next_rising')] %}
    {{ [(now().timestamp() - as_timestamp(times[0])) % 86400,
        (now().timestamp() - as_timestamp(times[1])) % 86400] if times[0] and times[1] else [] }}
  # The rest is what one round leaves for the next. First, whether it was night when last known.
  was_night: >-
    {{ {'on': true, 'below_horizon': true, 'off': false, 'above_horizon': false}.get(trigger.from_state.state)
       if trigger.from_state | default and trigger.id == night else none }}
  # The masters to set whatever their level. After a restart or an outage there may have been no
  # dusk or dawn, and then a level set by hand stays.
  overdue: >-
    {% set last = as_timestamp(this.attributes.last_triggered, 0) %}
    {{ masters if not (trigger.from_state is defined or trigger.id | default == 'start') or not last
                  or ages and now().timestamp() - last > ages | min + 600 else [] }}
  # Those to set only if they have the other level, or the 100 % of a chip that has forgotten its own.
  pending: "{{ masters }}"
conditions:
  # A run lasts while anything is away, and sees to all that comes and goes meanwhile.
  - >-
    {{ trigger.id == 'start' or trigger.id == night == 'times'
       or trigger.id == night and was_night is not none and has_value(source)
       or trigger.id in [night, 'back'] and this.attributes.current == 0
       or trigger.id == 'saved' and now() - as_datetime(this.last_changed) < timedelta(seconds=10) }}
actions:
  - repeat:
      sequence:
        - variables:
            away: "{{ watched | reject('has_value') | list }}"
            missing: "{{ away | reject('is_state', ['unavailable', 'unknown']) | list }}"
            is_night: >-
              {{ ages[0] < ages[1] if night == 'times' else was_night if source in away
                 else is_state(source, ['below_horizon', 'on']) }}
            overdue: "{{ overdue if was_night in [none, is_night] else masters }}"
            was_night: "{{ is_night }}"
            level: "{{ (night_level if is_night else day_level) | round | int }}"
            other_level: "{{ (day_level if is_night else night_level) | round | int }}"
            # A number's state may read 10 or 10.0.
            at_level: "{{ ['%d' % level, '%.1f' % level] }}"
            at_other_level: "{{ ['%d' % other_level, '%.1f' % other_level, '100', '100.0'] }}"
            due: >-
              {{ [] if is_night is none
                 else union(overdue, pending | select('is_state', at_other_level) | list)
                      | reject('in', away) | reject('is_state', at_level) | list }}
        - action: "persistent_notification.{{ 'create' if missing else 'dismiss' }}"
          data: >-
            {% set message = this.attributes.friendly_name ~ ': ' ~ (
                 source ~ ' does not exist, so nothing tells when it is night.' if source in missing
                 else missing | join(', ') ~ ' does not exist. Choose it again.') %}
            {{ dict({'message': message | regex_replace(markup, '\\\\\\1')} if missing else {},
                    notification_id=this.entity_id) }}
        - action: number.set_value
          continue_on_error: true
          target:
            entity_id: "{{ due }}"
          data:
            value: "{{ level }}"
        - alias: Wait for the masters to obey, or for something to come or go
          wait_template: >-
            {{ watched | reject('has_value') | list != away
               or (due != [] or not away) and not due | reject('is_state', at_level) | list }}
          # A command is lost if the broker is back before the bridge.
          timeout: "{{ 10 if due else 86400 }}"
        - variables:
            unset: "{{ watched if is_night is none else away + due | reject('is_state', at_level) | list }}"
            overdue: "{{ intersect(overdue, unset) }}"
            pending: "{{ union(unset, watched | reject('has_value') | list) }}"
      until: "{{ not pending }}"
