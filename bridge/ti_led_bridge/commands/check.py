"""`ti-led check`: validates a configuration and shows what it defines."""

import os
from collections.abc import Collection, Iterator, Mapping
from pathlib import Path

import click

from ti_led_core import DeviceSettings, Kind, __version__
from ti_led_core.commands import quoted
from ti_led_core.doctor import name_pins
from ti_led_core.settings import LightSettings, as_section
from ti_led_core.setups import SetUp

from ..config import Config, load_config
from ..errors import BridgeError
from ..install import access, account, service
from ..install.host import on_disk
from ..install.paths import PROGRAM
from ..mqtt.one_shot import BrokerError, check_broker
from ..storage.overlay import Overlay
from ..storage.owners import read_owners
from .check_inputs import day_lines, describe_input, reference_lines
from .options import config_option


def name_channels(channels: Collection[int]) -> str:
    """Name channels, as in "channels 1, 4-15"."""
    return f"{'channels' if len(channels) > 1 else 'channel'} {name_pins('', channels)}"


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
        parts = ((role, *pixel[first :: len(roles)]) for first, role in enumerate(roles))
        yield f"{word} pixel: {', '.join(' '.join(map(str, part)) for part in parts)}"
    if stream := light.strip.stream:
        senders = ", ".join(stream.allow) or "private addresses"
        yield f"DDP on {stream.listen} port {stream.port}, from {senders}"


def _idle_tuning(settings: DeviceSettings) -> Iterator[str]:
    """Yield a line for each tuned light whose channels a group or a strip has."""
    wholes = {
        channel: entity.id
        for entity in settings.lights.values()
        if entity.light
        for channel in entity.light.channels
    }
    tuned = as_section(settings.raw.get("lights")).keys() - settings.lights.keys()
    for output in (*settings.layout.combined, *settings.layout.singles):
        if output.id in tuned and (
            whole := next(filter(None, map(wholes.get, output.channels)), None)
        ):
            yield f"{output.id} is part of {whole}, so of its own settings only a limit counts."


def _unused_lines(settings: DeviceSettings) -> Iterator[str]:
    """Yield a line for each unused group or strip, and one for the chip's own unused lights."""
    own_ids = {output.id for output in (*settings.layout.combined, *settings.layout.singles)}
    own_channels: list[int] = []
    for entity in settings.unused.values():
        if entity.light and entity.id in own_ids and not entity.light.strip:
            own_channels += entity.light.channels
        elif entity.light:
            yield f"Unused: {entity.id}, on {name_channels(entity.light.channels)}"
    if own_channels:
        yield f"Unused: {name_channels(own_channels)}"


def _device_lines(settings: DeviceSettings) -> Iterator[str]:
    entities = settings.entities.values()
    width = max(len(entity.id) for entity in entities)
    for entity in entities:
        if light := entity.light:
            use = " (indicator)" if entity.category else ""
            yield f"{entity.id:{width}}  {_describe(light)}{use}: {entity.name}"
            details = (*_strip_details(light), *reference_lines(light))
            yield from (f"{'':{width}}    {line}" for line in details)
        elif entity.input:
            yield f"{entity.id:{width}}  {describe_input(entity.input)}: {entity.name}"
        elif entity.kind is not Kind.NUMBER or entity.part_of or entity is settings.master:
            yield f"{entity.id:{width}}  {entity.kind.replace('_', ' ')}: {entity.name}"
    yield from _unused_lines(settings)
    yield from _idle_tuning(settings)
    yield from (f"Warning: {caution}" for caution in settings.cautions)


def _changes(device_id: str, setup: SetUp) -> Iterator[str]:
    for change in setup.stored.changes:
        if change.path not in setup.dormant:
            yield f"Changed from Home Assistant: {device_id}.{change}"
    for dormant in setup.left_out.values():
        yield f"Dormant: {device_id}.{dormant}"


def _load(file: Path) -> tuple[Config, BridgeError | None]:
    """Return a configuration, and why this user had to do without its login, if so."""
    try:
        return load_config(file), None
    except BridgeError as error:
        # The service's password and key are for root and the service's user alone.
        user = account.find()
        if not (user and service.reads(file)) or os.geteuid() in (0, user.pw_uid):
            raise
        if os.path.exists(file) and not os.access(file, os.R_OK):  # noqa: PTH110 - it cannot raise
            raise BridgeError(f"you may not read {file}; run this with sudo") from None
        return load_config(file, login=False), error


def _try_broker(config: Config, login_error: BridgeError | None) -> tuple[str, Mapping[str, str]]:
    """Return how it went, and the owners of adopted chips. Lights work without a broker."""
    stored = read_owners(config.state_file, config.bridge_id)
    if login_error:
        return f"Warning: the broker was not tried: {login_error}. Run this with sudo.", stored
    try:
        return "The broker takes the login, and passes on the messages.", stored | check_broker(
            config
        )
    except BrokerError as error:
        return f"Warning: {error}", stored


@click.command()
@config_option
@click.option("--quiet", is_flag=True, help="Print only an error, and do not try the broker.")
def check(file: Path, *, quiet: bool) -> None:
    """Validate a configuration, list its lights, and try its broker."""
    service.load_variables(file)
    config, login_error = _load(file)
    warnings = [*config.warnings]
    if service.reads(file):
        warnings += access.check(file, config, on_disk(PROGRAM))
    if quiet:
        return
    broker, root = config.broker, f"{config.base_topic}/{config.bridge_id}"
    print(f"Broker: {broker.address}{' with TLS' if broker.tls else ''}", flush=True)
    outcome, owners = _try_broker(config, login_error)
    overlay = Overlay(config.state_file)
    changes = [overlay.trouble] if overlay.trouble else []
    dormant = False
    for device_id in config.devices:
        setup = overlay.resolve(config.devices, device_id)
        settings, dormant = setup.settings, dormant or bool(setup.left_out)
        changes += _changes(device_id, setup)
        print(f"\n{root}/{device_id}: {settings.chip.title} at {settings.connection}")
        if owner := owners.get(device_id):
            print(
                f"  Adopted by {quoted(owner)}, so not announced. `ti-led release` hands it back."
            )
            print(f"  Keep the integration in Home Assistant at version {__version__} or later.")
        for line in (*_device_lines(settings), *day_lines(settings, adopted=bool(owner))):
            print(f"  {line}")
    if changes:
        print("", *changes, sep="\n")
    for warning in warnings:
        print(f"\nWarning: {warning}")
    print(f"\n{outcome}\n\nThe configuration is valid.")
    if dormant:
        print("What is dormant stays stored, and runs again as soon as it fits.")
