"""`ti-led doctor`: finds the wire at fault."""

import sys
from pathlib import Path

import click

from ti_led_core import DeviceSettings, Fault, __version__
from ti_led_core.doctor import TEXTS, Examination, Question, Verdict

from .options import config_option
from .takeover import HOW_TO_STOP, taken_over


def _ask(question: Question) -> str:
    """Return the answer, which is typed as its number or the start of its words."""
    labels = {key: TEXTS[f"answer_{key}"] for key in question.answers}
    default = question.suggestion or (question.answers[0] if len(labels) == 1 else None)
    print(f"\n{question.say()}")
    for state in question.inputs:
        print(f"     {state.say()}")
    for number, label in enumerate(labels.values(), 1):
        print(f"  {number}  {label}")

    def read(text: str) -> str:
        typed = text.strip().lower()
        if not sys.stdin.isatty():
            print(typed)
        exact = [
            key
            for number, (key, label) in enumerate(labels.items(), 1)
            if typed in (str(number), key, label.lower())
        ]
        begun = [key for key, label in labels.items() if typed and label.lower().startswith(typed)]
        if len(found := exact or begun) != 1:
            raise click.UsageError(f"Type a number from 1 to {len(labels)}.")
        return found[0]

    return str(click.prompt("Answer", labels[default] if default else None, value_proc=read))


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
            # The listener has already shown what a question without answers would.
            step = examination.advance(_ask(step) if step.answers else None)
    finally:
        examination.close()
    print(f"\n--- Report on {device_id}, to paste ---\n{examination.report(__version__)}\n---")
    return step


@click.command()
@config_option
@click.option("--device", "device_id", metavar="ID", help="Check only this device.")
@click.option("--unattended", is_flag=True, help="Ask nothing, and list what could not be told.")
def doctor(file: Path, device_id: str | None, *, unattended: bool) -> int:
    """Find the wire at fault, step by step."""
    with taken_over(file, device_id) as devices:
        verdicts = {
            key: _examine(key, settings, attended=not unattended)
            for key, settings in devices.items()
        }
    faults = {verdict.error.fault for verdict in verdicts.values() if verdict.error}
    if Fault.LINE_BUSY in faults:
        print(f"A bridge or Home Assistant may hold the chip. For a bridge: {HOW_TO_STOP}")
    # Faults are printed last, where the eye falls.
    for key in sorted(verdicts, key=lambda key: verdicts[key].is_fault):
        print(f"{key}: {verdicts[key].say()}")
    return int(any(verdict.is_fault for verdict in verdicts.values()))
