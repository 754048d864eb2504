"""The source of chance for a device's effects."""

from random import Random


class Dice(Random):
    """A device has new ones at each start, so that nothing random repeats after a restart."""

    def __init__(self, seed: int | None = None) -> None:
        super().__init__(seed)
        # An effect begins at a random point by counting so many periods as already past. All lights
        # have the same number, so that those that start together are still drawn as one group.
        self.head_start = self.uniform(100, 1100)
