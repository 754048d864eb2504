"""The repair issues of a device, each of which clears itself."""

from collections.abc import Mapping
from typing import NamedTuple

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir

from ..const import ADOPTED, DOMAIN
from ..lib.ti_led_core.settings import Caution
from ..lib.ti_led_core.setups import SetUp
from .device import UsableDevice
from .names import device_name
from .texts import as_markdown, escaped

# The repair of these leads to Check the wiring, for a chip on this machine.
_WIRING = {"no_answer", "bus_stuck", "xlat_loose", "mode_stuck", "foreign_chip", "readback_lost"}

# The issues that have a repair flow of their own.
DORMANT, LOST_CHANGES, VANISHED = "dormant", "lost_changes", "not_described"


class Issue(NamedTuple):
    """The key of a repair's text, and the Markdown for its placeholders."""

    key: str
    severity: ir.IssueSeverity
    details: Mapping[str, str]


def issue_for_caution(device: UsableDevice, caution: Caution) -> tuple[str, Issue]:
    """Return a name and an issue. Each strip or input has an issue of its own, which names it."""
    name, details = caution.key, dict(caution.details)
    for key in ("strip", "input"):
        if entity := device.settings.entities.get(details.get(key, "")):
            name, details[key] = f"{name}_{entity.id}", entity.name
    return name, Issue(caution.key, ir.IssueSeverity.WARNING, escaped(details))


def issues_of(device: UsableDevice) -> dict[str, Issue]:
    """Return the issues of a chip on this machine, by name."""
    found = dict(issue_for_caution(device, caution) for caution in device.cautions)
    if problem := device.problem:
        key = problem.fault.value
        found[key] = Issue(key, ir.IssueSeverity.ERROR, problem.details)
    return found


def dormant_issue(setup: SetUp) -> dict[str, Issue]:
    """Return one warning for all dormant parts and disabled settings, for as long as there are any.

    Its flow, in repairs.py, lists them and offers to keep or delete them.
    """
    if not setup.left_out:
        return {}
    return {DORMANT: Issue(DORMANT, ir.IssueSeverity.WARNING, {})}


@callback
def async_show_issues(hass: HomeAssistant, entry: ConfigEntry, found: Mapping[str, Issue]) -> None:
    """Create these issues for an entry, and delete its others."""
    prefix, device = f"{entry.entry_id}_", as_markdown(device_name(hass, entry))
    for domain, issue_id in list(ir.async_get(hass).issues):
        ours = domain == DOMAIN and issue_id.startswith(prefix)
        if ours and issue_id.removeprefix(prefix) not in found:
            ir.async_delete_issue(hass, DOMAIN, issue_id)
    for name, issue in found.items():
        is_wiring = issue.key in _WIRING and ADOPTED not in entry.data
        fixable = is_wiring or issue.key in (DORMANT, LOST_CHANGES, VANISHED)
        ir.async_create_issue(
            hass,
            DOMAIN,
            prefix + name,
            is_fixable=fixable,
            data={"entry_id": entry.entry_id, "key": issue.key} if fixable else None,
            severity=issue.severity,
            translation_key="check_wiring" if is_wiring else issue.key,
            translation_placeholders={**issue.details, "name": device},
        )
