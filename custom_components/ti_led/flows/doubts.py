"""What a form says once, before it saves something that is allowed but may not be meant."""

from homeassistant.core import HomeAssistant

from ..lib.ti_led_core import SettingsError
from ..lib.ti_led_core.setups import SetUp
from ..runtime.names import describe_dormant, shortened
from ..runtime.texts import sentence_for
from .fields import as_ranges


class Doubts:
    """One flow's. Submitting the same again lets it through."""

    def __init__(self) -> None:
        self._said: set[str] = set()

    def is_new(self, doubt: str) -> bool:
        """Return whether a doubt has yet to be said, and take it as said from now on."""
        new = doubt not in self._said
        self._said.add(doubt)
        return new

    def check_losses(self, hass: HomeAssistant, before: SetUp, after: SetUp) -> None:
        """Raise SettingsError once, if other wiring or settings would put anything out of use."""
        dormant = (dormant for path, dormant in after.dormant.items() if path not in before.dormant)
        lines = describe_dormant(hass, dormant, after.stored.values)
        length = len(after.settings.layout.full_steps)
        if gone := [channel for channel in sorted(before.settings.ceilings) if channel >= length]:
            lines.insert(0, sentence_for(hass, "channels_go", {"channels": as_ranges(gone)}))
        if lines and self.is_new(detail := " ".join(shortened(hass, lines))):
            raise SettingsError(detail, (), "goes_dormant")

    def check_effects(self, before: SetUp, after: SetUp, light_id: str) -> None:
        """Raise SettingsError once, if a changed light could no longer show a named effect."""
        old, new = (setup.settings.entities.get(light_id) for setup in (before, after))
        if not (old and old.light and new and new.light):
            return
        lost = set(old.light.effects) - set(new.light.effects)
        names = ", ".join(name for name, _ in old.light.named_effects if name in lost)
        if names and self.is_new(names):
            raise SettingsError("", (), "loses_effects", effects=names)
