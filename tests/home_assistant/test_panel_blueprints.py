"""Blueprints on a status panel: Show a state, Dim at night, and others on its indicators."""

import asyncio
from contextlib import asynccontextmanager
from datetime import timedelta

import pytest
from homeassistant.components.light import ColorMode, LightEntity, LightEntityFeature
from homeassistant.components.mqtt.client import MQTT
from homeassistant.core import CoreState
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util
from pytest_homeassistant_custom_component.common import async_capture_events

from tests.home_assistant.home import (
    from_blueprint,
    leds,
    on_every_connection,
    only_bridged,
)
from tests.support.clock import until

DOOR, ALARM, NIGHT = "binary_sensor.door", "alarm_control_panel.house", "input_boolean.night"
LED, BULB, MASTER = "light.panel_channel_0", "light.panel_bulb", "number.panel_master"
SHOWING = "automation.showing"
ROWS = [
    {"entity": ALARM, "state": "triggered", "color": [255, 0, 0], "effect": "blink"},
    {"entity": DOOR, "state": "unavailable", "brightness": 20},
    {"entity": DOOR, "state": "on", "brightness": 40, "color": [0, 255, 0]},
]
DARK, GREEN, WHITE, RED = (0, 0, 0), (0, 0.4, 0), (0.2, 0.2, 0.2), (1, 0, 0)


class Panel:
    """Indicators: a plain LED on channel 0, and a colour one on channels 1 to 3."""

    def __init__(self, home, entry):
        self._home, self.entry = home, entry
        self._midnight = dt_util.start_of_local_day() + timedelta(days=1)

    async def show(self, rows=ROWS, light=BULB):
        self.automation = from_blueprint("show_a_state", light=light, rows=rows)
        await self._home.save_automations(self.automation | {"alias": "Showing"})

    async def dim(self, masters=(MASTER,), **inputs):
        await self._home.call("light.turn_on", LED)
        self.automation = from_blueprint("dim_at_night", masters=list(masters), **inputs)
        await self._home.save_automations(self.automation | {"alias": "Dimming"})

    def set_clock(self, hour, minute=0):
        self._home.timers.set_time(self._midnight + timedelta(hours=hour, minutes=minute))

    @asynccontextmanager
    async def starting(self):
        """Within this, Home Assistant has not yet started."""
        hass = self._home.hass
        hass.set_state(CoreState.not_running)
        yield
        await self._home.wait(30)
        await hass.async_start()
        await self._home.wait(0)

    @asynccontextmanager
    async def away(self):
        """Within this, the chip's bridge is stopped, or a local chip's entry."""
        home = self._home
        bridge = self.entry if home.bridged else getattr(self.entry, "bridge", None)
        await (bridge.stop() if bridge else home.unload(self.entry))
        await home.wait(0)
        assert home.state(MASTER) == "unavailable"
        yield
        await (bridge.start() if bridge else home.reload(self.entry))
        await until(lambda: home.state(MASTER) != "unavailable")
        await home.wait(0)

    async def colors(self):
        """Return all that the colour LED shows within a second."""
        seen = set()
        for _ in range(4):
            seen.add(tuple(round(level, 2) for level in leds(self.entry)[1:4]))
            await self._home.wait(0.25)
        return seen

    async def level(self):
        """Return what the plain LED emits once the master has come to rest."""
        await self._home.wait(0.5)
        return round(leds(self.entry)[0], 2)


class OtherLight(LightEntity):
    """Another integration's light, which keeps its effect and has not yet told its state."""

    _attr_name, _attr_should_poll = "Other", False
    _attr_color_mode = ColorMode.ONOFF
    _attr_supported_features = LightEntityFeature.EFFECT

    def __init__(self):
        self._attr_supported_color_modes = {ColorMode.ONOFF}
        self._attr_effect_list = ["None", "Pulse"]
        self.error = None

    async def async_turn_on(self, effect=None, **_):
        if self.error:
            raise self.error
        self._attr_is_on, self._attr_effect = True, effect or self.effect
        self.async_write_ha_state()


@pytest.fixture
def expected_lingering_timers():
    # The MQTT integration's own.
    return True


@pytest.fixture
async def panel(home, use, hass):
    for domain in ("persistent_notification", "automation"):
        assert await async_setup_component(hass, domain, {})
    # Over plain MQTT, Home Assistant itself puts the chip's name before a group's.
    name = "Bulb" if home.bridged else "Panel bulb"
    groups = {name: {"type": "rgb", "channels": [1, 2, 3], "use": "indicator"}}
    entry = await home.add("tlc5941", {"gamma": 1, "use": "indicator"}, groups, "Panel")
    for entity_id, state in ((DOOR, "off"), (ALARM, "disarmed"), (NIGHT, "off")):
        hass.states.async_set(entity_id, state)
    with home.fake_timers():
        yield Panel(home, entry)
        await home.call("automation.turn_off", "all")


@on_every_connection
async def test_the_first_row_that_holds_wins_and_leaves_nothing_behind(home, panel):
    await home.call("light.turn_on", BULB)
    await panel.show()
    assert await panel.colors() == {DARK}
    for entity_id, state, colors in (
        (DOOR, "on", {GREEN}),
        (ALARM, "triggered", {RED, DARK}),
        (DOOR, "off", {RED, DARK}),
        (DOOR, "unavailable", {RED, DARK}),
        (ALARM, "disarmed", {WHITE}),
        (DOOR, "off", {DARK}),
    ):
        await home.set_state(entity_id, state)
        assert await panel.colors() == colors
    assert home.notifications == []


@on_every_connection
async def test_a_plain_led_ignores_the_colour_and_gets_no_needless_command(home, panel):
    await home.set_state(ALARM, "triggered")
    await panel.show(light=LED)
    calls = async_capture_events(home.hass, "call_service")
    await home.wait(0.3)
    await home.set_state(DOOR, "on")
    await home.set_state(ALARM, "triggered", changed_by="a window")
    await home.save_automations(panel.automation | {"alias": "Showing"})
    await home.wait(60, step=10)
    assert home.clock.sample(lambda: leds(panel.entry)[0], 1, 0.25) == [1, 0, 0, 1]
    assert [call.data["domain"] for call in calls] == ["automation"]


@on_every_connection
async def test_rapid_changes_end_on_the_right_row(home, panel):
    await home.set_state(DOOR, "on")
    await panel.show()
    for pause in range(12):
        for state in ("triggered", "disarmed"):
            home.hass.states.async_set(ALARM, state)
            for _ in range(pause):
                await asyncio.sleep(0)
        await home.wait(0)
        assert home.attributes(BULB)["effect"] == "off"
    assert await panel.colors() == {GREEN}


@on_every_connection
async def test_a_row_is_shown_after_an_outage_and_after_a_change_by_hand(home, panel):
    await panel.show()
    async with panel.away():
        await home.set_state(DOOR, "on")
    assert await panel.colors() == {GREEN}
    for change in ({"brightness": 0}, {"rgb_color": [0, 0, 255]}, {"effect": "blink"}):
        await home.call("light.turn_on", BULB, **change)
        await home.wait(0)
        await home.wait(8, step=4)
        assert await panel.colors() != {GREEN}
        await home.wait(2)
        assert await panel.colors() == {GREEN}


async def test_a_row_is_shown_whenever_the_automation_starts(home, panel):
    await panel.show()
    await home.call("automation.turn_off", SHOWING)
    await home.set_state(DOOR, "on")
    assert await panel.colors() == {DARK}
    await home.call("automation.turn_on", SHOWING)
    await home.wait(0)
    assert await panel.colors() == {GREEN}

    await panel.show([{"entity": DOOR, "state": "on", "brightness": 20}])
    assert await panel.colors() == {WHITE}

    await home.call("light.turn_off", BULB)
    await home.call("automation.trigger", SHOWING)
    await home.wait(0)
    assert await panel.colors() == {WHITE}

    er.async_get(home.hass).async_update_entity(SHOWING, new_entity_id="automation.renamed")
    await home.wait(0)
    await home.set_state(DOOR, "off")
    for minute in range(3):
        panel.set_clock(12, minute)
        await home.wait(61)
    assert await panel.colors() == {DARK}
    assert home.attributes("automation.renamed")["current"] == 1


async def test_both_are_right_after_home_assistants_start(home, panel):
    await home.set_state(DOOR, "on")
    await home.set_state(NIGHT, "on")
    await home.call("light.turn_on", LED)
    async with panel.starting():
        await home.save_automations(
            from_blueprint("show_a_state", light=BULB, rows=ROWS),
            from_blueprint("dim_at_night", masters=[MASTER], night="entity", night_entity=NIGHT),
        )
        assert (await panel.level(), await panel.colors()) == (1, {DARK})
    assert (await panel.level(), await panel.colors()) == (0.1, {(0, 0.04, 0)})


async def test_a_state_may_be_typed_in_many_ways(home, panel):
    assert await async_setup_component(home.hass, "binary_sensor", {})
    sensor, leak = "sensor.any", "binary_sensor.leak"
    cases = [
        # The entity, what is typed, the states that light the LED, and some that do not.
        *((DOOR, typed, ["on"], ["off", "unknown"]) for typed in (" On", "Open", "true", True)),
        *((DOOR, typed, ["off"], ["on", "unavailable"]) for typed in ("closed", False)),
        (leak, "Wet", ["on"], ["off"]),
        ("cover.gate", "OPEN", ["open"], ["opening", "closed"]),
        (ALARM, "Armed away", ["armed_away"], ["armed_home"]),
        *((sensor, typed, ["5.0", "5"], ["5.1", "50", "five"]) for typed in ("5", 5, "5.00")),
        (sensor, 0, ["0.0"], ["1", "unknown"]),
        (sensor, "> 90", ["90.5", "100"], ["90", "unknown", "full"]),
        *((sensor, typed, ["91"], ["90"]) for typed in ("> 90%", "> 90 %", "≥ 91")),
        (sensor, "> 20,5", ["20.6"], ["20.5"]),
        (sensor, "= 5", ["5.0"], ["6"]),
        (sensor, "!= 0", ["3", "-1"], ["0.0", "unknown"]),
        (sensor, "<=-5", ["-5", "-12"], ["0", "unavailable"]),
        (sensor, "Unavailable", ["unavailable", "unknown", None], ["0"]),
        (sensor, "unknown", ["unknown"], ["unavailable", None]),
        (sensor, "[it's 1, 2]", ["[It's 1, 2]"], ["None"]),
        (sensor, "2", ["2"], ["{{ 1 + 1 }}", "{% broken"]),
    ]
    for entity_id, typed, lighting, others in cases:
        await panel.show([{"entity": entity_id, "state": typed}], LED)
        for state in (*lighting, *others):
            if state is None:
                home.hass.states.async_remove(entity_id)
            else:
                attributes = {"device_class": "moisture"} if entity_id == leak else {}
                home.hass.states.async_set(entity_id, state, attributes)
            await home.wait(0)
            assert leds(panel.entry)[0] == (state in lighting), (typed, state)


@on_every_connection
async def test_an_effect_that_the_light_lacks_is_steady_and_reported(home, panel):
    effects = {"a": "Blink 0.5s 50%", "b": "blnik", "c": "BLINK"}
    rows = [{"entity": DOOR, "state": key, "effect": name} for key, name in effects.items()]
    await panel.show([*rows, {"entity": "sensor.gone", "state": "on"}])
    assert home.notifications == ["Showing: sensor.gone does not exist. Choose it again."]
    for state, colors in (("a", 2), ("b", 1), ("c", 2)):
        await home.set_state(DOOR, state)
        assert await panel.colors() == set([(1, 1, 1), DARK][:colors])
    await home.set_state("sensor.gone", "unknown")
    assert home.notifications == [
        f"Showing: {BULB} has no effect called blnik, so it shines steadily instead."
    ]
    await panel.show(rows[:1])
    assert home.notifications == []


@on_every_connection
async def test_a_timed_blink_beyond_the_limits_is_steady_and_reported(home, panel):
    for timing in ("0.01s 50%", "3601s 50%", "1s 100%", "1s 0.5%", "1..s 50%"):
        await panel.show([{"entity": DOOR, "state": "off", "effect": f"blink {timing}"}])
        assert await panel.colors() == {(1, 1, 1)}
        assert home.notifications == [
            (
                f"Showing: {BULB} has no effect called blink {timing}, so it shines steadily"
                " instead. A timed blink takes 0.02s to 3600s, and 1% to 99%."
            )
        ]
        await home.call("light.turn_off", BULB)
    for effect in ("blink 0.02s 99%", "blink 3600s 1%"):
        await panel.show([{"entity": DOOR, "state": "off", "effect": effect}])
        assert (home.attributes(BULB)["effect"], home.notifications) == (effect, [])


async def test_a_comparison_that_cannot_be_read_is_reported_as_text(home, panel):
    for typed, shown in (("> 1,000", "> 1,000"), ("> 5 kW", "> 5 kw"), ("<b>", r"\<b>")):
        automation = from_blueprint(
            "show_a_state", light=LED, rows=[{"entity": DOOR, "state": typed}]
        )
        await home.save_automations(automation | {"id": "door", "alias": "*A* [b](c)"})
        assert home.notifications == [
            (
                rf'\*A\* [b]\(c): "{shown}" is no comparison.'
                " Type a sign and a plain number, as in > 1000 or != 0.5."
            )
        ]


async def test_a_row_that_depends_on_its_light_is_throttled(home, panel):
    await home.light_group("All", [LED, BULB])
    calls = async_capture_events(home.hass, "call_service")
    await panel.show([{"entity": "light.all", "state": "off"}], LED)
    assert len(calls) < 40
    calls.clear()
    await home.wait(5, step=1)
    assert len(calls) == 5


async def test_another_integrations_light_is_set_from_unknown_and_after_an_error(home, panel):
    light = OtherLight()
    await home.hass.data["light"].async_add_entities([light])
    await home.set_state(DOOR, "on")
    await panel.show([ROWS[0] | {"effect": "pulse"}, ROWS[2]], "light.other")
    assert home.state("light.other") == "on"
    for state, effect in (("triggered", "Pulse"), ("disarmed", "None")):
        await home.set_state(ALARM, state)
        assert light.effect == effect
    light.error = TimeoutError()
    await home.set_state(ALARM, "triggered")
    light.error = None
    await home.wait(10)
    assert (light.effect, home.notifications) == ("Pulse", [])


@on_every_connection
async def test_each_member_of_a_light_group_is_put_right(home, panel):
    desk = await home.add("tlc5941", title="Desk", local=True)
    await home.light_group("Both", [BULB, "light.desk_channel_0"])
    await panel.show(light="light.both")
    async with panel.away():
        await home.set_state(DOOR, "on")
        assert leds(desk)[0] > 0
    assert await panel.colors() == {GREEN}
    await home.call("light.turn_off", BULB)
    await home.wait(0)
    await home.wait(10)
    assert await panel.colors() == {GREEN}


@only_bridged
async def test_a_command_that_the_bridge_missed_is_sent_again(home, panel, monkeypatch):
    await home.call("light.turn_on", LED)
    await home.save_automations(
        from_blueprint("show_a_state", light=BULB, rows=ROWS),
        from_blueprint("dim_at_night", masters=[MASTER], night="entity", night_entity=NIGHT),
    )
    # As when Home Assistant is back at a restarted broker before the bridge is.
    with monkeypatch.context() as patches:
        publish = MQTT.async_publish

        async def lose_commands(client, topic, *arguments, **options):
            if not topic.endswith("/set"):
                await publish(client, topic, *arguments, **options)

        patches.setattr(MQTT, "async_publish", lose_commands)
        await home.set_state(DOOR, "on")
        await home.set_state(NIGHT, "on")
        await home.wait(25, step=5)
        assert (await panel.level(), await panel.colors()) == (1, {DARK})
    await home.wait(5)
    assert (await panel.level(), await panel.colors()) == (0.1, {(0, 0.04, 0)})


@on_every_connection
async def test_the_night_follows_the_sun_through_outages_and_leaves_a_level_set_by_hand(
    home, panel
):
    await home.set_state("sun.sun", "below_horizon")
    await panel.dim()
    assert await panel.level() == 0.1
    await home.call("number.set_value", MASTER, value=40)
    await home.wait(1)
    async with panel.away():
        await home.set_state("sun.sun", "unavailable")
        await home.set_state("sun.sun", "below_horizon", elevation=-20)
    assert await panel.level() == 0.4
    async with panel.away():
        await home.set_state("sun.sun", "above_horizon")
    assert await panel.level() == 1


async def test_the_night_between_fixed_times_and_over_restarts(home, panel, monkeypatch):
    panel.set_clock(21, 59)
    # An automation's `last_triggered` goes by this.
    monkeypatch.setattr("homeassistant.helpers.script.utcnow", dt_util.utcnow)
    await panel.dim(night="times", night_level=20, day_level=80)
    assert await panel.level() == 0.8
    await home.wait(60)
    assert await panel.level() == 0.2
    await home.call("number.set_value", MASTER, value=40)
    await home.wait(20)
    await home.set_state("sun.sun", "above_horizon")
    await home.save_automations(panel.automation | {"alias": "Dimming"})
    assert await panel.level() == 0.4
    # The second restart has missed the dawn.
    for hour, level in ((30, 0.4), (32, 0.8)):
        await home.save_automations()
        panel.set_clock(hour)
        async with panel.starting():
            await home.save_automations(panel.automation | {"alias": "Dimming"})
        assert await panel.level() == level


async def test_a_night_that_nothing_tells_is_reported(home, panel):
    await panel.dim()
    assert await panel.level() == 1
    assert home.notifications == [
        "Dimming: sun.sun does not exist, so nothing tells when it is night."
    ]
    await home.set_state("sun.sun", "below_horizon")
    assert (await panel.level(), home.notifications) == (0.1, [])


async def test_a_dusk_counts_that_came_while_its_entity_was_away(home, panel):
    await panel.dim(night="entity", night_entity=NIGHT)
    for state, level in (("off", 0.8), ("on", 0.1), ("on", 0.8), ("off", 1)):
        await home.call("number.set_value", MASTER, value=80)
        for passing in ("unavailable", "unknown", state):
            await home.set_state(NIGHT, passing)
        assert await panel.level() == level
    assert home.attributes("automation.dimming")["current"] == 0


@on_every_connection
async def test_a_master_that_does_not_exist_is_reported_and_holds_up_no_other(home, panel):
    await home.set_state(NIGHT, "on")
    await panel.dim(masters=["number.desk_master", MASTER], night="entity", night_entity=NIGHT)
    assert home.notifications == ["Dimming: number.desk_master does not exist. Choose it again."]
    for by_hand, level in ((100, 0.1), (40, 0.4)):
        await home.call("number.set_value", MASTER, value=by_hand)
        await home.wait(1)
        async with panel.away():
            pass
        assert await panel.level() == level
    await home.add("tlc5941", title="Desk", local=True)
    await home.wait(0)
    assert (float(home.state("number.desk_master")), home.notifications) == (10, [])
    assert await panel.level() == 0.4


@pytest.mark.parametrize("connection", ["bridged", "adopted"])
async def test_a_bridge_that_forgot_everything_is_put_right(home, panel):
    await home.set_state(DOOR, "on")
    await home.set_state(NIGHT, "on")
    await home.save_automations(
        from_blueprint("show_a_state", light=BULB, rows=ROWS),
        from_blueprint("dim_at_night", masters=[MASTER], night="entity", night_entity=NIGHT),
    )
    await home.wait(20)
    async with panel.away():
        for file in getattr(panel.entry, "bridge", panel.entry).stored_files:
            file.unlink()
    await home.wait(0.5)
    assert await panel.colors() == {(0, 0.04, 0)}


@on_every_connection
async def test_a_gauge_on_an_indicator_strip_leaves_the_master_alone(home, panel):
    strips = {"Disk": {"channels": "0-3", "use": "indicator"}}
    rack = await home.add("tlc5941", {"gamma": 1}, None, "Rack", strips)
    await home.set_state("sensor.disk", "50")
    strip = "light.rack_disk" if home.bridged else "light.disk"
    await home.save_automations(from_blueprint("gauge", sensor="sensor.disk", level=strip))
    await home.wait(2, step=1)
    assert (leds(rack)[:4], float(home.state("number.rack_master"))) == ([1, 1, 0, 0], 100)


@only_bridged
async def test_an_area_blinks_without_its_indicators_unless_they_are_named(home, panel):
    options = {"lights": {"ch0": {"use": "indicator"}, "ch1": {"use": "indicator"}}}
    local = await home.add("tlc5941", options, title="Desk", local=True)
    study, devices = ar.async_get(home.hass).async_create("Study"), dr.async_get(home.hass)
    for entity_id in (LED, "light.desk_channel_0"):
        device_id = er.async_get(home.hass).async_get(entity_id).device_id
        devices.async_update_device(device_id, area_id=study.id)
    lights = {"area_id": study.id, "entity_id": [LED, "light.desk_channel_1"]}
    doorbell = [{"trigger": "event", "event_type": "doorbell"}]
    await home.save_automations(from_blueprint("blink_on_event", event=doorbell, lights=lights))
    home.hass.bus.async_fire("doorbell")
    await home.wait(0)
    assert (leds(panel.entry)[:5], leds(local)[:3]) == ([1, 0, 0, 0, 0], [0, 1, 1])
