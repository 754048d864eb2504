"""What a bridge and the integration say to each other.

Nothing here does any I/O. Whoever can publish to the broker can send these messages, so each is
checked as it is read.
"""

from .deadlines import MAX_TIMEOUT_S, TIMEOUT_S, BridgeClock, Deadline
from .description import FORMAT, MIGRATED, Description, History, Owner
from .events import MAX_EVENT_AGE_S, Events, event_to_data
from .failures import Reason, RemoteError
from .requests import LEASE_S, RENEW_S, Ask, Reply, Request
from .states import Condition, FrameMessage, States
from .topics import ChipTopics, is_topic, node_name
from .wire import MessageError

__all__ = [
    "FORMAT",
    "LEASE_S",
    "MAX_EVENT_AGE_S",
    "MAX_TIMEOUT_S",
    "MIGRATED",
    "RENEW_S",
    "TIMEOUT_S",
    "Ask",
    "BridgeClock",
    "ChipTopics",
    "Condition",
    "Deadline",
    "Description",
    "Events",
    "FrameMessage",
    "History",
    "MessageError",
    "Owner",
    "Reason",
    "RemoteError",
    "Reply",
    "Request",
    "States",
    "event_to_data",
    "is_topic",
    "node_name",
]
