"""The task that a student is set, and their solution of it before anything is drawn or typed."""

import copy
import re
from dataclasses import dataclass

from simulated_forces import ForcePlans, applied, lever
from simulated_mechanisms import Mechanism, Pose
from simulated_paper import Mistake, Paper, dot
from simulated_plans import Plan
from simulated_students import handy_scales

from .gears import GearPair, any_pair

PLAIN_MM, PLAIN_SHARE, PLAIN_NUMBER = 5, 0.1, 0.15
CRAMPED_MM = 70  # a smaller plan is drawn again at twice the size
MECHANISM, LEVER = ("mechanism",), ("lever",)


class Unfit(Exception):
    """The attempt would not be legible, or its mistake would not be plain."""


@dataclass(frozen=True)
class Assignment:
    name: str
    mechanism: Mechanism
    position: str
    gears: GearPair | None

    @property
    def text(self):
        text = re.sub(r"(?m)^analyse = .*$", f"analyse = {self.position}", self.mechanism.text)
        return text + (self.gears.table if self.gears else "")

    @property
    def positions(self):
        return [name for name in self.mechanism.positions if name.isdigit()]


def assign(name, mechanism, habits, rng):
    position = rng.choice([each for each in mechanism.positions[1:] if each.isdigit()])
    return Assignment(name, mechanism, position, any_pair(rng) if "gears" in habits.parts else None)


class Work:
    """`right` is the same work without the blunder. `plainly_wrong` gathers the plans where the two plainly differ."""

    def __init__(self, assignment, habits, blunder=None, right=None):
        self.assignment, self.habits, self.blunder, self.right = assignment, habits, blunder, right or self
        self.scales, self.plainly_wrong = {}, set()
        self.pose = self.drawn_pose()
        self.mechanism = self.pose.mechanism
        self.pivot = self.mechanism.pairs(self.mechanism.driver, [0])[0].pin
        # At μ = 1 a slip is in true units, so the blunder gives it in them.
        steps = [Mistake(blunder.cause, blunder.view, blunder.step, blunder.amount)] if self.errs("step") else []
        self.paper = Paper(UnitScales(), steps)
        velocities = Plan(self.paper, self.pose, "velocity")
        accelerations = Plan(self.paper, self.pose, "acceleration", velocities)
        self.plans = {"velocity": velocities, "acceleration": accelerations}
        if "force" in habits.parts:
            self.forces = ForcePlans(self.paper, accelerations)
        if "lever" in habits.parts:
            self.load_lever(accelerations)

    def errs(self, family, view=None):
        return bool(self.blunder) and self.blunder.family == family and view in (None, self.blunder.view)

    def drawn_pose(self):
        mechanism, position, blunder = self.assignment.mechanism, self.assignment.position, self.blunder
        pose = mechanism.pose(position)
        if self.errs("position"):
            return mechanism.pose(blunder.step)
        if self.errs("crank angle"):
            return mechanism.turned_on(position, blunder.amount)
        if self.errs("link length"):
            changed, link = copy.copy(mechanism), mechanism.index(blunder.step)
            changed.points = list(mechanism.points)
            changed.points[link] = {name: place * blunder.amount for name, place in mechanism.points[link].items()}
            return Pose(changed, changed.settle(pose.q, pose.q[:, mechanism.driver, 2]), pose.turn, pose.shares)
        return pose

    def load_lever(self, accelerations):
        """The plan is kept unturned. Loads that do no work at any speed are left off, as students leave them."""
        lever(self.paper, accelerations, 1j)
        plan = self.plans["lever"] = Plan(self.paper, self.pose, "lever")
        self.lever_loads = {}
        for link in range(1, len(self.mechanism.names)):
            for load in applied(self.paper, LEVER, accelerations, link):
                moves = plan.points[load.point] is not plan.pole if load.point else plan.rates[link]
                if moves and abs(load.force + load.couple) > 1e-6:
                    self.lever_loads[load.name] = link, load
        if self.errs("lever force"):
            _, load = self.lever_loads[self.blunder.step]
            self.paper.entries[LEVER, "Mb"].value += 2 * dot(load.force, plan.points[load.point].value) / plan.speed
            load.force = -load.force

    def choose_scales(self, rng):
        self.scales, _ = handy_scales(self.paper, rng)
        for kind in ("velocity", "acceleration"):
            images = [entry.value for entry in self.plans[kind].points.values()]
            if max(abs(a - b) for a in images for b in images) < CRAMPED_MM * self.scales[kind,]:
                self.scales[kind,] /= 2
        self.scales[MECHANISM] = roomy_scale(self.pose.at.values(), rng)
        if "lever" in self.plans:
            self.scales[LEVER] = roomy_scale([entry.value for entry in self.plans["lever"].points.values()], rng)

    @property
    def is_at_extreme(self):
        output = self.mechanism.index(self.mechanism.file["cycle"]["output"])
        rate, points = self.plans["velocity"].rates[output], self.plans["velocity"].points
        speeds = [points[name].value for name in self.mechanism.points[output]] + [rate.value if rate else 0]
        return max(map(abs, speeds)) < 1e-6

    def dyad(self, view):
        """The dyad of a force plan, or None for the crank's."""
        names = self.mechanism.names
        return next((d for d in self.mechanism.dyads if sorted(names[k] for k in d.links) == list(view[1:])), None)

    def stated_scale(self, view):
        if self.errs("scale", view):
            self.plainly_wrong.add(view[0])
            return self.scales[view] * self.blunder.amount
        return self.scales[view]

    def true_value(self, entry):
        return self.right.paper.entries.get(entry.key, entry).value

    def shows(self, view, value, right):
        """Notes that a vector or a length, in true units, stands in the file for a teacher to measure."""
        shift = abs(value - right)
        if shift / self.scales[view] >= PLAIN_MM and shift >= PLAIN_SHARE * max(abs(value), abs(right)):
            self.plainly_wrong.add(view[0])

    def at_position(self, position):
        """The same student's right work on another position, to the same scales."""
        assignment = self.assignment
        other = Work(Assignment(assignment.name, assignment.mechanism, position, None), self.habits)
        other.scales = self.scales
        return other


def roomy_scale(places, rng):
    extent = max(abs(a - b) for a in places for b in places)
    handy = [float(f"{step}e{power}") for power in range(-5, 1) for step in (1, 2, 2.5, 4, 5)]
    fitting = [mu for mu in handy if 120 <= extent / mu <= 260]
    if not fitting:
        raise Unfit("a mistake has made the figure absurdly large or small")
    return rng.choice(fitting)


class UnitScales(dict):
    """Scales of 1 for every view. With them, unlike with none, `Paper` makes slips."""

    def __bool__(self):
        return True

    def __missing__(self, view):
        return 1
