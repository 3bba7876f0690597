"""An independent solver to hold the package against. It reads the task file itself and knows nothing of Assur groups.

Each moving link has coordinates (x, y, φ); each pair gives two equations Φ(q) = 0 and the driver one more. Newton's
method solves them, by small steps from the sketch so as to stay on its branch. With J = ∂Φ/∂q, velocities and
accelerations are linear systems in J, and the equilibrium of all links, Jᵀλ + Q = 0, gives the reactions and the
balancing moment as the multipliers λ. Everything is SI and radians; `q` is shaped (poses, links, 3), the frame first.
"""

import ast
import cmath
import math
import operator
import tomllib
from functools import cached_property

import numpy as np
from newton_indicator import gas_loads, listed
from newton_pairs import Teeth, higher_pairs, weld_rollers

COMPASS = {"left": -1, "right": 1, "up": 1j, "down": -1j}
STEP = math.radians(2)
OPERATORS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
    ast.USub: operator.neg,
}
FUNCTIONS = {
    "sqrt": math.sqrt,
    "sin": lambda degrees: math.sin(math.radians(degrees)),
    "cos": lambda degrees: math.cos(math.radians(degrees)),
    "tan": lambda degrees: math.tan(math.radians(degrees)),
    "asin": lambda ratio: math.degrees(math.asin(ratio)),
    "atan": lambda ratio: math.degrees(math.atan(ratio)),
    "acos": lambda ratio: math.degrees(math.acos(ratio)),
}


class Jammed(Exception):
    """The links do not meet."""


def evaluate(node, names):
    match node:
        case ast.Constant(value):
            return value
        case ast.Name(name):
            return names[name]
        case ast.UnaryOp(op, operand):
            return OPERATORS[type(op)](evaluate(operand, names))
        case ast.BinOp(left, op, right):
            return OPERATORS[type(op)](evaluate(left, names), evaluate(right, names))
        case ast.Call(ast.Name(name), [argument]):
            return FUNCTIONS[name](evaluate(argument, names))
    raise ValueError(ast.dump(node))


def dot(a, b):
    return (np.conj(a) * b).real


def cross(a, b):
    return (np.conj(a) * b).imag


def origin(q, link):
    return q[:, link, 0] + 1j * q[:, link, 1]


def arm(q, link, local):
    return local * np.exp(1j * q[:, link, 2])


def wrapped(angle):
    return (angle + math.pi) % math.tau - math.pi


def xy(vector):
    return [vector.real, vector.imag]


class Task:
    """The numbers of a task file. Links are known by their index in `names`."""

    def __init__(self, text, given=None):
        self.file = tomllib.loads(text)
        self.given = {"pi": math.pi}
        for name, value in (self.file.get("given", {}) | (given or {})).items():
            self.given[name] = self.number(value)
        if "find" in (sizing := self.file.get("sizing", {})):
            assert sizing["mechanism"] == "slotted-link"
            sine = math.cos(math.pi / (1 + self.number(sizing["time_ratio"])))  # of half the link's swing
            found = {"crank": self.number(sizing["frame"]) * sine, "rocker": self.number(sizing["stroke"]) / 2 / sine}
            self.given |= {name: found[key] for key, name in sizing["find"].items()}
        self.unit = {"m": 1, "mm": 0.001}[self.file.get("unit", "m")]
        weld_rollers(self.file["links"])
        self.names = sorted(self.file["links"], key=int)
        self.tables = [self.file["links"][name] for name in self.names]
        self.points = [self.read_points(table.get("points", {})) for table in self.tables]
        self.guides = {i: self.read_guide(table["slides"]) for i, table in enumerate(self.tables) if "slides" in table}
        self.masses = [self.read_mass(table, points) for table, points in zip(self.tables, self.points, strict=True)]
        self.gravity = self.number(self.file.get("gravity", 9.81))
        driver, *others = (
            {key: self.number(value) for key, value in each.items()} for each in listed(self.file["driver"])
        )
        self.driver = self.index(driver["link"])
        self.sliding = "position" in driver
        self.in_cylinder = bool(self.sliding and self.guides[self.driver][0])
        self.start = driver["position"] * self.unit if self.sliding else math.radians(driver["angle"])
        self.speed = driver.get("velocity", 0) + driver.get("omega", 0) + driver.get("rpm", 0) * math.pi / 30
        self.acceleration = driver.get("acceleration", 0) + driver.get("epsilon", 0)
        self.sense = -1 if (self.speed or self.acceleration) < 0 else 1
        # A further crank: its link, its angle in the sketch, its speed over the first one's, and its acceleration.
        speeds = [each.get("omega", 0) + each.get("rpm", 0) * math.pi / 30 for each in others]
        self.others = [
            (self.index(each["link"]), self.angle(each), speed / self.speed, each.get("epsilon", 0))
            for each, speed in zip(others, speeds, strict=True)
        ]
        cycle, size = self.file.get("cycle", {}), self.unit if self.sliding else math.pi / 180
        self.sweep = [self.number(cycle[key]) * size for key in ("from", "to") if key in cycle]

    def index(self, link):
        return self.names.index(str(link))

    def number(self, value):
        if isinstance(value, str):
            return evaluate(ast.parse(value.replace("^", "**"), mode="eval").body, self.given)
        return value

    def angle(self, table):
        return math.radians(self.number(table.get("angle", 0)))

    def read_point(self, value, known):
        if isinstance(value, list):
            return complex(*map(self.number, value)) * self.unit
        if not isinstance(value, dict):
            return complex(self.number(value)) * self.unit
        if "distance" in value:
            return known[value["from"]] + cmath.rect(self.number(value["distance"]) * self.unit, self.angle(value))
        first, second = (known[name] for name in value["from"])
        near, far = (self.number(distance) * self.unit for distance in value["distances"])
        base = abs(second - first)
        turn = math.acos((near**2 + base**2 - far**2) / (2 * near * base)) * (1 if value["side"] == "left" else -1)
        return first + cmath.rect(near, cmath.phase(second - first) + turn)

    def read_points(self, table):
        points = {}
        for name, value in table.items():
            points[name] = self.read_point(value, points)
        return points

    def read_guide(self, table):
        on, through = self.index(table["on"]), table.get("through", 0)
        through = self.points[on][through] if isinstance(through, str) else self.read_point(through, {})
        return on, through, self.angle(table)

    def read_mass(self, table, points):
        mass = self.number(table.get("mass", 0)) + self.number(table.get("weight", 0)) / 9.81
        centre = points[table["centre"]] if "centre" in table else sum(points.values()) / max(len(points), 1)
        return mass, self.number(table.get("inertia", 0)), centre

    def bodies(self):
        """(link, mass, inertia, centre) of each link and of each point mass; they are never added together."""
        for link, table in enumerate(self.tables):
            yield link, *self.masses[link]
            for point, mass in table.get("masses", {}).items():
                yield link, self.number(mass), 0, self.points[link][point]


class Linkage(Task):
    def __init__(self, text, given=None, pose=None):
        """`pose` is roughly (x, y, φ) by link name, at the driver's own coordinate; without it the sketch is read."""
        super().__init__(text, given)
        self.owners = {}
        for link, points in enumerate(self.points):
            for name in points:
                self.owners.setdefault(name, []).append(link)
        self.hinges = [(name, links[0], other) for name, links in self.owners.items() for other in links[1:]]
        self.size = max(abs(point) for points in self.points for point in [*points.values(), 0.01])
        self.higher = list(higher_pairs(self))
        guess = self.sketched() if pose is None else np.array([[pose.get(name, (0, 0, 0)) for name in self.names]])
        self.home = self.settle(guess, np.array([self.start]))
        for pair in (pair for pair in self.higher if isinstance(pair, Teeth)):
            pair.start(self.home)
        for indicator in listed(self.file.get("indicator", [])):
            self.file.setdefault("loads", []).extend(gas_loads(self, indicator))

    def place(self, q, name):
        link = self.owners[name][0]
        return origin(q, link) + arm(q, link, self.points[link][name])

    # Positions

    def gap(self, q, one, here, other, there):
        """The vector to a point of link `one` from a point of link `other`, and its derivative by q."""
        slope = np.zeros(q.shape, complex)
        for link, local, sign in ((one, here, 1), (other, there, -1)):
            slope[:, link, :2] = sign, sign * 1j
            slope[:, link, 2] = sign * 1j * arm(q, link, local)
        return origin(q, one) + arm(q, one, here) - origin(q, other) - arm(q, other, there), slope

    def seen_from_guide(self, q, link):
        """Where a sliding link's origin is, along its guide (real) and off it (imaginary), and the derivative."""
        on, through, angle = self.guides[link]
        gap, slope = self.gap(q, link, 0, on, through)
        back = np.conj(arm(q, on, cmath.rect(1, angle)))
        slope[:, on, 2] -= 1j * gap
        return gap * back, slope * back[:, None, None]

    def turn(self, q, link, other, angle):
        slope = np.zeros(q.shape)
        slope[:, link, 2], slope[:, other, 2] = 1, -1
        return wrapped(q[:, link, 2] - q[:, other, 2] - angle), slope

    def equations(self, q, coordinate):
        """Φ and J: two rows a hinge, two rows a guide, one a higher pair, and the driver last."""
        rows = []
        for name, first, second in self.hinges:
            gap, slope = self.gap(q, second, self.points[second][name], first, self.points[first][name])
            rows += [(gap.real, slope.real), (gap.imag, slope.imag)]
        for link, (on, _, angle) in self.guides.items():
            seen, slope = self.seen_from_guide(q, link)
            rows += [(seen.imag, slope.imag), self.turn(q, link, on, angle)]
        rows += [pair.row(q) for pair in self.higher]
        for link, angle, ratio, _ in self.others:
            rows.append(self.turn(q, link, 0, angle + ratio * (coordinate - self.start)))
        if self.sliding:
            seen, slope = self.seen_from_guide(q, self.driver)
            rows.append((seen.real - coordinate, slope.real))
        else:
            rows.append(self.turn(q, self.driver, 0, coordinate))
        errors, slopes = (np.stack(column, axis=1) for column in zip(*rows, strict=True))
        return errors, slopes[:, :, 1:].reshape(len(q), len(rows), -1)

    def spread(self, jacobian, right):
        """The solution of J x = right, shaped as q."""
        moving = np.linalg.solve(jacobian, right[..., None]).reshape(len(right), -1, 3)
        return np.concatenate([np.zeros((len(right), 1, 3)), moving], axis=1)

    def settle(self, q, coordinate):
        for _ in range(12):
            errors, jacobian = self.equations(q, coordinate)
            q = q - self.spread(jacobian, errors)
            if abs(errors).max() < 1e-9:
                return q
        raise Jammed(coordinate)

    def assemblies(self):
        """Every way to put the links together at the driver's own coordinate, found from many random starts."""
        q = np.random.default_rng(0).uniform(-1, 1, (120, len(self.names), 3)) * [self.size, self.size, math.pi]
        q[:, 0] = 0
        for _ in range(40):
            errors, jacobian = self.equations(q, self.start)
            step = self.spread(jacobian + 1e-12 * np.eye(errors.shape[1]), errors)
            q = q - step / np.maximum(1, abs(step[:, :, 2]).max(axis=1))[:, None, None]
        found = q[abs(errors).max(axis=1) < 1e-10]
        if not len(found):
            raise Jammed(self.start)
        return found

    def sketched(self):
        """A point with fewer possible places is nearer to the driver, so its hint is obeyed first."""
        q, hints = self.assemblies(), self.file.get("sketch", {})
        for name in sorted(hints, key=lambda name: len(set(np.round(self.place(q, name) + math.e * (1 + 1j), 6)))):
            places, hint = self.place(q, name), hints[name]
            merit = dot(COMPASS[hint], places) if isinstance(hint, str) else -abs(places - self.read_point(hint, {}))
            q = q[merit > merit.max() - 1e-7]
        if any(abs(self.place(q, name) - self.place(q[:1], name)).max() > 1e-7 for name in self.owners):
            raise ValueError("the sketch leaves the assembly open")
        return q[:1]

    def rates(self, q, alone=False):
        """dq by the driver's coordinate; if it moves `alone`, with any other driver held."""
        errors, jacobian = self.equations(q, 0)
        right = np.zeros_like(errors)
        right[:, -1 - len(self.others) :] = [*(0 if alone else ratio for _, _, ratio, _ in self.others), 1]
        return self.spread(jacobian, right)

    def walk(self, step, count):
        """Poses at equal steps from the sketch, the sketch first."""
        q = self.home
        yield q
        for taken in range(1, count + 1):
            q = self.settle(q + step * self.rates(q), self.start + step * taken)
            yield q

    @cached_property
    def track(self):
        if self.sweep:
            q = list(self.walk((self.sweep[0] - self.start) / 100, 100))[-1]
            places = np.linspace(*self.sweep, 201)
            return np.concatenate([q := self.settle(q, place) for place in places])
        return np.concatenate(list(self.walk(STEP, round(math.tau / STEP))))

    def poses(self, angles):
        """Of a crank that turns fully, or within a sweep."""
        angles = np.asarray(angles, float)
        if self.sweep:
            shares = (angles - self.sweep[0]) / (self.sweep[1] - self.sweep[0])
            return self.settle(self.track[np.rint(200 * shares).astype(int)], angles)
        nearest = np.rint((angles - self.start) % math.tau / STEP).astype(int)
        return self.settle(self.track[nearest], angles)

    # Velocities and accelerations

    def motion(self, q):
        """q̇ and q̈. The right side for q̈ is minus what Φ's second derivative holds besides J q̈."""
        dq = self.rates(q) * self.speed
        omega, rows, driven = dq[:, :, 2], [], np.full(len(q), float(self.acceleration))
        for name, first, second in self.hinges:
            inward = [omega[:, link] ** 2 * arm(q, link, self.points[link][name]) for link in (second, first)]
            rows += xy(inward[0] - inward[1])
        for link, (on, through, angle) in self.guides.items():
            spin, offset = omega[:, on], arm(q, on, through)
            gap = origin(q, link) - origin(q, on) - offset
            rate = origin(dq, link) - origin(dq, on) - 1j * spin * offset
            rest = spin**2 * offset - 2j * spin * rate - spin**2 * gap
            rows += [-cross(arm(q, on, cmath.rect(1, angle)), rest), 0 * spin]
            if self.sliding and link == self.driver:
                driven -= dot(arm(q, on, cmath.rect(1, angle)), rest)
        rows += [pair.right_side(q, dq) for pair in self.higher]
        rows += [*(np.full(len(q), float(other[3])) for other in self.others), driven]
        return dq, self.spread(self.equations(q, 0)[1], np.stack(rows, axis=1))

    def point_motion(self, q, dq, ddq, link, local):
        offset, omega, epsilon = arm(q, link, local), dq[:, link, 2], ddq[:, link, 2]
        velocity = origin(dq, link) + 1j * omega * offset
        return origin(q, link) + offset, velocity, origin(ddq, link) + (1j * epsilon - omega**2) * offset

    # Strokes

    def progress(self, q, link, way):
        """How far a slider or a rocker is in the direction `way`; being linear in q, it serves for rates too."""
        if way in COMPASS:
            return dot(COMPASS[way], origin(q, link))
        return q[:, link, 2] * (1 if way == "ccw" else -1)

    def extreme(self, link, way, sign=1):
        """The crank's angle at which the link is furthest that way or, with sign -1, the other way."""
        angle = self.start + STEP * np.argmax(sign * self.progress(self.track, link, way))
        low, high = angle - STEP, angle + STEP
        for _ in range(9):
            angles = np.linspace(low, high, 17)
            rising = sign * self.progress(self.rates(self.poses(angles)), link, way) > 0
            last = min(max(np.count_nonzero(rising), 1), 16)
            low, high = angles[last - 1], angles[last]
        return (low + high) / 2

    @cached_property
    def zero(self):
        """The crank's angle in position 0."""
        cycle = self.file.get("cycle", {})
        if self.sweep:
            return self.sweep[0]
        return self.extreme(self.index(cycle["output"]), cycle["start"]) if "output" in cycle else self.start

    def turned(self, angles):
        """From position 0, within one turn; a rounding error short of a turn counts as none."""
        return (self.sense * (angles - self.zero) + 1e-7) % math.tau - 1e-7

    def share(self, load, q, turns):
        """The factor on a load. `turns` is, per pose, the turn of the cycle that it lies in, from 0."""
        if "while" not in load:
            return np.ones(len(q))
        link, way, angles = self.index(load["link"]), load["while"], q[:, self.driver, 2]
        if self.sweep:
            whole, diagram = self.progress(self.track, link, way), np.array(load.get("diagram", [[0, 1], [1, 1]]))
            fraction = (self.progress(q, link, way) - whole.min()) / np.ptp(whole)
            return (self.progress(self.soon(q)[1], link, way) > 0) * np.interp(fraction, *diagram.T)
        begin, end = self.extreme(link, way, -1), self.extreme(link, way)
        since = (self.sense * (angles - begin) + 1e-7) % math.tau
        acts = since < self.sense * (end - begin) % math.tau
        if "turn" in load:
            began_in = turns - (self.turned(angles) < self.turned(begin) - 1e-7)
            acts &= began_in % 2 == load["turn"] - 1
        first, last = self.progress(self.poses([begin, end]), link, way)
        fraction = (self.progress(q, link, way) - first) / (last - first)
        fraction = 1 - fraction if load.get("from") == "end" else fraction
        if load.get("over") == "travel":
            fraction *= abs(np.diff(origin(self.poses([begin, end]), link))) / self.unit
        if load.get("over") == "angle":
            fraction *= math.degrees(last - first)
        diagram = np.array([[self.number(x) for x in row] for row in load.get("diagram", [[0, 1], [1, 1]])])
        return acts * np.interp(fraction, *diagram.T)

    # Forces

    def push(self, forces, q, link, local, force):
        forces[:, link] += np.stack([force.real, force.imag, cross(arm(q, link, local), force)], axis=1)

    def loads(self, q, turns):
        """The task's loads on each link, as (Fx, Fy, moment about its origin)."""
        forces = np.zeros(q.shape)
        for load in self.file.get("loads", []):
            link, share = self.index(load["link"]), self.share(load, q, turns)
            if "moment" in load:
                sense = -np.sign(self.soon(q)[1][:, link, 2]) if load.get("friction") else 1
                forces[:, link, 2] += share * sense * self.number(load["moment"])
            elif load.get("friction"):
                self.rub(forces, q, link, self.points[link][load["at"]], share * self.number(load["force"]))
            else:
                turn = arm(q, link, 1) if load.get("axes") == "link" or "towards" in load else 1
                self.push(forces, q, link, self.points[link][load["at"]], share * turn * self.force(load, link))
        return forces

    def force(self, load, link):
        if isinstance(load.get("force"), list):
            return complex(*map(self.number, load["force"]))
        area = math.pi * (self.number(load.get("bore", 0)) * self.unit) ** 2 / 4
        size = self.number(load.get("force", 0)) + self.number(load.get("pressure", 0)) * area
        if "towards" in load:
            return cmath.rect(size, cmath.phase(self.points[link][load["towards"]] - self.points[link][load["at"]]))
        return cmath.rect(size, self.angle(load))

    def soon(self, q):
        """The poses a moment later, and their rates the way that the driver goes."""
        later = q + 1e-8 * self.sense * self.rates(q)
        return later, self.sense * self.rates(later)

    def rub(self, forces, q, link, local, size):
        """Against a slider's travel on its guide, which bears the opposite force at the same place; else a point's."""
        later, rates = self.soon(q)
        if link not in self.guides:
            velocity = self.point_motion(later, rates, rates, link, local)[1]
            self.push(forces, q, link, local, -size * velocity / abs(velocity))
            return
        slip = (self.seen_from_guide(later, link)[1].real * rates).sum(axis=(1, 2))
        force, guide = -size * np.sign(slip) * arm(q, link, 1), self.guides[link][0]
        self.push(forces, q, link, local, force)
        place = origin(q, link) + arm(q, link, local)
        self.push(forces, q, guide, (place - origin(q, guide)) / arm(q, guide, 1), -force)

    def multipliers(self, q, dq, ddq, turns):
        forces = self.loads(q, turns)
        for link, mass, inertia, centre in self.bodies():
            acceleration = self.point_motion(q, dq, ddq, link, centre)[2]
            self.push(forces, q, link, centre, -mass * (acceleration + 1j * self.gravity))
            forces[:, link, 2] -= inertia * ddq[:, link, 2]
        transposed = self.equations(q, 0)[1].transpose(0, 2, 1)
        found = np.zeros(transposed.shape[:2])
        for _ in range(2 if self.higher else 1):  # the first round shows which flanks of the teeth are loaded
            for row, pair in enumerate(self.higher, 2 * len(self.hinges) + 2 * len(self.guides)):
                transposed[:, :, row] = pair.load_row(q, found[:, row])
            found = np.linalg.solve(transposed, -forces[:, 1:].reshape(len(q), -1, 1))[..., 0]
        return found

    def reactions(self, pose, multipliers):
        lower = 2 * len(self.hinges) + 2 * len(self.guides)
        pairs, both = iter(multipliers[:lower].reshape(-1, 2)), []
        for pair, size in zip(self.higher, multipliers[lower:], strict=False):
            force = size * pair.force(pose[None], size)[0]
            for on, by, sign in ((pair.one, pair.other, 1), (pair.other, pair.one, -1)):
                both.append({"on": self.names[on], "by": self.names[by], "at": pair.name, "force": xy(sign * force)})
        for name, first, second in self.hinges:
            force = complex(*next(pairs))
            for on, by, sign in ((second, first, 1), (first, second, -1)):
                both.append({"on": self.names[on], "by": self.names[by], "at": name, "force": xy(sign * force)})
        for link, (guide, _, _) in self.guides.items():
            normal, moment = next(pairs)
            force = 1j * cmath.rect(normal, pose[link, 2])
            for on, by, sign in ((link, guide, 1), (guide, link, -1)):
                pair = {"on": self.names[on], "by": self.names[by], "at": None}
                both.append(pair | {"force": xy(sign * force), "moment": sign * moment})
        return both

    def answers_at(self, positions):
        """At the crank angles of the positions of a cycle, which stand in order through all its turns."""
        if self.sweep:
            return self.answers(self.poses(np.linspace(*self.sweep, len(positions))))
        angles = np.radians([position["angle"] for position in positions])
        turns = np.cumsum(np.diff(self.turned(angles), prepend=-1) < 0)
        return self.answers(self.poses(angles), turns)

    def answers(self, q, turns=0):
        """One dictionary per pose, laid out as a position of `solve --json`."""
        dq, ddq = self.motion(q)
        multipliers = self.multipliers(q, dq, ddq, np.asarray(turns))
        points = {
            name: self.point_motion(q, dq, ddq, links[0], self.points[links[0]][name])
            for name, links in self.owners.items()
        }
        return [
            {
                "points": {
                    name: {k: xy(x[i]) for k, x in zip("rva", rva, strict=True)} for name, rva in points.items()
                },
                "links": {
                    name: {"angle": math.degrees(q[i, link, 2]), "omega": dq[i, link, 2], "epsilon": ddq[i, link, 2]}
                    for link, name in enumerate(self.names)
                    if link
                },
                "reactions": self.reactions(q[i], multipliers[i]),
                "balancing": multipliers[i, -1],
                "lever": multipliers[i, -1],
                **({"second_balancing": multipliers[i, -2]} if self.others else {}),
            }
            for i in range(len(q))
        ]
