# The options, and the forms of groups and strips.

phrases:
  inherited: Leave empty to use the chip's setting.
  invalid: '{label} cannot be used: {detail}.'
  clears: This notice clears itself once the chip can be reached.

errors:
  invalid_setting: 'This value cannot be used: {detail}.'
  used_twice: A pin or channel is used twice. Pick another.
  not_a_light: 'This channel cannot be used: {detail}.'
  no_such_channel: Dot correction is set for a channel that the chain does not have.
  pin_not_on_header: A Raspberry Pi's header has GPIO 0 to 27, but {pins}. Give each pin's GPIO number, not its position on the header. Submit again to keep it.
  needs_r_iref: The current budget needs the IREF resistor. Give that too.
  invalid_minimum: "A minimum output, the chip's or a light's, is too high: {detail}."
  kelvin_order: The warm white must have fewer kelvins than the cold white.
  invalid_name: Give a name of 1 to 200 characters, on one line.
  not_remote: 'Only the file on the bridge can change this: {detail}.'
  above_file_limit: The bridge's file limits channel {channel} to {limit} %. Stay at or below that, or change the file.
  above_file_current: The bridge's file limits the current to {limit} mA. Stay at or below that, or change the file.

aborts:
  remote_locked: 'The bridge {bridge} does not take settings from Home Assistant. To allow it, add `remote_settings: true` under `bridge:` in its configuration file, and run `sudo systemctl reload ti-led` on its Pi.'
  remote_conflict: The settings were changed on the bridge meanwhile, so nothing was saved. Open the form again.
  remote_failed: The change was not confirmed. {detail}
  mend_first: 'Another setting of this device must be put right first: {detail}.'

home_assistant:
  exceptions:
    option_unused:
      message: '{name} (unused)'
    some_unused:
      message: '{channels} (unused so far: {unused})'
  options:
    step:
      init:
        title: Settings
        menu_options:
          chip: The whole chip
          pick_light: One light
          use: Use of several lights
      chip:
        title: '{chip} settings'
        layout: chip
        data:
          use: Use of single channels
        data_description:
          use: The default of each channel that is not in a group or a strip. Areas and voice assistants leave an indicator alone. An unused channel is dark and has no entity.
        sections:
          dimming:
            name: Dimming curve
          habits:
            name: Turning on, and long fades
          pins:
            name: Switches and inverted channels
          current:
            name: Current
          advanced:
            name: Advanced
      pick_light:
        title: Tune one light
        data:
          light: Light
        data_description:
          light: A group or a strip is tuned from its own menu instead.
      light:
        title: Tune {light}
        layout: light
        data_description:
          use: &use_of_a_light Areas and voice assistants leave an indicator alone. An unused channel is dark and has no entity, but keeps its ID, name and area for later. Leave empty to use the chip's setting.
        sections:
          automatic:
            name: Motion and buttons
          advanced:
            name: Dimming curve and colour
      use:
        title: Use of several lights
        layout: use
        data:
          lights: Lights
        data_description:
          use: *use_of_a_light
          lights: A group or a strip has its use in its own form.
    error:
      set_points: The bright set point's ambient level must be above the dark one's.
      no_light_picked: Tick at least one light.
    abort:
      no_single_lights: Every channel is in a group or a strip, or is an input or a switch.
  config_subentries:
    group:
      entry_type: Grouped light
      initiate_flow:
        user: Group channels into a light
        reconfigure: Change this light
      step:
        user:
          title: Group channels into a light
          data:
            name: Name
            type: Type
          data_description:
            name: What to call the light, such as Reading lamp.
            type: The channels stop being single lights until you delete the group.
        channels:
          title: Channels of {name}
          data:
            channels: Channels
            red: Red
            green: Green
            blue: Blue
            white: White
            cold: Cold white
            warm: Warm white
          data_description:
            channels: These move together.
            red: The channel that drives the red LED.
            green: The channel that drives the green LED.
            blue: The channel that drives the blue LED.
            white: The channel that drives the white LED.
            cold: The channel that drives the cold white LED.
            warm: The channel that drives the warm white LED.
            use: Areas and voice assistants leave an indicator alone. An unused light is dark and has no entity, but keeps its channels.
          layout: group
          sections:
            automatic:
              name: Motion and buttons
            advanced:
              name: Tuning
      error:
        used_twice: 'This is taken: {detail}.'
        channel_count: Pick at least one channel.
      abort:
        too_few_channels: Too few channels are free for this type of light.
        reconfigure_successful: The light was changed.
    strip:
      entry_type: Strip
      initiate_flow:
        user: Make a strip
        reconfigure: Change this strip
      step:
        user:
          title: Strip
          description: 'A row of pixels as one light: a staircase, a gauge or a sign. Its channels stop being single lights until you delete it.'
          data:
            name: Name
            type: Type of pixel
          data_description:
            name: What to call the strip, such as Stairs.
            type: A pixel takes one channel for each of its colours.
        channels:
          title: Channels of {name}
          layout: strip
          data_description:
            channels: 'In order along the row, such as 0-13, 13-0 or 0-7, 16-23. Free: {free}.'
            use: Areas and voice assistants leave an indicator alone. An unused strip is dark and has no entities, but keeps its channels.
          sections:
            automatic:
              name: Motion and buttons
            advanced:
              name: Tuning and live input
        live:
          title: Live input of {name}
          description: Point the sender at this machine, and choose the strip's effect Live input.
          layout: live
      error:
        used_twice: 'This is taken: {detail}.'
        not_a_light: 'This cannot be in a strip: {detail}.'
        channel_count: 'The channels do not make whole pixels: {detail}.'
      abort:
        too_few_channels: Too few channels are free for this type of strip.
        reconfigure_successful: The strip was changed.
  selector:
    flag:
      options:
        'on': 'Yes'
        'off': 'No'
