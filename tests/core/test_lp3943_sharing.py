"""The sharing of the two generators, against trying every pair of duties."""

import random
from itertools import combinations

import pytest
from pytest import approx

PERCEIVED = [(duty / 256) ** (1 / 2.2) for duty in range(257)]


def least_error(wanted):
    errors = [[(PERCEIVED[duty] - PERCEIVED[it]) ** 2 for it in wanted] for duty in range(1, 257)]
    errors = [list(map(min, row, errors[-1])) for row in errors]
    return min(sum(map(min, first, second)) for first, second in combinations(errors, 2))


@pytest.mark.parametrize("seed", range(40))
def test_no_pair_of_duties_is_better(start, seed):
    dice = random.Random(seed)
    rig = start("lp3943", gamma=1)
    palette = dice.sample(range(1, dice.choice([20, 256])), dice.randint(1, 16))
    levels = [dice.choice(palette) for _ in range(dice.randint(3, 16))]
    rig.send(**{f"ch{pin}": level for pin, level in enumerate(levels)})

    wanted = [round(level / 255 * 256) for level in levels]
    given = [round(level * 256) for level in rig.chip.emitted()[: len(levels)]]
    assert 0 not in given
    error = sum((PERCEIVED[a] - PERCEIVED[b]) ** 2 for a, b in zip(wanted, given, strict=True))
    assert error == approx(least_error(wanted), abs=1e-12)
    for pin, (asked, got) in enumerate(zip(wanted, given, strict=True)):
        expected = None if asked == got else round(got / 256 * 255)
        assert rig.device.light(f"ch{pin}").output_brightness == expected
