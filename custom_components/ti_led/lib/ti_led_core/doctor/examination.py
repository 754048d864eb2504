"""One examination of one device, a question at a time."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from ..buses.system import explain
from ..chips.lp3936.driver import Lp3936
from ..chips.lp3943.driver import Lp3943
from ..chips.tlc.tlc5923 import Tlc5923
from ..chips.tlc.tlc5941 import Tlc5941
from ..chips.tlc.tlc5947 import Tlc5947
from ..errors import HardwareError
from ..settings import DeviceSettings
from .bench import Bench
from .findings import FaultFoundError, Question, Record, Verdict
from .inputs import InputCheck
from .lp3936 import Lp3936Procedure
from .lp3943 import Lp3943Procedure
from .procedure import Interaction, Procedure
from .simulated import SimulatedBench
from .texts import INFERENCES, TEXTS
from .tlc5923 import Tlc5923Procedure
from .tlc5941_inferences import Tlc5941Experiments
from .tlc5947 import Tlc5947Procedure

# A sister chip's driver is a subclass of one of these.
_PROCEDURES: dict[type, type[Procedure]] = {
    Lp3943: Lp3943Procedure,
    Lp3936: Lp3936Procedure,
    Tlc5941: Tlc5941Experiments,
    Tlc5947: Tlc5947Procedure,
    Tlc5923: Tlc5923Procedure,
}
_OUTCOMES = {True: "confirmed", False: "REFUTED", None: "not tested"}


class Examination:
    """Nothing else may drive the chip meanwhile. The methods block, and take one thread at a time.

    An unattended one asks nothing, and takes it that the LED supply may be on.
    """

    def __init__(
        self,
        settings: DeviceSettings,
        *,
        attended: bool = True,
        listener: Callable[[str], None] | None = None,
        _bench: Bench | None = None,
    ) -> None:
        self._settings = settings
        self._attended = attended
        self._bench = _bench or (SimulatedBench(settings) if settings.simulated else Bench())
        self._record = Record(listener)
        self._steps = self._examine()
        self._question: Question | None = None

    def advance(self, answer: str | None = None) -> Question | Verdict:
        """Start, or take the answer to the last question, and go on to the next or to the end.

        With the verdict the LEDs are dark, and the wires released.
        """
        try:
            if (asked := self._question) and asked.answers:
                if answer not in asked.answers:
                    raise ValueError(f"{answer!r} is not one of {', '.join(asked.answers)}")
                self._record.lines.append(f"?  {asked.say()} {TEXTS[f'answer_{answer}']}")
                self._bench.answered(asked, answer)
                question = self._steps.send(answer)
            else:
                question = next(self._steps)
        except StopIteration as end:
            verdict: Verdict = end.value
            return verdict
        suggestion = self._bench.suggest(question) if question.answers else None
        self._question = replace(question, suggestion=suggestion)
        return self._question

    def close(self) -> None:
        """End early, with the LEDs dark and the wires released."""
        self._steps.close()

    def _examine(self) -> Interaction[Verdict]:
        if self._attended and (question := self._bench.first_question()):
            yield question
        driver = self._settings.chip.driver
        kind = next(kind for base, kind in _PROCEDURES.items() if issubclass(driver, base))
        procedure = kind(self._settings, self._bench, self._record, attended=self._attended)
        try:
            yield from procedure.run()
            yield from InputCheck(procedure).run()
        except FaultFoundError as found:
            return found.verdict
        except HardwareError as error:
            return _machine_fault(error.copy())
        except OSError as error:
            return _machine_fault(explain(error, self._settings.connection))
        finally:
            procedure.finish()
        return Verdict("sound_so_far" if self._record.untold else "sound")

    def untold(self, texts: Mapping[str, str] = TEXTS) -> list[str]:
        """Return a sentence for each thing that could not be checked."""
        return [texts["untold"].format(what=texts[f"untold_{key}"]) for key in self._record.untold]

    def report(self, version: str) -> str:
        """Return all that was measured, in English, to be pasted into a bug report."""
        settings, record = self._settings, self._record
        keys = [setting.key for setting in settings.chip.driver.SETTINGS if setting.wiring]
        given = {key: settings.values[key] for key in keys if settings.values.get(key) is not None}
        if "address" in given:
            given["address"] = f"0x{given['address']:02X}"
        lines = [
            f"TI LED Drivers {version}, {'attended' if self._attended else 'unattended'}",
            f"Board: {self._bench.describe()}",
            f"Chip: {settings.chip.title} at {settings.connection}",
            f"Wiring: {', '.join(f'{key} {value}' for key, value in given.items())}",
            "Steps:",
            *(f"  {line}" for line in record.lines),
            "Inferences: (a model settles none of them)" if settings.simulated else "Inferences:",
            *(
                f"  {_OUTCOMES[outcome]:11}{INFERENCES[key]}"
                for key, outcome in record.inferences.items()
            ),
            *self.untold(),
        ]
        return "\n".join(lines)


def _machine_fault(error: HardwareError) -> Verdict:
    return Verdict("machine", details={"error": str(error)}, error=error)
