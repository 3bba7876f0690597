"""The chapter on a gear train: the ratio of each mesh, the speeds by Willis's formula, and the plans."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations

from tmm_plans._drawing.display import Span, Words
from tmm_plans._drawing.document import Fraction
from tmm_plans._record import record
from tmm_plans._solution.calculation import equated
from tmm_plans._solution.expression import MINUS, Expression, Quantity, found, whole
from tmm_plans._solution.working import series
from tmm_plans._topics.linkage.note.manuscript import Manuscript

from .chapter_plans import omega_of, stated_teeth, teeth_of, write_plans
from .solution import Gearing, train_of
from .views.parts import body_name, member_name, symbol


@record
class _Relation:
    """(ω of `first` − ω of the carrier) = ratio·(ω of `last` − ω of the carrier)."""

    first: str
    last: str
    carrier: str | None
    ratio: Quantity


def write(note: Manuscript) -> Words:
    gearing = train_of(note.task)
    train, speeds = gearing.train, gearing.speeds
    note.chapter("train:title")
    note.section(note.plain("train:analytic"))
    mobility = note.equals(Span("W"), found(Span("W"), speeds.mobility), "")
    note.say("train:data", teeth=stated_teeth(note, gearing), mobility=mobility)
    for body in train.bodies:
        if len(body.members) > 1:
            note.add("train:joined", links=series(note, map(member_name, body.members)))
        if body.fixed:
            note.add("train:fixed", link=member_name(body.name))
    _speeds(note, gearing, _relations(note, gearing))
    if speeds.ratio is None:
        summary = note.phrase("train:summary_still", link=member_name(train.output))
    else:
        note.say("train:ratio")
        name = symbol("u", train.input, train.output)
        ratio = note.calculate(name, omega_of(gearing, train.input) / omega_of(gearing, train.output), "")
        summary = note.phrase("train:summary", ratio=note.equals(name, ratio, ""))
    write_plans(note, gearing, "train")
    return summary


def _relations(note: Manuscript, gearing: Gearing) -> list[_Relation]:
    """One for each mesh, and one across each planet, from a central wheel to another."""
    train, relations = gearing.train, []
    note.say("train:meshes")
    for mesh in train.meshes:
        carrier, ratio = train.carrier_of(mesh), teeth_of(gearing, mesh[1]) / teeth_of(gearing, mesh[0])
        name = symbol("u", *mesh, sup=carrier or "")
        relations.append(_Relation(*mesh, carrier, note.calculate(name, ratio.signed(train.sign(mesh)), "")))
    if not train.carriers:
        return relations
    note.say("train:willis")
    over, under = ((Span("ω", wheel), MINUS, Span("ω", "H")) for wheel in "ab")
    note.equation(equated((Span("u", "ab", "H"),), (Fraction(over, under),)))
    for planet in (body for body in train.bodies if body.carrier):
        ends = [mesh if mesh[1] in planet.members else mesh[::-1] for mesh in train.meshes]
        ends = [mesh for mesh in ends if mesh[1] in planet.members and not train.body(mesh[0]).carrier]
        if len(ends) > 1:
            note.say("train:across", link=body_name(planet))
        for (a, b), (d, c) in combinations(ends, 2):
            z = [teeth_of(gearing, wheel) for wheel in (a, b, c, d)]
            ratio = (z[1] * z[3] / (z[0] * z[2])).signed(train.sign((a, b)) * train.sign((c, d)))
            name = symbol("u", a, d, sup=planet.carrier or "")
            relations.append(_Relation(a, d, planet.carrier, note.calculate(name, ratio, "")))
    return relations


def _speeds(note: Manuscript, gearing: Gearing, relations: list[_Relation]) -> None:
    """Each from an equation in which it is the one unknown, for as long as there is such an equation."""
    train, speeds = gearing.train, gearing.speeds
    note.say("train:assumed_speed" if speeds.assumed else "train:known")
    note.values([omega_of(gearing, name) for name in speeds.driven], "omega")
    known = {body for body in train.bodies if body.fixed} | set(map(train.body, speeds.driven))
    lead = "train:others"
    while unknown := [body for body in train.bodies if body not in known]:
        ways = (way for relation in relations for way in _solutions(gearing, relation))
        step = next((way for way in ways if [n for n in way[2] if train.body(n) not in known] == [way[0]]), None)
        if not step:
            shaft = min(unknown, key=lambda body: (body.name not in train.carriers, bool(body.carrier)))
            note.say("train:together")
            note.values([omega_of(gearing, shaft.name)], "omega")
            known, lead = known | {shaft}, "train:others"
            continue
        if lead:
            note.say(lead)
        if speeds.omega(step[0]):
            note.calculate(symbol("ω", step[0]), step[1], "omega")
        else:  # rounding would leave a trace of a speed
            note.values([omega_of(gearing, step[0])], "omega")
        known, lead = known | {train.body(step[0])}, ""


def _solutions(gearing: Gearing, relation: _Relation) -> Iterator[tuple[str, Expression, list[str]]]:
    """A relation solved for each of its speeds: whose it is, its formula, and all the links that it ties."""
    first, last, carrier, u = relation.first, relation.last, relation.carrier, relation.ratio
    a, b, links = omega_of(gearing, first), omega_of(gearing, last), [first, last, *filter(None, [carrier])]
    if not carrier:
        yield last, a / u, links
        yield first, u * b, links
        return
    h = omega_of(gearing, carrier)
    yield last, h + (a - h) / u, links
    yield first, h + u * (b - h), links
    if u.size != 1:
        yield carrier, (a - u * b if b.size else a) / (whole(1) - u), links
