"""The plans of the single links: a follower, a wheel, and a redundant link."""

from __future__ import annotations

from tmm_plans._mechanism.model import FRAME
from tmm_plans._mechanism.structure import Dyad, Hinge, Passive, Slide, Wheel, pin

from .draughtsman import Draughtsman
from .plan_steps import Intersect, Ray, Relation, Sliding, Spot, Term, Turning


def follower_velocities(pen: Draughtsman, dyad: Dyad) -> None:
    """v_K2 = v_K1 + v_K2K1 (∥ the common tangent);  v_K2 = v_C + v_K2C (⊥ CK), or along the follower's guide.

    Then comes what the acceleration plan, which is that of the replacing linkage, needs to know of the replacing link.
    """
    (link, outer), contact, replacing = dyad.follower, dyad.contact, dyad.replacing
    assert contact and replacing
    mate = contact.other(link)
    own, under = Spot(contact.point, link), Spot(contact.point, mate)
    pen.find(under, mate)
    held: Relation
    if isinstance(outer, Hinge):
        held = Turning(own, Spot(outer.point), link)
    else:
        pen.turn_with(link, outer.other(link), own)
        held = pen.sliding(own, link, outer)
    pen.intersect(Sliding(own, under, link, contact), held)
    first, second = contact.profile(mate).centre, contact.profile(link).centre
    if second:
        pen.find(Spot(second), link)
        if isinstance(outer, Hinge):  # the link's other points, and its couples, are better referred to its own
            pen.bases[link] = Turning(Spot(second), Spot(outer.point), link)
    if first and second:
        pen.connect(Turning(Spot(second), Spot(first), replacing))
    else:
        face, centre = (link, first) if first else (mate, second)
        pen.find(Spot(str(centre), face), face)
        pen.turn_with(replacing, face, Spot(str(centre)))
    if isinstance(outer, Slide):  # for the Coriolis part, if the guide turns
        pen.sliding(Spot(second) if second else Spot(str(first), link), link, outer)


def wheel_plan(pen: Draughtsman, wheel: Wheel) -> None:
    """The pitch point has one velocity on both wheels, and its two accelerations differ only along the centres' line.

    a_P2 = a_P1 + aʳ_P2P1 (∥ OC);  a_P2 = a_C + aⁿ_P2C + aᵗ_P2C (⊥ CP).
    """
    (link,), mesh, centre = wheel.links, wheel.mesh, Spot(wheel.outer.point)
    mate = mesh.other(link)
    if not pen.accelerations:
        pitch = Spot(mesh.point)
        pen.find(pitch, mate)
        if mate == FRAME:  # the pitch point is the instant centre
            pen.connect(Turning(centre, pitch, link))
            return
        if mate not in pen.bases and pen.leaders[mate] == mate:
            pen.bases[mate] = Turning(pitch, Spot(str(mesh.profile(mate).centre)), mate)
        pen.connect(Turning(pitch, centre, link))
        return
    own, under = Spot(mesh.point, link), Spot(mesh.point, mate)
    pen.find(under, mate)
    turning = pen.ray(Turning(own, centre, link))
    pen.add(Intersect(own, (Ray(under, Term(Sliding(own, under, link, mesh), "sliding")), turning)))
    pen.measure(turning)


def passive_plan(pen: Draughtsman, passive: Passive) -> None:
    (link,), (hinge, other) = passive.links, passive.pairs
    if isinstance(other, Slide):
        pen.turn_with(link, other.other(link), Spot(hinge.point))
    else:
        pen.connect(Turning(Spot(pin(other)), Spot(hinge.point), link))
