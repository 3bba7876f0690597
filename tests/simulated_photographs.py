"""Seeded photographs of simulated students' pencil plans, on a sheet that lies on a desk. Nothing is the package's.

Places on the sheet are x + iy in millimetres, y up, from its bottom left corner. Places in the photograph are
column + i·row, where the middle of the first pixel is 0.5 + 0.5i.
"""

import cmath
import math
import random
from dataclasses import dataclass

import cv2
import numpy as np
from simulated_answers import EVERY, FORMS
from simulated_forces import lever
from simulated_paper import Mistake, Paper, unit
from simulated_pencil import Hand, draw_plan
from simulated_plans import Plan
from simulated_tasks import is_novel, student_with_task

SHEETS = (297 + 210j, 210 + 297j, 420 + 297j, 297 + 420j, 594 + 420j, 841 + 594j)
# The lines of each kind of paper, as (pitch, width) in millimetres, and the colours that they come in.
PAPERS = {
    "plain": ((), [(255, 255, 255)]),
    "squared": (((5, 0.22),), [(150, 180, 225), (175, 160, 215), (175, 178, 182)]),
    "graph": (((1, 0.08), (5, 0.16), (10, 0.26)), [(240, 160, 110), (120, 185, 225)]),
}
MISCALCULATED = "miscalculated"
_FINE = 10  # pixels of the sheet's own picture in a millimetre
_MARGIN = 22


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
    raise ValueError("no sheet holds the plans")


def photograph(seed, paper=None, blank=False):
    """`paper` is one of PAPERS. A `blank` sheet has nothing drawn on it, though `plans` says where they would be."""
    rng, student = random.Random(f"photograph {seed}"), student_of(seed)
    mistakes = tuple(fault.mistake for fault in student.faults)
    if seed % 5 == 2:
        mistakes = tuple(_miscalculation(student, random.Random(f"miscalculation {seed}")))
    worked, hand, kind = (
        _worked(student, mistakes),
        Hand(rng),
        rng.choice(["plain", "plain", "squared", "squared", "graph"]),
    )
    views = [(plan,) for plan in student.form.plans]
    entries = [[e for e in worked.entries.values() if e.view == view and e.role in EVERY] for view in views]
    offsets = [{e.name: e.value / worked.mu(e.view) for e in own} for own in entries]
    size, poles = _laid_out(offsets, rng)
    camera, plans = Camera(size, rng), {}
    for view, own, offset, pole in zip(views, entries, offsets, poles, strict=True):
        points = {e.name: pole + offset[e.name] for e in own if not e.left_out}
        parents = {e.name: [(p.parents[0] if p.left_out else p).name for p in e.parents] for e in own}
        parents = {name: list(dict.fromkeys(found)) or ["p"] for name, found in parents.items()}
        rays = {e.name for e in own if e.tails and e.role != "term"}
        draw_plan(hand, points, {e.name: e.role for e in own}, parents, rays, view == ("lever",))
        pixels = {name: camera.pixel(at) for name, at in points.items()}
        plans[view[0]] = DrawnPlan(student.scales[view], points, pixels, frozenset(offset) - frozenset(points))
    jpeg = camera.shoot([] if blank else hand.marks, paper or kind)
    corners = tuple(camera.pixel(at) for at in (1j * size.imag, size, complex(size.real), 0j))
    return Photograph(
        seed, jpeg, size, corners, student.task, student.position, mistakes, plans, paper or kind, camera.per_mm
    )


class Camera:
    """A phone held askew over a sheet that does not lie quite flat."""

    def __init__(self, size, rng):
        self.size, self.rng, self.noise = size, rng, np.random.default_rng(rng.getrandbits(32))
        # From what a messenger leaves of a photograph to the whole of one.
        longest = max(size.real, size.imag)
        self.per_mm = min(max(rng.choice([1600, 2000, 2560, 3200]) / 1.25 / longest, 3.8), 9)
        self.frame = round(size.real * self.per_mm * 1.25), round(size.imag * self.per_mm * 1.3)
        sheet = [1j * size.imag, size, complex(size.real), 0j]
        lean, turn = cmath.rect(rng.uniform(0, 0.2), rng.uniform(0, math.tau)), cmath.rect(1, rng.uniform(-0.07, 0.07))
        seen = [(at - size / 2) * turn / (1 + ((at - size / 2) * lean).real / longest) for at in sheet]
        seen = [at.conjugate() * self.per_mm + complex(*self.frame) / 2 for at in seen]
        self.matrix = cv2.getPerspectiveTransform(*(np.float32([(z.real, z.imag) for z in q]) for q in (sheet, seen)))
        self.bulge = cmath.rect(rng.uniform(0, 0.6), rng.uniform(0, math.tau))

    def curl(self, at):
        return self.bulge * np.sin(np.pi * at.real / self.size.real) * np.sin(math.tau * at.imag / self.size.imag)

    def pixel(self, at):
        at += self.curl(at)
        x, y, w = self.matrix @ (at.real, at.imag, 1)
        return complex(x / w, y / w)

    def clouds(self, shape, cells):
        """Smooth noise of about unit size, with so many cells across."""
        coarse = self.noise.standard_normal((cells + 1, cells + 1), np.float32)
        return cv2.resize(coarse, shape, interpolation=cv2.INTER_CUBIC)

    def graphite(self, marks):
        canvas = np.zeros((round(self.size.imag * _FINE), round(self.size.real * _FINE)), np.uint8)
        for points, width, darkness, filled in sorted(marks, key=lambda mark: mark[2]):
            path = [np.int32([(16 * (z.real * _FINE - 0.5), 16 * (z.imag * _FINE - 0.5)) for z in points])]
            shade = 255 * min(darkness, 0.85)
            cv2.polylines(canvas, path, False, shade, max(1, round(width * _FINE) - 1), cv2.LINE_AA, 4)
            if filled:
                cv2.fillPoly(canvas, path, shade, cv2.LINE_AA, 4)
        return canvas

    def ruling(self, lines):
        def cover(length):
            at = (np.arange(round(length * _FINE)) + 0.5) / _FINE
            near = (
                np.clip((width / 2 - abs((at + pitch / 2) % pitch - pitch / 2)) * _FINE + 0.5, 0, 1)
                for pitch, width in lines
            )
            return np.uint8(255 * np.max([0 * at, *near], axis=0))

        return np.maximum(cover(self.size.imag)[:, None], cover(self.size.real))

    def shoot(self, marks, paper):
        rng, (columns, rows), (lines, colours) = self.rng, self.frame, PAPERS[paper]
        x, y = np.meshgrid(*((np.arange(n // 8) + 0.5) * n / (n // 8) for n in self.frame))
        at = cv2.perspectiveTransform(np.dstack([x, y]), np.linalg.inv(self.matrix)) @ (1, 1j)
        at = (at - self.curl(at)) * _FINE - (0.5 + 0.5j)
        maps = [cv2.resize(np.float32(part), self.frame) for part in (at.real, at.imag)]

        def seen(layer):
            return (
                np.float32(cv2.remap(cv2.GaussianBlur(layer, (0, 0), 4 / self.per_mm), *maps, cv2.INTER_LINEAR)) / 255
            )

        canvas = self.graphite(marks)
        pressure = np.clip(1 + 0.2 * self.clouds(self.frame, 25) + 0.25 * self.clouds(self.frame, 600), 0.2, 1.5)
        clear = (1 - np.minimum(seen(canvas) * pressure, 0.9)) * (1 + 0.012 * self.clouds(self.frame, 500))
        clear *= 1 - 0.06 * np.clip(self.clouds(self.frame, 30) - 1, 0, 1)  # smudges
        sheet, ruled = seen(np.full_like(canvas, 255)), seen(self.ruling(lines)) * rng.uniform(0.6, 1)
        edge = self.clouds(self.frame, 2) * rng.choice([3, 10, 40])  # the shadow of the hand or the phone
        light = (1 + 0.07 * self.clouds(self.frame, 2)) * (1 - rng.uniform(0, 0.4) * np.clip(edge, 0, 1))
        light *= rng.uniform(150, 225)
        wood = cv2.resize(self.noise.standard_normal((120, 5), np.float32), self.frame, interpolation=cv2.INTER_CUBIC)
        desk = rng.choice([(0.55, 0.38, 0.22), (0.2, 0.2, 0.22), (0.72, 0.6, 0.42), (0.3, 0.4, 0.5)])
        tint, colour = rng.choice([(1, 1, 1), (1, 0.95, 0.82), (0.92, 0.96, 1)]), rng.choice(colours)
        blur, grain, channels = rng.uniform(0.5, 0.6 + 0.15 * self.per_mm), rng.uniform(1.5, 5), []
        speckle = grain * self.noise.standard_normal((rows, columns), np.float32)
        for k in (2, 1, 0):
            page = clear * (1 - ruled * (1 - colour[k] / 255))
            scene = (page * sheet + desk[k] * (1 + 0.06 * wood) * (1 - sheet)) * (light * tint[k])
            scene = cv2.GaussianBlur(scene, (0, 0), blur) + speckle + grain / 2 * self.clouds(self.frame, 400)
            channels.append(np.uint8(np.clip(scene, 0, 255)))
        return cv2.imencode(".jpg", cv2.merge(channels), [cv2.IMWRITE_JPEG_QUALITY, rng.randint(55, 92)])[1].tobytes()
