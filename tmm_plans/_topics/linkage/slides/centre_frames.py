"""The frames that teach Kennedy's theorem: the centres of the pairs, and then each other one from its two lines."""

from __future__ import annotations

from collections.abc import Iterator

from tmm_plans._drawing.display import Span, Words, words
from tmm_plans._drawing.vector_plan import joint
from tmm_plans._solution.lesson import Frame, stated
from tmm_plans._solution.steps import Step

from ..analysis.kennedy import Finding, Kennedy
from ..views.constructions.backdrop import say
from ..views.constructions.centres import centre_name, centre_part, line_part, on_paper
from ..views.context import Context


def centre_frames(context: Context, found: Kennedy) -> Iterator[Step]:
    count, near = len(context.study.mechanism.links), on_paper(context, found)
    total = words(f"N = n·(n − 1) / 2 = {count}·{count - 1} / 2 = {count * (count - 1) // 2}")
    yield Frame(*said(context, "count"), (stated(total),))
    for key, finite in (("hinges", True), ("slides", False)):
        if primary := [links for links in found.primary if found.finite[links] == finite]:
            names = joint([words(centre_name(links)) for links in primary])
            yield Frame(*said(context, key, names=names), adds=tuple(map(centre_part, primary)))
    for finding in found.findings:
        yield _finding(context, found, finding, finding.links in near)


def _finding(context: Context, found: Kennedy, finding: Finding, near: bool) -> Step:
    name, centre = centre_name(finding.links), centre_part(finding.links)
    if not finding.through:
        return Frame(*said(context, "planned", name=name), adds=(centre,))
    lines = [
        say(
            context,
            "steps.line",
            links=", ".join(sorted((*finding.links, third), key=int)),
            name=name,
            line=words(*map(centre_name, finding.line(third))),
        )
        for third in finding.through
    ]
    key = "crossing" if near else "far" if found.finite[finding.links] else "parallel"
    adds = (centre, *(line_part(finding, third) for third in finding.through))
    return Frame(
        *said(context, key, name=name), tuple(map(stated, lines)), adds, tuple(map(centre_part, finding.needs))
    )


def said(context: Context, key: str, **values: str | Span | Words) -> tuple[Words, Words]:
    """The topic of a frame, and its reason."""
    return say(context, f"steps.{key}.topic", **values), say(context, f"steps.{key}.reason", **values)
