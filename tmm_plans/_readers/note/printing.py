"""Sets the steps of a solution as the blocks of a document."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import assert_never

from tmm_plans._drawing.display import words
from tmm_plans._drawing.document import Block, Equation, Formula, Heading, Paragraph, Picture, System, Table
from tmm_plans._solution.calculation import equated, in_language, result, side_by_side
from tmm_plans._solution.expression import Quantity
from tmm_plans._solution.steps import Items, Line, Step, Terms, Values, Written
from tmm_plans._solution.substitution import worked
from tmm_plans._solution.wording import Wording

from .line_breaks import broken

_IN_A_LINE = 3  # values side by side


def blocks_of(parts: Sequence[Heading | Step], names: Wording) -> tuple[Block, ...]:
    blocks: list[Block] = []
    for part in parts:
        if isinstance(part, Heading):
            blocks.append(part)
            continue
        last = blocks[-1] if blocks else None
        if part.continues and isinstance(last, Paragraph) and last.style == "body":
            blocks[-1] = Paragraph(words(last.words, " ", part.reason))
        elif part.reason:
            blocks.append(Paragraph(part.reason))
        blocks += (block for line in part.lines for block in _blocks(line, names))
    return _punctuated(blocks)


def _blocks(line: Line, names: Wording) -> Iterator[Block]:
    match line:
        case Quantity():
            yield _equation(worked(names, line), names)
        case Values(quantities):
            stated = [equated(each.symbol, (result(names, each),)) for each in quantities]
            for start in range(0, len(stated), _IN_A_LINE):
                yield _equation(side_by_side(*stated[start : start + _IN_A_LINE]), names)
        case Written(formula):
            yield _equation(formula, names)
        case Terms(members):
            signed: Formula = ()
            for member in members:
                signed += (f" {member.sign} ", *member.words) if member.sign else member.words
            yield _equation(signed, names)
        case Items(lines):
            for count, item in enumerate(lines, 1):
                yield Paragraph(words(item, ";" if count < len(lines) else "."), "item")
        case Table() | Picture():
            yield line
        case _:
            assert_never(line)


def _equation(formula: Formula, names: Wording) -> Equation:
    return Equation(broken(in_language(formula, names.language), repeat=names.language != "en"))


def _punctuated(blocks: list[Block]) -> tuple[Block, ...]:
    """An equation is a part of its sentence, and takes the stop that belongs after it."""
    for index, (block, following) in enumerate(zip(blocks, [*blocks[1:], None], strict=True)):
        if isinstance(block, Equation):
            blocks[index] = replace(block, lines=(*block.lines[:-1], _ended(block.lines[-1], _stop(following))))
    return tuple(blocks)


def _stop(following: Block | None) -> str:
    if isinstance(following, Equation):
        return ";"
    goes_on = isinstance(following, Paragraph) and following.words[0].base[:1].islower()
    return "," if goes_on else "."


def _ended(line: Formula, stop: str) -> Formula:
    if isinstance(system := line[-1], System):
        return (*line[:-1], System((*system.rows[:-1], (*system.rows[-1], stop))))
    return (*line, stop)
