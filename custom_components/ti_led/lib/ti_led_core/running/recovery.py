"""What the worker falls back on after an exception that nobody expected.

Such an exception can leave the renderer or the driver half way through a change. Neither is
repaired: both are made anew from a snapshot, as at a restart.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

from ..buses import supply
from ..buses.protocols import Hardware
from ..chips.driver import Driver
from ..clock import Clock
from ..entities import Kind
from ..errors import Fault, HardwareError
from ..guard import Guard
from ..lights.effects import NO_EFFECT
from ..lights.plan import Plan
from ..lights.stored import StoredLight
from ..settings import DeviceSettings
from .controls import is_driver_control
from .desired import DesiredState
from .link import Link


def _steady(light: StoredLight) -> StoredLight:
    """Return a light with no effect or fade in either of its layers."""
    # Steady, a day would be full light round the clock.
    state = light.state._replace(on=light.state.on and not light.day, effect=NO_EFFECT, period=None)
    return replace(light, state=state, fades={}, other=light.other and _steady(light.other))


@dataclass
class Recovery:
    """Makes a device's parts, and can darken its LEDs without them."""

    settings: DeviceSettings
    hardware: Hardware
    clock: Clock
    guard: Guard

    def new_link(self) -> Link:
        """Return a link with a driver that knows nothing of the chip yet."""
        return Link(self._new_driver(), self.hardware, self.clock, self.settings.connection)

    def _new_driver(self) -> Driver:
        return self.settings.chip.driver(self.settings.values, self.clock)

    def rebuilt(self, old: DesiredState, driver: Driver, *, steady: bool) -> DesiredState:
        """Return the same states and timers. `steady` ends effects and fades, the likely cause."""
        now = self.clock.now()
        saved = old.snapshot(now)
        if steady:
            saved.lights = {key: _steady(light) for key, light in saved.lights.items()}
        new = DesiredState(self.settings, saved, driver, old.calendar, now, dice=old.dice)
        new.inherit_unstored(old)
        # The exception may have come between a change and its report.
        new.pending.entities.update(self.settings.entities)
        new.pending.needs_saving = True
        return new

    def channels_off(self, desired: DesiredState) -> set[int]:
        """Return the channels of the lights that are off, or whose timer has run out."""
        lights = desired.lights.by_id
        off = [key for key, light in lights.items() if not light.layer.state.on]
        off += desired.lights.overdue(self.clock.now())
        return {channel for key in off for channel in lights[key].settings.channels}

    def force(self, desired: DesiredState, steps: Sequence[int], *, shut_down: bool) -> None:
        """Write a frame, with no renderer, checks or retries. Failing that, put all LEDs out."""
        driver, written = self._new_driver(), False

        def write() -> None:
            nonlocal written, shut_down
            for key, value in desired.controls.values.items():
                if is_driver_control(entity := self.settings.entities[key]):
                    off = shut_down and entity.kind is Kind.SWITCH
                    driver.set_control(entity, 0 if off else round(value))
            driver.open(self.hardware)
            driver.plan(Plan(list(steps)))
            try:
                driver.write(steps)
            except HardwareError as error:
                if error.fault is not Fault.FOREIGN_CHIP:
                    raise
                # Nothing may be written to another's chip, not even to put it out.
                shut_down = False
            written = True

        close = partial(self.hardware.close, keep=[supply.PIN])
        self._attempt(close, write)
        if not written:
            driver = self._new_driver()
            self._attempt(close, lambda: driver.open(self.hardware), driver.put_out)
            self._attempt(close, partial(driver.darken_blindly, self.hardware))
        elif shut_down:
            self._attempt(driver.shut_down)

    def _attempt(self, *jobs: Callable[[], None]) -> None:
        for job in jobs:
            with suppress(OSError, HardwareError):
                self.guard.run(job, OSError, HardwareError)
