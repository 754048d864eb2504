"""Drives the LP3943, LP3936, TLC5941 and TLC5923 LED drivers, and their sisters, from Linux.

What this module exports is the public interface. The modules under it may change. The two fronts,
which are the Home Assistant integration and the MQTT bridge, also use `settings`, `setups`,
`commands`, `machine`, `remote`, `doctor` and `guard`.
"""

from .device import Device
from .entities import MASTER, Entity, Kind, Reading, StripControl, Use
from .errors import CommandError, Fault, HardwareError, SettingsError, SnapshotError, TiLedError
from .lights.state import LightState
from .running.debounce import ButtonEvent, Press
from .running.snapshot import check_snapshot
from .running.status import Update
from .settings import DeviceSettings, parse_settings

__version__ = "0.4.0"
__all__ = [
    "MASTER",
    "ButtonEvent",
    "CommandError",
    "Device",
    "DeviceSettings",
    "Entity",
    "Fault",
    "HardwareError",
    "Kind",
    "LightState",
    "Press",
    "Reading",
    "SettingsError",
    "SnapshotError",
    "StripControl",
    "TiLedError",
    "Update",
    "Use",
    "check_snapshot",
    "parse_settings",
]
