"""The triggers: a fault sensor's finding, with the channels or chips that it names."""

import asyncio
from typing import Any, ClassVar

from homeassistant.const import STATE_ON
from homeassistant.core import CALLBACK_TYPE, Context, HomeAssistant, State, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.target import TargetSelection, async_extract_referenced_entity_ids
from homeassistant.helpers.trigger import (
    NotTriggeredReasonReporter,
    Trigger,
    TriggerActionRunner,
    TriggerConfig,
    TriggerNotTriggeredReporter,
)

from .const import DOMAIN
from .runtime.private_api import TriggerFromAnyState


class _FaultTrigger(TriggerFromAnyState):
    """Fires when a fault begins, and again when it spreads to another channel or chip."""

    # The sensor's key, and its attribute that lists where the fault is.
    sensor: ClassVar[str]
    places: ClassVar[str]

    def __init__(self, hass: HomeAssistant, config: TriggerConfig) -> None:
        super().__init__(hass, config)
        self.hass = hass
        self.selection = TargetSelection(config.target or {})

    def entity_filter(self, _entities: set[str], /) -> set[str]:
        # Those given lack the diagnostic entities of an area or a device, and so our sensors.
        selected = async_extract_referenced_entity_ids(
            self.hass, self.selection, expand_group=False, primary_entities_only=False
        )
        entity_ids = selected.referenced | selected.indirectly_referenced
        return {
            known.entity_id
            for known in map(er.async_get(self.hass).async_get, entity_ids)
            if known and (known.platform, known.translation_key) == (DOMAIN, self.sensor)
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
            state = extra_trigger_payload["to_state"]
            if extra_trigger_payload["for"]:
                # During the wait, some of the places in `to_state` may have recovered.
                state = self.hass.states.get(state.entity_id)
            places = self._places(state)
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
