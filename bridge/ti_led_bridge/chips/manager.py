"""The bridge's chips, and changing their settings while they run."""

import logging
import threading
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Future, wait
from contextlib import ExitStack
from functools import partial

from ti_led_core import DeviceSettings, SnapshotError, Update
from ti_led_core.remote import Reason, RemoteError
from ti_led_core.setups import Change, SetUp, changed, resolve

from .. import bugs
from ..config import Config
from ..storage.overlay import Overlay, beside_others
from ..storage.saver import Saver
from ..storage.state_file import StateFile
from .chip import RunningChip

_LOGGER = logging.getLogger(__name__)

# How long an announcement waits to learn whether the chips are there.
_FIRST_WRITE_S = 0.3
# Shorter than the state file's delay, so that trims reach the overlay first.
_GATHER_TRIMS_S = 1


class Chips:
    """Runs each chip with the file's settings and the overlay's, and saves their states."""

    def __init__(
        self,
        config: Config,
        on_update: Callable[[RunningChip, Update], None],
        on_trim: Callable[[RunningChip], None],
    ) -> None:
        self._on_update = on_update
        self._on_trim = on_trim
        self._devices = config.devices
        self._state = StateFile(config.state_file, self._snapshots)
        self._overlay = Overlay(config.state_file)
        self._overlay_saver = Saver(self._overlay.path, self._save_overlay, _GATHER_TRIMS_S)
        if trouble := self._overlay.trouble:
            _LOGGER.warning("%s", trouble)
        # Held over a change, a reload or the stop, and taken before any chip's own lock.
        self._changing = threading.Lock()
        self._stopped = False
        # Replaced and never changed in place, so any thread may go through it.
        self.by_id: Mapping[str, RunningChip] = {key: self._new_chip(key) for key in config.devices}

    def start(self) -> None:
        """Light the LEDs."""
        self._state.saver.start()
        self._overlay_saver.start()
        wait([chip.device.start() for chip in self.by_id.values()], _FIRST_WRITE_S)
        # What an earlier release stored is brought into today's form.
        self._overlay_saver.save()

    def stop(self) -> None:
        """Apply `on_stop`, and save the state."""
        self._overlay_saver.close()
        with self._changing:
            self._stopped = True
            for chip in self.by_id.values():
                with bugs.surviving(f"stopping {chip.id}"):
                    chip.stop()
            self._state.close()

    def save(self) -> None:
        """Save the state now."""
        self._overlay_saver.save()
        self._state.saver.save()

    def change(
        self,
        chip: RunningChip,
        changes: Sequence[Change],
        confirm: Callable[[], None],
        *,
        as_is: bool,
    ) -> None:
        """Check, save and apply changes from Home Assistant, or raise and change nothing.

        `confirm` may raise. It is called while no other change can come between: before the check,
        and again after it, since that takes seconds for a long chain on a small Pi.
        """
        self._overlay_saver.save()
        with self._changing:
            if self._stopped or self.by_id.get(chip.id) is not chip:
                raise RemoteError(Reason.OTHER, f"The bridge no longer runs {chip.id}.")
            confirm()
            before = chip.setup
            if as_is:
                after = resolve(before.stored.with_changes(changes, last=True), chip.file)
            else:
                after = changed(
                    before, {change.path: change.value for change in changes}, chip.file
                )
            after = beside_others(after, self._devices, chip.id)
            confirm()
            if after.stored == before.stored:
                return
            self._save_changes(chip, after)
            try:
                with chip.lock:
                    if after.needs_new_device(before):
                        chip.release(after)
                        written = chip.resume(after)
                    else:
                        written = chip.retrim(after)
            finally:
                if chip.setup is not after:
                    self._save_changes(chip, before)
            chip.device.forget(after.deleted_since(before))
            self._state.saver.note_change()
            wait([written], _FIRST_WRITE_S)
        _LOGGER.info("The settings of %s were changed from Home Assistant", chip.id)
        _log_dormant(chip.id, after, before)

    def reload(self, devices: Mapping[str, DeviceSettings]) -> None:
        """Run these devices from now on. One whose settings are the same is not touched."""
        self._overlay_saver.save()
        with self._changing:
            self._devices, old = devices, self.by_id
            added = {key: self._new_chip(key) for key in devices if key not in old}
            setups = {
                old[key]: self._overlay.resolve(devices, key) for key in devices if key in old
            }
            replaced: dict[RunningChip, SetUp] = {}
            for chip, setup in setups.items():
                _log_dormant(chip.id, setup, chip.setup)
                chip.file = devices[chip.id]
                if setup.needs_new_device(chip.setup):
                    replaced[chip] = setup
                elif setup.stored == chip.setup.stored:
                    chip.setup = setup
                else:
                    chip.retrim(setup)
            self.by_id = {key: old.get(key) or added[key] for key in devices}
            gone = [chip for key, chip in old.items() if key not in devices]
            written = self._replace(replaced, gone)
            wait([*written, *(chip.device.start() for chip in added.values())], _FIRST_WRITE_S)
            self._state.saver.note_change()
            self._overlay_saver.note_change()

    def _replace(
        self, setups: Mapping[RunningChip, SetUp], gone: list[RunningChip]
    ) -> list[Future[None]]:
        """Free all wires before taking any, since a pin may have moved from one chip to another."""
        written = []
        with ExitStack() as locks:
            for chip in gone:
                with bugs.surviving(f"stopping {chip.id}"):
                    chip.stop(turn_off=True)
            for chip, setup in setups.items():
                locks.enter_context(chip.lock)
                with bugs.surviving(f"stopping {chip.id}"):
                    chip.release(setup)
            for chip, setup in setups.items():
                with bugs.surviving(f"giving {chip.id} its new settings"):
                    written.append(chip.resume(setup))
        return written

    def _new_chip(self, device_id: str) -> RunningChip:
        setup = self._overlay.resolve(self._devices, device_id)
        _log_dormant(device_id, setup, None)
        history = self._overlay.history(device_id)
        make = partial(RunningChip, device_id, self._devices[device_id], setup, history)
        try:
            return make(self._state.snapshots.get(device_id), self._device_updated)
        except SnapshotError as error:
            self._state.set_aside(device_id, error)
            return make(None, self._device_updated)

    def _snapshots(self) -> dict[str, object]:
        return {key: chip.device.snapshot() for key, chip in self.by_id.items()}

    def _save_changes(self, chip: RunningChip, setup: SetUp) -> None:
        try:
            self._overlay.save(chip.id, setup.stored.changes)
        except OSError as error:
            message = f"The bridge cannot write to its state folder: {error.strerror}."
            raise RemoteError(Reason.NOT_SAVED, message) from None
        chip.history = self._overlay.history(chip.id)

    def _save_overlay(self) -> None:
        """Store the trims that commands have set, and an overlay that has been migrated."""
        trimmed: list[RunningChip] = []
        try:
            with self._changing:
                trimmed = [chip for chip in self.by_id.values() if self._take_trims(chip)]
                self._overlay.flush()
        finally:
            # They are in force even if the disk is full.
            for chip in trimmed:
                self._on_trim(chip)

    def _take_trims(self, chip: RunningChip) -> bool:
        if not (trims := chip.device.take_trims()):
            return False
        stored = chip.setup.stored.with_changes(chip.setup.trim_changes(trims))
        if stored == chip.setup.stored:
            return False
        self._overlay.keep(chip.id, stored.changes)
        chip.history = self._overlay.history(chip.id)
        chip.retrim(beside_others(resolve(stored, chip.file), self._devices, chip.id))
        return True

    def _device_updated(self, chip: RunningChip, update: Update) -> None:
        if update.needs_saving:
            self._state.saver.note_change()
            if chip.has_trim_among(update.entities):
                self._overlay_saver.note_change()
        self._on_update(chip, update)


def _log_dormant(device_id: str, setup: SetUp, earlier: SetUp | None) -> None:
    if warning := setup.warning_since(earlier):
        _LOGGER.warning("%s %s", device_id, warning)
