"""States that come back as commands while a light is on its way.

A doorbell's script notes the lights' states, flashes the lights, and sends those states back. Taken
at its word, that would stop every fade where it stood.
"""

import math
from typing import NamedTuple

from .colors import rgb_of
from .curve import FULL
from .effects import NO_EFFECT
from .fade import INSTANT_S, LONG_S
from .light import Light
from .model import LightCommand
from .next_state import shows_other_colors
from .state import LightState
from .stored import StoredLight
from .values import Color, Hue

REMEMBERED_S = 300
# After the end of a fade, only a snapshot that was taken just before is likely to come.
_AFTER_THE_END_S = 30
# Five minutes hold 150 reports at most. The rest is for a script that sends many commands.
_MOST_ENTRIES = 400
# A group has the mean of its members' colours. A voice assistant rounds the hue to a degree, a
# white to a mired, and the brightness to a percent.
_PART_SLACK, _MIRED_SLACK, _BRIGHTNESS_SLACK = 3, 1, 1


class _Look(NamedTuple):
    """What a scene holds of a state. In a command, None is what it does not name."""

    on: bool | None
    brightness: int
    # An int is in kelvins.
    color: int | Hue | Color | None
    effect: str | None

    @classmethod
    def of(cls, source: LightState | LightCommand) -> "_Look":
        color = source.kelvin or source.hue or source.color
        return cls(source.on, source.brightness or 0, color, source.effect)

    def repeats(self, seen: "_Look", *, roughly: bool = False) -> bool:
        """Return whether all that this names is as in another look."""
        if self.on != seen.on or self.effect not in (None, seen.effect):
            return False
        # Only a voice assistant rounds the brightness. A scene, which names the effect, is exact.
        slack = _BRIGHTNESS_SLACK if roughly and not self.effect else 0
        if abs(self.brightness - seen.brightness) > slack:
            return False
        return self.color in (None, seen.color) or (roughly and _is_near(self.color, seen.color))


def _is_near(new: int | Hue | Color | None, old: int | Hue | Color | None) -> bool:
    if isinstance(new, int) and isinstance(old, int):
        return abs(1e6 / new - 1e6 / old) <= _MIRED_SLACK
    if not (isinstance(new, tuple) and isinstance(old, tuple)):
        return False
    given, seen = (rgb_of(color) if isinstance(color, Hue) else color for color in (new, old))
    # A hue and a saturation do not say how strong a colour is, so they come at full strength.
    scale = FULL / max(seen) if max(given) == FULL else 1
    differences = (abs(a - b * scale) for a, b in zip(given, seen, strict=False))
    return len(given) == len(seen) and max(differences) <= _PART_SLACK


class _Entry(NamedTuple):
    movement: StoredLight
    # Until when a command that repeats the look rejoins the movement.
    expires: float


class History:
    """The looks that one light has lately reported in a long movement, each with that movement."""

    def __init__(self) -> None:
        self._entries: dict[_Look, _Entry] = {}
        self._movement: StoredLight | None = None
        # When the present movement ends.
        self.end = -math.inf
        # What the light reports now. It becomes an entry when that changes.
        self._present: _Look | None = None

    def follow(self, light: Light, now: float) -> None:
        """Take note of the light's movement, after a change."""
        self._close(now)
        self._movement = light.stored(now) if is_moving_long(light, now) else None
        ends = [fade.end for fade in light.layer.fades.values()]
        self.end = max([*ends, light.layer.effect_end if light.layer.effect.ONCE else now])

    def note(self, state: LightState, now: float) -> None:
        """Take what the light reports from now on."""
        self._close(now)
        if self._movement and now < self.end - INSTANT_S:
            self._present = _Look.of(state)

    def _close(self, now: float) -> None:
        look, movement, self._present = self._present, self._movement, None
        now = min(now, self.end)
        if not (look and movement):
            return
        is_target = look == _Look.of(movement.state)
        if is_target and now >= self.end - INSTANT_S:
            # Otherwise the command that began a short sunrise could not begin another after it.
            self._entries.pop(look, None)
            return
        expires = now + REMEMBERED_S
        if is_target or look.effect == NO_EFFECT:
            expires = min(expires, self.end + _AFTER_THE_END_S)
        self._entries.pop(look, None)
        self._entries[look] = _Entry(movement, expires)
        oldest, entry = next(iter(self._entries.items()))
        if len(self._entries) > _MOST_ENTRIES or entry.expires < now:
            del self._entries[oldest]

    def movement_for(self, command: LightCommand, now: float) -> StoredLight | None:
        """Return the movement in which the light reported all that a scene asks for."""
        if not (command.brightness and command.effect):
            return None
        asked = _Look.of(command)
        for seen, entry in reversed(self._entries.items()):
            is_same = now <= entry.expires and asked.repeats(seen, roughly=True)
            if is_same and _adds_nothing(command, entry.movement.state):
                return entry.movement
        return None


def is_moving_long(light: Light, now: float) -> bool:
    """Return whether a light has a sunrise, a sunset or a long fade under way, in one layer."""
    layer = light.layer
    fades = any(fade.end - fade.start > LONG_S and fade.end > now for fade in layer.fades.values())
    return (fades or layer.effect.ONCE) and not light.second_layer


def is_sent_back(command: LightCommand, light: Light, reported: LightState, now: float) -> bool:
    """Return whether a command only repeats what a light reports, or where it is going.

    A scene names the brightness and the effect. A voice assistant names the brightness and the
    colour, with no transition. A brightness alone is a slider's, and never counts.
    """
    layer = light.layer
    sets_color = command.recolors and command.transition_s is None
    if not (command.brightness and (command.effect or sets_color)):
        return False
    if not command.effect and shows_other_colors(layer):
        # The state's colour is not the one that shows, so to ask for it is a change.
        return False
    # Without its effect, a sunrise's own brightness and colour mean "at once".
    states = (reported,) if layer.effect.ONCE and not command.effect else (reported, layer.state)
    asked, roughly = _Look.of(command), light.fading and is_moving_long(light, now)
    is_same = any(asked.repeats(_Look.of(state), roughly=roughly) for state in states)
    return is_same and _adds_nothing(command, layer.state)


def _adds_nothing(command: LightCommand, state: LightState) -> bool:
    return (
        not (command.flash_s or command.blink_count or command.sweep_from)
        and command.on_time_s is None
        and command.period_s in (None, state.period)
        and command.pixels in (None, state.pixels)
    )
