"""Home Assistant as a process of its own, with real files, so that it can be killed.

`python -m tests.home_assistant.hass_process FOLDER PORT` answers each line of JSON with another.
It runs on any release of Home Assistant, since it needs none of the test fixtures.
"""

import asyncio
import json
import logging
import sys
from contextlib import suppress
from functools import wraps
from unittest.mock import Mock
from uuid import uuid4

from homeassistant import bootstrap, config_entries, core, loader
from homeassistant.components import mqtt
from homeassistant.config import async_hass_config_yaml
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.storage import Store
from homeassistant.setup import async_setup_component

import custom_components.ti_led  # noqa: F401 - the loader looks for it among the imported

_MOVES_BEFORE_HALF = 5


def _say(answer):
    print(json.dumps(answer), flush=True)  # noqa: T201


class Breakpoints:
    """At the armed step the whole process waits, as if frozen, until it is told to go on."""

    def __init__(self):
        self.armed, self._moves = None, 0
        self._after(er.EntityRegistry, "async_update_entity_platform", self._entity_moved)
        self._after(dr.DeviceRegistry, "async_update_device", self._device_changed)
        save, publish = Store.async_save, mqtt.async_publish

        async def save_and_stop(store, data):
            await save(store, data)
            self._reach(f"saved {store.key}")

        async def publish_and_stop(hass, topic, *arguments, **options):
            self._reach(f"before {topic.rpartition('/')[2]}")
            await publish(hass, topic, *arguments, **options)
            self._reach(f"after {topic.rpartition('/')[2]}")

        Store.async_save, mqtt.async_publish = save_and_stop, publish_and_stop

    def arm(self, step):
        self.armed, self._moves = step, 0

    def _after(self, owner, name, note):
        original = getattr(owner, name)

        @wraps(original)
        def wrapped(*arguments, **options):
            result = original(*arguments, **options)
            note(options)
            return result

        setattr(owner, name, wrapped)

    def _entity_moved(self, _options):
        self._moves += 1
        if self._moves == _MOVES_BEFORE_HALF:
            self._reach("some entities moved")

    def _device_changed(self, options):
        if "new_config_entry_id" in options:
            self._reach("device moved")

    def _reach(self, step):
        if step == self.armed:
            self.armed = None
            _say(step)
            sys.stdin.readline()


class Actions:
    """What a test can ask for, each by its name."""

    def __init__(self, hass):
        self.hass, self._breakpoints = hass, Breakpoints()

    async def snapshot(self):
        hass = self.hass
        states = {state.entity_id: state.state for state in hass.states.async_all()}
        return {
            "entities": {
                entity.entity_id: {
                    "kept": [
                        entity.id,
                        entity.name,
                        entity.area_id,
                        entity.device_id,
                        entity.disabled_by,
                    ],
                    "platform": entity.platform,
                    "state": states.get(entity.entity_id),
                }
                for entity in er.async_get(hass).entities.values()
            },
            "devices": [
                [device.id, device.area_id]
                for entry in hass.config_entries.async_entries()
                for device in dr.async_entries_for_config_entry(dr.async_get(hass), entry.entry_id)
            ],
            "offers": len(hass.config_entries.flow.async_progress_by_handler("ti_led")),
            "adopted": bool(hass.config_entries.async_entries("ti_led")),
        }

    async def personalise(self, entity_id):
        """Give a light a name and its device an area, long before anything is killed."""
        area = ar.async_get(self.hass).async_create("Porch")
        known = er.async_get(self.hass).async_update_entity(entity_id, name="Doorstep")
        dr.async_get(self.hass).async_update_device(known.device_id, area_id=area.id)
        await self.save()

    async def save(self):
        self.hass.bus.async_fire("homeassistant_final_write")
        await self.hass.async_block_till_done()

    async def echo(self):
        """Return whether a message came back from the broker, and so all that it sent before."""
        heard, topic = asyncio.Event(), f"echo/{uuid4()}"

        async def hear(_message):
            heard.set()

        with suppress(HomeAssistantError, TimeoutError):
            await mqtt.async_subscribe(self.hass, topic, hear)
            # Retained, since the subscription is made after a pause.
            await mqtt.async_publish(self.hass, topic, "echo", retain=True)
            await asyncio.wait_for(heard.wait(), 3)
        return heard.is_set()

    async def toggle(self, entity_id):
        # An adopted light's state comes before the bridge's reply, which a hand-back would cut off.
        target = {"entity_id": entity_id}
        await self.hass.services.async_call("light", "toggle", target, blocking=True)

    async def adopt(self):
        flows = self.hass.config_entries.flow
        (offer,) = flows.async_progress_by_handler("ti_led")
        await flows.async_configure(offer["flow_id"], {})

    async def hand_back(self):
        (entry,) = self.hass.config_entries.async_entries("ti_led")
        await self.hass.config_entries.async_remove(entry.entry_id)

    async def run(self, action, arguments, stop_at):
        if not stop_at:
            _say(await getattr(self, action)(*arguments))
            return
        # The breakpoint gives the answer, and reads the next line.
        self._breakpoints.arm(stop_at)
        self.hass.async_create_task(getattr(self, action)(*arguments))
        while self._breakpoints.armed:  # noqa: ASYNC110
            await asyncio.sleep(0.01)


async def _start(folder, port):
    for pause in ("DISCOVERY", "INITIAL_SUBSCRIBE", "SUBSCRIBE"):
        setattr(mqtt.client, f"{pause}_COOLDOWN", 0.01)
    mqtt.client.RECONNECT_INTERVAL_SECONDS = 0.2
    hass = core.HomeAssistant(folder)
    hass.config.skip_pip = True
    loader.async_setup(hass)
    hass.config_entries = config_entries.ConfigEntries(hass, {})
    await bootstrap.async_load_base_functionality(hass)
    # No web server is wanted.
    hass.http = Mock()
    hass.config.components.update({"http", "file_upload", "websocket_api"})
    config, domains = await async_hass_config_yaml(hass), hass.config_entries.async_domains()
    for stage in (config, domains):
        await asyncio.gather(*(async_setup_component(hass, domain, config) for domain in stage))
    await hass.async_start()
    if not domains:
        await hass.config_entries.async_add(
            config_entries.ConfigEntry(
                domain="mqtt",
                title="Broker",
                data={"broker": "127.0.0.1", "port": port, "protocol": "5"},
                options={},
                source="user",
                version=2,
                minor_version=1,
                unique_id=None,
                discovery_keys={},
                subentries_data=None,
            )
        )
    return hass


async def main(folder, port, make_actions=Actions):
    logging.basicConfig(level=logging.WARNING)
    actions = make_actions(await _start(folder, int(port)))
    while line := await actions.hass.async_add_executor_job(sys.stdin.readline):
        await actions.run(*json.loads(line))
    await actions.hass.async_stop()


if __name__ == "__main__":
    asyncio.run(main(*sys.argv[1:]))
