"""What a light is in the middle of, as far as that outlasts a restart."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from .fade import Fade
from .state import LightState


class Timer(NamedTuple):
    """When a light turns itself off or goes back, and how."""

    off_at: float
    transition_s: float | None


@dataclass
class StoredLight:
    """A light's layer, with the fields of Layer, and its timer."""

    state: LightState = field(default_factory=LightState)
    fades: Mapping[str, Fade] = field(default_factory=dict)
    sweep_from: str = "start"
    # Only for an effect that keeps its place.
    effect_start: float | None = None
    return_to: LightState | None = None
    opaque_at: int = 0
    hides: bool = False
    timer: Timer | None = None
    # The light's base layer if `goes_back`, and otherwise its leaving layer.
    other: "StoredLight | None" = None
    goes_back: bool = False
    # The ID of the day that its effect is.
    day: str | None = None

    def with_fades_past(self, moment: float) -> "StoredLight":
        """Return the same, without the fades that end by a moment."""
        fades = {what: fade for what, fade in self.fades.items() if fade.end > moment}
        return replace(self, fades=fades, other=self.other and self.other.with_fades_past(moment))
