"""Groups of moving pixels, and the generators that they may reprogram in each frame."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import combinations

from .moving import Constraint, MovingPixel
from .request import FULL_ON, GENERATORS, Levels, Match
from .search import best_duties, cost


@dataclass
class Group:
    """All the fades, or all the pixels with one effect at one level."""

    is_effect: bool
    members: list[MovingPixel] = field(default_factory=list)
    # The duties that its members were allotted for the ends of their fades.
    end_duties: set[int] = field(default_factory=set)
    # How many generators it has to itself, and their duties now.
    generators: int = 0
    duties: set[int] = field(default_factory=set)
    # Duties that stay put while an effect needs more levels than that, as a wave over eight
    # pixels does. If two generators chased its eight levels, every pixel would shimmer.
    palette: set[int] = field(default_factory=set)

    @property
    def needed(self) -> int:
        """The generators without which even one member must move in steps."""
        return max(member.needed for member in self.members)

    @property
    def fewest_useful(self) -> int:
        """An orange that breathes needs two: on one, its red and green would turn yellow."""
        keeps_hue = self.is_effect and not any(member.pixel.recoloring for member in self.members)
        return self.needed if keeps_hue else 1

    @cached_property
    def is_in_step(self) -> bool:
        """Whether one generator can follow all its members, since only rounding parts them."""
        animation, *others = {member.pixel.animation for member in self.members}
        if others or not (effect := animation and animation.effect):
            return False
        is_uniform = effect.suits(pixel_count=0, colors=3) and not effect.RANDOM
        return is_uniform and self.needed == 1

    def start(self, shown: set[int], fixed: set[int]) -> None:
        """Go on from the duties that its members show, or freeze the effects that have no room."""
        self.duties = {*sorted(shown - fixed)[: self.generators]}
        if self.is_effect and not self.generators:
            for member in self.members:
                member.frozen = not member.has_range_on(fixed)
        elif (
            self.is_effect
            and len(self.members) > 1
            and not self.is_in_step
            and (samples := self.members[0].range_samples())
        ):
            # A generator that another group has is entered as fully on, which adds no level.
            others = {FULL_ON} if len(fixed) + self.generators < GENERATORS else set()
            self.palette = best_duties(samples, fixed | self.end_duties | others) - fixed - others

    def step(self, constraints: Sequence[Constraint], fixed: set[int]) -> list[Levels]:
        """Choose its generators' duties for a frame, and return each member's levels."""
        places = {
            (member.path, constraint.request.levels)
            for member, constraint in zip(self.members, constraints, strict=True)
        }
        if len(places) == len({path for path, _ in places}):
            # Pixels on one path are all at one level, so this is no sweep, whose order would show.
            # A pixel may then run ahead to share a generator with another.
            constraints = [constraint._replace(direction=0) for constraint in constraints]
        counts = Counter(constraints)
        needed = set[int]().union(*(constraint.request.duties() for constraint in counts)) - fixed
        if len(needed) <= self.generators:
            self.duties = needed
            return [constraint.request.levels for constraint in constraints]

        def matches_on(duties: Collection[int]) -> dict[Constraint, Match]:
            return {constraint: constraint.match(fixed, duties) for constraint in counts}

        matches = matches_on(self.palette or self.duties)
        if not self.palette:
            # `best_duties` would take too long for a frame, and a few candidates come close.
            others = {*map(frozenset, self._candidates(matches, fixed))} - {frozenset(self.duties)}
            matches = min(
                [matches, *map(matches_on, others)],
                key=lambda tried: cost([match.error for match in tried.values()], counts.values()),
            )
            used = (
                constraint.request.duties(match.levels) for constraint, match in matches.items()
            )
            self.duties = set[int]().union(*used) - fixed
        return [matches[constraint].levels for constraint in constraints]

    def _candidates(
        self, matches: Mapping[Constraint, Match], fixed: set[int]
    ) -> Iterator[Collection[int]]:
        """Yield the end duties, the present ones re-centred, and those with the worst pixel's."""
        if not self.generators:
            return
        yield self.end_duties
        centred = {_centre(duty, matches) for duty in self.duties}
        yield centred
        if self.is_in_step:
            # The worst pixel's level may be just under another's trough.
            yield from (constraint.request.duties() - fixed for constraint in matches)
            return
        worst = max(matches, key=lambda constraint: matches[constraint].error)
        choices = centred | worst.request.duties() - fixed
        yield from combinations(choices, min(len(choices), self.generators))


def _centre(duty: int, matches: Mapping[Constraint, Match]) -> int:
    """Return the middle of what the channels on a generator ask for, within all their bounds."""
    wanted, lowest, highest = [], 1.0, FULL_ON - 1.0
    for constraint, (_, levels) in matches.items():
        request = constraint.request
        for level, asked, inverted in zip(levels, request.levels, request.inverted, strict=True):
            if level == (FULL_ON - duty if inverted else duty):
                ends = (asked, *constraint.span(level, asked, sum(levels)))
                middle, *limits = (FULL_ON - end for end in ends) if inverted else ends
                wanted.append(middle)
                lowest, highest = max(lowest, min(limits)), min(highest, max(limits))
    if not wanted:
        return duty
    return max(1, round(min(max((min(wanted) + max(wanted)) / 2, lowest), highest)))


def allocate(groups: Sequence[Group], steady: set[int]) -> set[int]:
    """Hand the groups, in order, the generators that are not steady. Return the fixed duties."""
    ends = Counter(duty for group in groups for duty in group.end_duties - steady)
    fixed = set(steady)
    if len(steady) + ends.total() > GENERATORS:
        # Two groups that end on one generator cannot both move it.
        fixed |= {duty for duty, count in ends.items() if count > 1}
    for group in groups:
        group.end_duties -= fixed
        group.generators = len(group.end_duties)

    def within_reach(group: Group) -> int:
        taken = sum(other.generators for other in groups if other is not group)
        return GENERATORS - len(fixed) - taken

    # First each group gets what one member needs, and then groups of several get what is left.
    for group in groups:
        if within_reach(group) >= group.fewest_useful:
            group.generators = max(group.generators, min(within_reach(group), group.needed))
        else:
            fixed |= group.end_duties
            group.end_duties, group.generators = set(), 0
    for group in groups:
        if group.generators:
            most = GENERATORS if len(group.members) > 1 else group.needed
            group.generators = max(group.generators, min(within_reach(group), most))
    return fixed
