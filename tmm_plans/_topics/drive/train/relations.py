"""Willis's equations as a student takes them: the ratio of each mesh, and then one unknown speed at a time."""

from __future__ import annotations

from collections.abc import Iterator, Sequence, Set
from itertools import combinations

from tmm_plans._drawing.display import Span
from tmm_plans._drawing.document import Fraction
from tmm_plans._record import record
from tmm_plans._solution.calculation import equated
from tmm_plans._solution.expression import MINUS, Expression, Quantity, derived, explained, whole
from tmm_plans._solution.steps import Written

from .gearing import Gearing
from .names import symbol
from .table import Body, Train

WILLIS = Written(
    equated(
        (Span("u", "ab", "H"),),
        (Fraction((Span("ω", "a"), MINUS, Span("ω", "H")), (Span("ω", "b"), MINUS, Span("ω", "H"))),),
    )
)


@record
class Relation:
    """ω of `first` − ω of the carrier = ratio·(ω of `last` − ω of the carrier)."""

    first: str
    last: str
    carrier: str | None  # None for fixed axes
    ratio: Quantity

    @property
    def members(self) -> list[str]:
        return [self.first, self.last, self.carrier] if self.carrier else [self.first, self.last]

    def solved_for(self, member: str, gearing: Gearing) -> Expression | None:
        """None for a carrier whose speed cancels out."""
        a, b, u = gearing.omega(self.first), gearing.omega(self.last), self.ratio
        if not self.carrier:
            return a / u if member == self.last else u * b
        h = gearing.omega(self.carrier)
        if member == self.last:
            return h + (a - h) / u
        if member == self.first:
            return h + u * (b - h)
        if u.size == 1:
            return None
        return (a - u * b if b.size else a) / (whole(1) - u)


def of_meshes(train: Train) -> Iterator[Relation]:
    for mesh in train.meshes:
        first, last = mesh
        ratio = (train.z(last) / train.z(first)).signed(train.sign(mesh))
        yield _relation(first, last, train.carrier_of(mesh), ratio)


def across(train: Train, planet: Body) -> Iterator[Relation]:
    """Between each two central wheels that a planet meshes with."""
    meshes = [mesh if mesh[1] in planet.members else mesh[::-1] for mesh in train.meshes]
    central = [(wheel, rim) for wheel, rim in meshes if rim in planet.members and not train.body(wheel).carrier]
    for (a, b), (d, c) in combinations(central, 2):
        ratio = train.z(b) * train.z(d) / (train.z(a) * train.z(c))
        yield _relation(a, d, planet.carrier, ratio.signed(train.sign((a, b)) * train.sign((c, d))))


def _relation(first: str, last: str, carrier: str | None, ratio: Expression) -> Relation:
    return Relation(first, last, carrier, derived(symbol("u", first, last, sup=carrier or ""), ratio))


def next_speed(gearing: Gearing, relations: Sequence[Relation], known: Set[Body]) -> tuple[Body, Quantity] | None:
    """The first speed that is the one unknown of an equation, with the body whose it is."""
    train = gearing.train
    for relation in relations:
        unknown = [member for member in relation.members if train.body(member) not in known]
        if len(unknown) == 1 and (formula := relation.solved_for(unknown[0], gearing)):
            return train.body(unknown[0]), explained(gearing.omega(unknown[0]), formula)
    return None
