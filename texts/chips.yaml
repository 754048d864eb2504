# The chips' settings, and what can go wrong with a chip.

settings:
  chip:
    label: Chip
    description: The part number on the chip.
    options:
      lp3943: 'LP3943: 16 LEDs, inputs or switches, on I2C'
      lp3944: 'LP3944: 8 LEDs, inputs or switches, on I2C'
      pca9532: 'PCA9532 (NXP): 16 LEDs, inputs or switches, on I2C'
      lp3936: 'LP3936: backlights, RGB and a light sensor, on I2C or SPI'
      tlc5940: 'TLC5940: 16 LEDs a chip with 4096 levels, on SPI'
      tlc5941: 'TLC5941: 16 LEDs a chip with 4096 levels, on SPI'
      tlc5947: 'TLC5947: 24 LEDs a chip with 4096 levels, on SPI'
      tlc5923: 'TLC5923: 16 LEDs a chip with 128 levels, on SPI'
  simulate:
    label: Simulated chip
    description: A model stands in for the chip, and the wiring may be left out. It adds a picture of the first 512 LEDs.
  i2c_bus:
    label: Connection
    description: The N of `/dev/i2c-N`.
  spi:
    label: Connection
    description: A path such as `/dev/spidev0.0`.
  address:
    label: I2C address
    description: The chip's 7-bit address. In the list, a tick marks those where a chip answered a read.
  chain:
    label: Chips in the chain
    description: Channel 0 is OUT0 of the chip nearest the Pi, and the numbers run on from chip to chip.
  readback:
    label: SOUT is wired to MISO
    description: From the last chip; some boards call it DOUT. It shows whether the chain is there and, if the chip can tell, which LEDs are open.
  pins.xlat:
    label: XLAT pin
    description: Its GPIO number, not its position on the header.
  pins.mode:
    label: MODE pin
    description: Its GPIO number, not its position on the header. The TLC5940 calls it VPRG, and needs DCPRG tied to VCC. Leave it empty on a TLC5940 whose VPRG is grounded; there is then no dot correction.
  pins.blank:
    label: BLANK pin
    description: Its GPIO number, not its position on the header. Some boards call it /OE. Give the GPIO a 4.7 kΩ pull-up to 3.3 V. On a TLC5947, leave this empty only if BLANK is tied or pulled to ground, or the LEDs stay dark.
  pins.xerr:
    label: XERR pin
    description: Optional. Its GPIO number. It reports open LEDs and overheating.
  pins.reset:
    label: Reset pin
    description: Optional. Its GPIO number. It is pulsed when the chip stops answering.
  pins.supply:
    label: Supply pin
    description: Optional. The GPIO number of a relay or high-side module, rated for 5 A DC, that switches the LED supply's plus behind its fuse. Never switch ground or mains with it. The pin is high while any light is on or fading.
  supply_inverted:
    label: Supply pin is active low
    description: For relay boards that close while their input is low.
  supply_rise_time:
    label: Supply rise time
    description: The longest that the supply takes to come up. A TLC chip without SOUT wired stays dark for this long, since it could wake up showing noise.
  supply_off_delay:
    label: Supply off delay
    description: How long the supply pin stays on after the last light has gone out.
  check_identity:
    label: Check that it is this chip
    description: Other chips use the same I2C addresses, so one whose registers look wrong is not written to. Turn this off only if you are sure of the chip.
  refresh:
    label: Time between refreshes
    description: Without SOUT wired, a frame at full brightness is sent again this often, and a dimmer one more often, which clears the noise after a dip in the power. Each refresh can darken the LEDs for up to 1 ms. 0 is never.
  pwm:
    label: GSCLK and BLANK
    description: What makes the grayscale clock. The Pi's PWM needs the pwm-2chan overlay.
    options:
      hardware: Two PWM channels of the Pi
      external: An external circuit
  pins.sync:
    label: Sync pin (recommended)
    description: A spare GPIO, such as 6, with a jumper to BLANK. Without it, a dim LED may flash briefly as it fades down.
  spi_speed_hz:
    label: SPI clock
    description: A faster clock lets a long chain fade more smoothly, but needs short wires. A chain of TLC5947s takes at most 15 MHz.
  gpio_chip:
    label: GPIO chip
    description: Leave empty on a Raspberry Pi. On another board, give the chip's label or a name such as gpiochip1.
  pwm.gsclk:
    label: PWM channel for GSCLK
    description: The Pi's PWM channel 0 is GPIO 12 with the usual overlay.
  pwm.blank:
    label: PWM channel for BLANK
    description: The Pi's PWM channel 1 is GPIO 13 with the usual overlay.
  pwm_chip:
    label: PWM chip
    description: Leave empty on a Raspberry Pi. On another board, give a name such as pwmchip2.
  white_current_ma:
    label: White LED current
    description: The current of each white LED at full brightness.
  split_rgb:
    label: Three single lights instead of RGB
    description: Use this when the three colour channels drive separate LEDs.
  ambient:
    label: Ambient light sensor
    description: Turn this off if no sensor is wired to AIN. The chip can then sleep while its LEDs are off.
  outputs:
    label: Channels as switches
    description: Each becomes a switch, which pulls its channel low while it is on.
  inverted:
    label: Inverted channels
    description: Switches that work the other way round, and lights that are lit while their channel is high, as behind a MOSFET. Such a light is fully on from power-up until the first write.
    reference: A sensor on one of these channels is inverted too, unless the input has an `inverted` of its own.
  input_interval:
    label: Time between input reads
    description: How often the inputs on the chip's channels are read. A longer time saves work, but misses short presses. An input on a GPIO needs no reads.
  r_iref:
    label: IREF resistor
    description: Optional. It adds a sensor for the estimated current of all LEDs.
  max_current_ma:
    label: Current budget
    description: Optional. All LEDs dim together whenever they would draw more. It needs the IREF resistor.
  led_current_ma:
    label: Current of one LED
    description: Optional. You get a warning if the wiring can overload the chip. A channel is sure to sink 20 mA on a 3.3 V supply, and 25 mA only on 5 V.
  dot_correction:
    label: Dot correction
    description: "Scales a channel's current, from 0 to 63. Write pairs such as 3: 40, 4: 55. Other channels get 63."
  ambient_averaging:
    label: Average the ambient readings
    description: The chip averages 64 samples, which evens out the flicker of lamps.
  ambient_interval:
    label: Time between ambient reads
    description: This also sets how quickly the automatic backlight reacts.
  boost:
    label: Boost converter
    description: Turn this off if the LEDs have a supply of their own.
  boost_voltage:
    label: Boost voltage
    description: The lowest voltage that gives full brightness wastes the least.
  pfm:
    label: PFM mode
    description: Makes the boost converter more efficient under a light load.
  rgb_en:
    label: Channels gated by RGB_EN
    description: These go dark while the RGB_EN pin is low. Leave empty if the pin is not in use.
    options:
      red: Red
      green: Green
      blue: Blue
      main: Main backlight
      sub: Sub backlight
  flash_mode:
    label: Flash mode
    description: 'Warning: this triples the mean current of the RGB LEDs. Give each at least 180 Ω.'
  lux_at_zero:
    label: Illuminance at 0 %
    description: What a light meter shows when the ambient sensor reads 0 %.
  lux_at_full_scale:
    label: Illuminance at 100 %
    description: Optional. It adds a sensor in lux.
  auto_dark_ambient:
    label: 'Automatic backlight: dark at'
    description: At or below this ambient level, the backlight has its dark brightness.
  auto_dark_brightness:
    label: 'Automatic backlight: brightness when dark'
    description: The backlight's brightness at the dark set point. At 0 it is off, and comes on again by itself.
  auto_bright_ambient:
    label: 'Automatic backlight: bright at'
    description: At or above this ambient level, the backlight has its bright brightness.
  auto_bright_brightness:
    label: 'Automatic backlight: brightness when bright'
    description: The backlight's brightness at the bright set point. At 0 it is off, and comes on again by itself.

faults:
  no_answer:
    title: '{name} does not answer'
    message: No chip answers at {where}. Check its power and wiring.
    in_form: Submit again to add it anyway.
  bus_stuck:
    title: '{name} has a stuck bus'
    message: The bus is stuck at {where}. Look for a shorted line, or cut the chips' power briefly.
  bus_error:
    title: '{name} has a bus error'
    message: 'The system reports an error at {where}: {error}. Check the wiring settings.'
  i2c_missing:
    title: '{name} has no I2C bus'
    message: '{where} does not exist. Add {overlay} to config.txt, load the i2c-dev module and reboot. On Home Assistant OS, put i2c-dev in CONFIG/modules/rpi-i2c.conf on the boot partition, and reboot twice.'
  spi_missing:
    title: '{name} has no SPI bus'
    message: '{where} does not exist. Add {overlay} to config.txt and reboot.'
  gpio_missing:
    title: '{name} has no GPIO pins'
    message: '{where} was not found. Check the pin numbers, or name the GPIO chip in the advanced wiring settings.'
  pwm_missing:
    title: '{name} has no hardware PWM'
    message: '{where} was not found. Add {overlay} to config.txt (before the Pi 5, also dtparam=audio=off) and reboot.'
  forbidden:
    title: '{name} lacks a permission'
    message: No permission to use {where}. Add the user that runs Home Assistant to the {group} group, or pass the device to its container, and restart.
  address_busy:
    title: '{name} has a busy address'
    message: A kernel driver holds {where}. Remove its overlay from config.txt and reboot.
  line_busy:
    title: '{name} has a busy pin'
    message: '{where} is in use. Stop the program or remove the overlay that holds it, or pick another.'
  chain_length:
    title: '{name} has the wrong number of chips'
    message: The chain at {where} is {found} long, not {stated}. Reconfigure the number of chips to {found}, or check the wires between the chips.
  stopped:
    message: The device at {where} is not running.
  sandboxed:
    title: '{name} is shut out by a sandbox'
    message: A sandbox refuses {where}, whatever the user's groups. Pass the device to Home Assistant's container, writable, and restart it.
  pin_needed:
    title: '{name} needs a pin that is in use'
    message: '{where} is not enabled, and enabling it would take GPIO {line} from {user}. Move that wire to a free pin first.'
  boot_eeprom:
    title: '{name} is on the boot EEPROM''s bus'
    message: '{where} leads to a Pi 5''s boot EEPROM, not to its pin header, and is never opened. Add dtparam=spi=on to config.txt, reboot and reconfigure the device with /dev/spidev0.0.'
  wrong_chip:
    title: '{name} may be another chip'
    message: The chain at {where} is {bits} bits long, where the settings make it {stated}. That fits {fits}. Check the part number on the chips, and the number of chips.
  xlat_loose:
    title: '{name} does not latch'
    message: The chain at {where} passes data on, but does not latch it. Check the wire from GPIO {pin} to XLAT (LAT on some boards).
  mode_stuck:
    title: '{name} does not follow MODE'
    message: The chain at {where} does not follow MODE (VPRG on a TLC5940). Check the wire from GPIO {pin}, and that the chips are not TLC5947s. If VPRG is grounded, reconfigure the device with no MODE pin.
  foreign_chip:
    title: '{name} may be another chip'
    message: The chip at {where} does not behave like the one that you picked (its registers read {registers}), so it is not written to. Check the part number, the address and SDA. If they are right, cut its power briefly and reload the device, or turn off the identity check in the advanced wiring settings.
  internal:
    title: '{name} met an internal error'
    message: The device at {where} met an internal error ({error}). This is a bug in TI LED Drivers, not in your wiring. Please report it, with the trace from the log.

cautions:
  over_current:
    title: '{name} can be overloaded'
    description: With every LED on, the wiring passes more than the chip may ({loads}). Use larger resistors or fewer LEDs, and update the LED current in the device's settings.
  flash_mode:
    title: '{name} is in flash mode'
    description: Flash mode triples the RGB LEDs' mean current. Check their rating, and keep the boost converter's whole load under 250 mA. You can turn it off in the device's settings.
  sync_silent:
    title: '{name} gets no sync pulses'
    description: |-
      No pulses arrive on GPIO {pin}, so LEDs may flash as they dim. Check its jumper to BLANK, and that the pwm-2chan overlay in config.txt names the pins that GSCLK and BLANK are wired to.

      The lights work meanwhile, and this notice clears itself.
  sync_silent_external:
    title: '{name} gets no sync pulses'
    description: |-
      No pulses arrive on GPIO {pin}, so LEDs may flash as they dim. Check its jumper to BLANK, and that your circuit pulses BLANK.

      The lights work meanwhile, and this notice clears itself.
  sync_unusable:
    title: '{name} cannot use its sync pin'
    description: GPIO {pin} cannot be watched, so LEDs may flash as they dim. {error}
  sync_too_fast:
    title: '{name} has its sync pin on the wrong signal'
    description: GPIO {pin} carries a fast signal, probably GSCLK, and is not watched, so LEDs may flash as they dim. Move its jumper to BLANK.
  readback_lost:
    title: '{name} has gone silent'
    description: |-
      Nothing comes back from the chain at {where}. Check the wire from the last SOUT to MISO, and the chips' power.

      The lights are still driven, the fault sensors are unknown, and this notice clears itself.
  pin_not_on_header:
    title: '{name} names a pin that the header lacks'
    description: A Raspberry Pi's header has GPIO 0 to 27, but {pins}. Give each pin's GPIO number, not its position on the header.
  status_unreadable:
    title: '{name} cannot read its faults'
    description: The chain at {where} answers, but its status makes no sense. The lights work, and the fault sensors stay unknown. Reconfigure the device with a lower SPI clock. On a TLC5940, tie DCPRG to VCC.
  supply_for_current:
    title: '{name} needs a higher supply'
    description: The IREF resistor sets {current} mA a channel. Above 60 mA the TLC5940 needs a supply over 3.6 V, and then level shifters.
  pin_in_use:
    title: '{name} may share a pin'
    description: 'A pin is probably in use twice, which can leave the LEDs dark with no error: {pins}. Move the wire, unless your overlays in config.txt put that signal elsewhere. If they do, ignore this notice.'
  readback_differs:
    title: '{name} reads back something else'
    description: The chip at {where} answers, but does not read back what it was given ({registers}). The lights are still driven. Check its supply, and that it is the chip that you picked.
  ddp_port:
    title: '{name} cannot receive live input'
    description: |-
      The strip {strip} cannot listen on UDP port {port}: {reason}. Stop the program that has the port, or change the port or address under the strip's Live input.

      The light works meanwhile, and this notice clears itself.
