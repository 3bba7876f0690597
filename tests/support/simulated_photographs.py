"""Seeded photographs of simulated students' pencil plans, on a sheet that lies on a desk. Nothing is the package's.

Places on the sheet are x + iy in millimetres, y up, from its bottom left corner. Places in the photograph are
column + i·row, where the middle of the first pixel is 0.5 + 0.5i.
"""

import random
from dataclasses import dataclass, replace

from simulated_answers import EVERY, FORMS
from simulated_camera import Camera, any_paper, graphite
from simulated_forces import lever
from simulated_paper import Mistake, Paper, unit
from simulated_pencil import Hand, draw_plan
from simulated_plans import Plan
from simulated_tasks import is_novel, student_with_task

SHEETS = (297 + 210j, 210 + 297j, 420 + 297j, 297 + 420j, 594 + 420j, 841 + 594j)
MISCALCULATED = "miscalculated"
_MARGIN = 22


class NoSheetError(ValueError):
    """A mistake has made the plans larger than A1, so the seed has no photograph."""


@dataclass(frozen=True)
class DrawnPlan:
    mu: float  # as the student states it
    points: dict  # by item, on the sheet, in the order of drawing; the pole is "p"
    pixels: dict  # the same, in the photograph
    left_out: frozenset  # the items that the student forgot, which are not among those


@dataclass(frozen=True)
class Photograph:
    seed: int
    jpeg: bytes
    size: complex  # of the sheet
    corners: tuple  # in the photograph: top left, top right, bottom right, bottom left
    task: str  # its name for `simulated_mechanisms.mechanism`, whose `text` is the task file
    position: str
    mistakes: tuple
    plans: dict  # "velocity" and "acceleration", or "lever"
    paper: str
    per_mm: float  # roughly, in the photograph


class _Remembering(Paper):
    """Keeps the points that each point was found from directly."""

    def note(self, view, name, role, value, sources=(), **more):
        entry = super().note(view, name, role, value, sources, **more)
        entry.parents = [source for source in sources if source.view == view and source.role in EVERY]
        return entry

    def draw(self, view, name, role, value, sources=(), **more):
        """A length that is miscalculated leaves the point on its right line, where it is hardest to tell from right."""
        starts = [source.value for source in sources if source.view == view and source.role in EVERY]
        if mistake := self.errs(MISCALCULATED, view, name):
            value += unit(value - (starts or [0])[0]) * mistake.amount * self.mu(view)
        return super().draw(view, name, role, value, sources, **more)


def student_of(seed):
    """Every sixth draws the lever. Of every five, two are right (one of whom is then made to miscalculate),
    two err once and one twice."""
    form = list(FORMS).index("lever points" if seed % 6 == 5 else "all points")
    return student_with_task(seed * len(FORMS) + form, is_novel(seed))


def _miscalculation(student, rng):
    """Of a normal or Coriolis part, or of a point's place on its link: by 4 to 15 mm."""
    paper = _worked(student, [])
    laid = [e for e in paper.entries.values() if e.view[0] in student.form.plans and e.role in EVERY and e.parents]
    laid = [e for e in laid if e.role == "term" or not e.tails]
    laid = [e for e in laid if abs(e.value - e.parents[0].value) > 3 * paper.mu(e.view)]
    slips = [Mistake(MISCALCULATED, e.view, e.name, rng.choice([-1, 1]) * rng.uniform(4, 15)) for e in laid]
    return rng.sample(slips, min(len(slips), 1))


def _worked(student, mistakes):
    paper, pose = _Remembering(student.scales, mistakes, student.form.plans, student.seed), _pose(student, mistakes)
    accelerations = Plan(paper, pose, "acceleration", Plan(paper, pose, "velocity"))
    if "lever" in student.form.plans:
        lever(paper, accelerations, student.turn)
    return paper


def _pose(student, mistakes):
    for mistake in mistakes:
        if mistake.cause == "wrong-position":
            return student.mechanism.pose(mistake.step)
        if mistake.cause == "other-assembly":
            return student.mechanism.other_assemblies(student.position)[int(mistake.step)]
    return student.mechanism.pose(student.position)


def _laid_out(plans, rng):
    """The least sheet that holds the plans side by side or one over the other, and the pole of each."""
    lows, sizes = [], []
    for places in plans:
        xs, ys = [at.real for at in places.values()], [at.imag for at in places.values()]
        lows.append(complex(min(xs), min(ys)) - _MARGIN * (1 + 1j))
        sizes.append(complex(max(xs), max(ys)) + _MARGIN * (1 + 1j) - lows[-1])
    for sheet in SHEETS[rng.choice([0, 0, 1, 2]) :]:
        for steps in ([size.real - 15 for size in sizes], [1j * (size.imag - 15) for size in sizes]):
            starts = [sum(steps[:number]) + 0j for number in range(len(sizes))]
            ends = [start + size for start, size in zip(starts, sizes, strict=True)]
            spare = sheet - complex(max(end.real for end in ends), max(end.imag for end in ends))
            if min(spare.real, spare.imag) >= 0:
                shift = complex(spare.real * rng.random(), spare.imag * rng.random())
                poles = [start + shift - low for start, low in zip(starts, lows, strict=True)]
                # Students put the pole on a crossing of the squares, so level and upright lines run along them.
                return sheet, [complex(5 * round(pole.real / 5), 5 * round(pole.imag / 5)) for pole in poles]
    raise NoSheetError


@dataclass(frozen=True)
class Sketch:
    """A plan before it is put on paper."""

    plan: str
    places: dict  # by item, in millimetres from the pole; with those that are left out
    left_out: frozenset
    roles: dict
    parents: dict
    rays: set

    def draw(self, hand, pole, factor=1):
        """Returns the points as they are drawn."""
        points = {name: pole + at * factor for name, at in self.places.items() if name not in self.left_out}
        draw_plan(hand, points, self.roles, self.parents, self.rays, self.plan == "lever")
        return points

    def slipped(self, rng):
        """Half of the points that no other is found from are miscalculated, by 4 to 15 mm along their line."""
        places, used = dict(self.places), {parent for parents in self.parents.values() for parent in parents}
        for name, at in self.places.items():
            span = at - self.places[self.parents[name][0]]
            if name not in used | self.rays and abs(span) > 3 and rng.random() < 0.5:
                places[name] = at + unit(span) * rng.choice([-1, 1]) * rng.uniform(4, 15)
        return replace(self, places=places)


def sketches(seed, right=False):
    """The student, their mistakes and their plans."""
    student, found = student_of(seed), []
    mistakes = tuple(fault.mistake for fault in student.faults)
    if seed % 5 == 2:
        mistakes = tuple(_miscalculation(student, random.Random(f"miscalculation {seed}")))
    mistakes = () if right else mistakes
    worked = _worked(student, mistakes)
    for plan in student.form.plans:
        own = [e for e in worked.entries.values() if e.view == (plan,) and e.role in EVERY]
        parents = {e.name: [(p.parents[0] if p.left_out else p).name for p in e.parents] for e in own}
        sketch = Sketch(
            plan,
            {e.name: e.value / worked.mu(e.view) for e in own},
            frozenset(e.name for e in own if e.left_out),
            {e.name: e.role for e in own},
            {name: list(dict.fromkeys(names)) or ["p"] for name, names in parents.items()},
            {e.name for e in own if e.tails and e.role != "term"},
        )
        found.append(sketch)
    return student, mistakes, found


def photograph(seed, paper=None, blank=False, slipshod=False):
    """`paper` is one of PAPERS. A `blank` sheet has nothing drawn on it, though `plans` says where they would be.

    A `slipshod` student has only the slips that are hardest to see, and many of them; `mistakes` does not list those.
    """
    rng, (student, mistakes, sketched) = random.Random(f"photograph {seed}"), sketches(seed, right=slipshod)
    sketched = [sketch.slipped(rng) for sketch in sketched] if slipshod else sketched
    hand, kind = Hand(rng), any_paper(rng)
    size, poles = _laid_out([sketch.places for sketch in sketched], rng)
    camera, plans = Camera(size, rng), {}
    for sketch, pole in zip(sketched, poles, strict=True):
        points = sketch.draw(hand, pole)
        pixels = {name: camera.pixel(at) for name, at in points.items()}
        plans[sketch.plan] = DrawnPlan(student.scales[sketch.plan,], points, pixels, sketch.left_out)
    jpeg = camera.shoot(graphite([] if blank else hand.marks, size), paper or kind)
    corners = tuple(camera.pixel(at) for at in (1j * size.imag, size, complex(size.real), 0j))
    return Photograph(
        seed, jpeg, size, corners, student.task, student.position, mistakes, plans, paper or kind, camera.per_mm
    )
