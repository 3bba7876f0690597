"""What the page needs to answer the pointer: where each vector and link lies, and each vector's value and equation."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from .._drawing.display import Item, Page, Part, Solid, Stroke
from .._solution.steps import Equation
from .._topics.linkage.analysis.study import Study
from .._topics.linkage.slides.plan_statements import PlanStatements
from .._topics.linkage.views.context import Context
from .._topics.linkage.views.plan_lines import PlanLines
from .asking import spans


def hints(study: Study, page: Page) -> dict[str, object]:
    """Outlines are SVG path data, in the coordinates of the page's own SVG."""
    context, outlines = Context.of(study), defaultdict[Part, str](str)
    for view in (view for view in page.views if view.shows):
        for item, parts in zip(view.items, view.shows, strict=True):
            for part in (part for part in parts if not part.label):
                outlines[part] += _outline(item, page.height)
    links = {part.of: outline for part, outline in outlines.items() if part.kind == "link"}
    vectors = [hint for second in (False, True) for hint in _vectors(PlanLines(context, second), outlines)]
    return {"links": links, "vectors": vectors}


def _vectors(lines: PlanLines, outlines: dict[Part, str]) -> Iterator[dict[str, object]]:
    """Where vectors lie on one line, the shorter come later, and so on top."""
    statements = PlanStatements(lines)
    for vector in sorted((v for v in lines.vectors if outlines.get(v.part())), key=statements.size, reverse=True):
        value, equations = statements.about(vector)
        yield {
            "name": vector.name.base + vector.name.sub + vector.name.sup,
            "link": vector.link,
            "outline": outlines[vector.part()],
            "value": spans(value),
            "equations": [_members(equation) for equation in equations],
        }


def _members(equation: Equation) -> list[dict[str, object]]:
    return [
        {"sign": m.sign, "words": spans(m.words), "known": m.known, "note": spans(m.note), "lit": m.lit}
        for m in equation
    ]


def _outline(item: Item, height: float) -> str:
    if not isinstance(item, Stroke | Solid):
        return ""
    closed = isinstance(item, Solid) or item.closed
    return "M" + "L".join(f"{point.real:.1f} {height - point.imag:.1f}" for point in item.points) + "Z" * closed
