"""One chip of the bridge, which lasts while each change of settings gives it a new Device."""

import logging
import threading
from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import Future
from functools import partial
from typing import Any

from ti_led_core import Device, DeviceSettings, SettingsError, Update
from ti_led_core.remote import History
from ti_led_core.settings import Place, checked_place
from ti_led_core.setups import TRIM, SetUp

from .. import bugs
from .leases import Leases

_LOGGER = logging.getLogger(__name__)


class RunningChip:
    """Any thread may call it. While its Device is being replaced, commands wait."""

    def __init__(
        self,
        device_id: str,
        file: DeviceSettings,
        setup: SetUp,
        history: History,
        snapshot: Mapping[str, Any] | None,
        listener: Callable[["RunningChip", Update], None],
    ) -> None:
        self.id = device_id
        self.file = file
        self.setup = setup
        self.history = history
        # The listener must not take this lock, since `release` waits under it for the worker.
        self.lock = threading.RLock()
        self._new_device = partial(Device, device_id, listener=partial(listener, self))
        self.leases = Leases(lambda: self.device, self.lock)
        self._unknown_zone: str | None = None
        self.device = self._new_device(setup.settings, snapshot=snapshot)

    def send(self, commands: Mapping[str, object], warn: Callable[[str], None]) -> Future[None]:
        """As `Device.send`."""
        with self.lock:
            written = self.device.send(commands, warn=warn)
            if "identify" in commands:
                self.leases.note_identify()
            return written

    def set_place(self, place: Place) -> None:
        """Take where Home Assistant is. The caller holds the lock."""
        try:
            place = checked_place(*place)
        except SettingsError:
            if place.time_zone != self._unknown_zone:
                _LOGGER.warning(
                    "%s does not use Home Assistant's time zone, %r, which this machine lacks. "
                    "Install or update the package tzdata.",
                    self.id,
                    place.time_zone,
                )
            self._unknown_zone, place = place.time_zone, Place(place.location)
        self.device.set_place(place)

    def stop(self, *, turn_off: bool = False) -> None:
        """As `Device.stop`."""
        self.leases.close()
        self.device.stop(turn_off=turn_off)

    def diagnostics(self) -> dict[str, object]:
        """Return what the chip was last sent, the counts of errors and packets, and warnings."""
        device = self.device
        return device.diagnostics() | {"warnings": list(map(str, device.cautions))}

    def has_trim_among(self, entity_ids: Iterable[str]) -> bool:
        """Return whether one of these entities is a trim, which is stored with the settings."""
        entities = self.setup.settings.entities
        return any(key in entities and entities[key].name_key == TRIM for key in entity_ids)

    def retrim(self, setup: SetUp) -> Future[None]:
        """Carry on with a set-up that needs no new device."""
        self.setup = setup
        return self.device.retrim(setup.settings)

    def release(self, successor: SetUp) -> None:
        """Stop driving the chip, before `resume`. The caller holds the lock over both."""
        with bugs.surviving("handing a chip over to its new settings"):
            self.device.hand_over(successor.settings)
            return
        self.device.stop(turn_off=True)

    def resume(self, setup: SetUp) -> Future[None]:
        """Carry on with other settings. Should that fail, carry on with the old ones, and raise."""
        old = self.device
        try:
            self.device = self._new_device(setup.settings, predecessor=old)
            self.setup = setup
        finally:
            if self.device is old:
                self.device = self._new_device(old.settings, predecessor=old)
            self.leases.note_new_device()
            written = self.device.start()
        return written
