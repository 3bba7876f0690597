"""From a mechanism's structure, the steps of its force analysis: each group from the last, then the driver.

The order of the equations for each kind of dyad is that of the course guide's table 4.1. In the docstrings the links
are 2 and 3, and the pairs A, B, C.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from tmm_plans._mechanism.model import Contact, GearDrive, Mechanism
from tmm_plans._mechanism.special_points import special_points
from tmm_plans._mechanism.structure import (
    Cylinder,
    Dyad,
    Group,
    Hinge,
    Pair,
    Passive,
    Structure,
    Triad,
    Wheel,
    pin,
    real_pairs,
)

from .contact_forces import follower_forces, passive_forces
from .directions import Direction
from .equilibrium import Actions, Equilibrium, across_guide, closing, forces_among, offset_of, parts_of, reaction_in
from .force_steps import Action, Add, Apply, Close, ForceStep, Moments, Polygon, Reverse
from .higher_forces import contour_forces, cylinder_forces, triad_forces
from .kinematic_plans import crank_pin


def construct_forces(mechanism: Mechanism, structure: Structure) -> list[Equilibrium]:
    solved: list[Equilibrium] = []
    for group in reversed(structure.groups):
        on = {link: _known(mechanism, link, solved) for link in group.links}
        known = tuple(action for link in group.links for action in on[link])
        if single := _single(mechanism, group, on):
            solved.append(single)
            continue
        assert not isinstance(group, Wheel | Passive)
        if isinstance(group, Dyad):
            steps, first, last, inside = _DYADS[group.kind](group, *on.values())
            chain = (*first, *forces_among(known), *last)
            inner: Sequence[tuple[Action, Actions]] = [closing(chain, inside)]
        elif isinstance(group, Triad):
            steps, chain, inner = triad_forces(group, on, special_points(structure)[group])
        elif isinstance(group, Cylinder):
            steps, chain, inner = cylinder_forces(group, on)
        else:
            steps, chain, inner = contour_forces(group, on, special_points(structure)[group])
        solved.append(Equilibrium(group.numbers, known, (*_laid(known), *steps), chain, tuple(inner)))
    drivers = structure.primaries[::-1] or [(structure.driver, structure.driver_pair)]
    return [
        *solved,
        *(_driver(mechanism, structure, link, pair, _known(mechanism, link, solved)) for link, pair in drivers),
    ]


def _single(mechanism: Mechanism, group: Group, on: Mapping[str, Actions]) -> Equilibrium | None:
    """Of a group that has one real link."""
    if isinstance(group, Passive):
        (link,) = group.links
        steps, chain = passive_forces(group, on[link])
    elif isinstance(contact := real_pairs(group)[0], Contact):
        link, outer = group.follower if isinstance(group, Dyad) else group.attachments[0]
        steps, chain = follower_forces(link, outer, contact, on[link], next(iter(mechanism.links[link].points)))
    else:
        return None
    return Equilibrium((link,), on[link], (*_laid(on[link]), *steps), chain)


def pushed_point(mechanism: Mechanism, structure: Structure) -> str:
    """The point of a sliding driver at which its drive is taken to act."""
    return (
        structure.cylinder.inner.point if structure.cylinder else next(iter(mechanism.links[structure.driver].points))
    )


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


# The steps; the sides of the force plan before and after the known forces; the inner reaction.
_Solution = tuple[list[ForceStep], Actions, Actions, Action]


def _rrr(dyad: Dyad, on_2: Actions, on_3: Actions) -> _Solution:
    """ΣM_B(2) → Fᵗ_A;  ΣM_B(3) → Fᵗ_C;  ΣF(2, 3) → Fⁿ_A, Fⁿ_C;  ΣF(2) → F_B."""
    a, b, c = pin(dyad.outer[0]), pin(dyad.inner), pin(dyad.outer[1])
    at_a, at_c = reaction_in(dyad.links[0], dyad.outer[0]), reaction_in(dyad.links[1], dyad.outer[1])
    (n_a, t_a), (n_c, t_c), at_b = parts_of(at_a), parts_of(at_c), reaction_in(dyad.links[0], dyad.inner)
    steps: list[ForceStep] = [
        Moments(t_a, b, on_2, Direction((a, b), across=True)),
        Moments(t_c, b, on_3, Direction((c, b), across=True)),
        Polygon((n_a, n_c), (t_a, *forces_among(on_2 + on_3), t_c), (Direction((a, b)), Direction((c, b)))),
        Add(at_a, (n_a, t_a)),
        Add(at_c, (t_c, n_c)),
        Close(at_b, (at_a, *forces_among(on_2))),
    ]
    return steps, (n_a, t_a), (t_c, n_c), at_b


def _rrp(dyad: Dyad, on_2: Actions, on_3: Actions) -> _Solution:
    """ΣM_B(2) → Fᵗ_A;  ΣF(2, 3) → Fⁿ_A, F_C;  ΣM_B(3) → h;  ΣF(2) → F_B."""
    a, b = pin(dyad.outer[0]), pin(dyad.inner)
    at_a, at_c = reaction_in(dyad.links[0], dyad.outer[0]), reaction_in(dyad.links[1], dyad.outer[1], b)
    (n_a, t_a), at_b = parts_of(at_a), reaction_in(dyad.links[0], dyad.inner)
    steps: list[ForceStep] = [
        Moments(t_a, b, on_2, Direction((a, b), across=True)),
        Polygon((n_a, at_c), (t_a, *forces_among(on_2 + on_3)), (Direction((a, b)), across_guide(dyad.outer[1]))),
        Add(at_a, (n_a, t_a)),
        offset_of(at_c, on_3),
        Close(at_b, (at_a, *forces_among(on_2))),
    ]
    return steps, (n_a, t_a), (at_c,), at_b


def _rpr(dyad: Dyad, on_2: Actions, on_3: Actions) -> _Solution:
    """ΣM_C(2, 3) → Fᵗ_A;  ΣF(2) → Fⁿ_A, F_B;  ΣF(3) → F_C;  ΣM_A(2) → h."""
    a, c = pin(dyad.outer[0]), pin(dyad.outer[1])
    at_a, at_c = reaction_in(dyad.links[0], dyad.outer[0]), reaction_in(dyad.links[1], dyad.outer[1])
    (n_a, t_a), at_b = parts_of(at_a), reaction_in(dyad.links[0], dyad.inner, a)
    steps: list[ForceStep] = [
        Moments(t_a, c, on_2 + on_3, Direction((a, c), across=True)),
        Polygon((n_a, at_b), (t_a, *forces_among(on_2)), (Direction((a, c)), across_guide(dyad.inner))),
        Add(at_a, (n_a, t_a)),
        Reverse(at_b.opposite),
        Close(at_c, (at_b.opposite, *forces_among(on_3))),
        offset_of(at_b, on_2),
    ]
    return steps, (n_a, t_a), (at_c,), at_b


def _prp(dyad: Dyad, on_2: Actions, on_3: Actions) -> _Solution:
    """ΣF(2, 3) → F_A, F_C;  ΣM_B(2) → h_A;  ΣM_B(3) → h_C;  ΣF(2) → F_B."""
    b = pin(dyad.inner)
    at_a, at_c = reaction_in(dyad.links[0], dyad.outer[0], b), reaction_in(dyad.links[1], dyad.outer[1], b)
    at_b = reaction_in(dyad.links[0], dyad.inner)
    steps: list[ForceStep] = [
        Polygon((at_a, at_c), forces_among(on_2 + on_3), (across_guide(dyad.outer[0]), across_guide(dyad.outer[1]))),
        offset_of(at_a, on_2),
        offset_of(at_c, on_3),
        Close(at_b, (at_a, *forces_among(on_2))),
    ]
    return steps, (at_a,), (at_c,), at_b


def _rpp(dyad: Dyad, on_2: Actions, on_3: Actions) -> _Solution:
    """ΣF(3) → F_B, F_C;  ΣF(2) → F_A;  ΣM_A(2) → h_B;  ΣM_A(3) → h_C."""
    a = pin(dyad.outer[0])
    at_a, at_c = reaction_in(dyad.links[0], dyad.outer[0]), reaction_in(dyad.links[1], dyad.outer[1], a)
    at_b = reaction_in(dyad.links[0], dyad.inner, a)
    couple_b = replace(at_b.opposite, couple=True)
    steps: list[ForceStep] = [
        Polygon((at_b.opposite, at_c), forces_among(on_3), (across_guide(dyad.inner), across_guide(dyad.outer[1]))),
        Reverse(at_b),
        Close(at_a, (*forces_among(on_2), at_b)),
        offset_of(at_b, on_2),
        Reverse(couple_b),
        offset_of(at_c, (*on_3, couple_b)),
    ]
    return steps, (at_a,), (at_c,), at_b


_DYADS: dict[str, Callable[[Dyad, Actions, Actions], _Solution]] = {
    "RRR": _rrr,
    "RRP": _rrp,
    "RPR": _rpr,
    "PRP": _prp,
    "RPP": _rpp,
}


def _driver(mechanism: Mechanism, structure: Structure, link: str, pair: Pair, known: Actions) -> Equilibrium:
    """A crank:  ΣM_A → the balancing moment or force;  ΣF → F_A.  A slider:  ΣF → both forces;  ΣM → h."""
    drive = mechanism.driver.balancing
    steps: list[ForceStep]
    if isinstance(pair, Hinge):
        support, point = reaction_in(link, pair), crank_pin(mechanism, pair.point, link)
        if isinstance(drive, GearDrive):
            moments = Moments(Action("balancing", link, pair.point), pair.point, known, drive)
        elif drive == "force" and point:
            across = Direction((pair.point, point), across=True)
            moments = Moments(Action("balancing", link, point), pair.point, known, across)
        else:
            moments = Moments(Action("balancing", link, couple=True), pair.point, known)
        sides = forces_among((*known, moments.finds))
        steps = [moments, Close(support, sides)]
    else:
        point = pushed_point(mechanism, structure)
        support, push = reaction_in(link, pair, point), Action("balancing", link, point)
        sides = (push, *forces_among(known))
        steps = [
            Polygon((push, support), forces_among(known), (Direction(pair), across_guide(pair))),
            offset_of(support, (*known, push)),
        ]
    return Equilibrium((link,), known, (*_laid(known), *steps), (*sides, support))
