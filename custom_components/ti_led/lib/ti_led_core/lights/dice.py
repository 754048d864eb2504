"""The source of chance for a device's effects."""

from random import Random


class Dice(Random):
    """A device has new ones at each start, so that nothing random repeats after a restart."""

    def __init__(self, seed: int | None = None) -> None:
        super().__init__(seed)
        # The periods that a random effect counts as having run, when it has no first step to show.
        # It is the same for all lights, so that those that start together are drawn together.
        self.lead = self.uniform(100, 1100)
