"""Seeded runs of commands, faults and restarts, in which every frame is recorded and judged.

In `random_use/`, `moves.py` plays `commands.py` on each of `wirings.py`. `recorder.py` keeps a
`history.py` for each light, and shows each frame to the functions in `judges/`.
TI_LED_STEPS sets the number of moves for each wiring, and TI_LED_SEED gives other runs.
"""

import os

import pytest

from tests.core.random_use.judges import JUDGES
from tests.core.random_use.moves import RandomCommands
from tests.core.random_use.wirings import WIRINGS

STEPS = int(os.environ.get("TI_LED_STEPS", "185"))
SEED = os.environ.get("TI_LED_SEED", "")
# These have something to say on every wiring. One that stays silent has stopped judging.
ALWAYS_HEARD = {
    "emits_what_it_reports",
    "identifies_one_channel",
    "is_left_alone",
    "is_never_darker",
    "keeps_its_timer",
}

pytestmark = pytest.mark.timeout(120 + STEPS // 5)


def play(name, judges, *, sends_back=False):
    run = RandomCommands(WIRINGS[name], name + SEED, judges, sends_back=sends_back)
    try:
        run.every_scenario()
        for _ in range(STEPS):
            run.step()
    finally:
        run.rig.device.stop()
    return run


@pytest.mark.parametrize("name", WIRINGS)
@pytest.mark.slow
def test_every_frame_keeps_the_promises(name, caplog):
    run = play(name, JUDGES)
    # A device logs an error of its own, and carries on.
    assert [record.getMessage() for record in caplog.records if record.exc_info] == []
    assert run.recorder.verdicts["keeps_its_bounds"] > STEPS
    assert run.recorder.verdicts.keys() >= ALWAYS_HEARD
    if WIRINGS[name].is_played_twice:
        assert_that_states_sent_back_change_no_frame(name, run.samples)


def assert_that_states_sent_back_change_no_frame(name, samples):
    again = play(name, judges=(), sends_back=True)
    for (_, wanted), (story, seen) in zip(samples, again.samples, strict=True):
        assert seen == wanted, "A state that was sent back changed a frame:\n" + "\n".join(story)
