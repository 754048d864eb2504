"""What the flows of a group and a strip share."""

from abc import abstractmethod
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from homeassistant.config_entries import SubentryFlowResult
from homeassistant.data_entry_flow import AbortFlow
from homeassistant.helpers import selector

from ..lib.ti_led_core import SettingsError
from ..lib.ti_led_core.settings import USE, LightType, Table
from ..lib.ti_led_core.setups import Change, Path, SetUp, resolve
from ..runtime.settings import SECTIONS, light_id
from . import layout
from .editing import PartFlow, async_setup_of
from .fields import dropdown
from .references import reference_fields
from .tuning import TuningForm


class LightFlow(PartFlow):
    """Makes a light out of free channels: its name and type, and then the step `channels`."""

    _suggested_type: LightType
    # Each channel that this light may have, with the ID of its single light.
    _free: dict[int, str]
    # Those of them that are unused as single lights. This light may take them all the same.
    _unused: set[int]
    # As first shown. A field that vanished with its input would drop the choice without a word.
    _references: Mapping[str, selector.SelectSelector] | None = None

    @abstractmethod
    async def async_step_channels(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Ask for the channels and the tuning."""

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
            single.channels[0]: single.id
            for single in setup.settings.layout.singles
            if single.channels[0] not in taken
        }
        self._unused = (self._free.keys() - setup.owners.keys()) & setup.settings.unused_channels
        if not self._free:
            raise AbortFlow("too_few_channels")

    async def _async_next_step(self) -> SubentryFlowResult:
        if len(self._free) < len(LightType(self._type).roles):
            raise SettingsError("", ["type"], "type_needs_more_channels")
        return await self.async_step_channels()

    async def _async_store(self, data: Mapping[str, Any]) -> SubentryFlowResult:
        if self._part_id:
            before, after = await self._editor.async_setup(), await self._async_try(data)
            self._warnings.check_effects(before, after, self._part_id)
        return await super()._async_store(data)

    def _offers(self, key: str) -> bool:
        return self._editor.offers(key, self._subentry_type)

    async def _async_form(self, table: Table, form_layout: layout.FormLayout) -> TuningForm:
        if self._references is None:
            setup, kind = await async_setup_of(self._editor), self._subentry_type
            path = SECTIONS[kind], self._part_id or light_id(kind, "new")
            effects = await self.hass.async_add_executor_job(self._effects, setup, path)
            self._references = reference_fields(self.hass, setup, path, effects)
        # The chip's `use` does not pass to a group or a strip, so this field is never empty.
        settings = {**table.settings, USE.key: USE}
        return TuningForm(
            self.hass,
            (setting for key, setting in settings.items() if self._offers(key)),
            form_layout,
            LightType(self._type),
            self._before,
            self._references,
        )

    def _effects(self, setup: SetUp, path: Path) -> list[str]:
        """Return the effects of the light as it runs, or else with the channels that it may get."""
        entity = setup.settings.lights.get(path[1])
        if not (entity and entity.light and entity.light.type == self._type):
            part = {"type": self._type, "channels": self._usable_free_channels()}
            change = Change(path, part, setup.stored.in_file.get(path))
            # Nothing is stored, so what a bridge would allow does not matter yet.
            trial = replace(setup.stored, on_bridge=False).with_changes([change])
            entity = resolve(trial).settings.lights.get(path[1])
        return entity.light.effects if entity and entity.light else []

    def _usable_free_channels(self) -> list[int]:
        """Return as many of the free channels as such a light can have."""
        return sorted(self._free)[: len(LightType(self._type).roles) or None]
