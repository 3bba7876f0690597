"""Where a point may have been drawn: the construction replayed from the points so far, right and with mistakes."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from ..._geometry.vectors import Reals, Vectors, dot, unit
from ..._marking.answers import PlanKind, Reading
from ..._marking.course import TRIES, Attempt, Course, Key, Move, Premises
from ..._marking.evidence import understand
from ..._marking.hypothesis import Change, Hypothesis
from ..._marking.items import Vocabulary
from ..._marking.mistakes import Suspects
from ..._marking.mistakes.in_data import ANY_ANGLE
from ..._marking.papers import allowed_turns
from ..._marking.replay import Replayer
from ..._marking.rules import Tolerance
from ..._record import record
from ..._topics.linkage.analysis.study import Study
from ..._topics.linkage.construction.plan_steps import POLE, Coincide, Intersect, LayOff, Node, Similar
from ..lie import Lie

_CLICK, _PENCIL = 0.22, 0.25  # millimetres on each axis
_SLANT = 0.008  # of a length: the error of a set square, and what is left of the perspective
MISTAKEN = 0.12  # the weight of a mistake that has no odds against it, where the right step has 1
_TURNED = 0.2  # the same of a page that is turned further than the picture shows
_ASTRAY = 2e-4  # the density, per mm², of a point that is not where a hypothesis has it
SURE = 12.0  # millimetres: a vector this long tells the scale

# The weights of the signs in the ink were fitted with no guesses for these mistakes, and with all angles alike.
_NOT_LOOKED_FOR = ("scale", "proportion-inverted", "wrong-length", "omega-not-squared", "coriolis-wrong-omega")


@record
class Guess:
    """A bell over the paper, with deviations `long` in the direction `way` and `wide` across it."""

    at: complex
    way: complex
    long: float
    wide: float
    weight: float = 1
    right: bool = False  # it is where the construction leads, with no further mistake
    vague: bool = False  # it stands for mistakes of any size

    @staticmethod
    def of(tries: Vectors) -> Guess:
        scatter = tries[1:] - tries[0]
        spread, lean = float(np.vdot(scatter, scatter).real) / (TRIES - 1), complex(scatter @ scatter) / (TRIES - 1)
        long, wide = (math.sqrt(max(spread + sign * abs(lean), 0) / 2 + 0.06) for sign in (1, -1))
        return Guess(complex(tries[0]), cmath.rect(1, cmath.phase(lean) / 2), long, wide)

    def density(self, places: Vectors) -> Reals:
        """Its tails are heavy, as those of handwork are."""
        return np.asarray(self.weight * self.remoteness(places) ** -4 / (math.tau * self.long * self.wide))

    def remoteness(self, places: Vectors, slack: float = 0) -> Reals:
        """1 at the middle, growing as the square of the distance in deviations, to which `slack` millimetres add."""
        local = (places - self.at) / self.way
        far = (local.real / (self.long + slack)) ** 2 + (local.imag / (self.wide + slack)) ** 2
        return np.asarray(1 + far / 6)


@record
class _Telling:
    """A hypothesis, and how its plan lies on the paper: `factor` takes a true vector to millimetres."""

    hypothesis: Hypothesis
    factor: complex
    doubt: float  # of that factor, as a share
    weight: float


@record
class Outlook:
    guesses: list[Guess]
    onward: list[complex]  # the directions of the lines that later steps rule through the point
    others: list[Guess]  # of the plan's other points that are still to be placed


class Guesser:
    def __init__(self, study: Study, index: int, plan: PlanKind, vocabulary: Vocabulary) -> None:
        self._study, self._index, self._plan, self._vocabulary = study, index, plan, vocabulary
        self._scene = Premises.of(study, index)
        self._turns = (1, -1j, 1j, -1) if plan == "lever" else allowed_turns(study.task.sheet)[plan]
        self.course = Course(study, self._scene)
        parts = np.random.default_rng(0).standard_normal((2, len(self.course.moves), 3, TRIES))
        self._noise = (parts[0] + 1j * parts[1]) * (np.arange(TRIES) > 0)

    def outlook(
        self, readings: Sequence[Reading], placed: Mapping[Node, complex], node: Node, mu: float | None, lie: Lie
    ) -> Outlook:
        """`readings` are the points `placed`, which has the pole, and one more for the `node`, at any place."""
        understood = understand(self._study, self.course, self._vocabulary, readings, self._index, aside=[])
        replayer = Replayer(self._study, self.course, self._scene, understood, Tolerance())
        plain, suspects = Hypothesis(self._scene), Suspects(replayer, self._index)
        replay, key = replayer.run(plain), (self._plan, node)
        assert replay
        evidence = {each.key: each for each in understood.evidence}
        settled: set[Key] = {(self._plan, each) for each in placed}
        needed = self.course.behind([key, *settled])
        moves = [move for move in self.course.moves if move.finds[0] in needed]

        # Another position or assembly shows in every point, and the first one tells the angle of the crank.
        scenes = {self._scene: 1.0}
        for each in [each for each in evidence if each[1] is not POLE][:1]:
            for suspect in suspects.behind(evidence[each], replay, plain, set()):
                if suspect.hypothesis.scene.positions is not self._scene.positions:
                    odds = ANY_ANGLE if suspect.cause == "crank-angle-off" else suspect.odds
                    scenes[suspect.hypothesis.scene] = MISTAKEN * math.exp(-odds / 4)
        tellings = [one for each in scenes.items() for one in self._laid(*each, moves, placed, mu, lie)]
        told = [(each, *self._tell(each, moves, placed, key)) for each in tellings]
        best = max(told, key=lambda one: one[1].weight)[0]
        for suspect in suspects.behind(evidence[key], replay, best.hypothesis, settled):
            if suspect.moves and suspect.cause not in _NOT_LOOKED_FOR:
                weight = best.weight * MISTAKEN * math.exp(-suspect.odds / 2)
                mistaken = replace(best, hypothesis=suspect.hypothesis, weight=weight)
                told.append((mistaken, *self._tell(mistaken, moves, placed, key)))

        best, likeliest, attempt = max(told, key=lambda one: one[1].weight)
        guesses = [replace(guess, right=not each.hypothesis.changes) for each, guess, _ in told if guess.weight]
        if not guesses:
            return Outlook([], [], [])
        guesses += self._vague(likeliest, self.course.maker[key], attempt, best.factor, placed[POLE])
        total = sum(guess.weight for guess in guesses)
        guesses = [replace(guess, weight=guess.weight / total) for guess in guesses if guess.weight > 1e-4 * total]
        steps = [move.step for move in self.course.moves if move.plan == self._plan]
        rays = [ray for step in steps if isinstance(step, Intersect) for ray in step.rays if ray.start == node]
        onward = [complex(unit(ray.term.direction.at(attempt.positions)[0] * best.factor)) for ray in rays]
        return Outlook(guesses, onward, self._others(best, placed, key))

    def _others(self, telling: _Telling, placed: Mapping[Node, complex], key: Key) -> list[Guess]:
        own = [move.finds[0] for move in self.course.moves if move.plan == self._plan]
        needed = self.course.behind(own)
        attempt = self._tell(telling, [move for move in self.course.moves if move.finds[0] in needed], placed, key)[1]
        left = (each for each in own if each != key and each[1] not in placed and not isinstance(each[1], str))
        tries = (placed[POLE] + attempt[each] * telling.factor for each in left)
        return [Guess.of(each) for each in tries if np.isfinite(each).all()]

    def _laid(
        self,
        scene: Premises,
        weight: float,
        moves: Sequence[Move],
        placed: Mapping[Node, complex],
        mu: float | None,
        lie: Lie,
    ) -> Iterator[_Telling]:
        """At the μ that is stated, and at the one that the first vector is drawn to; and on a page turned as it is."""
        attempt, spans = Attempt(scene), [(0j, 0j)]
        for move in moves:
            move.make(attempt)
            if move.plan == self._plan and move.finds[0][1] in placed:
                spans.append((placed[move.node] - placed[POLE], complex(attempt[move.finds[0]][0])))
        own = [move.finds[0] for move in moves if move.plan == self._plan and not isinstance(move.finds[0][1], str)]
        longest = max(abs(complex(attempt[key][0])) for key in own)
        spans = [span for span in spans if abs(span[1]) > max(1e-6 * longest, 1e-9) and abs(span[0]) > 1.5]
        drawn, true = next((span for span in spans if abs(span[0]) > SURE), spans[-1] if spans else (0j, 0j))
        usual = lie.level * max(self._turns, key=lambda turn: dot(drawn, lie.level * turn * true))
        turns = {usual: weight}
        if true and scene is self._scene and (further := lie.explaining(drawn, usual * true)):
            turns[usual * further] = weight * _TURNED
        for turn, odds in turns.items():
            if mu:
                yield _Telling(Hypothesis(scene), turn / mu, 0.003, odds)
            if true:
                yield _Telling(Hypothesis(scene), turn * abs(drawn / true), 0.5 / abs(drawn), odds * (0.1 if mu else 1))
        if not true and not mu:
            yield _Telling(Hypothesis(scene), lie.level * 60 / max(longest, 1e-9), 0.6, weight)

    def _tell(
        self, telling: _Telling, moves: Sequence[Move], placed: Mapping[Node, complex], key: Key
    ) -> tuple[Guess, Attempt]:
        """The guess weighs as much as the hypothesis does, and as well as it foretells the points that are placed."""
        attempt, weight, pole, factor = Attempt(telling.hypothesis.scene), telling.weight, placed[POLE], telling.factor
        attempt[self._plan, POLE] = self._noise[-1, 0] * _CLICK / factor
        stretch = 1 + telling.doubt * self._noise[-1, 1].real
        for move in moves:
            step, found, noise = move.step, move.finds[0], self._noise[self.course.order[move]]
            change, drawn = telling.hypothesis.changes.get(move, Change()), move.plan == self._plan
            if drawn and isinstance(step, Intersect) and not change.step:
                ways = (ray.term.direction.at(attempt.positions) for ray in step.rays)
                step.along(
                    attempt.plans[move.plan], [way * (1 + 1j * _SLANT * noise[k].real) for k, way in enumerate(ways)]
                )
            else:
                move.make(attempt, change.step)
            if isinstance(step, LayOff):
                # What is laid off has been calculated from lengths measured on the velocity plan.
                start, error = attempt[move.plan, step.start], stretch + _SLANT * (noise[0] + 2 * noise[1].real)
                attempt[found] = start + (attempt[found] - start) * change.factor * (error if drawn else 1)
            if drawn and isinstance(step, LayOff | Intersect | Similar):
                attempt[found] = attempt[found] + noise[2] * _PENCIL / factor
            if drawn and found[1] in placed:
                at = placed[move.node]
                if not isinstance(step, Coincide):
                    weight *= _ASTRAY + np.nan_to_num(Guess.of(pole + attempt[found] * factor).density(np.array(at)))
                attempt[found] = (at - pole + noise[2] * _CLICK) / factor
        guess = Guess.of(pole + attempt[key] * factor)
        return replace(guess, weight=float(weight) if abs(guess.at - pole) + guess.long < 2000 else 0), attempt

    def _vague(self, guess: Guess, move: Move, attempt: Attempt, factor: complex, pole: complex) -> Iterator[Guess]:
        """A slip of any kind; and a length that is miscalculated or comes from a wrong velocity plan."""
        yield Guess(guess.at, 1, 14, 14, 0.05 * guess.weight, vague=True)
        if isinstance(move.step, Similar):
            base = move.step.base
            side = complex(attempt[move.plan, base.spot][0] - attempt[move.plan, base.about][0]) * factor
            yield Guess(guess.at, unit(side) or 1, 5 + 0.15 * abs(side), 0.6, 0.06 * guess.weight, vague=True)
        if isinstance(move.step, LayOff):
            start = pole + complex(attempt[move.plan, move.step.start][0]) * factor
            way, size = unit(move.step.term.direction.at(attempt.positions)[0] * factor), abs(guess.at - start)
            yield Guess(guess.at, complex(way), 2 + 0.4 * size, 0.5 + _SLANT * size, 0.15 * guess.weight, vague=True)
            yield Guess(start, complex(way), 25 + size, 0.7 + _SLANT * size, 0.05 * guess.weight, vague=True)
