"""The forces on the single links: a follower, a wheel, and a redundant link."""

from __future__ import annotations

from tmm_plans._mechanism.model import Contact, Mesh
from tmm_plans._mechanism.structure import Hinge, Pair, Passive, Slide

from .directions import Direction
from .equilibrium import Actions, across_guide, forces_among, offset_of, reaction_in
from .force_steps import Action, Close, ForceStep, Moments, Polygon

Solution = tuple[list[ForceStep], Actions]  # the steps, and the sides of the force plan


def follower_forces(link: str, outer: Pair, contact: Contact, known: Actions, point: str) -> Solution:
    """On a hinge:  ΣM_C → F_K;  ΣF → F_C.  On a guide:  ΣF → both;  ΣM about the link's `point` → h.

    F_K lies along the common normal of the profiles, which for teeth is the line of action.
    """
    push, forces = Action("reaction", link, contact.point, pair=contact), forces_among(known)
    normal = Direction(contact, across=True)
    if isinstance(outer, Hinge):
        support, line = reaction_in(link, outer), contact if isinstance(contact, Mesh) else normal
        return [Moments(push, outer.point, known, line), Close(support, (*forces, push))], (*forces, push, support)
    support = reaction_in(link, outer, point)
    polygon = Polygon((push, support), forces, (normal, across_guide(outer)))
    return [polygon, offset_of(support, (*known, push))], (push, *forces, support)


def passive_forces(passive: Passive, known: Actions) -> Solution:
    """Statics cannot tell what the redundant constraint carries, so it is taken to carry nothing.

    That is the force along a bar at its second hinge, or the force across a guide.
    """
    (link,), (hinge, other), forces = passive.links, passive.pairs, forces_among(known)
    support = reaction_in(link, hinge)
    if isinstance(other, Slide):
        slack = reaction_in(link, other, hinge.point)
        return [Close(slack, ()), offset_of(slack, known), Close(support, forces)], (*forces, slack, support)
    end = reaction_in(link, other)
    moments = Moments(end, hinge.point, known, Direction((hinge.point, other.point), across=True))
    return [moments, Close(support, (*forces, end))], (*forces, end, support)
