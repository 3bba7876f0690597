"""Judges the senses of the known loads on a free-body diagram, which is a sketch: only a reversed one is a mistake."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..._geometry.vectors import dot, unit
from ..._topics.linkage.construction.force_steps import Action
from ..._words.catalogue import say
from ..answers import Arrow
from ..course import Attempt
from ..items import Vocabulary
from ..replay import Replayer
from ..result import Mark
from ..symbols import Symbols
from .naming import action_of, force_named, reversal_of

_ALONG = 0.98  # the cosine of the angle within which an arrow is on its force's line


def judge_bodies(
    replayer: Replayer, own: Attempt, arrows: Sequence[Arrow], vocabulary: Vocabulary, index: int
) -> Iterator[Mark]:
    """`own` goes on from the student's results. A name between arrows has the benefit of the doubt."""
    study, symbols, named = replayer.study, Symbols(replayer.study, index), dict[tuple[str, int], list[Arrow]]()
    for arrow in (arrow for arrow in arrows if arrow.plan == "force" and arrow.label):
        named.setdefault((arrow.name, arrow.label), []).append(arrow)
    for (name, _), near in named.items():
        item = force_named(study, vocabulary, name, index)
        if not item or item.mass or (load := action_of(item)).kind not in ("weight", "inertia", "load"):
            continue
        if not symbols.acts(load) or _agreement(near[0], load, replayer.right) > -_ALONG:
            continue
        if any(_agreement(arrow, load, each) > _ALONG for arrow in near for each in (replayer.right, own)):
            continue
        rule = "couple" if load.couple and load.kind == "inertia" else load.kind
        message = " ".join(say(study.task.language, f"forces.{key}", name=name) for key in ("body", f"rule.{rule}"))
        drawn = near[0].sense or near[0].head - near[0].tail
        links = next(group.links for group in study.linkage.force_plans if load.on in group.links)
        position, unit_name = study.timing.names[index], "" if load.couple else "mm"
        yield Mark(
            "force", position, name, "wrong", drawn, -drawn, unit_name, links, reversal_of(load), message, message
        )


def _agreement(arrow: Arrow, load: Action, attempt: Attempt) -> float:
    """1 if it points as the load does, and −1 if against it."""
    drawn = arrow.sense if load.couple else unit(arrow.head - arrow.tail)
    return float(dot(complex(drawn), unit(complex(attempt["force", load][0]))))
