"""The frames that teach differentiation by chords."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from tmm_plans._drawing.display import Part, Span, words
from tmm_plans._solution.lesson import Frame, stated
from tmm_plans._solution.steps import Step

from ..analysis.diagrams import Diagrams
from ..views.constructions.diagrams import ORDERS, Symbols, graph_part
from ..views.context import Context
from .centre_frames import said

_SINGLY = {1: 3, 2: 1}  # the chords that get a frame each, in the first differentiation and in the second


def diagram_frames(context: Context, found: Diagrams, order: int, factors: Mapping[str, float]) -> list[Step]:
    """Of the first differentiation, or of the second."""
    return list(_frames(context, found, order, factors))


def _frames(context: Context, found: Diagrams, order: int, factors: Mapping[str, float]) -> Iterator[Step]:
    symbols, mu_t, mu = Symbols(context, found), factors["time"], factors[ORDERS[order]]
    if order == 1:
        scales = stated(symbols.factor(0, factors[ORDERS[0]])), stated(symbols.factor(None, mu_t))
        yield Frame(*said(context, "travel", name=symbols.name(0)), scales, _curve(0))
    cast = {"name": symbols.name(order), "before": symbols.name(order - 1), "pole": Span("P", str(order))}
    distance = Span("H", str(order))
    if context.names.notation.scale == "mm-per":
        rule = words(symbols.mu(order - 1), "·", distance, " / ", symbols.mu(None))
    else:
        rule = words(symbols.mu(order - 1), " / (", symbols.mu(None), "·", distance, ")")
    equations = (
        stated(symbols.distance(order, factors[ORDERS[order - 1]] / (mu_t * mu))),
        stated(words(symbols.mu(order), " = ", rule)),
        stated(symbols.factor(order, mu)),
    )
    yield Frame(*said(context, "pole", **cast), equations, (graph_part("axes", order), graph_part("pole", order)))
    chords, singly = [graph_part(f"chord {index}", order) for index in range(len(found.ends) - 1)], _SINGLY[order]
    for number, chord in enumerate(chords[:singly], 1):
        yield Frame(*said(context, "chord", number=str(number), **cast), adds=(chord,))
    yield Frame(*said(context, "chords", **cast), adds=tuple(chords[singly:]))
    yield Frame(*said(context, "curve", **cast), adds=_curve(order))
    yield Frame(*said(context, "plans"), (stated(symbols.worst(order)),), (graph_part("plans", order),))


def _curve(order: int) -> tuple[Part, ...]:
    return graph_part("curve", order), graph_part("ordinates", order)
