"""A folder that stands for a Pi's `/`, for `ti-led install`.

The installer finds its programs, users and groups there, so it cannot reach this machine's.
`systemctl` really runs the unit's commands, but as the present user and with no sandbox. The
scratch root's programs load this file too, so it imports nothing from the tests.
"""

import grp
import json
import os
import pwd
import select
import shlex
import signal
import socket
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

_PROJECT = Path(__file__).parents[2]
_SOURCES = [str(_PROJECT / "bridge"), str(_PROJECT / "custom_components/ti_led/lib")]
_INTERRUPTS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)
SERVICE_USER = 4242
# Only root can give a file to a group that it is not in.
SERVICE_GROUP = os.getgid() if os.getuid() else 4242

_PROGRAMS = {
    "useradd": f"""
        for name; do [ "$last" = --comment ] && comment=$name; last=$name; done
        echo "$name:x:{SERVICE_USER}:{SERVICE_GROUP}:$comment::" >>"$root/etc/passwd"
        echo "$name:x:{SERVICE_GROUP}:" >>"$root/etc/group"
    """,
    "userdel": 'sed -i "/^$1:/d" "$root/etc/passwd" "$root/etc/group"',
    "setpriv": 'export SCRATCH_USER=${1#*=}; shift 3; exec "$@"',
    "sync": "",
    "journalctl": 'cat "$root/run/log"',
    "systemd-run": """
        for word; do case $word in *File=-*) set -a; . "$root${word#*File=-}" ;; esac; done
        env -0
    """,
    "systemctl": """
        unit=$root/etc/systemd/system/ti-led.service
        pid=$(cat "$root/run/pid" 2>/dev/null)
        alive() { [ -n "$pid" ] && grep -qs '^State:.[^Z]' "/proc/$pid/status"; }
        stop() { alive && kill "$pid"; while alive; do sleep 0.02; done; rm -f "$root/run/pid"; }
        lines() { sed -nE "\\\\#^$1=#{s///; s#/(opt|etc|srv)/#$root&#g; p}" "$unit"; }
        settings() { cat "$unit" "$unit".d/* 2>/dev/null | sed -n "s/^$1=//p"; }
        in_service() { env -i STATE_DIRECTORY="$root/var/lib/ti-led" SCRATCH_USER=$user "$@"; }
        case $* in
          show*ActiveState*) alive && echo active || echo inactive ;;
          show*EnvironmentFiles*) settings EnvironmentFile | sed 's/$/ (ignore_errors=no)/' ;;
          show*) settings "${3#*=}" | paste -sd ' ' ;;
          enable*) touch "$root/run/enabled" ;;
          disable*) rm -f "$root/run/enabled" ;;
          stop*) stop ;;
          reload*) in_service MAINPID="$pid" sh -ec "$(lines ExecReload)" ;;
          start* | restart*)
            stop
            for group in $(lines SupplementaryGroups); do
              grep -q "^$group:" "$root/etc/group" || exit 216
            done
            mkdir -p "$root/var/lib/ti-led"
            in_service $(settings Environment) $helper start "$root" $(lines ExecStart)
            ;;
        esac
    """,
    # Real ones take many seconds, so test_installed.py alone has them. `/run/pip` runs within pip.
    "python3": """
        case $* in
          *ensurepip*print*) echo True ;;
          *" venv "*) mkdir "$5/bin" && cp "$0" "$5/bin/python" ;;
          *" pip "*)
            echo "$*" >>"$root/run/pip.log"
            [ ! -e "$root/run/pip" ] || . "$root/run/pip"
            cp "$root/run/ti-led" "${0%/*}/ti-led"
            ;;
        esac
    """,
}


class ScratchRoot:
    def __init__(self, folder, groups=("i2c", "spi", "gpio")):
        self.path = folder
        (folder / "run/systemd/system").mkdir(parents=True)
        self.write("/etc/passwd", "")
        lines = (f"{name}:x:{number}:\n" for number, name in enumerate(groups, 9000))
        self.write("/etc/group", "".join(lines))
        variables = f"root={folder}\nuser={SERVICE_USER}\nhelper='{sys.executable} -P {__file__}'"
        for name, script in _PROGRAMS.items():
            self.write(f"/usr/bin/{name}", f"#!/bin/sh\n{variables}\n{script}\n", 0o755)
        cache = shlex.quote(sys.pycache_prefix or "")
        launcher = (
            f"#!/bin/sh\nexport PYTHONPATH={':'.join(_SOURCES)} PYTHONPYCACHEPREFIX={cache}\n"
            f'exec {shlex.join(map(str, self.command(sys.executable)))} "$@"\n'
        )
        self.write("/run/ti-led", launcher, 0o755)
        self.write("/run/site/ti_led-0.dist-info/METADATA", "Name: ti-led\n")
        self.came_from({"url": "file:///home/pi/ti-led", "dir_info": {}})

    def __truediv__(self, path):
        return self.path / path.lstrip("/")

    def write(self, path, text, mode=0o644):
        file = self / path
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(text)
        file.chmod(mode)
        return file

    def files(self):
        return {
            Path(folder, name).relative_to(self.path)
            for folder, _, names in os.walk(self.path)
            for name in names
        }

    def came_from(self, origin):
        """Write pip's record of where the running copy was installed from."""
        self.write("/run/site/ti_led-0.dist-info/direct_url.json", json.dumps(origin))

    def add_service(self):
        """Put the user, the program and the unit in place, and start nothing."""
        subprocess.run([self / "/usr/bin/useradd", "ti-led"], check=True)
        self.write("/opt/ti-led/bin/ti-led", (self / "/run/ti-led").read_text(), 0o755)
        unit = (_PROJECT / "bridge/ti-led.service").read_text()
        self.write("/etc/systemd/system/ti-led.service", unit)

    def use_real_python(self):
        (self / "/usr/bin/python3").unlink()
        (self / "/usr/bin/python3").symlink_to(Path(sys.executable).resolve())

    def systemctl(self, *arguments):
        command = [self / "/usr/bin/systemctl", *arguments, "ti-led"]
        return subprocess.run(command, capture_output=True, text=True, check=False)

    def only_pretend_to_start(self):
        """For a chip that is not simulated: the service would open this machine's real buses."""
        self.write("/usr/bin/systemctl", "#!/bin/sh\necho active\n", 0o755)
        self.write("/run/log", "")

    @contextmanager
    def entered(self, monkeypatch):
        """Let commands run in this process, as root. They set variables and signal handlers."""
        _enter(self.path, 0, monkeypatch.setattr)
        handlers = {number: signal.getsignal(number) for number in _INTERRUPTS}
        reset_signals()
        variables = dict(os.environ)
        yield self
        os.environ.clear()
        os.environ.update(variables)
        for number, handler in handlers.items():
            signal.signal(number, handler)

    def command(self, python):
        """Return what stands for `sudo ti-led` of the install that has this Python."""
        return (python, "-P", __file__, "ti-led", self.path)


def reset_signals():
    """Handle signals as a new process at a terminal does."""
    for number in _INTERRUPTS:
        signal.signal(number, signal.SIG_DFL)
    signal.signal(signal.SIGINT, signal.default_int_handler)


def _enter(root, user, patch):
    """Make this process take a folder for `/`, and itself for a user."""

    def entry(file, name):
        rows = [line.split(":") for line in (root / file).read_text().splitlines()]
        fields = {row[0]: row for row in rows}[name]
        return [int(field) if field.isdecimal() else field for field in fields]

    # `_start` runs without the sources.
    from ti_led_bridge.install import service  # noqa: PLC0415
    from ti_led_core.machine import system  # noqa: PLC0415

    patch(system, "ROOT", root)
    patch(service, "_CHIPS_S", 0)
    patch(os, "geteuid", lambda: user)
    patch(pwd, "getpwnam", lambda name: pwd.struct_passwd(entry("etc/passwd", name)))
    patch(grp, "getgrnam", lambda name: grp.struct_group(entry("etc/group", name)))
    # After any real record, as an installed copy has.
    patch(sys, "path", [*sys.path, str(root / "run/site")])


def _keep_to_modes(root, user):
    """Refuse to read what a user who owns nothing could not."""

    def allows(path, right):
        status = path.stat()
        in_group = user == SERVICE_USER and status.st_gid == SERVICE_GROUP
        return status.st_mode & (right << 3 if in_group else right)

    def is_forbidden(file):
        if not (any(file.is_relative_to(root / top) for top in ("etc", "srv")) and file.exists()):
            return False
        folders = [path for path in file.parents if root in path.parents]
        return not (allows(file, 0o4) and all(allows(folder, 0o1) for folder in folders))

    def audit(event, arguments):
        path = arguments[0] if event == "open" else None
        if isinstance(path, str | Path) and is_forbidden(Path(path)):
            raise PermissionError(13, "Permission denied")

    sys.addaudithook(audit)
    access = os.access
    os.access = lambda path, mode: access(path, mode) and not is_forbidden(Path(path))


def _ti_led(root, arguments):
    user = int(os.environ.get("SCRATCH_USER", "0"))
    _enter(root, user, setattr)
    if user:
        _keep_to_modes(root, user)
    from ti_led_bridge.cli import main  # noqa: PLC0415

    return main(arguments)


def _start(root, command):
    """Start a service of Type=notify, and wait until it is ready or has ended."""
    reset_signals()
    with (
        socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as notify,
        (root / "run/log").open("w") as log,
    ):
        notify.bind("")
        os.environ["NOTIFY_SOCKET"] = f"@{notify.getsockname()[1:].decode()}"
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=log, stderr=log)
        (root / "run/pid").write_text(str(process.pid))
        while process.poll() is None:
            if select.select([notify], [], [], 0.05)[0] and notify.recv(99) == b"READY=1":
                return 0
    return 1


if __name__ == "__main__":
    sys.exit({"ti-led": _ti_led, "start": _start}[sys.argv[1]](Path(sys.argv[2]), sys.argv[3:]))
