"""A link and its point masses as one body: the sum of the masses, their centre, and Steiner's theorem."""

from __future__ import annotations

from tmm_plans._drawing.display import Span
from tmm_plans._mechanism.model import Link
from tmm_plans._solution.expression import Expression, Square, Sum, found, given
from tmm_plans._solution.wording import lettered
from tmm_plans._solution.working import series

from ...worked.lengths import fixed_length
from ..manuscript import Manuscript


def write_point_masses(note: Manuscript, link: Link) -> None:
    bare, centre = link.bare, link.centre
    assert bare and centre
    parts = {part: given(Span("m", part.point), part.size) for part in link.masses}
    added = series(note, (note.equals(Span("m", part.point), mass, "mass") for part, mass in parts.items()))
    note.say("loads:masses.added", link=link.name, masses=added)
    placed = [(part.point, mass) for part, mass in parts.items()]
    if bare.mass and bare.centre:
        own = given(Span("m", link.name, "0"), bare.mass)
        placed.insert(0, (bare.centre, own))
        mass = note.equals(Span("m", link.name, "0"), own, "mass")
        note.add("loads:masses.own", mass=mass, point=lettered(bare.centre))
    total = found(Span("m", link.name), link.mass)
    if len(placed) == 1:
        return
    note.add("loads:masses.total")
    note.explain(Span("m", link.name), link.mass, Sum([(1, mass) for _, mass in placed]), "mass")
    note.say("loads:masses.centre", point=lettered(centre))
    for axis, turn in (("x", 1), ("y", -1j)):
        along = {point: round((place * turn).real, 12) for point, place in link.points.items()}
        places = [(given(Span(axis, point), along[point], "length"), mass) for point, mass in placed]
        if axis == "x" or any(place.size for place, _ in places):
            moments = Sum([(1, mass * place) for place, mass in places])
            note.explain(Span(axis, centre), along[centre], moments / total, "length")
    terms: list[Expression] = [given(Span("J", f"S{link.name}", "0"), bare.inertia)] if bare.inertia else []
    for point, size in placed:
        if (length := fixed_length(link, point, centre)) and length.size > 1e-9:
            terms.append(size * Square(length))
    if len(terms) > bool(bare.inertia):
        note.say(
            "loads:masses.steiner" if bare.inertia else "loads:masses.steiner_bare",
            full=Span("J", f"S{link.name}", "0"),
        )
        note.explain(Span("J", f"S{link.name}"), link.inertia, Sum([(1, term) for term in terms]), "inertia")
