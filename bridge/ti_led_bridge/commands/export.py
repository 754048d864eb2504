"""`ti-led export`: prints the configuration with the stored changes written into it."""

from argparse import Namespace

import yaml

from ti_led_core.settings import nested
from ti_led_core.setups import SetUp, exported

from ..config import load_config
from ..overlay import read_setups

_NO_PASSWORD = "# The broker's password is left out. Give mqtt.password or mqtt.password_file."  # noqa: S105


class _Dumper(yaml.SafeDumper):
    """Writes a value that stands twice in full, since an anchor would tie later edits together."""

    def ignore_aliases(self, _data: object) -> bool:
        return True


def _yaml(data: object) -> str:
    # Anything but ASCII is escaped, so that no terminal's encoding can spoil a name.
    return yaml.dump(data, Dumper=_Dumper, sort_keys=False, default_flow_style=None, width=100)


def _device(setup: SetUp) -> dict[str, object]:
    section = nested(exported(setup))
    if strips := section.get("strips"):
        # With `ddp: false`, its details stay dotted, or they would turn it on.
        section["strips"] = {
            key: it if it.get("ddp") is False else nested(it) for key, it in strips.items()
        }
    return section


def run(options: Namespace) -> None:
    """Print YAML that gives the same lights without the state folder."""
    config = load_config(options.config, login=False)
    setups = read_setups(config)
    mqtt = {key: it for key, it in config.sections["mqtt"].items() if key != "password"}
    # On another machine, the host's name would make another ID, and so other entities.
    bridge = {**config.sections["bridge"], "id": config.bridge_id}
    if config.has_inline_password:
        print(_NO_PASSWORD)
    devices = {key: _device(it) for key, it in setups.items()}
    print(_yaml({"mqtt": mqtt, "bridge": bridge, "devices": devices}), end="")
    for device_id, setup in setups.items():
        for dormant in setup.dormant.values():
            text = _yaml({f"{device_id}.{dormant}": dormant.value})
            print("\n# Dormant, and so left out:")
            print(*(f"#   {line}" for line in text.splitlines()), sep="\n")
