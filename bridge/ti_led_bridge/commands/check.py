"""`ti-led check`: validates a configuration and shows what it defines."""

import os
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path

from ti_led_core import DeviceSettings, Kind
from ti_led_core.settings import LightSettings, as_section
from ti_led_core.setups import SetUp

from ..config import Config, load_config
from ..errors import BridgeError
from ..install import service
from ..install.account import Account, exposed_secrets, unreadable_files
from ..storage.overlay import Overlay


def _describe(light: LightSettings) -> str:
    if light.strip:
        return f"{light.type} strip of {len(light.pixels)} pixels"
    return f"{light.type} light on {', '.join(map(str, light.channels))}"


def _strip_details(light: LightSettings) -> Iterator[str]:
    """Yield what shows whether the range and the order were understood, and who may send."""
    if not light.strip:
        return
    roles = light.type.roles or ("channel",)
    for word, pixel in (("first", light.pixels[0]), ("last", light.pixels[-1])):
        # With `pixel_size`, each colour has several channels.
        parts = ((role, *pixel[at :: len(roles)]) for at, role in enumerate(roles))
        yield f"{word} pixel: {', '.join(' '.join(map(str, it)) for it in parts)}"
    if stream := light.strip.stream:
        senders = ", ".join(stream.allow) or "private addresses"
        yield f"DDP on {stream.listen} port {stream.port}, from {senders}"


def _idle_tuning(settings: DeviceSettings) -> Iterator[str]:
    """Yield a line for each tuned light whose channels a group or a strip has."""
    lights = (it for it in settings.entities.values() if it.light)
    owners = {channel: it.id for it in lights if it.light for channel in it.light.channels}
    tuned = as_section(settings.raw.get("lights")).keys() - settings.entities.keys()
    for output in (*settings.layout.combined, *settings.layout.singles):
        if output.id in tuned and (
            owner := next(filter(None, map(owners.get, output.channels)), None)
        ):
            yield f"{output.id} is part of {owner}, so of its own settings only a limit counts."


def _device_lines(settings: DeviceSettings) -> Iterator[str]:
    entities = settings.entities.values()
    width = max(len(entity.id) for entity in entities)
    for entity in entities:
        if light := entity.light:
            yield f"{entity.id:{width}}  {_describe(light)}: {entity.name}"
            yield from (f"{'':{width}}    {line}" for line in _strip_details(light))
        elif entity.kind is not Kind.NUMBER or entity.part_of:
            yield f"{entity.id:{width}}  {entity.kind.replace('_', ' ')}: {entity.name}"
    yield from _idle_tuning(settings)
    yield from (f"Warning: {caution}" for caution in settings.cautions)


def _changes(device_id: str, setup: SetUp) -> Iterator[str]:
    for change in setup.stored.changes:
        if change.path not in setup.dormant:
            yield f"Changed from Home Assistant: {device_id}.{change}"
    for dormant in setup.dormant.values():
        yield f"Dormant: {device_id}.{dormant}"


def _load(file: Path) -> tuple[Config, list[str]]:
    """Return a configuration with its warnings. The service's is judged as the service's user."""
    account = Account.find() if service.is_config_file(file) else None
    if not account:
        config = load_config(file)
        return config, [*config.warnings]
    if os.geteuid() and not os.access(file, os.R_OK) and not account.barrier(file):
        raise BridgeError(f"you may not read {file}; run this with sudo")
    config = load_config(file, login=False)
    for problem in unreadable_files(account, file, config):
        raise BridgeError(problem)
    return config, [*config.warnings, *exposed_secrets(file, config)]


def run(options: Namespace) -> None:
    """Print each device with its lights."""
    config, warnings = _load(options.config)
    if options.quiet:
        return
    overlay = Overlay(config.state_file)
    changes = [overlay.trouble] if overlay.trouble else []
    broker, root = config.broker, f"{config.base_topic}/{config.bridge_id}"
    print(f"Broker: {broker.address}{' with TLS' if broker.tls else ''}")
    dormant = False
    for device_id in config.devices:
        setup = overlay.resolve(config.devices, device_id)
        settings, dormant = setup.settings, dormant or bool(setup.dormant)
        changes += _changes(device_id, setup)
        print(f"\n{root}/{device_id}: {settings.chip.title} at {settings.connection}")
        for line in _device_lines(settings):
            print(f"  {line}")
    if changes:
        print("", *changes, sep="\n")
    for warning in warnings:
        print(f"\nWarning: {warning}")
    print("\nThe configuration is valid.")
    if dormant:
        print("What is dormant stays stored, and runs again as soon as it fits.")
