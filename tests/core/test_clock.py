"""Whether the real clock counts as set, with the machine's files and the kernel's answer faked."""

from types import SimpleNamespace

import pytest

from ti_led_core import clock

TIME_OK, TIME_WAIT, TIME_ERROR, REFUSED = 0, 4, 5, -1
NOW = 1_800_000_000


@pytest.mark.parametrize(
    ("timesyncd", "chip", "wall", "kernel", "is_set"),
    [
        (False, None, NOW, TIME_ERROR, False),
        (False, None, NOW, REFUSED, False),
        (True, None, NOW, TIME_ERROR, True),
        # chrony and ntpd tell only the kernel.
        (False, None, NOW, TIME_OK, True),
        (False, None, NOW, TIME_WAIT, True),
        (False, f"{NOW + 1}\n", NOW, TIME_ERROR, True),
        # A Pi 5 without a battery, before and after the time of the last shutdown is restored.
        (False, "12\n", 12, TIME_ERROR, False),
        (False, "12\n", NOW, TIME_ERROR, False),
        # A battery's clock from which the system has not taken its time.
        (False, f"{NOW + 3600}\n", NOW, TIME_ERROR, False),
        (False, "", NOW, TIME_ERROR, False),
        (False, "", NOW, TIME_OK, True),
    ],
)
def test_the_clock_is_set_by_a_time_server_or_a_battery(
    tmp_path, monkeypatch, timesyncd, chip, wall, kernel, is_set
):
    def adjtimex(request):
        assert not any(request.raw), "anything but zeros would set the clock"
        return kernel

    for name, text in (("_SYNCHRONIZED", "" if timesyncd else None), ("_BATTERY_CLOCK", chip)):
        monkeypatch.setattr(clock, name, tmp_path / name)
        if text is not None:
            (tmp_path / name).write_text(text)
    monkeypatch.setattr(clock.platform, "machine", lambda: "aarch64")
    monkeypatch.setattr(clock, "_LIBC", SimpleNamespace(adjtimex=adjtimex))
    monkeypatch.setattr(clock, "time", SimpleNamespace(time=lambda: wall))

    assert clock.Clock().is_set() is is_set


@pytest.mark.parametrize(("wall", "is_set"), [(NOW, True), (12, False)])
def test_a_pcs_clock_is_set_unless_its_battery_is_flat(monkeypatch, wall, is_set):
    monkeypatch.setattr(clock.platform, "machine", lambda: "x86_64")
    monkeypatch.setattr(clock, "time", SimpleNamespace(time=lambda: wall))
    assert clock.Clock().is_set() is is_set
