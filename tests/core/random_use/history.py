"""Keeps a Light up to date with its commands, its states and its frames.

It notes which fades may be running, and until when. What they show is left to the judges.
"""

import copy
import math
from collections import deque

from tests.core.random_use import effects
from tests.core.random_use.effects import ENDING, PICTURES, SEQUENCES, SUNS
from tests.core.random_use.light import (
    BENEATH,
    COLOR,
    EFFECT,
    FLASH,
    FOLLOWED_S,
    GAUGE,
    IDENTIFY,
    INSTANT_S,
    LAG_S,
    LATE_S,
    LEAVING,
    LEVEL,
    LONG_S,
    Fade,
    Light,
    Restore,
    Sample,
    Timer,
)
from tests.core.random_use.state import asked_after, flash_s, is_relative, recolors, reported

# Blinks that start this close together count from the same moment.
_TOGETHER_S = 0.2
# A stop this soon after OFF is the release of the same press.
_RELEASE_S = 1


class LightHistory(Light):
    def note_event(self, now, command=None):
        # Or each copy would keep the one before it in memory.
        self.before = None
        self.before = copy.copy(self)
        self.fades = self.running(now - 2 * LAG_S)
        self.command, self.event_at, self.samples, self.notes = command, now, deque(), {}

    def commanded(self, command, now, state, *, is_late):
        """Take a command, and the state that it led to. A late one may have moved on since."""
        self.note_event(now, command)
        self.end_fades(now, FLASH)
        self.state = state
        if seconds := flash_s(command):
            self.add_fade(FLASH, now, seconds, earliest_s=seconds - _TOGETHER_S)
            return
        self._ask({} if is_late else self._expected(command, now))
        seconds = command.get("transition", self.tuning.transition)
        if "after" in command:
            self._start_restore(now, seconds)
        else:
            self._end_restore(command, now, seconds)
            self._start_fades(command, now, seconds)
        sets_level = "brightness" in command or is_relative(command)
        if self.restore and ((sets_level and "after" not in command) or state.effect != "off"):
            self.restore = self.restore._replace(may_darken=True)
        if command.get("on_time"):
            self.timer = Timer(now + command["on_time"], seconds)
        elif "on_time" in command or not self.asked["on"]:
            self.timer = None

    def _ask(self, asked):
        self.asked = reported(self.state) | asked
        if self.asked["on"]:
            self.look = self.asked

    def _expected(self, command, now):
        """Return what the state must now have. What is left out is taken from the state."""
        before, is_stop = self.before, command.get("brightness_move") == "stop"
        # With `report_fades`, a step or a move halts a light that is going out.
        halts = is_stop or (is_relative(command) and before.state.on > before.asked["on"])
        if "after" in command or before.is_layered(now) or before.effect in ENDING:
            return {"on": False} if command.get("state") == "OFF" else {}
        if not halts:
            return asked_after(command, before.asked, before.state, self.tuning)
        if not (fades := before.running(now)):
            return before.asked
        if before.asked["on"]:
            return {"on": True, "effect": before.asked["effect"]}
        if is_stop and any(now - fade.start < _RELEASE_S and fade.kind == LEVEL for fade in fades):
            return before.asked
        return {"on": True} if (before.level(now) or (0,))[0] >= 1 else {}

    def _start_restore(self, now, seconds):
        before = self.before
        if not before.restores:
            leds = before.leds if before.is_settled(now - LATE_S) else None
            self.restore = Restore(before.state, leds, before.is_exact)
            self.fades = [
                fade._replace(kind=BENEATH) if fade.kind in (LEVEL, COLOR, EFFECT) else fade
                for fade in self.fades
            ]
            if before.effect in ENDING:
                self.add_fade(BENEATH, now, before.period_s + LONG_S, earliest_s=0)
        for kind in (LEVEL, COLOR, EFFECT):
            self.add_fade(kind, now, seconds, sweeps=True)
        self.sweep_from = None
        self._note_unfollowed(now, seconds)

    def _end_restore(self, command, now, seconds):
        """OFF, a bare ON and another timer end `after: restore`."""
        is_bare = command.keys() <= {"state", "transition", "sweep_from"} and command.get("state")
        if self.restores and not (is_bare or "on_time" in command):
            return
        if self.restores:
            self.end_fades(now, BENEATH)
            self.add_fade(LEAVING, now, seconds, sweeps=True)
            if self.gauge < 1:
                ends = [fade.last_end - now for fade in self.fades]
                self.add_fade(GAUGE, now, max(*ends, self.tuning.transition), earliest_s=0)
            self.timer = None
        self.restore = None

    def _start_fades(self, command, now, seconds):
        """A command starts fades only for what it names."""
        before, on = self.before, self.asked["on"]
        rate = command.get("brightness_move")
        if rate == "stop" or (is_relative(command) and before.state.on > before.asked["on"]):
            self._halt(now)
        if not on:
            if before.asked["on"] or command.get("state") in ("OFF", "TOGGLE"):
                self._fade_out(now, seconds)
            return
        switches = not before.asked["on"] and rate != "stop"
        sets_level = "brightness" in command or (is_relative(command) and rate != "stop")
        turns_sweep = "sweep_from" in command and self._is_sweeping(now)
        # From dark, the colour and the effect are there at once.
        is_lit = before.asked["on"] or before.running(now)
        looks = self._changed_looks(command, switches=switches) if is_lit else []
        kinds = [LEVEL, *looks] if switches or sets_level or turns_sweep else looks
        if kinds:
            self._allow_catching_up(now)
        earliest_s = seconds
        if LEVEL in kinds:
            earliest_s, seconds = self._fade_level(command, now, seconds, switches=switches)
        for kind in looks:
            # A sunrise is halted, which lets a fade out of a picture go on.
            if before.effect not in SUNS:
                self.end_fades(now, kind)
            self.add_fade(kind, now, seconds, earliest_s=earliest_s)
        if self.effect in SEQUENCES and (switches or self.effect != before.effect):
            # It takes at least the transition of its first step, which a low Speed stretches.
            for kind in kinds:
                self.add_fade(kind, now, 0.1 / self.speed, earliest_s=0, sweeps=kind == LEVEL)
        self._note_unfollowed(now, seconds, moves=bool(rate))

    def _changed_looks(self, command, *, switches):
        old, new = self.before.look["effect"], self.look["effect"]
        repaints = old != new or "pixels" in command or "blink" in command
        own_colors = any(effects.has_colors(name, self.tuning) for name in (old, new))
        kinds = []
        if repaints or (switches and self.before.running(self.event_at, EFFECT, BENEATH, LEAVING)):
            kinds.append(EFFECT)
        is_recolored = recolors(command) or (repaints and own_colors)
        was_recoloring = self.before.running(self.event_at, COLOR, BENEATH, LEAVING)
        is_another = self.look.get("color", "unknown") != self.before.look.get("color")
        if is_recolored or (switches and (was_recoloring or is_another)):
            kinds.append(COLOR)
        return kinds

    def _is_sweeping(self, now):
        sweeps = any(fade.sweeps for fade in self.running(now))
        return bool(self.tuning.sweep) and (sweeps or self.before.is_layered(now))

    def _fade_level(self, command, now, seconds, *, switches):
        """Return the least and the most seconds that it takes."""
        before, mid_sweep = self.before, self._is_sweeping(now)
        origin = None if mid_sweep else before.level(now)
        if origin and before.state.on > before.asked["on"]:
            # It may have been halted first, which rounds its level.
            origin = (max(0, origin[0] - 1), origin[1] + 1)
        target = self.asked.get("brightness", 255) if self.asked["on"] else 0
        ways = [abs(target - level) for level in origin] if origin else [0, 255]
        earliest_s, rate = seconds, max(ways) / 255 / seconds if seconds else math.inf
        if move := command.get("brightness_move"):
            is_seen = origin and not before.running(now, EFFECT)
            ways = [0, 255] if not is_seen or origin[0] < target < origin[1] else ways
            earliest_s, seconds = min(ways) / abs(move), max(ways) / abs(move)
            rate = math.inf if mid_sweep or (switches and self.tuning.sweep) else abs(move) / 255
        if switches and self.asked["on"]:
            self.sweep_from = command.get("sweep_from", "start")
        elif mid_sweep and "sweep_from" in command:
            self.sweep_from = None
        if mid_sweep:
            # Pixels that are on their way may keep their pace.
            earliest_s, rate = 0, 2 * rate + sum(fade.rate for fade in self.running(now, LEVEL))
            self.fades = [fade._replace(origin=None) for fade in self.fades]
        if not (mid_sweep and self.asked["on"]):
            self.end_fades(now, LEVEL)
        sweeps = bool(self.tuning.sweep) and (switches or mid_sweep)
        self.add_fade(LEVEL, now, seconds, earliest_s, sweeps=sweeps, rate=rate, origin=origin)
        return earliest_s, seconds

    def _fade_out(self, now, seconds):
        before = self.before
        if not (before.asked["on"] or before.running(now)):
            return
        self._fade_level({}, now, seconds, switches=True)
        # Its effect and its colour stand still from here, at values that only the LEDs tell.
        kinds = {fade.kind for fade in before.running(now, COLOR, EFFECT)}
        if not before.effects <= PICTURES:
            kinds.add(EFFECT)
        if before.is_layered(now):
            kinds.add(LEAVING)
        if effects.has_colors(before.effect, self.tuning):
            kinds.add(COLOR)
        self.end_fades(now, COLOR, EFFECT, BENEATH, LEAVING)
        for kind in sorted(kinds):
            self.add_fade(kind, now, seconds + self.tuning.sweep_s, earliest_s=0, rate=0)
        self._note_unfollowed(now, seconds)

    def _halt(self, now):
        """A fade of a picture or an effect cannot stop, and a sweep goes on to its end."""
        if not self.asked["on"]:
            return
        self._allow_catching_up(now)
        if self._is_sweeping(now):
            self.end_fades(now, LEVEL)
            self.add_fade(LEVEL, now, self.tuning.transition, earliest_s=0, sweeps=True)
            return
        self.end_fades(now, LEVEL)
        if not (self.tuning.is_strip or effects.has_colors(self.effect, self.tuning)):
            self.end_fades(now, COLOR)

    def _allow_catching_up(self, now):
        """Allow a faster pace to fades that began together, since one may have waited for another.

        So that the light stays between its ends, a level can lag while the colour changes.
        """
        running = self.running(now, LEVEL, COLOR, EFFECT)
        starts = [fade.start for fade in running]
        for fade in running:
            if starts.count(fade.start) > 1 or not fade.rate:
                left_s = (fade.first_end if fade.rate else fade.last_end) - now
                rate = max(fade.rate, 1 / left_s) if left_s > 0 else math.inf
                self.fades[self.fades.index(fade)] = fade._replace(rate=rate, origin=None)

    def _note_unfollowed(self, now, seconds, *, moves=False):
        """Note a fade that may be too short for the state to follow."""
        is_short = LAG_S / 2 < seconds + self.tuning.sweep_s <= FOLLOWED_S
        spans = [seconds] if moves or is_short else []
        if self.effect in SUNS and self.period_s <= FOLLOWED_S:
            spans.append(self.period_s)
        if self.tuning.is_strip and self.tuning.letters and self.before.effects - SUNS:
            # On the way from a picture or an effect, no one colour stands for the pixels.
            spans.append(seconds)
        for span in spans:
            self.unfollowed_until = max(self.unfollowed_until, now + span + self.tuning.sweep_s)

    def add_fade(self, kind, now, seconds, earliest_s=None, *, sweeps=False, **known):
        """Note a fade that takes at most `seconds`, and by default no less."""
        earliest_s = seconds if earliest_s is None else earliest_s
        last_end = now + seconds + (self.tuning.sweep_s if sweeps else 0)
        known = {"rate": 1 / earliest_s if earliest_s > 0 else math.inf} | known
        self.fades.append(Fade(kind, now, now + earliest_s, last_end, sweeps=sweeps, **known))

    def end_fades(self, now, *kinds):
        self.fades = [
            fade._replace(first_end=min(fade.first_end, now), last_end=min(fade.last_end, now))
            if fade.kind in kinds
            else fade
            for fade in self.fades
        ]

    def controlled(self, name, value, now):
        """Take a strip's level, speed or reverse."""
        self.note_event(now)
        if name == "speed":
            self.speed = value / 100
            if self.effects & ENDING:
                # It now ends at another time, and may take four times as long.
                self.unfollowed_until = now + 4 * FOLLOWED_S
                self.add_fade(BENEATH, now, 4 * FOLLOWED_S * self.restores, earliest_s=0)
            return
        if self.restore:
            self.restore = self.restore._replace(leds=None)
        if name == "reverse" and self.is_reversed != (value == "ON"):
            self.is_reversed = value == "ON"
            self.add_fade(GAUGE, now, 0)
        elif name == "level":
            self.gauge = value / 100
            self.end_fades(now, GAUGE)
            self.add_fade(GAUGE, now, self.tuning.transition)

    def stopped(self, now):
        """Short fades jump to their ends, and effects lose their phase."""
        self.note_event(now)
        self.streamed, self.restarted_at = None, now
        self.end_fades(now, FLASH, IDENTIFY)
        self.finish_short_fades(now)

    def finish_short_fades(self, now):
        for fade in self.running(now):
            if fade.first_end <= now + LONG_S:
                last_end = now if fade.last_end <= now + LONG_S else fade.last_end
                ended = fade._replace(first_end=now, last_end=last_end, origin=None)
                self.fades[self.fades.index(fade)] = ended
                self.add_fade(fade.kind, now, 0)

    def started(self, now, state):
        if self.timer and self.timer.end <= now:
            self._time_out(self.timer.end, state)
            self.finish_short_fades(now)
        self.note_event(now)
        self.restarted_at = now

    def _time_out(self, now, state):
        self.note_event(now)
        before, seconds = self.before, self.timer.transition_s
        self.state, self.timer = state, None
        if before.restore or before.effect in ENDING:
            self._ask({})
        else:
            self._ask(asked_after({"state": "OFF"}, self.asked, before.state, self.tuning))
        if before.restore:
            self.end_fades(now, LEVEL, COLOR, EFFECT)
            self.add_fade(LEAVING, now, seconds, sweeps=True)
            self._note_unfollowed(now, seconds)
            self.look = self.asked
            if self.restore.state.effect in ENDING:
                self.restore = None
        else:
            self.end_fades(now, FLASH)
            self._fade_out(now, seconds)

    def saw(self, now, steps, state):
        """Take a frame, which is None while the chip is faulty."""
        if self.timer and not state.off_at and now >= self.timer.end - 1e-3:
            if now > self.timer.end + INSTANT_S:
                # The chip kept the device waiting, so the fade may have begun earlier.
                self.add_fade(LEAVING, now, self.timer.transition_s, earliest_s=0, sweeps=True)
            self._time_out(now, state)
        elif self.effect in ENDING and state.effect != self.effect:
            self.note_event(now)
            self.state, self.timer = state, self.timer if state.off_at else None
            self._ask({})
            # A sequence goes back to a whole state, which may cut a fade short.
            self.fades = [fade._replace(first_end=now, origin=None) for fade in self.fades]
            # If that is another sequence, it takes at least the transition of its first step.
            lead_in_s = 0.1 / self.speed if self.effect in SEQUENCES else 0
            seconds = max(self.tuning.transition, lead_in_s)
            self.add_fade(LEAVING, now, seconds, earliest_s=0, sweeps=True)
            if self.restore and not self.timer:
                self.restore = None
        if self.fades and self.fades[0].last_end < now - 2 * LAG_S:
            self.fades = self.running(now - 2 * LAG_S)
        self.earlier = self.leds
        self.leds = steps and [[steps[channel] for channel in led] for led in self.tuning.leds]
        self.is_unchanged = self.leds == self.earlier and state == self.state
        if state != self.state:
            self.state = state
            self._ask(self.asked)
        if not self.leds:
            self.samples, self.notes = deque(), {}
        elif self.leds != self.earlier or not self.samples:
            strongest = max(map(self.tuning.strongest, self.leds))
            self.samples.append(Sample(now, self.brightest, sum(map(max, self.leds)), strongest))
        while len(self.samples) > 1 and self.samples[1].time <= now - LAG_S:
            self.samples.popleft()
