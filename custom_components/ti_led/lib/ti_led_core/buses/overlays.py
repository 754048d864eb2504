"""Keeps the advice to enable a bus from taking a GPIO line that is in use."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager

from ..errors import Fault, HardwareError
from ..schema import header, wiring
from ..schema.table import Values
from . import system

# Where a chip select may move to: first the lines that no common bus and none of our pages use.
_SPARE_LINES = (26, 25, 24, 23, 5, 22, 27, 16, 17, 6, 4)


def _in_use(
    values: Values, pis: Collection[header.Pi], wanted: str, its_signals: Collection[str]
) -> dict[int, str]:
    """Return who else has each line of the header, by the settings and by the kernel."""
    # The wanted bus may hold some of its own chip selects already, as in "spi1 CS0".
    ignored = [wanted.partition(".")[0].replace("/dev/spidev", "spi")]
    if values:
        # What our devices hold may be from their old settings.
        ignored.append(system.CONSUMER)
    holders = system.line_holders().items()
    users = {line: holder for line, holder in holders if holder.partition(" ")[0] not in ignored}
    for name, given in (*wiring.NEIGHBOURS.of(values).items(), ("", values)):
        device = system.with_labels(given)
        signals = (use for pi in pis for use in wiring.header_signals(device, pi))
        users = {line: signal for line, signal in signals if signal not in its_signals} | users
        for line, pin in wiring.header_pins(device).items():
            users[line] = f"the {pin} pin of {name}" if name else f"the {pin} pin"
    return users


def _lines_taken(
    error: HardwareError, pi: header.Pi
) -> tuple[Mapping[int, str], Mapping[int, str]]:
    """Return the lines that the advised overlay takes: those it cannot move, and those it can."""
    where = error.details["where"]
    if error.fault is Fault.SPI_MISSING:
        bus, select = header.spi_numbers(where)
        return header.spi_data_lines(pi, bus), header.spi_select_lines(pi, bus, select)
    if error.fault is Fault.I2C_MISSING:
        return header.i2c_lines(pi, int(where.removeprefix("/dev/i2c-"))), {}
    return header.PWM_LINES, {}


def spared(error: HardwareError, values: Values) -> HardwareError:
    """Return the error with advice that suits the lines in use. `values` may be empty."""
    if "overlay" not in error.details:
        return error
    where = error.details["where"]
    # Where the model is not known, the advice must suit them all.
    pis = system.possible_pis()
    taken = [_lines_taken(error, pi) for pi in pis]
    fixed = {line: signal for lines, _ in taken for line, signal in lines.items()}
    selects = {line: signal for _, lines in taken for line, signal in lines.items()}
    users = _in_use(values, pis, where, [*fixed.values(), *selects.values()])
    clashes = [line for line in (*fixed, *selects) if line in users]
    if not clashes:
        return error
    spare = [line for line in _SPARE_LINES if line not in {*users, *fixed, *selects}]
    # The fixed lines come first.
    if clashes[0] in fixed or len(spare) < len(clashes):
        line = clashes[0]
        return HardwareError(Fault.PIN_NEEDED, where=where, line=str(line), user=users[line])
    bus, select = header.spi_numbers(where)
    numbers = {n for _, lines in taken for n, line in enumerate(lines) if line in clashes}
    moved = sorted(number for number in numbers if number <= select)
    pins = "".join(f",cs{number}_pin={line}" for number, line in zip(moved, spare, strict=False))
    overlay = f"dtoverlay=spi{bus}-{select + 1}cs{pins}"
    return HardwareError(Fault.SPI_MISSING, where=where, overlay=overlay)


@contextmanager
def sparing(values: Values) -> Iterator[None]:
    """Pass each HardwareError through `spared`."""
    try:
        yield
    except HardwareError as error:
        raise spared(error, values) from error.__cause__
