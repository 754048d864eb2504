"""Making a row of pixels into one light, as a subentry."""

from dataclasses import replace
from typing import Any

from homeassistant.config_entries import SubentryFlowResult

from ..lib.ti_led_core import SettingsError
from ..lib.ti_led_core.settings import STRIP, LightType, Table
from . import layout
from .fields import as_ranges
from .form import Form
from .language import sentence_for
from .light import LightFlow

_DDP = "ddp"
# In a file, any of its details turns live input on. A form has a switch for that.
_SETTINGS = Table(
    replace(setting, default=False) if setting.key == _DDP else setting
    for setting in STRIP.settings.values()
)


class StripFlow(LightFlow):
    """The channels are typed, whatever the strip's length. Live input has a step of its own."""

    _suggested_type = LightType.MONO
    _strip: dict[str, Any]

    async def async_step_channels(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Ask for the channels, the sweep and the tuning."""
        form = await self._async_form(_SETTINGS, layout.STRIP)
        if user_input is not None:
            try:
                values = form.read(user_input)
                self._strip = {"type": self._type, **values}
                if not values.get(_DDP):
                    # Live input keeps its details while it is off.
                    return await self._async_store(
                        self._strip | self._live().values_of(self._before)
                    )
                # All but live input is checked now. Its port is asked for in the next step.
                await self._async_try(self._strip | {_DDP: False})
                return await self.async_step_live()
            except SettingsError as error:
                form.refuse(error)
        new = {"channels": as_ranges(self._usable_free_channels())}
        schema = form.schema(form.values_of(self._before or new))
        details = {
            "free": self._describe_free(),
            "size": str(len(LightType(self._type).roles) or 1),
        }
        return self._show("channels", form, schema, last_step=None, **details)

    def _describe_free(self) -> str:
        free, unused = (as_ranges(sorted(channels)) for channels in (self._free, self._unused))
        if not unused:
            return free
        return sentence_for(self.hass, "some_unused", {"channels": free, "unused": unused})

    def _usable_free_channels(self) -> list[int]:
        size = len(LightType(self._type).roles) or 1
        return sorted(self._free)[: len(self._free) // size * size]

    def _live(self) -> Form:
        return Form(
            (setting for setting in STRIP.settings.values() if self._offers(setting.key)),
            layout.LIVE,
        )

    async def async_step_live(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Ask where live input is received."""
        form = self._live()
        if user_input is not None:
            try:
                return await self._async_store(self._strip | form.read(user_input))
            except SettingsError as error:
                form.refuse(error)
                if error.path[2:] == ("ddp", "port") and error.code == "used_twice":
                    form.errors = dict.fromkeys(form.errors, "port_taken")
        return self._show("live", form, form.schema(form.values_of(self._before)))
