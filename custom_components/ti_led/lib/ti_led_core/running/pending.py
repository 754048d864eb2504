"""What has changed since the listener was last told."""

from dataclasses import dataclass, field

from .debounce import ButtonEvent


@dataclass
class PendingUpdate:
    """The entities whose state changed, and whether a snapshot would differ."""

    entities: set[str] = field(default_factory=set)
    needs_saving: bool = False
    events: list[ButtonEvent] = field(default_factory=list)

    def take(self) -> "PendingUpdate":
        """Return what is pending, and start afresh."""
        taken = PendingUpdate(self.entities, self.needs_saving, self.events)
        self.entities, self.needs_saving, self.events = set(), False, []
        return taken
