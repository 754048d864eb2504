"""What the flows that change a device's settings share, whether its chip is here or on a bridge."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cached_property
from typing import Any

import probatio
from homeassistant.config_entries import (
    ConfigEntry,
    ConfigSubentryFlow,
    OptionsFlow,
    SubentryFlowResult,
)
from homeassistant.core import HomeAssistant
from homeassistant.data_entry_flow import AbortFlow
from homeassistant.helpers import selector

from ..lib.ti_led_core import SettingsError
from ..lib.ti_led_core.settings import LIGHT
from ..lib.ti_led_core.setups import SetUp
from ..runtime.editor import EditError, Editor
from ..runtime.factory import new_editor
from ..runtime.settings import part_id_of, path_of
from ..runtime.texts import as_markdown
from .form import Form
from .form_warnings import FormWarnings


@contextmanager
def abort_on_edit_error() -> Iterator[None]:
    """End a flow with the reason why its editor takes no change."""
    try:
        yield
    except EditError as error:
        raise AbortFlow(error.reason, error.details) from error


@contextmanager
def abort_on_any_refusal() -> Iterator[None]:
    """Also end a flow on a SettingsError, for a step that has no field to show it in."""
    try:
        with abort_on_edit_error():
            yield
    except SettingsError as error:
        raise AbortFlow("remote_away", {"detail": as_markdown(f"{error}.")}) from error


def open_editor(hass: HomeAssistant, entry: ConfigEntry) -> Editor:
    """Return an entry's editor, or end the flow before anything is typed in vain."""
    with abort_on_edit_error():
        editor = new_editor(hass, entry)
        editor.check_editable()
    return editor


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


class EditingOptionsFlow(OptionsFlow):
    """What the steps of the options share."""

    # Made anew each time that a form is opened.
    _warnings: FormWarnings

    @cached_property
    def _editor(self) -> Editor:
        return open_editor(self.hass, self.config_entry)


class PartFlow(ConfigSubentryFlow):
    """Makes or changes a group, a strip or an effect. The first step asks for its name and type."""

    def __init__(self) -> None:
        # Both stay empty for a new part.
        self._part_id: str | None = None
        self._before: Mapping[str, Any] = {}
        self._name = ""
        self._type = ""
        self._warnings = FormWarnings()

    def _types(self) -> selector.SelectSelector:
        """Return the field for the type."""
        raise NotImplementedError

    def _first_type(self) -> str:
        """Return the type that the part has, or else the one to suggest."""
        raise NotImplementedError

    async def _async_next_step(self) -> SubentryFlowResult:
        """Show what follows the name and the type."""
        raise NotImplementedError

    @cached_property
    def _editor(self) -> Editor:
        return open_editor(self.hass, self._get_entry())

    async def _async_try(self, data: Mapping[str, Any]) -> SetUp:
        """Return what would run with this part as given, or raise SettingsError."""
        return await self._editor.async_try_part(
            self._subentry_type, self._part_id, self._name, data
        )

    async def async_step_reconfigure(self, _input: None = None) -> SubentryFlowResult:
        """Change a part."""
        subentry = self._get_reconfigure_subentry()
        self._part_id, self._name = part_id_of(subentry), subentry.title
        self._before = self._editor.stored.values.get(path_of(subentry), {})
        if not self._before:
            # Only the backup of what a bridge has lost has it.
            return self.async_abort(reason="restore_first")
        return await self.async_step_user()

    async def async_step_user(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Ask for the name and the type."""
        await self._async_check_room()
        errors, placeholders = {}, {}
        self._type = self._type or self._first_type()
        if user_input is not None:
            self._name, self._type = user_input["name"].strip(), user_input["type"]
            try:
                await self._async_check_name()
            except SettingsError as error:
                errors["name"], placeholders = error.code, {"detail": error.message}
            else:
                return await self._async_next_step()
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
            errors=form.errors,
            description_placeholders={
                **form.named_placeholders(self._editor.stored),
                **placeholders,
                "name": self._name,
            },
            last_step=last_step,
        )

    async def _async_store(self, data: Mapping[str, Any]) -> SubentryFlowResult:
        """Check the part together with the rest and store it, or raise SettingsError."""
        with abort_on_edit_error():
            subentry = await self._editor.async_set_part(
                self._subentry_type, self._part_id, self._name, data
            )
        if not self._part_id:
            return self.async_create_entry(**subentry)
        changed = self._get_reconfigure_subentry()
        return self.async_update_and_abort(self._get_entry(), changed, **subentry)
