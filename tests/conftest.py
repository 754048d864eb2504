import os


def pytest_configure(config):
    """Keep each parallel worker on one core, where its threads hand over a third faster."""
    if worker := getattr(config, "workerinput", None):
        cores = sorted(os.sched_getaffinity(0))
        os.sched_setaffinity(0, {cores[int(worker["workerid"].removeprefix("gw")) % len(cores)]})
