"""Tables of settings, and checking a section of the settings against one."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, Generic, TypeVar, cast

from ..errors import SettingsError, quoted
from .kinds import ListOf, suggestion

# Checked settings by key, with defaults filled in. `pins: {xlat: 17}` is under "pins.xlat".
Values = Mapping[str, Any]
_T_co = TypeVar("_T_co", covariant=True)


@dataclass(frozen=True)
class Setting(Generic[_T_co]):
    """One row of a table. Its kind gives a value its check, its form field and its type."""

    key: str
    kind: Callable[[object], _T_co]
    default: _T_co
    required: bool = False
    # Says how the chip is connected, rather than how it behaves.
    wiring: bool = False
    # Seldom needed, so forms fold it away.
    advanced: bool = False
    # A typical value: forms suggest it, and a simulated chip is wired with it.
    example: Any = None
    # Its section may be given as this value alone: `motion: hall` for `motion: {inputs: hall}`.
    short_form: bool = False

    def read(self, raw: object) -> _T_co:
        """Return a value in checked form, or raise a SettingsError that names this setting."""
        try:
            return self.kind(raw)
        except SettingsError as error:
            raise error.under(*self.key.split(".")) from None
        except ValueError:
            raise SettingsError("is not a valid value", self.key.split(".")) from None

    def of(self, values: Values) -> _T_co:
        """Return this setting's checked value. A chip that lacks the setting has the default."""
        return cast("_T_co", values.get(self.key, self.default))


def required(
    key: str, kind: Callable[[object], _T_co], example: object, *, wiring: bool = False
) -> Setting[_T_co]:
    """Return a setting that has no default, and so always has a value."""
    return Setting(key, kind, cast("_T_co", None), required=True, wiring=wiring, example=example)


def subsection(key: str) -> Setting[object]:
    """Return a setting that holds a section, which a table of its own checks."""
    return Setting(key, lambda raw: raw, None)


def as_section(raw: object) -> Mapping[Any, Any]:
    """Return a section's contents. An empty section is one with nothing set."""
    if raw is None:
        return {}
    if isinstance(raw, list):
        raise SettingsError("must be a section, which takes IDs or keys, not a list")
    if not isinstance(raw, Mapping):
        # What it is instead is not shown, since that may be a password's line.
        raise SettingsError("must be a section of `key: value` lines, with a space after the colon")
    return raw


@contextmanager
def in_section(*path: str) -> Iterator[None]:
    """Give a SettingsError the place of the section that it arose in."""
    try:
        yield
    except SettingsError as error:
        raise error.under(*path) from None


def nested(values: Values) -> dict[str, Any]:
    """Return settings by dotted key as they are written, in sections."""
    result = {key: value for key, value in values.items() if "." not in key}
    for key, value in values.items():
        section, _, inner = key.partition(".")
        # `pwm: external` leaves no room for channels, and has no use for them.
        if inner and result.get(section) != "external":
            if not isinstance(result.get(section), dict):
                result[section] = {}
            result[section][inner] = value
    return result


class Table:
    """The settings that one section may have."""

    def __init__(self, settings: Iterable[Setting[object]]) -> None:
        self.settings = {setting.key: setting for setting in settings}
        self._sections = {key.partition(".")[0] for key in self.settings if "." in key}
        self._short_forms = {
            key.partition(".")[0]: key for key, row in self.settings.items() if row.short_form
        }

    def given(self, raw: object) -> dict[str, Any]:
        """Return the checked values of the settings that a section sets."""
        flat: dict[str, Any] = {}
        for key, value in as_section(raw).items():
            if key in self._short_forms and not isinstance(value, Mapping):
                flat[self._short_forms[key]] = value
            elif key in self._sections and (isinstance(value, Mapping) or key not in self.settings):
                with in_section(key):
                    flat |= {f"{key}.{name}": item for name, item in as_section(value).items()}
            else:
                flat[str(key)] = value
        for before, key in pairwise(["", *flat]):
            if key not in self.settings:
                raise (flat[key] is None and self._cut_at_comma(before, key)) or self._unknown(key)
        return {key: self.settings[key].read(raw) for key, raw in flat.items() if raw is not None}

    def complete(self, given: Values) -> dict[str, Any]:
        """Return a value for every setting, or raise for a required one that is not given."""
        for key, setting in self.settings.items():
            if setting.required and key not in given:
                example = "" if setting.example is None else f", such as {setting.example}"
                raise SettingsError(f"is missing; give it a value{example}", key.split("."))
        return {key: given.get(key, setting.default) for key, setting in self.settings.items()}

    def check(self, raw: object) -> dict[str, Any]:
        """Return a section's checked values, with the defaults filled in."""
        return self.complete(self.given(raw))

    def _cut_at_comma(self, key: str, rest: str) -> SettingsError | None:
        """Explain `{channels: 0-3, 8-11}`, in which YAML takes 8-11 for a key without a value."""
        if not (setting := self.settings.get(key)) or ":" in rest:
            return None
        if isinstance(setting.kind, ListOf):
            advice = f"put the list in brackets, as in [..., {rest}]"
        elif rest[:1].isdigit():
            advice = "write a number without commas, and put other text in quotes"
        else:
            return None
        return SettingsError(f"ends at the comma before {quoted(rest)}; {advice}", key.split("."))

    def _unknown(self, key: str) -> SettingsError:
        if ":" in key:
            return SettingsError("needs a space after the colon", [key.partition(":")[0]])
        section, _, name = key.partition(".")
        # Each known key as its section and its name, or as its name and "".
        pairs = [known.partition(".")[::2] for known in self.settings]
        if name and section in self._sections:
            path, known = (
                [section, name],
                [inner for outer, inner in pairs if outer == section and inner],
            )
        else:
            path, known = [key], list(dict.fromkeys(outer for outer, _ in pairs))
        homes = [outer for outer, inner in pairs if inner and inner == key]
        hint = f"it belongs under {homes[0]}" if homes else suggestion(path[-1], known)
        return SettingsError(f"is not a setting here; {hint}", path)
