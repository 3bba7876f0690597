"""Marks a student's answers as a teacher does: finds each wrong step, and does not punish it again in what follows."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import cast

import numpy as np

from .._task.model import TaskFile
from .._task.spelling import excerpt
from .._topics.linkage.analysis.study import Study, study_of
from .._topics.registry import solution_of, topics_of
from .._words.catalogue import say
from .._words.problems import Place, Problem, TaskError
from .answers import PLANS, Answers, PlanKind, Reading, Tolerance
from .calculations import mark_calculations
from .copies import copies_of
from .course import Course, Premises
from .evidence import Understood, understand
from .inquiry import Finding, inquire
from .items import Vocabulary
from .messages import Messages
from .replay import Replayer
from .result import Copy, Mark, Marking

# Made once, in the data or in the choice of μ, these show in the plan of every position.
_THROUGHOUT = ("rotation-reversed", "rpm-as-omega", "other-assembly", "scale")


def mark_answers(task: TaskFile, answers: Answers, tolerance: Tolerance) -> Marking:
    """Marks the plans of the linkage, and then the results of each topic."""
    plans = (
        mark(study_of(task), answers, tolerance) if answers.readings or not answers.calculated else Marking((), (), ())
    )
    marks, unjudged, understood = plans.marks, plans.unjudged, plans.understood
    for topic in topics_of(task):
        if rows := [row for row in answers.calculated if row.topic == topic.name]:
            results = mark_calculations(solution_of(task, topic), rows, tolerance)
            marks += results.marks
            unjudged += results.unjudged
            understood += results.understood
    if not marks:
        raise TaskError(Problem(Place(answers.file), "marking.nothing"), task.language)
    return Marking(marks, unjudged, plans.copies, understood)


def mark(study: Study, answers: Answers, tolerance: Tolerance) -> Marking:
    """Marks the plans. It raises TaskError for an unknown item or position, or if there is nothing to judge."""
    vocabulary, marks, unjudged, copies, judged = Vocabulary(study), list[Mark](), list[str](), list[Copy](), False
    course: Course | None = None
    with np.errstate(all="ignore"):  # a mistaken hypothesis may draw lines that never meet
        for index, readings in _by_position(study, vocabulary, answers.readings).items():
            if index in study.flat:  # its lines are parallel, so there is nothing to replay
                unjudged.append(say(study.task.language, "marking.note.flat", name=study.timing.names[index]))
                continue
            scene = Premises.of(study, index)
            course = course or Course(study, scene)  # the same in every position
            understood = understand(study, course, vocabulary, readings, index)
            replayer = Replayer(study, course, scene, understood, tolerance)
            findings, messages = list(inquire(replayer, index)), Messages(replayer, vocabulary, index)
            marks += _marks(study.timing.names[index], replayer, understood, findings, messages)
            unjudged += messages.unjudged()
            copies += copies_of(replayer, findings, study.timing.names[index])
            judged |= any(map(messages.is_judged, understood.evidence))
    if not judged and not answers.calculated:
        raise TaskError(Problem(Place(answers.file), "marking.nothing"), study.task.language)
    marks.sort(key=lambda mark: PLANS.index(cast(PlanKind, mark.plan)))
    return Marking(tuple(_not_again(marks)), tuple(dict.fromkeys(unjudged)), tuple(copies))


def _by_position(study: Study, vocabulary: Vocabulary, readings: Sequence[Reading]) -> dict[int, list[Reading]]:
    """A μ with no position serves every position that has none of its own."""
    names, found, shared = study.timing.names, dict[int, list[Reading]](), list[Reading]()
    for reading in readings:
        if reading.position is not None and reading.position not in names and len(names) > 1:
            problem = Problem(reading.place, "marking.no_position", {"name": excerpt(reading.position), "names": names})
            raise TaskError(problem, study.task.language)
        index = names.index(reading.position) if reading.position in names else study.analysed[0]
        found.setdefault(index, []).append(reading)
        if reading.position is None and vocabulary.is_mu(reading.item):
            shared.append(reading)
    if found and set(found) <= set(study.flat):
        raise TaskError(study.dead_point(min(found), "mechanics.flat_analysed"), study.task.language)
    for own in found.values():
        bare = {reading.plan for reading in own} - {reading.plan for reading in own if vocabulary.is_mu(reading.item)}
        own[:0] = [reading for reading in shared if reading.plan in bare]
    return dict(sorted(found.items()))


def _marks(
    position: str, replayer: Replayer, understood: Understood, findings: Sequence[Finding], messages: Messages
) -> Iterator[Mark]:
    factors = dict(understood.factors)
    for finding in findings:
        each, paper = finding.evidence, replayer.papers[finding.evidence.paper]
        plan, links = each.paper
        if (factor := factors.pop(each.paper, None)) and factor.value:
            yield Mark(plan, position, factor.item, "ok", factor.value, factor.value, "", links)
        expected = paper.written(each, replayer.true[each])
        given, due = (each.given, expected) if each.placed else (each.given.real, expected.real + 0.0)
        unit = "mm" if each.on_paper else each.quantity
        mark = Mark(plan, position, each.reading.item, finding.status, given, due, unit, links)
        if finding.status == "wrong":
            cause = finding.suspect.cause if finding.suspect else "unknown"
            mark = replace(mark, cause=cause, message=messages.of(finding))
        yield mark


def _not_again(marks: Sequence[Mark]) -> Iterator[Mark]:
    made: dict[tuple[str | None, str], str] = {}
    for mark in marks:
        kind = (mark.cause, mark.plan if mark.cause == "scale" else "")
        again = mark.cause in _THROUGHOUT and made.setdefault(kind, mark.position) != mark.position
        yield replace(mark, status="follows", cause=None, message="") if again else mark
