"""Tries a chip's wiring before it is stored. All of it blocks."""

from collections.abc import Collection, Iterable
from dataclasses import replace

from ..lib.ti_led_core import DeviceSettings, Fault, HardwareError, SettingsError
from ..lib.ti_led_core.machine import check_wiring, overlays
from ..lib.ti_led_core.settings import Caution, wiring
from ..lib.ti_led_core.setups import INPUTS
from ..runtime.local.neighbours import PIN_IN_USE, Neighbour, wiring_of
from .form_warnings import FormWarnings

_PIN_WARNINGS = (PIN_IN_USE, "pin_not_on_header")


def how_to_enable(
    buses: Iterable[HardwareError], existing: Collection[str], neighbours: Collection[Neighbour]
) -> tuple[list[str], HardwareError | None]:
    """Return each bus's line for config.txt, and the wire that must move before one is added."""
    values = wiring.with_neighbours(
        {}, {name: other.values for name, other in wiring_of(neighbours)}
    )
    lines, obstacle = [], None
    for missing in buses:
        advice = overlays.spared(missing, values)
        lines.append(advice.details.get("overlay", missing.details["overlay"]))
        if advice.fault is Fault.PIN_NEEDED and missing.details["where"] not in existing:
            obstacle = advice
    return lines, obstacle


def _warn_once(cautions: Iterable[Caution], warnings: FormWarnings) -> None:
    """Raise SettingsError for the first warning about a pin that has not been shown yet."""
    for caution in cautions:
        if caution.key in _PIN_WARNINGS and warnings.is_new(str(caution)):
            raise SettingsError(str(caution), (), caution.key, **caution.details)


def try_input(
    input_id: str,
    before: DeviceSettings,
    after: DeviceSettings,
    neighbours: Collection[Neighbour],
    warnings: FormWarnings,
) -> None:
    """Raise SettingsError if another chip has an input's GPIO, and once if that is doubtful."""
    if after.simulated:
        return
    others = list(wiring_of(neighbours))
    own = tuple(claim for claim in after.claims if claim.key == f"inputs.{input_id}.gpio")
    for name, other in others:
        replace(after, claims=own).check_against(other, name)
    known, due = (settings.beside(dict(others)).cautions for settings in (before, after))
    _warn_once((caution for caution in due if caution not in known), warnings)


def try_wiring(
    settings: DeviceSettings, neighbours: Collection[Neighbour], warnings: FormWarnings
) -> None:
    """Raise SettingsError or HardwareError, or else the wiring may be stored."""
    if settings.simulated:
        return
    others = list(wiring_of(neighbours))
    try:
        for name, other in others:
            settings.check_against(other, name)
    except SettingsError as error:
        if error.path[:1] != INPUTS:
            raise
        # The wiring's form has no field for it.
        name = settings.entities[".".join(error.path[1:-1])].name
        raise SettingsError("", (), "input_in_use", input=name, **error.details) from None
    settings = settings.beside(dict(others))
    _warn_once(settings.cautions, warnings)
    try:
        check_wiring(settings.values)
    except HardwareError as error:
        # The chip may be unplugged, or held in reset until its pin is driven.
        if error.fault is not Fault.NO_ANSWER or warnings.is_new(str(error)):
            raise
