"""The chapter on balancing."""

from __future__ import annotations

from tmm_plans._drawing.display import Span, Words
from tmm_plans._solution.expression import Expression, Quantity, found, given, on_paper
from tmm_plans._solution.scales import Scale
from tmm_plans._solution.working import listed
from tmm_plans._topics.linkage.note.manuscript import Manuscript

from .chapter_weights import MASS, UNBALANCE, resultant, write_weights
from .rotor import Rotor
from .solution import PLANES, balancing_of, bearing
from .views import rotor_rows
from .views.rotor import side_name, sides_of
from .views.symbols import Symbols

_COUPLE = "balancing:unit.couple"


def write(note: Manuscript) -> Words:
    balancing = balancing_of(note.task)
    return _rotor(note, balancing) if isinstance(balancing, Rotor) else write_weights(note, balancing)


def _rotor(note: Manuscript, rotor: Rotor) -> Words:
    note.chapter("balancing:rotor")
    note.section(note.plain("balancing:unbalances"))
    note.say("balancing:dynamic" if rotor.dynamic else "balancing:static")
    if rotor.dynamic:
        note.show("rotor-side", "balancing:shown.side", "balancing:figure.side", 120)
    note.say("balancing:each")
    unbalances = [
        note.calculate(Span("D", n), given(Span("m", n), each.mass) * given(Span("r", n), each.radius), UNBALANCE)
        for n, each in ((str(number), each) for number, each in enumerate(rotor.given.masses, 1))
    ]
    note.say("balancing:angles")
    angles = [found(Span("α", str(number)), bearing(side)) for number, side in enumerate(rotor.unbalances, 1)]
    note.values(angles, "degree")
    corrections = []
    if rotor.dynamic:
        note.section(note.plain("balancing:moments"))
        note.say("balancing:arms")
        moments = [
            note.calculate(Span("M", str(number)), unbalance * given(Span("a", str(number)), arm), _COUPLE)
            for number, (unbalance, arm) in enumerate(zip(unbalances, rotor.arms, strict=True), 1)
        ]
        moment = _closed(note, rotor, True, moments)
        note.say("balancing:second")
        corrections.append(note.calculate(Span("D", PLANES[1]), moment / given(Span("L"), rotor.span), UNBALANCE))
    note.section(note.plain("balancing:forces"))
    corrections.insert(0, _closed(note, rotor, False, [*unbalances, *corrections]))
    note.section(note.plain("balancing:weights"))
    note.say("balancing:masses")
    stated = []
    for plane, unbalance, radius in zip(PLANES, corrections, rotor.given.radii, strict=False):
        mass = note.calculate(Span("m", plane), unbalance / given(Span("r", plane), radius), MASS)
        stated.append(note.equals(Span("m", plane), mass, MASS))
    note.say("balancing:results", table=note.next_table)
    note.show("rotor", "balancing:shown.end", "balancing:figure.end", 110)
    note.table(note.plain("balancing:table.rotor"), rotor_rows(Symbols(note.names), rotor))
    return note.phrase("balancing:summary.rotor", masses=listed(stated, "; "))


def _closed(note: Manuscript, rotor: Rotor, moments: bool, known: list[Quantity]) -> Quantity:
    """The closing side is measured on the sheet, and then checked by its projections."""
    symbols, (*sides, (plane, closing)) = Symbols(note.names), sides_of(rotor, moments)
    view, quantity = ("rotor-moments", "couple") if moments else ("rotor-forces", "unbalance")
    name, unit = side_name(plane, moments), f"balancing:unit.{quantity}"
    if not closing:
        note.say("balancing:closed", plane=plane)
        return found(name, 0)
    mu = note.scales.factors(view)["scale"]
    scale = Scale(note.names, quantity, mu, note.names.scale_of(Span("μ", name.base), symbols.unit(quantity), mu))
    note.say(f"balancing:polygon.{quantity}", scale=scale.stated)
    note.show(view, "balancing:shown.polygon", f"balancing:figure.{quantity}", 100)
    angle = note.equals(Span("α", plane), found(Span("α"), bearing(closing)), "degree")
    note.say("balancing:measured", angle=angle)
    size = note.calculate(name, scale.true(on_paper((Span("l", plane),), abs(closing) / mu)), unit)
    note.say("balancing:projections")
    terms: list[tuple[Expression, Span, float]] = [
        (each, Span("α", index), bearing(side * (-1 if each.size < 0 else 1)))
        for each, (index, side) in zip(known, sides, strict=True)
        if side
    ]
    note.calculate(name, resultant(note, name.base, terms, unit), unit)
    return size
