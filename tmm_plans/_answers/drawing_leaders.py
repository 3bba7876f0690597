"""Parts from the plans the lines that belong to lettering: vector bars, underlines and leaders."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from .drawing_arrows import near_lines
from .drawing_boxes import Nearby
from .drawing_ink import Line
from .drawing_labels import Label

_JOINED = 0.15  # mm


def without_lettering(lines: Sequence[Line], labels: Sequence[Label]) -> tuple[list[Line], dict[Label, complex | None]]:
    """The remaining lines, and each label with the point that its leader shows."""
    near, gone, led = near_lines(lines), set[Line](), dict[Label, complex | None]()
    for label in labels:
        box, height, tip = label.box, label.height, None
        level = [line for line in near.within(box, height) if abs((line.head - line.tail).imag) < 0.02 * line.length]
        for line in level if label.upright else ():
            left, right = sorted((line.tail.real, line.head.real))
            y, joints = line.head.imag, list(_joints(line, near))
            if not joints and box.left - height / 2 < left and right < box.right + height / 2 and y > box.centre.imag:
                label = replace(label, bar=label.bar or left < box.left + 0.7 * height)
                gone.add(line)
            covered = min(right, box.right) - max(left, box.left)
            is_shelf = y < label.baseline and covered > 0.6 * box.width and right - left < box.width + 4 * height
            if is_shelf and len(joints) == 1 and not line.arrows and _ends_free(line.other(joints[0][0]), line, near):
                knee, leader = joints[0]
                tip = leader.other(knee)
                gone |= {line, leader}
        led[label] = tip
    return [line for line in lines if line not in gone], led


def _joints(line: Line, near: Nearby[Line]) -> Iterator[tuple[complex, Line]]:
    for end in (line.tail, line.head):
        for other in near.at(end, _JOINED):
            if other is not line and min(abs(other.tail - end), abs(other.head - end)) < _JOINED:
                yield end, other


def _ends_free(end: complex, line: Line, near: Nearby[Line]) -> bool:
    return all(other is line or other.distance(end) > _JOINED for other in near.at(end, _JOINED))
