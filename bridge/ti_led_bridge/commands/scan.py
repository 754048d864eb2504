"""`ti-led scan`: what this machine has. All that it prints is YAML, so it can be saved."""

import hashlib
import re
import secrets
import socket
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path

import click
import yaml

from ti_led_core import Fault, HardwareError
from ti_led_core.machine import overlays, probe_i2c, system
from ti_led_core.settings import CHIPS, Setting, kinds, nested, wiring

# The board's serial number comes first, because a copied SD card has the same machine ID.
_IDENTITY_FILES = ("/sys/firmware/devicetree/base/serial-number", "/etc/machine-id")


def _chips_by_address() -> dict[int, list[str]]:
    chips: dict[int, list[str]] = {}
    for key, chip in CHIPS.items():
        for setting in chip.driver.SETTINGS:
            if isinstance(setting.kind, kinds.Address):
                for address in setting.kind.options:
                    chips.setdefault(address, []).append(key)
    return chips


_CHIPS_AT = _chips_by_address()


def _advice(error: HardwareError) -> str:
    return str(overlays.spared(error, {}))


def _access(path: Path, group: str) -> str:
    return str(system.refusal(path, group) or "ready")


def answering() -> list[tuple[int, int, list[str]]]:
    """Return the bus and address of each I2C chip that answers, and which chips it may be."""
    found = []
    for bus in system.i2c_buses():
        with suppress(HardwareError):
            answers = {} if system.is_hdmi(bus) else probe_i2c(bus, sorted(_CHIPS_AT))
            found += [
                (bus, address, _CHIPS_AT[address])
                for address, fault in answers.items()
                if not fault
            ]
    return found


def _i2c() -> Iterator[str]:
    buses = system.i2c_buses()
    if 1 not in buses:
        yield _advice(system.i2c_missing(1))
    for bus in buses:
        try:
            answers = probe_i2c(bus, sorted(_CHIPS_AT))
        except HardwareError as error:
            yield str(error)
            continue
        seen = [
            f"0x{address:02X} {'is held by a kernel driver' if fault else 'answers'}"
            for address, fault in answers.items()
            if fault in (None, Fault.ADDRESS_BUSY)
        ]
        role = " (probably HDMI, not the pin header)" if system.is_hdmi(bus) else ""
        yield f"/dev/i2c-{bus}{role}: {', '.join(seen) or 'none of these chips answers'}"


def _spi(paths: list[str]) -> Iterator[str]:
    for path in paths:
        yield f"{path}: {_access(system.node(path), 'spi')}"
    if not paths:
        yield _advice(system.spi_missing(wiring.SPI.example))


def _controllers(
    chips: list[system.Controller], find_header: Callable[[None], Path], file: str = ""
) -> Iterator[str]:
    header = None
    try:
        header = find_header(None)
    except HardwareError as error:
        yield _advice(error)
    for chip in chips:
        role = ", the pin header" if chip.path == header else ""
        yield f"{chip.path.name} ({chip.label or '?'}{role}): {_access(chip.path / file, 'gpio')}"


def _identity() -> bytes:
    for file in _IDENTITY_FILES:
        with suppress(OSError):
            # Some boards give a serial number of zeros.
            if identity := system.node(file).read_bytes().strip(b"\0\n0"):
                return identity
    return secrets.token_bytes()


def bridge_id() -> str:
    """Return an ID that tells this machine from another of the same name, scan after scan."""
    host = re.sub(r"[^a-z0-9]+", "_", socket.gethostname().lower())[:40].strip("_") or "bridge"
    # Hashed, since it is published and a machine ID should not be.
    return f"{host}_{hashlib.sha256(b'ti-led ' + _identity()).hexdigest()[:6]}"


def is_usually_wired(setting: Setting[object]) -> bool:
    """Return whether a chip that is wired as in the manual needs this setting.

    Some chips can do without BLANK, but one that is wired and not named stays pulled up, and dark.
    """
    return setting.required or setting.key in ("pins.mode", "pins.blank")


def _chain_examples(spi: str) -> Iterator[str]:
    yield "  # These cannot be found by reading. For one of them, start from its line:"
    for key, chip in CHIPS.items():
        if chip.driver.OWN_BUS:
            needed = filter(is_usually_wired, chip.driver.SETTINGS)
            pins = nested({setting.key: setting.example for setting in needed})
            example = {"chip": key, "spi": spi, **pins}
            line = yaml.dump(example, sort_keys=False, default_flow_style=True, width=200)
            yield f"  # {key}: {line.strip()}"


def _starter(spi: str) -> Iterator[str]:
    yield "mqtt:\n  host: localhost\n  # username: ti-led\n  # password_file: password.txt"
    yield "bridge:\n  # Part of every topic and entity. Once it is in use, keep it."
    yield f'  id: "{bridge_id()}"'
    yield "devices:"
    found = answering()
    for bus, address, (chip, *alike) in found:
        yield "  # Other chips use this address too: make sure that it is this one."
        yield f"  {chip}_{bus}_{address:02x}:"
        yield f"    chip: {chip}" + (f"  # or {' or '.join(alike)}" if alike else "")
        yield f"    i2c_bus: {bus}\n    address: 0x{address:02X}"
    if not found:
        yield f"  trial:\n    chip: {next(iter(CHIPS))}\n    simulate: true"
    yield from _chain_examples(spi)


@click.command()
def scan() -> None:
    """List the buses, and print a starter configuration."""
    spi_paths = system.spi_devices()
    sections = {
        "I2C": _i2c(),
        "SPI": _spi(spi_paths),
        "GPIO": _controllers(system.gpio_chips(), system.find_gpio_chip),
        "PWM": _controllers(system.pwm_chips(), system.find_pwm_chip, "export"),
    }
    for title, lines in sections.items():
        print(f"# {title}", *(f"#   {line}" for line in lines), sep="\n")
    print("", *_starter(spi_paths[0] if spi_paths else wiring.SPI.example), sep="\n")
