# The entities and repairs of inputs, motion and days.

entities:
  switch:
    motion:
      name: Motion
      icon: mdi:motion-sensor
      state_icons:
        'off': mdi:motion-sensor-off
    motion_of:
      name: '{light} motion'

home_assistant:
  entity:
    event:
      button:
        state_attributes: &attributes
          event_type:
            state:
              press_start: Press start
              press_end: Press end
              long_press_start: Long press start
              long_press_end: Long press end
              single_press: Single press
              multi_press: Multi-press
          press_count:
            name: Press count
      pin:
        name: Pin {channel}
        state_attributes: *attributes

cautions:
  input_unreadable:
    title: '{name} cannot read an input'
    description: |-
      The input {input} cannot be read. {reason}

      The lights work without it, and this notice clears itself.
  no_location:
    title: '{name} does not know when the sun rises'
    description: |-
      Home Assistant has no location, so a day skips its steps by the sun, and motion that is only for the night works by day too. Set your home's location under Settings > System > General.

      This notice then clears itself.
  clock_not_set:
    title: '{name} does not know the time'
    description: |-
      The machine that the chip is wired to has no clock battery, and has not reached a time server since it started. Until it does, a day may be at the wrong time, and motion that is only for the night works by day too. Connect it to the internet, or fit a clock battery.

      This notice clears itself once the clock is set.
