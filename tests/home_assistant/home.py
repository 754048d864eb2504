"""What a user does in Home Assistant, in few words."""

from copy import deepcopy

import pytest
from homeassistant.const import EVENT_STATE_CHANGED
from homeassistant.core import callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import issue_registry as ir
from pytest_homeassistant_custom_component.common import MockConfigEntry

# Runs a test twice: with its chips on this machine, and with each adopted from a bridge.
local_and_adopted = pytest.mark.parametrize("home", ["local", "adopted"], indirect=True)
only_adopted = pytest.mark.parametrize("home", ["adopted"], indirect=True)


class Home:
    adopted = False

    def __init__(self, hass, clock):
        self.hass, self.clock = hass, clock

    async def add(self, chip, options=None, groups=None, title="Shelf", strips=None, **wiring):
        """Add an entry: simulated, unless a bus is given. `effects` is by name, as `groups` is."""
        simulate = {} if {"i2c_bus", "spi"} & wiring.keys() else {"simulate": True}
        parts = {"group": groups, "strip": strips, "effect": wiring.pop("effects", None)}
        entry = MockConfigEntry(
            domain="ti_led",
            title=title,
            data={"chip": chip, **simulate, **wiring},
            options=options or {},
            subentries_data=[
                {"title": name, "data": data, "subentry_type": kind, "unique_id": None}
                for kind, lights in parts.items()
                for name, data in (lights or {}).items()
            ],
        )
        entry.add_to_hass(self.hass)
        await self.hass.config_entries.async_setup(entry.entry_id)
        await self.wait(0)
        return entry

    async def wait(self, seconds):
        await self.hass.async_block_till_done()
        await self.hass.async_add_executor_job(self.clock.advance, seconds)
        await self.hass.async_block_till_done()

    async def call(self, action, entity_id, **data):
        domain, service = action.split(".")
        target = {"entity_id": entity_id} if entity_id else {}
        await self.hass.services.async_call(domain, service, target | data, blocking=True)

    async def reload(self, entry):
        assert await self.hass.config_entries.async_reload(entry.entry_id)
        await self.wait(0)

    async def unload(self, entry):
        assert await self.hass.config_entries.async_unload(entry.entry_id)
        await self.wait(0)

    async def restart(self, entry, away=0, stored=None):
        """Stop an entry as Home Assistant's stop does, and start it again later.

        With `stored`, the mocked disk, it is a crash: what the stop would have written is lost.
        """
        before = deepcopy(stored)
        await self.unload(entry)
        if stored is not None:
            stored.clear()
            stored.update(before)
        await self.wait(away)
        await self.reload(entry)

    async def change(self, entry, **changes):
        self.hass.config_entries.async_update_entry(entry, **changes)
        await self.wait(0)

    async def rewire(self, entry, **wiring):
        await self.change(entry, data={**entry.data, **wiring})

    def record_states(self):
        """Return a list that gets each entity's ID and new state, from now on."""
        seen = []

        @callback
        def note(event):
            new = event.data["new_state"]
            seen.append((event.data["entity_id"], new and new.state))

        self.hass.bus.async_listen(EVENT_STATE_CHANGED, note)
        return seen

    async def trims_are_stored(self, entry):
        await self.wait(0)

    async def light_group(self, name, members):
        flows = self.hass.config_entries.flow
        flow = await flows.async_init("group", context={"source": "user"})
        for answer in ({"next_step_id": "light"}, {"name": name, "entities": members}):
            await flows.async_configure(flow["flow_id"], answer)
        await self.wait(0)

    async def enable(self, entry, entity_id):
        er.async_get(self.hass).async_update_entity(entity_id, disabled_by=None)
        await self.reload(entry)

    def state(self, entity_id):
        return self.hass.states.get(entity_id).state

    def attributes(self, entity_id):
        return self.hass.states.get(entity_id).attributes

    def entity_ids(self, entry):
        known = er.async_entries_for_config_entry(er.async_get(self.hass), entry.entry_id)
        return {it.entity_id for it in known}

    @property
    def issues(self):
        return [it for it in ir.async_get(self.hass).issues.values() if it.domain == "ti_led"]


def device_of(entry):
    """Return the core's Device, on whichever machine that runs."""
    return entry.far.device if hasattr(entry, "far") else entry.runtime_data.device


def chip_of(entry):
    return device_of(entry).simulator


def leds(entry):
    return chip_of(entry).emitted()


def from_blueprint(name, **inputs):
    return {"id": name, "use_blueprint": {"path": f"ti_led/{name}.yaml", "input": inputs}}
