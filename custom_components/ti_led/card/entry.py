"""A chip that has a config entry: one on this machine, or one adopted from a bridge."""

from collections.abc import Mapping
from functools import partial

from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er

from ..const import DOMAIN
from ..lib.ti_led_core import DeviceSettings, Entity, Use
from ..lib.ti_led_core.settings import LightSettings
from ..runtime.device import UsableDevice
from ..runtime.hub import TiLedConfigEntry
from ..runtime.private_api import deleted_name
from ..runtime.registry import unique_id
from .source import (
    CardInput,
    Contents,
    Problem,
    Registered,
    SimulatedInput,
    Source,
    WiredLight,
    describe,
)

# Added to an input's debounce, for a worker or a network that is late.
_SPARE_S = 0.05


class EntrySource(Source):
    """A chip, or one of its groups or strips, which are devices of their own."""

    def __init__(self, hass: HomeAssistant, entry: TiLedConfigEntry, device_id: str) -> None:
        self.hass = hass
        self.entry = entry
        self._device_id = device_id

    @property
    def device(self) -> UsableDevice | None:
        loaded = self.entry.state is ConfigEntryState.LOADED
        return self.entry.runtime_data.device if loaded else None

    @property
    def problem(self) -> Problem | None:
        entry = self.entry
        if device := self.device:
            error = device.problem
            return _problem(error.fault.value, error.details, str(error)) if error else None
        if not self.hass.config_entries.async_get_entry(entry.entry_id):
            return Problem(translation_key="card_deleted")
        if entry.disabled_by:
            return Problem(translation_key="card_disabled")
        if entry.reason:
            details = entry.error_reason_translation_placeholders
            return _problem(entry.error_reason_translation_key, details, entry.reason)
        return Problem(translation_key="card_reloading")

    def registered(self) -> Registered:
        entry_id = self.entry.entry_id
        return {
            (known.domain, known.unique_id.removeprefix(f"{entry_id}_")): known
            for known in er.async_entries_for_config_entry(er.async_get(self.hass), entry_id)
        }

    def contents(self) -> Contents | None:
        if not (device := self.device) or self.entry.runtime_data.is_updating:
            return None
        hub, registered = self.entry.runtime_data, self.registered()
        whole_chip = self._device_id == hub.device_id
        devices, entry_id = dr.async_get(self.hass), self.entry.entry_id
        lights = []
        referenced: set[str | None] = set()
        for entity in device.settings.lights.values():
            light, name, use = entity.light, entity.name, use_of(device.settings, entity)
            if use is Use.UNUSED:
                key = Platform.LIGHT, DOMAIN, unique_id(self.entry, entity.id)
                own = devices.async_get_device_by_identifier((DOMAIN, entity.id), entry_id)
                name = deleted_name(self.hass, *key) or (own and own.name_by_user) or name
                is_here = whole_chip or bool(own and own.id == self._device_id)
            elif known := registered.get((Platform.LIGHT, entity.id)):
                is_here = whole_chip or known.device_id == self._device_id
            else:
                continue
            if light and is_here:
                free = not hub.subentry_id(entity) and len(light.channels) == 1
                is_strip = light.strip is not None
                lights.append(
                    WiredLight(entity.id, name, light.type, light.pixels, use, is_strip, free)
                )
                referenced |= _inputs_of(light)
        inputs = [
            wired for wired in self.inputs(registered) if whole_chip or wired["id"] in referenced
        ]
        # On a strip's card it would seem to dim only that strip.
        master_id = device.settings.master.id if whole_chip else None
        return describe(registered, lights, inputs, master_id=master_id, live=True)

    def inputs(self, registered: Registered | None = None) -> list[CardInput]:
        """Return all the chip's inputs, also those whose entities are hidden."""
        registered = registered or self.registered()
        entities = self.device.settings.entities.values() if self.device else ()
        return [
            CardInput(
                id=entity.id,
                entity_id=known.entity_id,
                name=known.name or entity.name,
                type=entity.input.type,
                simulated=entity.input.simulated,
            )
            for entity in entities
            if entity.input and (known := registered.get((entity.kind, entity.id)))
        ]

    def simulated_input(self, input_id: str) -> SimulatedInput | None:
        wired = device.settings.inputs.get(input_id) if (device := self.device) else None
        if not (device and wired and wired.simulated):
            return None
        settle_s = wired.debounce_s + _SPARE_S
        if wired.gpio is None:
            # One sample finds the level, and a later one bears it out.
            settle_s += 2 * device.settings.values["input_interval"]
        return SimulatedInput(
            (self.entry.entry_id, input_id),
            wired.type,
            settle_s,
            partial(self.entry.runtime_data.async_send, input_id),
        )

    def channels(self) -> set[int]:
        """Return the channels of the chip's lights, the unused ones too."""
        entities = self.device.settings.lights.values() if self.device else ()
        return {channel for entity in entities if entity.light for channel in entity.light.channels}


def use_of(settings: DeviceSettings, light: Entity) -> Use:
    """Return what one of `settings.lights` is for."""
    if light.id in settings.unused:
        return Use.UNUSED
    return Use.INDICATOR if light.category else Use.LIGHT


def _inputs_of(light: LightSettings) -> set[str | None]:
    """Return the IDs of the inputs that a light's settings name."""
    motion = light.motion
    return {*light.buttons, *((*dict(motion.sensors), motion.only_if) if motion else ())}


def _problem(key: str | None, details: Mapping[str, str] | None, message: str) -> Problem:
    return Problem(translation_key=key, translation_placeholders=details, message=message)
