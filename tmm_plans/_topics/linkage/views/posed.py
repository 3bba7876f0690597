"""Draws the links of a skeleton in one position, with their profiles and the links that replace higher pairs."""

from __future__ import annotations

import cmath
from collections.abc import Iterable, Sequence

import numpy as np

from tmm_plans._drawing.display import Arc, Circle, Part, Pen, Stroke
from tmm_plans._drawing.draft import Draft, Segment
from tmm_plans._drawing.symbols import PIN, Hole, cut, ground, rectangle, weld
from tmm_plans._geometry.vectors import dot, unit
from tmm_plans._mechanism.assembly import Positions
from tmm_plans._mechanism.model import FRAME, Contact, Mesh
from tmm_plans._record import record

from .profiles import face_of, profiles_of, touched
from .skeleton import ON_LINE, Block, Skeleton, nearest_on

_HOLLOW = 0.7  # radians of a hollow profile, beyond the farthest place of contact


@record
class Posed:
    """A skeleton in one position, on paper."""

    skeleton: Skeleton
    positions: Positions
    index: int

    def place(self, link: str, local: complex) -> complex:
        pose = self.positions.poses[link]
        return complex(pose.origin[self.index] / self.skeleton.mu + pose.axis[self.index] * local)

    def point(self, name: str) -> complex:
        return complex(self.positions.points[name][self.index]) / self.skeleton.mu

    def segments(self, link: str, local: Iterable[Segment]) -> list[Segment]:
        return [(self.place(link, start), self.place(link, end)) for start, end in local]

    def bars(self, link: str) -> list[Segment]:
        return self.segments(link, self.skeleton.shapes[link].bars)

    def outline(self, link: str, block: Block) -> tuple[complex, ...]:
        return tuple(self.place(link, corner) for corner in rectangle(block.centre, block.along, block.size))

    def hinges(self, links: Sequence[str]) -> list[str]:
        names = (name for link in links for name in self.skeleton.mechanism.links[link].points)
        return [name for name in dict.fromkeys(names) if name in self.skeleton.hinges]

    def pins(self, links: Sequence[str]) -> list[complex]:
        return [self.point(name) for name in self.hinges(links)]

    def draw(self, draft: Draft, links: Sequence[str]) -> None:
        """In main lines, with hinges, blocks and the dots of other named points."""
        pins = self.pins(links)
        for link in links:
            with draft.showing(link_part(link)):
                self._draw_link(draft, link, pins)
        for name, pin in zip(self.hinges(links), pins, strict=True):
            with draft.showing(point_part(name)):
                draft.add(Circle(pin, PIN, Pen.VECTOR))

    def _draw_link(self, draft: Draft, link: str, pins: Sequence[complex]) -> None:
        if self.skeleton.mechanism.links[link].replaces:
            draw_replacing(draft, self, link)
            return
        shape, holes = self.skeleton.shapes[link], [(pin, PIN) for pin in pins]
        draw_profiles(draft, self, link)
        self._lines(draft, link, shape.bars + shape.stem, Pen.MAIN, holes)
        self._lines(draft, link, shape.ties, Pen.THIN, holes)
        for corners in shape.welds:
            corner, one, other = (self.place(link, point) for point in corners)
            draft.add(weld(corner, one, other, any(abs(corner - pin) < ON_LINE for pin in pins)))
        for block in shape.blocks:
            draft.add(Stroke(self.outline(link, block), Pen.MAIN, closed=True))
            draft.keep_clear(self.outline(link, block))
        self._lugs(draft, link)
        for name in self.skeleton.mechanism.links[link].points:
            if all(abs(self.point(name) - pin) > ON_LINE for pin in pins):
                draft.add(Circle(self.point(name), 0.9, Pen.MAIN, filled=True))

    def draw_thin(self, draft: Draft, links: Sequence[str], holes: Sequence[Hole], blocks: bool) -> None:
        for link in links:
            shape = self.skeleton.shapes[link]
            loose = self.skeleton.loose_ends(link)
            if blocks and not self.skeleton.mechanism.is_geared:
                draw_profiles(draft, self, link, Pen.THIN)
            bars = [bar for bar in shape.bars if bar not in shape.rails.values()]
            bars = [bar for bar in bars if all(abs(end - point) > ON_LINE for end in bar for point in loose)]
            self._lines(draft, link, bars, Pen.THIN, holes, boxed=blocks and not shape.stem)
            for root, carrier, block in shape.runners.values():  # a rail only as far as its block
                start, end = self.place(link, root), self.place(carrier, block.centre)
                if blocks:
                    end += 7 * unit(end - start)
                draft.add(*(Stroke(piece, Pen.THIN) for piece in cut((start, end), holes)))
            for block in shape.blocks if blocks and not shape.stem else ():
                draft.add(Stroke(self.outline(link, block), Pen.THIN, closed=True))

    def _lines(
        self, draft: Draft, link: str, local: list[Segment], pen: Pen, holes: Sequence[Hole], boxed: bool = True
    ) -> None:
        for block in self.skeleton.shapes[link].blocks if boxed else ():
            local = [piece for segment in local for piece in _outside(segment, block)]
        for segment in self.segments(link, local):
            draft.add(*(Stroke(piece, pen) for piece in cut(segment, holes)))

    def _lugs(self, draft: Draft, link: str) -> None:
        """A half-ring round a hinge in the middle of a bar shows that the bar is one link."""
        for pin in self.pins([link]):
            ends = [
                end
                for start, stop in self.bars(link)
                if abs(pin - nearest_on(pin, [(start, stop)])) < ON_LINE
                for end in (start, stop)
                if abs(end - pin) > 5
            ]
            if ends and any(dot(unit(ends[0] - pin), unit(end - pin)) < -0.99 for end in ends):
                angle = float(np.angle(ends[0] - pin))
                draft.add(Arc(pin, PIN + 1.3, angle, angle + np.pi, Pen.VECTOR))


def point_part(name: str) -> Part:
    """A point on a drawing of links. Its image on a plan is another part, with the same id."""
    return Part("point", name)


def link_part(link: str) -> Part:
    return Part("link", link, link)


def draw_profiles(draft: Draft, posed: Posed, link: str, pen: Pen = Pen.MAIN) -> None:
    """Circles and knife edges. The face of a moving link is one of its bars."""
    skeleton, drawn = posed.skeleton, set[tuple[str | None, float]]()
    for contact, profile in profiles_of(skeleton.mechanism, [link]):
        radius, geared = abs(profile.radius) / skeleton.mu, isinstance(contact, Mesh)
        if not profile.centre:
            if link == FRAME:
                start, end = face_of(skeleton.travel, contact, profile, skeleton.mu)
                draft.add(*ground(start, end, -1j * unit(end - start)))
            continue
        centre = posed.point(profile.centre)
        if (profile.centre, round(radius, 1)) in drawn:
            continue
        drawn.add((profile.centre, round(radius, 1)))
        if not radius:
            _knife(draft, posed, contact, link, pen)
        elif profile.radius < 0 and not geared:
            local = touched(skeleton.travel, contact, link) - skeleton.mechanism.links[link].points[profile.centre]
            angles = np.unwrap(np.angle(local * posed.positions.poses[link].axis[posed.index]))
            start = float(angles.min()) - _HOLLOW
            draft.add(Arc(centre, radius, start, min(float(angles.max()) + _HOLLOW, start + 2 * np.pi), pen))
            if link != FRAME:  # a spoke shows whose the arc is
                draft.line(centre + cmath.rect(PIN, start), centre + cmath.rect(radius, start), pen)
        else:
            draft.add(Circle(centre, radius, Pen.AXIS if geared else pen))
        if link == FRAME and radius:  # hatched on the side away from the mate
            way = cmath.rect(1, cmath.phase(posed.point(contact.point) - centre) + (2.2 if geared else 0.5))
            rim = centre + radius * way
            draft.add(*ground(rim - 5j * way, rim + 5j * way, way if profile.radius < 0 else -way))


def draw_replacing(draft: Draft, posed: Posed, link: str) -> None:
    """Dashed, so that it is not taken for a part of the machine."""
    own = posed.skeleton.mechanism.links[link]
    pins = [posed.point(name) for name in own.points]
    line = (pins[0], pins[-1])
    if own.slides:
        along = complex(posed.positions.poses[link].axis[posed.index])
        line = (pins[0] - 16 * along, pins[0] + 16 * along)
        corners = tuple(pins[0] + along * corner for corner in (5 + 3j, -5 + 3j, -5 - 3j, 5 - 3j))
        draft.add(Stroke(corners, Pen.THIN, closed=True))
    draft.add(*(Stroke(piece, Pen.DASHED) for piece in cut(line, [(pin, PIN) for pin in pins])))
    draft.add(*(Circle(posed.point(name), PIN, Pen.THIN) for name in own.points if name not in posed.skeleton.hinges))


def _knife(draft: Draft, posed: Posed, contact: Contact, link: str, pen: Pen) -> None:
    tip = posed.point(contact.point)
    arms = [end - tip for bar in posed.bars(link) for end in bar if min(abs(each - tip) for each in bar) < 0.3]
    back = unit(max(arms, key=abs, default=complex(posed.positions.normal(contact, link)[posed.index])))
    draft.add(Stroke((tip, tip + back * (6 + 1.8j), tip + back * (6 - 1.8j)), pen, closed=True))


def _outside(segment: Segment, block: Block) -> list[Segment]:
    """A link's own lines stop at its block."""
    start, end = ((point - block.centre) / block.along for point in segment)
    enter, leave = 0.0, 1.0
    for begin, change, half in (
        (start.real, (end - start).real, block.size.real / 2),
        (start.imag, (end - start).imag, block.size.imag / 2),
    ):
        if abs(change) < 1e-9:
            leave = leave if abs(begin) < half else -1
        else:
            low, high = sorted(((-half - begin) / change, (half - begin) / change))
            enter, leave = max(enter, low), min(leave, high)
    if enter >= leave:
        return [segment]
    span = segment[1] - segment[0]
    return [(segment[0], segment[0] + span * enter), (segment[0] + span * leave, segment[1])]
