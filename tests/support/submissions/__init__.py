"""Simulated submissions to `check`: a seed gives a task, the file that a student hands in, and the truth about it.

The package was written without reading the code that reads and marks files, and imports nothing from tmm_plans.
"""

import random
from dataclasses import asdict, dataclass

from newton import Jammed
from simulated_mechanisms import TEMPLATES, mechanism
from simulated_plans import Parallel

from . import dxf, pdf, spreadsheets, svg
from .habits import Habits, draw_habits
from .mistakes import Blunder, families, plant
from .notation import Notation
from .sheet import lay_out
from .work import Assignment, Unfit, Work, assign

RIGHT_SHARE = 0.4
TRIES = 12  # with one mechanism and one family of mistakes, so that the easy ones do not crowd out the rest
DRAWING_WRITERS = {"pdf": pdf.write, "dxf": dxf.write, "svg": svg.write}


@dataclass(frozen=True)
class Submission:
    seed: int
    habits: Habits
    assignment: Assignment
    work: Work
    blunder: Blunder | None
    content: bytes

    @property
    def truth(self):
        """What the runner needs in order to judge a verdict, as plain data."""
        return {
            "seed": self.seed,
            "format": self.habits.format,
            "language": self.habits.language,
            "mechanism": self.assignment.name,
            "position": self.assignment.position,
            "mistake": self.blunder and str(self.blunder),
            "plans": self.blunder and self.blunder.plans(self.habits),
            "habits": {name: value for name, value in asdict(self.habits).items() if value is not None},
        }


def submission(seed):
    """The habits and whether there is a mistake are drawn once. The rest is drawn until the work is legible."""
    rng = random.Random(f"submission {seed}")
    habits = draw_habits(rng)
    is_right = rng.random() < RIGHT_SHARE
    while True:
        name = mechanism_name(seed, rng)
        family = None if is_right else rng.choice(families(habits))
        for _ in range(TRIES):
            try:
                return attempt(seed, habits, name, family, rng)
            except (Unfit, Parallel, Jammed):
                continue


def mechanism_name(seed, rng):
    """Neighbouring seeds share their random machines, since assembling one takes longer than drawing a sheet."""
    if rng.random() < 0.7:
        return rng.choice(list(TEMPLATES))
    return f"machine {seed // 25 * 2 + rng.randrange(2)}"


def attempt(seed, habits, name, family, rng):
    assignment = assign(name, mechanism(name), habits, rng)
    right = Work(assignment, habits)
    if right.is_at_extreme and rng.random() < 0.85:
        raise Unfit("teachers seldom set an extreme position")
    blunder = family and plant(family, right, rng)
    work = Work(assignment, habits, blunder, right) if blunder else right
    work.choose_scales(rng)
    notation = Notation(habits, assignment.mechanism)
    if habits.is_drawing:
        page, write = lay_out(work, notation, rng), DRAWING_WRITERS[habits.format]
    else:
        page, write = spreadsheets.lay_out(work, notation, rng), spreadsheets.write
    if blunder and blunder.plans(habits)[0] not in work.plainly_wrong:
        raise Unfit("a teacher would not plainly see the mistake")
    return Submission(seed, habits, assignment, work, blunder, write(page, habits))
