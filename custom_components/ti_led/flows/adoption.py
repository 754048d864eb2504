"""The steps of the config flow that adopt a bridge's chip."""

import asyncio
from typing import Any

import probatio
from homeassistant.config_entries import SOURCE_MQTT, ConfigFlow, ConfigFlowResult
from homeassistant.helpers.service_info.mqtt import MqttServiceInfo
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN
from ..lib.ti_led_core.remote import Description, MessageError
from ..lib.ti_led_core.settings import CHIPS
from ..runtime.remote.entry import entry_data
from ..runtime.remote.hand_backs import async_get_hand_backs
from ..runtime.remote.offers import async_is_readable
from ..runtime.settings import subentries_for
from ..runtime.texts import as_markdown

_DISCOVERING = HassKey[asyncio.Lock](f"{DOMAIN}_discovering")


def offer_label(description: Description) -> str:
    """Return what a list of chips shows."""
    chip = CHIPS[description.settings["chip"]].title
    return f"{description.name} ({chip} @ {description.topics.bridge_id})"


class AdoptionSteps(ConfigFlow):
    """Nothing changes until the last step is confirmed."""

    _description: Description
    _title: str

    async def async_step_mqtt(self, discovery_info: MqttServiceInfo) -> ConfigFlowResult:
        """Offer a chip that a bridge describes."""
        # In order, so that the latest description is the one that stays on offer.
        async with self.hass.data.setdefault(_DISCOVERING, asyncio.Lock()):
            # After a restart with no entry left, this is the only code of ours that runs.
            hand_backs = await async_get_hand_backs(self.hass)
            description = await self._async_read(discovery_info)
            self._withdraw_earlier_offers()
            if not description or hand_backs.is_deleted(description.owner):
                return self.async_abort(reason="not_offered")
            return await self._async_offer(description)

    def _withdraw_earlier_offers(self) -> None:
        # A confirmed flow lasts until its entry is set up, and the bridge may answer before that.
        adopted = self._async_current_ids()
        for flow in self._async_in_progress(match_context={"source": SOURCE_MQTT}):
            same_topic = flow["context"].get("discovery_key") == self.context.get("discovery_key")
            if same_topic and flow["context"].get("unique_id") not in adopted:
                self.hass.config_entries.flow.async_abort(flow["flow_id"])

    async def _async_read(self, message: MqttServiceInfo) -> Description | None:
        try:
            description = Description.from_payload(message.payload, message.topic)
        except MessageError:
            return None
        return description if await async_is_readable(self.hass, description) else None

    async def _async_offer(self, description: Description, name: str = "") -> ConfigFlowResult:
        await self.async_set_unique_id(description.topics.unique_id(), raise_on_progress=False)
        self._abort_if_unique_id_configured(reload_on_update=False)
        self._description, self._title = description, name or description.name
        self.context["title_placeholders"] = {"name": offer_label(description)}
        hand_backs = await async_get_hand_backs(self.hass)
        if description.owner and not hand_backs.is_deleted(description.owner):
            return await self.async_step_take_over()
        return await self.async_step_adopt()

    async def async_step_take_over(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask before a chip is taken from another entry."""
        if user_input is not None:
            return await self.async_step_adopt()
        return self._show("take_over")

    async def async_step_adopt(self, user_input: dict[str, Any] | None = None) -> ConfigFlowResult:
        """Say what adoption does, and make the entry."""
        if user_input is None:
            self._set_confirm_only()
            return self._show("adopt")
        self._abort_if_unique_id_configured(reload_on_update=False)
        description = self._description
        return self.async_create_entry(
            title=self._title,
            data=entry_data(description),
            subentries=list(subentries_for(description.stored.values, own_device=False)),
        )

    def _show(self, step_id: str) -> ConfigFlowResult:
        description = self._description
        return self.async_show_form(
            step_id=step_id,
            data_schema=probatio.Schema({}),
            description_placeholders={
                "device": as_markdown(description.name),
                "chip": CHIPS[description.settings["chip"]].title,
                "bridge": as_markdown(description.topics.bridge_id),
            },
            last_step=step_id == "adopt",
        )
