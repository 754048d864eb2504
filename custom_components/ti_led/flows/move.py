"""Asks before a set-up moves, in Reconfigure and in the repair for a vanished chip."""

from collections.abc import Mapping
from typing import Any

import probatio
from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.data_entry_flow import FlowHandler

from ..const import ADOPTED
from ..lib.ti_led_core.remote import Description
from ..lib.ti_led_core.settings import inputs_by_id
from ..lib.ti_led_core.setups import INPUTS
from ..runtime.moving import MovePlan
from ..runtime.names import device_name
from ..runtime.remote.entry import description_of
from ..runtime.remote.offers import async_find_offers
from ..runtime.remote.requests import check_editable
from ..runtime.texts import as_markdown
from .adoption import offer_label
from .editing import abort_on_any_refusal, abort_on_edit_error
from .labels import as_list, describe_dormant, label_of, named_in_either, with_user_names
from .language import sentence_for


def chip_of(entry: ConfigEntry) -> str:
    """Return an entry's type of chip."""
    return str((description_of(entry).settings if ADOPTED in entry.data else entry.data)["chip"])


async def async_find_targets(hass: HomeAssistant, entry: ConfigEntry) -> dict[str, Description]:
    """Return the bridges' chips of an entry's type that no entry has, by topic."""
    offers = await async_find_offers(hass)
    return {key: offer for key, offer in offers.items() if offer.settings["chip"] == chip_of(entry)}


class MoveStep(FlowHandler[Any, Any, Any]):
    """Nothing changes until it is confirmed."""

    _plan: MovePlan

    async def _async_offer_move(
        self, entry: ConfigEntry, target: Description | Mapping[str, Any]
    ) -> Any:
        if isinstance(target, Description):
            with abort_on_edit_error():
                check_editable(target, None)
        self._plan = await MovePlan.async_make(self.hass, entry, target)
        return await self.async_step_move()

    async def async_step_move(self, user_input: dict[str, Any] | None = None) -> Any:
        """List what cannot go and what the target would lose, and then move."""
        hass, plan = self.hass, self._plan
        if user_input is not None:
            # The set-up may have been changed while the dialog was open.
            self._plan = await MovePlan.async_make(hass, plan.entry, plan.target)
            if _consequences(hass, self._plan) != _consequences(hass, plan):
                return await self.async_step_move()
            with abort_on_any_refusal():
                await self._plan.async_carry_out(hass)
            return self.async_abort(reason="moved")
        target = plan.target
        where = offer_label(target) if isinstance(target, Description) else None
        return self.async_show_form(
            step_id="move",
            data_schema=probatio.Schema({}),
            description_placeholders={
                "name": as_markdown(device_name(hass, plan.entry)),
                "target": as_markdown(where or sentence_for(hass, "move_here", {})),
                "consequences": _consequences(hass, plan),
            },
            last_step=True,
        )


def _consequences(hass: HomeAssistant, plan: MovePlan) -> str:
    move, ours = plan.move, with_user_names(hass, plan.entry, plan.source.stored.values)
    ours |= {(*INPUTS, key): given for key, given in inputs_by_id(ours.get(INPUTS, ())).items()}
    left = []
    for path in move.left_behind:
        if overtaken := plan.source.dormant.get(path):
            left += describe_dormant(hass, plan.entry, [overtaken], ours)
        else:
            left.append(
                label_of(hass, path[:2], ours.get(path[:2])) + (" (DDP)" if path[2:] else "")
            )
    names = named_in_either(plan.source, move.result)
    dormant = describe_dormant(hass, plan.entry, move.result.left_out.values(), names)
    lost = []
    if isinstance(target := plan.target, Description):
        lost = [label_of(hass, path, target.stored.values[path]) for path in move.replaced]
        lost.append(sentence_for(hass, "move_owner" if target.owner else "move_entities", {}))
    lists = {"move_left": left, "move_dormant": dormant, "move_lost": lost}
    paragraphs = [
        f"{sentence_for(hass, key, {})}\n\n{as_list(hass, lines)}"
        for key, lines in lists.items()
        if lines
    ]
    if not (left or dormant):
        paragraphs.insert(0, sentence_for(hass, "move_all", {}))
    return "\n\n".join(paragraphs)
