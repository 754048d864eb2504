"""Random changes, edits of the wiring, restarts and kills lose nothing that a person made.

TI_LED_STEPS is the number of steps for each kind of chip, and TI_LED_SEED picks another run.
"""

import os
import random
from collections import Counter
from copy import deepcopy
from datetime import timedelta

import pytest
from homeassistant.config_entries import ConfigEntryState
from homeassistant.util import dt as dt_util
from pytest_homeassistant_custom_component.common import async_fire_time_changed

from custom_components.ti_led.lib.ti_led_core import SettingsError
from custom_components.ti_led.runtime.factory import new_editor
from custom_components.ti_led.runtime.settings import part_id_of, path_of
from tests.home_assistant.forms import Dialog
from tests.home_assistant.home import chip_of, device_of, leds, local_and_adopted

STEPS, SEED = int(os.environ.get("TI_LED_STEPS", "120")), int(os.environ.get("TI_LED_SEED", "1"))
# 31.5 times 1.24 V over 1953 ohms is 20 mA a channel.
FULL_MA = 20
LAMP = {"type": "rgb", "channels": [0, 1, 2]}
# What an edit can give each key of a bridge's file. A person's values below are none of these.
FILE_VALUES = {
    "chain": [1, 2, 3],
    "limit": [None, 60, 80],
    "max_current_ma": [None, 150],
    "gamma": [None, 1],
    "interlock": [None, True],
    "dot_correction": [None, {"3": 50}],
    "lights": [
        None,
        {"lamp": LAMP},
        {"lamp": LAMP | {"limit": 10}},
        {"lamp": LAMP | {"on_brightness": 99}, "ch9": {"limit": 20, "name": "Nine"}},
        {"lamp": LAMP | {"white_balance": [100, 50, 100]}, "spot": {"channels": [7]}},
        {"ch5": {"limit": 15}, "ch12": {"minimum": 5}},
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
        return deepcopy(self.entry.far.section if self.home.adopted else dict(self.entry.data))

    def seen(self):
        home, entry = self.home, self.entry
        # A missing channel's tuning keeps its light only if that was single when the channel went.
        missing = (f"light.shelf_channel_{it}" for it in range(len(leds(entry)), 48))
        entities = home.entity_ids(entry).difference(missing)
        states = (home.hass.states.get(it) for it in entities if "image." not in it)
        return {
            "entities": entities,
            "parts": {path_of(it): it.title for it in entry.subentries.values()},
            "trims": chip_of(entry).dot_correction,
            **{
                it.entity_id: (
                    it.state,
                    *map(it.attributes.get, ("brightness", "rgb_color", "effect")),
                )
                for it in states
                if it and it.domain != "button"
            },
            "leds": leds(entry),
        }

    def remember(self):
        self.wiring_then, self.seen_then = self.wiring, self.seen()

    async def save(self):
        """Let the seconds pass in which states and trims are gathered."""
        if self.home.adopted:
            await self.home.hass.async_add_executor_job(self.entry.far.bridge.save)
        else:
            async_fire_time_changed(self.home.hass, dt_util.utcnow() + timedelta(seconds=6))
        await self.home.wait(0)

    def files(self):
        entry, files = self.entry, {}
        for file in entry.far.stored_files if self.home.adopted else ():
            # The list of topics follows an earlier change only once the broker has confirmed it.
            if ".topics" not in file.name:
                files[file.name] = file.stat().st_ino, file.stat().st_mtime_ns
        state = self.disk.get(f"ti_led.{entry.entry_id}")
        return deepcopy({**files, "state": state, **entry.as_dict()})

    # Changes from Home Assistant.

    async def _change(self, job):
        before = {
            it.entity_id for it in self.home.hass.states.async_all() if it.state != "unavailable"
        }
        self.state_changes.clear()
        try:
            await job
        except SettingsError:
            self.counts["refused"] += 1
        await self.home.wait(0)
        still = {
            it.entity_id for it in self.home.hass.states.async_all() if it.state != "unavailable"
        }
        flickers = {key for key, state in self.state_changes if state in ("unavailable", None)}
        assert flickers.isdisjoint(before & still)
        self.remember()

    def _tuning(self):
        choices = {"limit": [None, 5, 30], "minimum": [None, None, 12], "gamma": [None, 1.5]}
        picked = {key: self.chance.choice(it) for key, it in choices.items()}
        return {key: it for key, it in picked.items() if it}

    async def make_part(self):
        chance, editor = self.chance, new_editor(self.home.hass, self.entry)
        kind = chance.choice(["group", "strip", "effect"])
        parts = [it for it in self.entry.subentries.values() if it.subentry_type == kind]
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
            [it for it in (0, 3, 5, 9, 12, 20) if it < len(leds(self.entry))]
        )
        await self._change(
            self._set(("lights", f"ch{channel}"), {"transition": 0, **self._tuning()})
        )

    async def set_option(self):
        choices = {"limit": [25, 55, 95], "gamma": [1.2, 2], "max_current_ma": [90, 140]}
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
            it for it in self.home.hass.states.async_all("light") if it.state != "unavailable"
        ]
        if self.chance.random() < 0.3:
            await self.home.call("light.turn_on", [it.entity_id for it in lights], brightness=255)
        else:
            light = self.chance.choice(
                [it for it in lights if "channel" not in it.entity_id] or lights
            )
            named = [it for it in light.attributes["effect_list"] if it[0] == "E"]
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
            self.entry.far.section = wiring
            await self.entry.far.reload()
            await self.home.wait(0)
        else:
            await self.home.change(self.entry, data=wiring)

    async def edit_wiring(self):
        key = self.chance.choice(["chain", *FILE_VALUES]) if self.home.adopted else "chain"
        wiring = self.wiring | {key: self.chance.choice(FILE_VALUES[key])}
        await self._wire({key: it for key, it in wiring.items() if it is not None})
        self.counts["dormant"] += bool(self.entry.runtime_data.setup.dormant)

    async def undo(self):
        self.counts["undone"] += self.wiring != self.wiring_then
        await self._wire(deepcopy(self.wiring_then))
        assert self.seen() == self.seen_then

    async def reload(self):
        await self.save()
        files, seen = self.files(), self.seen()
        if self.home.adopted:
            await self.entry.far.reload()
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
            far = self.entry.far
            files = {it: it.read_bytes() for it in far.stored_files if it.suffix != ".new"}
            await far.stop()
            for file, contents in files.items():
                file.write_bytes(contents)
            await far.start()
            await self.home.wait(0)
        else:
            await self.home.restart(self.entry, stored=self.disk)
        assert self.seen() == before

    async def empty_the_state_folder(self):
        """The lights' states are not a part of what Home Assistant keeps a copy of."""
        before = self.seen()
        if self.home.adopted:
            await self.entry.far.start_with_a_new_card()
            await self.home.wait(0)
            if any(it.translation_key == "lost_changes" for it in self.home.issues):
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
        kept = {it.path: it.value for it in stored.changes}
        for path, made in self.made.items():
            found = kept.get(path)
            assert found == made or (found and found | made == found), path

    def ceilings(self):
        """Return the most for each channel, and for the current, from the file and the forms."""
        wiring, most = self.wiring, [100] * len(leds(self.entry))
        lights = wiring.get("lights", {})
        for channel in range(len(most)):
            own = [
                it
                for key, it in lights.items()
                if key == f"ch{channel}" or channel in it.get("channels", ())
            ]
            light = own[0] if own else {}
            balance = light["white_balance"][channel] if "white_balance" in light else 100
            in_file = light.get("limit", wiring.get("limit", 100)) * balance / 100
            most[channel] = min(
                in_file, self.made.get(("lights", f"ch{channel}"), {}).get("limit", 100)
            )
        running = device_of(self.entry).settings.entities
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
            await self.home.hass.async_add_executor_job(self.home.clock.settle)
            emitted = leds(self.entry)
            assert [at for at, it in enumerate(emitted) if it > most[at] / 100 + 1 / 4095] == []
            assert FULL_MA * sum(emitted) <= budget_ma + 0.01
            for entity in device.settings.entities.values() if self.wiring.get("interlock") else ():
                for led in (
                    entity.light.leds if entity.light and entity.light.type == "rgbw" else ()
                ):
                    assert not (emitted[led[3]] and any(emitted[it] for it in led[:3]))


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
            await run.check_ceilings()
            await home.wait(0)
            assert [it.getMessage() for it in caplog.records] == []
        except Exception as error:
            error.add_note(f"Step {number}, {move.__name__}, with {run.wiring} and {run.made}")
            raise
        run.counts[move.__name__] += 1
    print(dict(run.counts))  # noqa: T201
    assert run.counts["undone"]
    assert run.counts["dormant"]
