"""The construction as one list of moves, and an attempt at it: what lies drawn after the moves are made.

Every array has a row for each of many tries with a pencil. Row 0 is exact; the scatter of the others shows how far an
honest result may stray, however shallow the angles and however many steps the student did not show.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Protocol, assert_never

import numpy as np

from .._geometry.vectors import Reals, Vectors
from .._mechanism.assembly import Pose, Positions
from .._mechanism.model import FRAME
from .._record import record
from .._topics.linkage.analysis.study import Study
from .._topics.linkage.construction.force_steps import (
    Action,
    Add,
    Apply,
    Close,
    Forces,
    ForceStep,
    Moments,
    Polygon,
    Reverse,
)
from .._topics.linkage.construction.lever import LeverConstruction, balance_loads
from .._topics.linkage.construction.plan_steps import (
    POLE,
    Coincide,
    FalsePositions,
    Intersect,
    LayOff,
    Measure,
    Node,
    Plan,
    PlanStep,
    Similar,
    TurnWith,
)
from .answers import PlanKind
from .coincident import Carried, further_spots

TRIES = 48
Key = tuple[PlanKind, Node | Action | str]  # a string is a link, and stands for its ω or ε
PaperKey = tuple[PlanKind, tuple[str, ...]]  # a plan with a μ of its own: force plans differ by their links
BALANCING: Key = ("lever", "balancing")


@dataclass(frozen=True, eq=False)
class Premises:
    """What the student starts from."""

    positions: Positions
    speed: float
    loads: Mapping[int, Reals]

    @staticmethod
    def of(study: Study, index: int, positions: Positions | None = None) -> Premises:
        """In one of the study's positions; or in the first of other `positions`, with that one's loads."""
        source, rows = positions or study.positions, np.full(TRIES, 0 if positions else index)
        poses = {link: Pose(pose.origin[rows], pose.axis[rows]) for link, pose in source.poses.items()}
        loads = {number: np.full(TRIES, size[index]) for number, size in study.loads.items()}
        return Premises(Positions(source.mechanism, poses), study.mechanism.driver.speed, loads)


class Attempt:
    """The plans and forces that have been drawn so far.

    The lever is held as a velocity plan of its own, not yet turned. With `unturned`, it never will be.
    """

    def __init__(self, scene: Premises, unturned: bool = False) -> None:
        driver, zero = scene.positions.mechanism.driver, np.zeros(TRIES, complex)

        def blank(given: float, velocities: Plan | None = None, second: float = 0.0) -> Plan:
            return Plan(scene.positions, given, velocities, {POLE: zero}, {FRAME: zero.real}, second)

        other = scene.positions.mechanism.second
        velocity = blank(scene.speed, None, other.speed if other else 0.0)
        self.plans = {
            "velocity": velocity,
            "acceleration": blank(driver.acceleration, velocity, other.acceleration if other else 0.0),
            "lever": blank(scene.speed or driver.sense),
        }
        self.forces = Forces(self.plans["acceleration"], scene.loads)
        self.positions, self.unturned = scene.positions, unturned

    def __getitem__(self, key: Key) -> Vectors:
        return self._shelf(key)[key[1]]

    def __setitem__(self, key: Key, value: Vectors) -> None:
        self._shelf(key)[key[1]] = value

    def __contains__(self, key: Key) -> bool:
        return key[1] in self._shelf(key)

    def _shelf(self, key: Key) -> dict[Any, Vectors]:
        if key[0] == "force":
            return self.forces.value
        return self.plans[key[0]].rate if isinstance(key[1], str) else self.plans[key[0]].image


@record
class Balance:
    """ΣM = 0 about the lever's pole."""

    lever: LeverConstruction

    def do(self, attempt: Attempt) -> None:
        attempt[BALANCING] = np.real(balance_loads(self.lever, attempt.plans["lever"], attempt.forces.value).balancing)


AnyStep = PlanStep | Carried | ForceStep | Balance


class Drawable(Protocol):
    """A step on a plan of velocities or accelerations, whether it is a right one or a mistaken one."""

    def do(self, plan: Plan) -> None: ...


@dataclass(frozen=True, eq=False)
class Move:
    """A step, with the paper that it is made on."""

    paper: PaperKey
    step: AnyStep
    finds: tuple[Key, ...]
    needs: tuple[Key, ...] = ()
    stage: tuple[str, ...] = field(default=())  # the links of its group

    @property
    def plan(self) -> PlanKind:
        return self.paper[0]

    @property
    def action(self) -> Action:
        """The force or couple that a move of the force analysis finds first."""
        action = self.finds[0][1]
        assert isinstance(action, Action)
        return action

    @property
    def node(self) -> Node:
        """The point that a move on a plan finds."""
        node = self.finds[0][1]
        assert not isinstance(node, Action | str)
        return node

    def make(self, attempt: Attempt, instead: Drawable | None = None) -> None:
        match step := self.step:
            case (
                Coincide() | LayOff() | Intersect() | Similar() | Measure() | TurnWith() | FalsePositions() | Carried()
            ):
                (instead or step).do(attempt.plans[self.plan])
            case Apply() | Reverse() | Moments() | Polygon() | Close() | Add():
                step.do(attempt.forces)
            case Balance():
                step.do(attempt)
            case _:
                assert_never(step)


class Course:
    """The moves in the order of the solution, and which rests on which."""

    def __init__(self, study: Study, scene: Premises) -> None:
        self.moves = _with_needs(list(_moves(study)), scene)
        self.maker = {key: move for move in self.moves for key in move.finds}
        self.order = {move: number for number, move in enumerate(self.moves)}

    def behind(self, keys: Iterable[Key], stop: Collection[Key] = ()) -> set[Key]:
        """These keys and all that they rest on, short of the keys in `stop`."""
        found = {key for key in keys if key in self.maker}
        waiting = list(found)
        while waiting:
            more = [key for key in self.maker[waiting.pop()].needs if key not in found and key not in stop]
            found.update(more)
            waiting += more
        return found

    def exact(self, scene: Premises) -> Attempt:
        attempt = Attempt(scene)
        for move in self.moves:
            move.make(attempt)
        return attempt


def _moves(study: Study) -> Iterable[Move]:
    def drawn(plan: PlanKind) -> Iterable[Move]:
        construction = study.linkage.acceleration_plan if plan == "acceleration" else study.linkage.velocity_plan
        for links, steps in construction.stages.items():
            for step in steps:
                found = step.link if isinstance(step, Measure | TurnWith) else step.finds
                yield Move((plan, ()), step, ((plan, found),), stage=links)
        yield from (Move((plan, ()), step, ((plan, step.finds),)) for step in further_spots(study.linkage))

    yield from drawn("velocity")
    yield from drawn("acceleration")
    for group in study.linkage.force_plans:
        for step in group.steps:
            actions = step.finds if isinstance(step, Polygon) else (step.finds,)
            yield Move(("force", group.links), step, tuple(("force", each) for each in actions), stage=group.links)
    yield from drawn("lever")
    yield Move(("lever", ()), Balance(study.linkage.lever), (BALANCING,))


class _Watched(dict[Any, Vectors]):
    def __init__(self, content: Mapping[Any, Vectors], plan: PlanKind, read: dict[Key, None]) -> None:
        super().__init__(content)
        self._plan, self._read = plan, read

    def __getitem__(self, thing: Any) -> Vectors:
        if thing not in (POLE, FRAME):
            self._read[self._plan, thing] = None
        return super().__getitem__(thing)


def _with_needs(moves: list[Move], scene: Premises) -> list[Move]:
    """Sees what each step reads, so that a new kind of step need not declare it."""
    attempt, read, watched = Attempt(scene), dict[Key, None](), []
    attempt.forces.value = _Watched({}, "force", read)
    for name in ("velocity", "acceleration", "lever"):
        plan = attempt.plans[name]
        plan.image, plan.rate = _Watched(plan.image, name, read), _Watched(plan.rate, name, read)
    for move in moves:
        read.clear()
        move.make(attempt)
        watched.append(replace(move, needs=tuple(key for key in read if key not in move.finds)))
    return watched
