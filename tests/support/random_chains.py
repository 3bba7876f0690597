"""Seeded task files: arbitrary chains of dyads (`chain`) and plausible coursework machines (`machine`).

Lengths are millimetres and places are complex numbers. Nothing here comes from the package.
"""

import cmath
import itertools
import json
import math
import random
from dataclasses import dataclass, field

import numpy as np

KINDS = ("RRR", "RRP", "RPR", "PRP", "RPP")
LETTERS = "ABCDEFGHKLMNPQRTUVWXYZ"


def toml(value):
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{key} = {toml(item)}" for key, item in value.items()) + " }"
    if isinstance(value, complex):
        return toml([value.real, value.imag])
    if isinstance(value, list):
        return "[" + ", ".join(map(toml, value)) + "]"
    return json.dumps(value) if isinstance(value, str) else f"{value + 0:.15g}"


def task_text(title, tables, **top):
    """`tables` is a list of (heading, keys)."""
    blocks = [("", {"format": 1, "title": title, "unit": "mm", **top}), *tables]
    lines = [[heading, *(f"{key} = {toml(value)}" for key, value in keys.items())] for heading, keys in blocks if keys]
    return "\n\n".join("\n".join(block).strip() for block in lines) + "\n"


def unit(degrees):
    return cmath.rect(1, math.radians(degrees))


def rounded(place):
    return complex(round(place.real), round(place.imag))


def cross(a, b):
    return (np.conj(a) * b).imag


class Unfit(Exception):
    """What chance gave is too near a dead point, or makes a poor machine."""


def require(condition):
    if not np.all(condition):
        raise Unfit


# Chains are built backwards: links are laid down anywhere, and the file then describes the pose that they are in.

CLEAR = 0.35  # the sine of the least angle between a dyad and its dead point


@dataclass(eq=False)
class Piece:
    number: int
    origin: complex
    axis: complex
    places: dict = field(default_factory=dict)  # of its points, on the drawing
    guide: tuple | None = None  # the piece that it slides on, and a place or a point's name on the line

    def local(self, place):
        return (place - self.origin) / self.axis


class Chain:
    def __init__(self, rng, count):
        self.rng = rng
        self.numbers = rng.sample(range(1, 2 * count + 2), 2 * count + 1)
        self.frame = Piece(0, 0j, 1 + 0j, {"O": self.spot()})
        self.pieces = [self.frame]
        self.varieties = []
        self.driver = self.piece()
        if rng.random() < 0.25:
            self.driver.guide = (self.frame, self.driver.origin + self.driver.axis * rng.uniform(-200, 200))
        else:
            self.driver.places["O"] = self.frame.places["O"]
        self.pieces.append(self.driver)

    def spot(self):
        return complex(self.rng.uniform(-400, 400), self.rng.uniform(-400, 400))

    def piece(self):
        return Piece(self.numbers.pop(), self.spot(), unit(self.rng.uniform(0, 360)))

    def hinge(self, new, other):
        """At a fresh point or, on a link already placed, sometimes at one of its own, making a compound hinge."""
        if other in self.pieces and other.places and self.rng.random() < 0.25:
            name = self.rng.choice(list(other.places))
            require(name not in new.places)
        else:
            taken = {name for piece in [*self.pieces, new, other] for name in piece.places}
            name = next(letter for letter in LETTERS if letter not in taken)
            other.places[name] = self.spot()
        new.places[name] = other.places[name]
        return new.places[name]

    def slide(self, *pair):
        """Either link may be the one that slides. Returns the direction of sliding."""
        free = [piece for piece in pair if piece.guide is None and piece is not self.frame]
        require(bool(free))
        slider = self.rng.choice(free)
        guide = pair[slider is pair[0]]
        if slider not in self.pieces and slider.places and self.rng.random() < 0.5:
            slider.origin = next(iter(slider.places.values()))
        through = slider.origin + slider.axis * self.rng.uniform(-200, 200)
        if slider not in self.pieces and guide.places and self.rng.random() < 0.4:
            through = self.rng.choice(list(guide.places))
            slider.axis = direction(slider.origin - guide.places[through])
        slider.guide = (guide, through)
        self.varieties[-1] += "+" if slider is pair[0] else "-"
        return slider.axis

    def attach(self, kind):
        first, second = self.piece(), self.piece()
        start = self.rng.choice(self.pieces[-2:] if len(self.pieces) > 2 else [self.driver])
        end = self.rng.choice([self.frame, *(piece for piece in self.pieces if piece is not start)])
        if self.rng.random() < 0.5:
            start, end = end, start
        self.varieties.append(kind)
        pairs = list(zip(kind, [(first, start), (second, first), (second, end)], strict=True))
        pins = [self.hinge(*pair) for letter, pair in pairs if letter == "R"]
        lines = [self.slide(*pair) for letter, pair in pairs if letter == "P"]
        # The two directions whose crossing solves the dyad's velocity plan.
        one, other = [1j * direction(a - b) for a, b in itertools.pairwise(pins)] + lines
        require(abs(cross(one, other)) > CLEAR)
        self.pieces += [first, second]

    def link_table(self, piece):
        if piece is not self.frame:
            piece.places[f"S{piece.number}"] = self.spot()
        keys = {"points": {name: piece.local(place) for name, place in piece.places.items()}}
        if piece.guide:
            guide, through = piece.guide
            keys["slides"] = {
                "on": guide.number,
                "through": through if isinstance(through, str) else guide.local(through),
                "angle": math.degrees(cmath.phase(piece.axis / guide.axis)),
            }
        if piece is not self.frame and self.rng.random() < 0.85:
            keys |= {"mass": self.rng.randint(1, 20), "inertia": self.rng.randint(0, 40) / 100}
            keys["centre"] = f"S{piece.number}"
        return keys

    def driver_table(self):
        speed = self.rng.choice([0, 1, 1, 1, -1, -1, -1]) * self.rng.uniform(2, 20)
        acceleration = self.rng.choice([0, self.rng.uniform(-60, 60)])
        keys = {"link": self.driver.number}
        if self.driver.guide and self.driver.guide[0] is self.frame:
            travel = ((self.driver.origin - self.driver.guide[1]) / self.driver.axis).real
            return keys | {"position": travel, "velocity": speed / 5, "acceleration": acceleration / 5}
        return keys | {"angle": math.degrees(cmath.phase(self.driver.axis)), "omega": speed, "epsilon": acceleration}

    def text(self, seed):
        rng, moving = self.rng, self.pieces[1:]
        tables = [(f"[links.{piece.number}]", self.link_table(piece)) for piece in self.pieces]
        rng.shuffle(tables)
        known = self.frame.places | self.driver.places
        sketch = {name: rounded(at) for piece in moving for name, at in piece.places.items() if name not in known}
        pushed, turned = rng.choice(moving), rng.choice(moving)
        force = {"at": rng.choice(list(pushed.places)), "force": rng.randint(100, 3000), "angle": rng.randrange(360)}
        tables += [
            ("[driver]", self.driver_table()),
            ("[sketch]", sketch),
            ("[[loads]]", {"link": pushed.number, **force}),
            ("[[loads]]", {"link": turned.number, "moment": rng.choice([1, -1]) * rng.randint(20, 300)}),
        ]
        return task_text(f"Chain {seed}: {' '.join(self.varieties)}", tables, gravity=rng.choice([9.81, 9.81, 0]))


def direction(vector):
    require(abs(vector) > 100)
    return vector / abs(vector)


def chain(seed):
    """A task of 0 to 4 dyads, and its assembled pose as (x, y, φ) by link name, in metres and radians.

    The title lists the dyads, with a sign for each prismatic pair that says which of its links `slides`.
    """
    rng = random.Random(f"chain {seed}")
    kinds = rng.choices(KINDS, k=seed % 5)
    while True:
        try:
            draft = Chain(rng, len(kinds))
            for kind in kinds:
                draft.attach(kind)
        except Unfit:
            continue
        pose = {str(p.number): (p.origin.real / 1000, p.origin.imag / 1000, cmath.phase(p.axis)) for p in draft.pieces}
        return draft.text(seed), pose


# Machines are built forwards, a dyad at a time, on the path that an earlier point runs through in one turn.

TURN = np.exp(1j * np.radians(np.arange(0, 360, 2)))
STILL = np.ones_like(TURN)


@dataclass
class Body:
    """A link, and where it stands at every step of the turn."""

    origin: np.ndarray
    axis: np.ndarray
    points: dict = field(default_factory=dict)
    slides: dict | None = None

    def place(self, name):
        return self.origin + self.axis * self.points[name]


def tidy(size):
    """Rounded as an assignment would give it."""
    if isinstance(size, complex):
        return complex(tidy(size.real), tidy(size.imag))
    return 5 * round(size / 5)


def two_figures(number):
    return float(f"{number:.2g}")


class Machine:
    def __init__(self, rng):
        self.rng = rng
        self.letters = iter(LETTERS)
        self.links = [Body(0 * STILL, STILL)]
        self.sketch = {}
        self.kinds = []
        self.radius = tidy(rng.uniform(50, 150))
        shaft, self.pin = self.pivot(0j), next(self.letters)
        self.add(0, TURN, {shaft: 0, self.pin: self.radius})

    def pivot(self, place):
        require([abs(place - other) > self.radius * 0.4 for other in self.links[0].points.values()])
        name = next(self.letters)
        self.links[0].points[name] = place
        return name

    def add(self, origin, along, points, slides=None):
        self.links.append(Body(origin * STILL, along / abs(along) * STILL, points, slides))
        return self.links[-1]

    def path(self, name):
        return next(link.place(name) for link in self.links if name in link.points)

    def sweep(self):
        """The path of the driving pin: its middle, its half length and its direction, taken either way."""
        path = self.path(self.pin)
        gaps = path[:, None] - path
        first, second = np.unravel_index(np.argmax(abs(gaps)), gaps.shape)
        half = abs(gaps[first, second]) / 2
        require(0.5 * self.radius < half < 3 * self.radius)
        along = gaps[first, second] / (2 * half)
        if np.ptp(cross(along, path)) > 1.9 * half:
            along = unit(self.rng.choice([0, 90]))
        return complex(path[first] + path[second]) / 2, half, complex(along) * self.rng.choice([1, -1])

    def hint(self, name):
        self.sketch[name] = rounded(self.path(name)[0])

    def take_off(self, link, *choices):
        """Name the point of `link` that drives the next dyad."""
        self.pin = next(self.letters)
        link.points[self.pin] = tidy(self.rng.choice(choices))

    def rrr(self, last):
        middle, half, along = self.sweep()
        rod, arm = tidy(half * self.rng.uniform(2.5, 4.5)), tidy(half * self.rng.uniform(1.8, 3.2))
        side = self.rng.choice([1, -1])
        centre = tidy(middle + along * complex(rod * self.rng.uniform(0.85, 1), -side * arm * 0.9))
        start, joint = self.path(self.pin), next(self.letters)
        span = abs(centre - start)
        require(abs(rod**2 + arm**2 - span**2) < 2 * rod * arm * math.cos(math.radians(40)))
        spread = np.arccos((rod**2 + span**2 - arm**2) / (2 * rod * span))
        end = start + rod * (centre - start) / span * np.exp(1j * side * spread)
        coupler = self.add(start, end - start, {self.pin: 0, joint: rod})
        rocker = self.add(centre, end - centre, {self.pivot(centre): 0, joint: arm})
        self.hint(joint)
        self.pin = joint
        if not last and (choice := self.rng.random()) < 0.8:
            if choice < 0.2:
                self.take_off(coupler, rod * complex(0.6, 0.3 * side), rod * 1.4)
            else:
                self.take_off(rocker, arm * 1.4, -arm * 0.9, arm * unit(self.rng.choice([50, -50, 90, -90])))

    def rrp(self, last):
        middle, half, along = self.sweep()
        angle = nearest_axis(along)
        through = tidy(middle + 1j * unit(angle) * half * self.rng.choice([0, 0, 0.3, -0.3]))
        rod, start, joint = tidy(half * self.rng.uniform(2, 4.5)), self.path(self.pin), next(self.letters)
        seen = (start - through) / unit(angle)
        require(abs(seen.imag) < rod * math.sin(math.radians(30)))
        end = through + unit(angle) * (seen.real + np.sqrt(rod**2 - seen.imag**2))
        coupler = self.add(start, end - start, {self.pin: 0, joint: rod})
        self.add(end, unit(angle), {joint: 0}, {"on": 0, "through": through, "angle": angle})
        self.hint(joint)
        if not last:
            self.take_off(coupler, rod * complex(0.4, 0.3), rod * complex(0.4, -0.3))

    def rpr(self, last):
        middle, half, along = self.sweep()
        whitworth = len(self.links) == 2 and not last and self.rng.random() < 0.25
        centre = tidy(middle + 1j * along * half * (0.5 if whitworth else self.rng.uniform(2, 3.5)))
        start, number = self.path(self.pin), len(self.links)
        reach = abs(start - centre)
        require(reach > 0.4 * half)
        if not whitworth and self.rng.random() < 0.3:
            rod = self.add(start, centre - start, {self.pin: 0}, {"on": number + 1})
            self.add(centre, centre - start, {self.pivot(centre): 0})
            self.take_off(rod, reach.max() * 1.25)
        else:
            self.add(start, start - centre, {self.pin: 0}, {"on": number + 1})
            lever = self.add(centre, start - centre, {self.pivot(centre): 0})
            self.take_off(lever, -half if whitworth else reach.max() * self.rng.uniform(1.2, 1.6))
        self.hint(self.pin)

    def rpp(self, _last):
        middle, half, along = self.sweep()
        angle, start, number = nearest_axis(along), self.path(self.pin), len(self.links)
        through = tidy(middle + 1j * unit(angle) * half * self.rng.choice([0.5, -0.5] if number > 2 else [0]))
        origin = through + unit(angle) * ((start - through) / unit(angle)).real
        self.add(start, unit(angle + 90), {self.pin: 0}, {"on": number + 1, "angle": 90})
        self.add(
            origin, unit(angle), {next(self.letters): tidy(2.5 * half)}, {"on": 0, "through": through, "angle": angle}
        )

    def prp(self, _last):
        lever, number = self.links[-1], len(self.links)
        require(lever.slides is None and self.pin in lever.points and abs(lever.axis.mean()) > 0.8)
        angle = nearest_axis(1j * lever.axis.mean())
        length = lever.points[self.pin]
        require(not isinstance(length, complex))
        through = tidy(complex(lever.origin[0] + lever.axis.mean() * length * self.rng.uniform(1.15, 1.4)))
        require(abs(cross(unit(angle), lever.axis)) > math.cos(math.radians(35)))
        place = lever.origin + lever.axis * cross(unit(angle), through - lever.origin) / cross(unit(angle), lever.axis)
        joint = next(self.letters)
        self.add(place, lever.axis, {joint: 0}, {"on": number - 1})
        self.add(place, unit(angle), {joint: 0}, {"on": 0, "through": through, "angle": angle})

    def keep_clear(self):
        """A later dyad leads away from the crank, instead of folding back over the links before it."""
        if len(self.kinds) > 1:
            before, new = (
                np.mean([link.place(name) for link in links for name in link.points])
                for links in (self.links[1:-2], self.links[-2:])
            )
            require(abs(new) > abs(before) + self.radius and abs(new - before) > 1.5 * self.radius)

    def grow(self, count):
        for left in reversed(range(count)):
            if left:
                kind = self.rng.choice(["RRR", "RRR", "RPR", "RPR", "RRP"])
            else:
                kind = self.rng.choice([*KINDS, "RRP", "RRP"])
            getattr(self, kind.lower())(not left)
            self.kinds.append(kind)
            self.keep_clear()
        places = np.concatenate([link.place(name) for link in self.links for name in link.points])
        require(max(np.ptp(places.real), np.ptp(places.imag)) < 14 * self.radius)

    def stroke(self, sense):
        """The ways of the output's slower stroke and of its return, and the share of the turn that the slower takes."""
        output = self.links[-1]
        if output.slides and output.slides["on"] == 0:
            level = output.slides["angle"] % 180 == 0
            travel = (output.origin.real if level else output.origin.imag) / self.radius
            ways = ["right", "left"] if level else ["up", "down"]
        else:
            travel, ways = np.unwrap(np.angle(output.axis)), ["ccw", "cw"]
        rising = (np.roll(travel, -1) - travel) * sense > 0
        require(np.count_nonzero(rising != np.roll(rising, 1)) == 2 and 0.35 < np.ptp(travel) < 6)
        require(0.3 < rising.mean() < 0.7)
        return (*ways, rising.mean()) if rising.mean() >= 0.5 else (*ways[::-1], 1 - rising.mean())

    def link_table(self, number):
        link = self.links[number]
        keys = {"points": dict(link.points)} | ({"slides": link.slides} if link.slides else {})
        if number == 0:
            return keys
        first, places = next(iter(link.points)), list(link.points.values())
        length = max(abs(a - b) for a in places for b in places) / 1000
        if number == 1:
            return keys | {"mass": self.rng.randint(3, 15), "centre": first}
        if length == 0:
            ram = link.slides is not None and link.slides["on"] == 0
            return keys | {"mass": self.rng.randint(15, 80) if ram else self.rng.randint(1, 3), "centre": first}
        bent = any(isinstance(place, complex) for place in places)
        middle = sum(places) / len(places) if bent else (min(places) + max(places)) / 2
        centre = min(link.points, key=lambda name: abs(link.points[name] - middle))
        if abs(link.points[centre] - middle) > 150 * length:
            centre = f"S{number}"
            keys["points"][centre] = tidy(middle)
        mass = two_figures(length * self.rng.uniform(10, 30))
        return keys | {"mass": mass, "inertia": two_figures(mass * length**2 / 10), "centre": centre}

    def load(self, way):
        force = 100 * self.rng.randint(8, 50)
        keys = {"link": len(self.links) - 1}
        if way in ("cw", "ccw"):
            keys["moment"] = two_figures(force * self.radius / 500) * (1 if way == "cw" else -1)
        else:
            against = {"right": 180, "left": 0, "up": 270, "down": 90}[way]
            keys |= {"at": next(iter(self.links[-1].points)), "force": force, "angle": against}
        cutting = [[0, 0], [0.05, 0], [0.05, 1], [0.95, 1], [0.95, 0], [1, 0]]
        diagram = self.rng.choice([None, cutting, [[0, 0.2], [0.6, 1], [1, 1]]])
        return keys | {"while": way} | ({"diagram": diagram} if diagram else {})

    def text(self, seed):
        sense, count = self.rng.choice([1, -1]), self.rng.choice([8, 12])
        work, back, share = self.stroke(sense)
        analyse = self.rng.randint(1, int(count * share * 0.75))
        tables = [(f"[links.{number}]", self.link_table(number)) for number in range(len(self.links))]
        tables += [
            ("[driver]", {"link": 1, "rpm": sense * 10 * self.rng.randint(5, 24), "angle": 0}),
            ("[sketch]", self.sketch),
            ("[cycle]", {"output": len(self.links) - 1, "start": back, "positions": count, "analyse": analyse}),
            ("[[loads]]", self.load(work)),
        ]
        return task_text(f"Machine {seed}: {' + '.join(self.kinds)}", tables)


def nearest_axis(along):
    return 90 * round(math.degrees(cmath.phase(along)) / 90)


def machine(seed):
    """A crank that turns fully and one to three dyads, with masses, a load on the slower stroke and a cycle."""
    rng = random.Random(f"machine {seed}")
    count = rng.choice([1, 2, 2, 2, 3])
    while True:
        try:
            draft = Machine(rng)
            draft.grow(count)
            return draft.text(seed)
        except Unfit:
            continue
