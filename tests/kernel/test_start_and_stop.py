"""What the LEDs do while the bridge starts and stops, seen after every event on the wires."""

from itertools import groupby

from tests.kernel.bridge import expect_scenes, lit
from tests.kernel.devices import DEVICES, SCENES, only
from tests.kernel.pi import PWM_CHIP, powered_up


def films_of(chips):
    return {name: chip.film() for name, chip in chips.items()}


def test_a_cold_start_shows_nothing_but_the_saved_state(idle_bridge):
    bridge = idle_bridge
    # With nothing saved. The chains hold noise, which BLANK must hide.
    with powered_up() as bench:
        chips = bench.fit(DEVICES)
        films = films_of(chips)
        bridge.start(DEVICES)
        for name, film in films.items():
            assert len(film) > 1, name
            assert not any(film), name
        bridge.show_scenes(chips)
        bridge.stop()

    with powered_up() as bench:
        chips = bench.fit(DEVICES)
        films = films_of(chips)
        bridge.start(DEVICES)
        expect_scenes(chips)
        bridge.stop()
    for name, chip in chips.items():
        scene = chip.lit()
        assert scene == SCENES[name]
        assert [frame for frame in films[name] if not frame.items() <= scene.items()] == [], name


def test_a_restart_shows_no_flicker_after_a_stop_or_a_kill(bench, bridge):
    chips = bench.fit(DEVICES)
    bridge.start(DEVICES)
    bridge.show_scenes(chips)
    films = films_of(chips)

    # A kill at just any moment could land in the instant for which a TLC5923 is blanked.
    for end in (bridge.stop, lambda: bridge.kill_in_a_transfer_to(chips["tlc5923"])):
        end()
        frames = {name: len(film) for name, film in films.items()}
        bridge.start(DEVICES)
        assert all(len(film) > frames[name] for name, film in films.items())
    bridge.stop()

    # The TLC5923 latches on/off only while blanked: for BLANK's rise and XLAT's, and no longer.
    tlc5923 = films.pop("tlc5923")
    blanked = [len(list(run)) for shining, run in groupby(tlc5923, bool) if not shining]
    assert max(blanked, default=0) <= 2
    assert [frame for frame in tlc5923 if frame and frame != SCENES["tlc5923"]] == []
    for name, film in films.items():
        assert [frame for frame in film if frame != SCENES[name]] == [], name
    assert lit(chips) == {name: SCENES[name] for name in DEVICES}


def leave_pwm(channel, **files):
    """Set a channel as another program has left it."""
    if not (PWM_CHIP / f"pwm{channel}").exists():
        (PWM_CHIP / "export").write_text(str(channel))
    for name, value in files.items():
        (PWM_CHIP / f"pwm{channel}" / name).write_text(str(value))


def test_a_blank_that_is_held_high_at_another_period_never_drops(bench, bridge):
    chips = bench.fit(only("tlc5941"))
    leave_pwm(1, period=4_100_000, duty_cycle=4_100_000, enable=1)
    film = chips["tlc5941"].film()

    bridge.start(only("tlc5941"))

    assert bench.pwm_signals["blank"] == (4_183_000, 2000)
    assert not any(film)


def test_pwm_channels_that_were_left_inversed_are_put_right(bench, bridge):
    for channel in (0, 1):
        leave_pwm(channel, period=20_000_000, polarity="inversed", enable=channel)
    chips = bench.fit(only("tlc5941"))

    bridge.start(only("tlc5941"))

    assert bench.pwm_signals == {"gsclk": (1000, 500), "blank": (4_183_000, 2000)}
    bridge.show_scenes(chips)


def test_on_stop_off_leaves_the_leds_dark_and_the_next_start_restores_them(bench, bridge):
    devices = only(*DEVICES, on_stop="off")
    chips = bench.fit(devices)
    bridge.start(devices)
    bridge.show_scenes(chips)

    bridge.stop()

    assert lit(chips) == {name: {} for name in chips}
    assert bench.pwm_signals["gsclk"] is None
    period_ns, high_ns = bench.pwm_signals["blank"]
    assert high_ns == period_ns

    bridge.start(devices)
    expect_scenes(chips)
