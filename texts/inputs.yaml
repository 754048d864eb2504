# Inputs, what they do to lights, and where a device is.
settings:
  location:
    label: Location
    description: Latitude and longitude, for sunrise and sunset. A chip in Home Assistant has Home Assistant's.
    reference: It is rounded to 0.1 degree.
    range: As in `[52.5, 13.4]`
  time_zone:
    label: Time zone
    description: The zone of a day's times. A chip in Home Assistant has Home Assistant's.
    default: the machine's
    range: As in `Europe/Berlin`
  on_effect:
    label: Effect when turned on
    description: The light comes on from off with this effect, unless the command gives a brightness, colour, effect or timer.
  button:
    label: Buttons
    description: A press toggles the light. A hold dims it, up and down in turn.
  motion.inputs:
    label: Motion sensors
    description: These light it for a while. Afterwards it shows what it did before.
    reference: "`motion: hall` is short for `motion: {inputs: hall}`."
  motion.start:
    label: Sensor at the first pixel
    description: It lights the strip with a sweep from that end.
  motion.end:
    label: Sensor at the last pixel
    description: It lights the strip with a sweep from that end.
  motion.hold:
    label: Stay on for
    description: Counted from the end of the last motion.
  motion.brightness:
    label: Brightness for motion
    description: A light that is already brighter is not dimmed.
  motion.only_if:
    label: Only if
    description: At night, or while an input is on, such as a light sensor's. Once lit, motion keeps it lit.
    range: "`night`, or an input's ID"
step_settings:
  at:
    label: Time
    description: It makes the sequence a day, which fades from each step to the next by the clock.
    range: "`08:00`, `08:00:30`, `sunrise`, `sunset-1h`"
