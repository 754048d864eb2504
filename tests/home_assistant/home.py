"""The harness of the tests under Home Assistant: what a user does there, and what they see."""

import asyncio
import signal
from contextlib import AsyncExitStack, contextmanager
from copy import deepcopy
from datetime import timedelta
from functools import partial
from unittest.mock import patch

import pytest
from homeassistant.components import mqtt
from homeassistant.components.persistent_notification import _async_get_or_create_notifications
from homeassistant.components.recorder import get_instance
from homeassistant.components.recorder.history import get_significant_states
from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import EVENT_STATE_CHANGED, MATCH_ALL
from homeassistant.core import callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.trigger import async_initialize_triggers, async_validate_trigger_config
from homeassistant.util import dt as dt_util
from homeassistant.util import slugify
from pytest_homeassistant_custom_component.common import MockConfigEntry, async_fire_time_changed
from pytest_homeassistant_custom_component.components.recorder.common import (
    async_wait_recording_done,
)

import ti_led_core
from custom_components.ti_led.lib import ti_led_core as integrations_core
from tests.home_assistant.bridge import InProcessBridge
from tests.home_assistant.internals import adopted_entry_fields, is_connecting, new_editor
from tests.home_assistant.timers import FakeTimers
from tests.support.clock import until
from tests.support.daemon import Daemon

# A chip is on this machine, on a bridge with plain MQTT entities, or adopted from a bridge.
CONNECTIONS = ["local", "bridged", "adopted"]
on_every_connection = pytest.mark.parametrize("connection", CONNECTIONS)
local_and_adopted = pytest.mark.parametrize("connection", ["local", "adopted"])
only_local = pytest.mark.parametrize("connection", ["local"])
only_bridged = pytest.mark.parametrize("connection", ["bridged"])
only_adopted = pytest.mark.parametrize("connection", ["adopted"])


class Home:
    """One Home Assistant, its chips, and the bridges beside it."""

    def __init__(self, hass, clock, connection, broker, folder):
        self.hass, self.clock, self.broker, self._folder = hass, clock, broker, folder
        self._connection = connection
        self.adopted, self.bridged = connection == "adopted", connection == "bridged"
        self.mqtt_entry = self.timers = None
        self._bridges, self._adopted_entries, self._event_count = [], [], 0
        self._exits = AsyncExitStack()
        self._patches = self._exits.enter_context(pytest.MonkeyPatch.context())

    async def __aenter__(self):
        # The integration and the bridge each import the core under a name of their own.
        for core in (integrations_core, ti_led_core):
            self._patches.setattr(core.device, "Clock", lambda: self.clock)
        make_device = ti_led_core.Device.__init__

        def give_device_to_its_bridge(device, name, *arguments, **options):
            make_device(device, name, *arguments, **options)
            for bridge in self._bridges:
                if bridge.topics.device_id == name:
                    bridge.device = device

        self._patches.setattr(ti_led_core.Device, "__init__", give_device_to_its_bridge)
        if self._connection != "local":
            await self.join_broker(discovery=self.bridged)
        return self

    async def __aexit__(self, *_):
        entries = self.hass.config_entries
        async with self._exits:
            for entry in entries.async_loaded_entries("ti_led"):
                await entries.async_unload(entry.entry_id)
            await self.hass.async_block_till_done()
            for bridge in self._bridges:
                await bridge.stop()
            if self.mqtt_entry:
                await entries.async_unload(self.mqtt_entry.entry_id)

    # Bridges.

    async def join_broker(self, *, discovery=True, cooldowns=False):
        """Set up the MQTT integration: without `cooldowns`, it never pauses to gather its work."""
        if not cooldowns:
            for name in ("DISCOVERY", "INITIAL_SUBSCRIBE", "SUBSCRIBE", "UNSUBSCRIBE"):
                self._patches.setattr(mqtt.client, f"{name}_COOLDOWN", 0)
            self._patches.setattr(mqtt.client, "RECONNECT_INTERVAL_SECONDS", 0.1)
        data = {"broker": "127.0.0.1", "port": self.broker.port, "protocol": "5"}
        options = {"discovery": discovery}
        self.mqtt_entry = MockConfigEntry(domain="mqtt", data=data, options=options, version=2)
        self.mqtt_entry.add_to_hass(self.hass)
        assert await self.hass.config_entries.async_setup(self.mqtt_entry.entry_id)

    async def start_bridge(self, name, section):
        """Start a bridge in this process, on the test's clock. Nobody has adopted its chip."""
        number = len(self._bridges)
        folder, device_id = self._folder / f"pi{number}", name + str(number or "")
        bridge = InProcessBridge(self.hass, folder, self.broker.port, device_id, section)
        self._bridges.append(bridge)
        await bridge.subscribe()
        await bridge.start()
        return bridge

    def start_daemon(self, devices, **bridge_settings):
        """Start the bridge `porch` as a process, in real time."""
        daemon = Daemon(self._folder / "pi", self.broker.port, devices)
        daemon.config["bridge"] |= bridge_settings
        self._exits.callback(daemon.start().stop, signal.SIGKILL)
        return daemon

    # Chips.

    async def add(
        self, chip, options=None, groups=None, title="Shelf", strips=None, *, local=False, **wiring
    ):
        """Add a chip: simulated, unless a bus is given. `effects` is by name, as `groups` is.

        Return its entry. An adopted one has its `bridge`. Over plain MQTT there is only the bridge.
        """
        parts = {"group": groups, "strip": strips, "effect": wiring.pop("effects", None)}
        simulate = {} if {"i2c_bus", "spi"} & wiring.keys() else {"simulate": True}
        wiring = {"chip": chip, **simulate, **wiring}
        if local or self._connection == "local":
            fields = {"data": wiring, "options": options or {}}
            return await self.open_entry(title=title, subentries_data=_subentries(parts), **fields)

        wiring, parts = {"name": title, **wiring}, _file_parts(parts)
        bridge = await self.start_bridge(slugify(title), _section(wiring, parts, options or {}))
        bridge.wiring, bridge.parts = wiring, parts
        if self.bridged:
            await self._wait_for_mqtt_entities()
            return bridge
        fields = adopted_entry_fields(bridge.description)
        return await self.open_entry(
            bridge, title=title, unique_id=bridge.topics.unique_id(), **fields
        )

    async def open_entry(self, bridge=None, **fields):
        """Set up an entry as if it had been stored."""
        entry = MockConfigEntry(**{"domain": "ti_led", **fields})
        if bridge:
            entry.bridge = bridge
            self._adopted_entries.append(entry)
        entry.add_to_hass(self.hass)
        await self.hass.config_entries.async_setup(entry.entry_id)
        await self.wait(0)
        return entry

    async def add_part(self, entry, kind, name, **data):
        """Add a group, a strip or an effect as its form does, and return the subentry."""
        subentry = await new_editor(self.hass, entry).async_add_part(kind, name, data)
        await self.wait(0)
        return subentry

    async def set_trim(self, entry, channel, value):
        """Set a channel's dot correction, and wait until that is stored."""
        await entry.runtime_data.async_send(f"dot_correction{channel}", value)
        await self.wait(0)

        def is_stored():
            trims = entry.runtime_data.setup.settings.trims.values()
            return all(device_of(entry).reading(trim.id).value == trim.default for trim in trims)

        if _bridge_of(entry):
            # A bridge gathers trims for a second of real time.
            await until(is_stored)
            await self.wait(0)

    async def change(self, entry, **changes):
        """Change an entry's fields. An adopted chip's options go into its bridge's file."""
        if (bridge := _bridge_of(entry)) and "options" in changes:
            bridge.section = _section(bridge.wiring, bridge.parts, changes.pop("options"))
            await bridge.reload()
        self.hass.config_entries.async_update_entry(entry, **changes)
        await self.wait(0)

    async def rewire(self, entry, **wiring):
        if bridge := _bridge_of(entry):
            bridge.section |= wiring
            await bridge.reload()
            await self.wait(0)
        else:
            await self.change(entry, data={**entry.data, **wiring})

    async def forbid_remote_settings(self, entry):
        entry.bridge.remote_settings = False
        await entry.bridge.reload()
        await self.wait(0)

    async def reload(self, entry):
        assert await self.hass.config_entries.async_reload(entry.entry_id)
        await self.wait(0)

    async def unload(self, entry):
        assert await self.hass.config_entries.async_unload(entry.entry_id)
        await self.wait(0)

    async def restart(self, entry, away=0, stored=None):
        """Stop a chip's entry and its bridge, and start them again after `away` seconds.

        With `stored`, the mocked disk, it is a crash: what the stop would have written is lost.
        """
        bridge, before = _bridge_of(entry), deepcopy(stored)
        assert not bridge or stored is None, "a bridge in this process cannot crash"
        if not self.bridged:
            await self.unload(entry)
        if bridge:
            await bridge.stop()
        if stored is not None:
            stored.clear()
            stored.update(before)
        # Home Assistant hears of the stop before any time passes.
        await self.wait(0)
        await self.wait(away)
        if bridge:
            await bridge.start()
        await (self._wait_for_mqtt_entities() if self.bridged else self.reload(entry))

    async def enable(self, entry, entity_id):
        er.async_get(self.hass).async_update_entity(entity_id, disabled_by=None)
        await self.reload(entry)

    async def set_input(self, entry, input_id, *, on, then=0.05):
        """Put a level on a simulated chip's input, and let `then` seconds pass."""
        device_of(entry).simulate_input(input_id, on)
        await self.wait(then)

    async def press(self, entry, input_id, seconds=0.1, then=0.5):
        """Hold a simulated button down, or walk past a sensor, and let `then` seconds pass."""
        await self.set_input(entry, input_id, on=True, then=seconds)
        await self.set_input(entry, input_id, on=False, then=then)

    # The rest of Home Assistant.

    async def call(self, action, entity_id, **data):
        domain, service = action.split(".")
        target = {"entity_id": entity_id} if entity_id else {}
        await self.hass.services.async_call(domain, service, target | data, blocking=True)

    async def set_state(self, entity_id, state, **attributes):
        self.hass.states.async_set(entity_id, state, attributes)
        await self.wait(0)

    async def light_group(self, name, members):
        flows = self.hass.config_entries.flow
        flow = await flows.async_init("group", context={"source": "user"})
        for answer in ({"next_step_id": "light"}, {"name": name, "entities": members}):
            await flows.async_configure(flow["flow_id"], answer)
        await self.wait(0)

    async def save_automations(self, *automations, **which):
        """Make these the automations, as the editor does."""
        with patch("homeassistant.config.load_yaml_config_file") as load:
            load.return_value = {"automation": list(automations)}
            await self.call("automation.reload", None, **which)
        await self.wait(0)

    # Time.

    async def wait(self, seconds, step=None):
        """Let the devices' clock run, and Home Assistant and the bridges react after each step."""
        if not self.timers:
            await self._finish_tasks()
        for _ in range(round(seconds / step) if step else 1):
            await asyncio.to_thread(self.clock.advance, step or seconds)
            await (self._wait_for_quiet() if self.timers else self._finish_tasks())

    async def fire_timers(self, **within):
        """Fire those of Home Assistant's timers that are due within, say, `minutes=2`."""
        async_fire_time_changed(self.hass, dt_util.utcnow() + timedelta(**within))
        await self.wait(0)

    @contextmanager
    def fake_timers(self):
        """Within this, Home Assistant's timers move only with `wait`."""

        @callback
        def count(_event):
            self._event_count += 1

        self.hass.bus.async_listen(MATCH_ALL, count)
        with pytest.MonkeyPatch.context() as patches:
            self.timers = FakeTimers(self.hass, self.clock, patches)
            yield
            self.timers = None

    async def wait_for_state(self, entity_id, state):
        """Wait in real time, as for a bridge that is a process. The entity need not exist yet."""
        get = partial(self.hass.states.get, entity_id)
        await until(get, check=lambda found: found and found.state == state)

    async def ping_bridges(self):
        for bridge in self._bridges:
            if mqtt.is_connected(self.hass):
                await bridge.ping()

    def stop_waiting_for(self, entry):
        """Its bridge no longer has its chip, so it will never connect."""
        self._adopted_entries.remove(entry)

    def _connecting_entries(self):
        loaded = [
            entry for entry in self._adopted_entries if entry.state is ConfigEntryState.LOADED
        ]
        return [entry for entry in loaded if entry.bridge.is_running and is_connecting(entry)]

    async def _finish_tasks(self):
        await self.hass.async_block_till_done()
        if self._bridges:
            await self.ping_bridges()
            await self.hass.async_block_till_done()
            await until(self._connecting_entries, check=lambda entries: not entries)
            await self.hass.async_block_till_done()

    async def _wait_for_quiet(self):
        """Return once no more events come. `async_block_till_done` would await fake timers."""

        async def deliver():
            await self.ping_bridges()
            for _ in range(20):
                await asyncio.sleep(0)

        before = None
        while before != self._event_count:
            before = self._event_count
            await deliver()
            await asyncio.to_thread(self.clock.settle)
            await deliver()

    async def _wait_for_mqtt_entities(self):
        def are_known(states):
            return states and all(state.state not in ("unavailable", "unknown") for state in states)

        await self.wait(0)
        controls = partial(self.hass.states.async_all, ("light", "number", "switch"))
        await until(controls, check=are_known)

    # What there is to see.

    def state(self, entity_id):
        return self.hass.states.get(entity_id).state

    def attributes(self, entity_id):
        return self.hass.states.get(entity_id).attributes

    def entity_ids(self, entry):
        entities = er.async_entries_for_config_entry(er.async_get(self.hass), entry.entry_id)
        return {entity.entity_id for entity in entities}

    @property
    def unavailable(self):
        """The IDs of the enabled entities that have no state, or are unavailable."""
        entities = er.async_get(self.hass).entities.values()
        enabled = [entity.entity_id for entity in entities if not entity.disabled]
        states = {entity_id: self.hass.states.get(entity_id) for entity_id in enabled}
        return [key for key, state in states.items() if not state or state.state == "unavailable"]

    @property
    def issues(self):
        issues = ir.async_get(self.hass).issues.values()
        return [issue for issue in issues if issue.domain == "ti_led"]

    @property
    def issue_keys(self):
        return [issue.translation_key for issue in self.issues]

    @property
    def notifications(self):
        return [note["message"] for note in _async_get_or_create_notifications(self.hass).values()]

    def record_states(self):
        """Return a list that gets each entity's ID and new state, from now on."""
        seen = []

        @callback
        def note(event):
            new = event.data["new_state"]
            seen.append((event.data["entity_id"], new and new.state))

        self.hass.bus.async_listen(EVENT_STATE_CHANGED, note)
        return seen

    async def record_presses(self, entity_id):
        """Return a list that gets the type of each event that would set off an automation."""
        seen = []

        @callback
        def note(variables, _context=None):
            attributes = variables["trigger"]["to_state"].attributes
            event_type, count = attributes["event_type"], attributes.get("press_count")
            seen.append((event_type, count) if count else event_type)

        config = {
            "platform": "event.received",
            "target": {"entity_id": entity_id},
            "options": {"event_type": list(map(str, ti_led_core.Press))},
        }
        checked = await async_validate_trigger_config(self.hass, [config])
        stop = await async_initialize_triggers(self.hass, checked, note, "test", "presses", print)
        self._exits.callback(stop)
        return seen

    async def history(self, since, *entity_ids):
        """Return every row that the recorder has written, by entity."""
        await async_wait_recording_done(self.hass)
        options = {"include_start_time_state": False, "significant_changes_only": False}
        return await get_instance(self.hass).async_add_executor_job(
            partial(get_significant_states, self.hass, since, None, list(entity_ids), **options)
        )


def _subentries(parts):
    return [
        {"title": name, "data": data, "subentry_type": kind, "unique_id": None}
        for kind, named in parts.items()
        for name, data in (named or {}).items()
    ]


def _file_parts(parts):
    keys = {"group": "lights", "strip": "strips", "effect": "effects"}
    return {
        keys[kind]: {slugify(name): {**data, "name": name} for name, data in named.items()}
        for kind, named in parts.items()
        if named
    }


def _section(wiring, parts, options):
    lights = {**options.get("lights", {}), **parts.get("lights", {})}
    return {**wiring, **options, **parts, "lights": lights}


def _bridge_of(entry):
    return entry if isinstance(entry, InProcessBridge) else getattr(entry, "bridge", None)


def device_of(entry):
    """Return the core's Device of an entry or a bridge, on whichever machine that runs."""
    return (_bridge_of(entry) or entry.runtime_data).device


def chip_of(entry):
    return device_of(entry).simulator


def leds(entry):
    """Return what each LED of a simulated chip emits, as a share of its full output."""
    return chip_of(entry).emitted()


def lit(entry):
    """Return the same by channel, without the dark ones."""
    return {channel: level for channel, level in enumerate(leds(entry)) if level}


def titles(entry):
    return {subentry.title for subentry in entry.subentries.values()}


def from_blueprint(name, **inputs):
    return {"id": name, "use_blueprint": {"path": f"ti_led/{name}.yaml", "input": inputs}}
