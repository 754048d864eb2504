"""`ti-led test`: lights each channel in turn, and reports faults."""

import logging
import time
from collections.abc import Collection, Iterator
from pathlib import Path

import click

from ti_led_core import Device, DeviceSettings, HardwareError

from ..errors import BridgeError
from .check import name_channels
from .options import config_option
from .takeover import taken_over


def _channel_names(settings: DeviceSettings, wanted: Collection[int]) -> list[tuple[int, str]]:
    """Return the wanted channels in order, or else the used ones, each with what it is part of."""
    names = dict.fromkeys(settings.ceilings, "of a dormant light")
    for entity in settings.lights.values():
        if light := entity.light:
            for number, pixel in enumerate(light.pixels):
                whole = f"{entity.id} pixel {number}" if light.strip else entity.id
                for place, channel in enumerate(pixel):
                    # A wide pixel has several LEDs, each with all the colours.
                    role = light.type.roles[place % light.color_count :][:1]
                    names[channel] = " ".join((whole, *role))
    for channel in settings.unused_channels:
        names[channel] += ", unused"
    shown = set(wanted) or names.keys() - settings.unused_channels
    return [(channel, names[channel]) for channel in sorted(shown)]


def _faults(device: Device) -> Iterator[str]:
    for entity in device.settings.entities.values():
        if entity.has_attributes and (reading := device.reading(entity.id)).value:
            details = [
                f"{key} {', '.join(map(str, value))}"
                if isinstance(value, list)
                else key.replace("_", " ")
                for key, value in reading.attributes.items()
            ]
            yield f"{entity.name} ({'; '.join(details)})" if details else entity.name


def _test(
    device_id: str, settings: DeviceSettings, seconds: float, wanted: Collection[int]
) -> list[str]:
    """Light one device's channels, and return its faults."""
    print(f"{device_id}: {settings.chip.title} at {settings.connection}", flush=True)
    for caution in settings.cautions:
        print(f"  Warning: {caution}")
    if settings.unused_channels and not wanted:
        print(f"  Skipped as unused: {name_channels(settings.unused_channels)}. See --channel.")
    device, channels = Device(device_id, settings), _channel_names(settings, wanted)
    faults: list[str] = []
    try:
        # Before the start, so that `on_start` lights nothing.
        device.spotlight([])
        device.start().result()
        for number, (channel, name) in enumerate(channels, 1):
            print(f"  [{number}/{len(channels)}] channel {channel}: {name}", flush=True)
            device.spotlight([channel]).result()
            time.sleep(seconds)
            # An open LED shows only while it is on, and the next regular check may be too late.
            device.check_health().result()
            for fault in _faults(device):
                if fault not in faults:
                    faults.append(fault)
                    print(f"  Fault: {fault}", flush=True)
        for caution in device.cautions:
            if caution not in settings.cautions:
                print(f"  Warning: {caution}")
    except HardwareError as error:
        faults.append(str(error))
        print(f"  Fault: {error}")
    finally:
        device.stop(turn_off=True)
    if not faults:
        sensors = (entity.id for entity in settings.entities.values() if entity.has_attributes)
        senses = any(device.reading(sensor).value is not None for sensor in sensors)
        print(
            "  The chip reports no fault."
            if senses
            else "  As wired, it cannot report an open LED."
        )
        print("  It cannot tell whether the LEDs lit: a missing clock or supply shows no fault.")
    print(f"  {'To find the cause' if faults else 'If any stayed dark'}, run `ti-led doctor`.")
    return faults


def _seconds(text: str) -> float:
    # click's FloatRange lets nan through.
    if not 0 <= (seconds := float(text)) <= 3600:
        raise ValueError(f"{text!r} is not a number of seconds from 0 to 3600.")
    return seconds


@click.command()
@config_option
@click.option("--device", "device_id", metavar="ID", help="Test only this device.")
@click.option(
    "--channel",
    "channels",
    type=int,
    multiple=True,
    metavar="N",
    help="Light only this channel, even if it is unused. It can be repeated.",
)
@click.option(
    "--seconds",
    type=_seconds,
    default="0.5",
    metavar="N",
    help="Each channel's time. Default: 0.5.",
)
def test(file: Path, device_id: str | None, channels: tuple[int, ...], seconds: float) -> None:
    """Light each channel in turn, to check the wiring."""
    with taken_over(file, device_id) as devices:
        for key, settings in devices.items():
            if missing := set(channels) - settings.ceilings.keys():
                advice = "; pick a device with --device" if len(devices) > 1 else ""
                raise BridgeError(f"{key} has no light on {name_channels(missing)}{advice}")
        # Each fault is printed beside its channel, so the log need not repeat it.
        logging.disable(logging.WARNING)
        failed = [
            key for key, settings in devices.items() if _test(key, settings, seconds, channels)
        ]
    if failed:
        raise BridgeError(f"faults were found on {', '.join(failed)}")
