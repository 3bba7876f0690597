"""Each pair by itself: a journal with its friction circle, to scale, or a slider with its angle of friction."""

from __future__ import annotations

import cmath
from collections.abc import Iterator

from tmm_plans._drawing.arrows import arrow
from tmm_plans._drawing.display import Arc, Circle, NamedPoint, NamedVector, Pen, Span, Stroke, View, plain, words
from tmm_plans._drawing.draft import Draft, Label
from tmm_plans._drawing.entries import Entry, Scale
from tmm_plans._drawing.panel import Figure, Note, Panel
from tmm_plans._drawing.symbols import ground, rectangle
from tmm_plans._geometry.scale import round_scales
from tmm_plans._geometry.vectors import dot, unit
from tmm_plans._mechanism.model import FRAME
from tmm_plans._solution.setting import Heights, Setting
from tmm_plans._solution.wording import lettered
from tmm_plans._topics.linkage.views.annotations import round_about, turning_arc
from tmm_plans._topics.linkage.views.names import Names, barred

from ..pairs import Rubbing
from .symbols import Symbols, part

_JOURNAL = 56.0  # mm: the diameter that is wanted on A1
_LEAST = 22.0
_STUB = 12.0
_SIZES = (2.0, 1.6, 1.25, 1.0, 0.8)  # how many times smaller than wanted a slider is drawn


def pair_entries(setting: Setting) -> Iterator[tuple[Rubbing, Entry]]:
    """Journals of one size share a scale."""
    symbols, heights = Symbols(setting.task, Names.of(setting.task)), setting.heights
    scales: dict[float, Scale] = {0: Scale(_SIZES, 1.0, 0.6)}
    for each in (each for each in symbols.rough.rubbings if each.factor):
        if (size := each.contact.diameter) not in scales:
            choices = [mu for mu in round_scales(size / 90, 6)[::-1] if size / mu >= _LEAST]
            scales[size] = Scale(choices, size / (_JOURNAL * max(setting.share, 0.6)), 0.8)
        draw = _journal if each.turns else _slider
        panel = Panel(
            View("friction-pairs", (), symbols.rough.study.timing.names[symbols.rough.index], (each.on, each.by)),
            [(symbols.title(each), heights.caption)],
            (lambda mu: (setting.names.scale("length", mu), heights.small)) if each.turns else None,
            lambda mu, each=each, draw=draw: Figure(draw(symbols, each, heights, mu)),  # type: ignore[misc]
            (size or 62) * (1 + 1j),
            40 + 36j if each.turns else 24 + 14j,
            _notes(symbols, each),
            heights.small,
        )
        yield each, Entry(panel, scales[size], "friction", "friction-pairs" if setting.share > 0.7 else panel)


def _notes(symbols: Symbols, each: Rubbing) -> list[Note]:
    sizes = Note((symbols.equals(Span("f"), each.contact.coefficient), symbols.measure(each)))
    if symbols.rough.jammed:
        return [sizes]
    tilted = [Note((words(symbols.word("tilted")),))] * symbols.state(each).tilted
    return [sizes, Note((symbols.force(each),)), Note((symbols.resistance(each),)), *tilted]


def _journal(symbols: Symbols, each: Rubbing, heights: Heights, mu: float) -> Draft:
    draft, state, radius, rho = Draft(), symbols.state(each), each.contact.diameter / 2 / mu, each.contact.radius / mu
    draft.add(Circle(0j, radius, Pen.MAIN), NamedPoint(each.point, 0j))
    for axis in (1, 1j):
        draft.line(-axis * (radius + 3), axis * (radius + 3), Pen.AXIS)
    draft.labels.append(Label(words(lettered(each.point)), heights.name, 0j, clear=rho + 0.3))
    _stubs(draft, symbols, each, radius, heights.name)
    way, side = unit(state.reaction), (state.friction > 0) - (state.friction < 0)
    with draft.showing(part("circles")):
        draft.add(Circle(0j, rho, Pen.COMPONENT))
        across = 1j * (way or 1 + 1j) * (side or 1)
        draft.labels.append(Label(words("ρ"), heights.name, rho * unit(across), leader=True))
    if way:
        touch = -1j * way * side * rho
        tip = touch + way * (radius + 16)
        with draft.showing(part("reactions", each.on)):
            draft.line(touch - way * (radius + 3), touch)
            draft.add(*arrow(touch, tip, Pen.VECTOR), NamedVector(plain((symbols.reaction(each),)), touch, tip))
            draft.labels.append(Label(barred(symbols.reaction(each)), heights.name, touch, tip, along=0.92))
    if sense := symbols.sense(each):
        with draft.showing(part("slips", each.on)):
            places = round_about(0j, [radius + 4])
            turning_arc(draft, words(symbols.slip(each)), heights.name, sense, places, Pen.COMPONENT, 16)
    return draft


def _stubs(draft: Draft, symbols: Symbols, each: Rubbing, radius: float, height: float) -> None:
    """A link leaves towards its furthest point. The frame and a bare block stand where there is room."""
    rough, taken = symbols.rough, [unit(symbols.state(each).reaction)]
    places, arms = rough.study.positions.one(rough.index).points, {}
    for link in (each.on, each.by):
        reach = (complex(places[name][0] - places[each.point][0]) for name in rough.study.mechanism.links[link].points)
        arms[link] = unit(max(reach, key=abs)) * (link != FRAME)
    for link, arm in arms.items():
        free = (way for way in (-1j, 1j, -1, 1) if all(dot(way, other) < 0.75 for other in (*taken, *arms.values())))
        taken.append(way := arm or next(free))
        start, end = way * radius, way * (radius + (_STUB if arm else 6))
        draft.line(start, end, Pen.MAIN)
        if link == FRAME:
            draft.add(*ground(end - 7j * way, end + 7j * way, way))
        elif not arm:
            draft.add(Stroke(rectangle(end + 3 * way, 1j * way, 10 + 6j), Pen.MAIN, closed=True))
            draft.keep_clear(rectangle(end + 3 * way, 1j * way, 10 + 6j))
        draft.labels.append(Label(words(link), height, start, end, leader=True))


def _slider(symbols: Symbols, each: Rubbing, heights: Heights, smaller: float) -> Draft:
    """The guide lies on the side that pushes. The normal force, the friction and their sum make a true triangle."""
    draft, state, rough, height = Draft(), symbols.state(each), symbols.rough, heights.name
    along = complex(rough.study.positions.poses[each.on].axis[rough.index])
    up, block, reach = unit(state.normal) or 1j * along, (30 + 14j) / smaller, 62 / smaller
    corners = rectangle(up * (block.imag / 2 + 0.7), along, block)
    draft.add(Stroke(corners, Pen.MAIN, closed=True))
    draft.keep_clear(corners)
    rail = (-along * block.real * 1.05, along * block.real * 1.05)
    draft.add(*(ground(*rail, -up) if each.by == FRAME else [Stroke(rail, Pen.MAIN)]))
    sense = symbols.sense(each)
    ahead = along * (sense or 1)
    draft.labels.append(Label(words(each.by), height, ahead * block.real * 0.8, ahead * block.real, leader=True))
    back = -ahead * block.real / 2
    draft.labels.append(Label(words(each.on), height, back, back + up * block.imag, leader=True))
    with draft.showing(part("circles")):
        for lean in (each.angle, -each.angle):
            draft.line(0j, up * cmath.rect(reach + 9, lean), Pen.DASHED)
        draft.line(0j, up * (reach + 9))
        edges = sorted(cmath.phase(up) + turn for turn in (0, each.angle * (1 if dot(1j * up, ahead) > 0 else -1)))
        draft.add(Arc(0j, reach + 6, edges[0], edges[1], Pen.THIN))
        draft.labels.append(Label(words("φ"), height, cmath.rect(reach + 6, sum(edges) / 2), leader=True))
    if sense:
        tail = ahead * (block.real / 2 + 2) + up * block.imag * 0.7
        with draft.showing(part("slips", each.on)):
            draft.add(*arrow(tail, tail + 14 * ahead, Pen.COMPONENT))
            draft.labels.append(Label(barred(symbols.slip(each)), height, tail, tail + 14 * ahead, side=up))
    if state.reaction:
        normal, tip = (force * reach / abs(state.reaction) for force in (state.normal, state.reaction))
        sides = [(0j, tip, symbols.reaction(each), Pen.VECTOR, -ahead)]
        if state.friction and state.normal:
            sides.append((0j, normal, symbols.normal(each), Pen.COMPONENT, ahead))
            sides.append((0j, tip - normal, symbols.friction(each), Pen.VECTOR, -up))
        with draft.showing(part("reactions", each.on)):
            draft.line(normal, tip)
            for tail, head, name, pen, side in sides:
                shift = -up * 6 * (side == -up)  # friction is drawn clear of the guide
                draft.line(tail, tail + 1.3 * shift)
                draft.add(*arrow(tail + shift, head + shift, pen))
                draft.labels.append(Label(barred(name), height, tail + shift, head + shift, side=side, along=0.7))
    return draft
