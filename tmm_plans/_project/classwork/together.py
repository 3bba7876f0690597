"""Marks the several files of one student as one submission, and accounts for each of them.

A plan may go on from one in another file, so their answers are joined. Two files may also give the same plan, each
from its own origin and at its own μ. Each is then marked in a turn of its own, and a mistake in either counts.
"""

from __future__ import annotations

import filecmp
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import fields, replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from tmm_plans._marking.answers import Answers, Aside, Calculated
from tmm_plans._marking.coverage import missing_of
from tmm_plans._marking.plans import index_of
from tmm_plans._marking.result import Copy, Mark, Marking, Part
from tmm_plans._marking.rules import Rules
from tmm_plans._words.catalogue import Phrase
from tmm_plans._words.problems import Place, Problem, TaskError, problems_of

from ..checked import Checked
from ..project import Project
from .gathering import Gatherer, HandedFile
from .names import is_note, stem_of
from .submissions import is_document, is_one_students

Paper = tuple[str, int]  # a kind of plan, and the index of its position


def check_archive(project: Project, path: Path, rules: Rules) -> Checked:
    """The ZIP of one student's files."""
    with TemporaryDirectory(prefix="tmm-plans-", ignore_cleanup_errors=True) as scratch:
        files = Gatherer(Path(scratch), project.language).of_path(path)
        if not is_one_students(files):
            raise TaskError(Problem(Place(str(path)), "classwork.several_students"), project.language)
        return check_together(project, files, rules)


def check_together(project: Project, files: Sequence[HandedFile], rules: Rules) -> Checked:
    """If no file can be judged, the faults of them all are raised."""
    read: dict[str, Answers] = {}
    faults: dict[str, tuple[Problem, ...]] = {}
    account: list[Aside] = []
    for number, file in enumerate(files):
        name = "/".join(file.parts)
        while name in read or name in faults:
            name += "′"
        if original := next((other for other in files[:number] if _is_same_content(file, other)), None):
            account.append(Aside(_phrase("copy", file=name, original="/".join(original.parts)), of_solution=False))
            continue
        try:
            read[name] = _answers(project, file)
            if len(files) > 1:  # one that has nothing to judge is told as such, and does not vanish among the others
                project.check(read[name], rules)
        except TaskError as error:
            read.pop(name, None)
            faults[name] = tuple(_in_file(problem, file) for problem in problems_of(error))
    if not read:
        first, *others = (problem for problems in faults.values() for problem in problems)
        raise TaskError(first, project.language, *others)
    if len(files) == 1:
        try:
            return project.check(next(iter(read.values())), rules)
        except TaskError as error:
            first, *others = (_in_file(problem, files[0]) for problem in problems_of(error))
            raise TaskError(first, project.language, *others) from None
    account += (_unread(name, problems[0], list(read), project.language) for name, problems in faults.items())
    turns = {name: project.check(answers, rules) for name, answers in _turns(project, read, account)}
    marking = _combined({name: checked.marking for name, checked in turns.items()}, project.language)
    return replace(next(iter(turns.values())), marking=marking)


def is_photograph(fault: Problem) -> bool:
    """Whether a file is refused for being a photograph or a scan, which the workbench can measure."""
    return fault.key == "check.photograph" or fault.key.endswith(".scan")


def _answers(project: Project, file: HandedFile) -> Answers:
    if isinstance(file.content, Problem):
        raise TaskError(file.content, project.language)
    return project.answers_in(file.content)


def _is_same_content(one: HandedFile, other: HandedFile) -> bool:
    try:
        paths = one.content, other.content
        return isinstance(paths[0], Path) and isinstance(paths[1], Path) and filecmp.cmp(paths[0], paths[1], False)
    except OSError:
        return False


def _in_file(problem: Problem, file: HandedFile) -> Problem:
    """It names the file as it was handed in, and not by the place to which it was unpacked."""
    if problem.place.file != str(file.content):
        return problem
    return replace(problem, place=Place("/".join(file.parts), problem.place.line))


def _phrase(key: str, /, **values: object) -> Phrase:
    return Phrase(f"classwork.file.{key}", values)


def _unread(name: str, fault: Problem, read: Sequence[str], language: str) -> Aside:
    """A file that is not read could hide a mistake, unless it is prose, or CAD's own form of one that is read."""
    if is_document(name) or is_note(name.rpartition("/")[2]):
        return Aside(_phrase("document", file=name), of_solution=False)
    exported = [other for other in read if stem_of(other) == stem_of(name)]
    if exported and fault.key == "check.native_drawing":
        return Aside(_phrase("original", file=name, exported=exported[0]), of_solution=False)
    if is_photograph(fault):
        return Aside(_phrase("photograph", file=name))
    return Aside(_phrase("said", file=name, text=fault.cause(language)))


def _turns(project: Project, read: dict[str, Answers], account: Sequence[Aside]) -> Iterator[tuple[str, Answers]]:
    """Each turn is led by a file that has a plan which is not yet marked, and takes the other plans from the rest."""
    papers = {name: _papers(project, answers) for name, answers in read.items()}
    unmarked = {(name, paper) for name, own in papers.items() for paper in own}
    understood = [_phrase("together", files=list(read))] if len(read) > 1 else []
    if any(times > 1 for times in Counter(paper for _, paper in unmarked).values()):
        understood.append(_phrase("twice"))
    aside = list(account)
    for name, answers in read.items():
        understood += (_phrase("said", file=name, text=each) for each in answers.understood)
        aside += (_said_of(name, each) for each in answers.aside)
    for turn, leader in enumerate(read):
        if turn and not any(name == leader for name, _ in unmarked):
            continue
        givers = {paper: name for name in (*reversed(read), leader) for paper in papers[name]}
        unmarked -= {(name, paper) for paper, name in givers.items()}
        yield leader, replace(_joined(project, read, givers), understood=tuple(understood), aside=tuple(aside))


def _said_of(name: str, aside: Aside) -> Aside:
    if isinstance(aside.what, Problem):  # it has its place
        return aside
    return replace(aside, what=_phrase("said", file=name, text=aside.what))


def _contents(answers: Answers) -> Iterator[tuple[str, Any]]:
    """Everything that the answers list, each with the name of its field."""
    for field in fields(answers):
        if isinstance(items := getattr(answers, field.name), tuple):
            yield from ((field.name, item) for item in items)


def _paper(project: Project, field: str, item: Any) -> Paper | None:
    if isinstance(item, Calculated) or not hasattr(item, "position") or not project.task.mechanism:
        return None
    return getattr(item, "plan", field), index_of(project.study(), item.position)


def _papers(project: Project, answers: Answers) -> set[Paper]:
    return {paper for field, item in _contents(answers) if (paper := _paper(project, field, item))}


def _joined(project: Project, read: dict[str, Answers], givers: dict[Paper, str]) -> Answers:
    """Each plan is that of the file which `givers` names for it."""
    lists: dict[str, Any] = {}
    for name, answers in read.items():
        for field, item in _contents(answers):
            paper = _paper(project, field, item)
            if paper is None or givers[paper] == name:
                lists[field] = (*lists.get(field, ()), item)
    joined = Answers(next(iter(read.values())).file, (), drawn=any(answers.drawn for answers in read.values()))
    return replace(joined, **lists)


def _has_mistake(copy: Copy) -> bool:
    return bool(copy.wrong or copy.reversed)


def _combined(turns: dict[str, Marking], language: str) -> Marking:
    """A mark that several turns agree on is given once. One that only some have names the file that led its turn."""
    first, *others = turns.values()
    if not others:
        return first
    whole, seen = Marking(), set[tuple[object, ...]]()
    agreed = set.intersection(*({_identity(mark) for mark in marking.marks} for marking in turns.values()))
    for name, marking in turns.items():
        marks = [mark for mark in marking.marks if _identity(mark) not in seen]
        seen |= set(map(_identity, marks))
        marks = [mark if _identity(mark) in agreed else _of_file(mark, name) for mark in marks]
        counted = set(missing_of(marking.parts, language))
        missing = tuple(sentence for sentence in marking.missing if sentence not in counted)
        whole = whole.then(replace(marking, marks=tuple(marks), missing=missing, parts=()))
    # Of each plan, the copy that is drawn is one that has a mistake.
    copies: dict[tuple[object, ...], Copy] = {}
    for copy in whole.copies:
        paper = (copy.plan, copy.position, copy.links)
        if paper not in copies or (_has_mistake(copy) and not _has_mistake(copies[paper])):
            copies[paper] = copy
    parts = tuple(_part([part for each in turns.values() for part in each.parts], own, whole) for own in first.parts)
    missing = (*whole.missing, *missing_of(parts, language))
    return replace(whole, copies=tuple(copies.values()), parts=parts, missing=missing, hints_only=first.hints_only)


def _identity(mark: Mark) -> tuple[object, ...]:
    return mark.plan, mark.position, mark.links, mark.symbol or mark.item, mark.status, mark.cause


def _of_file(mark: Mark, name: str) -> Mark:
    return replace(mark, message=f"{name}: {mark.message}") if mark.message else mark


def _part(every: Sequence[Part], part: Part, whole: Marking) -> Part:
    """It lacks only what every turn lacks."""
    alike = [each for each in every if each.name == part.name]
    statuses = Counter(mark.status for mark in whole.marks if mark.plan == part.name and not mark.excused)
    return replace(
        part,
        shown=max(each.shown for each in alike),
        right=statuses["ok"] + statuses["follows"],
        wrong=statuses["wrong"],
        lacking=tuple(item for item in part.lacking if all(item in each.lacking for each in alike)),
    )
