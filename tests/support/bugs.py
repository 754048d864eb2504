"""Makes the core's own functions raise, without knowing their names."""

import inspect
import sys
import threading
from pathlib import Path

import ti_led_core

_CORE = str(Path(ti_led_core.__file__).parent)


class Bugs:
    """Traces the threads that start inside its `with` and have `role` in their name."""

    def __init__(self, role):
        self._role = role
        # Each call that was seen, as (function, calling function, calling line), in order.
        self.calls = {}
        self.raised = 0
        self._armed = False
        self._call = self._function = None
        self.before_raising = lambda: None

    def __enter__(self):
        self._before = threading.gettrace()
        threading.settrace(self._trace)
        return self

    def __exit__(self, *_):
        threading.settrace(self._before)
        self.disarm()

    def arm(self, *, once_at=None, always_in=None):
        """Note calls from now on, and raise at one call, or whenever a function is called."""
        self._armed, self._call, self._function = True, once_at, always_in

    def disarm(self):
        self._armed = False

    def _trace(self, frame, *_):
        code = frame.f_code
        if not (self._armed and code.co_filename.startswith(_CORE)):
            return
        # The models stand for the chips. A generator is also "called" when it is thrown away.
        if "/simulation/" in code.co_filename or code.co_flags & inspect.CO_GENERATOR:
            return
        if self._role not in threading.current_thread().name:
            return
        call = (code, frame.f_back.f_code, frame.f_back.f_lineno)
        self.calls[call] = None
        if call == self._call or code is self._function:
            self._call = None
            self.before_raising()
            self.raised += 1
            # Python stops tracing a thread when its trace function raises.
            sys.setprofile(self._trace_again)
            raise ValueError(code.co_qualname)

    def _trace_again(self, *_):
        sys.setprofile(None)
        sys.settrace(self._trace)


def logged_bugs(caplog):
    """Return the exceptions that were logged with a trace and called our bug, and forget them."""
    records = [record for record in caplog.records if record.exc_info]
    caplog.clear()
    assert all("bug in TI LED Drivers" in record.getMessage() for record in records)
    return [record.exc_info[0] for record in records]
