"""From what was stored of the lights to the state in which they start."""

import math
from collections.abc import Mapping

from ..lights.control import catch_up
from ..lights.effects import NO_EFFECT
from ..lights.fade import LONG_S
from ..lights.light import Light
from ..lights.model import LightSettings
from ..lights.stored import StoredLight
from ..lights.strip import Strip
from ..settings import DeviceSettings


def new_light(settings: LightSettings, stored: StoredLight, now: float) -> Light:
    """Return a light or a strip that goes on from what was stored."""
    return (Strip if settings.strip else Light)(settings, stored, now)


def is_restored_whole(light: Light, stored: StoredLight) -> bool:
    """Return whether a new light's settings have left it the stored colour, picture and effect."""
    before, after = stored.state, light.layer.state
    looks = (
        (before.color, after.color),
        (before.kelvin, after.kelvin),
        (before.pixels, after.pixels),
    )
    return light.settings.has(before.effect) and all(old == new for old, new in looks if old)


def expire_timers(
    settings: DeviceSettings, stored: Mapping[str, StoredLight], now: float
) -> dict[str, StoredLight]:
    """Return the lights after the timers that ran out while they were not running."""
    lights = dict(stored)
    for light_id in stored:
        if not (entity := settings.entities.get(light_id)) or not entity.light:
            continue
        # A timer with `after: restore` may bring back a state that has a timer too.
        while (timer := lights[light_id].timer) and timer.off_at <= now:
            light = new_light(entity.light, lights[light_id], timer.off_at)
            catch_up(light, timer.off_at, lambda _, moment: moment)
            lights[light_id] = light.stored(now + LONG_S)
    return lights


def apply_on_start(
    settings: DeviceSettings, stored: Mapping[str, StoredLight]
) -> dict[str, StoredLight]:
    """Return the lights, switched as their `on_start` says."""
    lights = dict(stored)
    for light_id, entity in settings.entities.items():
        if entity.light and entity.light.on_start == "on":
            lights[light_id] = _switched(entity.light, stored.get(light_id, StoredLight()), on=True)
        elif entity.light and entity.light.on_start == "off" and light_id in stored:
            lights[light_id] = _switched(entity.light, stored[light_id], on=False)
    return lights


def _switched(settings: LightSettings, light: StoredLight, *, on: bool) -> StoredLight:
    """Return a light that is on or off, with no fade. An effect with an end does not go on."""
    light = light.other if light.other and light.goes_back else light
    state = light.return_to or light.state
    if settings.has(state.effect) and settings.effect(state.effect).duration_s < math.inf:
        state = state._replace(effect=NO_EFFECT, period=None)
    start = light.effect_start if on and not light.return_to else None
    if on and settings.on_effect not in (None, state.effect):
        brightness, start = settings.day_brightness or state.brightness, None
        state = state._replace(effect=settings.on_effect, period=None, brightness=brightness)
    return StoredLight(
        state._replace(on=on),
        {},
        light.sweep_from,
        start,
        timer=light.timer if on else None,
        day=light.day,
    )
