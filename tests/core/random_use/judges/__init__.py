from tests.core.random_use.judges import chip, fades, rest, states  # noqa: F401 - they register
from tests.core.random_use.judges.verdicts import JUDGES

__all__ = ["JUDGES"]
