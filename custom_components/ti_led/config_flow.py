"""Adding a chip, and changing how it is wired."""

from contextlib import nullcontext, suppress
from dataclasses import replace
from typing import Any, cast

import probatio
from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    ConfigEntry,
    ConfigFlowResult,
    ConfigSubentryFlow,
)
from homeassistant.core import callback
from homeassistant.helpers import selector

from .const import ADOPTED, DOMAIN, PANEL_PATH, SUBENTRY_EFFECT, SUBENTRY_GROUP, SUBENTRY_STRIP
from .flows.adoption import AdoptionSteps, offer_label
from .flows.doctor import CHECK_FIRST, CHECK_FIRST_FIELD, WiringCheck
from .flows.effect import EffectFlow
from .flows.fields import dropdown
from .flows.form import Form
from .flows.form_warnings import FormWarnings
from .flows.group import GroupFlow
from .flows.language import async_load_language
from .flows.move import MoveStep, async_find_targets, chip_of
from .flows.options import TiLedOptionsFlow
from .flows.pins import async_check_input_pins
from .flows.probe import how_to_enable, try_wiring
from .flows.strip import StripFlow
from .lib.ti_led_core import HardwareError, SettingsError
from .lib.ti_led_core.machine import probe_i2c, system
from .lib.ti_led_core.remote import Description
from .lib.ti_led_core.settings import CHIPS, Setting, Table, kinds, nested, table_for, wiring
from .lib.ti_led_core.setups import SetUp, Stored, resolve
from .runtime.local.hub import FIRST_COMMANDS
from .runtime.local.neighbours import Neighbour, async_neighbours, wiring_of
from .runtime.moving import lights_off
from .runtime.remote.offers import async_find_offers
from .runtime.settings import stored_of

SIMULATED = "simulated"
# The one setting that matters for a simulated chip, and those that only one kind of bus has.
_SIMULATED_WIRING = ("chain",)
_ONLY_WITH = {"address": wiring.I2C_BUS.key, "spi_speed_hz": wiring.SPI.key}
_BUS_NAMES = {wiring.I2C_BUS.key: "I2C", wiring.SPI.key: "SPI"}
# How to enable the usual bus of each kind.
_ENABLING = {
    wiring.I2C_BUS.key: system.i2c_missing(wiring.I2C_BUS.example),
    wiring.SPI.key: system.spi_missing(wiring.SPI.example),
}


def _existing_buses() -> dict[str, tuple[str, Any]]:
    """Return each bus by its path, as the setting that picks it."""
    i2c = {f"/dev/i2c-{number}": (wiring.I2C_BUS.key, number) for number in system.i2c_buses()}
    return {**i2c, **{path: (wiring.SPI.key, path) for path in system.spi_devices()}}


def _hdmi_buses() -> list[str]:
    return [f"/dev/i2c-{number}" for number in system.i2c_buses() if system.is_hdmi(number)]


class TiLedConfigFlow(AdoptionSteps, WiringCheck, MoveStep, domain=DOMAIN):
    """Chip, then bus, then wiring. A bridge's chip has steps of its own."""

    VERSION = 1
    MINOR_VERSION = 2

    _AFTER_VERDICT = "wiring"

    _table: Table

    def __init__(self) -> None:
        # A local entry as it was, or else just the type of chip.
        self._stored = Stored({})
        self._buses: dict[str, tuple[str, Any]] = {}
        self._bus: dict[str, Any] = {}
        self._warnings = FormWarnings()
        self._offers: dict[str, Description] = {}

    @staticmethod
    @callback
    def async_get_options_flow(_config_entry: ConfigEntry) -> TiLedOptionsFlow:
        return TiLedOptionsFlow()

    @classmethod
    @callback
    def async_get_supported_subentry_types(
        cls, _config_entry: ConfigEntry
    ) -> dict[str, type[ConfigSubentryFlow]]:
        return {SUBENTRY_GROUP: GroupFlow, SUBENTRY_STRIP: StripFlow, SUBENTRY_EFFECT: EffectFlow}

    async def async_step_user(self, user_input: dict[str, Any] | None = None) -> ConfigFlowResult:
        """Pick a type of chip, or one that a bridge has. Discovery may not have seen that."""
        if user_input is None:
            self._offers = await async_find_offers(self.hass)
            labels = {topic: offer_label(offer) for topic, offer in self._offers.items()}
            chips = dropdown(
                labels | {chip: chip for chip in CHIPS}, translation_key="chip", as_list=True
            )
            fields = {
                probatio.Required("chip"): chips,
                probatio.Optional("name"): selector.TextSelector(),
            }
            return self.async_show_form(
                step_id="user", data_schema=probatio.Schema(fields), last_step=False
            )
        name = user_input.get("name", "").strip()
        if offer := self._offers.get(user_input["chip"]):
            return await self._async_offer(offer, name)
        self._stored = Stored({"chip": user_input["chip"]})
        self._title = name or CHIPS[user_input["chip"]].title
        return await self.async_step_bus()

    async def async_on_create_entry(self, result: ConfigFlowResult) -> ConfigFlowResult:
        """Fill in the link of the text that says what to do next."""
        result["description_placeholders"] = {"card": f"/{PANEL_PATH}/{result['result'].entry_id}"}
        return result

    async def async_step_reconfigure(self, _input: None = None) -> ConfigFlowResult:
        """Change a chip's wiring, or move its set-up to another chip of the same type."""
        entry = self._get_reconfigure_entry()
        self._stored = Stored({"chip": chip_of(entry)}) if self._is_adopted else stored_of(entry)
        self._offers = await async_find_targets(self.hass, entry)
        return await self.async_step_bus()

    async def async_step_bus(self, user_input: dict[str, Any] | None = None) -> ConfigFlowResult:
        """Pick one of the buses that exist, the simulator or, for a move, a bridge's chip."""
        targets = self._offers if self.source == SOURCE_RECONFIGURE else {}
        if user_input is not None:
            if target := targets.get(user_input["bus"]):
                moving = await self._async_offer_move(self._get_reconfigure_entry(), target)
                return cast("ConfigFlowResult", moving)
            self._bus = dict([self._buses.get(user_input["bus"], ("simulate", True))])
            return await self.async_step_wiring()
        await async_load_language(self.hass)
        chip = CHIPS[self._stored.file["chip"]]
        self._table = table_for(chip)
        bus_keys = [bus.key for bus in wiring.BUSES if bus.key in self._table.settings]
        existing = await self.hass.async_add_executor_job(_existing_buses)
        self._buses = {path: bus for path, bus in existing.items() if bus[0] in bus_keys}
        in_use = [path for path, bus in self._buses.items() if bus in self._stored.file.items()]
        # An HDMI port's bus is there while the header's is off. It is listed, but never suggested.
        hdmi = await self.hass.async_add_executor_job(_hdmi_buses)
        on_header = [path for path in self._buses if path not in hdmi]
        options = [*on_header, SIMULATED, *(path for path in hdmi if path in self._buses)]
        labels = {option: option for option in options} | {
            key: offer_label(target) for key, target in targets.items()
        }
        field = probatio.Required("bus", default=[*in_use, *options][0])
        step_id = "bus" if on_header or in_use or targets else "no_bus"
        usual = [_ENABLING[key] for key in bus_keys]
        lines, obstacle = await self.hass.async_add_executor_job(
            how_to_enable, usual, existing, self._neighbours
        )
        return self.async_show_form(
            step_id="leave_bridge" if self._is_adopted else step_id,
            data_schema=probatio.Schema(
                {field: dropdown(labels, translation_key="bus", as_list=True)}
            ),
            errors={"base": obstacle.fault.value} if obstacle else None,
            description_placeholders={
                **(obstacle.details if obstacle else {}),
                "chip": chip.title,
                "buses": " / ".join(_BUS_NAMES[key] for key in bus_keys),
                "lines": " / ".join(f"`{line}`" for line in lines),
            },
        )

    async_step_no_bus = async_step_leave_bridge = async_step_bus

    @property
    def _is_adopted(self) -> bool:
        return self.source == SOURCE_RECONFIGURE and ADOPTED in self._get_reconfigure_entry().data

    async def async_step_wiring(self, user_input: dict[str, Any] | None = None) -> ConfigFlowResult:
        """Ask for the address or the pins, and try them."""
        form = Form(self._wiring_settings())
        values = form.values_of(self._stored.file)
        if self._stored.file.get("simulate") != self._bus.get("simulate"):
            values = {key: values[key] for key in _SIMULATED_WIRING if key in values}
        try:
            values |= await self._async_mark_addresses(form, keep="address" in values)
            if user_input is not None or not form.settings:
                values = form.read(user_input or {})
                return await self._async_finish(values, check=(user_input or {}).get(CHECK_FIRST))
        except SettingsError as error:
            form.refuse(error)
        except HardwareError as error:
            form.show_fault(error)
        new_and_real = self.source != SOURCE_RECONFIGURE and "simulate" not in self._bus
        return self.async_show_form(
            step_id="wiring",
            data_schema=form.schema(values).extend(CHECK_FIRST_FIELD if new_and_real else {}),
            errors=form.shown_errors,
            description_placeholders=form.placeholders,
            last_step=not self._is_adopted,
        )

    def _wiring_settings(self) -> list[Setting[Any]]:
        rows = [
            setting
            for setting in self._table.settings.values()
            if setting.wiring and setting not in wiring.BUSES
        ]
        if "simulate" in self._bus:
            return [setting for setting in rows if setting.key in _SIMULATED_WIRING]
        return [
            setting
            for setting in rows
            if setting.key not in _ONLY_WITH or _ONLY_WITH[setting.key] in self._bus
        ]

    async def _async_mark_addresses(self, form: Form, *, keep: bool) -> dict[str, int]:
        """Mark the addresses that answer, and suggest the first of them that is free."""
        setting = form.settings.get("address")
        if not setting or not isinstance(setting.kind, kinds.Address):
            return {}
        bus = self._bus[wiring.I2C_BUS.key]
        found = await self.hass.async_add_executor_job(probe_i2c, bus, setting.kind.options)
        form.answering = [address for address, fault in found.items() if not fault]
        others = await self.hass.async_add_executor_job(list, wiring_of(self._neighbours))
        taken = [(other.values.get("i2c_bus"), other.values.get("address")) for _, other in others]
        free = [address for address in form.answering if (bus, address) not in taken]
        return {"address": free[0]} if free and not keep else {}

    @property
    def _neighbours(self) -> list[Neighbour]:
        return async_neighbours(self.hass, self.context.get("entry_id"))

    async def _async_finish(
        self, values: dict[str, Any], *, check: bool | None
    ) -> ConfigFlowResult:
        if "simulate" in self._bus:
            # Wired in full, so that the fault sensors are there to be tried.
            rows = [
                setting for setting in self._table.settings.values() if setting not in wiring.BUSES
            ]
            values = {
                setting.key: setting.example
                for setting in rows
                if setting.wiring and setting.example and not setting.advanced
            } | values
        data = {"chip": self._stored.file["chip"], **self._bus, **nested(values)}
        stored = replace(self._stored, file=data)
        setup = await self.hass.async_add_executor_job(resolve, stored)
        await async_check_input_pins(self.hass, stored)
        # A chip that does not answer is what the check is for. Pins that another chip uses still
        # raise SettingsError, since the check would drive them.
        with suppress(HardwareError) if check else nullcontext():
            await self.hass.async_add_executor_job(
                try_wiring, setup.settings, self._neighbours, self._warnings
            )
        if check:
            self._stored = stored
            return cast("ConfigFlowResult", await self._async_check(stored))
        if self.source != SOURCE_RECONFIGURE:
            return self.async_create_entry(title=self._title, data=data)
        entry = self._get_reconfigure_entry()
        if self._is_adopted:
            return cast("ConfigFlowResult", await self._async_offer_move(entry, data))
        await self._async_prepare_rewiring(entry, setup)
        return self.async_update_and_abort(entry, data=data)

    async def _async_prepare_rewiring(self, entry: ConfigEntry, after: SetUp) -> None:
        """Say first what would go out of use. On another chip, have the lights start off."""
        try:
            before = await self.hass.async_add_executor_job(resolve, self._stored)
        except SettingsError:
            # This form is how such wiring gets mended.
            return
        self._warnings.check_losses(self.hass, entry, before, after)
        if before.settings.connection != after.settings.connection:
            self.hass.data.setdefault(FIRST_COMMANDS, {})[entry.entry_id] = lights_off(after)
