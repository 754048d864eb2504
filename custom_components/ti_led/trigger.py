"""The triggers: a fault sensor's finding, with the channels or chips that it names."""

import asyncio
from typing import Any, ClassVar

from homeassistant.const import STATE_ON, Platform
from homeassistant.core import CALLBACK_TYPE, Context, HomeAssistant, State, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.automation import DomainSpec
from homeassistant.helpers.trigger import (
    EntityTriggerBase,
    NotTriggeredReasonReporter,
    Trigger,
    TriggerActionRunner,
    TriggerNotTriggeredReporter,
)

from .const import DOMAIN


class _FaultTrigger(EntityTriggerBase):
    """Fires when a fault begins, and again when it spreads to another channel or chip."""

    # The sensor's key, and its attribute that lists where the fault is.
    sensor: ClassVar[str]
    places: ClassVar[str]

    _domain_specs = {Platform.BINARY_SENSOR: DomainSpec()}  # noqa: RUF012
    # Otherwise an area or a device would not include diagnostic sensors, as these are.
    _primary_entities_only = False
    # An LED that broke while the chip was away is found as the sensor comes back.
    _excluded_from_states = frozenset()

    def entity_filter(self, entities: set[str]) -> set[str]:
        known = map(er.async_get(self._hass).async_get, super().entity_filter(entities))
        ours = (DOMAIN, self.sensor)
        return {
            registered.entity_id
            for registered in known
            if registered and (registered.platform, registered.translation_key) == ours
        }

    def _places(self, state: State | None) -> list[int]:
        return list(state.attributes.get(self.places, ())) if state else []

    def is_valid_state(self, state: State, _report: NotTriggeredReasonReporter, /) -> bool:
        return state.state == STATE_ON

    def is_valid_transition(self, from_state: State, to_state: State) -> bool:
        has_spread = not set(self._places(to_state)) <= set(self._places(from_state))
        return from_state.state != STATE_ON or has_spread

    async def async_attach_runner(
        self,
        run_action: TriggerActionRunner,
        did_not_trigger: TriggerNotTriggeredReporter | None = None,
    ) -> CALLBACK_TYPE:
        @callback
        def run_with_places(
            extra_trigger_payload: dict[str, Any], description: str, context: Context | None = None
        ) -> asyncio.Task[Any]:
            # After a wait of `for`, some of those in `to_state` may have recovered.
            state = self._hass.states.get(extra_trigger_payload["entity_id"])
            places = self._places(state if self._duration else extra_trigger_payload["to_state"])
            return run_action(extra_trigger_payload | {self.places: places}, description, context)

        return await super().async_attach_runner(run_with_places, did_not_trigger)


class LedFaultTrigger(_FaultTrigger):
    """An LED is open."""

    sensor, places = "led_fault", "channels"


class OverheatedTrigger(_FaultTrigger):
    """A chip is too hot."""

    sensor, places = "overheated", "chips"


async def async_get_triggers(_hass: HomeAssistant) -> dict[str, type[Trigger]]:
    """Return the triggers by name."""
    return {trigger.sensor: trigger for trigger in (LedFaultTrigger, OverheatedTrigger)}
