"""One device under random use. A new kind of move is a method, and a weight in `step`."""

import copy
import random
from itertools import cycle

from tests.core.random_use import commands
from tests.core.random_use.effects import SUNS
from tests.core.random_use.light import IDENTIFY, LONG_S
from tests.core.random_use.master import GLIDE_S, Glide
from tests.core.random_use.recorder import Recorder, RecordingClock
from tests.core.rig import Rig
from tests.support import ddp
from tests.support.clock import eventually

_IDENTIFY_TURN_S = 0.5
# How long a scene that was made during a fade can put the light back on its way.
_SNAPSHOT_S = 300
_LOOKS = ("effect", "color", "color_temp")
# What Home Assistant's scenes hold of a state.
_SCENE = ("state", "brightness", *_LOOKS)
# Longer than a frame, and than any chip keeps a device waiting.
_SAMPLE_S = 0.047


class RandomCommands:
    def __init__(self, wiring, seed, judges, *, sends_back=False):
        self.wiring, self.dice, self.clock = wiring, random.Random(seed), RecordingClock()
        settings = copy.deepcopy(wiring.settings)
        # A wiring has at most one strip that takes DDP.
        self._receiver, self._port = None, ddp.free_udp_port()
        for key, strip in settings.get("strips", {}).items():
            if "ddp" in strip:
                self._receiver = key
                strip["ddp"] |= {"port": self._port, "listen": "127.0.0.1"}
        self.rig = Rig(self.clock, **settings).start()
        self.recorder = Recorder(self.rig, wiring, judges)
        self.lights = self.recorder.lights
        # The lights that `use` has taken out of `lights`.
        self._unused = {}
        self._key, self._sends_back = min(self.lights), sends_back
        self.samples = []
        # When each light last reported each brightness in a fade.
        self._reported_at = {key: {} for key in self.lights}
        self.clock.on_settled = self._record
        self.clock.settle()

    @property
    def _strips(self):
        return [key for key, light in self.lights.items() if light.tuning.is_strip]

    def step(self):
        weights = {self.command: 22, self.wait: 20, self.restart: 1.3, self.hand_over: 0.8}
        # Most judges need an undimmed light, so these two are soon undone.
        weights[self.master] = 0.8 if self.recorder.master.target == 1 else 5
        weights[self.use] = 3 if self._unused else 0.5
        if self._strips:
            has_effect = any(self.lights[key].effects for key in self._strips)
            weights[self.control] = 6 if has_effect else 1
        if self.recorder.is_faulty:
            weights |= {self.mend: 16, self.fault: 6}
        else:
            weights |= {self.fault: 0.8, self.turn_off: 1.5, self.scenario: 0.6, self.identify: 0.4}
            weights[self.spotlight] = 0.3 if self.recorder.master.target == 1 else 1
            if receiver := self.lights.get(self._receiver):
                weights[self.stream] = 8 if receiver.streams else 1
        self.dice.choices(list(weights), list(weights.values()))[0]()
        self.recorder.check(not self.rig.chip.violations, self.rig.chip.violations)
        percent = self.rig.value("master")
        self.recorder.check(percent / 100 == self.recorder.master.target, f"master is {percent}")
        self.rig.wire.log.clear()
        self.rig.updates.clear()

    def _record(self, began):
        self.recorder.record(began)
        now = self.clock.now()
        for key, light in self.lights.items():
            if light.running(now) or light.effects & SUNS:
                self._reported_at[key][light.state.brightness] = now
                self._reported_at[key][light.state.target_brightness] = now

    def _end_identify(self):
        for light in self.lights.values():
            light.end_fades(self.clock.now(), IDENTIFY)

    def send(self, batch):
        """Send commands by key, in one call, or in two where the judges could not follow one."""
        first = {}
        for key, command in batch.items():
            if "after" in command and self.lights[key].timer and not self.lights[key].restore:
                # A Light knows of one timer at a time.
                first[key] = {"on_time": 0}
            elif self._could_be_a_snapshot(key, command):
                first[key] = {"state": "ON"} | command
                del first[key]["brightness"]
                batch[key] = {name: command[name] for name in command if name not in _LOOKS}
        for part in filter(None, (first, batch)):
            now = self.clock.now()
            self.recorder.note(part)
            self._end_identify()
            self.rig.device.send(part)
            self.clock.settle_unrecorded()
            # A faulty chip may have kept the device waiting past a short timer.
            is_late = self.clock.now() > now + 0.15
            for key, command in part.items():
                self.lights[key].commanded(
                    command, now, self.rig.device.light(key), is_late=is_late
                )
            self.clock.settle()

    def _could_be_a_snapshot(self, key, command):
        """A whole state that the light has lately reported is not obeyed as other commands are."""
        if "after" in command or "brightness" not in command or not command.keys() & set(_LOOKS):
            return False
        times = (self._reported_at[key].get(command["brightness"] + by, 0) for by in (-1, 0, 1))
        return max(times) > self.clock.now() - _SNAPSHOT_S - 1

    def pause(self, seconds):
        """Let time pass, and take samples at times that two runs of one seed have in common."""
        if seconds < _SAMPLE_S or self.recorder.is_faulty:
            self.clock.advance(seconds)
            return
        start, story = self.clock.now(), list(self.recorder.log)
        if self._sends_back:
            self._send_states_back()
        for count in range(1, int(seconds / _SAMPLE_S) + 1):
            self.clock.advance(start + count * _SAMPLE_S - self.clock.now())
            self.samples.append((story, self.rig.chip.emitted()))

    def _send_states_back(self):
        """Send each light its whole state, or the part that a scene has."""
        if any(light.running(self.clock.now(), IDENTIFY) for light in self.lights.values()):
            return
        states = {key: self.rig.report(key) for key in self.lights}
        if len(self.samples) % 2:
            states = {
                key: {name: state[name] for name in _SCENE if name in state}
                for key, state in states.items()
            }
        self.rig.device.send(states)
        self.clock.settle()

    def command(self):
        # Most faults need several commands to one light, and some need time to show.
        if self.dice.random() < 0.5:
            self._key = self.dice.choice(sorted(self.lights))
        keys = [self._key]
        if self.dice.random() < 0.25:
            keys.append(self.dice.choice(sorted(self.lights)))
        batch = {key: commands.command(self.dice, self.lights[key].tuning) for key in keys}
        self.send(batch)
        if batch[self._key].get("transition", 0) > LONG_S and self.dice.random() < 0.05:
            self.pause(3)

    def control(self):
        self._set_control(self.dice.choice(self._strips), *commands.control(self.dice))

    def _set_control(self, key, name, value):
        self.recorder.note({f"{key}_{name}": value})
        self._end_identify()
        self.lights[key].controlled(name, value, self.clock.now())
        self.rig.device.send({f"{key}_{name}": value})
        self.clock.settle()

    def master(self):
        """Set it, and often do something in the middle of its glide."""
        dice = self.dice
        is_undone = self.recorder.master.target < 1 and dice.random() < 0.5
        self._end_identify()
        self._set_master(100 if is_undone else dice.choice([1, 10, 50, 99, dice.randint(1, 99)]))
        self.pause(dice.choice([0, 0.1, 0.3, 0.6]))
        dice.choice([self.master, self.hand_over, self.restart, self.command, *[self.wait] * 4])()

    def _set_master(self, percent):
        recorder, now = self.recorder, self.clock.now()
        # It is no change to a light, so the judges need not allow for one.
        recorder.log.append(f"{now:.3f} master {percent}")
        self.rig.device.send({"master": percent})
        self.clock.settle_unrecorded()
        if percent / 100 != recorder.master.target:
            late_s = self.clock.now() - now
            recorder.master = Glide(recorder.master.at(now), percent / 100, now, late_s)
        self.clock.settle()

    def use(self):
        """Give the device and its lights another `use`, or take them all away again."""
        uses = [None] if self._unused else [None, None, "light", "indicator", "unused"]
        raw, now, wanted = self.rig.raw, self.clock.now(), {}
        given = {"device": raw} | raw["lights"] | raw.get("strips", {})
        for key, own in given.items():
            own.pop("use", None)
            # One light stays, to be played with.
            if use := "indicator" if key == self._key and uses[1:] else self.dice.choice(uses):
                own["use"] = use
            wanted[key] = use or ("light" if "channels" in own else wanted.get("device"))
        del wanted["device"]
        self.recorder.note({key: own.get("use") for key, own in given.items()})
        self._end_identify()
        self.clock.on_settled, returning, self._unused = None, self._unused, {}
        for key in (key for key, use in wanted.items() if use == "unused"):
            # Its state is kept as over a restart.
            light = self._unused[key] = self.lights.pop(key)
            light.stopped(now)
            light.leds = None
        for light in returning.values():
            light.finish_short_fades(now)
        self.rig.reconfigure()
        self.lights |= returning
        self._take_up(returning, now)
        entities = self.rig.device.settings.entities
        found = {key: entities[key].category for key in wanted.keys() & entities.keys()}
        categories = {key: "config" if wanted[key] == "indicator" else None for key in self.lights}
        self.recorder.check(found == categories, f"the lights are {found}")
        if self._unused and not self.recorder.is_faulty:
            self.identify()
            lit = {at for at, level in enumerate(self.rig.chip.emitted()) if level}
            dark = {at for light in self._unused.values() for at in light.tuning.channels}
            self.recorder.check(not lit & dark, "Identify begins with an unused channel")
            self.command()

    def wait(self):
        self.pause(self.dice.choices([0.003, 0.05, 0.3, 1.5, 2.5], [4, 9, 5, 0.2, 0.05])[0])

    def turn_off(self):
        """Without this an LP3943 would nearly always be crowded, and a budget spent."""
        keys = self.dice.sample(sorted(self.lights), len(self.lights) - self.dice.randint(0, 1))
        self.send({key: {"state": "OFF", "transition": 0} for key in keys})

    def every_scenario(self):
        """Play each on the light with the most channels, so that even a short run has them all."""
        self._key = max(self.lights, key=lambda key: len(self.lights[key].tuning.channels))
        for scenario in commands.scenarios(self.dice, self.lights[self._key].tuning):
            self._play(scenario)
        if self._key in self._strips:
            self.send({self._key: {"brightness": 255, "effect": "wave", "transition": 0}})
            for control in (("speed", 200), ("level", 50), ("speed", 100), ("level", 100)):
                self.pause(0.25)
                self._set_control(self._key, *control)
        # These fit an LP3943 only until they are dimmed.
        for key, brightness in zip(self.lights, cycle((255, 100, 10))):
            self.send({key: {"brightness": brightness, "effect": "off", "transition": 0}})
        self.pause(0.1)
        self._set_master(80)
        self.pause(GLIDE_S + 0.1)
        self.spotlight()
        self._set_master(100)

    def scenario(self):
        self._play(self.dice.choice(commands.scenarios(self.dice, self.lights[self._key].tuning)))

    def _play(self, scenario):
        """Use one light slowly, since little is promised in a flurry of commands."""
        busy = [
            key
            for key, light in self.lights.items()
            if key == self._key or light.timer or not light.is_settled(self.clock.now())
        ]
        self.send({key: {"state": "OFF", "transition": 0} for key in busy})
        if len(self.lights) > 1 and not self.wiring.has_two_generators:
            # A neighbour must stay steady. Under a budget, a walker is judged only undimmed.
            neighbour = self.dice.choice(sorted(self.lights.keys() - {self._key}))
            brightness = 20 if "after" in scenario[1][0] else 255
            self.send({neighbour: {"brightness": brightness, "effect": "off", "transition": 0}})
        self.pause(0.3)
        for command, seconds in scenario:
            self.send({self._key: command})
            self.pause(seconds)

    def identify(self):
        self.recorder.note("identify")
        self._end_identify()
        # A channel that the wiring does not name is a light too.
        entities = self.rig.device.settings.entities.values()
        channels = sum(len(entity.light.channels) for entity in entities if entity.light)
        for light in self.lights.values():
            light.note_event(self.clock.now())
            light.add_fade(IDENTIFY, self.clock.now(), channels * _IDENTIFY_TURN_S)
        self.rig.send(identify="PRESS")

    def spotlight(self):
        """Light one channel for a moment, in which the master may be set."""
        channel = self.dice.choice(self.lights[self._key].tuning.channels)
        self.recorder.note(f"spotlight {channel}")
        self._end_identify()
        for light in self.lights.values():
            light.note_event(self.clock.now())
            light.add_fade(IDENTIFY, self.clock.now(), LONG_S, earliest_s=0)
        self.rig.device.spotlight([channel])
        self.clock.settle()
        if self.dice.random() < 0.5:
            self._set_master(self.dice.choice([5, 100]))
        self.clock.advance(self.dice.choice([0.1, 0.6]))
        self.recorder.note("no spotlight")
        self._end_identify()
        self.rig.device.spotlight(None)
        self.clock.settle()

    def stream(self):
        light = self.lights[self._receiver]
        if not light.streams:
            self.send({self._receiver: {"state": "OFF", "transition": 0}})
            self.send({self._receiver: {"state": "ON", "effect": "stream", "transition": 0}})
            self._set_control(self._receiver, "level", 100)
            self.clock.advance(light.tuning.sweep_s + light.tuning.transition)
        tuning, dice = light.tuning, self.dice
        values = [dice.choice([0, 3, dice.randint(1, 255)]) for _ in tuning.channels]
        grey = [value for value in values for _ in range(3)]
        # Past the last frame, so that this one wakes the worker.
        self.clock.advance(0.011)
        if not light.streams:
            # A timer has just ended it.
            return
        self.recorder.note({"frame": values})
        naps = self.clock.naps
        with ddp.Sender(self._port) as sender:
            sender.send(ddp.packet(values if tuning.letters else grey))
            eventually(lambda: self.clock.naps > naps)
        light.streamed = (self.clock.now(), values)
        self.clock.advance(dice.choice([0.04, 0.15, 0.24]))

    def hand_over(self):
        self.recorder.note("hand over")
        self._end_identify()
        self.rig.reconfigure()

    def restart(self):
        if self.dice.random() < 0.2:
            effect = self.dice.choice(["pulse", "beacon", "swell"])
            self.send({self._key: {"brightness": 200, "effect": effect, "transition": 0}})
        # The longer wait is a whole cycle of the short effects, to know their means.
        self.pause(self.dice.choice([0, 0.7]))
        self.recorder.note("stop")
        for light in self.lights.values():
            light.stopped(self.clock.now())
        self.recorder.master = Glide(target=self.recorder.master.target)
        snapshot, self.recorder.is_stopped = self.rig.stop(), True
        self.clock.settle()
        self.clock.on_settled, self.recorder.is_stopped = None, False
        seconds = self.dice.choice([0, 0.5, 20, 60, 300])
        if seconds or self.wiring.turns_off_at_stop:
            self.recorder.gap()
        self.clock.advance(seconds)
        self.recorder.note("start")
        now = self.clock.now()
        self.rig.start(snapshot)
        self._take_up(self.lights, now)

    def _take_up(self, lights, now):
        """Go on recording, with lights that have been stopped."""
        for key, light in lights.items():
            state = self.rig.device.light(key)
            # A new process works out what a fade would have reported meanwhile.
            low, high = sorted((light.state.brightness, state.brightness))
            if light.running(light.restarted_at) or light.effects & SUNS:
                self._reported_at[key] |= dict.fromkeys(range(low, high + 1), now)
            light.started(now, state)
        self.clock.on_settled = self._record
        self.clock.settle()

    def fault(self):
        chip, wire, self.recorder.is_faulty = self.rig.chip, self.rig.wire, True
        kind = self.dice.choice(["errors", "errors", "power", "silence"])
        self.recorder.note(kind)
        self.recorder.gap()
        if kind == "errors":
            wire.grace, wire.failures = self.dice.randint(0, 12), self.dice.choice([1, 3, 20])
        elif kind == "silence":
            chip.answering = not chip.answering
        else:
            chip.power_off()
            if self.dice.random() < 0.7:
                chip.power_on()

    def mend(self):
        """End the faults. The device must find that out by itself, or when asked to check."""
        rig = self.rig
        self.recorder.note("mend")
        rig.wire.failures, rig.chip.answering = 0, True
        rig.chip.power_on()
        if self.dice.random() < 0.3 or self.wiring.is_refreshed:
            self.send({key: {"state": None, "effect": "off"} for key in self.lights})
            self.clock.advance(12 if self.wiring.is_refreshed else 8)
        else:
            rig.device.check_health()
            self.clock.advance(0.02)
            for _ in range(10):
                self.clock.advance(0 if rig.device.available else 0.25)
        self.recorder.check(rig.device.available, "the device did not come back")
        self.recorder.is_faulty = False
        self.clock.advance(0.02)
