"""The symbols, wires and rows that the wiring diagrams are made of, as SVG."""  # noqa: INP001

from collections.abc import Callable, Sequence

# The x of the Pi's right edge, of the chip's two edges, and of the LEDs' supply rail.
PI, LEFT, RIGHT, RAIL = 190, 470, 630, 850
WIDTH, TOP, ROW = 910, 92, 34
HEADER = {2: 3, 3: 5, 4: 7, 6: 31, 9: 21, 10: 19, 11: 23, 12: 32, 13: 33, 16: 36, 17: 11, 22: 15}
HEADER |= {24: 18, 25: 22, 26: 37, 27: 13}
SUPPLY_PINS = {"3.3 V": ("3.3 V", 1), "Ground": ("Ground", 6), "Second ground": ("Ground", 20)}
SUPPLY_PINS |= {"5 V": ("5 V", 2), "Sensors' ground": ("Ground", 14), "Last ground": ("Ground", 39)}

# The picture has a ground of its own, since a page's theme need not be the browser's.
HEAD = """<style>
svg { --paper: #fff; --box: #f1f4f8; --ink: #1f2328; --soft: #57606a;
  --power: #cf222e; --bus: #0969da; --gpio: #1a7f37; --clock: #8250df; --glow: #ffd33d }
@media (prefers-color-scheme: dark) {
  svg { --paper: #0d1117; --box: #1c2430; --ink: #e6edf3; --soft: #a5aeb8;
    --power: #ff7b72; --bus: #58a6ff; --gpio: #56d364; --clock: #d2a8ff; --glow: #bb8009 }
}
svg { color: var(--ink); font: 14px system-ui, sans-serif }
text { fill: currentColor }
path, rect { fill: none; stroke: currentColor; stroke-width: 2; stroke-linejoin: round }
circle { fill: currentColor }
.paper { fill: var(--paper); stroke: none }
.box { fill: var(--box); stroke: var(--soft); stroke-width: 1.5 }
.part { fill: var(--paper) }
.led { fill: var(--glow) }
.title { font-size: 17px; font-weight: 600 }
.note { font-size: 12px; color: var(--soft) }
.power { color: var(--power) }
.bus { color: var(--bus) }
.gpio { color: var(--gpio) }
.clock { color: var(--clock) }
.optional { stroke-dasharray: 7 5 }
</style>
<defs>
<path id="ground" d="M0 0v7m-9 0h18m-15 4h12m-8 4h4"/>
<rect id="resistor" class="part" x="-17" y="-6" width="34" height="12"/>
<path id="led" class="led" d="M8-8v16L-7 0zM-8-8v16M0-11l-5-5m12 4l-5-5"/>
<path id="diode" class="part" d="M-8-8v16L7 0zM12-5v-3h-4v16h-4v-3"/>
<g id="fuse"><use href="#resistor"/><path d="M-17 0h34"/></g>
<g id="capacitor"><path class="paper" d="M-4-3h8v6h-8z"/><path d="M-4-9v18m8-18v18"/></g>
<g id="coil"><path class="paper" d="M-20-3h40v6h-40z"/>
<path d="M-20 0a5 7 0 0 1 10 0a5 7 0 0 1 10 0a5 7 0 0 1 10 0a5 7 0 0 1 10 0"/></g>
<g id="button"><path class="paper" d="M-12-3h24v6h-24z"/><path d="M-14-7h28M0-7v-6m-5 0h10"/>
<circle cx="-12" r="3"/><circle cx="12" r="3"/></g>
</defs>"""

# What is drawn at one pin of the chip, given the pin's y.
Row = Callable[[int], str]


def text(x: int, y: int, words: str, anchor: str = "start", style: str = "ink") -> str:
    """Return a label that is centred on the height y."""
    return f'<text x="{x}" y="{y + 5}" text-anchor="{anchor}" class="{style}">{words}</text>'


def line(path: str, style: str = "ink") -> str:
    """Return a wire."""
    return f'<path d="{path}" class="{style}"/>'


def dot(x: int, y: int, style: str = "ink") -> str:
    """Return a junction."""
    return f'<circle cx="{x}" cy="{y}" r="4" class="{style}"/>'


def part(name: str, x: int, y: int, value: str = "") -> str:
    """Return a symbol, with its value above it."""
    label = text(x, y - 19, value, "middle", "note") if value else ""
    return f'<use href="#{name}" x="{x}" y="{y}"/>{label}'


def upright(name: str, x: int, y: int) -> str:
    """Return a symbol for a wire that runs down."""
    return f'<use href="#{name}" transform="translate({x} {y}) rotate(90)"/>'


def box(left: int, right: int, bottom: int, title: str, style: str = "title") -> str:
    """Return a board or a chip, with its name at the top."""
    outline = f'<rect class="box" x="{left}" y="20" width="{right - left}" height="{bottom - 20}"'
    return f'{outline} rx="8"/>' + text((left + right) // 2, 46, title, "middle", style)


def sheet(title: str, items: Sequence[str], bottom: int, notes: Sequence[str]) -> str:
    """Return a whole picture, with its notes under the height `bottom`."""
    height = bottom + 22 + 18 * len(notes)
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" viewBox="0 0 {WIDTH} {height}">',
        f"<title>{title}</title>",
        HEAD,
        f'<rect class="paper" width="{WIDTH}" height="{height}" rx="10"/>',
        *items,
        *(
            text(20, bottom + 20 + 18 * index, note, style="note")
            for index, note in enumerate(notes)
        ),
        "</svg>\n",
    ]
    return "\n".join(filter(None, lines))


def pi_pin(y: int, pin: int | str) -> str:
    """Return the label of a GPIO line or a supply pin, with its place on the header."""
    name, place = (f"GPIO {pin}", HEADER[pin]) if isinstance(pin, int) else SUPPLY_PINS[pin]
    return text(PI - 12, y, name, "end") + text(34, y, f"pin {place}", style="note")


def wire(pin: int | str, name: str, style: str, note: str = "") -> Row:
    """Join a pin of the Pi to one of the chip."""
    return lambda y: (
        pi_pin(y, pin)
        + line(f"M{PI} {y}H{LEFT}", style)
        + text(LEFT + 10, y, name)
        + (text(PI + 12, y - 12, note, style="note") if note else "")
    )


def decoupling(value: str, styles: tuple[str, str] = ("power", "ink")) -> Row:
    """Put a capacitor between the last row's wire and the next row's, which have these styles."""
    x = LEFT - 24
    return lambda y: (
        line(f"M{x} {y - ROW}v{2 * ROW}")
        + upright("capacitor", x, y)
        + text(x - 16, y, value, "end", "note")
        + dot(x, y - ROW, styles[0])
        + dot(x, y + ROW, styles[1])
    )


def bulk(y: int) -> str:
    """Hang a capacitor on the end of the LEDs' rail, which is in the last row."""
    return (
        line(f"M{RAIL} {y - ROW}v{ROW + 14}")
        + upright("capacitor", RAIL, y)
        + text(RAIL - 16, y, "100 µF", "end", "note")
        + text(RAIL + 10, y - 13, "+", style="note")
        + part("ground", RAIL, y + 14)
    )


def pull_up(y: int) -> str:
    """Pull the next row's wire up."""
    return (
        line(f"M{LEFT} {y + ROW}h-24V{y + 8}H{LEFT - 110}")
        + dot(LEFT - 24, y + ROW)
        + part("resistor", LEFT - 66, y + 8, "4.7 kΩ")
        + text(LEFT - 116, y + 8, "3.3 V", "end", "power")
    )


def jumper(pin: int, note: str) -> Row:
    """Join the last row's wire to a second pin of the Pi."""
    return lambda y: (
        pi_pin(y, pin)
        + line(f"M{PI} {y}H{LEFT - 70}V{y - ROW}", "clock optional")
        + dot(LEFT - 70, y - ROW, "clock")
        + text(PI + 12, y - 12, note, style="note")
    )


def tied(name: str, supply: str = "") -> Row:
    """Tie a pin on the chip's left to a supply, or else to ground."""
    x = LEFT - 40
    return lambda y: (
        text(LEFT + 10, y, name)
        + line(f"M{x} {y}H{LEFT}", "power" if supply else "ink")
        + (text(x - 6, y, supply, "end", "power") if supply else part("ground", x, y))
    )


def right_pin(y: int, name: str, to: int) -> str:
    """Return a pin on the chip's right, and its wire."""
    return text(RIGHT - 10, y, name, "end") + line(f"M{RIGHT} {y}H{to}")


def led(name: str, *, resistor: bool = False) -> Row:
    """Put an LED between a channel and the rail."""
    return lambda y: (
        right_pin(y, name, RAIL)
        + part("led", RIGHT + 70, y)
        + part("resistor", RIGHT + 150, y) * resistor
        + dot(RAIL, y, "power")
    )


def and_so_on(y: int) -> str:
    """Stand for the channels that are left out."""
    return "".join(
        f'<circle cx="{x}" cy="{y + step}" r="1.5"/>'
        for x in (RIGHT - 30, RIGHT + 70)
        for step in (-8, -2, 4)
    )


def grounded(name: str, symbol: str, value: str) -> Row:
    """Put a part between a pin on the chip's right and ground."""
    return lambda y: (
        right_pin(y, name, RIGHT + 100)
        + part(symbol, RIGHT + 50, y)
        + part("ground", RIGHT + 100, y)
        + text(RIGHT + 118, y + 2, value, style="note")
    )


def gap(_: int) -> str:
    """Leave a row empty."""
    return ""


def button(name: str) -> Row:
    """Put a button with its pull-up on an input."""
    return lambda y: (
        grounded(name, "button", "an input, if you like")(y)
        + line(f"M{RIGHT + 18} {y}v{ROW + 6}h82")
        + dot(RIGHT + 18, y)
        + part("resistor", RIGHT + 58, y + ROW + 6, "10 kΩ")
        + text(RIGHT + 106, y + ROW + 6, "3.3 V", style="power")
    )


def boost(y: int) -> str:
    """Draw the LP3936's converter in three rows. FB feeds the rail, which ends in the first."""
    out, x = y + 2 * ROW, RIGHT + 40
    return (
        text(RIGHT - 10, y, "FB", "end")
        + line(f"M{RIGHT} {y}H{RAIL}", "power")
        + right_pin(out, "OUT", RIGHT + 130)
        + line(f"M{x} {out}V{y}M{RAIL} {y}v{ROW + 2}")
        + f'<use href="#diode" transform="translate({x} {y + ROW}) rotate(-90)"/>'
        + text(x + 16, y + ROW - 6, "Schottky", style="note")
        + upright("capacitor", RAIL, y + 21)
        + text(RAIL - 16, y + 21, "10 µF", "end", "note")
        + part("ground", RAIL, y + ROW + 2)
        + dot(x, out)
        + dot(x, y, "power")
        + dot(RAIL, y, "power")
        + part("coil", RIGHT + 90, out, "10 µH")
        + text(RIGHT + 136, out, "3.3 to 4.5 V", style="power")
    )


def sensor(y: int) -> str:
    """Lead the LP3936's analogue input to a sensor."""
    return right_pin(y, "AIN", RIGHT + 30) + text(
        RIGHT + 36, y, "a sensor: 1.23 to 2.46 V", style="note"
    )


def diagram(
    title: str, left: Sequence[Row], right: Sequence[Row], rail: tuple[str, int], *notes: str
) -> str:
    """Return the picture of a Pi and a chip. The rail has a name, and spans so many rows."""
    bottom = TOP + ROW * max(len(left), len(right)) - 8
    pins = [row(TOP + ROW * index) for rows in (left, right) for index, row in enumerate(rows)]
    dashed = any("optional" in pin for pin in pins)
    common = "Put a fuse in the LEDs' supply. All grounds are joined."
    notes = (*notes, common + " Dashed wires are optional." * dashed)
    items = (
        box(20, PI, bottom, "Raspberry Pi"),
        box(LEFT, RIGHT, bottom, title),
        text(RAIL + 40, 46, rail[0], "end", "power"),
        line(f"M{RAIL} 62V{TOP + ROW * (rail[1] - 1)}", "power"),
        *reversed(pins),
    )
    return sheet(f"A Raspberry Pi wired to the {title}", items, bottom, notes)
