"""Finds the buses that this Linux machine has, and explains what keeps one from opening."""

import errno
import fcntl
import grp
import os
import re
import struct
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from ..errors import Fault, HardwareError
from ..schema import header, wiring
from ..schema.table import Values

ROOT = Path("/")
I2C_PARAMETER = "dtparam=i2c_arm=on"
SPI_PARAMETER = "dtparam=spi=on"
PWM_OVERLAY = "dtoverlay=pwm-2chan,pin=12,func=4,pin2=13,func2=4"
# The name under which the kernel lists our GPIO lines.
CONSUMER = "ti-led"

_GPIO_GET_CHIPINFO = 0x8044B401
_CHIP_INFO = struct.Struct("32s32sI")
_GPIO_V2_GET_LINEINFO = 0xC100B405
# The line's name, its consumer and its number.
_LINE_INFO = struct.Struct("32s32sI188x")


@dataclass(frozen=True)
class Controller:
    """A GPIO or PWM chip. Its number changes between kernels, and its label does not."""

    path: Path
    # None where the user may not open it.
    label: str | None

    def goes_by(self, name: str) -> bool:
        """Return whether this is its label, its name or its number."""
        return Path(name).name in (self.label, self.path.name, self.path.name.partition("chip")[2])


def node(path: str) -> Path:
    """Return where a path such as /dev/spidev0.0 is."""
    return ROOT / path.lstrip("/")


def _numbered(folder: str, pattern: str) -> list[tuple[tuple[int, ...], Path]]:
    matches = ((re.fullmatch(pattern, path.name), path) for path in node(folder).glob("*"))
    return sorted((tuple(map(int, match.groups())), path) for match, path in matches if match)


def i2c_buses() -> list[int]:
    """Return the number of each I2C bus."""
    return [numbers[0] for numbers, _ in _numbered("/dev", r"i2c-(\d+)")]


def is_hdmi(i2c_bus: int) -> bool:
    """Return whether an I2C bus probably leads to a Raspberry Pi's HDMI port."""
    pis = possible_pis()
    return len(pis) == 1 and i2c_bus in header.HDMI_I2C[pis[0]]


def is_boot_eeprom(spi: str) -> bool:
    """Return whether this may be a Pi 5's boot EEPROM. Only another board's labels rule it out."""
    if spi != header.BOOT_EEPROM_SPI:
        return False
    labels = [chip.label for chip in gpio_chips()] or [None]
    return any(label is None or header.GPIO_LABELS.get(label) is header.Pi.FIVE for label in labels)


def spi_devices() -> list[str]:
    """Return the path of each SPI device that a chip can be wired to."""
    paths = (f"/dev/{path.name}" for _, path in _numbered("/dev", r"spidev(\d+)\.(\d+)"))
    return [path for path in paths if not is_boot_eeprom(path)]


def _gpio_label(path: Path) -> str | None:
    # python-periphery tells a chip's label only after claiming one of its lines.
    with suppress(OSError), path.open("rb", buffering=0) as chip:
        info = fcntl.ioctl(chip, _GPIO_GET_CHIPINFO, bytes(_CHIP_INFO.size))
        return _text(_CHIP_INFO.unpack(info)[1])
    return None


def _text(field: bytes) -> str:
    return field.rstrip(b"\0").decode(errors="replace")


def line_holders() -> dict[int, str]:
    """Return the program or overlay that holds each line of the pin header, as far as is known."""
    holders = {}
    with suppress(OSError, HardwareError), find_gpio_chip(None).open("rb", buffering=0) as chip:
        for line in header.LINES:
            info = fcntl.ioctl(chip, _GPIO_V2_GET_LINEINFO, _LINE_INFO.pack(b"", b"", line))
            holders[line] = _text(_LINE_INFO.unpack(info)[1])
    return {line: holder for line, holder in holders.items() if holder}


def gpio_chips() -> list[Controller]:
    """Return the GPIO chips."""
    return [Controller(path, _gpio_label(path)) for _, path in _numbered("/dev", r"gpiochip(\d+)")]


def pwm_chips() -> list[Controller]:
    """Return the PWM chips, labelled with their devices' names."""
    chips = _numbered("/sys/class/pwm", r"pwmchip(\d+)")
    return [Controller(path, (path / "device").resolve().name) for _, path in chips]


def _pick(chips: list[Controller], wanted: str | None, usual: tuple[str, ...]) -> Path | None:
    for chip in chips:
        if (chip.label or "").endswith(usual) if wanted is None else chip.goes_by(wanted):
            return chip.path
    return None


def find_gpio_chip(wanted: str | None) -> Path:
    """Return the chip with this label, name or number; by default, the pin header's."""
    chips = gpio_chips()
    if path := _pick(chips, wanted, tuple(header.GPIO_LABELS)):
        return path
    for chip in chips:
        if chip.label is None and (error := refusal(chip.path, "gpio")):
            raise error
    where = f"The GPIO chip {wanted}" if wanted else "A Raspberry Pi's pin header"
    raise HardwareError(Fault.GPIO_MISSING, where=where)


def find_pwm_chip(wanted: str | None) -> Path:
    """Return the chip with this label, name or number; by default, the pin header's."""
    if path := _pick(pwm_chips(), wanted, header.PWM_LABELS):
        return path
    raise pwm_missing(f"The PWM chip {wanted}" if wanted else "Hardware PWM")


def possible_pis() -> list[header.Pi]:
    """Return the model that the header's label tells, or else all of them."""
    labels = [chip.label for chip in gpio_chips()]
    return [pi for label, pi in header.GPIO_LABELS.items() if label in labels] or list(header.Pi)


def with_labels(values: Values) -> Values:
    """Return a device's values with its GPIO and PWM chips named by label, where that is known."""
    labelled = dict(values)
    for setting, find_all in ((wiring.GPIO_CHIP, gpio_chips), (wiring.PWM_CHIP, pwm_chips)):
        if wanted := setting.of(values):
            labels = (chip.label for chip in find_all() if chip.goes_by(wanted))
            labelled[setting.key] = next(labels, None) or wanted
    return labelled


def pwm_missing(where: str) -> HardwareError:
    """Return the error for a PWM chip or channel that is not there."""
    return HardwareError(Fault.PWM_MISSING, where=where, overlay=PWM_OVERLAY)


def i2c_missing(bus: int) -> HardwareError:
    """Return the error for an I2C bus that is not there."""
    overlay = I2C_PARAMETER if bus == 1 else f"dtoverlay=i2c{bus}"
    return HardwareError(Fault.I2C_MISSING, where=f"/dev/i2c-{bus}", overlay=overlay)


def spi_missing(path: str) -> HardwareError:
    """Return the error for an SPI device that is not there."""
    bus, select = header.spi_numbers(path)
    overlay = f"dtoverlay=spi{bus}-{select + 1}cs" if bus else SPI_PARAMETER
    return HardwareError(Fault.SPI_MISSING, where=path, overlay=overlay)


def _forbidden(path: Path, usual_group: str, number: int | None) -> HardwareError | None:
    """Return what an error number says about access to a file, if it is about that."""
    where = f"/{path.relative_to(ROOT)}"
    # A file's mode gives EACCES. These come from a device policy and a read-only mount.
    if number in (errno.EPERM, errno.EROFS):
        return HardwareError(Fault.SANDBOXED, where=where)
    if number != errno.EACCES:
        return None
    group = usual_group
    with suppress(OSError, KeyError):
        if group_id := path.stat().st_gid:
            group = grp.getgrgid(group_id).gr_name
    return HardwareError(Fault.FORBIDDEN, where=where, group=group)


def refusal(path: Path, group: str) -> HardwareError | None:
    """Return why this process may not write to a file, if it may not. Nothing is written."""
    try:
        os.close(os.open(path, os.O_WRONLY))
    except OSError as error:
        return _forbidden(path, group, error.errno)
    return None


@contextmanager
def opening(path: Path, group: str, missing: HardwareError) -> Iterator[None]:
    """Turn a failure to open a device file into an error that names the fix."""
    try:
        yield
    except OSError as error:
        # By number, because python-periphery wraps them all in classes of its own.
        if error.errno in (errno.ENOENT, errno.ENODEV, errno.ENXIO):
            raise missing from error
        if forbidden := _forbidden(path, group, error.errno):
            raise forbidden from error
        raise


def explain(error: OSError, where: str) -> HardwareError:
    """Return what a failed transfer means."""
    if error.errno in (errno.EREMOTEIO, errno.ENXIO, errno.EIO):
        return HardwareError(Fault.NO_ANSWER, where=where)
    if error.errno == errno.ETIMEDOUT:
        return HardwareError(Fault.BUS_STUCK, where=where)
    if error.errno == errno.EBUSY:
        return HardwareError(Fault.ADDRESS_BUSY, where=where)
    return HardwareError(Fault.BUS_ERROR, where=where, error=error.strerror or str(error))
