"""`ti-led uninstall`: takes the bridge off the broker, and the service off this machine."""

from argparse import Namespace
from pathlib import Path

from ..config import load_config
from ..errors import BridgeError
from ..install import host, service
from ..install.account import USER, Account
from ..install.environment import remove_environment
from ..install.host import on_disk
from ..install.paths import CONFIG_FILE, DROP_IN_FOLDER, ENVIRONMENT, STATE_FOLDER, UNIT_FILE
from ..mqtt.one_shot import clear_retained
from ..storage.files import sibling

_USERS_OWN = (CONFIG_FILE.parent, STATE_FOLDER, DROP_IN_FOLDER, sibling(UNIT_FILE, "old"))


def run(options: Namespace) -> None:
    """Remove what `install` made. The configuration and the state go only with `--purge`."""
    with host.as_root():
        config = options.config.absolute() if options.config else service.config_file()
        if service.is_installed():
            _stop_and_leave_the_broker(None if options.keep_topics else config)
            service.remove_unit()
            print("Removed the service.")
        else:
            print("There is no service.")
        if options.purge:
            _purge()
        if on_disk(ENVIRONMENT).exists():
            remove_environment()
            print(f"Removed {ENVIRONMENT}.")
        elsewhere = () if config.is_relative_to(CONFIG_FILE.parent) else (config,)
        if kept := [str(it) for it in (*elsewhere, *_USERS_OWN) if on_disk(it).exists()]:
            print(f"Kept {', '.join(kept)}.")


def _stop_and_leave_the_broker(config: Path | None) -> None:
    was_running = service.is_running()
    service.use_variables()
    host.run("systemctl", "stop", service.NAME)
    if not config:
        return
    try:
        clear_retained(load_config(on_disk(config)))
    except BridgeError as error:
        if was_running:
            host.run("systemctl", "start", service.NAME)
        raise BridgeError(
            f"{str(error).rstrip('.')}. Nothing was removed. Try again, or add --keep-topics and "
            "delete the bridge's devices in Home Assistant"
        ) from None
    print("Cleared the bridge's retained topics.")


def _purge() -> None:
    for path in _USERS_OWN:
        if on_disk(path).exists():
            host.remove(on_disk(path))
            print(f"Removed {path}.")
    if Account.find():
        host.run("userdel", USER)
        print(f"Removed the user {USER}.")
