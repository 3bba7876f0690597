"""The mechanism with its friction circles, enlarged, and the reactions that touch them."""

from __future__ import annotations

from dataclasses import replace

from tmm_plans._drawing.arrows import arrow
from tmm_plans._drawing.display import Circle, NamedPoint, Pen, Span, View, words
from tmm_plans._drawing.draft import Draft, Label
from tmm_plans._drawing.entries import Entry
from tmm_plans._drawing.panel import Figure, Note, Panel
from tmm_plans._drawing.symbols import PIN
from tmm_plans._geometry.vectors import cross, extent_of, unit
from tmm_plans._mechanism.model import FRAME
from tmm_plans._solution.setting import Setting
from tmm_plans._topics.common.turn_graphs import scale_near
from tmm_plans._topics.linkage.views.annotations import letter_points, number_links, round_about, turning_arc
from tmm_plans._topics.linkage.views.context import Context
from tmm_plans._topics.linkage.views.names import Names, barred
from tmm_plans._topics.linkage.views.posed import Posed
from tmm_plans._topics.linkage.views.skeleton import Skeleton
from tmm_plans._topics.linkage.views.supports import draw_guides, draw_pivots

from ..pairs import Rubbing
from .symbols import ETA, Symbols, part

_LARGEST, _SMALLEST = 5.5, 3.2  # mm: the radii of the circles
_FEW = 4  # pairs: with more, a slide has no room for the reactions of round 0
_ASIDE = 45.0  # mm: a slider's reaction that stands further off is drawn as a force and a couple


def scheme_entry(setting: Setting) -> Entry:
    symbols = Symbols(setting.task, Names.of(setting.task))
    rough = symbols.rough
    context = Context(rough.study, Names.of(setting.task), setting.heights, setting.taught)
    extent = extent_of(path[rough.index] for path in rough.study.positions.points.values())
    notes = [Note((words(symbols.word("enlarged")),))] * any(each.contact.radius for each in rough.rubbings)
    if rough.jammed:
        notes.append(Note((words(symbols.word("jams_here")),)))
    else:
        name, quantity = symbols.balancing
        balancing = symbols.equals(name, symbols.balancing_in(rough.positions.found.limit), quantity)
        loss = symbols.equals(symbols.loss(), rough.positions.total[rough.index], "power")
        locking = [words(symbols.word("self_locking"))] * bool(rough.positions.self_locking[rough.index])
        notes.append(Note((balancing, loss, symbols.equals(ETA, rough.positions.efficiency[rough.index]), *locking)))
    panel = Panel(
        View("friction", (), rough.study.timing.names[rough.index]),
        [*setting.heading("friction.heading.scheme"), *context.heading("scheme", rough.index)[1:]],
        context.scale_line("length"),
        lambda mu: Figure(_draw(context, symbols, mu)),
        extent,
        60 + 60j,
        notes,
        setting.heights.small,
    )
    largest = max(extent.real, extent.imag) or 0.1
    return Entry(panel, scale_near(largest / (230 * setting.share), 3), "friction", panel)


def _draw(context: Context, symbols: Symbols, mu: float) -> Draft:
    study, draft, rough = context.study, Draft(), symbols.rough
    positions, moving = study.positions.one(rough.index), [link for link in study.mechanism.links if link != FRAME]
    posed = Posed(Skeleton(study.linkage.structure, positions, mu), positions, 0)
    posed.draw(draft, moving)
    largest, height = max(each.contact.radius for each in rough.rubbings) or 1, context.heights.name
    for each in rough.rubbings:
        if each.turns:
            radius = max(_LARGEST * each.factor / largest, _SMALLEST, each.factor / mu) * bool(each.factor)
            _hinge(draft, symbols, each, posed.point(each.point), radius, height)
        else:
            _slide(draft, symbols, each, posed, height)
    if context.taught and len(rough.rubbings) <= _FEW and rough.index not in study.flat:
        _without_friction(draft, symbols, posed, context.heights.small)
    draw_guides(draft, context, posed)
    draw_pivots(draft, context, posed)
    for each in (each for each in rough.rubbings if each.turns and each.factor and symbols.sense(each)):
        with draft.showing(part("slips", each.on)):
            places = round_about(posed.point(each.point), [11, 14, 17])
            turning_arc(draft, words(symbols.slip(each)), context.heights.small, symbols.sense(each), places, Pen.THIN)
    letter_points(draft, context, posed, [FRAME, *moving])
    number_links(draft, context, posed, moving)
    draft.add(*(NamedPoint(name, posed.point(name)) for name in positions.points))
    return draft


def _without_friction(draft: Draft, symbols: Symbols, posed: Posed, height: float) -> None:
    """In round 0 the hinges' reactions pass through their centres. They push, to stand clear of the later ones."""
    for each in (each for each in symbols.rough.rubbings if each.turns):
        if way := unit(symbols.state(each, symbols.rounds[0]).reaction):
            tail, tip = (posed.point(each.point) - way * back for back in (7 * height, PIN))
            with draft.showing(part("smooth", each.on)):
                draft.add(*arrow(tail, tip, Pen.COMPONENT))
                draft.labels.append(
                    Label(barred(replace(symbols.reaction(each), sup="0")), height, tail, tip, along=0.1)
                )


def _hinge(draft: Draft, symbols: Symbols, each: Rubbing, centre: complex, radius: float, height: float) -> None:
    state = symbols.state(each)
    with draft.showing(part("circles")):
        draft.add(*[Circle(centre, radius, Pen.THIN)] * bool(radius))
    if way := unit(state.reaction):
        side = (state.friction > 0) - (state.friction < 0)
        with draft.showing(part("reactions", each.on)):
            _reaction(draft, symbols.reaction(each), centre - 1j * way * side * radius, way, height)


def _slide(draft: Draft, symbols: Symbols, each: Rubbing, posed: Posed, height: float) -> None:
    rough, state, mu = symbols.rough, symbols.state(each), posed.skeleton.mu
    if not state.reaction:
        return
    along, at = complex(posed.positions.poses[each.on].axis[0]), complex(each.middle(posed.positions)[0]) / mu
    couple, normal = each.tilting(rough.positions.found.limit.forces)[rough.index] / mu, cross(along, state.normal)
    with draft.showing(part("reactions", each.on)):
        if abs(couple) <= _ASIDE * abs(normal) and normal:
            if abs(couple / normal) > 6:
                draft.line(at, at + along * couple / normal, Pen.AXIS)
            at += along * couple / normal
        else:
            name = words(Span("M", symbols.reaction(each).sub))
            turning_arc(draft, name, height, couple, round_about(at, [12, 16]), Pen.VECTOR)
        _reaction(draft, symbols.reaction(each), at, unit(state.reaction), height, 1.35)
        if state.friction and state.normal:
            draft.line(at, at + unit(state.normal) * 6.5 * height, Pen.DASHED)


def _reaction(draft: Draft, name: Span, at: complex, way: complex, height: float, longer: float = 1) -> None:
    tip = at + way * 5.2 * height * longer
    draft.line(at - 7 * way, at)
    draft.add(*arrow(at, tip, Pen.VECTOR))
    draft.labels.append(Label(barred(name), height, at, tip, along=0.9))
