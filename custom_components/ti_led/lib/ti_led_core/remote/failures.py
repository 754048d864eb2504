"""Errors as they cross the broker, so that the far end can raise and translate the same ones."""

from contextlib import suppress
from enum import StrEnum

from ..errors import CommandError, Fault, HardwareError, SettingsError, TiLedError
from .wire import Fields, sentence

_MAX_PATH = 12


class Reason(StrEnum):
    """Why a bridge did not obey, where neither the command nor the chip is at fault."""

    LATE = "late"
    UNSUPPORTED = "unsupported"
    LOCKED = "locked"
    CONFLICT = "conflict"
    NOT_SAVED = "not_saved"
    # Also whatever a later release reports that this one does not know.
    OTHER = "other"


class RemoteError(TiLedError):
    """A bridge's refusal, in its own words."""

    def __init__(self, reason: Reason, message: str) -> None:
        super().__init__(message)
        self.reason = reason


def error_to_data(error: TiLedError) -> dict[str, object]:
    """Return an error as plain data. Its message is there for a reader that lacks the key."""
    data: dict[str, object] = {"message": sentence(error)}
    match error:
        case HardwareError():
            return data | {"type": "hardware", "key": error.fault, "details": error.details}
        case SettingsError():
            return {
                "type": "settings",
                "key": error.code,
                "message": sentence(error.message),
                "path": list(map(sentence, error.path[:_MAX_PATH])),
                "details": {name: sentence(text) for name, text in error.details.items()},
            }
        case CommandError():
            return data | {"type": "command"}
    reason = error.reason if isinstance(error, RemoteError) else Reason.OTHER
    return data | {"type": "bridge", "key": reason}


def error_from_data(fields: Fields) -> TiLedError:
    """Return the error that `error_to_data` was given."""
    message, details = fields.sentence("message"), fields.details("details")
    # These arise from a key that is unknown here, or whose text has other placeholders.
    with suppress(ValueError, LookupError, TypeError):
        match fields.token("type"):
            case "hardware":
                return HardwareError(Fault(fields.token("key")), **details)
            case "settings":
                path = list(map(sentence, fields.typed("path", list)[:_MAX_PATH]))
                return SettingsError(message, path, fields.token("key"), **details)
            case "command":
                return CommandError(message)
            case "bridge":
                return RemoteError(Reason(fields.token("key")), message)
    return RemoteError(Reason.OTHER, message)
