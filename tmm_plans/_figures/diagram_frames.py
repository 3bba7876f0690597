"""The frames that teach differentiation by chords."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from .._analysis.diagrams import Diagrams
from .._drawing.display import Span, words
from .._views.constructions.diagrams import ORDERS, Symbols, graph_part
from .._views.context import Context
from .centre_frames import said
from .lesson import Frame, stated

_ONE_BY_ONE = (3, 1)  # the chords that get a frame each, in the first differentiation and in the second


def diagram_frames(context: Context, found: Diagrams, factors: Mapping[str, float]) -> Iterator[Frame]:
    symbols, mu_t = Symbols(context, found), factors["time"]
    scales = stated(symbols.factor(0, factors[ORDERS[0]])), stated(symbols.factor(None, mu_t))
    yield Frame(*said(context, "travel", name=symbols.name(0)), scales, (graph_part("curve", 0),))
    for order, singly in enumerate(_ONE_BY_ONE, 1):
        cast = {"name": symbols.name(order), "before": symbols.name(order - 1), "pole": Span("P", str(order))}
        mu, distance = factors[ORDERS[order]], Span("H", str(order))
        if context.names.notation.scale == "mm-per":
            rule = words(symbols.mu(order - 1), "·", distance, " / ", symbols.mu(None))
        else:
            rule = words(symbols.mu(order - 1), " / (", symbols.mu(None), "·", distance, ")")
        equations = (
            stated(symbols.distance(order, factors[ORDERS[order - 1]] / (mu_t * mu))),
            stated(words(symbols.mu(order), " = ", rule, symbols.factor(order, mu)[1:])),
        )
        yield Frame(*said(context, "pole", **cast), equations, (graph_part("axes", order), graph_part("pole", order)))
        chords = [graph_part(f"chord {index}", order) for index in range(len(found.ends) - 1)]
        for number, chord in enumerate(chords[:singly], 1):
            yield Frame(*said(context, "chord", number=str(number), **cast), adds=(chord,))
        yield Frame(*said(context, "chords", **cast), adds=tuple(chords[singly:]))
        yield Frame(*said(context, "curve", **cast), adds=(graph_part("curve", order),))
    gaps = tuple(stated(symbols.worst(order)) for order in (1, 2))
    yield Frame(*said(context, "plans"), gaps, (graph_part("plans", 1), graph_part("plans", 2)))
