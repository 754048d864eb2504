"""Seeded runs that mix commands, fades, effects, faults and restarts on each chip.

TI_LED_STEPS sets the number of steps for each kind of wiring.
"""

import os
import random

import pytest

STEPS = int(os.environ.get("TI_LED_STEPS", "250"))
GROUPS = {"lamp": {"type": "rgb", "channels": [0, 1, 2]}, "pair": {"channels": [3, 9]}}
XERR = {"pins": {"xerr": 22}}
# Each with its channels' steps at full brightness, and at the chip's full output.
WIRINGS = {
    "lp3943": ({"lights": GROUPS, "inputs": [14], "pins": {"reset": 4}}, [(256, 256)] * 16),
    "lp3936": ({"split_rgb": True}, [(200, 255)] * 2 + [(15, 15)] * 3),
    "lp3936 spi": ({"spi": "/dev/spidev0.1", "ambient": False}, [(200, 255)] * 2 + [(15, 15)] * 3),
    "tlc5941": ({"lights": GROUPS, "readback": True}, [(4095, 4095)] * 16),
    "tlc5941 blind": ({"lights": GROUPS, "on_stop": "off", **XERR}, [(4095, 4095)] * 16),
    "tlc5923": ({"lights": GROUPS, "readback": True, "on_stop": "off"}, [(127, 127)] * 16),
    "tlc5923 blind": ({"lights": GROUPS, **XERR}, [(127, 127)] * 16),
}


class Run:
    def __init__(self, rig, scales, seed):
        self.rig, self.scales, self.dice = rig, scales, random.Random(seed)
        lights = {key: it.light for key, it in rig.device.settings.entities.items() if it.light}
        self.lights = dict(list(lights.items())[:6])
        # What the lights should report, worked out from the commands alone.
        self.expected = dict.fromkeys(self.lights, (False, 255))

    def command(self):
        dice, commands = self.dice, {}
        for key in dice.sample(sorted(self.lights), dice.randint(1, 3)):
            on, brightness = self.expected[key]
            effect = dice.choice(self.lights[key].type.effects)
            level = dice.choice([1, 255, dice.randint(1, 255)])
            command, after = dice.choice(
                [
                    ({"state": "OFF"}, (False, brightness)),
                    ({"state": "TOGGLE"}, (not on, brightness)),
                    ({"brightness": level}, (True, level)),
                    ({"state": "ON", "effect": effect}, (True, brightness)),
                    ({"blink": {"period": dice.choice([0.2, 0.5, 3])}}, (True, brightness)),
                    ({"blink": {"period": 0.2, "count": 2}}, (on, brightness)),
                    ({"flash": 1}, (on, brightness)),
                ]
            )
            if "brightness" in command and self.lights[key].type == "rgb":
                command["color"] = {it: dice.randint(1, 255) for it in "rgb"}
            commands[key] = command | {"transition": dice.choice([0, 0, 0.05, 0.5])}
            self.expected[key] = after
        self.rig.device.send(commands)

    def wait(self):
        self.rig.clock.advance(self.dice.choice([0.003, 0.03, 0.3]))

    def errors(self):
        self.rig.wire.grace = self.dice.randint(0, 12)
        self.rig.wire.failures = self.dice.choice([1, 3, 20])

    def power(self):
        self.rig.chip.power_off()
        if self.dice.random() < 0.7:
            self.rig.chip.power_on()

    def silence(self):
        self.rig.chip.answering = not self.rig.chip.answering

    def restart(self):
        self.rig.restart()

    def settle_and_compare(self):
        rig = self.rig
        rig.wire.failures, rig.chip.answering = 0, True
        rig.chip.power_on()
        rig.device.send({key: {"effect": "off", "transition": 0.1} for key in self.lights})
        rig.clock.advance(10)
        assert rig.device.available
        emitted = rig.chip.emitted()
        for key, light in self.lights.items():
            state = rig.device.light(key)
            assert (state.on, state.brightness) == self.expected[key]
            shown = [emitted[channel] * self.scales[channel][1] for channel in light.channels]
            assert any(shown) == state.on
            full = self.scales[light.channels[0]][0] * state.on
            if state.color and state.output_brightness:
                continue
            brightness = state.output_brightness or state.brightness
            parts = state.color or [255] * len(shown)
            ideal = [full * brightness / 255 * part / 255 for part in parts]
            assert shown == pytest.approx(ideal, abs=1.01)
        used = {channel for light in self.lights.values() for channel in light.channels}
        assert not any(level for channel, level in enumerate(emitted) if channel not in used)


@pytest.mark.timeout(120 + STEPS // 10)
@pytest.mark.parametrize("name", WIRINGS)
def test_the_leds_end_up_as_reported_and_no_rule_is_broken(start, name):
    settings, scales = WIRINGS[name]
    run = Run(start(name.split()[0], gamma=1, **settings), scales, name)
    moves = {
        run.command: 10,
        run.wait: 8,
        run.errors: 2,
        run.power: 1,
        run.silence: 1,
        run.restart: 1,
        run.settle_and_compare: 2,
    }
    for step in range(STEPS):
        move = run.dice.choices(list(moves), list(moves.values()))[0]
        move()
        run.rig.clock.settle()
        run.rig.wire.log.clear()
        run.rig.updates.clear()
        assert not run.rig.chip.violations, f"at step {step}, {move.__name__}"
    run.settle_and_compare()
