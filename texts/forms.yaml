# The options, and the forms of groups and strips.

phrases:
  inherited: Leave empty to use the chip's setting.
  invalid: '{label} cannot be used: {detail}.'
  takes_number: '{label} takes a number from {low} to {high}.'
  takes_whole: '{label} takes a whole number from {low} to {high}.'
  takes_time: '{label} takes a time from {low} to {high}, such as 2, 1.5, 500ms or 1m30s.'
  takes_gpio: '{label} takes a GPIO number, such as 17, and not a position on the header.'
  takes_pairs: '{label} takes a channel and a value from {low} to {high}, as in 3: 40, 4-7: 55. Give each channel once.'
  takes_address: '{label} takes an IP address, such as 192.168.1.20.'
  in_step: 'Step {step}: {error}'
  clears: This notice clears itself once the chip can be reached.

errors:
  invalid_setting: 'This value cannot be used: {detail}.'
  used_twice: A pin or channel is used twice. Pick another.
  no_such_channel: Dot correction is set for a channel that the chain does not have.
  pin_not_on_header: A Raspberry Pi's header has GPIO 0 to 27, but {pins}. Give each pin's GPIO number, not its position on the header. Submit again to keep it.
  needs_r_iref: The current budget needs the IREF resistor. Give that too.
  see_above: See the message further up.
  two_readings: '{typed} can be read in two ways. Please write {first} or {second}.'
  not_a_light: Channel {channel} cannot be in a light. It is past the chip's last one, or is an input or a switch.
  channel_taken: Channel {channel} is already used by {other}. Pick another.
  type_needs_more_channels: Too few channels are free for this type. Pick one with fewer colours.
  unfit_minimum: A minimum output, the chip's or a light's, is too high. It must be below that light's Output limit.
  unfit_motion_brightness: Brightness for motion must be above 0.
  unfit_spi_speed_hz: SPI clock can be at most 15 MHz for a chain of TLC5947s.
  changed_elsewhere: What is saved has changed since this form was opened. Submit again to replace it with what you see here.
  bridge_away: The bridge {bridge} is offline. Leave this form open, and submit again once it is back.
  broker_away: Home Assistant is not connected to the MQTT broker. Leave this form open, and submit again once it is back.
  remote_failed: The bridge did not confirm the change, so it may or may not have been saved. Submit again to make sure.
  remote_conflict: The settings on the bridge changed just now, so this was not saved. Submit again.
  kelvin_order: The warm white must have fewer kelvins than the cold white.
  invalid_name: Give a name of 1 to 200 characters, on one line.
  not_remote: 'Only the file on the bridge can change this: {detail}.'
  above_file_limit: The bridge's file limits channel {channel} to {limit} %. Stay at or below that, or change the file.
  above_file_current: The bridge's file limits the current to {limit} mA. Stay at or below that, or change the file.

aborts:
  remote_locked: 'The bridge {bridge} does not take settings from Home Assistant. To allow it, add `remote_settings: true` under `bridge:` in its configuration file, and run `sudo systemctl reload ti-led` on its Pi.'
  remote_failed: The change was not confirmed. {detail}
  remote_conflict: The settings were changed on the bridge meanwhile, so nothing was saved. Open the form again.
  bridge_away: The bridge {bridge} is offline. Check its Pi and the network, and then try again.
  broker_away: Home Assistant is not connected to the MQTT broker, so the bridge {bridge} cannot be reached. Try again once it is back.
  deleted_meanwhile: This was deleted while the form was open, so nothing was saved.
  saved_earlier: The bridge did save it the first time. Anything that you have changed in the form since then is not saved.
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
        channel_twice: Two colours have channel {channel}. Give each its own.
        channel_count: Pick at least one channel.
      abort:
        too_few_channels: Too few channels are free for this type of light.
        reconfigure_successful: The light was saved.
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
        channel_count: Give the channels of one or more whole pixels. A pixel of this type has {size}.
        channel_twice: Channel {channel} is given twice. Look for a repeated number, or ranges that overlap.
        unfit_channels: Give the channels as numbers or ranges with commas between, such as 0-7, 12.
        unfit_order: Colour order takes one letter for each colour of this type, such as grb. The letters are r, g and b, w for white or warm white, and c for cold white.
        unfit_pixel_size: The strip's LEDs do not make whole pixels of this size. Change LEDs in a pixel, or the channels.
        port_taken: Another strip has this port and this first byte. Change one of them.
      abort:
        too_few_channels: Too few channels are free for this type of strip.
        reconfigure_successful: The strip was saved.
  selector:
    flag:
      options:
        'on': 'Yes'
        'off': 'No'
