"""Finds the chips that answer on I2C, or asks which chip there is and how it is wired."""

from functools import partial
from typing import Any

import click

from ti_led_core.settings import CHIPS, Setting, kinds, nested, wiring

from ..commands.scan import answering, is_usually_wired
from ..errors import BridgeError
from .draft import Draft
from .questions import Questions

_QUESTIONS = {
    "i2c_bus": "Its I2C bus",
    "address": "Its address",
    "spi": "Its SPI device",
    "chain": "How many are chained",
    "readback": "Is the last SOUT wired to MISO? (yes or no)",
}
_NONE = "none"


def choose_chips(draft: Draft, flags: dict[str, Any], questions: Questions) -> None:
    """Fill in the draft's `devices` section."""
    given = dict(flags["settings"])
    if flags["simulate"]:
        given[wiring.SIMULATE.key] = "yes"
    while True:
        if flags["chip"]:
            devices = [_wire(flags["chip"], given, questions)]
        else:
            devices = _find(given, questions) or [_wire(_ask_chip(questions), given, questions)]
        draft.devices = {}
        for device in devices:
            name = flags["device"] or device["chip"]
            number = f"_{len(draft.devices) + 1}" if name in draft.devices else ""
            draft.devices[name + number] = nested(device)
        try:
            draft.check()
        except BridgeError as error:
            # Asking again cannot mend what a flag has set.
            if not questions.attended or given or flags["device"]:
                raise
            click.echo(f"That does not work: {error}.")
        else:
            return


def _find(given: dict[str, str], questions: Questions) -> list[dict[str, Any]]:
    """Other kinds of chip use the same addresses, so a person has to say what each one is."""
    if wiring.SIMULATE.key in given:
        return []
    devices = []
    for bus, address, chips in answering():
        found = f"A chip answers at 0x{address:02X} on I2C bus {bus}"
        if not questions.attended:
            raise BridgeError(f"{found}. If it is the {chips[0].upper()}, add --chip {chips[0]}")
        question = f"{found}. Which is it? ({', '.join(chips)} or {_NONE})"
        chip = questions.ask(question, chips[0], kinds.Choice((*chips, _NONE)))
        if chip != _NONE:
            place = {"i2c_bus": str(bus), "address": f"0x{address:02X}"}
            devices.append(_wire(chip, given | place, questions))
    return devices


def _ask_chip(questions: Questions) -> str:
    if not questions.attended:
        raise BridgeError(f"no chip was found; add --chip with one of {', '.join(CHIPS)}")
    question = f"The chip ({', '.join(CHIPS)})"
    return questions.ask(question, "", kinds.Choice(tuple(CHIPS)))


def _wire(chip: str, given: dict[str, str], questions: Questions) -> dict[str, Any]:
    """Return a device's settings by dotted key, asking for the wiring that is not given."""
    answers = dict(given)
    settings = {setting.key: setting for setting in CHIPS[chip].driver.SETTINGS}
    if not _plain(answers.get(wiring.SIMULATE.key, "no")):
        answers.pop(wiring.SIMULATE.key, None)
        for key, default in _defaults(chip, settings, given).items():
            if key not in answers:
                question = _QUESTIONS.get(key) or f"The GPIO number of its {key[5:].upper()} pin"
                answers[key] = questions.ask(question, default, partial(_check, settings[key]))
    typed = {key: _plain(text) for key, text in answers.items() if text != _NONE}
    return {"chip": chip, **typed}


def _defaults(
    chip: str, settings: dict[str, Setting[object]], given: dict[str, str]
) -> dict[str, str]:
    """Return the settings to ask for, each with the answer that fits the manual's wiring."""
    if CHIPS[chip].driver.OWN_BUS:
        pins = {
            key: str(setting.example) if is_usually_wired(setting) else _NONE
            for key, setting in settings.items()
            if key.startswith("pins.") and setting.example is not None
        }
        return {"spi": wiring.SPI.example, "chain": "1", **pins, "readback": "no"}
    if "spi" in given:
        return {}
    found = [] if "address" in given else [place for *place, chips in answering() if chip in chips]
    bus, address = found[0] if found else (1, settings["address"].default)
    return {"i2c_bus": str(bus), "address": f"0x{address:02X}"}


def _check(setting: Setting[object], text: str) -> str:
    if text.lower() == _NONE and setting.key.startswith("pins.") and not setting.required:
        return _NONE
    text = {"y": "yes", "n": "no"}.get(text.lower(), text)
    setting.kind(text)
    return text


def _plain(text: str) -> object:
    """Spare the file quotes round numbers, and round yes and no."""
    if text.isascii() and text.isdecimal() and text == str(int(text)):
        return int(text)
    return {"yes": True, "true": True, "no": False, "false": False}.get(text.lower(), text)
