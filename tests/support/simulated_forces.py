"""Force plans and the lever as a simulated student makes them, from their own accelerations and earlier groups."""

import cmath
import math
from collections import defaultdict
from dataclasses import dataclass, replace

from simulated_mechanisms import Pair
from simulated_paper import cross, dot, split, unit
from simulated_plans import Plan


@dataclass
class Load:
    name: str
    point: str | None = None
    force: complex = 0j
    couple: float = 0
    sources: tuple = ()
    left_out: bool = False


def applied(paper, view, accelerations, link):
    """The weight, the inertia loads and the task's loads of a link."""
    mechanism, loads = accelerations.mechanism, []
    number, centre = mechanism.names[link], mechanism.tables[link].get("centre")
    (mass, inertia, _), epsilon = mechanism.masses[link], accelerations.rates[link]
    if mass and mechanism.gravity:
        omitted = bool(paper.errs("weight-omitted", view, f"G{number}"))
        gravity = 1 if paper.errs("weight-is-mass", view) else mechanism.gravity
        loads.append(Load(f"G{number}", centre, -1j * mass * gravity * (not omitted), left_out=omitted))
    if mass and (image := accelerations.points[centre]) is not accelerations.pole:
        sign = 1 if paper.errs("inertia-reversed", view, f"Fi{number}") else -1
        loads.append(Load(f"Fi{number}", centre, sign * mass * image.value, sources=(image,)))
    if inertia and epsilon:
        sign = 1 if paper.errs("inertia-reversed", view, f"Mi{number}") else -1
        omitted = bool(paper.errs("couple-omitted", view, f"Mi{number}"))
        loads.append(Load(f"Mi{number}", None, 0j, sign * inertia * epsilon.value * (not omitted), (epsilon,), omitted))
    for load, share in zip(mechanism.file.get("loads", []), accelerations.pose.shares, strict=True):
        if mechanism.index(load["link"]) != link or abs(share) < 1e-9:
            continue
        if "moment" in load:
            loads.append(Load(f"M{number}", couple=share * mechanism.number(load["moment"])))
            continue
        area = math.pi * (mechanism.number(load.get("bore", 0)) * mechanism.unit) ** 2 / 4
        size = mechanism.number(load.get("force", 0)) + mechanism.number(load.get("pressure", 0)) * area
        loads.append(Load(f"F{number}", load["at"], share * cmath.rect(size, mechanism.angle(load))))
    return loads


def total(sides):
    return sum(side.value for side in sides)


class ForcePlans:
    """Sums of moments use the forces as calculated; polygons use them as laid off."""

    def __init__(self, paper, accelerations):
        self.paper, self.accelerations, self.pose = paper, accelerations, accelerations.pose
        self.mechanism, self.at = self.pose.mechanism, self.pose.at
        self.passed = defaultdict(list)  # by link: the reactions of later groups, not yet reversed
        self.loads, self.sides, self.couples = {}, {}, {}
        for dyad in reversed(self.mechanism.dyads):
            self.begin(dyad.links)
            getattr(self, dyad.kind.lower())(dyad)
        self.begin([self.mechanism.driver])
        self.drive()

    def name(self, on, by):
        return f"F{self.mechanism.names[on]}{self.mechanism.names[by]}"

    def begin(self, links):
        self.view = ("force", *sorted(self.mechanism.names[link] for link in links))
        for link in links:
            loads = applied(self.paper, self.view, self.accelerations, link)
            for load in self.passed[link]:
                sign = 1 if self.paper.errs("reaction-not-reversed", self.view, load.name) else -1
                loads.append(replace(load, force=sign * load.force, couple=sign * load.couple))
            self.loads[link] = loads
            self.sides[link] = [self.lay_off(load, "known") for load in loads if load.point]
            self.couples[link] = [self.note_couple(link, load) for load in loads if not load.point]

    def lay_off(self, load, role):
        if not load.left_out:
            load.force += self.paper.slip(self.view, load.name)
        seen = not load.left_out and abs(load.force) > self.paper.mu(self.view)
        value = load.force + (self.paper.scatter(self.view) if seen else 0)
        return self.paper.note(
            self.view, load.name, role, value, load.sources, reckoned=load.force, left_out=load.left_out
        )

    def note_couple(self, link, load):
        places = self.mechanism.points[link].values()
        arm = max(abs(a - b) for a in places for b in places) or self.mechanism.size
        return self.paper.note(
            self.view, load.name, "couple", load.couple, load.sources, arm=1 / arm, left_out=load.left_out
        )

    def moment(self, links, pin):
        loads = [load for link in links for load in self.loads[link]]
        return sum(load.couple + cross(self.at[load.point or pin] - self.at[pin], load.force) for load in loads)

    def known(self, links):
        return [entry for link in links for entry in (*self.sides[link], *self.couples[link])]

    def tangential(self, pair, links, about):
        """From the moments of `links` about a pin. Returns the side, and the line of the normal part."""
        radius = self.at[pair.pin] - self.at[about]
        force = -1j * radius * self.moment(links, about) / abs(radius) ** 2
        name = self.name(pair.link, pair.other) + "t"
        if self.paper.errs("tangential-reversed", self.view, name):
            force = -force
        load = Load(name, pair.pin, force, sources=tuple(self.known(links)))
        return self.lay_off(load, "part"), unit(radius)

    def close(self, sides, *unknowns):
        """Two sides of known directions close the polygon, so the scatter of their common corner moves both."""
        (one, role, along), (other, other_role, other_along) = unknowns
        first = self.paper.draw(self.view, one, role, split(-total(sides), along, other_along)[0], sides)
        second = self.paper.note(self.view, other, other_role, -total(sides) - first.value, sides)
        second.sources = first.sources = first.sources | second.sources
        return first, second

    def join(self, name, value, sources):
        """A side between two corners that are already there."""
        return self.paper.note(self.view, name, "reaction", value, sources)

    def pass_on(self, pair, side, pin, links=()):
        """A guide's reaction is taken at `pin`, with the couple that balances `links` about it."""
        couple = -self.moment(links, pin)
        sources = (side, *self.known(links))
        self.passed[pair.other].append(Load(self.name(pair.other, pair.link), pin, side.value, couple, sources))

    def hinged(self, dyad):
        pin, pairs, parts, unknowns = dyad.inner.pin, (dyad.first, dyad.second), {}, []
        for pair in pairs:
            if pair.pin:
                parts[pair], along = self.tangential(pair, [pair.link], pin)
                unknowns.append((self.name(pair.link, pair.other) + "n", "part", along))
            else:
                unknowns.append((self.name(pair.link, pair.other), "reaction", 1j * self.pose.along(pair)))
        sides, wholes = [*(side for link in dyad.links for side in self.sides[link]), *parts.values()], []
        for pair, side in zip(pairs, self.close(sides, *unknowns), strict=True):
            if pair.pin:
                side = self.join(self.name(pair.link, pair.other), side.value + parts[pair].value, [side])
            self.pass_on(pair, side, pair.pin or pin, [] if pair.pin else [pair.link])
            wholes.append(side)
        self.join(self.name(*dyad.links), -wholes[0].value - total(self.sides[dyad.first.link]), wholes[:1])

    rrr = rrp = prp = hinged

    def rpr(self, dyad):
        (block, lever), outer = dyad.links, self.name(dyad.first.link, dyad.first.other)
        part, along = self.tangential(dyad.first, dyad.links, dyad.second.pin)
        slot = (self.name(block, lever), "reaction", 1j * self.pose.along(dyad.inner))
        normal, inner = self.close([*self.sides[block], part], (outer + "n", "part", along), slot)
        self.pass_on(dyad.first, self.join(outer, normal.value + part.value, [normal]), dyad.first.pin)
        pivot = self.join(self.name(lever, dyad.second.other), inner.value - total(self.sides[lever]), [inner])
        self.pass_on(dyad.second, pivot, dyad.second.pin)

    def rpp(self, dyad):
        (block, yoke), pin = dyad.links, dyad.first.pin
        inner, guide = self.close(
            self.sides[yoke],
            (self.name(yoke, block), "reaction", 1j * self.pose.along(dyad.inner)),
            (self.name(yoke, dyad.second.other), "reaction", 1j * self.pose.along(dyad.second)),
        )
        value = inner.value - total(self.sides[block])
        self.pass_on(dyad.first, self.join(self.name(block, dyad.first.other), value, [inner, *self.sides[block]]), pin)
        self.pass_on(dyad.second, guide, pin, dyad.links)

    def drive(self):
        link = self.mechanism.driver
        sides, frame = self.sides[link], self.name(link, 0)
        if self.mechanism.sliding:
            along = self.pose.along(Pair(link, 0, None))
            self.close(sides, ("Fb", "reaction", along), (frame, "reaction", 1j * along))
            return
        moment = -self.moment([link], self.mechanism.pairs(link, [0])[0].pin)
        self.paper.note(
            self.view, "Mb", "drive", moment, self.known([link]), arm=1 / self.accelerations.rates[link].arm
        )
        self.join(frame, -total(sides), sides)


def lever(paper, accelerations, turn):
    """The velocity plan is drawn afresh, turned by `turn`, which is 1j or -1j."""
    plan, mechanism = Plan(paper, accelerations.pose, "lever"), accelerations.mechanism
    loads = [
        (link, load)
        for link in range(1, len(mechanism.names))
        for load in applied(paper, plan.view, accelerations, link)
    ]
    drawn = 1 if paper.errs("lever-not-turned", plan.view) else turn
    for entry in paper.entries.values():
        if entry.view == plan.view and entry.role != "rate":
            entry.value *= drawn
    power, sources, mu = 0, [], paper.mu(plan.view)
    for link, load in loads:
        if not load.point and plan.rates[link]:
            power += load.couple * plan.rates[link].value
            sources += [plan.rates[link], *load.sources]
        elif abs(load.force) > 1e-9 and (image := plan.points[load.point]) is not plan.pole:
            arm = dot(image.value / turn, unit(load.force)) + paper.scatter(plan.view).real
            name = "h" + load.name.removeprefix("F")
            sources.append(paper.note(plan.view, name, "arm", arm, [image, *load.sources]))
            power += abs(load.force) * arm
    # An error in the drive is weighed as the error in the arm of the largest force that would cause it.
    largest = max(max(abs(load.force), abs(load.couple) / mechanism.size) for _, load in loads)
    name, arm = "Fb" if mechanism.sliding else "Mb", abs(plan.speed) / (largest or mu)
    paper.note(plan.view, name, "drive", -power / plan.speed, sources, arm=arm)
