# The dashboard card, and the page that shows it. Buttons and tabs have little room on a phone.

home_assistant:
  config_panel:
    description: Every LED of a chip, live. Tap to toggle, drag to dim, and find which is which.
    page:
      title: Live card
      back: Back
      empty: There is no chip yet. Add one to the TI LED Drivers integration.
      use: Tap an LED to toggle it, drag to dim it, and hold it for colours and effects.
      set_up: The button in the card's corner names the LEDs, makes a strip of them, and lights stairs by motion.
      dashboard: To have this card on a dashboard, edit the dashboard and add the card TI LED Drivers.
      # A translation says here how it was made.
      translation: ''
    notice:
      choose_device: Choose a device.
      no_device: There is no device “{device}”.
      disconnected: The connection is lost. Reconnecting…
      waiting: Waiting for Home Assistant…
      bridge_unavailable: The bridge or its chip is unavailable.
      failed: That did not work.
      unsaved: Set-up mode has work that is not saved. Open it to go on.
    header:
      set_up: Set up
      count: '{lit} of {all} on'
      all_unused: All unused
      # The number that dims the whole chip.
      master: Master
      overheated: Overheated
      led_fault: LED fault
      limiting: At its current limit
    light:
      all: Lights
      channel: Channel {channel}
      percent: '{percent}%'
      # A strip that is lit only part of the way, as a gauge.
      level: '{percent}% full'
      speed: Speed {percent}%
      # No current flows through it.
      open: Open LED
    input:
      all: Inputs
      # A button's two states.
      pressed: Pressed
      released: Released
      # What a tap does to each type of input.
      binary: Simulated. Tap to toggle it.
      motion: Simulated. Tap to walk past it.
      button: Simulated. It is pressed while you hold it.
      # The switch that lets motion light a light.
      motion_switch: '{name} by motion'
    day:
      now: '{time} · {percent}%'
      # For a screen reader, in place of the chart.
      curve: 'Today''s brightness in {effect}: {steps}.'
      step: '{percent}% at {time}'
    type:
      mono: One colour
      cwww: Two whites
      rgb: RGB
      rgbw: RGBW
      rgbww: RGBWW
    color:
      red: Red
      orange: Orange
      yellow: Yellow
      green: Green
      cyan: Cyan
      blue: Blue
      violet: Violet
      pink: Pink
      white: White
      cold: Cold white
      warm: Warm white
      dark: Dark
      other: Another colour
    set_up:
      done: Done
      previous: Previous LED
      next: Next LED
      cancel: Cancel
      ask: 'Your work in {tabs} is not saved. Leave set-up mode without it?'
      quoted: “{tab}”
      discard: Discard it
      saving: Saving…
      not_sent: Nothing was changed. Try again when the connection is back.
      no_answer: The connection was lost before the answer came, so the change may not have been made.
    name:
      # A verb: give the LEDs names.
      tab: Name
      hint: Tap an LED to make it blink, and give it its name.
      single: Channel {channel} blinks.
      flashes: Channel {channel} flashes for ten seconds.
      in_group: Channel {channel} blinks. The name is that of its whole light.
      in_strip: 'Pixel {pixel} of {name} blinks (channels: {channels}). Only the whole strip has a name.'
      whole: All of {name} flashes. Its LEDs can blink one by one once the chip is adopted.
      unused: Give it a name to use it again.
      field: Name
      save: Save
      rename_strip: Rename the strip
      identify: Light each LED in turn
      finished: That was the last LED.
      not_saved: Not saved
    use:
      label: Use
      light: Light
      indicator: Indicator
      unused: Unused
      # Selects all channels from this one to the one that is tapped next.
      extend: Up to…
      hint: Tap the last channel of the run.
      run: Channels {channels} are lit. Choose what they are for.
    trim:
      # A verb: even out the LEDs' brightness by dot correction.
      tab: Trim
      hint: All are lit alike. Tap one that is too bright, and turn it down.
      chosen: Trimming {name}.
      slider: Trim of channel {channel}
      channel: Ch {channel}
    strip:
      tab: Make a strip
      blink: Blink in turn
      tap: Tap in order
      type: Type
      blink_hint: Channel {channel} blinks. Which step or pixel is that, counted from the start? You can stop once the strip has them all.
      tap_hint: Tap the LEDs above in the strip's order. Each lights up as you do.
      tap_hint_colors: 'Tap the LEDs above in the strip''s order. Next: {place}.'
      finished: That was the last LED. Give the strip a name.
      place: Pixel {pixel}
      place_with_color: Pixel {pixel}, {color}
      incomplete: 'One LED is still missing: {place}.'
      skip: Not in the strip
      undo: Undo
      count: 'Pixels: {count}'
      mark_unused: Mark the other unnamed channels unused
      left_over: 'Removes these lights: {channels}'
      field: The strip's name
      default_name: Strip
      ask_type: With another type, the LEDs must be numbered again.
      start_again: Start again
      ask_gaps: 'These numbers have no LED: {pixels}. The later pixels would move up to close the gap.'
      make_anyway: Make it anyway
      not_marked: '{name} is made, but the other channels could not be marked unused. Do that in the Name tab.'
      make: Make the strip
    paint:
      # A verb.
      tab: Paint
      hint: Pick a brush, and tap a strip's pixels.
      chosen: Painting {name}. The picture joins the list of effects, under a number if you give it no name.
      brush: Brush
      apply: Paint this pixel
      clear: Clear
      ask_clear: Clear the picture? You have not saved your last strokes.
      # A picture that was given no name is called “Picture 1”.
      stem: Picture
      field: The effect's name
      save: Save as an effect
      saved: “{effect}” is now in the list of effects.
    stairs:
      tab: Stairs
      hint: Tap the strip that lights your stairs.
      chosen: '{name} can light up step by step, from the end where someone appears.'
      no_sensors: Home Assistant has no motion sensors yet. Come back here once you have added two.
      start_sensor: Sensor at the first step
      end_sensor: Sensor at the last step
      choose: Choose…
      motion_sensors: Motion sensors
      other_sensors: Others
      try: Try the sweep
      make: Make the automation
      automation: '{name} by motion'
      update: Update the automation
      saved: The automation is saved. Walk past a sensor to try it.
      present: '{name} has the automation “{automation}”.'
      in_yaml: The automation “{automation}” is in a YAML file of your own. Change its sensors there.
      same_sensor: Choose two different sensors, so that the stairs know which way someone walks.
      range: Enter a number from 1 to {most}.
      not_tuned: The automation is saved, but the strip's sweep and minimum output are not. Save again later, or set them in the strip's own settings.
      not_loaded: 'Home Assistant did not load the automation. Its configuration.yaml needs the line `automation: !include automations.yaml`.'
      edit: Open the automation
      own_sensors: This chip's inputs
      hold: Stay on for (s)
      brightness: Brightness (%)
      only_if: Only if
      always: Always
      at_night: At night
      while_on: While {name} is on
      save: Save
      own: '{name} follows the chip''s own sensors.'
      own_saved: Saved. Walk past a sensor to try it.
      on_bridge: The chip's own inputs need no automation, and work while Home Assistant is down.
      on_this_machine: The chip's own inputs need no automation. To work while Home Assistant is down, the chip must be on a bridge.
      add_in_options: Sensors that are wired to the Pi need no automation. Add them on the integration's page, under Configure > Inputs.
      add_in_file: Sensors that are wired to the Pi work while Home Assistant is down. Add them under `inputs` in the bridge's file.
      replaces_own: This needs an automation, and the chip then stops following its own sensors. Set any “Only if” again in the automation.
      both: '{name} follows the chip''s own sensors, and also the automation “{automation}”. Save to keep only one of them.'
      ask: The automation “{automation}” also lights {name}, and the two would get in each other's way. What should happen to it?
      turn_off: Turn it off
      delete: Delete it
  exceptions:
    card_foreign_device:
      message: This is not a device of TI LED Drivers.
    card_no_access:
      message: You do not have access to this device's lights.
    card_deleted:
      message: This device has been deleted.
    card_disabled:
      message: This device is disabled.
    card_reloading:
      message: Reloading…
    card_not_running:
      message: This device is not running. Try again in a moment.
    card_no_trim:
      message: This channel has no dot correction.
    card_no_light:
      message: This light is no longer there.
    card_no_strip:
      message: This strip is no longer there.
    card_not_simulated:
      message: This is not an input of a simulated chip that is running.
    card_no_picture:
      message: The strip shows no picture. Paint a pixel first.
    card_name_taken:
      message: A built-in effect or one of your own already has the picture's name. Choose another.
    card_not_applied:
      message: The change is saved, but the device does not run with it yet.
    card_refused:
      message: 'Nothing was saved: {detail}.'
