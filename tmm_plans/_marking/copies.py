"""Rebuilds the student's plans in full, beside the right ones, for the marked-up drawing."""

from __future__ import annotations

import cmath
from collections.abc import Container, Iterator, Sequence
from dataclasses import replace

from .._topics.linkage.construction.force_steps import Action
from .._topics.linkage.construction.plan_steps import POLE, Node
from .coincident import Carried
from .course import Key, PaperKey
from .inquiry import Finding
from .replay import Replayer
from .result import Copy, Mark


def copies_of(replayer: Replayer, findings: Sequence[Finding], position: str) -> Iterator[Copy]:
    for paper in dict.fromkeys(finding.evidence.paper for finding in findings):
        own = [finding for finding in findings if finding.evidence.paper == paper]
        if any(
            finding.evidence.on_paper or finding.evidence.quantity in ("velocity", "acceleration", "force")
            for finding in own
        ):
            yield _copy(replayer, paper, own, position)


def with_reversed(copy: Copy, senses: Sequence[Mark]) -> Copy:
    """The mark of a reversed arrow has its head as what was given, and its tail as what was expected."""
    own = (mark for mark in senses if (mark.plan, mark.position) == (copy.plan, copy.position))
    arrows = ((mark.expected - (mark.pole or 0j), mark.given - (mark.pole or 0j)) for mark in own)
    return replace(copy, reversed=(*copy.reversed, *arrows))


def _copy(replayer: Replayer, paper: PaperKey, findings: Sequence[Finding], position: str) -> Copy:
    last, stated = findings[-1].replay, replayer.papers[paper]
    replay = replayer.run(last.hypothesis, last, whole=True) or last
    moves = [move for move in replayer.course.moves if move.paper == paper and not isinstance(move.step, Carried)]
    keys = [key for move in moves for key in move.finds if not getattr(key[1], "couple", False)]
    if paper[0] != "force":
        keys.append((paper[0], POLE))
    uses = {
        key: by
        for move in moves
        if move in last.hypothesis.changes
        for key, by in last.hypothesis.changes[move].inputs.items()
    }
    own, drawn, right = replay.papers[paper], dict[Node | Action, complex](), dict[Node | Action, complex]()
    for key in keys:
        if not isinstance(thing := key[1], str):
            right[thing] = complex(replayer.right[key][0]) * stated.turn / stated.mu
            theirs = complex(replay.attempt[key][0]) * uses.get(key, 1) * own.turn / own.mu
            drawn[thing] = theirs if cmath.isfinite(theirs) else right[thing]
    shown = [finding.evidence.key for finding in findings if finding.evidence.item.kind not in ("arm", "offset")]
    placed = {
        finding.evidence.key[1] for finding in findings if finding.evidence.placed and finding.evidence.key in shown
    }
    wrong = [_where(finding, paper, drawn) for finding in findings if finding.status == "wrong"]
    return Copy(
        paper[0],
        position,
        paper[1],
        stated.mu,
        stated.source in ("given", "inverted"),
        drawn,
        right,
        frozenset(thing for _, thing in shown if not isinstance(thing, str) and thing in drawn),
        tuple(dict.fromkeys(thing for _, thing in wrong if not isinstance(thing, str) and thing in drawn)),
        frozenset(thing for thing in drawn if thing in placed),
    )


def _where(finding: Finding, paper: PaperKey, drawn: Container[object]) -> Key:
    """The step that was altered, if it has a place on this plan, as a couple has not; else where the mistake shows."""
    suspect = finding.suspect if not finding.rivals else None
    keys = [move.finds[0] for move in suspect.moves[:1] if move.paper == paper] if suspect else []
    return next((key for key in keys if key[1] in drawn), finding.evidence.key)
