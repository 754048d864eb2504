"""The settings that say how a chip is connected, and what each connection takes up."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from ..errors import SettingsError
from ..limits import MAX_CHAIN
from . import header
from .inputs import INPUTS, input_lines
from .kinds import Address, Choice, Flag, GpioLine, I2cBus, Real, SpiDevice, Text, Whole
from .table import Setting, Values, required

SIMULATE = Setting("simulate", Flag(), default=False)
I2C_BUS = Setting("i2c_bus", I2cBus(), None, wiring=True, example=1)
SPI = Setting("spi", SpiDevice(), None, wiring=True, example="/dev/spidev0.0")
GPIO_CHIP = Setting("gpio_chip", Text(), None, wiring=True, advanced=True)
BUSES = (I2C_BUS, SPI)
CHAIN = Setting("chain", Whole(1, MAX_CHAIN), 1, wiring=True)
PWM = Setting("pwm", Choice(("hardware", "external")), "hardware", wiring=True)
PWM_CHANNELS = {
    name: Setting(f"pwm.{name}", Whole(0, 63), default, wiring=True, advanced=True)
    for default, name in enumerate(("gsclk", "blank"))
}
PWM_CHIP = Setting("pwm_chip", Text(), None, wiring=True, advanced=True)
# Each chip narrows these two, through `address` and `spi_speed`.
ADDRESS = Setting("address", Address(range(0x80)), 0, wiring=True)
# At 1 MHz even a slow SOUT is read right.
SPI_SPEED = Setting("spi_speed_hz", Whole(0, 0), 1_000_000, wiring=True, advanced=True)
# No user sets this: `with_neighbours` adds the values of the machine's other devices, by name.
NEIGHBOURS = Setting[Mapping[str, Values]]("neighbours", lambda _: {}, {})
_LINE = GpioLine(0, 511)
SUPPLY_PIN = Setting[int | None]("pins.supply", _LINE, None, wiring=True, advanced=True)
SUPPLY_INVERTED = Setting("supply_inverted", Flag(), default=False, wiring=True, advanced=True)
SUPPLY_OFF_DELAY = Setting[float]("supply_off_delay", Real(0, 86_400, "s"), 10, advanced=True)
# Ample for a slow switch or regulator.
SUPPLY_RISE_TIME = Setting[float]("supply_rise_time", Real(0, 30, "s"), 3, advanced=True)
SUPPLY = (SUPPLY_PIN, SUPPLY_INVERTED, SUPPLY_RISE_TIME, SUPPLY_OFF_DELAY)

# The lines that these buses have on every Raspberry Pi, whatever the overlay. So they are refused.
_BUS_LINES = {"/dev/i2c-1": (2, 3), "/dev/spidev0": (10, 11), "/dev/spidev1": (20, 21)}


def address(options: range) -> Setting[int]:
    """Return the setting for a chip's I2C address."""
    return replace(ADDRESS, kind=Address(options), default=options[0])


def spi_speed(maximum_hz: int) -> Setting[int]:
    """Return the setting for a chip's SPI clock."""
    return replace(SPI_SPEED, kind=Whole(10_000, maximum_hz, "Hz"))


def pin(name: str, example: int | None = None) -> Setting[int | None]:
    """Return the setting for the GPIO line that a pin of the chip may be wired to."""
    return Setting(f"pins.{name}", _LINE, None, wiring=True, example=example)


def required_pin(name: str, example: int | None = None) -> Setting[int]:
    """Return the setting for the GPIO line that a pin of the chip must be wired to."""
    return required(f"pins.{name}", _LINE, example, wiring=True)


def lines(values: Values) -> dict[str, int]:
    """Return the GPIO line of each pin that is wired, by the pin's name."""
    wired = (key for key, line in values.items() if key.startswith("pins.") and line is not None)
    return {key.removeprefix("pins."): values[key] for key in wired}


def uses_pwm(values: Values) -> bool:
    """Return whether the host's PWM clocks the chip."""
    return PWM.key in values and PWM.of(values) == "hardware"


def with_neighbours(values: Values, others: Mapping[str, Values]) -> Values:
    """Return a device's values, together with those of the other devices. It may be among them."""
    own, *theirs = (
        {key: value for key, value in device.items() if key != NEIGHBOURS.key}
        for device in (values, *others.values())
    )
    neighbours = {name: other for name, other in zip(others, theirs, strict=True) if other != own}
    return own | {NEIGHBOURS.key: neighbours}


def header_pins(values: Values) -> dict[int, str]:
    """Return the name of the chip's pin or the input on each line of a Raspberry Pi's header."""
    chip = GPIO_CHIP.of(values)
    if SIMULATE.of(values) or (chip and chip not in header.GPIO_LABELS):
        return {}
    inputs = {line: f"input {wired.id}" for line, wired in input_lines(values).items()}
    return inputs | {line: name for name, line in lines(values).items()}


def uses_header_pwm(values: Values) -> bool:
    """Return whether a Raspberry Pi's own PWM clocks the chip."""
    chip = PWM_CHIP.of(values)
    if SIMULATE.of(values) or (chip and not chip.endswith(header.PWM_LABELS)):
        return False
    return uses_pwm(values)


def header_signals(values: Values, pi: header.Pi) -> Iterator[tuple[int, str]]:
    """Yield each line of the header that a device's PWM or bus probably has, with its signal."""
    if SIMULATE.of(values):
        return
    if uses_header_pwm(values):
        yield from header.PWM_LINES.items()
    if spi := SPI.of(values):
        bus, select = header.spi_numbers(spi)
        yield from header.spi_data_lines(pi, bus).items()
        yield from header.spi_select_lines(pi, bus, select).items()
    elif (i2c_bus := I2C_BUS.of(values)) is not None:
        yield from header.i2c_lines(pi, i2c_bus).items()


def describe_connection(values: Values) -> str:
    """Say where a chip is, for a message."""
    if SIMULATE.of(values):
        return "the simulated bus"
    return SPI.of(values) or f"0x{ADDRESS.of(values):02X} on /dev/i2c-{I2C_BUS.of(values)}"


@dataclass(frozen=True)
class Claim:
    """Something that a device takes up."""

    key: str
    what: str
    # Claims with the same sharer do not conflict: they are chips on one bus.
    sharer: str | None = None

    @property
    def is_input(self) -> bool:
        """Whether the LEDs work without it."""
        return self.key.startswith(f"{INPUTS.key}.")

    def conflicts_with(self, other: "Claim") -> bool:
        """Return whether the two cannot both be had."""
        return self.what == other.what and (self.sharer is None or self.sharer != other.sharer)


def claims(values: Values, *, needs_own_bus: bool) -> Iterator[Claim]:
    """Yield what a real chip with these settings takes up."""
    if spi := SPI.of(values):
        key, bus = "spi", spi.partition(".")[0]
        yield Claim(
            key, f"SPI bus {bus.removeprefix('/dev/spidev')}", None if needs_own_bus else bus
        )
    else:
        key, bus = "i2c_bus", f"/dev/i2c-{I2C_BUS.of(values)}"
    yield Claim("spi" if key == "spi" else "address", describe_connection(values))
    for line in _BUS_LINES.get(bus, ()):
        yield Claim(key, f"GPIO {line}", bus)
    for name, line in lines(values).items():
        yield Claim(pin(name).key, f"GPIO {line}{_of(GPIO_CHIP.of(values))}")
    if uses_pwm(values):
        for channel in PWM_CHANNELS.values():
            yield Claim(channel.key, f"PWM channel {channel.of(values)}{_of(PWM_CHIP.of(values))}")
    for line, wired in input_lines(values).items():
        yield Claim(f"{INPUTS.key}.{wired.id}.gpio", f"GPIO {line}{_of(GPIO_CHIP.of(values))}")


def _of(chip: str | None) -> str:
    return f" of {chip}" if chip else ""


def check_distinct(own: tuple[Claim, ...]) -> None:
    """Refuse a device that uses one thing twice."""
    for index, claim in enumerate(own):
        for earlier in own[:index]:
            if claim.conflicts_with(earlier):
                message = f"{claim.what} is already used for {earlier.key}; pick another"
                raise SettingsError(message, claim.key.split("."), "used_twice", also=earlier.key)
