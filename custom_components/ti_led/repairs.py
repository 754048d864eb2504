"""The repairs that have a flow. None marks its issue as repaired, since each clears itself."""

from abc import ABC, abstractmethod
from typing import Any

import probatio
from homeassistant.components.repairs import RepairsFlow, RepairsFlowResult
from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.data_entry_flow import AbortFlow
from homeassistant.helpers import issue_registry as ir

from .const import DOMAIN
from .flows.adoption import offer_label
from .flows.doctor import WiringCheck
from .flows.editing import abort_on_any_refusal, abort_on_edit_error
from .flows.fields import dropdown
from .flows.labels import as_list, describe_dormant, label_of, with_user_name
from .flows.language import async_load_language, sentence_for, text_for
from .flows.move import MoveStep, async_find_targets
from .lib.ti_led_core.remote import Description
from .lib.ti_led_core.setups import Path
from .runtime.factory import new_editor
from .runtime.issues import DORMANT, LOST_CHANGES, VANISHED
from .runtime.remote.editor import RemoteEditor
from .runtime.remote.entry import backup_of, description_of
from .runtime.settings import stored_of


class _Repair(RepairsFlow, ABC):
    async def async_step_init(self, _input: Any = None) -> RepairsFlowResult:
        await async_load_language(self.hass)
        return await self._async_first_step()

    @abstractmethod
    async def _async_first_step(self) -> RepairsFlowResult:
        """Show what the repair is about."""

    def _find(self) -> tuple[ir.IssueEntry, ConfigEntry]:
        """Return the issue and its entry, or end the flow if the issue has cleared itself."""
        issue = ir.async_get(self.hass).async_get_issue(DOMAIN, self.issue_id)
        entries = self.hass.config_entries
        entry = (
            entries.async_get_entry(str(issue.data["entry_id"])) if issue and issue.data else None
        )
        if not (issue and entry):
            raise AbortFlow("cleared")
        return issue, entry

    @property
    def _placeholders(self) -> dict[str, str]:
        return self._find()[0].translation_placeholders or {}


class _WiringRepair(_Repair, WiringCheck):
    """Leads to Check the wiring."""

    async def _async_first_step(self) -> RepairsFlowResult:
        return await self.async_step_confirm()

    async def async_step_confirm(
        self, user_input: dict[str, Any] | None = None
    ) -> RepairsFlowResult:
        issue, entry = self._find()
        if user_input is not None:
            first: RepairsFlowResult = await self._async_check(stored_of(entry), entry)
            return first
        details = self._placeholders
        problem = text_for(self.hass, "issues", f"{(issue.data or {})['key']}.description", details)
        return self.async_show_form(
            step_id="confirm",
            data_schema=probatio.Schema({}),
            description_placeholders={**details, "problem": problem or ""},
        )


class _DormantRepair(_Repair):
    """Names what is dormant or disabled, and offers to delete it."""

    _listed: set[Path]

    async def _async_first_step(self) -> RepairsFlowResult:
        entry = self._find()[1]
        setup = await new_editor(self.hass, entry).async_setup()
        self._listed = set(setup.left_out)
        lines = describe_dormant(self.hass, entry, setup.left_out.values(), setup.stored.values)
        return self.async_show_menu(
            step_id="init",
            menu_options=["keep", "delete"],
            description_placeholders={**self._placeholders, "parts": as_list(self.hass, lines)},
        )

    async def async_step_keep(self, _input: Any = None) -> RepairsFlowResult:
        return self.async_abort(reason="kept")

    async def async_step_delete(self, _input: Any = None) -> RepairsFlowResult:
        # What has come back to life while the dialog was open is not deleted.
        editor = new_editor(self.hass, self._find()[1])
        setup = await editor.async_setup()
        with abort_on_edit_error():
            await editor.async_forget(self._listed & setup.left_out.keys())
        return self.async_abort(reason="deleted")


class _LostChangesRepair(_Repair):
    """Gives a bridge back the changes that it has lost, or drops the backup of them."""

    async def _async_first_step(self) -> RepairsFlowResult:
        hass, entry = self.hass, self._find()[1]
        lines = []
        for change in description_of(entry).stored.lacks(backup_of(entry)):
            value = with_user_name(hass, entry, change.path, change.value or change.file)
            label = label_of(hass, change.path, value)
            is_deletion = change.value is None
            lines.append(
                sentence_for(hass, "deletion_of", {"part": label}) if is_deletion else label
            )
        return self.async_show_menu(
            step_id="init",
            menu_options=["restore", "discard"],
            description_placeholders={**self._placeholders, "parts": as_list(hass, lines)},
        )

    async def async_step_restore(self, _input: Any = None) -> RepairsFlowResult:
        entry = self._find()[1]
        with abort_on_any_refusal():
            mirror = RemoteEditor(self.hass, entry).mirror
            await mirror.async_restore(await entry.runtime_data.async_controls())
        return self.async_abort(reason="restored")

    async def async_step_discard(self, _input: Any = None) -> RepairsFlowResult:
        with abort_on_edit_error():
            await RemoteEditor(self.hass, self._find()[1]).mirror.async_discard()
        return self.async_abort(reason="discarded")


class _VanishedRepair(_Repair, MoveStep):
    """Offers to move the set-up to another chip of a bridge, which may be the same one renamed."""

    _targets: dict[str, Description]

    async def _async_first_step(self) -> RepairsFlowResult:
        self._targets = await async_find_targets(self.hass, self._find()[1])
        if not self._targets:
            return self.async_abort(reason="no_target", description_placeholders=self._placeholders)
        return await self.async_step_target()

    async def async_step_target(
        self, user_input: dict[str, Any] | None = None
    ) -> RepairsFlowResult:
        if user_input is not None:
            target = self._targets[user_input["target"]]
            result: RepairsFlowResult = await self._async_offer_move(self._find()[1], target)
            return result
        labels = {topic: offer_label(target) for topic, target in self._targets.items()}
        field = probatio.Required("target", default=next(iter(labels)))
        return self.async_show_form(
            step_id="target",
            data_schema=probatio.Schema({field: dropdown(labels, as_list=True)}),
            description_placeholders=self._placeholders,
            last_step=False,
        )


_FLOWS: dict[str, type[_Repair]] = {
    DORMANT: _DormantRepair,
    LOST_CHANGES: _LostChangesRepair,
    VANISHED: _VanishedRepair,
}


async def async_create_fix_flow(_hass: HomeAssistant, _issue_id: str, data: Any) -> RepairsFlow:
    """Return the flow for an issue."""
    return _FLOWS.get(data["key"], _WiringRepair)()
