"""The IDs that users give to devices, lights, effects and inputs."""

from ..errors import SettingsError
from ..limits import MAX_ID_LENGTH
from .kinds import Text

FIXED_TOPICS = ("status", "set", "get")


def check_id(value: object, reserved: tuple[str, ...]) -> str:
    """Return an ID that can be one level of an MQTT topic."""
    try:
        text = Text(MAX_ID_LENGTH)(value)
    except SettingsError as error:
        raise SettingsError(f"this ID {error.message}", [str(value)]) from None
    if any(sign in text for sign in "/+#"):
        raise SettingsError("an ID cannot have /, + or # in it; put those in `name`", [text])
    if text in reserved:
        raise SettingsError(f"{text} is a fixed topic; pick another ID", [text])
    return text


def title_of(identifier: str) -> str:
    """Make a name out of an ID."""
    words = identifier.replace("_", " ").strip() or identifier
    return words[0].upper() + words[1:]
