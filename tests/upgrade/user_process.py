"""Home Assistant as a process, with what a user does and sees. It works with either release."""

import asyncio
import logging
import sys
from itertools import pairwise
from pathlib import Path
from unittest.mock import Mock

from homeassistant.components import persistent_notification
from homeassistant.components.websocket_api.connection import ActiveConnection
from homeassistant.data_entry_flow import section
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.json import json_dumps
from homeassistant.helpers.translation import async_get_translations
from homeassistant.util.json import json_loads

from custom_components.ti_led.lib.ti_led_core import Device, __version__
from custom_components.ti_led.lib.ti_led_core.clock import Clock
from tests.home_assistant.hass_process import Actions, main
from tests.upgrade import probe


def _filled_in(schema, answers):
    """Return what a browser submits: the answers, and what the other fields were showing."""
    values, unknown = {}, dict(answers)
    for marker, field in schema.schema.items() if schema else ():
        if isinstance(field, section):
            values[str(marker)] = _filled_in(field.schema, unknown.pop(str(marker), {}))
        elif (suggested := (marker.description or {}).get("suggested_value")) is not None:
            values[str(marker)] = suggested
    return values | unknown


class User(Actions):
    async def version(self):
        return __version__

    async def settle(self):
        """Wait for all tasks. An automation that is running counts as one."""
        await self.hass.async_block_till_done()

    async def call(self, action, data):
        """Return the error that the user sees, if any."""
        try:
            await self.hass.services.async_call(*action.split("."), data, blocking=True)
        except HomeAssistantError as error:
            return str(error)

    async def states(self):
        states = {state.entity_id: state.as_dict() for state in self.hass.states.async_all()}
        return json_loads(json_dumps(states))

    async def unavailable(self):
        """Return the enabled entities that do not work."""
        entities = er.async_get(self.hass).entities.values()
        states = {item.entity_id: self.hass.states.get(item.entity_id) for item in entities}
        dead = {key for key, state in states.items() if not state or state.state == "unavailable"}
        return sorted(dead - {item.entity_id for item in entities if item.disabled})

    async def running(self, blueprint):
        """Return whether an automation from a blueprint is in the middle of a run."""
        states = self.hass.states.async_all("automation")
        return any(state.attributes["current"] for state in states if blueprint in state.name)

    async def add_chip(self, *forms):
        flows = self.hass.config_entries.flow
        step = await flows.async_init("ti_led", context={"source": "user"})
        return await self._fill_in(flows, step, forms, "config")

    async def offers(self):
        flows = self.hass.config_entries.flow.async_progress_by_handler("ti_led")
        names = (flow["context"]["title_placeholders"]["name"] for flow in flows)
        return {name.split()[0]: flow["flow_id"] for name, flow in zip(names, flows, strict=True)}

    async def accept(self, flow_id):
        await self.hass.config_entries.flow.async_configure(flow_id, {})

    async def options(self, title, *forms):
        flows = self.hass.config_entries.options
        step = await flows.async_init(self._entry(title).entry_id)
        return await self._fill_in(flows, step, forms, "options")

    async def add_part(self, title, kind, *forms):
        flows, handler = self.hass.config_entries.subentries, (self._entry(title).entry_id, kind)
        step = await flows.async_init(handler, context={"source": "user"})
        return await self._fill_in(flows, step, forms, "config_subentries", kind)

    async def reload(self, title):
        await self.hass.config_entries.async_reload(self._entry(title).entry_id)

    async def rename_part(self, title, before, after):
        """Do as a subentry's menu does, which runs no flow."""
        entry = self._entry(title)
        (part,) = (part for part in entry.subentries.values() if part.title == before)
        self.hass.config_entries.async_update_subentry(entry, part, title=after)

    async def delete_part(self, title, name):
        entry = self._entry(title)
        (part,) = (part for part in entry.subentries.values() if part.title == name)
        self.hass.config_entries.async_remove_subentry(entry, part.subentry_id)

    async def card(self, entity_id, command, fields):
        """Send one of the card's commands for an entity's device. Return its error, if any."""
        answers = asyncio.Queue()
        connection = ActiveConnection(
            logging.getLogger(__name__), self.hass, answers.put_nowait, Mock(), None, None
        )
        device_id = er.async_get(self.hass).async_get(entity_id).device_id
        connection.async_handle(
            {"id": 1, "type": f"ti_led/card/{command}", "device_id": device_id, **fields}
        )
        answer = await answers.get()
        connection.async_handle_close()
        answer = answer if isinstance(answer, dict) else json_loads(answer)
        return answer.get("error", {}).get("message")

    async def light_id(self, entity_id):
        """Return what the card calls a light."""
        known = er.async_get(self.hass).async_get(entity_id)
        return known.unique_id.removeprefix(f"{known.config_entry_id}_")

    async def edit_entity(self, entity_id, changes):
        er.async_get(self.hass).async_update_entity(entity_id, **changes)

    async def edit_device(self, entity_id, name, area):
        area_id = ar.async_get(self.hass).async_get_or_create(area).id
        device_id = er.async_get(self.hass).async_get(entity_id).device_id
        dr.async_get(self.hass).async_update_device(device_id, name_by_user=name, area_id=area_id)

    async def open_leds(self, title, channels):
        self._entry(title).runtime_data.device.simulator.open_leds = set(channels)

    async def made(self):
        """Return all that the user made, each by a key of its own."""
        hass, made = self.hass, {}
        for entry in hass.config_entries.async_entries():
            made[f"entry {entry.entry_id}"] = [entry.title, entry.state.value]
            for part in entry.subentries.values():
                made[f"subentry {part.subentry_id}"] = [part.subentry_type, part.title]
        for entity in er.async_get(hass).entities.values():
            made[entity.entity_id] = [
                entity.id,
                entity.platform,
                entity.name or entity.original_name,
                entity.area_id,
                entity.disabled_by,
                entity.config_subentry_id,
                entity.device_id,
            ]
            if entity.device_id:
                device = dr.async_get(hass).async_get(entity.device_id)
                made[f"device {device.id}"] = [device.name, device.name_by_user, device.area_id]
        return made

    async def repairs(self):
        texts = []
        for issue in ir.async_get(self.hass).issues.values():
            if issue.active and issue.domain in ("ti_led", "automation", "mqtt"):
                key, details = issue.translation_key, issue.translation_placeholders
                parts = [
                    await self._text(f"issues.{key}.{part}", details, issue.domain)
                    for part in ("title", "description")
                ]
                texts.append("\n".join(parts))
        return sorted(texts)

    async def notifications(self):
        """Return their messages, and dismiss them."""
        shown = self.hass.data.get(persistent_notification.DOMAIN, {})
        messages = [notification["message"] for notification in shown.values()]
        persistent_notification.async_dismiss_all(self.hass)
        return messages

    def _entry(self, title):
        entries = self.hass.config_entries.async_entries("ti_led")
        (entry,) = (entry for entry in entries if entry.title == title)
        return entry

    async def _fill_in(self, flows, step, forms, *place):
        """Return what kept a flow from saving, if anything. Repeated answers go past a warning."""
        for before, answers in pairwise((None, *forms)):
            if step["type"] not in ("form", "menu") or (step.get("errors") and answers != before):
                break
            schema = step["data_schema"] if step["type"] == "form" else None
            step = await flows.async_configure(step["flow_id"], _filled_in(schema, answers))
        if step["type"] == "create_entry":
            return None
        details = step.get("description_placeholders")
        if step["type"] == "abort":
            return await self._text(".".join([*place, "abort", step["reason"]]), details)
        flows.async_abort(step["flow_id"])
        errors = (step.get("errors") or {}).values()
        texts = [await self._text(".".join([*place, "error", key]), details) for key in errors]
        return " ".join(texts) or f"It still asks: {step['step_id']}"

    async def _text(self, key, details, domain="ti_led"):
        texts = await async_get_translations(self.hass, "en", key.partition(".")[0], [domain])
        return texts.get(f"component.{domain}.{key}", key).format_map(details or {})


if __name__ == "__main__":
    probe.attach(Device, Clock, Path(sys.argv[1]))
    asyncio.run(main(*sys.argv[1:], User))
