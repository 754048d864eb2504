"""Pixels that are given by their numbers."""

from collections.abc import Callable, Mapping

from .kinds import range_ends


def pixel_list(given: Mapping[object, object], number: Callable[[object], int]) -> list[object]:
    """Return the values of keys such as 3 and "0-4" by position, with None for those not named.

    Where keys overlap, the narrower wins, since JSON need not keep their order.
    """
    spans = [(sorted(map(number, range_ends(key))), value) for key, value in given.items()]
    pixels: list[object] = [None] * max((last + 1 for (_, last), _ in spans), default=0)
    for (first, last), value in sorted(spans, key=lambda span: span[0][0] - span[0][1]):
        pixels[first : last + 1] = [value] * (last + 1 - first)
    return pixels
