"""The repair that tells how to give a bridge the integration's release."""

import tomllib

from custom_components.ti_led.lib.ti_led_core import __version__
from tests.home_assistant.home import only_adopted
from tests.home_assistant.test_adopted_messages import description_of, say, text_of
from tests.support.daemon import ROOT

pytestmark = only_adopted

ADDRESS = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["urls"]["Repository"]


async def test_the_commands_name_this_version_and_the_projects_address(home):
    entry = await home.add("lp3943")
    older = description_of(entry) | {"bridge_version": "0.3.0"}
    await say(home, entry.bridge.topics.description, older)
    (issue,) = home.issues
    lines = text_of(issue).splitlines()
    assert f"git pull && sudo scripts/install {__version__}" in lines
    assert f"pipx install --force git+{ADDRESS.rstrip('/')}@v{__version__}" in lines
