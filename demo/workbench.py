"""An integration of the demo's own, which lets a visitor do to a chip what the world would.

folder.py installs it, and config/workbench.yaml has the controls.
"""

from collections.abc import Callable
from typing import Any

from homeassistant.const import STATE_OFF, STATE_ON
from homeassistant.core import Event, EventStateChangedData, HomeAssistant, callback
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.event import async_track_state_change_event
from homeassistant.helpers.typing import ConfigType

CONFIG_SCHEMA = cv.empty_config_schema("workbench")

# The installed copy cannot import the models' types.
Simulator = Any

_LOOSE_CHANNEL = 5
# The range of the LP3936's ambient light input.
_DARK_VOLTS, _BRIGHT_VOLTS = 1.23, 2.46


def _power(chip: Simulator, state: str) -> None:
    if state == STATE_OFF:
        chip.power_off()
    else:
        chip.power_on()


def _open_led(chip: Simulator, state: str) -> None:
    chip.open_leds = {_LOOSE_CHANNEL} if state == STATE_ON else set()


def _daylight(chip: Simulator, state: str) -> None:
    chip.ambient_volts = _DARK_VOLTS + (_BRIGHT_VOLTS - _DARK_VOLTS) * float(state) / 100


# Each control's device, by the name that the demo gave it, and what it does.
_CONTROLS: dict[str, tuple[str, Callable[[Simulator, str], None]]] = {
    "input_boolean.shelf_power": ("Shelf", _power),
    "input_boolean.open_led": ("Ceiling", _open_led),
    "input_number.daylight": ("Panel", _daylight),
}


async def async_setup(hass: HomeAssistant, _config: ConfigType) -> bool:
    """Pass each change of a control on to its simulated chip."""

    @callback
    def changed(event: Event[EventStateChangedData]) -> None:
        title, act = _CONTROLS[event.data["entity_id"]]
        state = event.data["new_state"]
        for entry in hass.config_entries.async_loaded_entries("ti_led"):
            # An adopted chip's simulator is in the bridge.
            chip = getattr(entry.runtime_data.device, "simulator", None)
            if state and entry.title == title and chip:
                act(chip, state.state)

    async_track_state_change_event(hass, _CONTROLS, changed)
    return True
