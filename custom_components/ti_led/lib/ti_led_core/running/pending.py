"""What has changed since the listener was last told."""

from dataclasses import dataclass, field


@dataclass
class PendingUpdate:
    """The entities whose state changed, and whether a snapshot would differ."""

    entities: set[str] = field(default_factory=set)
    needs_saving: bool = False

    def take(self) -> "PendingUpdate":
        """Return what is pending, and start afresh."""
        taken = PendingUpdate(self.entities, self.needs_saving)
        self.entities, self.needs_saving = set(), False
        return taken
