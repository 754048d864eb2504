"""The repair issues of an adopted chip. Its wires and files are on the bridge's machine."""

import shlex

from awesomeversion import AwesomeVersion, AwesomeVersionException
from homeassistant.core import HomeAssistant
from homeassistant.helpers.issue_registry import IssueSeverity
from homeassistant.loader import async_get_loaded_integration

from ...const import DOMAIN
from ...lib.ti_led_core import Fault, __version__
from ...lib.ti_led_core.remote import ChipTopics, Description
from ..device import Problem, UsableDevice
from ..issues import Issue, issue_for_caution
from ..texts import escaped, has_issue_text
from .errors import BridgeFault, BridgeFaultError

# The faults and the caution that the doctor can trace to a wire.
_WIRING = (
    Fault.NO_ANSWER,
    Fault.BUS_STUCK,
    Fault.BUS_ERROR,
    Fault.CHAIN_LENGTH,
    Fault.XLAT_LOOSE,
    Fault.MODE_STUCK,
    Fault.WRONG_CHIP,
    Fault.FOREIGN_CHIP,
    "readback_lost",
)


def remote_issues(
    hass: HomeAssistant, device: UsableDevice, description: Description, problem: Problem | None
) -> dict[str, Issue]:
    """Return the issues by name. `problem` is the device's, or None during a short outage."""
    topics, found = description.topics, {}
    for caution in device.cautions:
        name, issue = issue_for_caution(device, caution)
        if caution.key in _WIRING or not has_issue_text(hass, issue.key, issue.details):
            issue = _reported(topics, caution.key, str(caution), IssueSeverity.WARNING)
        found[name] = issue
    if _is_older(version := description.bridge_version):
        details = escaped({"bridge": topics.bridge_id, "theirs": version, "ours": __version__})
        # The text has it in a code block, where Markdown needs no escapes.
        details["address"] = async_get_loaded_integration(hass, DOMAIN).documentation or ""
        found["bridge_older"] = Issue("bridge_older", IssueSeverity.WARNING, details)
    if problem:
        found[problem.fault.value] = _issue_for_problem(topics, problem)
    return found


def _issue_for_problem(topics: ChipTopics, problem: Problem) -> Issue:
    if not isinstance(problem, BridgeFaultError):
        return _reported(topics, problem.fault, str(problem), IssueSeverity.ERROR)
    if problem.fault is BridgeFault.REPORTED:
        return _reported(topics, problem.fault, problem.details["detail"], IssueSeverity.ERROR)
    return Issue(problem.fault.value, IssueSeverity.ERROR, escaped(problem.details))


def _reported(topics: ChipTopics, key: str, reason: str, severity: IssueSeverity) -> Issue:
    """Quote the bridge, whose sentences name the settings of its file, where ours name forms."""
    details = escaped({"bridge": topics.bridge_id, "reason": reason})
    if key in _WIRING:
        # The text has it in a code block, where Markdown needs no escapes.
        command = f"sudo ti-led doctor --device {shlex.quote(topics.device_id)}"
        return Issue("bridge_wiring", severity, {**details, "command": command})
    is_error = severity is IssueSeverity.ERROR
    return Issue("bridge_fault" if is_error else "bridge_warns", severity, details)


def _is_older(version: str) -> bool:
    try:
        return AwesomeVersion(version) < AwesomeVersion(__version__)
    except AwesomeVersionException:
        return False
