"""A chip that loses its power for a moment forgets everything, and a TLC then shows noise."""

import pytest

READBACK = {"chain": 2, "readback": True}
CAN_TELL = {
    "lp3943": ("lp3943", {}, "ch0"),
    "lp3944": ("lp3944", {}, "ch0"),
    "pca9532": ("pca9532", {}, "ch0"),
    "lp3936 i2c": ("lp3936", {"ambient": False}, "main"),
    "lp3936 spi": ("lp3936", {"spi": "/dev/spidev0.1"}, "main"),
    "tlc5941": ("tlc5941", READBACK, "ch0"),
    "tlc5941 budget": ("tlc5941", {**READBACK, "r_iref": 1953, "max_current_ma": 500}, "ch0"),
    "tlc5940": ("tlc5940", READBACK, "ch0"),
    "tlc5947": ("tlc5947", READBACK, "ch0"),
    "tlc5923": ("tlc5923", {"readback": True}, "ch0"),
}
ALL = CAN_TELL | {f"{chip} blind": (chip, {}, "ch0") for chip in ("tlc5941", "tlc5947", "tlc5923")}


def each(chips):
    return pytest.mark.parametrize(("chip", "wiring", "light"), chips.values(), ids=chips)


@each(CAN_TELL)
@pytest.mark.parametrize("zeros", [False, True])
@pytest.mark.parametrize("command", [100, "OFF"])
def test_a_dip_is_healed_within_half_a_second_and_in_silence(
    start, caplog, chip, wiring, light, zeros, command
):
    rig = start(chip, **wiring)
    rig.chip.shift_powers_up_as_zeros = zeros
    rig.send(**{light: command})
    wanted = rig.chip.emitted()
    for pause_s, dip_s in ((0.01, 0.001), (0.1, 0.3), (0.7, 0.05), (0.33, 0.9), (1.1, 0.3)):
        rig.clock.advance(pause_s)
        healed_by = rig.clock.now() + dip_s + 0.5
        rig.chip.power_dip(dip_s)
        rig.clock.advance(dip_s + 0.5)
        # The driver's own sleeps move this clock too.
        assert rig.clock.now() <= healed_by + 0.001
        assert rig.chip.emitted() == wanted
    assert caplog.messages == []


@each({key: wiring for key, wiring in CAN_TELL.items() if wiring[2] == "ch0"})
def test_a_dip_between_two_frames_of_a_fade_is_healed_too(start, chip, wiring, light):
    rig = start(chip, gamma=1, **wiring)
    rig.send(ch5="ON", **{light: {"brightness": 255, "transition": 1.5}})
    rig.clock.advance(0.305)
    rig.chip.power_dip(0.001)
    rig.clock.advance(0.5)
    first, *others = rig.chip.emitted()
    assert first == pytest.approx(0.8 / 1.5, abs=0.02)
    assert others == [channel == 5 for channel in range(1, len(others) + 1)]


@each(ALL)
def test_a_repeated_command_writes_again(start, chip, wiring, light):
    rig = start(chip, **wiring)
    rig.send(**{light: 100})
    wanted = rig.chip.emitted()
    rig.chip.power_dip(0)
    assert rig.chip.emitted() != wanted
    rig.send(**{light: 100})
    assert rig.chip.emitted() == wanted


BLANKED = {
    f"{chip}{' blind' * (not readback)}": (
        chip,
        {"readback": readback, "pins": {"blank": 16}},
        "ch0",
    )
    for chip in ("tlc5947", "tlc5923")
    for readback in (False, True)
}


@each(BLANKED)
@pytest.mark.parametrize("seconds", [0.001, 0.3, 20])
@pytest.mark.parametrize("stopped", [False, True])
def test_a_dark_chain_with_a_blank_pin_shows_no_noise_at_all(
    start, chip, wiring, light, seconds, stopped
):
    rig = start(chip, **wiring)
    rig.chip.supply_powers_chip = True
    rig.send(**{light: "ON"})
    rig.send(**{light: "OFF"})
    snapshot = rig.stop() if stopped else None
    rig.chip.led_supply = False
    rig.clock.advance(seconds)
    rig.chip.led_supply = True
    rig.wire.film = [rig.chip.emitted()]
    if stopped:
        rig.start(snapshot)
    rig.send(**{light: 100})
    assert rig.led() > 0
    assert {tuple(frame) for frame in rig.wire.film} == {
        (0,) * len(rig.chip.emitted()),
        tuple(rig.chip.emitted()),
    }
    assert not any(rig.chip.emitted()[1:])


@pytest.mark.parametrize("readback", [False, True])
def test_a_tlc5923_whose_fade_in_follows_a_dip_shows_no_noise(start, readback):
    rig = start("tlc5923", readback=readback)
    rig.chip.power_dip(0)
    rig.wire.film = []
    rig.send(ch0={"brightness": 255, "transition": 100})
    assert max(map(max, rig.wire.film)) <= 1 / 127


@pytest.mark.parametrize(
    ("chip", "wiring", "command"),
    [
        ("tlc5947", {}, "OFF"),
        ("tlc5941", {}, "OFF"),
        ("tlc5940", {"pwm": "external"}, "OFF"),
        ("tlc5947", {"pins": {"blank": 16}}, 40),
    ],
)
@pytest.mark.parametrize("pause_s", [0.01, 0.6, 1.95])
def test_without_sout_the_dark_and_a_night_glow_are_right_within_a_quarter_second(
    start, chip, wiring, command, pause_s
):
    rig = start(chip, **wiring)
    rig.send(ch0=command)
    wanted = rig.chip.emitted()
    rig.clock.advance(pause_s)
    rig.chip.power_dip(0)
    assert rig.chip.emitted() != wanted
    rig.clock.advance(0.25)
    assert rig.chip.emitted() == wanted


@pytest.mark.parametrize("first", ["the Pi", "the supply"])
@pytest.mark.parametrize("on_start", ["on", "off"])
def test_the_staircase_shows_no_noise_whichever_has_power_first(unstarted, first, on_start):
    lights = {"ch0": {"on_start": on_start}}
    rig = unstarted("tlc5947", readback=True, pins={"blank": 16}, lights=lights)
    rig.chip.supply_powers_chip, rig.chip.led_supply = True, first == "the supply"
    rig.wire.film = [rig.chip.emitted()]
    rig.start().clock.advance(20)
    rig.chip.led_supply = True
    rig.wire.film.append(rig.chip.emitted())
    rig.clock.advance(3)
    assert not any(any(frame[1:]) for frame in rig.wire.film)
    assert (rig.led(), rig.device.available) == (on_start == "on", True)


def test_watching_a_tlc5923_needs_no_blanking(start):
    rig = start("tlc5923", readback=True)
    rig.send(ch0="ON")
    rig.wire.film = []
    rig.clock.advance(4.5)
    assert len(rig.wire.film) > 16
    assert {frame[0] for frame in rig.wire.film} == {1}


@pytest.mark.parametrize("chip", ["tlc5941", "tlc5947"])
@pytest.mark.parametrize("chain", [16, 64])
def test_watching_a_long_chain_takes_2_percent_of_the_bus(start, chip, chain):
    rig = start(chip, chain=chain, readback=True)
    rig.send(ch0="ON")
    rig.wire.log.clear()
    # The next full check is due at 1.93 s.
    rig.clock.advance(1.9)
    assert 0 < 8 * sum(map(len, rig.wire.writes)) / 1e6 <= 0.02 * 1.9
