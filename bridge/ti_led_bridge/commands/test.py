"""`ti-led test`: lights each channel in turn, and reports faults."""

import logging
import time
from argparse import Namespace
from collections.abc import Iterator

from ti_led_core import Device, DeviceSettings, HardwareError

from ..errors import BridgeError
from .takeover import take_devices


def _channel_names(settings: DeviceSettings) -> list[tuple[int, str]]:
    """Return the channels of all LEDs in order, each with what it is a part of."""
    names = dict.fromkeys(settings.ceilings, "of a dormant light")
    for entity in settings.entities.values():
        if light := entity.light:
            for number, pixel in enumerate(light.pixels):
                whole = f"{entity.id} pixel {number}" if light.strip else entity.id
                for place, channel in enumerate(pixel):
                    # A wide pixel has several LEDs, each with all the colours.
                    role = light.type.roles[place % light.color_count :][:1]
                    names[channel] = " ".join((whole, *role))
    return sorted(names.items())


def _faults(device: Device) -> Iterator[str]:
    for entity in device.settings.entities.values():
        if entity.has_attributes and (reading := device.reading(entity.id)).value:
            details = [
                f"{key} {', '.join(map(str, it))}"
                if isinstance(it, list)
                else key.replace("_", " ")
                for key, it in reading.attributes.items()
            ]
            yield f"{entity.name} ({'; '.join(details)})" if details else entity.name


def _test(device_id: str, settings: DeviceSettings, seconds: float) -> list[str]:
    """Light one device's channels, and return its faults."""
    print(f"{device_id}: {settings.chip.title} at {settings.connection}", flush=True)
    for caution in settings.cautions:
        print(f"  Warning: {caution}")
    device, channels = Device(device_id, settings), _channel_names(settings)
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
        sensors = (it.id for it in settings.entities.values() if it.has_attributes)
        senses = any(device.reading(it).value is not None for it in sensors)
        print(
            "  The chip reports no fault."
            if senses
            else "  As wired, it cannot report an open LED."
        )
        print("  It cannot tell whether the LEDs lit: a missing clock or supply shows no fault.")
    print(f"  {'To find the cause' if faults else 'If any stayed dark'}, run `ti-led doctor`.")
    return faults


def run(options: Namespace) -> None:
    """Test every device, or the one that was named."""
    devices = take_devices(options.config, options.device)
    # Each fault is printed beside its channel, so the log need not repeat it.
    logging.disable(logging.WARNING)
    failed = [key for key, it in devices.items() if _test(key, it, options.seconds)]
    if failed:
        raise BridgeError(f"faults were found on {', '.join(failed)}")
