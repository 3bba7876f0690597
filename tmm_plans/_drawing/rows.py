"""Sets like rectangles in rows, as words are set in lines. A low one may have the next under it, in the same row."""

from __future__ import annotations

from functools import lru_cache

from .._record import record

_Stack = tuple[complex, ...]
_Lines = tuple[tuple[_Stack, ...], ...]


@record
class Rows:
    sizes: tuple[complex, ...]
    banner: complex  # the size of the heading over them all, or zero


@lru_cache(maxsize=1024)
def arrangements(rows: Rows) -> dict[_Lines, complex]:
    """Each way to break the rows, with its size."""
    tallest = max(size.imag for size in rows.sizes)
    found: dict[_Lines, complex] = {}
    for stacks in dict.fromkeys(_stacked(rows.sizes, tallest * share) for share in (0, 1.05, 1.35)):
        widths = [_size(stack).real for stack in stacks]
        for lines in _broken(stacks, widths):
            heights = (max(_size(stack).imag for stack in line) for line in lines)
            found[lines] = complex(max(rows.banner.real, *map(_length, lines)), rows.banner.imag + sum(heights))
    return found


def set_rows(rows: Rows, room: complex, top: bool) -> list[complex]:
    """The top left corners of the banner and of each rectangle, from that of the room, which they fill evenly."""

    def unevenness(lines: _Lines) -> float:
        filled = [_length(line) / room.real for line in lines]
        stacks = sum(len(stack) > 1 for line in lines for stack in line)
        height = arrangements(rows)[lines].imag / room.imag
        return abs(sum(filled) / len(filled) - height) + max(filled) - min(filled) + 0.1 * stacks

    fitting = (lines for lines, size in arrangements(rows).items() if size.real <= room.real and size.imag <= room.imag)
    lines = min(fitting, key=unevenness)
    gap = (room.imag - arrangements(rows)[lines].imag) / (len(lines) + (0 if top else 0.5))
    y = 0 if top else -gap / 2
    corners = [complex((room.real - rows.banner.real) / 2, y)]
    y -= rows.banner.imag
    for line, cells in zip(lines, _cells(lines, room.real), strict=True):
        spare, x, height = (room.real - sum(cells)) / len(cells), 0.0, max(_size(stack).imag for stack in line)
        for stack, cell in zip(line, cells, strict=False):
            down, between = y, (height + gap / 2 - _size(stack).imag) / len(stack)
            for size in stack:
                corners.append(complex(x + (cell + spare - size.real) / 2, down))
                down -= size.imag + between
            x += cell + spare
        y -= height + gap
    return corners


def _stacked(sizes: tuple[complex, ...], height: float) -> tuple[_Stack, ...]:
    stacks: list[_Stack] = []
    for size in sizes:
        if stacks and _size(stacks[-1]).imag + size.imag <= height:
            stacks[-1] += (size,)
        else:
            stacks.append((size,))
    return tuple(stacks)


def _broken(stacks: tuple[_Stack, ...], widths: list[float]) -> list[_Lines]:
    """By equal counts, and by filling each row to every width at which that comes out differently."""
    total = len(stacks)
    ways = [tuple(stacks[start : start + count] for start in range(0, total, count)) for count in range(1, total + 1)]
    width = max(widths)
    while width < min(sum(widths), 1200):
        starts, used, overflow = [0], 0.0, sum(widths)
        for index, each in enumerate(widths):
            if (used := used + each) > width:
                starts.append(index)
                used, overflow = each, min(overflow, used)
        ways.append(tuple(stacks[start:end] for start, end in zip(starts, [*starts[1:], total], strict=True)))
        width = max(overflow, width * 1.02)
    return ways


def _cells(lines: _Lines, width: float) -> list[list[float]]:
    """The width of each place in each row: in columns, if the rows are of one count and there is room."""
    count = len(lines[0])
    columns = [max(_size(line[column]).real for line in lines if column < len(line)) for column in range(count)]
    if sum(columns) <= width and all(len(line) == count for line in lines[:-1]) and len(lines[-1]) <= count:
        return [columns] * len(lines)
    return [[_size(stack).real for stack in line] for line in lines]


@lru_cache(maxsize=1024)
def _size(stack: _Stack) -> complex:
    return complex(max(size.real for size in stack), sum(size.imag for size in stack))


def _length(line: tuple[_Stack, ...]) -> float:
    return sum(_size(stack).real for stack in line)
