"""Grouping channels into one light, as a subentry."""

from collections.abc import Mapping
from typing import Any

import probatio
from homeassistant.config_entries import SubentryFlowResult

from ..lib.ti_led_core import SettingsError
from ..lib.ti_led_core.settings import LIGHT, LightType
from ..lib.ti_led_core.setups import Path
from . import layout
from .fields import dropdown
from .labels import light_name, marked_unused, user_name
from .light import LightFlow

_MONO_FIELD = "channels"


class GroupFlow(LightFlow):
    """A list to pick from for each colour."""

    _suggested_type = LightType.RGB

    async def async_step_channels(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Ask which channel has which colour."""
        form, roles = await self._async_form(LIGHT, layout.GROUP), LightType(self._type).roles
        if user_input is None:
            chosen = await self._async_channels_before()
        else:
            chosen = [user_input[role] for role in roles] or user_input[_MONO_FIELD]
            data = {"type": self._type, "channels": list(map(int, chosen))}
            try:
                return await self._async_store(data | form.read(user_input))
            except SettingsError as error:
                form.refuse(error)
        schema = form.schema(form.values_of(self._before), self._fields(roles, chosen))
        return self._show("channels", form, schema)

    async def _async_channels_before(self) -> list[str]:
        """Return the group's channels as numbers, where a bridge's file may have a range."""
        if not self._before:
            return []
        entity = (await self._editor.async_setup()).settings.lights.get(str(self._part_id))
        if entity and entity.light:
            return [str(channel) for channel in entity.light.channels]
        # The group is dormant, and this form is how it gets other channels.
        free = set(map(str, self._free))
        return [
            str(channel) for channel in self._before.get("channels", ()) if str(channel) in free
        ]

    def _name_of(self, channel: int, values: Mapping[Path, Any]) -> str:
        path = "lights", self._free[channel]
        name = light_name(self.hass, path, {})
        own = user_name(self.hass, self._get_entry(), path[1]) or values.get(path, {}).get("name")
        if own and own != name:
            name = f"{own} ({name})"
        return marked_unused(self.hass, name) if channel in self._unused else name

    def _fields(self, roles: tuple[str, ...], chosen: list[str]) -> dict[Any, Any]:
        values = self._editor.stored.values
        free = {str(channel): self._name_of(channel, values) for channel in self._free}
        if not roles:
            return {probatio.Required(_MONO_FIELD, default=chosen): dropdown(free, multiple=True)}
        defaults = [*chosen, *(channel for channel in free if channel not in chosen)]
        return {
            probatio.Required(role, default=default): dropdown(free)
            for role, default in zip(roles, defaults, strict=False)
        }
