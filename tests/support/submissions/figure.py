"""One figure of a sheet, in millimetres with y up: its ink, and labels placed with ordinary care."""

import cmath
import itertools
import math
from dataclasses import dataclass

from simulated_paper import cross, dot, unit

from .lettering import FACES, flat, set_line
from .work import Unfit

THIN, MEDIUM, THICK = 0.18, 0.35, 0.6
SAME, APART = 0.5, 2.5  # points nearer than the first share a label; nearer than the second they cannot be told apart
COMPASS = [cmath.rect(1, math.radians(45 + 22.5 * step)) for step in range(16)]


@dataclass(frozen=True)
class Line:
    points: tuple
    weight: float = THIN
    dashed: bool = False


@dataclass(frozen=True)
class Arrow:
    tail: complex
    head: complex
    weight: float = MEDIUM

    @property
    def barbs(self):
        """The two back corners of the head."""
        back = unit(self.tail - self.head) * min(4, abs(self.tail - self.head) * 0.6)
        return self.head + back * (1 + 0.17j), self.head + back * (1 - 0.17j)

    @property
    def neck(self):
        return sum(self.barbs) / 2


@dataclass(frozen=True)
class Circle:
    centre: complex
    radius: float
    filled: bool = False


@dataclass(frozen=True)
class Text:
    markup: str
    at: complex
    height: float


@dataclass(frozen=True)
class Box:
    low: complex
    high: complex

    @property
    def centre(self):
        return (self.low + self.high) / 2

    @property
    def size(self):
        return self.high - self.low

    def distance(self, point):
        x = max(self.low.real - point.real, 0, point.real - self.high.real)
        return math.hypot(x, max(self.low.imag - point.imag, 0, point.imag - self.high.imag))

    def grown(self, margin):
        return Box(self.low - margin, self.high + margin)

    def meets(self, other):
        return other.grown(self.size / 2).distance(self.centre) == 0

    def is_crossed(self, start, end):
        """Whether a segment passes within half a millimetre: no side of the box, nor the segment, parts the two."""
        half, along, offset = self.size / 2 + (0.5 + 0.5j), (end - start) / 2, (start + end) / 2 - self.centre
        if abs(offset.real) > half.real + abs(along.real) or abs(offset.imag) > half.imag + abs(along.imag):
            return False
        return abs(cross(along, offset)) <= half.real * abs(along.imag) + half.imag * abs(along.real)


def gap(point, start, end):
    """The distance from a point to a segment."""
    along = end - start
    return abs(point - start - along * min(1, max(0, dot(along, point - start) / (abs(along) ** 2 or 1))))


class Figure:
    def __init__(self, habits, rng):
        self.habits, self.rng, self.face = habits, rng, FACES[habits.face]
        self.items, self.spots, self.segments, self.boxes, self.shaken = [], [], [], [], {}

    def shake(self, point):
        """Where the student's click lands. Lines that share a point snap to the same place."""
        key = round(point.real, 3), round(point.imag, 3)
        if key not in self.shaken:
            miss = cmath.rect(self.habits.scatter * self.rng.random(), self.rng.uniform(0, math.tau))
            self.shaken[key] = point + miss
        return self.shaken[key]

    # Ink

    def line(self, *points, weight=THIN, dashed=False):
        self.items.append(Line(points, weight, dashed))
        self.segments += itertools.pairwise(points)

    def arrow(self, tail, head, weight=MEDIUM):
        if self.habits.arrows == "none" or abs(head - tail) < 1:
            self.line(tail, head, weight=weight)
        else:
            self.items.append(Arrow(tail, head, weight))
            self.segments.append((tail, head))

    def dot(self, point):
        if self.habits.dots != "none":
            filled = self.habits.dots == "filled"
            self.items.append(Circle(point, 0.55 if filled else 0.8, filled))

    def spelled(self, markup):
        return flat(markup) if self.habits.indices == "flat" else markup

    def measure(self, markup, height=None):
        return set_line(self.spelled(markup), height or self.habits.height, self.face)

    def write(self, markup, at, height=None):
        setting = self.measure(markup, height)
        self.items.append(Text(self.spelled(markup), at, height or self.habits.height))
        self.boxes.append(Box(at + 1j * setting.bottom, at + complex(setting.width, setting.top)))

    def write_centred(self, markup, centre, height=None):
        height = height or self.habits.height
        self.write(markup, centre - complex(self.measure(markup, height).width, height) / 2, height)

    @property
    def bounds(self):
        points = [end for segment in self.segments for end in segment]
        points += [corner for box in self.boxes for corner in (box.low, box.high)]
        xs, ys = [point.real for point in points], [point.imag for point in points]
        return Box(complex(min(xs), min(ys)), complex(max(xs), max(ys)))

    # Labels

    def box_towards(self, markup, point, way, distance):
        """The box of a label that lies `distance` from the point, in the direction `way`."""
        setting = self.measure(markup)
        half = complex(setting.width, setting.top - setting.bottom) / 2
        slide = complex(max(-1, min(1, 1.5 * way.real)) * half.real, max(-1, min(1, 1.5 * way.imag)) * half.imag)
        centre = point + way * distance + slide
        return Box(centre - half, centre + half)

    def is_free(self, box):
        roomy = box.grown(complex(0.7, 0.3) * self.habits.height)
        return not any(roomy.meets(other) for other in self.boxes)

    def is_clean(self, box):
        return not any(box.is_crossed(*segment) for segment in self.segments)

    def put(self, markup, box):
        self.write(markup, box.low - 1j * self.measure(markup).bottom)

    def label_point(self, markup, point, clearance=1.3, required=True):
        """The label is plainly nearer to its own point than to any other. It lies over a line only if it must."""
        rivals, start, allowed = [spot for spot in self.spots if abs(spot - point) > SAME], self.rng.randrange(16), []
        for distance in (clearance + self.rng.random(), clearance + 1.8, 2 * clearance + 1.5):
            for way in COMPASS[start:] + COMPASS[:start]:
                box = self.box_towards(markup, point, way, distance)
                own, middle = box.distance(point), abs(box.centre - point)
                nearest = all(box.distance(s) > 1.3 * own + 0.8 and abs(box.centre - s) > middle + 0.8 for s in rivals)
                if nearest and self.is_free(box):
                    if self.is_clean(box):
                        return self.put(markup, box)
                    allowed.append(box)
        if required and not allowed:
            raise Unfit(f"there is no room for {markup}")
        return self.put(markup, allowed[0]) if required else None

    def label_points(self, names, notation, clearance=1.3):
        """`names` pairs each name with its place. Points that coincide share a label."""
        groups = {}
        for name, place in names:
            near = next((other for other in groups if abs(other - place) < APART), place)
            if abs(near - place) > SAME:
                raise Unfit("two points are too near to tell apart")
            groups.setdefault(near, []).append(name)
        self.spots += groups
        for place, group in groups.items():
            self.label_point(notation.together(group), place, clearance)
        return list(groups)

    def rivals_of(self, tail, head):
        return [ends for ends in self.segments if {*ends} != {tail, head}]

    def label_side(self, markup, tail, head):
        """Writes beside a segment, plainly nearer to it than to another. Says whether there was room."""
        rivals, side = self.rivals_of(tail, head), self.rng.choice([1j, -1j])
        for share in (0.55, 0.7, 0.4, 0.82, 0.25) if abs(head - tail) > 8 else ():
            for way in (side * unit(head - tail), -side * unit(head - tail)):
                box = self.box_towards(markup, tail + share * (head - tail), way, 1.5)
                own = gap(box.centre, tail, head)
                if not self.is_free(box) or any(box.distance(spot) < 4 for spot in self.spots):
                    continue
                if all(gap(box.centre, *ends) > 1.25 * own + 1 for ends in rivals) and self.is_clean(box):
                    self.put(markup, box)
                    return True
        return False

    def label_by_leader(self, markup, tail, head):
        """A thin line runs from the segment to a shelf, and the label stands on the shelf."""
        rivals, setting = self.rivals_of(tail, head), self.measure(markup)
        starts = [tail + share * (head - tail) for share in (0.5, 0.7, 0.3, 0.85, 0.15)]
        start = max(starts, key=lambda point: min([2, *(gap(point, *ends) for ends in rivals)]))
        if any(gap(start, *ends) < 0.35 for ends in rivals):
            return False
        ways = [way for way in COMPASS if abs(dot(way, unit(head - tail))) < 0.8 and abs(way.imag) > 0.3]
        for length in (9, 14, 20, 28):
            for way in ways:
                knee = start + length * way
                end = knee + math.copysign(setting.width + 1, way.real)
                low = complex(min(knee.real, end.real) + 0.5, knee.imag + 0.7)
                box = Box(low, low + complex(setting.width, setting.top - setting.bottom))
                crosses = any(other.is_crossed(start, knee) for other in self.boxes)
                if self.is_free(box) and not crosses and self.is_clean(box.grown(2 + 2j)):
                    self.line(start, knee, end)
                    self.put(markup, box)
                    return True
        return False
