"""Velocity and acceleration plans as a simulated student draws them, each point from their own earlier ones."""

import math
from dataclasses import dataclass

from simulated_mechanisms import Pair
from simulated_paper import Entry, cross, dot, split, unit


class Parallel(Exception):
    """A line drawn along its link never meets the other, so the student sees the mistake."""


@dataclass
class Line:
    """Drawn through `through`, for the motion relative to `base`."""

    base: Entry
    through: Entry
    direction: complex


class Plan:
    """Accelerations if `velocities` is given. `ruler` rounds the lengths that ω and ε are worked out from."""

    def __init__(self, paper, pose, plan, velocities=None, ruler=None):
        self.paper, self.pose, self.view, self.velocities, self.ruler = paper, pose, (plan,), velocities, ruler
        self.mechanism, self.at = pose.mechanism, pose.at
        self.pole = paper.note(self.view, "p", "pole", 0j)
        self.points = dict.fromkeys(self.mechanism.points[0], self.pole)
        self.bases = {0: [(0j, self.pole)]}  # by link: the one or two (place, image) that its other points come from
        self.rates = {0: None}  # None for a link that never turns
        self.drive()
        for dyad in self.mechanism.dyads:
            getattr(self, dyad.kind.lower())(dyad)
            for link in dyad.links:
                self.finish(link)

    def errs(self, cause, step):
        return self.paper.errs(cause, self.view, step)

    def draw(self, name, role, value, sources, tails=()):
        return self.paper.draw(self.view, name, role, value, sources, tails=tails)

    def note_rate(self, link, value, sources, arm):
        name = ("epsilon" if self.velocities else "omega") + self.mechanism.names[link]
        self.rates[link] = self.paper.note(self.view, name, "rate", value, sources, arm=arm)

    # The first vector

    def drive(self):
        mechanism, link = self.mechanism, self.mechanism.driver
        names = [name for name in mechanism.points[link] if name not in self.points]
        name = min(names, key=lambda name: len(mechanism.owners[name]) == 1)
        rate = mechanism.acceleration if self.velocities else mechanism.speed
        if not self.velocities and self.errs("rotation-reversed", ""):
            rate = -rate
        if not self.velocities and "rpm" in mechanism.file["driver"] and self.errs("rpm-as-omega", ""):
            rate *= 30 / math.pi
        self.speed = rate
        if mechanism.sliding:
            self.rates[link], self.bases[link], sources = None, [], []
            value = rate * self.pose.along(Pair(link, 0, None))
        else:
            pivot = next(name for name in mechanism.points[link] if name in self.points)
            radius = self.at[name] - self.at[pivot]
            self.note_rate(link, rate, [], abs(radius))
            self.bases[link], sources = [(self.at[pivot], self.pole)], [self.rates[link]]
            value = 1j * rate * radius
            if self.velocities and rate:
                sources.append(self.normal(link, name, pivot))
                value += sources[-1].value
            elif self.velocities:
                sources.append(self.velocities.rates[link])
                sense = 1 if self.errs("normal-reversed", name.lower()) else -1
                value = self.squared(sources[-1].value, name.lower()) * radius * sense
        if not (self.velocities and rate) and (mistake := self.errs("scale", name.lower())):
            value *= mistake.amount
        self.first = self.points[name] = self.draw(name.lower(), "point", value, sources)
        self.bases[link].append((self.at[name], self.first))
        self.finish(link)

    # Lines

    def term(self, name, kind, base, vector, sources):
        factors = {"reversed": -1, "omitted": 0} | ({"halved": 0.5} if kind == "coriolis" else {})
        factor = math.prod(factor for word, factor in factors.items() if self.errs(f"{kind}-{word}", name))
        if not factor:
            return self.paper.note(self.view, name, "term", base.value, [base, *sources], tails=(base,), left_out=True)
        return self.draw(name, "term", base.value + factor * vector, [base, *sources], (base,))

    def normal(self, link, point, pin, under=""):
        omega, radius = self.velocities.rates[link], self.at[point] - self.at[pin]
        name = f"n_{point}{under}{pin}"
        return self.term(name, "normal", self.points[pin], -self.squared(omega.value, name) * radius, [omega])

    def squared(self, omega, step):
        return abs(omega) if self.errs("omega-not-squared", step) else omega**2

    def turning(self, pair, point, under=""):
        """The line across the link, on which the image of its point lies."""
        base, radius = self.points[pair.pin], unit(self.at[point] - self.at[pair.pin])
        through = self.normal(pair.link, point, pair.pin, under) if self.velocities else base
        return Line(base, through, radius if self.errs("line-along-link", point + under + pair.pin) else 1j * radius)

    def sliding(self, pair, base, target, label):
        """The line along the guide, on which the image named `target` lies."""
        along, omega = self.pose.along(pair), self.velocities and self.velocities.rates[pair.link]
        if not omega:
            return Line(base, base, along)
        tail, head = (self.paper.entries[self.velocities.view, name] for name in (base.name, target))
        crank = self.velocities.rates[self.mechanism.driver]
        if crank and crank is not omega and self.errs("coriolis-wrong-omega", f"k_{label}"):
            omega = crank
        coriolis = 2j * omega.value * along * dot(along, head.value - tail.value)
        return Line(base, self.term(f"k_{label}", "coriolis", base, coriolis, [omega, tail, head]), along)

    def guided(self, pair, point, target, label=None):
        """The same, for a guide on a link whose motion is already known."""
        self.rates[pair.link], names = self.rates[pair.other], self.mechanism.names
        base = self.image(pair.other, point, point.lower() + names[pair.other], "carried") if pair.other else self.pole
        return self.sliding(pair, base, target, label or names[pair.link])

    def meet(self, name, role, one, other):
        if abs(cross(one.direction, other.direction)) < 1e-6:
            raise Parallel
        value = one.through.value + split(other.through.value - one.through.value, one.direction, other.direction)[0]
        tails = tuple(dict.fromkeys([one.through, other.through]))
        return self.draw(name, role, value, tails, tails)

    def measure(self, pair, point, line, image):
        radius, segment = self.at[point] - self.at[pair.pin], image.value - line.through.value
        size, mu = abs(segment), self.paper.mu(self.view)
        size = self.ruler(size / mu) * mu if self.ruler else size
        length, name = abs(radius), self.mechanism.names[pair.link]
        farthest = max(abs(self.at[each] - self.at[pair.pin]) for each in self.mechanism.points[pair.link])
        if farthest > 1.2 * length and self.errs("wrong-length", name):  # the whole of a lever, for its part
            length = farthest
        self.note_rate(pair.link, math.copysign(size / length, cross(radius, segment)), [image], abs(radius))
        self.bases[pair.link] = [(self.at[pair.pin], line.base), (self.at[point], image)]

    # Dyads

    def hinged(self, dyad):
        pin, pairs = dyad.inner.pin, (dyad.first, dyad.second)
        lines = [self.turning(pair, pin) if pair.pin else self.guided(pair, pin, pin.lower()) for pair in pairs]
        image = self.points[pin] = self.meet(pin.lower(), "point", *lines)
        for pair, line in zip(pairs, lines, strict=True):
            if pair.pin:
                self.measure(pair, pin, line, image)
            else:
                self.bases[pair.link] = [(self.at[pin], image)]

    rrr = rrp = prp = hinged

    def rpr(self, dyad):
        (block, lever), pin = dyad.links, dyad.first.pin
        under = self.mechanism.names[lever]
        name = pin.lower() + under
        slot, across = self.sliding(dyad.inner, self.points[pin], name, under), self.turning(dyad.second, pin, under)
        self.measure(dyad.second, pin, across, self.meet(name, "under", slot, across))
        self.rates[block], self.bases[block] = self.rates[lever], [(self.at[pin], self.points[pin])]

    def rpp(self, dyad):
        (block, yoke), pin, names = dyad.links, dyad.first.pin, self.mechanism.names
        name, label = pin.lower() + names[yoke], pin + names[yoke] + pin
        guide = self.guided(dyad.second, pin, name, label + names[dyad.second.other])
        self.rates[block] = self.rates[yoke]
        image = self.meet(name, "under", self.sliding(dyad.inner, self.points[pin], name, label), guide)
        self.bases[block], self.bases[yoke] = [(self.at[pin], self.points[pin])], [(self.at[pin], image)]

    # The other points of a link

    def finish(self, link):
        for name in self.mechanism.points[link]:
            if name not in self.points:
                self.points[name] = self.image(link, name, name.lower(), "point")

    def image(self, link, point, name, role):
        place, rate, bases = self.at[point], self.rates[link], self.bases[link]
        for start, base in bases:
            if rate is None or abs(place - start) < 1e-9:
                return self.paper.note(self.view, name, role, base.value, [base])
        if len(bases) == 1:
            omega = self.velocities.rates[link] if self.velocities else None
            turn = 1j * rate.value - (omega.value**2 if omega else 0)
            return self.draw(name, role, base.value + turn * (place - start), [base, rate, omega or rate])
        (start, base), (end, tip) = bases
        ratio = (place - start) / (end - start)
        if abs(ratio.imag) > 1e-6 and self.errs("similarity-mirrored", name):
            ratio = ratio.conjugate()
        if self.errs("proportion-inverted", name):
            ratio /= abs(ratio) ** 2
        return self.draw(name, role, base.value + ratio * (tip.value - base.value), [base, tip])
