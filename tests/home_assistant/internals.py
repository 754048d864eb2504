"""What the tests take from the integration's runtime. No other test file imports from there."""

from custom_components.ti_led.runtime.editor import EditError
from custom_components.ti_led.runtime.factory import new_editor
from custom_components.ti_led.runtime.remote.entry import entry_data
from custom_components.ti_led.runtime.remote.errors import BridgeFault, BridgeFaultError
from custom_components.ti_led.runtime.settings import part_id_of, path_of, subentries_for

__all__ = [
    "EditError",
    "adopted_entry_fields",
    "is_connecting",
    "new_editor",
    "part_id_of",
    "path_of",
]

_WHILE_CONNECTING = (BridgeFault.BRIDGE_AWAY, BridgeFault.NO_REPLY, BridgeFault.NOT_DESCRIBED)


def adopted_entry_fields(description):
    """Its groups and strips have devices of their own, as if they were made after adoption."""
    subentries = subentries_for(description.stored.values, own_device=True)
    return {"data": entry_data(description), "subentries_data": subentries}


def is_connecting(entry):
    """Return whether a loaded, adopted entry has yet to hear from its bridge."""
    problem = entry.runtime_data.device.problem
    return isinstance(problem, BridgeFaultError) and problem.fault in _WHILE_CONNECTING
