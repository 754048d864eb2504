import json

from pytest import approx

from tests.support.wire import Wire
from ti_led_core import Device, parse_settings
from ti_led_core.simulation.hardware import SimulatedHardware


def slip(chip, bits):
    """Sample SOUT so many clocks late, or early if negative."""
    transfer = chip.spi_transfer

    def slipped(data, hertz):
        received = int.from_bytes(transfer(data, hertz))
        moved = received << bits if bits > 0 else received >> -bits
        return (moved % 256 ** len(data)).to_bytes(len(data))

    chip.spi_transfer = slipped


class Rig:
    """A device wired to a model that outlives it, as a chip outlives a process."""

    def __init__(self, clock, chip, *, chips=None, model=None, **settings):
        self.clock = clock
        self.raw = {"chip": chip, "simulate": True, **settings}
        parsed = parse_settings(self.raw)
        model = model or parsed.chip.model
        self.chip = model(self.clock.now, chips or parsed.values.get("chain", 1))
        self.wire = Wire(self.chip)
        self._hardware = SimulatedHardware(self.chip, parsed.values)
        self.updates = []
        self.device = None

    def start(self, snapshot=None, predecessor=None):
        self.device = Device(
            "rig",
            parse_settings(self.raw),
            snapshot=snapshot,
            predecessor=predecessor,
            listener=self.updates.append,
            _hardware=self._hardware,
            _clock=self.clock,
        )
        self.device.start()
        self.clock.settle()
        return self

    def stop(self):
        self.device.stop()
        return json.loads(json.dumps(self.device.snapshot()))

    def restart(self, **settings):
        snapshot = self.stop()
        self.raw |= settings
        self.start(snapshot)

    def reconfigure(self, **settings):
        self.raw |= settings
        self.device.hand_over(parse_settings(self.raw))
        self.start(predecessor=self.device)

    def film(self, seconds, every=0.01, channels=None):
        return self.clock.sample(lambda: self.chip.emitted()[:channels], seconds, every)

    def send(self, **commands):
        written = self.device.send(commands)
        self.clock.settle()
        written.result(0)

    def led(self, channel=0):
        return self.chip.emitted()[channel]

    def leds(self, count=4):
        """Return the first channels' light, to be compared within about a percent."""
        return approx(self.chip.emitted()[:count], abs=0.012)

    def lit(self, count=4):
        """Return which of the first channels are lit, as in "##.."."""
        return "".join(".#"[level > 0] for level in self.chip.emitted()[:count])

    def watch_lit(self, seconds, count=4):
        """Return `lit` in the middle of each second."""
        return " ".join(self.clock.sample(lambda: self.lit(count), seconds, 1))

    def watch(self, channel, seconds, every=0.01):
        return self.clock.sample(lambda: self.led(channel), seconds, every)

    def report(self, light_id):
        """Return a light's state as it is published."""
        report = self.device.light(light_id).to_report(self.device.entity(light_id).light)
        return json.loads(json.dumps(report))

    @property
    def events(self):
        """What the listener was told that the buttons did, as in "press_start multi_press*2"."""
        events = (event for update in self.updates for event in update.events)
        return " ".join(f"{kind}*{count}" if count else kind for _, kind, count in events)

    @property
    def cautions(self):
        return [caution.key for caution in self.device.cautions]

    def switch(self, input_id, on, seconds=0.0):
        """Put a level on an input's wire, which the device is not told of, and let time pass."""
        wired = self.device.settings.inputs[input_id]
        self._hardware.simulate_input(wired, high=on != wired.on_while_low)
        self.clock.advance(seconds)

    def pulse(self, input_id, seconds, then=0.0):
        self.switch(input_id, True, seconds)
        self.switch(input_id, False, then)

    def value(self, entity_id):
        return self.device.reading(entity_id).value
