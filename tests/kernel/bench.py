"""Wires the core's chip models to the virtual Pi's header."""

import threading
import time
from contextlib import contextmanager

import header

from ti_led_core import parse_settings

_PWM_PINS = ("gsclk", "blank")


class Chip:
    """A model, wired as a device's settings say."""

    def __init__(self, settings, lock, now):
        self._lock = lock
        parsed = parse_settings(settings)
        self.model = parsed.chip.model(now, settings.get("chain", 1))
        self.model.fit(parsed.values)
        self.address = settings.get("address")
        self.spi = settings.get("spi")
        self.pins = {line: name for name, line in settings.get("pins", {}).items()}
        self.pwm = parsed.values.get("pwm") == "hardware"
        # A chain has no select input, and its SOUT reaches MISO only when wired for readback.
        self.has_select = settings["chip"] == "lp3936"
        self.drives_miso = self.has_select or settings.get("readback", False)
        # Called once, while the host is blocked in its next SPI transfer to this chip.
        self.in_next_transfer = None
        # When XLAT rose.
        self.latches = []
        self._film = None

    def hears(self, bus, chip_select):
        if self.has_select:
            return self.spi == f"/dev/spidev{bus}.{chip_select}"
        return bool(self.spi) and self.spi.startswith(f"/dev/spidev{bus}.")

    def carry_blank_to_sync(self):
        """Do the jumper's part. Call it whenever BLANK or `model.jumpered` has changed."""
        for line, name in self.pins.items():
            if name == "sync":
                period_ns, high_ns = self.model.pwm("blank") or (0, 0)
                header.pulse(line, period_ns if self.model.jumpered and high_ns < period_ns else 0)

    def lit(self):
        """Return each lit channel's share of the chip's full output."""
        with self._lock:
            return {channel: level for channel, level in enumerate(self.model.emitted()) if level}

    def film(self):
        """Return a list that gets `lit()` now, and after each event on this chip's wires."""
        with self._lock:
            self._film = [self.lit()]
            return self._film

    @contextmanager
    def touched(self):
        """Give the model to one event on the wires, or to a test between two events."""
        with self._lock:
            yield self.model
            if self._film is not None:
                self._film.append(self.lit())


class Sensor:
    """A sensor or a button on a GPIO. Until it drives the line, the pull resistor decides."""

    def __init__(self, line):
        self._line = line
        self._read = threading.Event()
        self._driven = None
        self.pull = None

    def read(self):
        high = self._is_high
        self._read.set()
        return high

    @property
    def _is_high(self):
        return self.pull == "up" if self._driven is None else self._driven

    @property
    def is_watched(self):
        """Whether a program has the line's interrupt."""
        return bool(header.holder_of_interrupt(self._line))

    def drive(self, *levels):
        """Give the line these levels in turn, as fast as the kernel notes them. None lets go."""
        is_watched = self.is_watched
        for level in levels:
            before, self._driven = self._is_high, level
            if is_watched and self._is_high != before:
                self._read.clear()
                header.edge(self._line)
                assert self._read.wait(30)


class Bench(header.Board):
    def __init__(self):
        self._lock = threading.RLock()
        self._chips = []
        self._wire_faults = set()
        self._frame_sent = set()
        # The kinds of event that have been on the wires.
        self.seen = set()
        self.spi_message_sizes = set()
        self.pwm_signals = {}
        self.sensors = {line: Sensor(line) for line in range(28)}

    def fit(self, devices):
        """Wire up chips that have just been given power, and return them by name."""
        chips = {name: Chip(settings, self._lock, self.now) for name, settings in devices.items()}
        self._chips = [*self._chips, *chips.values()]
        return chips

    def now(self):
        """Return the time for a model: that of the event on the wires, while it takes one."""
        asked_by_the_test = threading.current_thread() is threading.main_thread()
        return time.monotonic() if asked_by_the_test else self.event_time

    def broken_rules(self):
        with self._lock:
            return self._wire_faults.union(*(chip.model.violations for chip in self._chips))

    def _at(self, address):
        return next((chip for chip in self._chips if chip.address == address), None)

    def i2c_write(self, address, data):
        self.seen.add("i2c_write")
        if not (chip := self._at(address)):
            return super().i2c_write(address, data)
        with chip.touched() as model:
            return model.i2c_write(data)

    def i2c_read(self, address, count):
        self.seen.add("i2c_read")
        if not (chip := self._at(address)):
            return super().i2c_read(address, count)
        with chip.touched() as model:
            return model.i2c_read(count)

    def spi_select(self, bus, chip_select, high):
        self.seen.add("spi_select")
        if high:
            self._frame_sent.discard((bus, chip_select))

    def spi_shift(self, bus, chip_select, data, mode, hertz):
        self.seen.add("spi_shift")
        self.spi_message_sizes.add(len(data))
        answer = bytes(len(data))
        for chip in self._chips:
            if chip.hears(bus, chip_select):
                # The models take whole frames, so these two rules are out of their sight.
                if mode != 0:
                    self._wire_faults.add(f"SPI ran in mode {mode}")
                if chip.has_select and (bus, chip_select) in self._frame_sent:
                    self._wire_faults.add("chip select stayed low between two frames")
                with chip.touched() as model:
                    shifted_out = model.spi_transfer(data, hertz)
                if action := chip.in_next_transfer:
                    action()
                    chip.in_next_transfer = None
                if chip.drives_miso:
                    answer = shifted_out
        self._frame_sent.add((bus, chip_select))
        return answer

    def pin_drive(self, line, high):
        self.seen.add("pin_drive")
        for chip in self._chips:
            if name := chip.pins.get(line):
                if name == "xlat" and high:
                    chip.latches.append(self.event_time)
                pulled_up = name in ("blank", "reset")
                with chip.touched() as model:
                    model.drive_pin(name, high=pulled_up if high is None else high)

    def pin_read(self, line):
        for chip in self._chips:
            if (name := chip.pins.get(line)) in ("xerr", "sync"):
                with self._lock:
                    return chip.model.read_pin(name)
        return self.sensors[line].read()

    def pin_pull(self, line, pull):
        self.sensors[line].pull = pull

    def pwm(self, channel, period_ns, high_ns, enabled):
        self.seen.add("pwm")
        name, signal = _PWM_PINS[channel], (period_ns, high_ns) if enabled else None
        self.pwm_signals[name] = signal
        for chip in self._chips:
            if chip.pwm:
                with chip.touched() as model:
                    model.set_pwm(name, signal)
                chip.carry_blank_to_sync()
