# Keep the devices that you have. `ti-led check FILE` says whether the file is right.
mqtt:
  host: localhost
  # username: ti-led
  # password_file: password.txt
  # tls: {ca_file: ca.pem}
bridge:
  id: porch
  # Lets Home Assistant change names, groups, strips and effects.
  # remote_settings: true
devices:
  shelf:
    chip: lp3943
    i2c_bus: 1
    address: 0x60
    # Channel 15 is an input, and channel 12 a switch.
    inputs: [15]
    outputs: [12]
    transition: 0.3
    lights:
      # Behind a MOSFET, which lights it while the channel's pin is high.
      ch13: {name: Worktop, minimum: 2}
    inverted: [13]
  backlight:
    chip: lp3936
    i2c_bus: 1
    white_current_ma: 20
  ceiling:
    chip: tlc5941
    spi: /dev/spidev0.0
    chain: 2
    pins: {xlat: 17, mode: 27, xerr: 22, sync: 6}
    pwm: {gsclk: 0, blank: 1}
    readback: true
    r_iref: 2000
    max_current_ma: 400
    dot_correction: {3: 40}
    on_start: restore
    on_stop: hold
    # A GPIO takes 3.3 V at most. `ti-led doctor` shows each input as it changes.
    inputs:
      bottom: {gpio: 24, type: motion}
      top: {gpio: 25, type: motion}
      wall: {gpio: 23, type: button}
    # Latitude and longitude, for `night`, `sunrise` and `sunset`.
    location: [52.5, 13.4]
    lights:
      lamp: {type: rgb, channels: [0, 1, 2], name: Reading lamp, button: wall}
      ch3: {name: Plants, on_start: on, on_effect: plant_day}
      desk: {type: cwww, channels: [4, 5], constant_brightness: true}
    strips:
      stairs:
        channels: 6-19
        sweep: 0.15
        motion: {start: bottom, end: top, hold: 30, only_if: night}
      # Add `ddp: true` for live input from LedFx or xLights.
      arc: {type: rgb, channels: 20-31, order: grb}
    effects:
      plant_day:
        steps:
          - {at: "07:00", brightness: 0}
          - {at: "08:00", brightness: 100%}
          - {at: sunset, brightness: 100%}
          - {at: sunset+1h, brightness: 0}
  sign:
    chip: tlc5923
    spi: /dev/spidev1.0
    pins: {xlat: 5, mode: 26, blank: 16}
  trial:
    chip: tlc5941
    simulate: true
