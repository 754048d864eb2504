"""A simulated board under the doctor, and every single fault that it can have."""

from typing import NamedTuple

from tests.support.wire import Wire
from ti_led_core import parse_settings
from ti_led_core.doctor import Examination, Question
from ti_led_core.doctor.simulated import SimulatedBench
from ti_led_core.settings import CHIPS
from ti_led_core.simulation import foreign


class FaultyBoard:
    """Its questions are answered from what the model emits, but for those in `answers`."""

    def __init__(self, chip, *, model=None, chips=None, **settings):
        self.settings = parse_settings({"chip": chip, **_bus(chip, settings), **settings})
        self.bench = SimulatedBench(self.settings)
        if model or chips:
            kind = model or CHIPS[chip].model
            self.bench.model = kind(self.bench.clock.now, chips or settings.get("chain", 1))
        self.chip = self.bench.model
        self.asked = []

    def examine(self, *, attended=True, **answers):
        self.chip.fit(self.settings.values)
        self.wire = Wire(self.chip)
        self.wire.film = [self.chip.emitted()]
        # What is lit while time passes, or while a question is open.
        self.lasting, self.lit_at_questions = [], []
        sleep = self.bench.clock.sleep

        def filmed(seconds):
            sleep(seconds)
            if seconds:
                self.lasting.append(self.chip.emitted())

        self.bench.clock.sleep = filmed
        self.examination = Examination(self.settings, attended=attended, _bench=self.bench)
        step = self.examination.advance()
        while isinstance(step, Question):
            assert step.say()
            self.asked.append(step.key)
            self.lit_at_questions.append(self.chip.emitted())
            answer = answers.get(step.key, step.suggestion)
            step = self.examination.advance(answer.pop(0) if isinstance(answer, list) else answer)
        assert step.say()
        self.verdict, self.report = step, self.examination.report("1.0")
        return step

    @property
    def peak(self):
        """The most light of any LED after any event, but for what was lit before the first."""
        film = self.wire.film if "chain" in self.settings.values else self.lasting
        before = self.wire.film[0]
        pairs = (pair for frame in film for pair in zip(frame, before, strict=True))
        return max((now for now, then in pairs if now != then), default=0)

    def outcome(self, words):
        """Return what the report says of the inference that has these words."""
        inferences = self.report.partition("Inferences:")[2].split("\n")
        (line,) = (line for line in inferences if words in line)
        return line[:13].strip()


def _bus(chip, settings):
    if chip.startswith("tlc"):
        return {"spi": "/dev/spidev0.0"}
    return {} if "spi" in settings else {"i2c_bus": 1}


_MODE = {"xlat": 17, "mode": 27}
_CHAINS = {
    "tlc5941": ("tlc5941", {"pins": _MODE}),
    "tlc5941 with sync and xerr": ("tlc5941", {"pins": {**_MODE, "sync": 6, "xerr": 22}}),
    "tlc5941 on an external clock": ("tlc5941", {"pins": _MODE, "pwm": "external"}),
    "tlc5940": ("tlc5940", {"pins": {**_MODE, "sync": 6}}),
    "tlc5940 with vprg grounded": ("tlc5940", {"pins": {"xlat": 17}}),
    "tlc5947": ("tlc5947", {"pins": {"xlat": 17, "blank": 16}}),
    "tlc5947 with blank grounded": ("tlc5947", {"pins": {"xlat": 17}}),
    "tlc5923": ("tlc5923", {"pins": {**_MODE, "blank": 16}}),
    "tlc5923 with xerr": ("tlc5923", {"pins": {**_MODE, "blank": 16, "xerr": 22}}),
}
_RESET = {"pins": {"reset": 4}}
BOARDS = {
    **{
        f"{name} x{chain}{', read back' if readback else ''}": (
            chip,
            {**settings, "chain": chain, "readback": readback},
        )
        for name, (chip, settings) in _CHAINS.items()
        for chain in (1, 3)
        for readback in (False, True)
    },
    **{
        f"{chip}{on_bus}{with_reset}": (chip, {**bus, **reset})
        for chip, on_bus, bus in (
            *((chip, "", {}) for chip in ("lp3943", "lp3944", "pca9532", "lp3936")),
            ("lp3936", " on spi", {"spi": "/dev/spidev0.0"}),
        )
        for with_reset, reset in (("", {}), (" with reset", _RESET))
    },
}


class Case(NamedTuple):
    """A fault, and the suspects of which the verdict must have one."""

    name: str
    truth: set
    cause: object = None
    # In place of the chip that the settings name.
    model: type | None = None
    chips: int | None = None


def _set(**attributes):
    return lambda chip: [setattr(chip, key, value) for key, value in attributes.items()]


def _wires(method, *args, **kwargs):
    return lambda chip: getattr(chip.wires, method)(*args, **kwargs)


def _hold_sda_low(chip):
    chip.wires.stick("sda", high=False)
    chip.low_sda_times_out = True


def _wire_faults(names, neighbours):
    for wire, name in names.items():
        yield Case(f"{wire} cut", {name}, _wires("cut", wire))
        yield Case(f"{wire} stuck high", {name}, _wires("stick", wire, high=True))
        yield Case(f"{wire} stuck low", {name}, _wires("stick", wire, high=False))
    for one, other in neighbours:
        if one in names and other in names:
            truth = {names[one], names[other]}
            yield Case(f"{one} swapped with {other}", truth, _wires("swap", one, other))


# Side by side on one of the chips, or on the Pi's header as the manual wires it.
_CHAIN_NEIGHBOURS = (
    *(("blank", "xlat"), ("xlat", "sclk"), ("sclk", "sin"), ("sin", "mode"), ("xerr", "sout")),
    *(("sout", "gsclk"), ("sin", "sout"), ("sout", "sclk"), ("xlat", "mode"), ("mode", "xerr")),
    *(("sync", "gsclk"), ("gsclk", "blank"), ("blank", "sclk")),
)


def _chain_faults(chip, settings):
    chain, readback = settings["chain"], settings["readback"]
    wires = ["sin", "sclk", *settings["pins"]]
    if readback:
        wires.append("sout")
    if chip in ("tlc5941", "tlc5940") and "pwm" not in settings:
        wires += ["gsclk", "blank"]
    names = {wire: wire if wire == "sync" else wire.upper() for wire in wires}
    if chip == "tlc5940" and "mode" in names:
        names["mode"] = "VPRG"
        yield Case("dcprg low", {"DCPRG"}, _set(dcprg_high=False))
    yield from _wire_faults(names, _CHAIN_NEIGHBOURS)
    for link in range(1, chain):
        yield Case(f"link {link} broken low", {"link"}, _wires("break_link", link))
        yield Case(f"link {link} broken high", {"link"}, _wires("break_link", link, high=True))
    for chips in {chain + 1, max(chain - 1, 1)} - {chain}:
        yield Case(f"{chips} chips", {"chain"}, chips=chips)
    for other in {"tlc5941", "tlc5947", "tlc5923"} - {chip.replace("5940", "5941")}:
        yield Case(f"really {other}", {"chip"}, model=CHIPS[other].model)
    yield Case("no iref", {"IREF"}, _set(iref_gain=0))
    yield Case("iref too small", {"IREF"}, _set(iref_gain=10))
    yield Case("no vcc", {"VCC"}, lambda model: model.power_off())
    yield Case("led to ground", {"leds", "OUT3", "#1 OUT3"}, _set(leds_to_ground={3}))
    yield Case("open led", {"leds", "OUT3", "#1 OUT3"}, _set(open_leds={3}))
    yield Case("much noise", {"wires"}, _wires("add_noise", 0.05))
    if "sync" in names:
        yield Case("sync on gsclk", {"sync"}, _wires("move", "sync", "gsclk"))
    if "xerr" in names or (readback and "mode" in names and chip != "tlc5923"):
        yield Case("overheated", {"heat"}, _set(overheated=True))
    if readback:
        yield Case("miso on sin", {"SOUT"}, _wires("move", "sout", "sin"))
        yield Case("noise", {"wires"}, _wires("add_noise", 1e-3))
        yield Case("fast noise", {"speed"}, _wires("add_noise", 1e-3, above_hz=500_000))
        yield Case("noise when lit", {"capacitors"}, _wires("add_noise", 1e-4, only_lit=True))


def _register_faults(chip, settings):
    reset = {"lp3936": "NRST", "pca9532": "RESET"}.get(chip, "RST")
    if "spi" in settings:
        names = {"sin": "DI", "sout": "DO", "sclk": "SCL", "cs": "CS"}
    else:
        names = {"sda": "CS" if chip == "lp3936" else "SDA", "scl": "SCL"}
        yield Case("sda low, timing out", {names["sda"]}, _hold_sda_low)
        others = (foreign.Pca9552Model, foreign.Pca9685Model, foreign.DacModel)
        for model in (foreign.FuelGaugeModel,) if chip == "lp3936" else others:
            yield Case(f"foreign {model.__name__}", {"chip", "foreign"}, model=model)
    if "pins" in settings:
        names["reset"] = reset
    else:
        yield Case("reset stuck low", {reset}, _wires("stick", "reset", high=False))
    pairs = (("sda", "scl"), ("scl", "reset"), ("cs", "reset"), ("cs", "sout"), ("cs", "sclk"))
    yield from _wire_faults(names, (*pairs, ("sin", "sout"), ("sin", "sclk"), ("sout", "sclk")))
    yield Case("no vdd", {"VDD"}, lambda model: model.power_off())
    yield Case("open led", {"leds", "LED3"}, _set(open_leds={3}))
    yield Case("noise", {"wires"}, _wires("add_noise", 0.005))
    if chip != "lp3936":
        yield Case("other address", {"A0-A2"}, _set(strapped_address=0x62))
        yield Case("a0 floats", {"A0-A2"}, _set(floating_address_pins=1))
        yield Case("short", {"LED3"}, _set(shorted={3}))
        yield Case("solder bridge", {"LED3-LED4"}, _set(bridged={3, 4}))
    if chip in ("lp3943", "pca9532"):
        yield Case("really lp3944", {"chip"}, model=CHIPS["lp3944"].model)


def faults_of(name):
    chip, settings = BOARDS[name]
    own = (_chain_faults if chip.startswith("tlc") else _register_faults)(chip, settings)
    return sorted(
        [*own, Case("no supply", {"supply"}, _set(led_supply=False))], key=lambda case: case.name
    )


def with_fault(name, case):
    chip, settings = BOARDS[name]
    board = FaultyBoard(chip, model=case.model, chips=case.chips, **settings)
    if case.cause:
        case.cause(board.chip)
    return board
