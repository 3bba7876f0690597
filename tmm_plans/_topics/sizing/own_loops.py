"""The four-link mechanisms that a task's crank forms with the frame and two other links."""

from __future__ import annotations

import cmath
from collections.abc import Iterator

from tmm_plans._mechanism.model import FRAME, Link, Mechanism
from tmm_plans._record import record

from .loops import CLOSE, FourBar, Loop, SliderCrank, SlottedLink


@record
class OwnLoop:
    loop: Loop
    hinges: tuple[str, ...]  # their names, from the crank's pivot on; a slotted link's last is its farthest point


def own_loops(mechanism: Mechanism) -> Iterator[OwnLoop]:
    frame, crank = mechanism.links[FRAME], mechanism.links[mechanism.driver.link]
    others = [link for link in mechanism.links.values() if link not in (frame, crank)]
    for a in _shared(crank, frame):
        for rod, b in ((link, b) for link in others for b in _shared(link, crank) if _apart(crank, a, b)):
            for last in (link for link in others if link is not rod):
                yield from _closed(frame, _apart(crank, a, b), rod, last, a, b)


def _closed(frame: Link, crank: float, rod: Link, last: Link, a: str, b: str) -> Iterator[OwnLoop]:
    """The loops that these two links close, with a crank that has the pivot `a` and the pin `b`."""
    pivots = [d for d in _shared(last, frame) if _apart(frame, a, d)]
    for c in (c for c in _shared(rod, last) if _apart(rod, b, c)):
        for d in (d for d in pivots if _apart(last, c, d)):
            yield OwnLoop(FourBar(crank, _apart(rod, b, c), _apart(last, c, d), _apart(frame, a, d)), (a, b, c, d))
        if (guide := last.slides) and guide.on == FRAME:
            offset = ((guide.through - frame.points[a]) / cmath.rect(1, guide.angle) + last.points[c]).imag
            if abs(offset) <= CLOSE * crank:
                offset = 0.0
            yield OwnLoop(SliderCrank(crank, _apart(rod, b, c), offset), (a, b, c))
    if not (slot := rod.slides) or slot.on != last.name:
        return
    for c in pivots:
        aside = ((slot.through - last.points[c]) / cmath.rect(1, slot.angle) + rod.points[b]).imag
        if abs(aside) < CLOSE * crank and abs(crank - _apart(frame, a, c)) > CLOSE * crank:
            tip = max(last.points, key=lambda name: _apart(last, c, name))
            yield OwnLoop(SlottedLink(crank, _apart(frame, a, c)), (a, b, c) if tip == c else (a, b, c, tip))


def _shared(one: Link, other: Link) -> list[str]:
    return [name for name in one.points if name in other.points]


def _apart(link: Link, one: str, other: str) -> float:
    return abs(link.points[one] - link.points[other])
