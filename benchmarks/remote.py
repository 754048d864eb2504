"""A bridge in a process of its own, and what Home Assistant does to adopt its chip."""

import asyncio
import subprocess
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from homeassistant.components import mqtt
from homeassistant.core import HomeAssistant
from pytest_homeassistant_custom_component.common import MockConfigEntry

from tests.support.daemon import FROM_CHECKOUT, Daemon, environment

_TAPPED = (FROM_CHECKOUT[0], "-P", Path(__file__).with_name("tapped_bridge.py"))
PATIENCE_S = 120

# It returns the moments that the bridge has printed since the last call.
Moments = Callable[[], list[float]]


@contextmanager
def run_bridge(
    folder: Path, port: int, name: str, chips: Mapping[str, object]
) -> Iterator[Moments]:
    """Run `tapped_bridge.py` with these chips."""
    daemon = Daemon(folder / name, port, chips)
    daemon.config["bridge"]["id"] = name
    daemon.write_config()
    command = [str(word) for word in (*_TAPPED, "bridge", "--config", daemon.config_file)]
    taps = folder / name / "taps"
    env = environment(FROM_CHECKOUT, {})
    with (
        taps.open("w") as written,
        taps.open() as read,
        subprocess.Popen(command, env=env, stdout=written, stderr=subprocess.DEVNULL) as process,
    ):
        try:
            yield lambda: [float(line) for line in read.readlines()]
        finally:
            process.terminate()


async def until(holds: Callable[[], object], every_s: float = 0.002) -> None:
    """Poll until something is true."""
    async with asyncio.timeout(PATIENCE_S):
        while not holds():  # noqa: ASYNC110
            await asyncio.sleep(every_s)


async def join_broker(hass: HomeAssistant, port: int, *, discovery: bool) -> None:
    """Set up the MQTT integration."""
    (Path(hass.config.config_dir) / "configuration.yaml").touch()
    data = {"broker": "127.0.0.1", "port": port, "protocol": "5"}
    entry = MockConfigEntry(domain="mqtt", data=data, options={"discovery": discovery}, version=2)
    entry.add_to_hass(hass)
    await hass.config_entries.async_setup(entry.entry_id)
    await until(partial(mqtt.is_connected, hass))


async def adopt(hass: HomeAssistant, name: str) -> None:
    """Adopt the chip that has its bridge's name."""
    flows = hass.config_entries.flow
    flow = await flows.async_init("ti_led", context={"source": "user"})
    for answer in ({"chip": description_topic(name)}, {}):
        await flows.async_configure(flow["flow_id"], answer)


def description_topic(name: str) -> str:
    """Return where a bridge describes the chip that has its name."""
    return f"homeassistant/ti_led/ti_led_{name}/{name}/config"
