"""Checks a command by the kind of its entity."""

from collections.abc import Callable, Mapping

from ..entities import Entity, Kind
from ..errors import CommandError, quoted
from ..lights.model import LightCommand
from .light import light_command
from .values import number, section, switch_word, word

PRESS = "PRESS"
# A light's command, a switch's ON, OFF or TOGGLE, a button's PRESS, or a number's value.
Command = LightCommand | str | float
# A sender that makes up names must not fill the log, or the memory.
_MOST_WARNINGS = 100


def check_command(entity: Entity, command: object) -> Command:
    """Return the command in checked form, or raise CommandError."""
    if entity.light:
        return light_command(entity.light, command)
    # A simulated input takes a switch's commands, which put a level on its wire.
    is_switch = entity.kind is Kind.SWITCH or (entity.input and entity.input.simulated)
    if not (is_switch or entity.kind in (Kind.NUMBER, Kind.BUTTON)):
        raise CommandError("it is read-only")
    if isinstance(command, Mapping):
        command = section(f"a {entity.kind}'s command", command, ("state",)).get("state")
    if is_switch:
        return switch_word(command)
    if entity.kind is Kind.NUMBER:
        value = number("the value", command, entity.minimum, entity.maximum, entity.unit or "")
        return float(value) if entity.step < 1 else round(value)
    if word(command) != PRESS.lower():
        raise CommandError(f"a button takes {PRESS}, not {quoted(command)}")
    return PRESS


class SkippedEffects:
    """Warns once of each effect that a device's lights were asked for, and lack."""

    def __init__(self, warn: Callable[[str], None]) -> None:
        self._warn = warn
        self._told: set[str] = set()

    def note(self, commands: Mapping[str, Command]) -> list[str]:
        """Return a sentence for each of the commands whose effect is left out."""
        sentences = []
        for entity_id, command in commands.items():
            if isinstance(command, LightCommand) and command.skipped_effect:
                name, advice = command.skipped_effect
                sentences.append(f"{entity_id} has no effect {name}, so that was skipped; {advice}")
                if name not in self._told and len(self._told) < _MOST_WARNINGS:
                    self._told.add(name)
                    self._warn(sentences[-1])
        return sentences
