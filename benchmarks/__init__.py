"""What `scripts/bench` runs. docs/performance.md gives the method."""

import statistics
from collections.abc import Sequence

Figures = dict[str, float]


def latency(name: str, seconds: Sequence[float]) -> Figures:
    """Return the median and the 99th percentile of some delays."""
    return {
        f"{name}_median_ms": statistics.median(seconds) * 1e3,
        f"{name}_p99_ms": statistics.quantiles(seconds, n=100)[-1] * 1e3,
    }
