"""Draws the wiring diagrams beside this file: `python docs/chips/diagrams.py`."""  # noqa: INP001

from collections.abc import Sequence
from pathlib import Path

from drawing import (
    LEFT,
    PI,
    RAIL,
    RIGHT,
    ROW,
    TOP,
    WIDTH,
    Row,
    and_so_on,
    boost,
    box,
    bulk,
    button,
    decoupling,
    diagram,
    dot,
    gap,
    grounded,
    jumper,
    led,
    line,
    part,
    pi_pin,
    pull_up,
    right_pin,
    sensor,
    sheet,
    text,
    tied,
    upright,
    wire,
)

GROUND = wire("Ground", "GND", "ink")
XERR = wire(22, "XERR", "gpio optional")
SOUT = wire(9, "SOUT", "bus optional", "MISO")
MODE = wire(27, "MODE", "gpio")
BLANK = (pull_up, wire(16, "BLANK", "gpio"))
SHIFTING = (
    wire("3.3 V", "VCC", "power"),
    decoupling("100 nF"),
    GROUND,
    wire(10, "SIN", "bus", "MOSI"),
    wire(11, "SCLK", "bus", "SCLK"),
    wire(17, "XLAT", "gpio"),
)
PULSED = (
    wire(12, "GSCLK", "clock", "PWM 0"),
    pull_up,
    wire(13, "BLANK", "clock", "PWM 1"),
    jumper(6, "sync, recommended"),
)


def dimmer(title: str, last: int, reset: str = "RST") -> str:
    """Return the diagram of the LP3943, the LP3944 or the PCA9532."""
    left = (
        wire("3.3 V", "VDD", "power"),
        decoupling("1 µF"),
        wire("Ground", "VSS", "ink") if title == "PCA9532" else GROUND,
        wire(2, "SDA", "bus", "SDA"),
        wire(3, "SCL", "bus", "SCL"),
        pull_up,
        wire(4, reset, "gpio optional"),
        tied("A0, A1, A2"),
    )
    leds = [led(f"LED{pin}", resistor=True) for pin in (0, 1, last - 1)]
    right = (*leds[:2], and_so_on, leds[2], bulk, gap, button(f"LED{last}"), gap)
    notes = (
        "Each LED needs a resistor: 270 Ω gives a red one 11 mA, and the chip then stays cool.",
        "The Pi has pull-ups on SDA and SCL.",
    )
    return diagram(title, left, right, ("LED supply, 5 V", 4), *notes)


def heat(channels: int, ma: float) -> str:
    """Say what a chip burns on 5 V, with a white LED of 3 V lit on each channel."""
    watts = (5 - 3) * ma / 1000 * channels
    return f"With white LEDs the chip burns {watts:.1f} W. A higher supply needs LEDs in series."


def chain(title: str, left: Sequence[Row], last: int, kilohms: float, ma: float) -> str:
    """Return the diagram of a chip with a shift register."""
    right = (led("OUT0"), led("OUT1"), and_so_on, led(f"OUT{last}"), bulk, gap)
    last_sout = ", and the last one goes to MISO" if SOUT in left else ""
    return diagram(
        title,
        (*SHIFTING, *left),
        (*right, grounded("IREF", "resistor", f"{kilohms} kΩ for {ma} mA")),
        ("LED supply, 5 V", 4),
        heat(last + 1, ma),
        f"In a chain, each SOUT feeds the next SIN{last_sout}. The other wires go to every chip.",
    )


def lp3936() -> str:
    """Return the diagram of the LP3936 on I2C, with its boost converter."""
    left = (
        wire("3.3 V", "VDD_IO", "power"),
        decoupling("1 µF"),
        GROUND,
        wire(2, "CS", "bus", "SDA"),
        wire(3, "SCL", "bus", "SCL"),
        pull_up,
        wire(4, "NRST", "gpio optional"),
        tied("RGB_EN", "3.3 V"),
        tied("MW_SEL, DI"),
        tied("VDD1, VDD2", "3.3 to 4.5 V, not 5 V"),
    )
    right = (
        led("WLED1-4"),
        led("WLED5-6"),
        *(led(name, resistor=True) for name in ("ROUT", "GOUT", "BOUT")),
        boost,
        gap,
        gap,
        sensor,
        grounded("RT", "resistor", "82 kΩ, 1 %"),
        grounded("VREF", "capacitor", "100 nF"),
        grounded("VDDA", "capacitor", "1 µF"),
    )
    notes = (
        "Give VDD1 and VDD2 1 µF each to ground, and the coil's supply 10 µF.",
        "Each colour needs at least 100 Ω, or 180 Ω in flash mode.",
        "Each WLED pin has one LED. Six white ones at 20 mA burn 0.2 W in the chip.",
        "Without the boost converter, OUT goes to ground and FB to the LEDs' own supply.",
    )
    return diagram("LP3936", left, right, ("Boost converter, 4.1 to 5.3 V", 6), *notes)


def adafruit() -> str:
    """Return the diagram of Adafruit's TLC5947 board, whose chip runs from 5 V."""
    inputs, outputs = PI + 70, PI + 185

    def into(pin: int | str, leg: str, style: str) -> Row:
        return lambda y: (
            pi_pin(y, pin) + line(f"M{PI} {y}H{inputs}", style) + text(inputs + 8, y, leg)
        )

    def out_of(leg: str, name: str, style: str) -> Row:
        return lambda y: (
            text(outputs - 8, y, leg, "end")
            + line(f"M{outputs} {y}H{LEFT}", style)
            + text(LEFT + 10, y, name)
        )

    def shifted(pin: int | str, legs: tuple[str, str], name: str, style: str) -> Row:
        return lambda y: into(pin, legs[0], style)(y) + out_of(legs[1], name, style)(y)

    def pull_ups(y: int) -> str:
        """Pull the next row up: to the last row before the shifter, and to VCC behind it."""
        return "".join(
            line(f"M{x} {top}V{y + ROW}")
            + upright("resistor", x, y)
            + text(x - 13, y, value, "end", "note")
            + dot(x, top, "power")
            + dot(x, y + ROW, "gpio")
            for x, top, value in (
                (inputs - 14, y - ROW, "4.7 kΩ"),
                (LEFT - 24, y - 2 * ROW, "2.2 kΩ"),
            )
        )

    def shifter(y: int) -> str:
        # It follows its rows, since the last row is drawn first and so lies beneath the others.
        return box(inputs, outputs, y - 14, "74AHCT126", "ink")

    def divider(y: int) -> str:
        return (
            wire(9, "DOUT", "bus", "MISO")(y)
            + part("resistor", outputs + 38, y, "2.2 kΩ")
            + line(f"M{inputs} {y}v{2 * ROW}")
            + upright("resistor", inputs, y + ROW)
            + text(inputs + 14, y + ROW, "3.3 kΩ", style="note")
            + dot(inputs, y, "bus")
            + dot(inputs, y + 2 * ROW)
        )

    def supply(y: int) -> str:
        return (
            text(RIGHT - 10, y, "V+, terminal", "end")
            + line(f"M{RIGHT} {y}H{RAIL}", "power")
            + dot(RAIL, y, "power")
        )

    def minus(y: int) -> str:
        return right_pin(y, "GND, terminal", RIGHT + 60) + text(RIGHT + 68, y, "the supply's minus")

    left = (
        out_of("7", "GND", "ink"),
        decoupling("100 nF", ("ink", "power")),
        out_of("1,4,10,14", "VCC pad", "power"),
        into("3.3 V", "13", "power"),
        pull_ups,
        shifted(16, ("12", "11"), "/OE", "gpio"),
        shifted(10, ("2", "3"), "DIN", "bus"),
        shifted(11, ("5", "6"), "CLK", "bus"),
        shifted(17, ("9", "8"), "LAT", "gpio"),
        shifter,
        divider,
        gap,
        wire("Ground", "GND, header 1", "ink"),
        wire("Second ground", "GND, header 2", "ink"),
    )
    leds = (led("Channel 0"), and_so_on, led("Channel 23"))
    right = (supply, *leds, bulk, gap, gap, gap, gap, minus)
    notes = (
        "Never wire V+, the VCC pad or an undivided DOUT to the Pi.",
        "On both headers V+ is the pin beside GND. Leave it bare there, and fit both ground wires.",
        "The shifter runs from the VCC pad's 5 V. The Pi's 3.3 V goes to its pin 13 only.",
        heat(24, 14.9),
    )
    return diagram("Adafruit 1429", left, right, ("LED supply, 5 V", 5), *notes)


def strip() -> str:
    """Return the circuit that switches one step's LED tape with a P-channel MOSFET."""
    plus, gate, drain, minus = TOP, TOP + 80, TOP + 150, TOP + 250
    module, divider, mosfet, load, diode, capacitor, supply = 245, 375, 460, 570, 620, 690, 790
    items = (
        box(20, PI, minus + 26, "Adafruit 1429"),
        box(supply, WIDTH - 20, minus + 26, "24 V"),
        text((supply + WIDTH - 20) // 2, 68, "100 W at most", "middle", "note"),
        text(PI - 12, plus, "V+", "end"),
        text(PI - 12, gate, "Channel 0", "end"),
        text(PI - 12, minus, "GND", "end"),
        *(text(supply + 12, y, sign) for y, sign in ((plus, "plus"), (minus, "minus"))),
        line(f"M{PI} {plus}H{supply}M{mosfet} {plus}V{gate}", "power"),
        line(f"M{PI} {minus}H{supply}M{PI} {gate}H{mosfet}V{drain}H{load}V{minus}"),
        line(f"M{divider} {plus}V{gate}M{capacitor} {plus}V{minus}"),
        line(f"M{load} {drain}H{diode}V{minus}"),
        f'<use href="#diode" transform="translate({diode} {drain + 50}) rotate(-90)"/>',
        text(diode + 12, drain + 34, "ring", style="note"),
        text(diode + 12, drain + 52, "1N5819", style="note"),
        f'<rect class="box" x="{module - 35}" y="{plus - 16}" width="70" height="32" rx="8"/>',
        text(module, plus - 28, "step-down", "middle", "note"),
        text(module, plus, "to 9 V", "middle"),
        *(part("ground", module, y) for y in (plus + 16, minus)),
        part("resistor", PI + 110, gate, "1 kΩ"),
        upright("resistor", divider, plus + 40),
        text(divider - 14, plus + 40, "1 kΩ", "end", "note"),
        f'<rect class="box" x="{mosfet - 50}" y="{gate - 36}" width="84" height="72" rx="8"/>',
        text(mosfet - 42, gate, "G"),
        text(mosfet, gate - 22, "S", "middle"),
        text(mosfet, gate + 22, "D", "middle"),
        text(mosfet + 44, gate - 10, "IRF9Z34N"),
        text(mosfet + 44, gate + 10, "P-channel MOSFET", style="note"),
        part("fuse", mosfet + 55, drain, "fast fuse"),
        f'<rect class="led" x="{load - 10}" y="{drain + 22}" width="20" height="56"/>',
        text(load - 20, drain + 28, "+", "end"),
        text(load - 20, drain + 50, "one step's tape, up to 0.5 A", "end", "note"),
        upright("capacitor", capacitor, gate),
        text(capacitor + 10, gate - 15, "+", style="note"),
        text(capacitor + 16, gate + 4, "470 µF, 35 V", style="note"),
        part("fuse", supply - 50, plus, "4 A slow fuse"),
        part("fuse", PI + 135, plus, "0.5 A slow"),
        *(dot(x, plus, "power") for x in (divider, mosfet, capacitor)),
        *(dot(x, minus) for x in (module, load, diode, capacitor)),
        dot(divider, gate),
        dot(load, drain),
    )
    notes = (
        "Repeat the resistors, the MOSFET, the fast fuse and the diode for each step and channel.",
        "Use 0.75 mm² (18 AWG) up to each step's fuse, and 0.5 mm² (20 AWG) from there on.",
        "A step's fuse is rated for about twice its tape's current: 0.5 A for 5 W, 1 A at most.",
        "With its label facing you and its legs down, the MOSFET's legs are G, D and S.",
        "Wire the Pi as in the board's own diagram. The tape's current must not cross the board.",
    )
    return sheet("LED tape behind a MOSFET on a TLC5947", items, minus + 26, notes)


def sensors() -> str:
    """Return two motion sensors and a push button on the Pi's own GPIOs."""
    plus, minus, left, right = PI + 230, PI + 290, 620, 860
    first, second = TOP, TOP + 4 * ROW + 16
    wall = second + 4 * ROW

    def motion_sensor(y: int, gpio: int, title: str) -> str:
        out, ground = y + ROW, y + 2 * ROW
        outline = f'x="{left}" y="{y - 46}" width="{right - left}" height="{2 * ROW + 66}" rx="8"'
        return (
            f'<rect class="box" {outline}/>'
            + text((left + right) // 2, y - 26, title, "middle", "title")
            + text(right - 12, out, "HC-SR501", "end", "note")
            + "".join(
                text(left + 10, *label) for label in ((y, "VCC"), (out, "OUT"), (ground, "GND"))
            )
            + line(f"M{plus} {y}H{left}", "power")
            + line(f"M{minus} {ground}H{left}")
            + pi_pin(out, gpio)
            + line(f"M{PI} {out}H{left}", "gpio")
            + part("resistor", PI + 60, out, "1 kΩ")
        )

    items = (
        box(20, PI, wall + ROW + 26, "Raspberry Pi"),
        pi_pin(first, "5 V"),
        line(f"M{PI} {first}H{plus}V{second}", "power"),
        part("fuse", PI + 140, first, "0.25 A fast fuse"),
        dot(plus, first, "power"),
        pi_pin(first + 2 * ROW, "Sensors' ground"),
        line(f"M{PI} {first + 2 * ROW}H{minus}V{second + 2 * ROW}"),
        dot(minus, first + 2 * ROW),
        motion_sensor(first, 24, "Bottom sensor"),
        motion_sensor(second, 25, "Top sensor"),
        pi_pin(wall, 26),
        pi_pin(wall + ROW, "Last ground"),
        line(f"M{PI} {wall}H{left + 60}v{ROW}H{PI}", "gpio optional"),
        part("resistor", PI + 60, wall, "1 kΩ"),
        part("button", left + 20, wall),
        text(left + 72, wall + ROW // 2, "a push button, if you like", style="note"),
    )
    notes = (
        "A GPIO takes 3.3 V at most. Measure a sensor's signal before you wire it to the Pi.",
        "Put the fuse and the resistors at the Pi's end. Wires join only where there is a dot.",
        "The order of a sensor's pins differs between makers. The labels may be under its dome.",
        "The button must have no mains and no lamp on it.",
    )
    return sheet("Two motion sensors and a button on a Pi's GPIOs", items, wall + ROW + 26, notes)


DIAGRAMS = {
    "lp3943": dimmer("LP3943", 15),
    "lp3944": dimmer("LP3944", 7),
    "pca9532": dimmer("PCA9532", 15, "RESET"),
    "lp3936": lp3936(),
    "tlc5941": chain("TLC5941", (MODE, *PULSED, SOUT, XERR, tied("TEST", "3.3 V")), 15, 2, 19.5),
    "tlc5940": chain(
        "TLC5940",
        (
            wire(27, "VPRG", "gpio optional", "mode, unless VPRG is grounded"),
            *PULSED,
            SOUT,
            XERR,
            tied("DCPRG", "3.3 V"),
        ),
        15,
        2,
        19.5,
    ),
    "tlc5923": chain("TLC5923", (MODE, *BLANK, SOUT, XERR), 15, 2.4, 20.7),
    "tlc5947": chain("TLC5947", (*BLANK, SOUT), 23, 3.3, 14.9),
    "tlc5947-adafruit": adafruit(),
    "strip": strip(),
    "sensors": sensors(),
}

if __name__ == "__main__":
    for chip, picture in DIAGRAMS.items():
        Path(__file__).with_name(f"{chip}.svg").write_text(picture, encoding="utf-8")
