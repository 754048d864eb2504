import os
import zlib
from collections import defaultdict

QUICK = "no slow tests, and at most two cases of the others, each on one connection"


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help=QUICK)


def pytest_configure(config):
    """Keep each parallel worker on one core, where its threads hand over faster."""
    if worker := getattr(config, "workerinput", None):
        cores = sorted(os.sched_getaffinity(0))
        os.sched_setaffinity(0, {cores[int(worker["workerid"].removeprefix("gw")) % len(cores)]})


def pytest_report_header(config):
    return f"quick: {QUICK}. `scripts/test --all` has all." if config.getoption("quick") else None


def pytest_collection_modifyitems(config, items):
    if not config.getoption("quick"):
        return
    chosen = defaultdict(dict)
    # A shuffled order, which is the same in every run.
    for item in sorted(items, key=lambda item: zlib.crc32(item.nodeid.encode())):
        test, case = _without_connection(item)
        if len(chosen[test]) < 2 and not item.get_closest_marker("slow"):
            chosen[test].setdefault(case, item)
    kept = {item for cases in chosen.values() for item in cases.values()}
    config.hook.pytest_deselected(items=[item for item in items if item not in kept])
    items[:] = [item for item in items if item in kept]


def _without_connection(item):
    """Return a test's name and its case."""
    connection = item.callspec.params.get("connection") if hasattr(item, "callspec") else None
    test, _, case = item.nodeid.partition("[")
    return test, case.replace(connection, "", 1) if isinstance(connection, str) else case
