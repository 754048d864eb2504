"""Clears the retained topics that an earlier configuration or owner left on the broker."""

# At least, for each entity, and at most.
GRACE_S, _GRACE_EACH_S, _LONGEST_GRACE_S = 1, 0.005, 5


def grace_s(announcements: int) -> float:
    """Return how long to wait between clearing announcements and clearing their states.

    Home Assistant takes time to remove an entity, and until then logs errors for an empty state.
    """
    return min(GRACE_S + _GRACE_EACH_S * announcements, _LONGEST_GRACE_S)
