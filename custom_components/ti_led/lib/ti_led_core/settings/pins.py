"""Warns of a pin that is not on the header, or on a line that another pin or a bus probably has.

Kernels before July 2026 hand such a line over without an error. It is not refused, because an
overlay can move or drop most of these signals.
"""

from collections.abc import Iterator, Mapping

from ..buses import system
from ..chips.driver import Caution
from ..schema import header, wiring
from ..schema.table import Values


def _busy_lines(device: Values, pi: header.Pi) -> dict[int, str]:
    """Return the lines that no pin should be on, each with the device's signal."""
    unadvised = header.OTHER_PWM_LINES if wiring.uses_header_pwm(device) else {}
    return unadvised | dict(wiring.header_signals(device, pi))


def _pins_on_signals(own: Values, others: Mapping[str, Values], pi: header.Pi) -> Iterator[str]:
    ours = _busy_lines(own, pi)
    theirs: dict[int, str] = {}
    for name, other in others.items():
        theirs |= {line: f"{signal}, for {name}" for line, signal in _busy_lines(other, pi).items()}
        for line, pin in wiring.header_pins(other).items():
            if line in ours:
                yield f"GPIO {line} ({pin} of {name}) is {ours[line]}"
    signals = theirs | ours
    for line, pin in wiring.header_pins(own).items():
        if line in signals:
            yield f"GPIO {line} ({pin}) is {signals[line]}"


def _signals_on_signals(own: Values, others: Mapping[str, Values], pi: header.Pi) -> Iterator[str]:
    ours = list(wiring.header_signals(own, pi))
    theirs = {
        (line, signal): f"{signal}, for {name}"
        for name, other in others.items()
        for line, signal in wiring.header_signals(other, pi)
        # Chips may share a bus.
        if (line, signal) not in ours
    }
    for index, (line, signal) in enumerate(ours):
        rivals = [rival for its_line, rival in ours[index + 1 :] if its_line == line]
        rivals += [rival for (its_line, _), rival in theirs.items() if its_line == line]
        yield from (f"GPIO {line} is both {signal} and {rival}" for rival in rivals)


def _clashes(values: Values) -> Iterator[str]:
    if wiring.SIMULATE.of(values):
        return
    own = system.with_labels(values)
    neighbours = wiring.NEIGHBOURS.of(values)
    others = {name: system.with_labels(other) for name, other in neighbours.items()}
    pis = system.possible_pis()
    found: dict[str, set[header.Pi]] = {}
    for pi in pis:
        for clash in (*_pins_on_signals(own, others, pi), *_signals_on_signals(own, others, pi)):
            found.setdefault(clash, set()).add(pi)
    for clash, where in found.items():
        yield clash if len(where) == len(pis) else f"{clash} ({where.pop().value})"


def _off_header(values: Values) -> Iterator[str]:
    for line, pin in wiring.header_pins(values).items():
        if line not in header.LINES:
            meant = header.LINE_AT_PIN.get(line)
            hint = f" (header pin {line} is GPIO {meant})" if meant else ""
            yield f"{pin} is {line}{hint}"


def pin_cautions(values: Values) -> tuple[Caution, ...]:
    """Return the warnings that are due about a device's pins and buses, and its neighbours'.

    For a real chip it reads the labels of the machine's GPIO chips, and so may block.
    """
    own = values if wiring.SIMULATE.of(values) else system.with_labels(values)
    off_header = Caution(
        "pin_not_on_header",
        "A Raspberry Pi's header has GPIO 0 to 27, but {pins}. Give each pin's GPIO number, not "
        "its position on the header.",
        {"pins": "; ".join(_off_header(own))},
    )
    in_use = Caution(
        "pin_in_use",
        "A pin is probably in use twice, which can leave the LEDs dark with no error: {pins}. "
        "Move the wire, unless your overlays in config.txt put that signal elsewhere.",
        {"pins": "; ".join(_clashes(values))},
    )
    return tuple(caution for caution in (off_header, in_use) if caution.details["pins"])
