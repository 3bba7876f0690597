"""Finds a sheet's frame and title block (GOST 2.301 and 2.104), and by them how much it was shrunk to fit the page."""

from __future__ import annotations

from collections.abc import Sequence

from .boxes import Box
from .model import Ink

_FORMATS = ((210, 297), (297, 420), (420, 594), (594, 841), (841, 1189))
# The frame is 20 mm from the left edge and 5 mm from the others.
_FRAMES = [(width - 25, height - 10) for sides in _FORMATS for width, height in (sides, sides[::-1])]
_BLOCK_WIDTH, _BLOCK_HEIGHTS = 185.0, (55.0, 40.0, 15.0)
_SIGNATURES = 120.0  # mm from the right of the title block to where its columns of names and dates end
_SMALLEST = 1.7  # mm, of lettering: GOST 2.304 has none under 1.8
_MEETS = 0.3  # mm on the page

_Rule = tuple[float, float, float]  # where it lies, and from where to where it runs


def enlargement(ink: Ink) -> float | None:
    """By how much the page must be enlarged to be the sheet that was drawn. None if no frame tells."""
    level, upright = _rules(ink)
    frames = _frames(level, upright)
    if any(abs(box.width - width) + abs(box.height - height) < 1.5 for box in frames for width, height in _FRAMES):
        return 1.0
    for frame in frames:
        if factor := _by_title_block(frame, level, upright):
            # The frame is the longer ruler, if it is a standard one.
            exact = [each for each in _by_shape(frame, 0.004) if abs(each / factor - 1) < 0.01]
            factor = exact[0] if exact else factor
            return factor if abs(factor - 1) > 0.005 else 1.0
    # With no title block, only lettering too small for any sheet makes a frame's shape proof enough.
    factors = [factor for frame in frames for factor in _by_shape(frame, 0.001) if factor > 1]
    return factors[0] if len(factors) == 1 and has_tiny_lettering(ink) else None


def has_tiny_lettering(ink: Ink) -> bool:
    return bool(ink.pieces) and ink.text_height < _SMALLEST


def title_blocks(ink: Ink) -> list[Box]:
    """Where the highest form of a title block would be, in each frame that has one."""
    level, upright = _rules(ink)
    return [
        Box(frame.right - _BLOCK_WIDTH / factor, frame.bottom, frame.right, frame.bottom + _BLOCK_HEIGHTS[0] / factor)
        for frame in _frames(level, upright)
        if (factor := _by_title_block(frame, level, upright))
    ]


def _rules(ink: Ink) -> tuple[list[_Rule], list[_Rule]]:
    """The level lines and the upright ones."""
    lines = [Box.round([line.tail, line.head]) for path in ink.paths for line in path]
    level = _joined([(box.top, box.left, box.right) for box in lines if box.height < 0.1])
    return level, _joined([(box.left, box.bottom, box.top) for box in lines if box.width < 0.1])


def _joined(rules: list[_Rule]) -> list[_Rule]:
    """Longest first, with those that continue one another made one."""
    joined: list[_Rule] = []
    for place, start, end in sorted(rules, key=lambda rule: (round(rule[0], 1), rule[1])):
        if joined and abs(joined[-1][0] - place) < 0.05 and joined[-1][1] <= start < joined[-1][2] + 0.05:
            joined[-1] = (place, joined[-1][1], max(end, joined[-1][2]))
        else:
            joined.append((place, start, end))
    return sorted(joined, key=lambda rule: rule[1] - rule[2])[:2000]


def _frames(level: Sequence[_Rule], upright: Sequence[_Rule]) -> list[Box]:
    """The rectangles that the longest lines make."""
    across, up = level[:6], upright[:6]
    boxes = [
        Box(left[0], bottom[0], right[0], top[0])
        for bottom in across
        for top in across
        for left in up
        for right in up
        if top[0] - bottom[0] > 100 and right[0] - left[0] > 100
        if all(_spans(rule, left[0], right[0]) for rule in (bottom, top))
        and all(_spans(rule, bottom[0], top[0]) for rule in (left, right))
    ]
    return sorted(boxes, key=lambda box: -box.width * box.height)


def _spans(rule: _Rule, start: float, end: float) -> bool:
    return rule[1] < start + _MEETS and rule[2] > end - _MEETS


def _by_title_block(frame: Box, level: Sequence[_Rule], upright: Sequence[_Rule]) -> float | None:
    for top, left, right in level:
        if abs(right - frame.right) > _MEETS or right - left < 20:
            continue
        factor = _BLOCK_WIDTH / (frame.right - left)
        if any(abs((top - frame.bottom) * factor / height - 1) < 0.012 for height in _BLOCK_HEIGHTS):
            sides = [(frame.right - rule[0]) * factor for rule in upright if _spans(rule, frame.bottom, top)]
            if all(any(abs(side - wanted) < 1 for side in sides) for wanted in (_BLOCK_WIDTH, _SIGNATURES)):
                return factor
            if any(abs(each / factor - 1) < 0.005 for each in _by_shape(frame, 0.003)):
                return factor
    return None


def _by_shape(frame: Box, within: float) -> list[float]:
    shape = frame.width / frame.height
    return [width / frame.width for width, height in _FRAMES if abs(shape * height / width - 1) < within]
