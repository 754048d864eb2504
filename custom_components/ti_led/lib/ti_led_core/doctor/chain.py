"""The order of the steps for a TLC chain, and what a person is asked between them.

The report numbers the steps:

- T0 opens the bus and the lines. T1 asks whether BLANK keeps the LEDs dark.
- T2 sends a marker through the chain, which gives its length. T3 repeats that with MODE high.
- T4 sees that XLAT latches, and T5 that the status echoes the dot correction.
- T6 watches BLANK on the sync pin.
- T7 turns on each output with the LED supply off, and T8 with it on.
- T9 counts the bits that change on their way, in the dark and with an LED lit.
"""

import math
from collections.abc import Collection
from functools import partial

from ..chips.tlc.families import TLC5923, TLC5947
from .chain_outputs import ChainOutputs
from .findings import FaultFoundError
from .procedure import SHOW_S, Interaction

_BRIEF_S = 0.05
_MOST_SUSPECTS = 3
_WRONG_DATA = ("XLAT", "SIN", "SCLK", "link", "chain", "chip", "wires")


class ChainProcedure(ChainOutputs):
    """Without read-back, a fault with many suspects is narrowed by asking for a wire to MISO."""

    # Whether the LED supply can be off while the chip works, and whether it is on. None: unknown.
    _own_supply = False
    _supply_on: bool | None = None

    def run(self) -> Interaction[None]:
        self._open()
        yield from self._ask_about_power()
        yield from self._check_blank()
        try:
            yield from self._check_all()
        except FaultFoundError as found:
            too_many = len(found.verdict.suspects) > _MOST_SUSPECTS
            if self.reads_back or not (too_many and self.attended):
                raise
            self._darken()
            if not (yield from self.wire_to_miso("lend_miso", self.chips)):
                raise
            self.reads_back = True
            yield from self._check_all()
            raise

    def _ask_about_power(self) -> Interaction[None]:
        if not self.attended:
            self.cannot_tell("voltage")
            return
        key = "five_volts_adafruit" if self.FAMILY is TLC5947 else "five_volts"
        self.five_volts = (yield from self.ask(key, pin="VCC")) == "yes"
        if self.five_volts and self.reads_back and (yield from self.ask("divided")) == "no":
            raise self.fault("sout_at_5_volts", "SOUT")
        self.has_mosfets = (yield from self.ask("mosfets")) == "yes"
        if self.has_mosfets and self.FAMILY is TLC5923:
            raise self.fault("mosfets_half_on", "chip")
        if "supply" in self.lines:
            self._own_supply = not (yield from self.supply_powers_chip())
        elif (yield from self.ask("supply_off")) == "done":
            self._own_supply, self._supply_on = True, False

    def _set_supply(self, *, on: bool) -> Interaction[None]:
        if on == self._supply_on or not (on or self._own_supply):
            return
        self._supply_on = on
        self.set_blank(high=True)
        self.switch_supply(on=on)
        if self.attended and "supply" not in self.lines:
            yield from self.ask("supply_on" if on else "supply_off_again")
            if on:
                self.while_supply_rises()

    def _check_blank(self) -> Interaction[None]:
        """Check that BLANK darkens the chain (T1)."""
        if not self._own_supply:
            yield from self._set_supply(on=True)
        if not (self.attended and self.drives_blank):
            return
        self.set_blank(high=True)
        # A dim level, since a chip that held zeros would be dark with BLANK loose too.
        self.load(list(self.limits)[: self.outputs])
        yield from self._set_supply(on=True)
        dark = (yield from self.ask("all_dark")) == "yes"
        self.load(())
        if not dark:
            raise self.fault("lit_while_blanked", "BLANK", "leds")

    def _check_all(self) -> Interaction[None]:
        if self.can_read_flags:
            yield from self._set_supply(on=False)
        if self.reads_back:
            yield from self.check_data_path()
            self.check_latch()
        elif not self.attended:
            self.cannot_tell("data")
        self.check_clocks()
        if self.can_read_flags and self._supply_on is False and self.limits:
            self._check_outputs_unlit()
        self._darken()
        yield from self._set_supply(on=True)
        if self.pins.xerr_is_low():
            raise self.fault("xerr_low", "XERR", "heat")
        if self.attended and self.limits:
            yield from self._check_light()
        else:
            self.cannot_tell("light")
            if self.reads_back and self.can_read_flags_lit and self.limits:
                self._check_open_leds(self._sweep(_BRIEF_S))
        if self.pins.xerr and self._xerr_works is None:
            self.cannot_tell("xerr")
        elif self.pins.xerr and not self._xerr_works:
            raise self.fault("xerr_silent", "XERR")

    def _check_open_leds(self, flagged: Collection[int]) -> None:
        if len(flagged) == len(self.limits) and not self.attended:
            self.cannot_tell("supply")
        elif flagged:
            outputs = self.name_outputs(flagged)
            raise self.fault("open_leds", outputs, outputs=outputs)

    def _show_for(self, channels: Collection[int], seconds: float) -> None:
        self.show(channels)
        self.bench.wait(seconds)
        self._darken()

    def _check_light(self) -> Interaction[None]:
        """Check that each LED lights (T8), and ask about whatever cannot be measured."""
        yield from self.ask("watch")
        if not (self.reads_back and self.drives_blank and "XLAT" in self.ruled_out):
            zeros = partial(self._show_for, (), _BRIEF_S)
            if (yield from self.show_and_ask(zeros, "flashed")) == "yes":
                # Where the host drives BLANK, T1 has ruled out an LED that is wired to ground.
                suspects = _WRONG_DATA if self.drives_blank else (*_WRONG_DATA, "leds")
                raise self.fault("stray_light", *suspects)
        if not self.reads_back:
            yield from self._check_ends()
        turn_s = self.turn_s(self._turns())
        flagged = self._sweep(turn_s)
        if len(flagged) == len(self.limits):
            raise self.fault("no_load", "supply", "leds")
        seen = yield from self.ask("in_order")
        if seen == "again":
            seen = yield from self.show_and_ask(partial(self._sweep, turn_s), "in_order")
        if flagged and (yield from self.ask("unused", outputs=self.name_outputs(flagged))) == "no":
            self._check_open_leds(flagged)
        if seen == "some":
            raise self.fault("some_dark", "leds", "BLANK", "link")
        yield from self._check_glow(seen)
        self.after_light_check()

    def after_light_check(self) -> None:
        """Note the inferences whose results a wiring fault could also have caused."""
        if self._outputs_switch is False and self.reads_back:
            self.note_inference("flags_without_supply", False)

    def _check_ends(self) -> Interaction[None]:
        """Without read-back, have the person look at an LED of the first chip and of the last."""
        first, last = self._first_to_light(), max(self.limits)
        at_first = at_last = "no_led"
        if first is not None:
            at_first = yield from self._check_first(first)
        if last in self.channels[-self.outputs :]:
            at_last = yield from self._show_one("last_led", last)
        if at_last == "no_led":
            self.cannot_tell("length")
        elif at_first == "yes" and at_last in ("dark", "other"):
            likely = self.name_outputs([last]) if at_last == "dark" else "chip"
            raise self.fault("end_dark", "chain", "link", likely)
        yield from self._check_glow(at_last, "chain", "link")

    def _check_first(self, channel: int) -> Interaction[str]:
        """Show an LED of the first chip, without current and then dimly. Return what was seen."""
        seen = "again"
        while seen == "again" and self.show_without_current(channel):
            self.bench.wait(SHOW_S)
            self._darken()
            seen = yield from self.ask("glowed_at_zero")
        if seen == "yes":
            raise self.fault("dots_ignored", self.mode_name, "DCPRG", "chip", "wires")
        seen = yield from self._show_one("first_led", channel)
        yield from self._check_glow(seen)
        return seen

    def _first_to_light(self) -> int | None:
        """Return a used output of the first chip whose bits would pass right through TLC5923s.

        If the chips are really those, they take a packet's last 16 bits each for on/off. A dim
        grayscale for OUT0 would then switch an LED on at up to its full current.
        """
        lowest = min(math.ceil(16 * self.chips / 12), self.outputs - 1)
        safe = range(0 if self.FAMILY is TLC5923 else lowest, self.outputs)
        return next((channel for channel in safe if channel in self.limits), None)

    def _show_one(self, key: str, channel: int) -> Interaction[str]:
        glow, output = partial(self._show_for, [channel], SHOW_S), f"OUT{channel % self.outputs}"
        return (yield from self.show_and_ask(glow, key, output=output, channel=channel))

    def _check_glow(self, seen: str, *if_dark: str) -> Interaction[None]:
        if seen == "other":
            raise self.fault("stray_light", *_WRONG_DATA, self.mode_name)
        if seen == "glaring":
            raise self.fault("glaring", "IREF", "chip")
        if seen != "dark":
            return
        suspects = ["GSCLK", "BLANK", "IREF", "XLAT", "SIN", "SCLK", self.mode_name, "VCC", "chip"]
        if "supply" not in self.ruled_out:
            lights = yield from self._light_by_hand()
            if lights == "no":
                supply = "switched_supply" if self.supply.wired else "supply"
                loads = ("leds", "mosfet") if self.has_mosfets else ("leds",)
                raise self.fault("no_light", supply, *loads)
            if lights == "skip":
                suspects.append("supply")
        suspects += if_dark
        if not self.reads_back:
            # Only one LED was shown, and it may be the only one that is dark.
            suspects.append("leds")
        raise self.fault("no_light", *suspects)

    def _light_by_hand(self) -> Interaction[str]:
        """Ask for one LED to be grounded by hand. Return whether it lights, or "skip"."""
        # Behind a MOSFET the LEDs' cathode is on ground already.
        answer = yield from self._move_wire(
            "ground_output" if self.has_mosfets else "ground_cathode"
        )
        if answer == "done":
            answer = yield from self.ask("led_alone")
            yield from self._move_wire("unground")
        return answer

    def _move_wire(self, key: str) -> Interaction[str]:
        """Ask with the supply unplugged, since a supply pin may work the other way round."""
        self.set_blank(high=True)
        self.switch_supply(on=False)
        yield from self.ask("unplug_supply")
        answer = yield from self.ask(key)
        yield from self.ask("plug_supply")
        self.while_supply_rises()
        self.switch_supply(on=True)
        return answer
