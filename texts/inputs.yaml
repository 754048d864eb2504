# Inputs, what they do to lights, and where a device is.

settings:
  inputs:
    label: Inputs
    description: Motion sensors, buttons and contacts, by ID. See [An input](#an-input).
    reference: On the LP3943 family, a list of channels such as `[14]` is short for binary inputs with IDs such as `pin14`.
    range: Up to 64
  location:
    label: Location
    description: Latitude and longitude, for sunrise and sunset. No form has it, since a local or adopted chip gets Home Assistant's.
    reference: The file's wins over that. It is rounded to 0.1 degree.
    default: Home Assistant's, or none
    range: As in `[52.5, 13.4]`
  time_zone:
    label: Time zone
    description: The zone of a day's times. No form has it, since a local or adopted chip gets Home Assistant's.
    reference: The file's wins over that.
    default: Home Assistant's, or the machine's
    range: As in `Europe/Berlin`
  on_effect:
    label: Effect when turned on
    description: The light comes on from off with this effect, such as a day, unless the command gives a brightness, colour, effect or timer.
    range: A built-in effect, or a named one's ID or name
  button:
    label: Buttons
    description: A press toggles the light. A hold dims it, up and down in turn.
    range: One or more IDs of `button` inputs
  motion.inputs:
    label: Motion sensors
    description: Each of these turns the light on for a while. Afterwards it shows what it did before.
    reference: "`motion: hall` is short for `motion: {inputs: hall}`."
    range: One or more IDs of inputs
  motion.start:
    label: Sensor at the first pixel
    description: It lights the strip for a while. With a Sweep above 0, the light runs from that end.
    range: An input's ID
  motion.end:
    label: Sensor at the last pixel
    description: It lights the strip for a while. With a Sweep above 0, the light runs from that end.
    range: An input's ID
  motion.hold:
    label: Stay on for
    description: Counted from the end of the last motion, such as 30 or 2min.
  motion.brightness:
    label: Brightness for motion
    description: A light that is already brighter is not dimmed.
    default: 100%
    range: 1 to 255, or up to 100%
  motion.only_if:
    label: Only if
    description: Motion counts only from sunset to sunrise, or only while an input is on, such as a light sensor. Leave empty for always.
    reference: Once the light is lit, motion keeps it lit.
    default: always
    range: "`night`, or the ID of a `binary` or `motion` input"

input_settings:
  name:
    label: Name
    description: What to call it, such as Bottom of the stairs.
    default: from the ID
  type:
    label: Type
    description: A button becomes an event entity, and the others become binary sensors.
    options:
      motion: Motion sensor
      button: Button
      binary: Contact or other sensor
  gpio:
    label: GPIO
    description: Its GPIO number, such as 24, and not its position on the header. A GPIO takes 3.3 V at most, and a sensor that gives 5 V or more destroys it.
  channel:
    label: Channel
    description: In place of a GPIO. The channel stops being a light, and needs a pull-up resistor.
    reference: Only the LP3943, LP3944 and PCA9532 have it.
    range: 0 to 15, or to 7 on the LP3944
  inverted:
    label: Inverted
    description: A sensor is on while its wire is high, and a button is pressed while its wire is low. Turn this on for the opposite.
    reference: Without it, a sensor on a channel that the device lists under `inverted` is inverted.
    default: '`false`'
  pull:
    label: Pull resistor
    description: Only for a GPIO. If this is empty, the wire is pulled towards off, so that a loose one stays quiet.
    default: '`up` if it is on while low, or else `down`'
    options:
      up: Up
      down: Down
      none: None
  debounce:
    label: Debounce
    description: A change counts once it has lasted this long, such as 30ms. Raise it if a long wire picks up noise.

step_settings:
  at:
    label: Time
    description: It makes the sequence a day, which fades from each step to the next by the clock.
    reference: Then every step needs it, and `transition`, `hold` and `repeat` do not apply.
    range: '`"08:00"`, `"08:00:30"`, `sunrise` or `sunset`, with an offset of up to 12 h as in `sunset-1h`'

errors:
  taken_by_input: '{pin} is already used by the input {other}. Pick another.'
  taken_by_setting: '{pin} is already used for "{other}". Pick another.'
  no_such_input: '{label}: the chip has no such input any more. Take it out, or pick another.'
  wrong_input_type: '{label}: this input is of another type. Take it out, or pick another.'
  no_such_effect: '{label}: this light cannot show that effect. Clear the field, or pick another.'
  sensor_used_twice: '{label}: this input is already one of this light''s sensors. Pick another.'
  needs_sensor: The time, the brightness and the condition for motion need a sensor. Pick one, or put them back as they were.
  motion_id_taken: "Motion cannot be used here: {detail}."

home_assistant:
  config:
    error:
      input_in_use: The input {input} is on {what}, which {other} already uses. Move it first, under Configure > Inputs.
  options:
    step:
      init:
        menu_options:
          inputs: Inputs
      inputs:
        title: Inputs
        description: |-
          {inputs}

          These are saved. To let one work a light, open **Motion and buttons** in that light's or strip's form.
        menu_options:
          add_input: Add an input
          pick_input: Change an input
          remove_input: Remove an input
          done: Done
      input:
        title: Input
        description: A motion sensor, button or contact that is wired to the Pi or to the chip.
        layout: input
        sections:
          advanced:
            name: Advanced
      pick_input:
        title: Change an input
        data:
          input: Input
        data_description:
          input: Lights that use it go on doing so, also under a new name.
      remove_input:
        title: Remove an input
        data:
          input: Input
        data_description:
          input: Its entity is removed too.
        submit: Remove
    error:
      debounce_in_seconds: 'This debounce is {number} seconds, so any shorter press or change would be ignored. For milliseconds, write {number}ms. Submit again to keep it.'
      gpio_or_channel: Give either a GPIO or a channel.
      pull_needs_gpio: Pull resistor is only for a GPIO. Clear it, and fit a resistor to the channel.
      in_use: '{what} is already used by {other}. Pick another.'
      pin_in_use: 'A pin is probably in use twice: {pins}. Pick another, unless your overlays in config.txt put that signal elsewhere. Submit again to keep it.'
    abort:
      inputs_in_file: |-
        Inputs are wiring, so this chip's are set in its bridge's configuration file. Add them there under the chip's `inputs:`, and run `sudo systemctl reload ti-led` on its Pi.

        They then appear here, under **Motion and buttons** in the form of each light and strip.
  exceptions:
    at_night:
      message: At night
    input_named:
      message: The input {name}
    option_missing:
      message: '{name} (missing)'
    option_unfit:
      message: '{name} (does not fit)'
    option_deleted:
      message: A deleted effect
    reference_no_input:
      message: '{light} has to do without the input {name} ({label}).'
    reference_wrong_type:
      message: '{light} cannot use the input {name}, which has another type ({label}).'
    reference_no_effect:
      message: '{light} cannot come on with the effect {name}.'
    reference_deleted_effect:
      message: '{light} cannot come on with its effect, which was deleted.'
