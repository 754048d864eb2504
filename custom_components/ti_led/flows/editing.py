"""What the flows that change a device's settings share, whether its chip is here or on a bridge."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import probatio
from homeassistant.config_entries import (
    ConfigEntry,
    ConfigSubentryFlow,
    OptionsFlow,
    SubentryFlowResult,
    UnknownEntry,
    UnknownSubEntry,
)
from homeassistant.data_entry_flow import AbortFlow, FlowHandler
from homeassistant.helpers import selector

from ..lib.ti_led_core import SettingsError
from ..lib.ti_led_core.settings import LIGHT
from ..lib.ti_led_core.setups import Path, SetUp
from ..runtime.editor import EditError, Editor
from ..runtime.factory import new_editor
from ..runtime.remote.errors import BridgeFault, BridgeFaultError
from ..runtime.settings import SECTIONS, name_of, part_id_of, path_of
from ..runtime.texts import as_markdown, escaped
from .form import Form
from .form_warnings import FormWarnings
from .labels import with_user_names
from .language import async_load_language

_OUTAGES = (BridgeFault.BRIDGE_AWAY, BridgeFault.BROKER_AWAY)


def _text_of(error: EditError) -> tuple[str, dict[str, str]]:
    """Return a key and its placeholders. An outage has its own, as an error's detail is English."""
    cause = error.__cause__
    is_unsent = error.reason == "remote_away"
    if is_unsent and isinstance(cause, BridgeFaultError) and cause.fault in _OUTAGES:
        return cause.fault.value, escaped(cause.details)
    return error.reason, error.details


@contextmanager
def refuse_on_edit_error() -> Iterator[None]:
    """Raise SettingsError instead, so that a form stays open with all that was typed."""
    try:
        yield
    except EditError as error:
        code, details = _text_of(error)
        raise SettingsError("", (), code, **details) from error


@contextmanager
def abort_on_edit_error() -> Iterator[None]:
    """End a flow with the reason why its editor takes no change."""
    try:
        yield
    except EditError as error:
        raise AbortFlow(*_text_of(error)) from error


@contextmanager
def abort_on_any_refusal() -> Iterator[None]:
    """Also end a flow on a SettingsError, for a step that has no field to show it in."""
    try:
        with abort_on_edit_error():
            yield
    except SettingsError as error:
        sentence = f"{error.message[:1].upper()}{error.message[1:]}."
        raise AbortFlow("remote_away", {"detail": as_markdown(sentence)}) from error


@contextmanager
def abort_on_bad_wiring() -> Iterator[None]:
    """End a flow if the chip's stored wiring cannot be read."""
    try:
        yield
    except SettingsError as error:
        raise AbortFlow("mend_first", {"detail": as_markdown(str(error))}) from error


async def async_setup_of(editor: Editor) -> SetUp:
    """Return what an editor's chip runs with, or end the flow."""
    with abort_on_bad_wiring():
        return await editor.async_setup()


class _EditingFlow(FlowHandler[Any, Any, Any], ABC):
    """Keeps an editor of the settings as they are now, however long its dialog is open."""

    _latest_editor: Editor
    # The entry's data when that was made. A bridge's editor does not follow it by itself.
    _entry_data: Mapping[str, Any] | None = None

    @abstractmethod
    def _edited_entry(self) -> ConfigEntry:
        """Return the entry, or raise UnknownEntry."""

    @property
    def _editor(self) -> Editor:
        try:
            entry = self._edited_entry()
        except UnknownEntry:
            raise AbortFlow("deleted_meanwhile") from None
        if entry.data is not self._entry_data:
            self._latest_editor = new_editor(self.hass, entry)
            if self._entry_data is None:
                # The flow ends before anything is typed in vain.
                with abort_on_edit_error():
                    self._latest_editor.check_editable()
            self._entry_data = entry.data
        return self._latest_editor

    def _placeholders_of(self, form: Form) -> dict[str, str]:
        values = self._editor.stored.values
        return form.named_placeholders(with_user_names(self.hass, self._edited_entry(), values))


class EditingOptionsFlow(OptionsFlow, _EditingFlow):
    """What the steps of the options share."""

    # Made anew each time that a form is opened.
    _warnings: FormWarnings
    # What was stored of the light or the input when its form was opened.
    _opened_with: object

    def _edited_entry(self) -> ConfigEntry:
        return self.config_entry


class PartFlow(ConfigSubentryFlow, _EditingFlow):
    """Makes or changes a group, a strip or an effect. The first step asks for its name and type."""

    def __init__(self) -> None:
        # Both stay empty for a new part.
        self._part_id: str | None = None
        self._before: Mapping[str, Any] = {}
        # Unlike `_before`, this stays when the type is changed.
        self._opened_with: object = None
        # What the bridge had when it failed to confirm a new part.
        self._before_unconfirmed: set[Path] | None = None
        self._name = ""
        self._type = ""
        self._warnings = FormWarnings()

    @abstractmethod
    def _types(self) -> selector.SelectSelector:
        """Return the field for the type."""

    @abstractmethod
    def _first_type(self) -> str:
        """Return the type that the part has, or else the one to suggest."""

    @abstractmethod
    async def _async_next_step(self) -> SubentryFlowResult:
        """Show what follows the name and the type, or raise SettingsError."""

    def _edited_entry(self) -> ConfigEntry:
        return self._get_entry()

    def _check_still_wanted(self) -> None:
        """End the flow if its part was deleted, or if the new one turns out to have been saved."""
        values, section = self._editor.stored.values, SECTIONS[self._subentry_type]
        if self._part_id:
            try:
                self._get_reconfigure_subentry()
            except UnknownSubEntry:
                raise AbortFlow("deleted_meanwhile") from None
        if self._before_unconfirmed is None:
            return
        for path in values.keys() - self._before_unconfirmed:
            if path[0] == section and name_of(path, values[path]) == self._name:
                raise AbortFlow("saved_earlier")

    async def _async_try(self, data: Mapping[str, Any]) -> SetUp:
        """Return what would run with this part as given, or raise SettingsError."""
        self._check_still_wanted()
        return await self._editor.async_try_part(
            self._subentry_type, self._part_id, self._name, data
        )

    async def async_step_reconfigure(self, _input: None = None) -> SubentryFlowResult:
        """Change a part."""
        subentry = self._get_reconfigure_subentry()
        self._part_id, self._name = part_id_of(subentry), subentry.title
        self._opened_with = self._before = self._editor.stored.values.get(path_of(subentry), {})
        if not self._before:
            # Only the backup of what a bridge has lost has it.
            return self.async_abort(reason="restore_first")
        return await self.async_step_user()

    async def async_step_user(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Ask for the name and the type."""
        await async_load_language(self.hass)
        await self._async_check_room()
        errors, placeholders = {}, {}
        self._type = self._type or self._first_type()
        if user_input is not None:
            self._name, self._type = user_input["name"].strip(), user_input["type"]
            try:
                await self._async_check_name()
                return await self._async_next_step()
            except SettingsError as error:
                field = "type" if error.path == ("type",) else "name"
                errors[field], placeholders = error.code, {"detail": error.message}
        fields = {
            probatio.Required("name", default=self._name): selector.TextSelector(),
            probatio.Required("type", default=self._type): self._types(),
        }
        return self.async_show_form(
            step_id="user",
            data_schema=probatio.Schema(fields),
            errors=errors,
            description_placeholders=placeholders,
            last_step=False,
        )

    async def _async_check_room(self) -> None:
        """End the flow, before anything is typed, if no such part can be made."""
        await async_setup_of(self._editor)

    async def _async_check_name(self) -> None:
        try:
            LIGHT.given({"name": self._name})
        except SettingsError as error:
            raise SettingsError(error.message, error.path, "invalid_name") from None

    def _show(
        self,
        step_id: str,
        form: Form,
        schema: probatio.Schema,
        *,
        last_step: bool | None = True,
        **placeholders: str,
    ) -> SubentryFlowResult:
        return self.async_show_form(
            step_id=step_id,
            data_schema=schema,
            errors=form.shown_errors,
            description_placeholders={
                **self._placeholders_of(form),
                **placeholders,
                "name": self._name,
            },
            last_step=last_step,
        )

    async def _async_store(self, data: Mapping[str, Any]) -> SubentryFlowResult:
        """Check the part together with the rest and store it, or raise SettingsError."""
        self._check_still_wanted()
        editor = self._editor
        if self._part_id:
            path = path_of(self._get_reconfigure_subentry())
            self._warnings.check_unchanged(self._opened_with, editor.stored.values.get(path))
        try:
            with refuse_on_edit_error():
                subentry = await editor.async_set_part(
                    self._subentry_type, self._part_id, self._name, data
                )
        except SettingsError as error:
            if error.code == "remote_failed" and not self._part_id:
                self._before_unconfirmed = set(editor.stored.values)
            raise
        if not self._part_id:
            return self.async_create_entry(**subentry)
        changed = self._get_reconfigure_subentry()
        return self.async_update_and_abort(self._get_entry(), changed, **subentry)
