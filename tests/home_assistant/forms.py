"""Fills in a flow's forms as the front end does, and insists that all they show is translated."""

import json

import probatio
from homeassistant.data_entry_flow import section
from homeassistant.helpers.selector import NumberSelector, SelectSelector, TextSelector
from homeassistant.setup import async_setup_component

from tests.support.daemon import ROOT

TEXTS = json.loads((ROOT / "custom_components/ti_led/translations/en.json").read_text())


def _prefilled(marker):
    if marker.default is not probatio.UNDEFINED:
        return marker.default()
    return (marker.description or {}).get("suggested_value")


def _check_texts(schema, texts):
    for marker, field in schema.schema.items():
        if isinstance(field, section):
            assert texts["sections"][marker.schema]["name"]
            _check_texts(field.schema, texts["sections"][marker.schema])
            continue
        assert texts["data"][marker.schema]
        if isinstance(field, TextSelector):
            assert _prefilled(marker) != 0, "the front end would show an empty box"
        assert texts["data_description"][marker.schema]
        if isinstance(field, SelectSelector) and (key := field.config.get("translation_key")):
            values = {
                option["value"] for option in field.config["options"] if "/" not in option["value"]
            }
            assert values <= TEXTS["selector"][key]["options"].keys()


def _filled(schema, changes):
    answers = {}
    for marker, field in schema.schema.items():
        key = marker.schema
        if isinstance(field, section):
            answers[key] = _filled(field.schema, changes)
        elif (value := changes.pop(key) if key in changes else _prefilled(marker)) is not None:
            answers[key] = value
    return answers


class Dialog:
    @classmethod
    async def open(cls, home, kind, entry=None, subentry_id=None):
        """Start a config, options or group flow; with an entry or subentry, a reconfiguration."""
        dialog, entries = cls(), home.hass.config_entries
        if kind == "config":
            dialog.flows, handler = entries.flow, "ti_led"
            context = (
                {"source": "reconfigure", "entry_id": entry.entry_id}
                if entry
                else {"source": "user"}
            )
        elif kind == "options":
            dialog.flows, handler, context = entries.options, entry.entry_id, None
        else:
            dialog.flows, handler = entries.subentries, (entry.entry_id, kind)
            context = (
                {"source": "reconfigure", "subentry_id": subentry_id}
                if subentry_id
                else {"source": "user"}
            )
        dialog.home, dialog.texts = home, TEXTS.get(kind) or TEXTS["config_subentries"][kind]
        await dialog.show(await dialog.flows.async_init(handler, context=context))
        return dialog

    @classmethod
    async def repair(cls, home, key=None):
        """Open the one repair that there is, or the one with this key."""
        assert await async_setup_component(home.hass, "repairs", {})
        (issue,), dialog = (
            (issue for issue in home.issues if key in (None, issue.translation_key)),
            cls(),
        )
        dialog.home, dialog.flows = home, home.hass.data["repairs"]["flow_manager"]
        dialog.texts = TEXTS["issues"][issue.translation_key]["fix_flow"]
        context = {"issue_id": issue.issue_id}
        await dialog.show(await dialog.flows.async_init("ti_led", context=context))
        return dialog

    async def show(self, result):
        self.result, self.step, self.entry = result, result.get("step_id"), result.get("result")
        if result["type"] == "abort":
            text = self.texts["abort"][result["reason"]]
            self.text = text.format(**result.get("description_placeholders") or {})
        if result["type"] == "menu" and result.get("description_placeholders"):
            description = self.texts["step"][self.step]["description"]
            self.text = description.format(**result["description_placeholders"])
        if result["type"] == "form":
            placeholders, texts = (
                result["description_placeholders"] or {},
                self.texts["step"][self.step],
            )
            _check_texts(result["data_schema"], texts)
            self.text = f"{texts['title']} {texts.get('description', '')}".format(**placeholders)
            self.error = None
            for where, key in (result["errors"] or {}).items():
                self.error_text = self.texts["error"][key].format(**placeholders)
                self.error = (where, self.error_text.split(". ")[0].removesuffix("."))
        await self.home.wait(0)

    async def submit(self, **changes):
        answers = (
            changes
            if self.result["type"] == "menu"
            else _filled(self.result["data_schema"], changes)
        )
        assert answers is changes or not changes, "the form has no such field"
        await self.show(await self.flows.async_configure(self.result["flow_id"], answers))

    async def finish(self, **changes):
        """Submit step after step, each with the changes that it has fields for, up to an error."""
        while self.result["type"] == "form":
            await self.submit(**{key: changes.pop(key) for key in self.fields if key in changes})
            if self.result.get("errors"):
                return
        assert not changes, "no step has such a field"

    def shown(self, name):
        answers = _filled(self.result["data_schema"], {})
        sections = [answer for answer in answers.values() if isinstance(answer, dict)]
        return next((group[name] for group in (answers, *sections) if name in group), None)

    @property
    def fields(self):
        """Whether each field is in view, or folded away."""
        found = {}
        for marker, field in self.result["data_schema"].schema.items():
            if isinstance(field, section):
                found |= {
                    inner.schema: not field.options["collapsed"] for inner in field.schema.schema
                }
            else:
                found[marker.schema] = True
        return found

    @property
    def in_view(self):
        return [name for name, visible in self.fields.items() if visible]

    @property
    def _selectors(self):
        fields = dict(self.result["data_schema"].schema)
        for field in list(fields.values()):
            if isinstance(field, section):
                fields |= field.schema.schema
        return fields

    @property
    def numbers(self):
        """The names of the number boxes, and of the text boxes that have a unit."""
        return [
            marker.schema
            for marker, field in self._selectors.items()
            if isinstance(field, NumberSelector) or "suffix" in getattr(field, "config", ())
        ]

    def options(self, name):
        options = self._selectors[name].config["options"]
        return {option["value"]: option["label"] for option in options}


async def input_form(home, entry, input_id=None):
    """Open the form of one of a chip's inputs, or of a new one."""
    dialog = await options_form(home, entry, "inputs")
    if input_id:
        await dialog.submit(next_step_id="pick_input")
        await dialog.submit(input=input_id)
    elif dialog.step == "inputs":
        await dialog.submit(next_step_id="add_input")
    return dialog


async def remove_input(home, entry, input_id):
    dialog = await options_form(home, entry, "inputs")
    await dialog.submit(next_step_id="remove_input")
    await dialog.submit(input=input_id)
    return dialog


async def options_form(home, entry, step="chip"):
    """Open a chip's options at one item of their menu."""
    dialog = await Dialog.open(home, "options", entry)
    await dialog.submit(next_step_id=step)
    return dialog


async def light_form(home, entry, light):
    dialog = await options_form(home, entry, "pick_light")
    await dialog.submit(light=light)
    return dialog
