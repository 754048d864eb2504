"""A bare Home Assistant core to measure in."""

import asyncio
import logging
import shutil
import tempfile
from collections.abc import Awaitable, Callable

from homeassistant import loader
from homeassistant.core import HomeAssistant
from homeassistant.helpers import frame
from homeassistant.setup import async_setup_component
from pytest_homeassistant_custom_component.common import async_test_home_assistant

from tests.support.daemon import ROOT

from . import Figures

_BLUEPRINTS = ROOT / "custom_components/ti_led/blueprints/automation"


def in_home_assistant(measure: Callable[[HomeAssistant], Awaitable[Figures]]) -> Figures:
    """Start a core, measure, and stop it."""

    async def run(folder: str) -> Figures:
        async with async_test_home_assistant(config_dir=folder) as hass:
            # Lets it find the integration in this checkout.
            hass.data.pop(loader.DATA_CUSTOM_COMPONENTS)
            # As a real start does. MQTT discovery needs it when platforms load side by side.
            frame.async_setup(hass)
            try:
                return await measure(hass)
            finally:
                await hass.async_stop(force=True)

    logging.disable(logging.WARNING)
    with tempfile.TemporaryDirectory() as folder:
        return asyncio.run(run(folder))


async def use_blueprint(hass: HomeAssistant, name: str, **inputs: object) -> None:
    """Make an automation from one of the integration's blueprints."""
    shutil.copytree(
        _BLUEPRINTS, hass.config.path("blueprints/automation/ti_led"), dirs_exist_ok=True
    )
    automation = {"use_blueprint": {"path": f"ti_led/{name}.yaml", "input": inputs}}
    await async_setup_component(hass, "automation", {"automation": automation})
