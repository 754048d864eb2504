"""What a card shows of a device, whoever drives it."""

from abc import ABC, abstractmethod
from collections.abc import Awaitable, Callable, Iterable, Mapping, Sequence
from typing import NamedTuple, NotRequired, TypedDict

from homeassistant.auth.models import User
from homeassistant.auth.permissions.const import POLICY_CONTROL, POLICY_READ
from homeassistant.const import Platform
from homeassistant.helpers.entity_registry import RegistryEntry

from ..lib.ti_led_core import Use
from ..lib.ti_led_core.settings import InputType
from ..runtime.device import UsableDevice

# A device's entities in the registry, by their platform and the ID that the core gives them.
Registered = Mapping[tuple[str, str], RegistryEntry]

_EXTRAS = {
    "led_fault": Platform.BINARY_SENSOR,
    "overheated": Platform.BINARY_SENSOR,
    "limiting": Platform.BINARY_SENSOR,
    "identify": Platform.BUTTON,
}
_STRIP_CONTROLS = {"level": Platform.NUMBER, "speed": Platform.NUMBER, "reverse": Platform.SWITCH}


class CardLight(TypedDict):
    """One light. www/types.js has the same shapes."""

    # The core's ID for it.
    id: str
    # Empty for an unused light.
    entity_id: str
    name: str
    use: Use
    # Whether the name is only its channel's number.
    numbered: bool
    # Whether it is a single channel, which a new strip may take.
    free: bool
    type: str
    # Each pixel's channels, in the order of the type's colours. None until it is announced.
    pixels: Sequence[Sequence[int | None]]
    # The entity IDs of a strip's controls, or None for an ordinary light.
    strip: dict[str, str] | None


class CardInput(TypedDict):
    """A sensor or a button that is wired to the chip or to its Pi."""

    id: str
    entity_id: str
    name: str
    type: InputType
    simulated: bool


class SimulatedInput(NamedTuple):
    """What is needed to work an input."""

    # The same from whichever card or device it is reached.
    key: tuple[str, str]
    type: InputType
    # A level that lasts this long is sure to count.
    settle_s: float
    # Takes ON, OFF or TOGGLE.
    send: Callable[[str], Awaitable[None]]


class Contents(TypedDict):
    """A device's lights, and the other entities that the card reads."""

    lights: list[CardLight]
    inputs: list[CardInput]
    # The entity IDs of the switches that suspend `motion`, by their lights' IDs.
    motion_switches: dict[str, str]
    extras: dict[str, str]
    # The entity ID of the number that dims the whole chip.
    master: str | None
    # Whether the device has frames, a spotlight and settings that the card can change.
    live: bool


class Problem(TypedDict):
    """Why there is nothing to show. It has a websocket error's shape, and is translated as one."""

    translation_key: str | None
    translation_placeholders: NotRequired[Mapping[str, str] | None]
    # What to show if the key has no text.
    message: NotRequired[str]


class Source(ABC):
    """A device in the registry, which may stop and start while a card shows it."""

    @property
    def device(self) -> UsableDevice | None:
        """The running device, if an entry of this integration has it."""
        return None

    @property
    def problem(self) -> Problem | None:
        """Why there is nothing to show, if that is known."""
        return None

    @abstractmethod
    def registered(self) -> Registered:
        """Return the device's entities."""

    @abstractmethod
    def contents(self) -> Contents | None:
        """Return what there is to draw, or None while that is not known."""

    @abstractmethod
    def simulated_input(self, input_id: str) -> SimulatedInput | None:
        """Return an input, if the chip has it and is simulated."""

    def readable_by(self, user: User) -> bool:
        """Return whether a user may read all the lights, since a frame shows them all."""
        return self._all_lights_allow(user, POLICY_READ)

    def controllable_by(self, user: User) -> bool:
        """Return whether a user may control all the lights, since an input can work any."""
        return self._all_lights_allow(user, POLICY_CONTROL)

    def _all_lights_allow(self, user: User, policy: str) -> bool:
        rights = user.permissions
        if rights.access_all_entities(policy):
            return True
        lights = [known for known in self.registered().values() if known.domain == Platform.LIGHT]
        # A chip whose channels are all unused must not be open to everybody.
        return bool(lights) and all(
            rights.check_entity(light.entity_id, policy) for light in lights
        )


class WiredLight(NamedTuple):
    """What the chip's own settings say of a light."""

    id: str
    name: str
    type: str
    pixels: Sequence[Sequence[int | None]]
    use: Use
    strip: bool = False
    free: bool = False


def describe(
    registered: Registered,
    lights: Iterable[WiredLight],
    inputs: list[CardInput],
    *,
    master_id: str | None,
    live: bool,
) -> Contents:
    """Join the lights to their entries in the registry. What is hidden or disabled is left out."""
    visible = {
        known.entity_id for known in registered.values() if not (known.hidden or known.disabled)
    }
    shown, switches = [], {}
    for light in lights:
        known = None if light.use is Use.UNUSED else registered[Platform.LIGHT, light.id]
        if known and known.entity_id not in visible:
            continue
        switch = registered.get((Platform.SWITCH, f"{light.id}_motion"))
        if switch and switch.entity_id in visible:
            switches[light.id] = switch.entity_id
        name = (known and known.name) or light.name
        shown.append(
            CardLight(
                id=light.id,
                entity_id=known.entity_id if known else "",
                name=name,
                use=light.use,
                numbered=not light.strip and name == f"Channel {light.pixels[0][0]}",
                free=light.free,
                type=light.type,
                pixels=light.pixels,
                strip=_find(registered, _STRIP_CONTROLS, f"{light.id}_") if light.strip else None,
            )
        )
    master = registered.get((Platform.NUMBER, master_id or ""))
    return Contents(
        lights=shown,
        inputs=[wired for wired in inputs if wired["entity_id"] in visible],
        motion_switches=switches,
        extras=_find(registered, _EXTRAS),
        master=master.entity_id if master and master.entity_id in visible else None,
        live=live,
    )


def _find(registered: Registered, kinds: Mapping[str, str], prefix: str = "") -> dict[str, str]:
    found = {key: registered.get((kind, prefix + key)) for key, kind in kinds.items()}
    return {key: known.entity_id for key, known in found.items() if known}
