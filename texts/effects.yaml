# The user's own effects.

effect_settings:
  name:
    label: Name
    description: It appears in the effect list of each light that can show it.
    default: the ID
  effect:
    label: Built-in effect
    description: The effect to start from.
  period:
    label: Period
    description: The length of one cycle, such as 12 or 20min.
    default: the effect's
  low:
    label: Lowest brightness
    description: How bright its darkest moment is, as a share of the light's brightness.
    default: the effect's
  duty:
    label: Duty
    description: The share of a blink's period that the light is lit.
    default: the effect's
  colors:
    label: Colours
    description: The colours that it takes in turn. With none, it has its usual ones.
    range: A list of names, hex, or red, green and blue
  pixels:
    label: Lit pixels
    description: A picture, for strips. The pixels that are left out are dark.
    range: 'A list with a brightness or a colour for each pixel, or the same by number or range, as in `{"0-4": 255, "7": red}`'
  steps:
    label: Steps
    description: Each step fades to its brightness and colour, and then holds them.
    range: A list of steps
  repeat:
    label: Repeats
    description: After so many runs the light goes back to what it was. Leave empty to run for ever.

step_settings:
  brightness:
    label: Brightness
    description: A share of the light's own brightness.
  color:
    label: Colour
    description: For lights that have colours. If it is not set, the colour stays as it was.
    range: A colour, or `random` for a new pure hue each time
  color_temp:
    label: Colour temperature
    description: In place of a colour.
  pixels:
    label: Lit pixels
    description: A picture, for strips.
    range: 'A list with a brightness or a colour for each pixel, or the same by number or range, as in `{"0-4": 255, "7": red}`'
  transition:
    label: Fade time
    description: The time of the fade to this step.
  hold:
    label: Hold
    description: How long the step stays after its fade.
    default: 0 s
    range: 0 to 86400 s, or two such times as in `[5, 30]`
    reference: With two, each light draws a time between them for itself, each time.

home_assistant:
  config_subentries:
    effect:
      entry_type: Effect
      initiate_flow:
        user: Add an effect
        reconfigure: Change this effect
      step:
        user:
          title: Effect
          description: An effect of your own is a name in the lights' effect lists, so scenes and voice assistants can use it.
          data:
            name: Name
            type: Kind
          data_description:
            name: What to call it, such as Slow breath.
            type: Each light offers the effects that it can show.
        effect:
          title: What {name} is based on
          layout: built_in
        parameters:
          title: Settings of {name}
          description: What you leave empty stays as the built-in effect has it.
          layout: parameters
        pixels:
          title: Picture of {name}
          description: Add a row for each brightness or colour, with the pixels that have it. The other pixels are dark. You can also paint a picture on the card, and save it there.
          layout: picture
        steps:
          title: Steps of {name}
          description: Each step fades to its brightness and colour, and then holds them. Drag the steps to change their order.
          layout: sequence
        day:
          title: Day of {name}
          description: The light fades from each step to the next in the order of their times, and round midnight. To run this every day, make it a light's **Effect when turned on**.
          layout: day
          data_description:
            steps: Each has a time and a brightness, and may have a colour or a colour temperature.
      error:
        invalid_step: 'Step {step} cannot be used: {detail}.'
        step_has_two_colors: Step {step} can have only one of a colour, a colour temperature and lit pixels. To be rid of a colour, tick No colour.
        day_needs_time: Step {step} needs a time, or else sunrise or sunset.
        day_time_or_sun: Step {step} can have either a time, or sunrise or sunset with an offset. Clear the other.
        invalid_steps: The steps take no time. Give at least one of them a fade time or a hold, of {least} s or more.
        too_many_steps: A sequence can have 1 to {most} steps. Delete some.
        too_many_repeats: With a random hold or colour, a sequence may take {most} steps before it ends. Use fewer repeats, or none.
        no_pixels: Add at least one lit pixel.
        no_steps: Add at least one step.
        pixel_numbers: '"{typed}" is not a pixel''s number, or a range such as 0-3.'
        no_light_for_effect: No light of this device can show this. Colours need a colour light, and a picture needs a strip with that many pixels. Submit again to keep it anyway.
      abort:
        reconfigure_successful: The effect was saved.
  selector:
    effect_kind:
      options:
        effect: A built-in effect, with another speed or other colours
        pixels: A picture on a strip
        steps: A sequence of steps
        day: A day that follows the clock or the sun
    sun:
      options:
        sunrise: Sunrise
        sunset: Sunset
    steps:
      fields:
        no_color: &no_color
          name: No colour
          description: The colour picker cannot be emptied, so tick this instead.
        random_color:
          name: Random colour
          description: In place of the colour above.
        hold_max:
          name: Hold up to
          description: Optional. Each light then holds for a random time between Hold and this.
    step_color:
      options:
        none: Clear the colour
        random: A new hue each time
    day_steps:
      fields:
        no_color: *no_color
        time:
          name: Time
          description: Leave empty to go by the sun.
        sun:
          name: Or by the sun
          description: Where the sun does not rise or set that day, the step is skipped.
        offset:
          name: Offset from the sun
          description: Such as -60 for an hour before, or 30 for half an hour after.
    colors:
      fields:
        color:
          name: Colour
    pixel_rows:
      fields:
        pixels:
          name: Pixels, such as 0-3, 7
          description: Their numbers, counted from 0.
        brightness:
          name: Brightness
          description: Leave empty for full.
        color:
          name: Colour
          description: Leave alone for a strip without colours.
        no_color: *no_color
