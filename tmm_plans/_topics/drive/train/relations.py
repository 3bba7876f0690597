"""Willis's equations as a student takes them: the ratio of each mesh, and then one unknown speed at a time."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import chain, combinations

from tmm_plans._drawing.display import Span
from tmm_plans._drawing.document import Fraction
from tmm_plans._record import record
from tmm_plans._solution.calculation import equated
from tmm_plans._solution.expression import MINUS, Expression, Quantity, derived, explained, whole
from tmm_plans._solution.steps import Written

from ..formulas import across_planet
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

    def solved_for(self, member: str, omega: Mapping[str, Quantity]) -> Expression | None:
        """None for a carrier whose speed cancels out."""
        a, b, u = omega[self.first], omega[self.last], self.ratio
        if not self.carrier:
            return a / u if member == self.last else u * b
        h = omega[self.carrier]
        if member == self.last:
            return h + (a - h) / u
        if member == self.first:
            return h + u * (b - h)
        if u.size == 1:
            return None
        return (a - u * b if b.size else a) / (whole(1) - u)


def _of_meshes(train: Train) -> Iterator[Relation]:
    for mesh in train.meshes:
        first, last = mesh
        ratio = (train.z(last) / train.z(first)).signed(train.sign(mesh))
        yield _relation(first, last, train.carrier_of(mesh), ratio)


def _across(train: Train, planet: Body) -> Iterator[Relation]:
    """Between each two central wheels that a planet meshes with."""
    meshes = [mesh if mesh[1] in planet.members else mesh[::-1] for mesh in train.meshes]
    central = [(wheel, rim) for wheel, rim in meshes if rim in planet.members and not train.body(wheel).carrier]
    for (a, b), (d, c) in combinations(central, 2):
        ratio = across_planet(train.z(a), train.z(b), train.z(c), train.z(d))
        yield _relation(a, d, planet.carrier, ratio.signed(train.sign((a, b)) * train.sign((c, d))))


def _relation(first: str, last: str, carrier: str | None, ratio: Expression) -> Relation:
    return Relation(first, last, carrier, derived(symbol("u", first, last, sup=carrier or ""), ratio))


class Elimination:
    """Finds each speed from an equation in which it is the one unknown, for as long as there is such an equation.

    Where there is none, a shaft's speed is taken with no formula, as the equations together give it.
    """

    def __init__(self, gearing: Gearing) -> None:
        self._train = train = gearing.train
        self.of_meshes = list(_of_meshes(train))
        self.across = {planet: list(_across(train, planet)) for planet in train.bodies if planet.carrier}
        self.omega = {member: gearing.omega(member) for member in gearing.members}  # with the formulas, once found
        self.found: list[Quantity] = []  # in the order of finding
        self._unknown = [body for body in train.bodies if not body.fixed]
        for member in gearing.speeds.driven:
            self._know(member)
        while self._unknown:
            member, formula = self._next()
            if formula:
                self.omega[member] = explained(self.omega[member], formula)
            self.found.append(self.omega[member])
            self._know(member)

    def _know(self, member: str) -> None:
        """What turns as one with it has the same speed."""
        body = self._train.body(member)
        self._unknown.remove(body)
        for other in body.members:
            if other != member:
                self.omega[other] = explained(self.omega[other], self.omega[member])

    def _next(self) -> tuple[str, Expression | None]:
        train = self._train
        for relation in chain(self.of_meshes, *self.across.values()):
            unknown = [member for member in relation.members if train.body(member) in self._unknown]
            if len(unknown) == 1 and (formula := relation.solved_for(unknown[0], self.omega)):
                return unknown[0], formula
        shaft = min(self._unknown, key=lambda body: (body.name not in train.carriers, bool(body.carrier)))
        return shaft.name, None
