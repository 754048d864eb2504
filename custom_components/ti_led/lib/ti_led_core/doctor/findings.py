"""What the doctor asks, what it concludes, and what it notes on the way."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from ..errors import HardwareError
from .texts import TEXTS


@dataclass(frozen=True)
class InputState:
    """An input's steady level, and what its settings make of that. Both are keys of texts."""

    name: str
    pin: str
    level: str
    meaning: str
    changes: int

    def say(self, texts: Mapping[str, str] = TEXTS) -> str:
        """Return it as one line."""
        return texts["input_state"].format(
            input=self.name,
            pin=self.pin,
            level=texts[f"input_{self.level}"],
            meaning=texts[f"input_{self.meaning}"],
            changes=self.changes,
        )


@dataclass(frozen=True)
class Question:
    """Something that a person must do or look at. No LED is lit by the doctor while it is open.

    One without answers only shows progress, and the examination is to be advanced at once.
    """

    key: str
    answers: tuple[str, ...]
    details: Mapping[str, str] = field(default_factory=dict)
    # What somebody who could see a simulated board would answer.
    suggestion: str | None = None
    # To be shown under it.
    inputs: tuple[InputState, ...] = ()

    def say(self, texts: Mapping[str, str] = TEXTS) -> str:
        """Return the question in words."""
        return texts[f"ask_{self.key}"].format(**self.details)


@dataclass(frozen=True)
class Verdict:
    """The end of an examination."""

    key: str
    # Pins by the data sheet's names, and other things by a lower-case key. The likeliest is first.
    suspects: tuple[str, ...] = ()
    details: Mapping[str, str] = field(default_factory=dict)
    # Why the machine's buses or lines could not be used.
    error: HardwareError | None = None

    @property
    def is_fault(self) -> bool:
        """Whether something is wrong."""
        return bool(self.suspects or self.error)

    def say(self, texts: Mapping[str, str] = TEXTS) -> str:
        """Return the verdict as one line."""
        text = texts[f"verdict_{self.key}"].format(**self.details)
        names = ", ".join(texts.get(f"suspect_{suspect}", suspect) for suspect in self.suspects)
        return f"{text} {texts['suspects'].format(suspects=names)}" if names else text


class FaultFoundError(Exception):
    """Ends the steps at the first failure."""

    def __init__(self, verdict: Verdict) -> None:
        super().__init__(verdict.key)
        self.verdict = verdict


@dataclass
class Record:
    """The raw material of the report."""

    # Hears the summary of each measurement.
    listener: Callable[[str], None] | None = None
    lines: list[str] = field(default_factory=list)
    # By the keys of INFERENCES: confirmed, refuted, or None for one that was not tested.
    inferences: dict[str, bool | None] = field(default_factory=dict)
    untold: list[str] = field(default_factory=list)

    def note(self, step: str, summary: str, raw: bytes = b"") -> None:
        """Keep a measurement, with the bytes that it rests on."""
        self.lines.append(f"{step:3}{summary}")
        if self.listener:
            self.listener(self.lines[-1])
        # Enough for the status of four chips.
        shown = raw[:100]
        self.lines += [f"     {shown[at : at + 25].hex(' ')}" for at in range(0, len(shown), 25)]
        if raw != shown:
            self.lines.append(f"     and {len(raw) - len(shown)} more bytes")
