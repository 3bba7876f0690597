"""The linkage with its counterweights, and the shaking force before and after: its hodograph and its graph."""

from __future__ import annotations

import numpy as np

from tmm_plans._drawing.arrows import arrow
from tmm_plans._drawing.display import Arc, Circle, NamedPoint, Pen, Span, View, words
from tmm_plans._drawing.draft import Draft, Label
from tmm_plans._drawing.entries import Entry
from tmm_plans._drawing.graph import Graph, polyline
from tmm_plans._drawing.panel import Figure, Note, Panel
from tmm_plans._drawing.symbols import PIN
from tmm_plans._drawing.vector_plan import clusters, joint
from tmm_plans._geometry.vectors import Vectors, extent_of
from tmm_plans._mechanism.model import FRAME
from tmm_plans._solution.setting import Setting
from tmm_plans._topics.common.turn_graphs import Plot, Turn, graphs_entry, scale_near
from tmm_plans._topics.linkage.views.annotations import letter_points, number_links
from tmm_plans._topics.linkage.views.context import Context
from tmm_plans._topics.linkage.views.names import Names, barred
from tmm_plans._topics.linkage.views.posed import Posed
from tmm_plans._topics.linkage.views.skeleton import Skeleton
from tmm_plans._topics.linkage.views.supports import draw_guides, draw_pivots

from ..shaking import Balanced
from ..solution import bearing
from .symbols import Symbols, draw_weight, part

_MOST_NUMBERS = 24


def weights_entry(setting: Setting, balanced: Balanced) -> Entry:
    study, symbols = balanced.study, Symbols(setting.names)
    context, at = Context(study, Names.of(setting.task), setting.heights), study.positions.one(study.analysed[0])
    places = {
        w.link: complex(at.points[w.gives.point][0] + w.offset * at.poses[w.link].axis[0])
        for w in balanced.method.weights
        if w.mass
    }

    def draw(mu: float) -> Figure:
        draft, moving = Draft(), [link for link in study.mechanism.links if link != FRAME]
        posed = Posed(Skeleton(study.linkage.structure, at, mu), at, 0)
        posed.draw(draft, moving)
        for weight in (weight for weight in balanced.method.weights if weight.mass):
            hinge, place = posed.point(weight.gives.point), places[weight.link] / mu
            with draft.showing(part(f"weight {weight.link}", weight.link)):
                draw_weight(draft, symbols.weight("m", weight.link), hinge, place, setting.heights.name, PIN)
                draft.add(NamedPoint(f"m{weight.link}", place))
                way = float(np.angle(place - hinge))  # a half-ring shows that the arm and the link are one
                draft.add(Arc(hinge, PIN + 1.3, way, way + _to_link(posed, weight.link, hinge, way), Pen.VECTOR))
                if abs(place - hinge) > 22:
                    draft.labels.append(
                        Label(words(symbols.weight("r", weight.link)), setting.heights.name, hinge, place)
                    )
        draw_guides(draft, context, posed)
        draw_pivots(draft, context, posed)
        letter_points(draft, context, posed, [FRAME, *moving])
        number_links(draft, context, posed, moving)
        draft.add(*(NamedPoint(name, posed.point(name)) for name in at.points))
        return Figure(draft)

    extent = extent_of([*places.values(), *(path[0] for path in at.points.values())])
    notes = [
        Note(
            (
                symbols.equals(symbols.weight("m", weight.link), weight.mass, "mass"),
                symbols.equals(symbols.weight("r", weight.link), 1e3 * weight.radius, "mm"),
                *[symbols.equals(symbols.weight("α", weight.link), bearing(weight.offset), "degree")]
                * bool(bearing(weight.offset) % 180),
            )
        )
        for weight in balanced.method.weights
    ]
    panel = Panel(
        View("counterweights", (), study.timing.names[study.analysed[0]]),
        setting.heading("balancing.heading." + ("full" if balanced.method.full else "partial")),
        context.scale_line("length"),
        draw,
        extent,
        40 + 36j,
        notes,
        setting.heights.small,
    )
    return Entry(
        panel, scale_near((max(extent.real, extent.imag) or 0.1) / (260 * setting.share), 2), "balancing", panel
    )


def _to_link(posed: Posed, link: str, hinge: complex, way: float) -> float:
    """The angle, anticlockwise, from a counterweight's arm to the link's own bar."""
    ends = [end - hinge for bar in posed.bars(link) for end in bar]
    return float((np.angle(max(ends, key=abs)) - way) % (2 * np.pi)) if ends else np.pi


def greatest(symbols: Symbols, balanced: Balanced) -> list[Note]:
    return [
        Note(
            (
                words(
                    symbols.word(key),
                    ": max ",
                    symbols.equals(symbols.shaking(key == "after"), abs(force).max(), "force"),
                ),
            )
        )
        for key, force in (("before", balanced.before), ("after", balanced.after))
    ]


def shaking_entries(setting: Setting, balanced: Balanced) -> list[Entry]:
    symbols, extent = Symbols(setting.names), extent_of([0j, *balanced.before, *balanced.after])
    if not extent:
        return []
    panel = Panel(
        View("shaking", ()),
        setting.heading("balancing.heading.shaking"),
        lambda mu: (setting.names.scale("force", mu), setting.heights.caption),
        lambda mu: Figure(_hodograph(setting, balanced, mu)),
        extent,
        36 + 32j,
        greatest(symbols, balanced),
        setting.heights.small,
    )
    curves = [
        (abs(balanced.after), words(symbols.shaking(True))),
        (abs(balanced.before), words(symbols.shaking(False))),
    ]
    plot = Plot("force", setting.names.notation.force, symbols.unit("force"), curves[not balanced.after.any() :])
    still = greatest(symbols, balanced)[1:] * (not balanced.after.any())
    turn = Turn(balanced.phi, balanced.stations, balanced.names, symbols.word("radian"))
    return [
        Entry(panel, scale_near(max(extent.real, extent.imag) / (240 * setting.share), 2), "balancing", panel),
        graphs_entry(setting, "shaking-graph", "balancing.heading.graph", turn, [plot], 240 + 120j, still),
    ]


def _hodograph(setting: Setting, balanced: Balanced, mu: float) -> Draft:
    """The force before is in a thin line, and that after in a main one."""
    draft, symbols, heights = Draft(), Symbols(setting.names), setting.heights
    every, graph = np.append(balanced.before, balanced.after), Graph(draft, 0j, mu, mu)
    letter = setting.names.notation.force
    graph.abscissa(every.real.min() - 6 * mu, every.real.max() + 4 * mu, words(Span(letter, "x")), heights.name)
    graph.ordinate(every.imag.min() - 3 * mu, every.imag.max() + 4 * mu, words(Span(letter, "y")), heights.name)
    draft.add(NamedPoint("O", 0j))
    curves = [force[balanced.stations] for force in (balanced.before, balanced.after) if force.any()]
    aslant = np.prod([np.minimum(abs(each.real), abs(each.imag)) + 0.01 * abs(each) for each in curves], axis=0)
    shown = int(aslant.argmax())  # the position whose vectors stand clearest of the axes
    for after, force in ((False, balanced.before / mu), (True, balanced.after / mu)):
        with draft.showing(part("after" if after else "before")):
            if not force.any():
                draft.add(Circle(0j, 1.2, Pen.MAIN, filled=True))
                draft.labels.append(Label(words(symbols.shaking(after), " = 0"), heights.name, 0j, clear=1.6))
                continue
            draft.add(polyline(force, Pen.MAIN if after or not balanced.after.any() else Pen.COMPONENT))
            marks = force[balanced.stations]
            _number(draft, balanced, marks, heights.small, after)
            tip = complex(marks[shown])
            if abs(tip) > 14:
                draft.add(*arrow(0j, tip, Pen.VECTOR))
                draft.labels.append(Label(barred(symbols.shaking(after)), heights.name, 0j, tip, along=0.75))
            else:
                draft.labels.append(Label(words(symbols.shaking(after)), heights.name, tip, leader=True))
    return draft


def _number(draft: Draft, balanced: Balanced, marks: Vectors, height: float, after: bool) -> None:
    """Positions that are too many, or too close for their numbers, keep only their dots."""
    draft.add(*(Circle(complex(at), 0.7, Pen.MAIN, filled=True) for at in marks))
    draft.add(
        *(
            NamedPoint(f"{'after' if after else 'before'} {n}", complex(at))
            for n, at in zip(balanced.names, marks, strict=True)
        )
    )
    step = -(-len(marks) // _MOST_NUMBERS)
    places, names = list(map(complex, marks[::step])), balanced.names[::step]
    for cluster in clusters(places, 1.5):
        at = places[cluster[0]]
        others = (label.at for label in draft.labels if label.to is None)
        if len(cluster) < 4 and all(abs(at - other) > 2 * height for other in others):
            text = joint([words(names[index].replace("'", "′")) for index in cluster])
            draft.labels.append(Label(text, height, at, clear=0.9, side=at - complex(marks.mean())))
