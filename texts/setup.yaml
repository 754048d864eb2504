# Adding a chip, and setting it up.

home_assistant:
  config:
    step:
      user:
        title: Add an LED driver
        # A translation says here how it was made.
        description: ''
        data:
          chip: Chip
          name: Name
        data_description:
          chip: Read the name off the chip. Other chips share these addresses, so it cannot be detected safely. The chips that bridges offer are listed first.
          name: What to call the device, such as Shelf. Leave empty to use the chip's name.
      bus:
        title: Connect the {chip}
        description: |-
          If your {buses} bus is not listed, add {lines} to `config.txt` on the boot partition, and reboot.

          On Home Assistant OS, an I2C bus also needs `i2c-dev` in the file `CONFIG/modules/rpi-i2c.conf` there, and a second reboot.
        data:
          bus: Connection
        data_description:
          bus: A simulated chip needs no hardware, and comes with a picture of its LEDs. Reconfigure can later move its set-up to real wires, here or on a bridge.
      no_bus:
        title: Connect the {chip}
        description: |-
          This machine has no {buses} bus yet, so only a simulated chip can be added. To enable the bus on a Raspberry Pi, add {lines} to `config.txt` on the boot partition, and reboot.

          On Home Assistant OS, an I2C bus also needs `i2c-dev` in the file `CONFIG/modules/rpi-i2c.conf` there, and a second reboot.
        data:
          bus: Connection
        data_description:
          bus: A simulated chip needs no hardware, and comes with a picture of its LEDs. Reconfigure can later move its set-up to real wires, here or on a bridge.
      wiring:
        title: Wiring
        layout: wiring
        sections:
          advanced:
            name: Advanced
    error:
      in_use: '{what} is already used by {other}. Pick another. A chain of TLC chips needs an SPI bus of its own.'
      pin_in_use: 'A pin is probably in use twice, which can leave the LEDs dark with no error: {pins}. Move the wire, unless your overlays in config.txt put that signal elsewhere. Submit again to keep it.'
    abort:
      reconfigure_successful: The wiring was saved.
  selector:
    bus:
      options:
        simulated: Simulated chip
  exceptions:
    invalid_setting:
      message: 'A stored setting cannot be used: {detail}.'
