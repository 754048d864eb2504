"""The service's user and groups."""

import grp
import os
import pwd
from contextlib import suppress
from pathlib import Path

from . import host
from .paths import STATE_FOLDER

USER = "ti-led"
# Tells a user that the installer made, and so may remove, from one that was there before.
COMMENT = "Made by ti-led install"
BUS_GROUPS = ("i2c", "spi", "gpio")


def find() -> pwd.struct_passwd | None:
    """Return the service's user, if there is one."""
    with suppress(KeyError):
        return pwd.getpwnam(USER)
    return None


def create() -> pwd.struct_passwd:
    """Return the service's user, and make it first if need be."""
    if not find():
        group = ("--gid", USER) if _group_ids(USER) else ("--user-group",)
        home = ("--no-create-home", "--home-dir", STATE_FOLDER, "--shell", "/usr/sbin/nologin")
        host.run("useradd", "--system", "--comment", COMMENT, *group, *home, USER)
    return pwd.getpwnam(USER)


def bus_groups() -> dict[str, int]:
    """Return the IDs of the buses' groups that this machine has, by name."""
    return _group_ids(*BUS_GROUPS)


def run_as(user: pwd.struct_passwd, *command: Path | str) -> None:
    """Run a program with the groups that the unit gives this user, or raise ProgramError."""
    groups = ",".join(map(str, (*os.getgrouplist(USER, user.pw_gid), *bus_groups().values())))
    identity = (f"--reuid={user.pw_uid}", f"--regid={user.pw_gid}", f"--groups={groups}")
    host.run("setpriv", *identity, "env", "--unset=PYTHONPATH", *command)


def _group_ids(*names: str) -> dict[str, int]:
    ids = {}
    for name in names:
        with suppress(KeyError):
            ids[name] = grp.getgrnam(name).gr_gid
    return ids
