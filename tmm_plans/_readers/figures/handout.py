"""An exercise made of the formulas of a view's steps: the data, each formula with a blank, and then the answer."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from tmm_plans._drawing import lettering
from tmm_plans._drawing.display import Item, Page, Text, Words, moved, words
from tmm_plans._drawing.document import Brackets, flattened
from tmm_plans._drawing.paragraphs import Paragraph, depth, lettered, wrapped
from tmm_plans._record import record
from tmm_plans._solution.calculation import in_language
from tmm_plans._solution.exercise import A4, GAP, LETTERING, MARGIN, Band, blank, heading, stacked
from tmm_plans._solution.expression import Quantity
from tmm_plans._solution.look import Look
from tmm_plans._solution.steps import Member, Step, Values, rule_of
from tmm_plans._solution.subject import Subject
from tmm_plans._solution.substitution import substituted
from tmm_plans._solution.working import listed
from tmm_plans._words.catalogue import say, spelt
from tmm_plans._words.problems import TaskError

from .equations import set_equations
from .steps import construction

_WIDTH = A4.real - 2 * MARGIN
_FOOT = 6.0  # mm for the page's number
_BLANK = 7.0  # the length of a blank, in heights of lettering
_AGREES = 1e-3  # how nearly a formula must give a value, for it to be asked


@record
class _Question:
    quantity: Quantity
    section: Words  # the title of its step


class _Exercise:
    """The quantities of some steps in an order in which each can be calculated from the data and those before it."""

    def __init__(self, steps: Iterable[Step]) -> None:
        self._data: list[Quantity] = []
        self.questions: list[_Question] = []
        self._known: set[tuple[str, float]] = set()
        for step in steps:
            stated = (each for line in step.lines if isinstance(line, Values) for each in line.quantities)
            for quantity in filter(_follows_from_its_formula, (*step.quantities, *stated)):
                self._add(quantity, step.title)

    @property
    def common_data(self) -> list[Quantity]:
        return [datum for datum in self._data if not self._is_ambiguous(datum)]

    def own_data(self, quantity: Quantity) -> list[Quantity]:
        """A symbol that stands for several values, as in two positions, is given with each formula that takes it."""
        return [each for each in dict.fromkeys(quantity.operands) if each in self._data and self._is_ambiguous(each)]

    def _is_ambiguous(self, datum: Quantity) -> bool:
        return any(other.symbol == datum.symbol and other.size != datum.size for other in self._data)

    def _add(self, quantity: Quantity, section: Words) -> None:
        quantity = _with_its_sign(quantity)
        if (quantity.id, quantity.size) in self._known:
            return
        self._known.add((quantity.id, quantity.size))
        if not _follows_from_its_formula(quantity):
            self._data.append(quantity)
            return
        for operand in quantity.operands:
            self._add(operand, section)
        self.questions.append(_Question(quantity, section))


def _follows_from_its_formula(quantity: Quantity) -> bool:
    """One that is rounded to a standard size does not, nor does one whose formula degenerates."""
    if not quantity.formula:
        return False
    try:
        return math.isclose(quantity.formula.exact, quantity.size, rel_tol=_AGREES, abs_tol=1e-12)
    except (ArithmeticError, ValueError):
        return False


def _with_its_sign(quantity: Quantity) -> Quantity:
    """An operand |x| is known once x is."""
    match quantity.symbol:
        case (Brackets(inside, "||"),) if quantity.formula and not _follows_from_its_formula(quantity):
            return replace(quantity, symbol=inside, size=-quantity.size)
    return quantity


def formula_handout(subject: Subject, look: Look) -> list[Page]:
    """The exercise on A4, and its answer on as many pages. If the steps only draw, it asks for the results."""
    lesson, steps = construction(subject)
    solution, task = subject.solution, subject.task
    exercise = _Exercise(steps)
    if not exercise.questions:
        results = tuple(result.quantity for result in solution.results() if result.quantity)
        exercise = _Exercise([Step("results", (), results)])
    if not exercise.questions:
        raise task.source.error((solution.topic.name,), "handout.no_formulas", view=subject.selection.view)
    title = lesson.scenes[0].title if len(lesson.scenes) == 1 else spelt(task.language, solution.topic.title)
    return [page for solved in (False, True) for page in _Writer(subject, look, solved).pages(title, exercise)]


class _Writer:
    """Everything takes the same room on the exercise and on the answer, so their pages match."""

    def __init__(self, subject: Subject, look: Look, solved: bool) -> None:
        self._task, self._names, self._solved = subject.task, subject.solution.names, solved
        self._heights = look.heights(LETTERING)
        self._height = self._heights.name
        results = subject.solution.results()
        self._called = {each.quantity.id: spelt(self._task.language, each.name) for each in results if each.quantity}

    def pages(self, title: str, exercise: _Exercise) -> list[Page]:
        head = heading(self._task, title, self._heights, _WIDTH, self._solved)
        room = A4.imag - 2 * MARGIN - _FOOT - head.depth
        leaves: list[list[Band]] = [[]]
        for band in (*self._statement(exercise.common_data), *self._questions(exercise)):
            if band.depth > room:
                raise self._too_large()
            if sum(earlier.depth for earlier in leaves[-1]) + band.depth > room:
                leaves.append([])
            leaves[-1].append(band)
        return [self._page([head, *bands], number, len(leaves)) for number, bands in enumerate(leaves, 1)]

    def _page(self, bands: Sequence[Band], number: int, count: int) -> Page:
        views = list(stacked(bands, complex(MARGIN, A4.imag - MARGIN)))
        if count > 1:
            line, height = words(self._say("page", number=number, count=count)), lettering.SMALLEST
            text = Text(line, complex(_WIDTH - lettering.width(line, height) - 1), height)
            views.append(Band("check", (text,), 0).at(MARGIN * (1 + 1j)))
        return Page(A4.real, A4.imag, tuple(views), self._task.title)

    def _statement(self, data: Sequence[Quantity]) -> Iterator[Band]:
        """The task and then the data, a line at a time so that a long list can go on to the next page."""
        paragraphs = [Paragraph(words(self._say("task.formulas")), self._heights.caption)]
        if data:
            paragraphs.append(self._given(data))
        for each in wrapped(paragraphs, _WIDTH):
            yield Band("statement", tuple(lettered([each], 0j)), each.depth)

    def _given(self, data: Sequence[Quantity]) -> Paragraph:
        stated = listed(map(self._datum, dict.fromkeys(data)), "; ")
        return Paragraph(words(self._say("given"), " ", stated, "."), self._heights.caption, above=GAP, loose=True)

    def _datum(self, quantity: Quantity) -> Words:
        """A value stays on one line with its symbol, and a number in its name with the word before."""
        stated = tuple(replace(span, base=span.base.replace(" ", "\u00a0")) for span in self._names.stated(quantity))
        name = self._called.get(quantity.id)
        if not name:
            return stated
        if not name[1:2].isupper():  # an abbreviation keeps its capitals
            name = name[0].lower() + name[1:]
        name = re.sub(r" (?=\d)", "\u00a0", name)
        return words(stated, f" ({name})")

    def _questions(self, exercise: _Exercise) -> Iterator[Band]:
        questions = exercise.questions
        units = (lettering.width(self._names.unit(each.quantity.unit), self._height) for each in questions)
        column = _WIDTH - max(units) - (_BLANK + 2.5) * self._height  # where the values begin
        section: Words = ()
        for number, question in enumerate(questions, 1):
            captions = []
            if question.section and question.section != section:
                captions.append(Paragraph(_capitalised(question.section), self._height, above=2 * GAP, loose=True))
            if name := self._called.get(question.quantity.id):
                captions.append(Paragraph(words(name), self._heights.small, above=GAP))
            if own := exercise.own_data(question.quantity):
                captions.append(self._given(own))
            section = question.section
            yield self._question(number, question.quantity, wrapped(captions, _WIDTH), column)

    def _question(self, number: int, quantity: Quantity, captions: Sequence[Paragraph], column: float) -> Band:
        """The formula, with room for its numbers, and in a column at the right its value."""
        height, language = self._height, self._names.language
        rule = Member("", words(f"{number}) ", flattened(in_language(rule_of(quantity).formula, language))))
        numbers = Member("=", flattened(in_language(substituted(self._names, quantity), language)))
        worked, rows = set_equations([(rule, numbers)], height, column - height)
        if any(isinstance(item, Text) and _end_of(item) > column for item in worked.items):
            raise self._too_large()
        shown = worked if self._solved else set_equations([(rule, Member("=", ()))], height, column - height)[0]
        items: list[Item] = [*lettered(captions, 0j), *(moved(item, -1j * depth(captions)) for item in shown.items)]
        items = [item for item in items if not isinstance(item, Text) or item.words]
        items += self._value(quantity, complex(column, height - rows - depth(captions)))
        return Band("results", tuple(items), depth(captions) + rows)

    def _value(self, quantity: Quantity, at: complex) -> list[Item]:
        height = self._height
        start, end = at + 1.5 * height, at + (1.5 + _BLANK) * height
        items: list[Item] = [Text(words("="), at, height)]
        if self._solved:
            return [*items, Text(self._names.amount(quantity), start, height)]
        items.append(blank(start, end))
        if unit := self._names.unit(quantity.unit):
            items.append(Text(unit, end + 0.4 * height, height))
        return items

    def _too_large(self) -> TaskError:
        return self._task.source.error((), "handout.too_large", height=self._height)

    def _say(self, key: str, **values: object) -> str:
        return say(self._task.language, f"handout.{key}", **values)


def _capitalised(title: Words) -> Words:
    """A step's title may begin in lower case, to follow its number on a slide. A symbol keeps its case."""
    first, *rest = title
    if first.sub or first.sup or len(first.base) < 2:
        return title
    return (replace(first, base=first.base[0].upper() + first.base[1:]), *rest)


def _end_of(text: Text) -> float:
    return text.at.real + lettering.width(text.words, text.height)
