"""Seeded simulated students: a task, a form of answer, none to two mistakes, and where each should be marked."""

import cmath
import math
import random
from collections import defaultdict
from dataclasses import dataclass, replace

from simulated_answers import FORMS, answers, to_half
from simulated_forces import ForcePlans, lever
from simulated_mechanisms import any_name, mechanism
from simulated_paper import Mistake, Paper
from simulated_plans import Parallel, Plan

GROSS = 5  # millimetres
PAGE = 300
HANDY = (1, 2, 2.5, 4, 5)
WHOLESALE = (
    "crank-angle-off",
    "other-assembly",
    "wrong-position",
    "rpm-as-omega",
    "rotation-reversed",
    "scale",
    "lever-not-turned",
)


@dataclass(frozen=True)
class Fault:
    mistake: Mistake
    places: tuple  # the (view, item) at which it may be marked
    moved: float  # millimetres, at the first of them


class Student:
    """Seeds run through the forms; in each, of every five students two are right, two err once and one twice."""

    def __init__(self, seed, spared=()):
        """The student makes none of the `spared` mistakes."""
        self.seed, self.rng, self.spared = seed, random.Random(f"student {seed}"), spared
        self.form_name = list(FORMS)[seed % len(FORMS)]
        self.form, count = FORMS[self.form_name], (0, 1, 0, 1, 2)[seed // len(FORMS) % 5]
        self.turn = self.rng.choice([1j, -1j])
        while not self.attempt(count):
            pass
        paper = self.work(self.scales, [fault.mistake for fault in self.faults], self.form.plans)
        self.answers = [answer for answer in answers(paper, self.form) if answer.key in self.shown]

    def work(self, scales=None, mistakes=(), shaky=()):
        paper, pose = Paper(scales, mistakes, shaky, self.seed), self.mechanism.pose(self.position)
        for mistake in mistakes:
            if mistake.cause == "wrong-position":
                pose = self.mechanism.pose(mistake.step)
            elif mistake.cause == "crank-angle-off":
                pose = self.mechanism.turned_on(self.position, mistake.amount)
            elif mistake.cause == "other-assembly":
                pose = self.mechanism.other_assemblies(self.position)[int(mistake.step)]
        ruler = to_half if self.form.ruler and shaky else None
        velocities = Plan(paper, pose, "velocity", ruler=ruler)
        accelerations = Plan(paper, pose, "acceleration", velocities, ruler)
        if "force" in self.form.plans:
            ForcePlans(paper, accelerations)
        if "lever" in self.form.plans:
            lever(paper, accelerations, self.turn)
        return paper

    def attempt(self, count):
        """Fails if a mistake that chance picks moves the first item that shows it by less than 5 mm."""
        self.task = any_name(self.rng)
        self.mechanism = mechanism(self.task)
        self.position = self.rng.choice(self.mechanism.positions)
        chances = self.work().chances
        mistakes = [self.pick(chances, alone=count == 1) for _ in range(count)]
        if None in mistakes or len({(m.view, m.step) for m in mistakes}) < count:
            return False
        if count == 2:
            mistakes.sort(key=lambda mistake: chances.index(replace(mistake, amount=0)))
        try:
            self.scales, cramped = handy_scales(self.work(None, mistakes), self.rng)
        except Parallel:
            return False
        if cramped and mistakes:
            return False
        stages = [answers(self.work(self.scales, mistakes[:made]), self.form) for made in range(count + 1)]
        self.shown = {answer.key for answer in stages[-1] if answer.shown}
        self.faults = [self.locate(mistake, *stages[made : made + 2]) for made, mistake in enumerate(mistakes)]
        if not all(fault.moved >= GROSS for fault in self.faults):
            return False
        return count < 2 or apart(*self.faults, stages[-1])

    def pick(self, chances, alone):
        """Each cause that this task and form allow is equally likely."""
        rng, form = self.rng, self.form
        chances = [chance for chance in chances if chance.view[0] in form.plans]
        chances += [Mistake("scale", view, "mu") for view in dict.fromkeys(chance.view for chance in chances)]
        if "velocity" in form.plans:
            names = self.mechanism.positions
            others = [names[(names.index(self.position) + step) % len(names)] for step in (-1, 1)]
            chances += [Mistake("wrong-position", step=name) for name in others if name != self.position]
            chances.append(Mistake("other-assembly"))
            if "cycle" in self.mechanism.file and not self.mechanism.sliding and "crank-angle-off" not in self.spared:
                chances.append(Mistake("crank-angle-off", amount=rng.choice([-1, 1]) * rng.uniform(3, 10)))
        by_cause = defaultdict(list)
        for chance in chances:
            # The lever may have any size and turn either way, and without μ no scale is wrong.
            harmless = chance.view == ("lever",) and chance.cause in ("scale", "rpm-as-omega", "rotation-reversed")
            harmless |= not form.mu and chance.cause in ("scale", "rpm-as-omega")
            if not harmless and chance.cause not in self.spared and (alone or chance.cause not in WHOLESALE):
                by_cause[chance.cause].append(chance)
        mistake = rng.choice(by_cause[rng.choice(list(by_cause))])
        if mistake.cause == "other-assembly":
            count = len(self.mechanism.other_assemblies(self.position))
            return replace(mistake, step=str(rng.randrange(count))) if count else None
        if mistake.cause == "scale":
            return replace(mistake, amount=rng.choice([0.5, 0.8, 1.25, 2, rng.uniform(0.6, 1.5)]))
        if mistake.cause == "unknown":
            return replace(mistake, amount=cmath.rect(rng.uniform(GROSS, 25), rng.uniform(0, math.tau)))
        return mistake

    def locate(self, mistake, before, after):
        """The items that the mistake moves past the tolerance, and that come from no other such item."""
        right, moved = {answer.key: answer for answer in before}, {}
        for answer in after:
            if (was := right.get(answer.key)) and answer.key in self.shown:
                shift = abs(answer.value - was.value) / was.per_mm
                if shift > 1 + 0.02 * abs(was.value) / was.per_mm:
                    moved[answer] = shift
        places = [answer.key for answer in moved if not any(comes_from(answer, other) for other in moved)]
        if places and mistake.cause in ("scale", "rpm-as-omega"):
            places.append((mistake.view, "mu"))
        return Fault(mistake, tuple(places), next(iter(moved.values()), 0))


def comes_from(answer, other):
    return other.entry.key in answer.entry.sources and answer.entry.key not in other.entry.sources


def apart(first, second, given):
    """Whether the second mistake shows only at steps after those that show the first."""
    steps = list(dict.fromkeys(answer.entry for answer in given))
    early, late = ([answer for answer in given if answer.key in fault.places] for fault in (first, second))
    tied = any(one.entry.key in other.entry.sources for one in late for other in early)
    return not tied and max(steps.index(a.entry) for a in early) < min(steps.index(a.entry) for a in late)


def handy_scales(draft, rng):
    """Round factors that make the first vector 40 to 100 mm, or the largest force 80 to 200, if the page allows.

    Also says whether the page leaves a first vector under 20 mm, which would tell a student of their mistake.
    """
    views, scales, cramped = defaultdict(list), {}, False
    for entry in draft.entries.values():
        if entry.role not in ("rate", "couple", "drive", "arm"):
            views[entry.view].append(entry)
    for view, entries in views.items():
        values = [entry.value for entry in entries]
        extent = max(abs(a - b) for a in values for b in values)
        if view[0] == "force":
            first, extent = max(map(abs, values)) / 2, 0
        else:
            first = next(abs(entry.value) for entry in entries if entry.role == "point") or extent / 2
        first = first if first > 1e-6 else 1
        least = max(first / 100, extent / PAGE)
        power = math.floor(math.log10(least))
        fitting = [mu for tens in (0, 1) for step in HANDY if (mu := float(f"{step}e{power + tens}")) >= least]
        # Many take a round length for the first vector instead, and let μ be what it may.
        fitting += [mu for length in (50, 80) if (mu := float(f"{first / length:.3g}")) >= least]
        scales[view] = rng.choice([mu for mu in fitting if first / mu >= 40] or fitting[:1])
        cramped |= first / scales[view] < 20
    return scales, cramped
