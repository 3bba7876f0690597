"""From a mechanism's structure, the steps of its force analysis: each group from the last, then the driver.

The order of the equations for each kind of dyad is that of the course guide's table 4.1. In the docstrings the links
are 2 and 3, and the pairs A, B, C.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from .._mechanism.model import GearDrive, Mechanism
from .._mechanism.structure import Dyad, Hinge, Pair, Structure, pin, slide
from .directions import Direction
from .force_steps import Action, Add, Apply, Close, ForceStep, Moments, Polygon, Reverse
from .kinematic_plans import crank_pin

Actions = tuple[Action, ...]


@dataclass(frozen=True)
class Equilibrium:
    """The force analysis of one group, or of the driver."""

    links: tuple[str, ...]
    known: Actions  # loads, and the reactions of the groups solved before
    steps: tuple[ForceStep, ...]
    chain: Actions  # the sides of its force plan, head to tail, those of one link and then those of the other
    inner: Action | None = None  # on the link whose sides come first: it closes their polygon

    @property
    def found(self) -> list[Action]:
        solving = [step for step in self.steps if not isinstance(step, Apply | Reverse)]
        return [action for step in solving for action in (step.finds if isinstance(step, Polygon) else [step.finds])]


def construct_forces(mechanism: Mechanism, structure: Structure) -> list[Equilibrium]:
    solved: list[Equilibrium] = []
    for dyad in reversed(structure.dyads):
        one, other = (_known(mechanism, link, solved) for link in dyad.links)
        steps, first, last, inner = _DYADS[dyad.kind](dyad, one, other)
        chain = (*first, *_forces(one + other), *last)
        solved.append(Equilibrium(dyad.numbers, one + other, (*_laid(one + other), *steps), chain, inner))
    return [*solved, _driver(mechanism, structure, _known(mechanism, structure.driver, solved))]


def applied(mechanism: Mechanism, name: str) -> Actions:
    """What acts on a link apart from reactions."""
    link, actions = mechanism.links[name], []
    if link.mass and mechanism.gravity:
        actions.append(Action("weight", name, link.centre))
    if link.mass:
        actions.append(Action("inertia", name, link.centre))
    if link.inertia:
        actions.append(Action("inertia", name, couple=True))
    for number, load in enumerate(mechanism.loads):
        if load.link == name:
            actions.append(Action("load", name, load.at, couple=load.at is None, number=number))
    return tuple(actions)


def _known(mechanism: Mechanism, link: str, solved: Sequence[Equilibrium]) -> Actions:
    found = (action for group in solved for action in group.found if action.pair and action.part == "whole")
    return (*(action.opposite for action in found if action.by == link), *applied(mechanism, link))


def _laid(known: Actions) -> list[ForceStep]:
    return [Reverse(action) if action.pair else Apply(action) for action in known]


def _forces(actions: Actions) -> Actions:
    return tuple(action for action in actions if not action.couple)


def _reaction(link: str, pair: Pair, point: str | None = None) -> Action:
    return Action("reaction", link, point or pin(pair), pair=pair)


def _parts(reaction: Action) -> tuple[Action, Action]:
    return replace(reaction, part="normal"), replace(reaction, part="tangential")


def _offset(reaction: Action, known: Actions) -> Moments:
    """Where along the guide a reaction stands: ΣM about its point gives the couple, which is the force times h."""
    assert reaction.point
    return Moments(replace(reaction, couple=True), reaction.point, known)


def _normal(pair: Pair) -> Direction:
    return Direction(slide(pair), across=True)


# The steps; the sides of the force plan before and after the known forces; the inner reaction.
_Solution = tuple[list[ForceStep], Actions, Actions, Action]


def _rrr(dyad: Dyad, on_2: Actions, on_3: Actions) -> _Solution:
    """ΣM_B(2) → Fᵗ_A;  ΣM_B(3) → Fᵗ_C;  ΣF(2, 3) → Fⁿ_A, Fⁿ_C;  ΣF(2) → F_B."""
    a, b, c = pin(dyad.outer[0]), pin(dyad.inner), pin(dyad.outer[1])
    at_a, at_c = _reaction(dyad.links[0], dyad.outer[0]), _reaction(dyad.links[1], dyad.outer[1])
    (n_a, t_a), (n_c, t_c), at_b = _parts(at_a), _parts(at_c), _reaction(dyad.links[0], dyad.inner)
    steps: list[ForceStep] = [
        Moments(t_a, b, on_2, Direction((a, b), across=True)),
        Moments(t_c, b, on_3, Direction((c, b), across=True)),
        Polygon((n_a, n_c), (t_a, *_forces(on_2 + on_3), t_c), (Direction((a, b)), Direction((c, b)))),
        Add(at_a, (n_a, t_a)),
        Add(at_c, (t_c, n_c)),
        Close(at_b, (at_a, *_forces(on_2))),
    ]
    return steps, (n_a, t_a), (t_c, n_c), at_b


def _rrp(dyad: Dyad, on_2: Actions, on_3: Actions) -> _Solution:
    """ΣM_B(2) → Fᵗ_A;  ΣF(2, 3) → Fⁿ_A, F_C;  ΣM_B(3) → h;  ΣF(2) → F_B."""
    a, b = pin(dyad.outer[0]), pin(dyad.inner)
    at_a, at_c = _reaction(dyad.links[0], dyad.outer[0]), _reaction(dyad.links[1], dyad.outer[1], b)
    (n_a, t_a), at_b = _parts(at_a), _reaction(dyad.links[0], dyad.inner)
    steps: list[ForceStep] = [
        Moments(t_a, b, on_2, Direction((a, b), across=True)),
        Polygon((n_a, at_c), (t_a, *_forces(on_2 + on_3)), (Direction((a, b)), _normal(dyad.outer[1]))),
        Add(at_a, (n_a, t_a)),
        _offset(at_c, on_3),
        Close(at_b, (at_a, *_forces(on_2))),
    ]
    return steps, (n_a, t_a), (at_c,), at_b


def _rpr(dyad: Dyad, on_2: Actions, on_3: Actions) -> _Solution:
    """ΣM_C(2, 3) → Fᵗ_A;  ΣF(2) → Fⁿ_A, F_B;  ΣF(3) → F_C;  ΣM_A(2) → h."""
    a, c = pin(dyad.outer[0]), pin(dyad.outer[1])
    at_a, at_c = _reaction(dyad.links[0], dyad.outer[0]), _reaction(dyad.links[1], dyad.outer[1])
    (n_a, t_a), at_b = _parts(at_a), _reaction(dyad.links[0], dyad.inner, a)
    steps: list[ForceStep] = [
        Moments(t_a, c, on_2 + on_3, Direction((a, c), across=True)),
        Polygon((n_a, at_b), (t_a, *_forces(on_2)), (Direction((a, c)), _normal(dyad.inner))),
        Add(at_a, (n_a, t_a)),
        Reverse(at_b.opposite),
        Close(at_c, (at_b.opposite, *_forces(on_3))),
        _offset(at_b, on_2),
    ]
    return steps, (n_a, t_a), (at_c,), at_b


def _prp(dyad: Dyad, on_2: Actions, on_3: Actions) -> _Solution:
    """ΣF(2, 3) → F_A, F_C;  ΣM_B(2) → h_A;  ΣM_B(3) → h_C;  ΣF(2) → F_B."""
    b = pin(dyad.inner)
    at_a, at_c = _reaction(dyad.links[0], dyad.outer[0], b), _reaction(dyad.links[1], dyad.outer[1], b)
    at_b = _reaction(dyad.links[0], dyad.inner)
    steps: list[ForceStep] = [
        Polygon((at_a, at_c), _forces(on_2 + on_3), (_normal(dyad.outer[0]), _normal(dyad.outer[1]))),
        _offset(at_a, on_2),
        _offset(at_c, on_3),
        Close(at_b, (at_a, *_forces(on_2))),
    ]
    return steps, (at_a,), (at_c,), at_b


def _rpp(dyad: Dyad, on_2: Actions, on_3: Actions) -> _Solution:
    """ΣF(3) → F_B, F_C;  ΣF(2) → F_A;  ΣM_A(2) → h_B;  ΣM_A(3) → h_C."""
    a = pin(dyad.outer[0])
    at_a, at_c = _reaction(dyad.links[0], dyad.outer[0]), _reaction(dyad.links[1], dyad.outer[1], a)
    at_b = _reaction(dyad.links[0], dyad.inner, a)
    couple_b = replace(at_b.opposite, couple=True)
    steps: list[ForceStep] = [
        Polygon((at_b.opposite, at_c), _forces(on_3), (_normal(dyad.inner), _normal(dyad.outer[1]))),
        Reverse(at_b),
        Close(at_a, (*_forces(on_2), at_b)),
        _offset(at_b, on_2),
        Reverse(couple_b),
        _offset(at_c, (*on_3, couple_b)),
    ]
    return steps, (at_a,), (at_c,), at_b


_DYADS: dict[str, Callable[[Dyad, Actions, Actions], _Solution]] = {
    "RRR": _rrr,
    "RRP": _rrp,
    "RPR": _rpr,
    "PRP": _prp,
    "RPP": _rpp,
}


def _driver(mechanism: Mechanism, structure: Structure, known: Actions) -> Equilibrium:
    """A crank:  ΣM_A → the balancing moment or force;  ΣF → F_A.  A slider:  ΣF → both forces;  ΣM → h."""
    link, pair, drive = structure.driver, structure.driver_pair, mechanism.driver.balancing
    steps: list[ForceStep]
    if isinstance(pair, Hinge):
        support, point = _reaction(link, pair), crank_pin(mechanism, pair.point)
        if isinstance(drive, GearDrive):
            moments = Moments(Action("balancing", link, pair.point), pair.point, known, drive)
        elif drive == "force" and point:
            across = Direction((pair.point, point), across=True)
            moments = Moments(Action("balancing", link, point), pair.point, known, across)
        else:
            moments = Moments(Action("balancing", link, couple=True), pair.point, known)
        sides = _forces((*known, moments.finds))
        steps = [moments, Close(support, sides)]
    else:
        point = next(iter(mechanism.links[link].points))
        support, push = _reaction(link, pair, point), Action("balancing", link, point)
        sides = (push, *_forces(known))
        steps = [
            Polygon((push, support), _forces(known), (Direction(pair), _normal(pair))),
            _offset(support, (*known, push)),
        ]
    return Equilibrium((link,), known, (*_laid(known), *steps), (*sides, support))
