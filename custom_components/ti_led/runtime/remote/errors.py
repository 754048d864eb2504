"""What can go wrong between Home Assistant and a bridge."""

from enum import StrEnum

from homeassistant.exceptions import HomeAssistantError

from ...const import DOMAIN
from ...lib.ti_led_core.remote import ChipTopics


class BridgeFault(StrEnum):
    """Each is the key of an exception's text and, but for the last two, of a repair's."""

    BROKER_AWAY = "broker_away"
    BRIDGE_AWAY = "bridge_away"
    NO_REPLY = "no_reply"
    NOT_DESCRIBED = "not_described"
    UNREADABLE = "unreadable_description"
    TAKEN_OVER = "taken_over"
    # The bridge gave a reason that has no text here.
    REPORTED = "bridge_reports"
    # The device was disabled or deleted, or Home Assistant is stopping.
    CLOSED = "link_closed"


class BridgeFaultError(HomeAssistantError):
    """It has a fault and details, as a HardwareError does."""

    def __init__(self, fault: BridgeFault, topics: ChipTopics, **details: str) -> None:
        self.fault = fault
        self.details = {"bridge": topics.bridge_id, **details}
        super().__init__(
            translation_domain=DOMAIN,
            translation_key=fault.value,
            translation_placeholders=self.details,
        )
