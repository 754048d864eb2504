"""The entry point of `ti-led`."""

import signal
import sys
from collections.abc import Sequence


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command, and return its exit status."""
    words = list(sys.argv[1:] if arguments is None else arguments)
    if words[:1] == ["bridge"]:
        # The imports take a small Pi seconds, and a reload meanwhile would end the process.
        signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGHUP})
    try:
        from .commands.group import run  # noqa: PLC0415
    except KeyboardInterrupt:
        return 128 + signal.SIGINT
    return run(words)
