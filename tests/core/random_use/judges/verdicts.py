"""A judge is a function that states one promise of the manual, and uses nothing of the core.

It returns what is wrong, KEPT, or None if its promise has nothing to say of the frame.
"""

KEPT = ""
JUDGES = []


def _register(judge, *, is_for_the_chip=False, needs_no_frame=False):
    judge.is_for_the_chip, judge.needs_no_frame = is_for_the_chip, needs_no_frame
    JUDGES.append(judge)
    return judge


def light_judge(judge):
    """Have `judge(light, frame)` called for each Light in each Frame."""
    return _register(judge)


def state_judge(judge):
    """The same, but also while the chip is faulty and there are no steps to see."""
    return _register(judge, needs_no_frame=True)


def chip_judge(judge):
    """Have `judge(frame)` called for each Frame."""
    return _register(judge, is_for_the_chip=True)
