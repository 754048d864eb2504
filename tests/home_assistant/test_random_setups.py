"""Random changes, edits of the wiring, restarts and kills lose nothing that a person made.

TI_LED_STEPS is the number of steps for each kind of chip, and TI_LED_SEED picks another run.
"""

import asyncio
import os
import random
from collections import Counter
from copy import deepcopy

import pytest
from homeassistant.config_entries import ConfigEntryState
from homeassistant.helpers import entity_registry as er

from custom_components.ti_led.lib.ti_led_core import SettingsError
from tests.home_assistant.forms import Dialog
from tests.home_assistant.home import chip_of, device_of, leds, local_and_adopted
from tests.home_assistant.internals import new_editor, part_id_of, path_of

STEPS, SEED = int(os.environ.get("TI_LED_STEPS", "120")), int(os.environ.get("TI_LED_SEED", "1"))
# 31.5 times 1.24 V over 1953 ohms is 20 mA a channel.
FULL_MA = 20
LAMP = {"type": "rgb", "channels": [0, 1, 2]}
USES = ["light", "indicator", "unused"]
# What an edit can give each key of a bridge's file. A person's values below are none of these.
FILE_VALUES = {
    "chain": [1, 2, 3],
    "limit": [None, 60, 80],
    "max_current_ma": [None, 150],
    "gamma": [None, 1],
    "interlock": [None, True],
    "use": [None, "indicator", "unused"],
    "dot_correction": [None, {"3": 50}],
    "lights": [
        None,
        {"lamp": LAMP},
        {"lamp": LAMP | {"limit": 10}},
        {"lamp": LAMP | {"on_brightness": 99}, "ch9": {"limit": 20, "name": "Nine"}},
        {"lamp": LAMP | {"white_balance": [100, 50, 100]}, "spot": {"channels": [7]}},
        {"ch5": {"limit": 15}, "ch12": {"minimum": 5}},
        {"lamp": LAMP | {"use": "unused"}, "ch9": {"use": "indicator"}, "ch12": {"use": "light"}},
    ],
    "effects": [None, {"own": {"name": "E1", "pixels": [9, 255]}}],
}


class Run:
    """One chip, what was done to it, and the judges."""

    def __init__(self, home, entry, disk, chance):
        self.home, self.entry, self.disk, self.chance = home, entry, disk, chance
        # By path, what was accepted and has not been deleted since.
        self.made = {}
        # The wiring as it was at the last change or command, and what there was to see then.
        self.wiring_then = self.seen_then = None
        self.counts, self.state_changes = Counter(), home.record_states()

    @property
    def wiring(self):
        return deepcopy(self.entry.bridge.section if self.home.adopted else dict(self.entry.data))

    def seen(self):
        home, entry, registry = self.home, self.entry, er.async_get(self.home.hass)
        # A missing channel's tuning keeps its light only if that was single when the channel went.
        missing = (f"light.shelf_channel_{channel}" for channel in range(len(leds(entry)), 48))
        entities = home.entity_ids(entry).difference(missing)
        states = (
            home.hass.states.get(entity_id) for entity_id in entities if "image." not in entity_id
        )
        return {
            "entities": {key: registry.async_get(key).entity_category for key in entities},
            "parts": {path_of(subentry): subentry.title for subentry in entry.subentries.values()},
            "trims": chip_of(entry).dot_correction,
            **{
                state.entity_id: (
                    state.state,
                    *map(state.attributes.get, ("brightness", "rgb_color", "effect")),
                )
                for state in states
                if state and state.domain != "button"
            },
            "leds": leds(entry),
        }

    def remember(self):
        self.wiring_then, self.seen_then = self.wiring, self.seen()

    async def save(self):
        """Let the seconds pass in which states and trims are gathered."""
        if self.home.adopted:
            await self.entry.bridge.save()
            await self.home.wait(0)
        await self.home.fire_timers(seconds=6)

    def files(self):
        entry, files = self.entry, {}
        for file in entry.bridge.stored_files if self.home.adopted else ():
            # The list of topics follows an earlier change only once the broker has confirmed it.
            if ".topics" not in file.name:
                files[file.name] = file.stat().st_ino, file.stat().st_mtime_ns
        state = self.disk.get(f"ti_led.{entry.entry_id}")
        return deepcopy({**files, "state": state, **entry.as_dict()})

    # Changes from Home Assistant.

    async def _change(self, job):
        before = {
            state.entity_id
            for state in self.home.hass.states.async_all()
            if state.state != "unavailable"
        }
        self.state_changes.clear()
        try:
            await job
        except SettingsError:
            self.counts["refused"] += 1
        await self.home.wait(0)
        still = {
            state.entity_id
            for state in self.home.hass.states.async_all()
            if state.state != "unavailable"
        }
        flickers = {key for key, state in self.state_changes if state in ("unavailable", None)}
        assert flickers.isdisjoint(before & still)
        self.remember()

    def _tuning(self):
        choices = {"limit": [None, 5, 30], "minimum": [None, None, 12], "gamma": [None, 1.5]}
        choices["use"] = [None, None, *USES]
        picked = {key: self.chance.choice(values) for key, values in choices.items()}
        return {key: value for key, value in picked.items() if value}

    async def make_part(self):
        chance, editor = self.chance, new_editor(self.home.hass, self.entry)
        kind = chance.choice(["group", "strip", "effect"])
        parts = [part for part in self.entry.subentries.values() if part.subentry_type == kind]
        old = chance.choice(parts) if parts and chance.random() < len(parts) / 4 else None
        name = f"{kind[0].upper()}{chance.randrange(1, 9)}"
        if kind == "effect":
            data = {"pixels": [chance.randrange(1, 256) for _ in range(chance.randint(1, 4))]}
        else:
            light_type = chance.choice(["mono", "mono", "rgb", "rgbw"])
            count = chance.randint(1, 4) if light_type == "mono" else len(light_type)
            channels = chance.sample(range(len(leds(self.entry))), count)
            data = {"type": light_type, "channels": channels, **self._tuning()}

        async def store():
            if old:
                made = await editor.async_set_part(kind, part_id_of(old), name, data)
                self.home.hass.config_entries.async_update_subentry(self.entry, old, **made)
            subentry = old or await editor.async_add_part(kind, name, data)
            self.made[path_of(subentry)] = {**data, "name": name}

        await self._change(store())

    async def _set(self, path, value):
        options = await new_editor(self.home.hass, self.entry).async_set_options({path: value})
        self.home.hass.config_entries.async_update_entry(self.entry, options=options)
        self.made[path] = value

    async def tune(self):
        channel = self.chance.choice(
            [number for number in (0, 3, 5, 9, 12, 20) if number < len(leds(self.entry))]
        )
        await self._change(
            self._set(("lights", f"ch{channel}"), {"transition": 0, **self._tuning()})
        )

    async def set_option(self):
        choices = {"limit": [25, 55, 95], "gamma": [1.2, 2], "max_current_ma": [90, 140]}
        choices["use"] = USES
        key = self.chance.choice(list(choices))
        await self._change(self._set((key,), self.chance.choice(choices[key])))

    async def trim(self):
        channel, value = (
            self.chance.choice([3, len(leds(self.entry)) - 2]),
            self.chance.randrange(1, 50),
        )
        await self.entry.runtime_data.async_send(f"dot_correction{channel}", value)
        self.made["dot_correction", str(channel)] = value
        await self._change(self.save())

    async def use_the_menu(self):
        if not (parts := list(self.entry.subentries.values())):
            return
        entries, part = self.home.hass.config_entries, self.chance.choice(parts)

        async def edit():
            if self.chance.random() < 0.6:
                entries.async_remove_subentry(self.entry, part.subentry_id)
                self.made.pop(path_of(part), None)
            else:
                entries.async_update_subentry(
                    self.entry, part, title=f"E{self.chance.randrange(1, 9)}"
                )
                if path_of(part) in self.made:
                    self.made[path_of(part)]["name"] = part.title

        await self._change(edit())

    async def command(self):
        lights = [
            state
            for state in self.home.hass.states.async_all("light")
            if state.state != "unavailable"
        ]
        if not lights:
            return
        if self.chance.random() < 0.3:
            await self.home.call(
                "light.turn_on", [light.entity_id for light in lights], brightness=255
            )
        else:
            light = self.chance.choice(
                [light for light in lights if "channel" not in light.entity_id] or lights
            )
            named = [effect for effect in light.attributes["effect_list"] if effect[0] == "E"]
            fields = {
                "brightness": self.chance.randrange(256),
                "effect": self.chance.choice([*named, "off"]),
            }
            await self.home.call("light.turn_on", light.entity_id, rgb_color=[255, 0, 80], **fields)
        await self.home.wait(0)
        self.remember()

    # What happens to the wiring and the machines.

    async def _wire(self, wiring):
        if self.home.adopted:
            self.entry.bridge.section = wiring
            await self.entry.bridge.reload()
            await self.home.wait(0)
        else:
            await self.home.change(self.entry, data=wiring)

    async def edit_wiring(self):
        key = self.chance.choice(["chain", *FILE_VALUES]) if self.home.adopted else "chain"
        wiring = self.wiring | {key: self.chance.choice(FILE_VALUES[key])}
        await self._wire({key: value for key, value in wiring.items() if value is not None})
        self.counts["dormant"] += bool(self.entry.runtime_data.setup.dormant)

    async def undo(self):
        self.counts["undone"] += self.wiring != self.wiring_then
        await self._wire(deepcopy(self.wiring_then))
        assert self.seen() == self.seen_then

    async def reload(self):
        await self.save()
        files, seen = self.files(), self.seen()
        if self.home.adopted:
            await self.entry.bridge.reload()
        await self.home.reload(self.entry)
        await self.save()
        assert self.files() == files
        assert self.seen() == seen

    async def restart(self):
        before = self.seen()
        await self.home.restart(self.entry)
        assert self.seen() == before

    async def kill(self):
        """Start from the disk as it was, with nothing that a stop would have written."""
        await self.save()
        await self.chance.choice([self.make_part, self.tune, self.edit_wiring])()
        before = self.seen()
        if self.home.adopted:
            bridge = self.entry.bridge
            files = {
                file: file.read_bytes() for file in bridge.stored_files if file.suffix != ".new"
            }
            await bridge.stop()
            for file, contents in files.items():
                file.write_bytes(contents)
            await bridge.start()
            await self.home.wait(0)
        else:
            await self.home.restart(self.entry, stored=self.disk)
        assert self.seen() == before

    async def empty_the_state_folder(self):
        """The lights' states are not a part of what Home Assistant keeps a copy of."""
        before = self.seen()
        if self.home.adopted:
            await self.entry.bridge.restart_without_stored_files()
            await self.home.wait(0)
            if any(issue.translation_key == "lost_changes" for issue in self.home.issues):
                await (await Dialog.repair(self.home, "lost_changes")).submit(
                    next_step_id="restore"
                )
                self.counts["restored"] += 1
        else:
            await self.home.unload(self.entry)
            del self.disk[f"ti_led.{self.entry.entry_id}"]
            await self.home.reload(self.entry)
        for kept in ("parts", "entities", "trims"):
            assert self.seen()[kept] == before[kept]
        self.remember()

    # The judges of every step.

    def check_started(self):
        assert (self.entry.state, device_of(self.entry).available) == (
            ConfigEntryState.LOADED,
            True,
        )
        assert self.entry.runtime_data.device.available

    def check_stored(self):
        stored = new_editor(self.home.hass, self.entry).stored
        kept = {change.path: change.value for change in stored.changes}
        for path, made in self.made.items():
            found = kept.get(path)
            assert found == made or (found and found | made == found), path

    def check_uses(self):
        """A light's own `use` outranks the chip's, which is not for groups and strips."""
        entry, wiring, emitted = self.entry, self.wiring, leds(self.entry)
        registered = er.async_entries_for_config_entry(er.async_get(self.home.hass), entry.entry_id)
        categories = {known.unique_id: known.entity_category for known in registered}
        dormant = entry.runtime_data.setup.dormant
        made = {path: value for path, value in self.made.items() if path not in dormant}
        for key, entity in device_of(entry).settings.lights.items():
            in_file = wiring.get("lights", {}).get(key, {})
            own = made.get(("lights", key)) or made.get(("strips", key), in_file)
            chips = "light" if "channels" in own else made.get(("use",), wiring.get("use"))
            use = own.get("use", chips)
            category = categories.get(f"{entry.entry_id}_{key}", "no entity")
            assert category == {"indicator": "config", "unused": "no entity"}.get(use), key
            if use == "unused":
                assert not any(emitted[channel] for channel in entity.light.channels), key
                self.counts["unused"] += 1

    def ceilings(self):
        """Return the most for each channel, and for the current, from the file and the forms."""
        wiring, most = self.wiring, [100] * len(leds(self.entry))
        lights = wiring.get("lights", {})
        for channel in range(len(most)):
            own = [
                settings
                for key, settings in lights.items()
                if key == f"ch{channel}" or channel in settings.get("channels", ())
            ]
            light = own[0] if own else {}
            balance = light["white_balance"][channel] if "white_balance" in light else 100
            in_file = light.get("limit", wiring.get("limit", 100)) * balance / 100
            most[channel] = min(
                in_file, self.made.get(("lights", f"ch{channel}"), {}).get("limit", 100)
            )
        running = device_of(self.entry).settings.lights
        for path, part in self.made.items():
            if path[0] in ("lights", "strips") and "channels" in part and path[1] in running:
                for channel in running[path[1]].light.channels:
                    most[channel] = min(most[channel], part.get("limit", 100))
        budgets = wiring.get("max_current_ma"), self.made.get(("max_current_ma",))
        return most, min(filter(None, budgets), default=float("inf"))

    async def check_ceilings(self):
        device, (most, budget_ma) = device_of(self.entry), self.ceilings()
        for channels in (list(device.settings.ceilings), None):
            device.spotlight(channels)
            await asyncio.to_thread(self.home.clock.settle)
            emitted = leds(self.entry)
            assert [
                at for at, level in enumerate(emitted) if level > most[at] / 100 + 1 / 4095
            ] == []
            assert FULL_MA * sum(emitted) <= budget_ma + 0.01
            for entity in device.settings.lights.values() if self.wiring.get("interlock") else ():
                for led in entity.light.leds if entity.light.type == "rgbw" else ():
                    assert not (emitted[led[3]] and any(emitted[channel] for channel in led[:3]))


MOVES = {
    Run.make_part: 5,
    Run.tune: 2,
    Run.set_option: 1,
    Run.trim: 1,
    Run.use_the_menu: 2,
    Run.command: 4,
    Run.edit_wiring: 10,
    Run.undo: 4,
    Run.reload: 1,
    Run.restart: 1,
    Run.kill: 1,
    Run.empty_the_state_folder: 1,
}


@pytest.mark.timeout(120 + STEPS)
@local_and_adopted
async def test_nothing_is_lost(home, hass_storage, caplog):
    caplog.set_level("ERROR")
    entry = await home.add("tlc5941", {"r_iref": 1953}, chain=2)
    run = Run(home, entry, hass_storage, random.Random(SEED))
    run.remember()
    for number, move in enumerate(run.chance.choices(list(MOVES), list(MOVES.values()), k=STEPS)):
        try:
            await move(run)
            run.check_started()
            run.check_stored()
            run.check_uses()
            await run.check_ceilings()
            await home.wait(0)
            assert [record.getMessage() for record in caplog.records] == []
        except Exception as error:
            error.add_note(f"Step {number}, {move.__name__}, with {run.wiring} and {run.made}")
            raise
        run.counts[move.__name__] += 1
    print(dict(run.counts))  # noqa: T201
    assert run.counts["undone"]
    assert run.counts["dormant"]
    assert run.counts["unused"]
