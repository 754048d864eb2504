"""A logic analyser on a model's wires, which can also break them."""

import errno
import os
from functools import partial

_CALLS = ("i2c_write", "i2c_read", "spi_transfer", "drive_pin", "set_pwm")


class Wire:
    def __init__(self, model):
        self.model = model
        self.log = []
        # When a list, it gets what the LEDs emit after each thing that happens on the wires.
        self.film = None
        # The next `failures` calls fail, after `grace` more have gone through.
        self.failures = self.grace = 0
        self.errno = errno.EREMOTEIO
        self.before_each = lambda: None
        for name in _CALLS:
            setattr(model, name, partial(self._pass_on, name, getattr(model, name)))

    def _pass_on(self, name, call, *args, **kwargs):
        self.before_each()
        if self.grace:
            self.grace -= 1
        elif self.failures:
            self.failures -= 1
            raise OSError(self.errno, os.strerror(self.errno))
        answer = call(*args, **kwargs)
        self.log.append((name, *args, *kwargs.values()))
        if self.film is not None:
            self.film.append(self.model.emitted())
        return answer

    @property
    def writes(self):
        """The I2C writes that carry data, and all SPI transfers."""
        return [
            data
            for name, data, *_ in self.log
            if name == "spi_transfer" or (name == "i2c_write" and len(data) > 1)
        ]
