"""The one mistake of a wrong submission: which kinds a student's habits allow, and the choice of one."""

import cmath
import math
from collections import defaultdict
from dataclasses import dataclass

from .habits import weighted
from .work import LEVER, MECHANISM, Unfit

# A lever may have any size and be turned either way. Nothing turned is a family of its own.
HARMLESS_ON_LEVER = ("scale", "rpm-as-omega", "rotation-reversed", "lever-not-turned")
PLAN_WEIGHTS = {"velocity": 1, "acceleration": 2, "force": 5, "lever": 2}  # forces are handed in less often


@dataclass(frozen=True)
class Blunder:
    family: str
    view: tuple
    cause: str = ""
    step: str = ""
    amount: complex = 0

    def __str__(self):
        amount = f"by {self.amount:.3g}" if self.amount else ""
        cause = {"unknown": "slip", "": self.family}.get(self.cause, self.cause)
        return " ".join(filter(None, [f"{cause}:", *self.view, self.step, amount]))

    def plans(self, habits):
        """The plans on which the first error may be reported. It is plain on the first of them."""
        if self.family in ("position", "crank angle"):
            first = next(part for part in habits.parts if part != "mechanism")
            return list(dict.fromkeys([self.view[0], "mechanism", first]))
        return [self.view[0]]


def families(habits):
    """Each family stands in the list as often as it should be chosen."""
    parts, found = set(habits.parts), []
    if parts - {"gears"}:
        found += ["step"] * 10
    if "gears" in parts:
        found += ["gear result"] * 8
    if "velocity" in parts and habits.table not in ("positions", "positions down"):
        found += ["position"]
    if not habits.is_drawing:
        found += ["number"] * (0 if parts == {"gears"} else 4)
        return found + ["scale"] * (2 if habits.table in ("segments", "coordinates") else 0)
    if parts & {"velocity", "acceleration", "force"}:
        found += ["scale"] * 2 + ["arrows"] * (0 if habits.arrows == "none" else 2)
    if habits.numbers != "none" or "lever" in parts:
        found += ["number"] * 4
    if "mechanism" in parts:
        found += ["link length", "crank angle"] * 2
    if "force" in parts:
        found += ["fan", "open polygon"] * 2
    if "lever" in parts:
        found += ["lever force", "nothing turned"] * 3
    return found


def plant(family, right, rng):
    habits, mechanism = right.habits, right.mechanism
    right.choose_scales(rng)
    views = [view for view in right.scales if view[0] in habits.parts]
    match family:
        case "step":
            return wrong_step(right, rng)
        case "gear result":
            return Blunder(family, ("gears",), amount=rng.choice([0.75, 0.8, 1.2, 1.3]))
        case "number":
            view = rng.choice([view for view in views if view != MECHANISM])
            return Blunder(family, view, amount=rng.choice([0.1, 0.5, 0.7, 0.8, 1.25, 1.5, 2, 10]))
        case "scale":
            view = rng.choice([view for view in views if view != LEVER])
            return Blunder(family, view, amount=rng.choice([0.1, 0.5, 0.8, 1.25, 2, 5, 10]))
        case "position":
            names = right.assignment.positions
            other = names[(names.index(right.assignment.position) + rng.choice([-2, -1, 1, 2])) % len(names)]
            return Blunder(family, (habits.parts[0],), step=other)
        case "crank angle":
            return Blunder(family, MECHANISM, amount=rng.choice([-1, 1]) * rng.randint(10, 22))
        case "link length":
            links = [link for link, points in enumerate(mechanism.points) if link and len(points) > 1]
            link = mechanism.names[rng.choice(links)]
            return Blunder(family, MECHANISM, step=link, amount=rng.choice([0.8, 1.2, 1.3]))
        case "arrows":
            return Blunder(family, rng.choice([view for view in views if view not in (MECHANISM, LEVER)]))
        case "fan" | "open polygon":
            return Blunder(family, rng.choice([view for view in views if view[0] == "force"]))
        case "lever force":
            forces = [name for name, (_, load) in right.lever_loads.items() if load.point]
            if not forces:
                raise Unfit("the lever bears no force")
            return Blunder(family, LEVER, step=rng.choice(forces))
        case "nothing turned":
            return Blunder(family, LEVER)
    raise ValueError(family)


def wrong_step(right, rng):
    """A plan is chosen first. Each classic cause that it allows is equally likely, and so is a slip."""
    plan = weighted(rng, {name: weight for name, weight in PLAN_WEIGHTS.items() if name in right.habits.parts})
    by_cause = defaultdict(list)
    for chance in right.paper.chances:
        if chance.view[0] == plan and not (chance.view == LEVER and chance.cause in HARMLESS_ON_LEVER):
            by_cause[chance.cause].append(chance)
    chance = rng.choice(by_cause[rng.choice(list(by_cause))])
    amount = 0
    if chance.cause == "scale":
        amount = rng.choice([0.5, 0.75, 1.3, 2])
    elif chance.cause == "unknown":
        amount = cmath.rect(rng.uniform(7, 25), rng.uniform(0, math.tau)) * right.scales[chance.view]
    return Blunder("step", chance.view, chance.cause, chance.step, amount)
