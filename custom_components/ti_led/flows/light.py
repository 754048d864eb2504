"""What the flows of a group and a strip share."""

from collections.abc import Mapping
from typing import Any

from homeassistant.config_entries import SubentryFlowResult
from homeassistant.data_entry_flow import AbortFlow
from homeassistant.helpers import selector

from ..lib.ti_led_core.settings import LightType, Table
from . import layout
from .editing import PartFlow, async_setup_of
from .fields import dropdown
from .tuning import TuningForm


class LightFlow(PartFlow):
    """Makes a light out of free channels: its name and type, and then the step `channels`."""

    _suggested_type: LightType
    # Each channel that this light may have, with its name's key.
    _free: dict[int, str]

    async def async_step_channels(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Ask for the channels and the tuning."""
        raise NotImplementedError

    def _types(self) -> selector.SelectSelector:
        return dropdown(
            [light_type.value for light_type in LightType], translation_key="type", as_list=True
        )

    def _first_type(self) -> str:
        return str(
            self._before.get("type", LightType.MONO if self._before else self._suggested_type)
        )

    async def _async_check_room(self) -> None:
        setup = await async_setup_of(self._editor)
        taken = {key for key, owner in setup.owners.items() if owner != self._part_id}
        self._free = {
            single.channels[0]: single.name_key or "channel"
            for single in setup.settings.layout.singles
            if single.channels[0] not in taken
        }
        if not self._free:
            raise AbortFlow("too_few_channels")

    async def _async_next_step(self) -> SubentryFlowResult:
        if len(self._free) < len(LightType(self._type).roles):
            return self.async_abort(reason="too_few_channels")
        return await self.async_step_channels()

    async def _async_store(self, data: Mapping[str, Any]) -> SubentryFlowResult:
        if self._part_id:
            before, after = await self._editor.async_setup(), await self._async_try(data)
            self._warnings.check_effects(before, after, self._part_id)
        return await super()._async_store(data)

    def _offers(self, key: str) -> bool:
        return self._editor.offers(key, self._subentry_type)

    def _form(self, table: Table, form_layout: layout.FormLayout) -> TuningForm:
        settings = table.settings.values()
        return TuningForm(settings, form_layout, LightType(self._type), self._offers, self._before)
