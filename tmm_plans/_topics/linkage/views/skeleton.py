"""The shape that each link is drawn in, worked out from its points and pairs, and the drawing of links in a position.

Shapes are in the link's own coordinates, in millimetres of paper.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np
import shapely

from tmm_plans._drawing.display import Arc, Circle, Part, Pen, Stroke
from tmm_plans._drawing.draft import Draft, Segment
from tmm_plans._drawing.symbols import BLOCK, PIN, SLIDER, Hole, cut, rectangle, weld
from tmm_plans._geometry.vectors import as_xy, cross, dot, foot, unit
from tmm_plans._mechanism.assembly import Positions, slide_line
from tmm_plans._mechanism.model import FRAME
from tmm_plans._mechanism.structure import Cylinder, Hinge, Slide, Structure, block_of
from tmm_plans._record import record

from .profiles import draw_profiles, draw_replacing, face_of, profiles_of, touched

_ON = 0.3  # mm: this near to a line is on it
_RAIL_END = 9.0  # past the middle of the block
_PISTON = 3 + 6j
_ASIDE = 22.0  # from a slot to the block on which its link slides


@record
class Block:
    pair: Slide
    centre: complex
    along: complex
    size: complex


@dataclass
class Shape:
    bars: list[Segment] = field(default_factory=list)
    stem: list[Segment] = field(default_factory=list)  # to a block that stands aside; left out of thin positions
    ties: list[Segment] = field(default_factory=list)  # thin, to a centre of mass that lies off the link
    welds: list[tuple[complex, complex, complex]] = field(default_factory=list)  # a corner, and the ends of its arms
    blocks: list[Block] = field(default_factory=list)
    rails: dict[Slide, Segment] = field(default_factory=dict)
    runners: dict[Slide, tuple[complex, str, Block]] = field(default_factory=dict)  # a rail's root, and what runs on it


class Skeleton:
    """`travel` holds the positions through which the blocks must stay on their rails."""

    def __init__(self, structure: Structure, travel: Positions, mu: float) -> None:
        self.mechanism, self.mu, self.travel = travel.mechanism, mu, travel
        self.hinges = {pair.point for pair in structure.pairs if isinstance(pair, Hinge)}
        self.hinges |= {str(p.centre) for each in self.mechanism.contacts for p in each.profiles if p.roller}
        self.centres = {p.centre for each in self.mechanism.contacts for p in each.profiles if p.centre}  # of circles
        self.shapes = {name: Shape() for name in self.mechanism.links}
        cylinder = structure.cylinder
        slides = (pair for pair in structure.pairs if isinstance(pair, Slide))
        self._slides = [pair for pair in slides if not cylinder or pair != cylinder.driver_pair]
        self._carrier = {pair: block_of(self.mechanism, pair) for pair in self._slides}
        for name in self.mechanism.links:
            if name != FRAME and not self.mechanism.links[name].replaces:
                self._body(name)
        for pair in self._slides:
            self._block(pair)
        for pair in self._slides:
            self._rail(pair)
        if cylinder:
            self._cylinder(cylinder)
        for contact, profile in profiles_of(self.mechanism, list(self.mechanism.links)[1:]):
            if not profile.centre:
                self._face(profile.link, face_of(travel, contact, profile, mu))
        for name, link in self.mechanism.links.items():
            if link.centre:
                self._tie(name, link.points[link.centre] / mu)

    def local(self, link: str) -> dict[str, complex]:
        return {name: point / self.mu for name, point in self.mechanism.links[link].points.items()}

    def loose_ends(self, name: str) -> list[complex]:
        """Points whose bars would only clutter the thin positions: a bare centre of mass, the tool on a ram."""
        link, points = self.mechanism.links[name], self.local(name)
        ram = link.slides and link.slides.on == FRAME
        bare = [at for point, at in points.items() if point not in self.hinges and (ram or point == link.centre)]
        kept = [at for point, at in points.items() if point in self.hinges] if ram else self._anchors(name)
        return [at for at in bare if all(abs(at - other) > _ON for other in kept)]

    def _anchors(self, name: str) -> list[complex]:
        """The points that give a link its outline: hinges first, and a bare centre of mass only for want of others."""
        points, centre = self.local(name), self.mechanism.links[name].centre
        named = sorted(
            (point for point in points if point in self.hinges | self.centres or point != centre),
            key=lambda p: p not in self.hinges,
        )
        return [points[point] for point in named or points]

    def _line(self, link: str, pair: Slide) -> tuple[complex, complex]:
        through, along = slide_line(self.mechanism, link, pair)
        return through / self.mu, along

    def _body(self, name: str) -> None:
        shape, anchors = self.shapes[name], self._anchors(name)
        start = max(anchors, key=lambda point: abs(point - anchors[0]))
        end = max(anchors, key=lambda point: abs(point - start))
        if all(abs(cross(unit(end - start), point - start)) < _ON for point in anchors):
            shape.bars += [(start, end)] if abs(end - start) > _ON else []
            return
        hull = shapely.convex_hull(shapely.multipoints(as_xy(np.array(anchors))))
        ring = [complex(*xy) for xy in shapely.get_coordinates(hull)]
        shape.bars += pairwise(ring)
        shape.welds += [(ring[i], ring[i - 1 if i else -2], ring[i + 1]) for i in range(len(ring) - 1)]
        for point in anchors:
            if abs(point - (nearest := _nearest(point, shape.bars))) > _ON:
                shape.bars.append((nearest, point))

    def _block(self, pair: Slide) -> None:
        name = self._carrier[pair]
        shape, (through, along) = self.shapes[name], self._line(name, pair)
        anchors = self._anchors(name)
        anchor = min(anchors, key=lambda point: round(abs(cross(along, point - through)) / (SLIDER.imag / 2)))
        centre = seat = foot(anchor, through, along)
        slots = [
            other for other in self._slides if self._carrier[other] != name and name in (other.slider, other.guide)
        ]
        if slots:  # clear of the slot, and of the block that runs in it
            slot, slot_along = self._line(name, slots[0])
            if abs(cross(slot_along, seat - slot)) < _ASIDE - 6:
                centre = seat + along * _ASIDE
                shape.stem.append((seat, centre))
        for contact, profile in list(profiles_of(self.mechanism, [name]))[:1]:  # a follower is guided clear of its cam
            way = along * (1 if dot(self.travel.along(pair), self.travel.normal(contact, name))[0] >= 0 else -1)
            tip = dot(way, touched(self.travel, contact, name) / self.mu - seat).max()
            far = max(dot(way, point - seat) for point in self.local(name).values())
            reach = max(tip + 2 * max(profile.radius, 0) / self.mu + _ASIDE, tip + 0.65 * (far - tip))
            centre = seat + way * reach
            shape.bars.append((seat, seat + way * max(far, reach + 12)))
        if abs(anchor - seat) > _ON:
            shape.bars.append((anchor, seat))
        shape.blocks.append(Block(pair, centre, along, SLIDER if pair.guide == FRAME else BLOCK))

    def _rail(self, pair: Slide) -> None:
        carrier = self._carrier[pair]
        name, block = pair.other(carrier), next(b for b in self.shapes[carrier].blocks if b.pair == pair)
        shape, (through, along), pose = self.shapes[name], self._line(name, pair), self.travel.poses[name]
        places = (self.travel.poses[carrier].place(block.centre * self.mu) - pose.origin) / pose.axis / self.mu
        reach = dot(along, places - through)
        ends = [float(reach.min()) - _RAIL_END, float(reach.max()) + _RAIL_END]
        if name == FRAME and self.shapes[carrier].stem:  # under the whole of the stem
            ends[0] -= _ASIDE
        if name != FRAME:
            middle = through + along * sum(ends) / 2
            anchor = min(self._anchors(name), key=lambda p: (round(abs(cross(along, p - through))), abs(p - middle)))
            seat = foot(anchor, through, along)
            ends.append(dot(along, seat - through))
            shape.runners[pair] = (seat, carrier, block)
            if abs(anchor - seat) > _ON:
                shape.bars.append((anchor, seat))
            for start, end in [
                bar for bar in shape.bars + shape.stem if abs(cross(along, unit(bar[1] - bar[0]))) > 0.2
            ]:
                for corner, other in ((start, end), (end, start)):
                    if abs(corner - seat) < _ON:
                        shape.welds.append((seat, other, middle if abs(middle - seat) > 8 else seat + 8 * along))
        shape.rails[pair] = (through + along * min(ends), through + along * max(ends))
        if name != FRAME:
            shape.bars.append(shape.rails[pair])

    def _cylinder(self, group: Cylinder) -> None:
        """A barrel as long as its hinges leave room for, and a rod that keeps the piston in it if any can."""
        (barrel, piston, _), pair, cycle = group.links, group.driver_pair, self.mechanism.cycle
        pivot, eye = self.local(barrel)[group.pivot.point], self.local(piston)[group.inner.point]
        through, along = self._line(barrel, pair)
        travels = cycle.sweep if cycle and cycle.sweep else (self.mechanism.driver.coordinate,)
        spans = [dot(along, through - pivot) + travel / self.mu + eye.real for travel in travels]
        way, shortest = np.sign(spans[0]) or 1.0, min(map(abs, spans))
        bottom, mouth = (pivot + way * along * shortest * share for share in (0.12, 0.9))
        head = Block(pair, eye - way * shortest * (0.8 if len(spans) > 1 else 0.5), 1, _PISTON)
        side = 1j * along * (_PISTON.imag / 2 + 0.7)
        self.shapes[piston].bars.append((eye, head.centre))
        self.shapes[piston].blocks.append(head)
        self.shapes[barrel].bars.append((pivot, bottom))
        self.shapes[barrel].stem += pairwise((mouth + side, bottom + side, bottom - side, mouth - side))
        self.shapes[barrel].runners[pair] = (pivot, piston, head)

    def _face(self, name: str, face: Segment) -> None:
        shape = self.shapes[name]
        anchor = min(self._anchors(name), key=lambda point: abs(point - _nearest(point, [face])))
        seat = _nearest(anchor, [face])
        shape.bars += [face, *([(anchor, seat)] if abs(anchor - seat) > _ON else [])]

    def _tie(self, name: str, centre: complex) -> None:
        shape = self.shapes[name]
        lines = shape.bars + shape.stem or [(anchor, anchor) for anchor in self._anchors(name)]
        nearest = _nearest(centre, lines)
        if abs(nearest - centre) > _ON:
            in_line = any(abs(cross(unit(end - start), centre - start)) < _ON for start, end in lines)
            (shape.bars if in_line else shape.ties).append((nearest, centre))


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

    def pins(self, links: Sequence[str]) -> list[complex]:
        names = (name for link in links for name in self.skeleton.mechanism.links[link].points)
        return [self.point(name) for name in dict.fromkeys(names) if name in self.skeleton.hinges]

    def draw(self, draft: Draft, links: Sequence[str]) -> None:
        """In main lines, with hinges, blocks and the dots of other named points."""
        pins = self.pins(links)
        for link in links:
            with draft.showing(link_part(link)):
                self._draw_link(draft, link, pins)
        draft.add(*(Circle(pin, PIN, Pen.VECTOR) for pin in pins))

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
            draft.add(weld(corner, one, other, any(abs(corner - pin) < _ON for pin in pins)))
        for block in shape.blocks:
            draft.add(Stroke(self.outline(link, block), Pen.MAIN, closed=True))
            draft.keep_clear(self.outline(link, block))
        self._lugs(draft, link)
        for name in self.skeleton.mechanism.links[link].points:
            if all(abs(self.point(name) - pin) > _ON for pin in pins):
                draft.add(Circle(self.point(name), 0.9, Pen.MAIN, filled=True))

    def draw_thin(self, draft: Draft, links: Sequence[str], holes: Sequence[Hole], blocks: bool) -> None:
        for link in links:
            shape = self.skeleton.shapes[link]
            loose = self.skeleton.loose_ends(link)
            if blocks and not self.skeleton.mechanism.is_geared:
                draw_profiles(draft, self, link, Pen.THIN)
            bars = [bar for bar in shape.bars if bar not in shape.rails.values()]
            bars = [bar for bar in bars if all(abs(end - point) > _ON for end in bar for point in loose)]
            self._lines(draft, link, bars, Pen.THIN, holes, boxed=blocks and not shape.stem)
            for root, carrier, block in shape.runners.values():  # a rail only as far as its block
                start, end = self.place(link, root), self.place(carrier, block.centre)
                draft.add(
                    *(Stroke(piece, Pen.THIN) for piece in cut((start, end + 7 * blocks * unit(end - start)), holes))
                )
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
                if abs(pin - _nearest(pin, [(start, stop)])) < _ON
                for end in (start, stop)
                if abs(end - pin) > 5
            ]
            if ends and any(dot(unit(ends[0] - pin), unit(end - pin)) < -0.99 for end in ends):
                angle = float(np.angle(ends[0] - pin))
                draft.add(Arc(pin, PIN + 1.3, angle, angle + np.pi, Pen.VECTOR))


def link_part(link: str) -> Part:
    return Part("link", link, link)


def _nearest(point: complex, segments: Sequence[Segment]) -> complex:
    def on(start: complex, end: complex) -> complex:
        along = unit(end - start)
        return complex(start + along * min(max(dot(along, point - start), 0), abs(end - start)))

    return min((on(*segment) for segment in segments), key=lambda near: abs(near - point))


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
