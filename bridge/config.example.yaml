# Keep the devices that you have. `ti-led check --config FILE` says whether the file is right.
mqtt:
  host: localhost
  # username: ti-led
  # password_file: password.txt
  # tls: {ca_file: ca.pem}
bridge:
  id: porch
devices:
  shelf:
    chip: lp3943
    i2c_bus: 1
    address: 0x60
    inputs: [14]
    outputs: [15]
  backlight:
    chip: lp3936
    i2c_bus: 1
    white_current_ma: 20
  ceiling:
    chip: tlc5941
    spi: /dev/spidev0.0
    chain: 2
    pins: {xlat: 17, mode: 27, xerr: 22}
    pwm: {gsclk: 0, blank: 1}
    readback: true
    dot_correction: {3: 40}
    on_start: restore
    on_stop: hold
    lights:
      lamp: {type: rgb, channels: [0, 1, 2], name: Reading lamp}
  sign:
    chip: tlc5923
    spi: /dev/spidev1.0
    pins: {xlat: 5, mode: 6, blank: 16}
  trial:
    chip: tlc5941
    simulate: true
