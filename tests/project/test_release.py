"""`scripts/release`, with a scratch repository and a stand-in for `gh`."""

import json
import re
import subprocess
import sys
import tomllib

import pytest
import yaml

from tests.project.scratch_project import MANIFEST, VARIABLES, Repository
from tests.support.daemon import ROOT
from ti_led_core import __version__

ADDRESS = "https://github.com/maker/leds"
CHANGELOG = """# Upgrading

## To 1.2.0

### Wiring

See [a
page](chips/a.md#pins), [below](#going-back), [the top](../README.md) and [TI](https://example.org/a).
![A chip](pictures/a.png)

## To 1.1.0

Older.
"""
# As GitHub does, it makes a missing tag at the target. The file `outage` names what fails.
GH = """#!/bin/sh
cd "${0%/*}"
fail_at() { if grep -qsx "$1" outage; then echo "HTTP 502" >&2; exit 1; fi; }
case $* in
  "release list --repo maker/leds --exclude-drafts "*)
    fail_at list
    echo "[$(ls releases | sed 's/.*/{"tagName": "&"}/' | paste -sd ,)]" ;;
  "release create $3 --repo maker/leds --target $7 --title $9 --notes-file -")
    [ -n "$(git -C origin tag -l "$3")" ] || git -C origin tag "$3" "$7"
    fail_at create
    set -C; cat >"releases/$3" ;;
  *) exit 2 ;;
esac
"""


def run(repository, command, **variables):
    folder = repository.path.parent
    variables = VARIABLES | {"PATH": f"{folder}:{VARIABLES['PATH']}"} | variables
    words = [sys.executable, repository.path / "scripts/release", command]
    return subprocess.run(words, env=variables, capture_output=True, text=True, check=False)


def prepare(repository, version="1.2.0", address=ADDRESS):
    repository.set_version(version)
    repository.write("pyproject.toml", f'[project.urls]\nRepository = "{address}"\n')
    assert run(repository, "manifest").returncode == 0


def releases(repository):
    return {file.name: file.read_text() for file in repository.path.parent.glob("releases/*")}


@pytest.fixture
def origin(tmp_path):
    (tmp_path / "releases").mkdir()
    (tmp_path / "gh").write_text(GH)
    (tmp_path / "gh").chmod(0o755)
    origin = Repository.create(tmp_path / "origin")
    origin.write("docs/upgrading.md", CHANGELOG)
    prepare(origin)
    origin.commit()
    return origin


def test_the_tested_commit_is_published_once_with_links_to_its_own_manual(origin):
    tested = origin.clone("tested")
    origin.commit()
    assert run(tested, "publish", GITHUB_REPOSITORY="Maker/leds").returncode == 0
    again = run(origin.clone("later"), "publish")
    assert (again.returncode, again.stdout) == (0, "1.2.0 is already released.\n")
    assert origin.git("rev-parse", "v1.2.0") == tested.git("rev-parse", "HEAD")
    files = f"{ADDRESS}/blob/v1.2.0"
    assert releases(origin) == {
        "v1.2.0": f"### Wiring\n\nSee [a\npage]({files}/docs/chips/a.md#pins), "
        f"[below]({files}/docs/upgrading.md#going-back), [the top]({files}/README.md) and "
        f"[TI](https://example.org/a).\n![A chip]({ADDRESS}/raw/v1.2.0/docs/pictures/a.png)"
    }


@pytest.mark.parametrize("step", ["list", "create"])
def test_a_run_that_failed_half_way_is_finished_by_the_next(origin, tmp_path, step):
    (tmp_path / "outage").write_text(step)
    failed = run(origin.clone("first"), "publish")
    assert (failed.returncode, releases(origin)) == (1, {})
    assert f"`gh release {step}` failed: HTTP 502" in failed.stderr
    (tmp_path / "outage").unlink()
    assert run(origin.clone("second"), "publish").returncode == 0
    assert list(releases(origin)) == ["v1.2.0"]


MISTAKES = {
    "the project's address is not set": lambda repository: prepare(
        repository, address="https://example.com/ti-led"
    ),
    "this is maker/leds, but pyproject.toml has": lambda repository: prepare(
        repository, address="https://github.com/other/leds"
    ),
    'nothing under "## To 1.3.0"': lambda repository: prepare(repository, "1.3.0"),
    'nothing under "## To 1.2.0"': lambda repository: repository.write(
        "docs/upgrading.md", "\n## To 1.2.0\n## To 1.1.0\n\nOlder.\n"
    ),
    "must be three numbers": lambda repository: prepare(repository, "1.2.0b1"),
    "the manifest is out of date": lambda repository: repository.set_version("1.1.0"),
    "is not on main": lambda repository: repository.git("switch", "-qc", "topic"),
    "v1.2.0 is older than v1.10.0": lambda repository: repository.git("tag", "v1.10.0"),
    "v1.2.0 is on another commit": lambda repository: repository.git("tag", "v1.2.0"),
}


@pytest.mark.parametrize("error", MISTAKES)
def test_a_mistake_is_named_and_nothing_is_published(origin, error):
    MISTAKES[error](origin)
    origin.commit()
    tags = origin.git("tag")
    result = run(origin.clone("tested"), "publish", GITHUB_REPOSITORY="maker/leds")
    assert (result.returncode, releases(origin), origin.git("tag")) == (1, {}, tags)
    assert error in result.stderr


def test_a_version_that_is_not_committed_is_not_published(origin):
    clone = origin.clone("clone")
    prepare(clone, "1.1.0")
    assert "changes that are not committed" in run(clone, "publish").stderr
    assert releases(origin) == {}


def test_the_manifest_follows_the_one_address(origin):
    manifest = json.loads((origin.path / MANIFEST).read_text())
    derived = [manifest[key] for key in ("codeowners", "documentation", "issue_tracker", "version")]
    assert derived == [["@maker"], ADDRESS, f"{ADDRESS}/issues", "1.2.0"]

    address = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["urls"]["Repository"]
    prepare(origin, __version__, address)
    current = (origin.path / MANIFEST).read_text()
    assert (ROOT / MANIFEST).read_text() == current, "run `scripts/release manifest`"
    search = ["git", "-C", ROOT, "grep", "-lF", address, "--", ":!tests"]
    assert subprocess.check_output(search, text=True).split() == [MANIFEST, "pyproject.toml"]


def test_this_version_has_notes_whose_links_lead_to_files():
    notes = subprocess.check_output([sys.executable, ROOT / "scripts/release", "notes"], text=True)
    links = re.findall(r"\]\(([^)#]*)", notes)
    assert [link for link in links if not link.startswith("https://")] == []
    paths = [link.partition(f"/v{__version__}/")[2] for link in links]
    assert [path for path in paths if not (ROOT / path).exists()] == []


def test_only_main_is_released_and_only_after_every_other_job():
    jobs = yaml.safe_load((ROOT / ".github/workflows/ci.yml").read_text())["jobs"]
    release = jobs.pop("release")
    assert set(release["needs"]) == set(jobs)
    assert "github.event_name == 'push' && github.ref == 'refs/heads/main'" in release["if"]
    assert [name for name, job in jobs.items() if "permissions" in job] == []
