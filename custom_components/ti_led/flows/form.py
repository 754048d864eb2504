"""Lays the core's settings out as a form, and reads a filled form back into settings."""

from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from typing import Any

import probatio
from homeassistant.data_entry_flow import section
from homeassistant.helpers.selector import Selector

from ..lib.ti_led_core import HardwareError, SettingsError
from ..lib.ti_led_core.settings import Setting, Table
from ..lib.ti_led_core.setups import Path
from ..runtime.names import names_by_id, with_names
from .fields import as_written, field_for, shown
from .layout import ADVANCED, IN_VIEW, WIRING, FormLayout, field_name

_PARTS = (("lights",), ("strips",), ("effects",), ("inputs",))
# Optional, but a chip that is wired as its page shows stays dark without it.
_SUGGESTED_AT_FIRST = ("pins.blank", "pins.mode")
# Each has one rule that ties it to other settings, and the text `unfit_<field>` for that.
_WITH_RULE = ("channels", "minimum", "motion.brightness", "order", "pixel_size", "spi_speed_hz")
_ROWS_ON_A_PHONE = 5


class Form:
    """Some settings, with the seldom needed ones folded away, and what is wrong with them."""

    def __init__(
        self,
        settings: Iterable[Setting[Any]],
        layout: FormLayout = WIRING,
        choices: Mapping[str, Selector[Any]] = {},
    ) -> None:
        # The fields that do not follow from their setting's kind alone.
        self._choices = choices
        self._table = Table(setting for setting in settings if layout.has(setting.key))
        self.settings = self._table.settings
        self._sections = [
            name for name in dict.fromkeys([*layout.sections, ADVANCED]) if name != IN_VIEW
        ]
        listed = [key for keys in layout.sections.values() for key in keys if key in self.settings]
        self._places = {
            key: layout.section_of(key, advanced=self.settings[key].advanced)
            for key in (*listed, *self.settings)
        }
        # The I2C addresses to mark.
        self.answering: Collection[int] = ()
        # By field or section.
        self.errors: dict[str, str] = {}
        self.placeholders: dict[str, str] = {}
        self._opened = IN_VIEW
        self._typed: dict[str, Any] | None = None

    @property
    def shown_errors(self) -> dict[str, str]:
        """The errors for `async_show_form`.

        A refusal leaves the dialog scrolled where it was, so a long form points up from its end.
        """
        places = list(self._places.values())
        sections = [name for name in self._sections if name in places]
        is_long = places.count(IN_VIEW) + len(sections) > _ROWS_ON_A_PHONE
        pointer = {sections[-1]: "see_above"} if self.errors and sections and is_long else {}
        return pointer | self.errors

    def values_of(self, stored: Mapping[str, Any]) -> dict[str, Any]:
        """Return this form's part of a stored section. A wrong value is left out, to be mended."""
        values: dict[str, Any] = {}
        for key, value in stored.items():
            parts = value.items() if isinstance(value, Mapping) else ()
            for candidate in ({key: value}, *({f"{key}.{name}": part} for name, part in parts)):
                with suppress(SettingsError):
                    values |= self._table.given(candidate)
        return values

    def schema(self, values: Mapping[str, Any], first: Mapping[Any, Any] = {}) -> probatio.Schema:
        """Return the fields after `first`, filled with what was typed, or else with `values`."""
        fields = {IN_VIEW: dict(first)}
        for key, place in self._places.items():
            setting = self.settings[key]
            marker = self._marker(setting, values)
            field = self._choices.get(key) or field_for(setting, self.answering)
            fields.setdefault(place, {})[marker] = field
        folded = {
            probatio.Required(name): section(
                probatio.Schema(fields[name]), {"collapsed": name != self._opened}
            )
            for name in self._sections
            if name in fields
        }
        return probatio.Schema(fields[IN_VIEW] | folded)

    def _marker(self, setting: Setting[Any], values: Mapping[str, Any]) -> probatio.Marker:
        if self._typed is None:
            # Once the required pins are stored, an empty field is the user's choice.
            is_new = any(
                other.required and key not in values for key, other in self.settings.items()
            )
            suggested = setting.required or (is_new and setting.key in _SUGGESTED_AT_FIRST)
            value = values.get(setting.key, setting.example if suggested else setting.default)
            filled = None if value is None else shown(setting, value)
        else:
            filled = self._typed[setting.key]
        if setting.required or isinstance(setting.default, str | int | float):
            default = probatio.UNDEFINED if filled is None else filled
            return probatio.Required(field_name(setting.key), default=default)
        return probatio.Optional(field_name(setting.key), description={"suggested_value": filled})

    def read(self, user_input: Mapping[str, Any], before: Mapping[str, Any] = {}) -> dict[str, Any]:
        """Return the checked values that were filled in, or raise SettingsError.

        Those left as they were `before` stay exact: 128 is shown as 50.2 %, which is not quite 128.
        """
        typed = dict(user_input)
        for name in self._sections:
            typed |= user_input.get(name, {})
        self._typed = {key: typed.get(field_name(key)) for key in self.settings}
        filled = {
            key: as_written(self.settings[key], value)
            for key, value in self._typed.items()
            if value != "" or self.settings[key].required
        }
        values = self._table.given(filled)
        # It raises for what is required, and was cleared.
        self._table.complete(values)
        for key in values.keys() & before.keys():
            if self._typed[key] == shown(self.settings[key], before[key]):
                values[key] = before[key]
        return values

    def named_placeholders(self, values: Mapping[Path, Any]) -> dict[str, str]:
        """Return the placeholders, with the names of groups and strips in place of their IDs."""
        named = dict(self.placeholders)
        if "detail" in named:
            named["detail"] = with_names(values, named["detail"])
        if "other" in named:
            named["other"] = names_by_id(values).get(named["other"], named["other"])
        return named

    def show_fault(self, error: HardwareError) -> None:
        """Show above the whole form why the chip cannot be reached."""
        self.errors, self.placeholders = {"base": error.fault.value}, error.details

    def refuse(self, error: SettingsError) -> None:
        """Show an error above its field, or above its section, which then opens."""
        path = error.path[2:] if error.path[:1] in _PARTS else error.path
        key = next(
            (
                candidate
                for candidate in (".".join(path[:2]), *path[:1])
                if candidate in self.settings
            ),
            None,
        )
        self._opened = self._places[key] if key else IN_VIEW
        has_rule = error.code == "invalid_setting" and key in _WITH_RULE
        field = field_name(key) if key else "base"
        self.errors = {self._opened or field: f"unfit_{field}" if has_rule else error.code}
        self.placeholders = {"detail": error.message, **error.details}
