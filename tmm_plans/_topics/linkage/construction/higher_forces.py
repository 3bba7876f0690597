"""The forces in groups past the dyads. Moments about a special point leave out the two forces that pass through it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from tmm_plans._mechanism.structure import Contour, Cylinder, Hinge, Lead, Slide, Triad, pin
from tmm_plans._record import record

from .directions import Direction
from .equilibrium import Actions, across_guide, closing, forces_among, offset_of, parts_of, reaction_in
from .force_steps import Action, Add, Close, ForceStep, Moments, Polygon, Reverse

# The steps; the sides of the force plan; the inner reactions, each with the sides that lead to its tail.
Solution = tuple[list[ForceStep], Actions, list[tuple[Action, Actions]]]


@record
class _Freed:
    """A lead, solved but for one force along its line."""

    before: list[ForceStep]
    unknown: Action
    line: Direction
    known: Actions  # what else it puts on the body that the unknown force acts on
    after: list[ForceStep]
    sides: Actions  # from its outer reaction inwards
    inner: Action


def triad_forces(triad: Triad, on: Mapping[str, Actions], special: str) -> Solution:
    """ΣM_B(each lead) → Fᵗ;  ΣM_S(all) → Fⁿ of the third lead;  ΣF → the other two;  ΣF(each lead) → the inner."""
    first, last, third = (_freed(lead, triad.base, on[lead.link]) for lead in triad.leads)
    known = (*first.known, *on[triad.base], *third.known[::-1], *last.known[::-1])
    sides = forces_among((*first.known, *on[triad.base], *third.known[::-1], third.unknown, *last.known[::-1]))
    steps = [
        *(step for lead in (first, last, third) for step in lead.before),
        Moments(third.unknown, special, known, third.line),
        Polygon((first.unknown, last.unknown), sides, (first.line, last.line)),
        *first.after,
        *(_turned(step) for lead in (last, third) for step in lead.after),
    ]
    chain = (*first.sides, *forces_among(on[triad.base]), *third.sides[::-1], *last.sides[::-1])
    return steps, chain, [closing(chain, lead.inner) for lead in (first, last, third)]


def _turned(step: ForceStep) -> ForceStep:
    """For a lead whose sides are laid off in the other order."""
    return replace(step, known=step.known[::-1]) if isinstance(step, Add) else step


def _freed(lead: Lead, base: str, loads: Actions) -> _Freed:
    forces = forces_among(loads)
    if isinstance(lead.inner, Slide):  # the block is cut off, and leaves a force across its slot with a couple
        outer, inner = reaction_in(lead.link, lead.outer), reaction_in(lead.link, lead.inner, pin(lead.outer))
        couple = replace(inner.opposite, couple=True)
        before: list[ForceStep] = [offset_of(inner, loads), Reverse(couple)]
        after: list[ForceStep] = [Reverse(inner), Close(outer, (*forces, inner))]
        return _Freed(before, inner.opposite, across_guide(lead.inner), (couple,), after, (outer, *forces), inner)
    b, inner = lead.inner.point, reaction_in(lead.link, lead.inner)
    outer = reaction_in(lead.link, lead.outer, None if isinstance(lead.outer, Hinge) else b)
    close = Close(inner, (outer, *forces))
    if isinstance(lead.outer, Slide):
        offset = offset_of(outer, loads)
        return _Freed(
            [offset], outer, across_guide(lead.outer), (offset.finds, *loads), [close], (outer, *forces), inner
        )
    (normal, tangential), ends = parts_of(outer), (lead.outer.point, b)
    before = [Moments(tangential, b, loads, Direction(ends, across=True))]
    after = [Add(outer, (normal, tangential)), close]
    return _Freed(before, normal, Direction(ends), (tangential, *loads), after, (normal, tangential, *forces), inner)


def contour_forces(contour: Contour, on: Mapping[str, Actions], special: str) -> Solution:
    """The ties' normal forces pass through S, so the group is solved as a dyad that is hinged there.

    ΣM_E(tie) → Fᵗ_B;  ΣM_F(tie) → Fᵗ_C;  ΣM_S(ABC) → Fᵗ_A;  ΣM_S(the rest) → Fᵗ_D;  ΣF → Fⁿ_A, Fⁿ_D;
    ΣM_C(ABC) → Fⁿ_B;  ΣF(ABC) → Fⁿ_C.
    """
    first, *_, last = contour.links
    at_a, at_d = (reaction_in(link, pair) for link, pair in contour.attachments)
    (n_a, t_a), (n_d, t_d), (one, other) = parts_of(at_a), parts_of(at_d), contour.ties
    at_b, at_c = (reaction_in(first, tie.outer) for tie in contour.ties)
    (n_b, t_b), (n_c, t_c) = parts_of(at_b), parts_of(at_c)
    lines = [Direction((pin(tie.outer), pin(tie.inner))) for tie in contour.ties]
    rays = [Direction((pin(pair), special)) for pair in contour.outer]
    on_first, rest = forces_among(on[first]), (*on[one.link], *on[other.link], *on[last])
    chain = (n_a, t_a, *on_first, *forces_among(rest), t_d, n_d)
    steps: list[ForceStep] = []
    for tie, part, line in zip(contour.ties, (t_b, t_c), lines, strict=True):
        steps += [Moments(part.opposite, pin(tie.inner), on[tie.link], replace(line, across=True)), Reverse(part)]
    steps += [
        Moments(t_a, special, (*on[first], t_b, t_c), replace(rays[0], across=True)),
        Moments(t_d, special, (t_b.opposite, t_c.opposite, *rest), replace(rays[1], across=True)),
        Polygon((n_a, n_d), chain[1:-1], (rays[0], rays[1])),
        Add(at_a, (n_a, t_a)),
        Add(at_d, (t_d, n_d)),
        Moments(n_b, pin(other.outer), (n_a, t_a, *on[first], t_b), lines[0]),
        Add(at_b, (t_b, n_b)),
        Close(n_c, (t_c, at_a, *on_first, at_b)),
        Add(at_c, (n_c, t_c)),
    ]
    ends = [reaction_in(tie.link, tie.inner) for tie in contour.ties]
    for tie, outer, end in zip(contour.ties, (at_b, at_c), ends, strict=True):
        steps += [Reverse(outer.opposite), Close(end, (outer.opposite, *forces_among(on[tie.link])))]
    corner, ring = (at_a, *on_first), (t_b, n_b, n_c, t_c)
    inner = [(part, (*corner, *ring[:index])) for index, part in enumerate(ring)]
    inner.append((ends[0], (*corner, *forces_among(on[one.link]))))
    inner.append((ends[1], (*corner, at_b, *forces_among(on[other.link]))))
    return steps, chain, inner


def cylinder_forces(group: Cylinder, on: Mapping[str, Actions]) -> Solution:
    """As a dyad, with the cylinder and its piston for one link. The force between them is found from the piston."""
    barrel, piston, link = group.links
    first = _freed(Lead(barrel, group.outer[0], group.inner), piston, (*on[barrel], *on[piston]))
    last = _freed(Lead(link, group.outer[1], group.inner), piston, on[link])
    steps = [
        *first.before,
        *last.before,
        Polygon(
            (first.unknown, last.unknown), forces_among((*first.known, *last.known[::-1])), (first.line, last.line)
        ),
        *first.after[:-1],
        *map(_turned, last.after),
    ]
    chain = (*first.sides, *last.sides[::-1])
    return steps, chain, [closing(chain, last.inner)]
