"""What a picture of the plans tells when it is pointed at: the ink of each link and vector, its value and equations."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from tmm_plans._drawing.display import Page, Part, Solid, Span, Stroke, Words
from tmm_plans._record import record
from tmm_plans._solution.steps import Equation

from ..analysis.study import Study
from ..slides.plan_statements import PlanStatements
from ..views.context import Context
from ..views.plan_lines import PlanLines

Ink = Sequence[Stroke | Solid]


@record
class VectorHint:
    name: Span
    link: str | None
    ink: Ink
    value: Words
    equations: Sequence[Equation]


@record
class Hints:
    links: Mapping[str, Ink]
    vectors: Sequence[VectorHint]


def hints_of(study: Study, page: Page) -> Hints:
    """`page` shows the study's one position."""
    context, ink = Context.of(study), _ink_of_parts(page)
    links = {str(part.of): items for part, items in ink.items() if part.kind == "link"}
    return Hints(links, [hint for second in (False, True) for hint in _vectors(PlanLines(context, second), ink)])


def _ink_of_parts(page: Page) -> Mapping[Part, Ink]:
    """Lettering is left out."""
    ink: dict[Part, list[Stroke | Solid]] = {}
    for view in (view for view in page.views if view.shows):
        for item, parts in zip(view.items, view.shows, strict=True):
            for part in (part for part in parts if not part.label):
                items = ink.setdefault(part, [])
                if isinstance(item, Stroke | Solid):
                    items.append(item)
    return ink


def _vectors(lines: PlanLines, ink: Mapping[Part, Ink]) -> Iterator[VectorHint]:
    """Where vectors lie on one line, the shorter come later, and so on top."""
    statements = PlanStatements(lines)
    for vector in sorted((v for v in lines.vectors if ink.get(v.part())), key=statements.size, reverse=True):
        value, equations = statements.about(vector)
        yield VectorHint(vector.name, vector.link, ink[vector.part()], value, equations)
