"""How long a busy worker holds up an event loop: in a call, and before the loop gets to run.

Python lets a busy thread keep its global lock for 5 ms while another waits. That makes any loop
late, so the lateness is given beside that with a thread that only spins, and has no target.
"""

import asyncio
import resource
import statistics
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from ti_led_core import Device
from ti_led_core.clock import Clock

from . import Figures
from .frames import rainbow_under_budget
from .stage import CHANNELS, Void, level, start_chain

_TURNS = 300
_NAP_S = 0.002

# Each gets the device and the turn.
_CALLS: dict[str, Callable[[Device, int], object]] = {
    "check": lambda device, turn: device.check({"row": level(0, turn)}),
    "send": lambda device, turn: device.send({"row": level(0, turn)}),
    "gauge": lambda device, turn: device.send({"row_level": 1 + turn % 100}),
    "light": lambda device, _: device.light("row"),
    "reading": lambda device, _: device.reading("current"),
    "frame": lambda device, _: device.frame(),
    "spotlight": lambda device, turn: device.spotlight(None if turn % 8 else range(CHANNELS)),
    "take_trims": lambda device, _: device.take_trims(),
    "check_health": lambda device, _: device.check_health(),
}


def _p99_ms(seconds: list[float]) -> float:
    return statistics.quantiles(seconds, n=100)[-1] * 1e3


def _preemptions() -> int:
    return resource.getrusage(resource.RUSAGE_THREAD).ru_nivcsw


async def _turns(calls: dict[str, Any], device: Device | None) -> tuple[float, float]:
    """Return the slowest call's 99th percentile, and that of how late the loop woke."""
    seconds: dict[str, list[float]] = {name: [] for name in calls}
    late = []
    for turn in range(_TURNS):
        due = time.perf_counter() + _NAP_S
        await asyncio.sleep(_NAP_S)
        late.append(time.perf_counter() - due)
        for name, call in calls.items():
            before, began = _preemptions(), time.perf_counter()
            call(device, turn)
            taken = time.perf_counter() - began
            # A wait for a lock counts, Python's own too. Losing the core to a process does not.
            if _preemptions() == before:
                seconds[name].append(taken)
    return max(map(_p99_ms, seconds.values()), default=0), _p99_ms(late)


@contextmanager
def _busy_thread() -> Iterator[None]:
    done = threading.Event()

    def spin() -> None:
        while not done.is_set():
            pass

    thread = threading.Thread(target=spin)
    thread.start()
    yield
    done.set()
    thread.join()


def measure() -> Figures:
    """Time each call from its start to its return, while a rainbow runs under a budget."""
    device = start_chain(CHANNELS, Void(), Clock(), rainbow_under_budget(CHANNELS))
    device.send({"row": {"effect": "rainbow"}}).result()
    call_ms, late_ms = asyncio.run(_turns(_CALLS, device))
    device.stop()
    with _busy_thread():
        _, peer_ms = asyncio.run(_turns({}, None))
    return {
        "loop_call_p99_ms": call_ms,
        "loop_late_p99_ms": late_ms,
        "loop_late_beside_busy_thread_p99_ms": peer_ms,
    }
