"""What the manual says of the number `master`. It uses nothing of the core."""

import math
from typing import NamedTuple

GLIDE_S = 0.5


class Glide(NamedTuple):
    """The master's last change, in shares of full output."""

    origin: float = 1
    target: float = 1
    start: float = -math.inf
    # A chip that keeps the device waiting delays it by up to so much.
    late_s: float = 0

    def runs(self, since):
        return self.start + self.late_s + GLIDE_S > since

    def at(self, moment):
        left = 1 - min(max((moment - self.start) / GLIDE_S, 0), 1)
        return self.target + (self.origin - self.target) * left
