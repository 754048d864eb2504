"""Values that are valid YAML, but that YAML reads otherwise than they were probably meant."""

import re
from typing import Any

from ti_led_core.settings import kinds

NOTHING_IS_FILLED_IN = (
    "there is no !secret, !include or ${...} here; use password_file, or the variables "
    "TI_LED_MQTT_HOST, TI_LED_MQTT_USERNAME and TI_LED_MQTT_PASSWORD"
)
_LONGEST = 200
_FREE_TEXT = ("name", "username", "password")
# What Home Assistant, Zigbee2MQTT, Docker Compose or a template would fill in.
_PLACEHOLDER = re.compile(
    r"^!(secret|include\w*|env_var|\S+\.ya?ml)\s|\$\{\w.*\}|^\$[A-Z_]+$|^\{\{.*\}\}$"
)
# A comment is usually "# words". These look like the end of a value: "Lamp #2", "#ff8800".
_CUT_TEXT = re.compile(r" +#(\S| \d+\s*$)", re.MULTILINE)
_CUT_WHOLE = re.compile(r" +#\S+ *(#.*)?\r?$", re.MULTILINE)
# Arduino and Tasmota count a debounce in milliseconds.
_LIKE_MILLISECONDS = re.compile(r"[1-9][0-9]+|[5-9]")
_CURLY_QUOTES = re.compile(r"[\u2018-\u201f\xab\xbb].*[\u2018-\u201f\xab\xbb]")


def typo_warning(key: str, scalar: Any) -> str | None:  # noqa: ANN401 - PyYAML's marks have no types
    """Return what to say of the scalar node of a key, if anything."""
    value, start, end = scalar.value[:_LONGEST], scalar.start_mark, scalar.end_mark
    if _PLACEHOLDER.search(value):
        return f"is taken as it stands, since {NOTHING_IS_FILLED_IN}"
    if scalar.style:
        return None
    warning, is_text = None, key in _FREE_TEXT
    if (is_text or not value) and (_CUT_TEXT if is_text else _CUT_WHOLE).match(
        end.buffer, end.pointer
    ):
        warning = "ends at the #, which starts a comment; to keep that, put the value in quotes"
    elif is_text and not value and start.buffer[start.pointer] == "&":
        warning = "loses the word after &, which names an anchor; to keep it, put it in quotes"
    elif _CURLY_QUOTES.fullmatch(value):
        warning = 'has curly quotes, which are kept as part of it; use straight quotes, as in "a"'
    elif key == "debounce" and _LIKE_MILLISECONDS.fullmatch(value):
        warning = f"is read as {value} seconds; write {value}ms, or {value}s if you mean that"
    # A color_temp has no decimals, so there the point is known to separate thousands.
    elif (
        "." in value and not is_text and key != "color_temp" and (both := kinds.two_readings(value))
    ):
        warning = f"is read as {both[1]}; if the point separates thousands, write {both[0]}"
    return warning
