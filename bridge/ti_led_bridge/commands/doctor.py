"""`ti-led doctor`: finds the wire at fault."""

import sys
from argparse import Namespace

from ti_led_core import DeviceSettings, Fault, __version__
from ti_led_core.doctor import TEXTS, Examination, Question, Verdict

from ..errors import BridgeError
from .takeover import HOW_TO_STOP, take_devices


def _ask(question: Question) -> str:
    """Return the answer, which is typed as its number or the start of its words."""
    labels = {key: TEXTS[f"answer_{key}"] for key in question.answers}
    default = question.suggestion or (question.answers[0] if len(labels) == 1 else None)
    print(f"\n{question.say()}")
    for number, label in enumerate(labels.values(), 1):
        print(f"  {number}  {label}")
    while True:
        try:
            typed = (
                input(f"Answer [{labels[default]}]: " if default else "Answer: ").strip().lower()
            )
        except EOFError:
            raise BridgeError(
                "a question got no answer; use --unattended to be asked none"
            ) from None
        if not sys.stdin.isatty():
            print(typed)
        exact = [it for number, it in enumerate(labels, 1) if typed in (str(number), it)]
        begun = [key for key, it in labels.items() if typed and it.lower().startswith(typed)]
        if len(found := exact or begun) == 1:
            return found[0]
        if default and not typed:
            return default
        print(f"Type a number from 1 to {len(labels)}.")


def _examine(device_id: str, settings: DeviceSettings, *, attended: bool) -> Verdict:
    print(f"{device_id}: {settings.model} at {settings.connection}", flush=True)
    for caution in settings.cautions:
        print(f"  Warning: {caution}")
    if settings.simulated and attended:
        print("Press Enter to take the answer in brackets, which the simulated board suggests.")
    # Without questions to wait at, the report follows at once and has the same lines.
    listener = (lambda line: print(f"  {line}", flush=True)) if attended else None
    examination = Examination(settings, attended=attended, listener=listener)
    try:
        step = examination.advance()
        while isinstance(step, Question):
            step = examination.advance(_ask(step))
    finally:
        examination.close()
    print(f"\n--- Report on {device_id}, to paste ---\n{examination.report(__version__)}\n---")
    return step


def run(options: Namespace) -> int:
    """Examine every device, or the one that was named. The status is 1 if one has a fault."""
    devices = take_devices(options.config, options.device)
    attended = not options.unattended
    verdicts = {key: _examine(key, it, attended=attended) for key, it in devices.items()}
    if any(it.error and it.error.fault is Fault.LINE_BUSY for it in verdicts.values()):
        print(f"A bridge or Home Assistant may hold the chip. For a bridge: {HOW_TO_STOP}")
    # Faults are printed last, where the eye falls.
    for device_id, verdict in sorted(verdicts.items(), key=lambda it: it[1].is_fault):
        print(f"{device_id}: {verdict.say()}")
    return int(any(it.is_fault for it in verdicts.values()))
