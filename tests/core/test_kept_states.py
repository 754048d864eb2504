"""A state outlasts the settings that cannot show it, and no snapshot stops a start."""

import pytest
from pytest import approx

from ti_led_core import Device, SnapshotError, parse_settings
from ti_led_core.running import restore

BELL = {"bell": {"steps": [{"brightness": "50%", "hold": 3}], "repeat": 1}}
NIGHT = {"night": {"pixels": [255, 0, 0, 51]}}
ROW = {"row": {"channels": "0-3"}}


@pytest.mark.parametrize("restarts", [False, True])
def test_a_sequence_of_one_step_ends(start, restarts):
    rig = start("tlc5941", gamma=1, effects=BELL)
    rig.send(ch0={"effect": "bell", "transition": 30, "on_time": 5})
    if restarts:
        snapshot = rig.stop()
        rig.clock.advance(5)
        rig.start(snapshot)
    assert max(rig.watch(0, 40, 0.5)) <= 0.5
    assert (rig.led(), rig.device.light("ch0").on) == (0, False)
    assert not rig.device.diagnostics()["errors"]


def test_whatever_fails_in_restoring_a_snapshot_is_its_fault(start, monkeypatch):
    rig = start("tlc5941")
    rig.send(ch0={"on_time": 1})
    snapshot = rig.stop()
    snapshot["lights"]["ch0"]["stored_at"] = 0
    monkeypatch.setattr(restore, "catch_up", lambda *_: [].pop())
    with pytest.raises(SnapshotError, match="IndexError"):
        Device("again", parse_settings(rig.raw), snapshot=snapshot)


@pytest.mark.parametrize("how", ["restart", "reconfigure"])
@pytest.mark.parametrize(
    ("command", "edit"),
    [
        ({"effect": "night"}, {"strips": {}}),
        ({"effect": "night"}, {"effects": {}}),
        ({"pixels": [255, 0, 0, 51]}, {"strips": {"row": {"channels": "0-1"}}}),
    ],
)
def test_undoing_an_edit_brings_the_state_back(start, how, command, edit):
    settings = {"strips": ROW, "effects": NIGHT}
    rig = start("tlc5941", gamma=1, **settings)
    rig.send(row=command, row_reverse="ON")
    getattr(rig, how)(**edit)
    assert rig.chip.emitted()[:4] != approx([0.2, 0, 0, 1])
    getattr(rig, how)(**settings)
    assert rig.chip.emitted()[:4] == approx([0.2, 0, 0, 1])


def test_a_command_meanwhile_counts(start):
    rig = start("tlc5941", gamma=1, strips=ROW, effects=NIGHT)
    rig.send(row={"effect": "night"})
    rig.reconfigure(effects={})
    rig.send(row="OFF")
    rig.reconfigure(effects=NIGHT)
    assert rig.chip.emitted()[:4] == [0] * 4


def test_a_timer_and_a_fade_run_out_while_their_light_is_away(start):
    rig = start("tlc5941", gamma=1, strips=ROW)
    rig.send(row={"on_time": 100, "transition": 60})
    rig.reconfigure(strips={})
    rig.clock.advance(200)
    rig.restart()
    rig.wire.film = []
    rig.reconfigure(strips=ROW)
    assert (max(map(max, rig.wire.film)), rig.device.light("row").on) == (0, False)


@pytest.mark.parametrize(
    ("before", "color", "after", "lit"),
    [
        ("rgb", [255, 0, 0], "rgbw", [1, 0, 0, 0]),
        ("rgb", [255, 255, 255], "rgbw", [0, 0, 0, 1]),
        ("rgbw", [255, 0, 0, 51], "rgb", [1, 0.2, 0.2, 0]),
        ("rgbw", [0, 0, 255, 51], "rgbww", [0, 0, 1, 0.2]),
    ],
)
def test_a_light_keeps_its_colour_when_its_type_changes(start, before, color, after, lit):
    def lamp(light_type):
        return {"lamp": {"type": light_type, "channels": list(range(len(light_type)))}}

    rig = start("tlc5941", gamma=1, lights=lamp(before))
    rig.send(lamp={"color": color})
    rig.reconfigure(lights=lamp(after))
    assert rig.chip.emitted()[:4] == approx(lit)
