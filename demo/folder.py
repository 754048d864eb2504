"""Home Assistant's configuration folder."""

import fcntl
import json
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from . import HOST, PROJECT, DemoError

_TEMPLATES = Path(__file__).with_name("config")
_MARK = ".ti-led-demo"


@contextmanager
def claim(config: Path) -> Iterator[None]:
    """Hold a folder that is empty or the demo's own. Any other could be someone's real home."""
    config.mkdir(parents=True, exist_ok=True)
    if any(config.iterdir()) and not (config / _MARK).exists():
        raise DemoError(f"{config} has other files in it; give --dir an empty or new folder")
    with (config / _MARK).open("w") as mark:
        try:
            fcntl.flock(mark, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise DemoError(f"another demo is using {config}") from None
        yield


def fill(config: Path, port: int, *, bridge: bool) -> None:
    """Put today's integration and dashboard in place, and keep what the user has changed."""
    # A copy of this one folder, as HACS makes it.
    integration = config / "custom_components/ti_led"
    shutil.rmtree(integration, ignore_errors=True)
    shutil.copytree(PROJECT / "custom_components/ti_led", integration)
    main = config / "configuration.yaml"
    if main.exists() and not (config / "workbench.yaml").exists():
        print(f"{main} lacks the demo's controls, and is kept as {main.name}.old.")
        main.rename(f"{main}.old")
    for name in ("configuration.yaml", "automations.yaml", "bridge.yaml"):
        if not (config / name).exists():
            shutil.copy(_TEMPLATES / name, config)
    for name in ("scenes.yaml", "scripts.yaml"):
        (config / name).touch()
    _install_workbench(config)
    parts = ["dashboard.yaml", *["dashboard-bridge.yaml"] * bridge]
    (config / "dashboard.yaml").write_text(
        "".join((_TEMPLATES / part).read_text() for part in parts)
    )

    # Home Assistant only tries out an `http:` from YAML, and after five minutes goes back to
    # listening on every interface. So the address goes straight into its store.
    # The store's first version is the plainest, and Home Assistant migrates it to a stable one.
    _store(config, "http", 1, {"server_host": [HOST], "server_port": port})
    if not (config / ".storage/onboarding").exists():
        _store(config, "onboarding", 4, {"done": ["core_config", "analytics", "integration"]})
        _store(config, "frontend.system_data", 1, {"core": {"default_panel": "ti-led"}})


def _install_workbench(config: Path) -> None:
    # A manifest in the repository would pass for a second integration with HACS and hassfest.
    manifest = {"domain": "workbench", "name": "Workbench", "version": "1.0.0"}
    integration = config / "custom_components/workbench"
    integration.mkdir(exist_ok=True)
    (integration / "manifest.json").write_text(json.dumps(manifest))
    shutil.copy(Path(__file__).with_name("workbench.py"), integration / "__init__.py")
    shutil.copy(_TEMPLATES / "workbench.yaml", config)


def _store(config: Path, key: str, version: int, data: object) -> None:
    (config / ".storage").mkdir(exist_ok=True)
    stored = {"version": version, "key": key, "data": data}
    (config / ".storage" / key).write_text(json.dumps(stored))
