import asyncio
import shutil

import pytest
from homeassistant.setup import async_setup_component

from custom_components.ti_led.blueprints import SHIPPED
from tests.home_assistant.home import Home, from_blueprint
from tests.home_assistant.pi import Pi
from tests.home_assistant.staircase import Staircase
from tests.support.broker import Broker
from tests.support.clock import ManualClock


@pytest.fixture(autouse=True)
def _custom_integrations(request):
    # The recorder, where a test wants it, must be set up before Home Assistant is.
    if "recorder_mock" in request.fixturenames:
        request.getfixturevalue("recorder_mock")
    request.getfixturevalue("enable_custom_integrations")


@pytest.fixture(autouse=True)
async def enable_event_loop_debug(monkeypatch):
    """Keep the loop's check for calls from other threads, without a stack trace for each future."""
    loop = asyncio.get_running_loop()
    monkeypatch.setattr(asyncio.constants, "DEBUG_STACK_DEPTH", 0)
    monkeypatch.setattr(loop, "get_debug", lambda: False)
    loop.set_debug(True)


@pytest.fixture
def clock():
    return ManualClock()


@pytest.fixture
def pi(monkeypatch, tmp_path, clock):
    return Pi(monkeypatch, tmp_path / "root", clock)


@pytest.fixture
def guard():
    """The settings of the broker's guarded port."""
    return ""


@pytest.fixture
def broker(tmp_path, guard, socket_enabled, mock_hass_config):
    running = Broker(tmp_path, guard).start()
    yield running
    running.stop()


@pytest.fixture
def connection():
    """How `home.add` connects a chip. Marks such as `local_and_adopted` choose others."""
    return "local"


@pytest.fixture
async def home(request, hass, clock, pi, connection, tmp_path):
    has_broker = connection != "local" or "broker" in request.fixturenames
    broker = request.getfixturevalue("broker") if has_broker else None
    async with Home(hass, clock, connection, broker, tmp_path) as home:
        yield home


@pytest.fixture
def use(hass, tmp_path):
    """Makes an automation from a blueprint."""
    shutil.copytree(SHIPPED, tmp_path / "blueprints/automation/ti_led")
    hass.config.config_dir = str(tmp_path)

    async def set_up(name, **inputs):
        automation = from_blueprint(name, **inputs)
        assert await async_setup_component(hass, "persistent_notification", {})
        assert await async_setup_component(hass, "automation", {"automation": automation})

    return set_up


@pytest.fixture
def strip_settings():
    """What the staircase's strip has beyond its channels and its sweep."""
    return {}


@pytest.fixture
async def staircase(home, pi, strip_settings):
    """With it, Home Assistant's timers follow the devices' clock."""
    staircase = Staircase(home, pi)
    await staircase.add(strip_settings)
    with home.fake_timers():
        yield staircase
        if home.hass.services.has_service("automation", "turn_off"):
            await home.call("automation.turn_off", "all")
