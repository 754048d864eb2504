"""Warnings that a form shows before it saves something that is allowed but may not be meant."""

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant

from ..lib.ti_led_core import SettingsError
from ..lib.ti_led_core.setups import SetUp
from .fields import as_ranges
from .labels import describe_dormant, named_in_either, shortened
from .language import sentence_for


class FormWarnings:
    """Each is shown once in a flow. Submitting the same input again saves it."""

    def __init__(self) -> None:
        self._shown: set[str] = set()

    def is_new(self, warning: str) -> bool:
        """Return whether a warning has yet to be shown, and count it as shown from now on."""
        new = warning not in self._shown
        self._shown.add(warning)
        return new

    def check_unchanged(self, shown: object, stored: object) -> None:
        """Raise SettingsError once, if saving would undo what was changed since the form opened."""
        if stored != shown and self.is_new(f"changed to {stored}"):
            raise SettingsError("", (), "changed_elsewhere")

    def check_losses(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        before: SetUp,
        after: SetUp,
        *,
        single_lights: bool = False,
    ) -> None:
        """Raise SettingsError once, if a change takes away lights or puts anything out of use.

        With `single_lights`, a channel that stays on the chip but stops being a light counts too.
        """
        new = (part for path, part in after.left_out.items() if path not in before.left_out)
        lines = describe_dormant(hass, entry, new, named_in_either(before, after))
        layout = after.settings.layout
        kept = {single.channels[0] for single in layout.singles}
        if not single_lights:
            kept = set(range(len(layout.full_steps)))
        kept -= after.settings.unused_channels - before.reserved.keys()
        if gone := sorted(before.settings.ceilings.keys() - before.settings.unused_channels - kept):
            lines.insert(0, sentence_for(hass, "channels_go", {"channels": as_ranges(gone)}))
        if lines and self.is_new(detail := " ".join(shortened(hass, lines))):
            raise SettingsError(detail, (), "goes_dormant")

    def check_effects(self, before: SetUp, after: SetUp, light_id: str) -> None:
        """Raise SettingsError once, if a changed light could no longer show a named effect."""
        old, new = (setup.settings.lights.get(light_id) for setup in (before, after))
        if not (old and old.light and new and new.light):
            return
        lost = set(old.light.effects) - set(new.light.effects)
        names = ", ".join(name for name, _ in old.light.named_effects if name in lost)
        if names and self.is_new(names):
            raise SettingsError("", (), "loses_effects", effects=names)
