import pytest

from tests.core.rig import Rig
from tests.support.clock import ManualClock


@pytest.fixture
def unstarted():
    clock, rigs = ManualClock(), []

    def make(chip, **settings):
        rigs.append(Rig(clock, chip, **settings))
        return rigs[-1]

    yield make
    for rig in rigs:
        if rig.device:
            rig.device.stop()
    assert [rig.chip.violations for rig in rigs] == [set()] * len(rigs)


@pytest.fixture
def start(unstarted):
    """Start a device. Every test that uses it also proves that no data sheet rule was broken."""
    return lambda chip, **settings: unstarted(chip, **settings).start()
