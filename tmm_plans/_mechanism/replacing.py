"""The replacing linkage: each higher pair gives way to a link with two lower pairs, and the motion stays the same."""

from __future__ import annotations

import cmath
from collections.abc import Iterable, Mapping

from .model import Contact, Guide, Link, Mesh


def replacing_links(links: Mapping[str, Link], contacts: Iterable[Contact]) -> dict[str, Link]:
    """They take the numbers after the task's own. Wheels have none, as their centres of curvature do not stay put."""
    sliding = [contact for contact in contacts if not isinstance(contact, Mesh)]
    rollers = [profile.roller for contact in sliding for profile in contact.profiles if profile.roller]
    first = max(map(int, [*links, *rollers])) + 1
    return {str(number): _replacing(str(number), contact) for number, contact in enumerate(sliding, first)}


def _replacing(name: str, contact: Contact) -> Link:
    """A rod between the centres of curvature. A face has its centre at infinity, which makes the rod a block."""
    circle, other = sorted(contact.profiles, key=lambda profile: not profile.centre)
    assert circle.centre
    if other.centre:
        return Link(name, {circle.centre: 0j, other.centre: abs(circle.radius + other.radius) + 0j}, replaces=contact)
    through = other.through + 1j * cmath.rect(circle.radius, other.angle)
    return Link(name, {circle.centre: 0j}, Guide(other.link, through, other.angle), replaces=contact)
