"""A repository with the project's scripts, which stands for the one on GitHub."""

import os
import shutil
import subprocess

from tests.support.daemon import ROOT

CORE = "custom_components/ti_led/lib/ti_led_core/__init__.py"
MANIFEST = "custom_components/ti_led/manifest.json"
# Neither the developer's git settings nor a workflow's variables may reach the scripts.
VARIABLES = {
    "PATH": os.environ["PATH"],
    "GIT_CONFIG_NOSYSTEM": "1",
    **dict.fromkeys(("GIT_AUTHOR_NAME", "GIT_COMMITTER_NAME"), "Test"),
    **dict.fromkeys(("GIT_AUTHOR_EMAIL", "GIT_COMMITTER_EMAIL"), "test@example.com"),
}


class Repository:
    """Git runs as the folder's owner."""

    def __init__(self, path):
        self.path = path

    @classmethod
    def create(cls, path):
        for name in ("scripts/install", "scripts/release", ".gitattributes", MANIFEST):
            (path / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, path / name)
        repository = cls(path)
        repository.git("init", "-q", "--initial-branch=main")
        return repository

    def git(self, *arguments):
        user = self.path.stat().st_uid
        command = ["git", "-C", self.path, *arguments]
        return subprocess.check_output(command, env=VARIABLES, user=user, text=True).strip()

    def write(self, name, text):
        (self.path / name).parent.mkdir(parents=True, exist_ok=True)
        (self.path / name).write_text(text)

    def set_version(self, version, remark=""):
        self.write(CORE, f'__version__ = "{version}"\n{remark}')

    def commit(self, tag=None):
        self.git("add", ".")
        self.git("commit", "-q", "--allow-empty", "-m", "Change")
        if tag:
            self.git("tag", tag)
        return self.git("rev-parse", "HEAD")

    def clone(self, name, *flags):
        path = self.path.with_name(name)
        self.git("clone", "-q", *flags, f"file://{self.path}", path)
        return Repository(path)
