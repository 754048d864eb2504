"""What `ti-led check` says of inputs, of the lights that they work, and of days."""

import time
from collections.abc import Iterator

from ti_led_core import DeviceSettings
from ti_led_core.settings import NIGHT, Input, InputType, LightSettings

_TYPES = {InputType.BINARY: "input", InputType.MOTION: "motion sensor", InputType.BUTTON: "button"}
_PULLS = {"up": "pulled up", "down": "pulled down", "none": "not pulled"}


def describe_input(wired: Input) -> str:
    """Say where an input is, and which level works it."""
    place = f"GPIO {wired.gpio}, {_PULLS[wired.pull]}"
    if wired.gpio is None:
        place = f"channel {wired.channel}"
    state = "pressed" if wired.type is InputType.BUTTON else "on"
    level = "low" if wired.on_while_low else "high"
    return f"{_TYPES[wired.type]} on {place}, {state} while {level}"


def reference_lines(light: LightSettings) -> Iterator[str]:
    """Yield what lights a light by itself."""
    if (motion := light.motion) and motion.sensors:
        sensors = ", ".join(f"{key} ({end})" if end else key for key, end in motion.sensors)
        line = f"motion: {sensors}; {motion.brightness / 255:.0%} for {motion.hold_s:g} s"
        if motion.only_if:
            line += ", at night" if motion.only_if == NIGHT else f", while {motion.only_if} is on"
        yield line
    if light.buttons:
        yield f"button: {', '.join(light.buttons)}"
    if light.on_effect:
        yield f"comes on with the effect {light.on_effect}"


def day_lines(settings: DeviceSettings, *, adopted: bool) -> Iterator[str]:
    """Yield the times of each day, and the place that the days and the night go by."""
    days = settings.days
    for name, day in days.items():
        yield f"{name} is a day, with steps at {', '.join(at.written for at in day.times)}."
    needs = [f"{name} skips its steps by the sun" for name, day in days.items() if day.follows_sun]
    needs += (
        f"it is always night for {entity.id}"
        for entity in settings.entities.values()
        if entity.light and entity.light.motion and entity.light.motion.only_if == NIGHT
    )
    place = settings.place
    if days:
        machines = f"this machine's ({time.strftime('%Z')}), unless Home Assistant has sent its own"
        yield f"The time zone is {place.time_zone or machines}."
    if needs and place.location:
        yield f"The sun is that of latitude {place.location[0]}, longitude {place.location[1]}."
    elif needs and adopted:
        yield "The sun is that of Home Assistant's location."
    elif needs:
        yield (
            f"Warning: the file has no location. Unless Home Assistant has sent its own, "
            f"{', and '.join(needs)}. Give the device its latitude and longitude, as in "
            "`location: [52.5, 13.4]`."
        )
