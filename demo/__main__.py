"""Starts the demo, and stops all of it on Ctrl-C."""

import argparse
import signal
import sys
import tempfile
from contextlib import ExitStack
from pathlib import Path

from . import HOST, DemoError, devices, folder
from .api import Api
from .servers import HomeAssistant, check_free, start_bridge


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="scripts/demo",
        description="Start a Home Assistant with simulated chips.",
        allow_abbrev=False,
    )
    parser.add_argument("--port", type=int, default=8123, metavar="N", help="default: 8123")
    parser.add_argument(
        "--dir", type=Path, metavar="FOLDER", help="keep the configuration here for the next run"
    )
    parser.add_argument(
        "--bridge", action="store_true", help="add a broker, and a bridge with chips to adopt"
    )
    return parser.parse_args()


def _run(options: argparse.Namespace, stack: ExitStack) -> None:
    check_free(options.port)
    place = options.dir or stack.enter_context(tempfile.TemporaryDirectory(prefix="ti-led-demo-"))
    config = Path(place).absolute()
    stack.enter_context(folder.claim(config))
    folder.fill(config, options.port, bridge=options.bridge)
    broker_port = start_bridge(config, stack) if options.bridge else None

    print("Starting Home Assistant. The first start installs packages for a minute or two.")
    server = HomeAssistant(config, options.port, stack)
    api = Api(f"http://{HOST}:{options.port}")
    server.wait_until(api.sign_in)
    server.wait_until(api.running)
    devices.add_chips(api)
    if broker_port:
        devices.join_broker(api, broker_port)
        server.wait_until(lambda: api.is_available(devices.BRIDGED_LIGHT))
        print(f"The broker is at {HOST}:{broker_port}, with the bridge under ti_led/demo/.")
        print("Its chips wait to be adopted under Settings > Devices & services.")
    print(f"The log is {server.log}\n\nReady at {api.url}  (Ctrl-C stops it)")
    server.serve()


def _interrupt(*_: object) -> None:
    # A second Ctrl-C must not cut the clean-up short, and leave a server running.
    for number in _STOP_SIGNALS:
        signal.signal(number, signal.SIG_IGN)
    print("\nStopping...", file=sys.stderr)
    raise KeyboardInterrupt


_STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)

if __name__ == "__main__":
    for stop_signal in _STOP_SIGNALS:
        signal.signal(stop_signal, _interrupt)
    try:
        with ExitStack() as exits:
            _run(_options(), exits)
    except KeyboardInterrupt:
        pass
    except (DemoError, OSError) as error:
        sys.exit(f"error: {error}")
