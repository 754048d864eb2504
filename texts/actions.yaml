# The actions.

actions:
  blink:
    name: Blink
    icon: mdi:alarm-light
    description: Makes lights blink. If you give no brightness or colour, each light blinks in the one that it has.
    fields:
      period:
        description: The length of one blink, lit and dark together.
  dim:
    name: Dim
    icon: mdi:brightness-6
    description: Makes lights steadily brighter or darker until they are told to stop. For a dimmer button, send Up or Down when it is pressed, and Stop when it is released.
  turn_on_for:
    name: Turn on for a while
    icon: mdi:timer-outline
    description: Turns lights on, and after a time off or back to what they showed, even if Home Assistant restarts meanwhile.
    fields:
      transition:
        description: The time of the fade on, and of the fade off.
  show:
    name: Show pixels
    icon: mdi:led-strip-variant
    description: Gives each pixel of a strip its own brightness or colour.
  adjust:
    name: Adjust
    icon: mdi:tune
    description: Changes the brightness, colour, effect or period of lights without turning them on or off. A timer keeps running.

action_sections:
  more:
    name: Other ways to say it

action_fields:
  period:
    name: Period
    description: The length of one cycle of the effect.
  duty:
    name: Duty
    description: The share of the period that the light is lit.
  count:
    name: Count
    description: After this many blinks the light is as it was. Without a count it blinks until it is turned off or its effect is changed.
  direction:
    name: Direction
    description: Up also turns a light on. Down ends at the lowest brightness, and never turns it off.
  seconds:
    name: Time for the whole range
    description: How long it takes from the lowest brightness to the highest.
  duration:
    name: Duration
    description: Calling again starts it afresh. 0 cancels the timer, and does not turn the light on or off.
  after:
    name: Afterwards
    description: When the time is over, the light turns off unless you choose to go back. If you do, a light that is already brighter than you ask for keeps its brightness, unless you give an effect.
  sweep_from:
    name: Sweep from
    description: Where a strip starts to light.
  pixels:
    name: Pixels
    description: 'A list with a value for each pixel, such as `[255, 0, red]`. A value is a brightness from 0 to 255, a colour, or `null` to leave that pixel as it is. Pixels past the end of the list go dark. To change only some pixels, write a number or a range and its value, such as `3: 255` or `0-4: red`. The first pixel is 0.'
  effect:
    name: Effect
    description: One of the light's effects.
  transition:
    name: Transition
    description: The time of the fade.
  brightness_pct:
    name: Brightness
    description: Without it the brightness stays as it was.
  brightness:
    name: Brightness value
    description: From 1 to 255.
  brightness_step_pct:
    name: Brightness step
    description: Raises or lowers the brightness by so many percent.
  brightness_step:
    name: Brightness step value
    description: Raises or lowers the brightness by so much of 255.
  rgb_color:
    name: Colour
    description: A light with only whites takes the nearest white.
  color_temp_kelvin:
    name: Colour temperature
    description: A light takes the nearest white that it can make.
  color_name:
    name: Colour name
    description: An English name, such as orange.
  hs_color:
    name: Hue and saturation
    description: A list of the hue, from 0 to 360, and the saturation, from 0 to 100.
  xy_color:
    name: XY colour
    description: A list of x and y, each from 0 to 1.
  rgbw_color:
    name: RGBW colour
    description: A list of red, green, blue and white, each from 0 to 255.
  rgbww_color:
    name: RGBWW colour
    description: A list of red, green, blue, cold white and warm white, each from 0 to 255.

home_assistant:
  selector:
    direction:
      options:
        up: Up
        down: Down
        stop: Stop
    after:
      options:
        off: Turn off
        restore: Go back to what it showed
    sweep_from:
      options:
        start: The first pixel
        middle: The middle
        end: The last pixel
  exceptions:
    invalid_command:
      message: 'The command was refused: {detail}.'
    light_refused:
      message: '{light} refused the command: {detail}.'
    not_a_strip:
      message: '{light} has no pixels, since it is not a strip.'
    nothing_to_adjust:
      message: Say what to adjust. Give a brightness, a colour, an effect or a period.
    no_color:
      message: '{light} has only one colour, so there is nothing to adjust.'
    no_such_effect:
      message: '{light} has no effect called {effect}.'
    light_unavailable:
      message: '{light} is unavailable. Look at its device, and under Repairs.'
    not_our_light:
      message: '{light} is neither a light of TI LED Drivers nor a group that has one. If it belongs to a bridge, adopt its chip under Devices & services.'
