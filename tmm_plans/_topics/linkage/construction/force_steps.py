"""The steps of the force analysis: known loads, sums of moments, and polygons of forces, for all positions at once."""

from __future__ import annotations

import cmath
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal, assert_never

import numpy as np

from tmm_plans._geometry.vectors import Reals, Vectors, cross, foot, resolve
from tmm_plans._mechanism.assembly import Positions
from tmm_plans._mechanism.model import Contact, GearDrive, Load, Mesh
from tmm_plans._mechanism.structure import Pair, Slide
from tmm_plans._record import record

from .directions import Direction
from .plan_steps import Plan, Spot


@record
class Action:
    """A force or a couple on the link `on`.

    The reaction of a prismatic pair is a force at `point` and a couple, which together are that force moved aside.
    """

    kind: Literal["weight", "inertia", "load", "reaction", "balancing"]
    on: str
    point: str | None = None  # of a couple: none, or for a reaction the point of its force
    couple: bool = False
    pair: Pair | Contact | None = None  # of a reaction
    part: Literal["whole", "normal", "tangential"] = "whole"
    number: int = 0  # of a load, in the task

    @property
    def id(self) -> str:
        """weight.2, inertia.2.couple, load.1 for the task's first load, and reaction.2-1.normal on link 2 by link 1."""
        if self.kind == "load":
            return f"load.{self.number + 1}"
        names = [self.kind, f"{self.on}-{self.by}" if self.pair else self.on]
        if self.part != "whole":
            names.append(self.part)
        if self.couple:
            names.append("couple")
        return ".".join(names)

    @property
    def by(self) -> str:
        assert self.pair
        return self.pair.other(self.on)

    @property
    def opposite(self) -> Action:
        return replace(self, on=self.by)


@dataclass
class Forces:
    accelerations: Plan
    loads: Mapping[int, Reals]  # the size of each of the task's loads, in each position
    value: dict[Action, Vectors] = field(default_factory=dict)  # a couple is real

    @property
    def positions(self) -> Positions:
        return self.accelerations.positions

    def place(self, action: Action) -> Vectors:
        assert action.point
        mechanism, point = self.positions.mechanism, self.positions.points[action.point]
        if action.kind != "balancing":
            return point
        if mechanism.slides_in:  # it acts along the guide, abreast of its point
            pose = self.positions.poses[action.on]
            return np.asarray(foot(point, pose.origin, pose.axis))
        gear = mechanism.driver.balancing  # with a wheel, its point is the wheel's centre
        return point + cmath.rect(gear.radius, gear.towards) if isinstance(gear, GearDrive) else point

    def total(self, actions: Iterable[Action]) -> Vectors:
        return sum((self.value[action] for action in actions), np.zeros_like(self.accelerations.image[None]))

    def moment(self, actions: Iterable[Action], about: Vectors) -> Reals:
        moments = (self.value[a] if a.couple else cross(self.place(a) - about, self.value[a]) for a in actions)
        return sum(moments, np.zeros(len(about)))


def load_direction(load: Load, positions: Positions) -> Vectors:
    """What a force's size is multiplied by."""
    return positions.poses[load.axes].axis * cmath.rect(1, load.angle)


@record
class Apply:
    """G = m·g;  F_i = −m·a_S;  M_i = −J_S·ε;  or a load of the task."""

    finds: Action

    def do(self, forces: Forces) -> None:
        action, mechanism, plan = self.finds, forces.positions.mechanism, forces.accelerations
        link = mechanism.links[action.on]
        if action.kind == "load":
            size = forces.loads[action.number]
            value = size if action.couple else size * load_direction(mechanism.loads[action.number], forces.positions)
        elif action.kind == "weight":
            value = plan.image[None] - 1j * link.mass * mechanism.gravity
        elif action.point:
            value = -link.mass * plan.image[Spot(action.point)]
        else:
            value = -link.inertia * plan.rate[link.name]
        forces.value[action] = value


@record
class Reverse:
    """Newton's third law: F₂₁ = −F₁₂."""

    finds: Action

    def do(self, forces: Forces) -> None:
        forces.value[self.finds] = -forces.value[self.finds.opposite]


@record
class Moments:
    """ΣM = 0 about a point, for one link or two: gives a couple, or a force that has the `direction`."""

    finds: Action
    about: str
    known: tuple[Action, ...]
    direction: Direction | GearDrive | Mesh | None = None

    @property
    def finds_offset(self) -> bool:
        """Where along its guide a reaction stands."""
        return self.finds.couple and isinstance(self.finds.pair, Slide)

    @property
    def across_its_arm(self) -> bool:
        """The force is at right angles to the line from the point, which is then its arm."""
        way = self.direction
        return isinstance(way, Direction) and way.across and isinstance(way.of, tuple)

    def do(self, forces: Forces) -> None:
        about = forces.positions.points[self.about]
        needed = -forces.moment(self.known, about)
        if self.direction is None:
            forces.value[self.finds] = needed
            return
        if isinstance(self.direction, GearDrive):  # a tooth can only push, so the force leans towards the axis
            lean = np.where(needed < 0, -1, 1) * self.direction.pressure_angle
            along = 1j * np.exp(1j * (self.direction.towards + lean))
        elif isinstance(self.direction, Mesh):  # likewise, whichever flank is loaded
            normal, angle = forces.positions.normal(self.direction, self.finds.on), self.direction.pressure_angle
            flank = np.where(needed * cross(forces.place(self.finds) - about, 1j * normal) < 0, -1, 1)
            along = normal * (np.sin(angle) + 1j * flank * np.cos(angle))
        else:
            along = self.direction.line(forces.positions)
        forces.value[self.finds] = along * (needed / cross(forces.place(self.finds) - about, along))


@record
class Polygon:
    """ΣF = 0, closed by intersecting two directions: one drawn through the chain's start, one through its end."""

    finds: tuple[Action, Action]
    known: tuple[Action, ...]
    directions: tuple[Direction, Direction]

    def do(self, forces: Forces) -> None:
        first, last = (direction.line(forces.positions) for direction in self.directions)
        forces.value.update(zip(self.finds, resolve(-forces.total(self.known), first, last), strict=True))


@record
class Close:
    """ΣF = 0, closed by the one unknown force."""

    finds: Action
    known: tuple[Action, ...]

    def do(self, forces: Forces) -> None:
        forces.value[self.finds] = -forces.total(self.known)


@record
class Add:
    """F = Fⁿ + Fᵗ."""

    finds: Action
    known: tuple[Action, ...]

    def do(self, forces: Forces) -> None:
        forces.value[self.finds] = forces.total(self.known)


ForceStep = Apply | Reverse | Moments | Polygon | Close | Add


def actions_found(step: ForceStep) -> tuple[Action, ...]:
    match step:
        case Polygon():
            return step.finds
        case Apply() | Reverse() | Moments() | Close() | Add():
            return (step.finds,)
        case _:
            assert_never(step)


def is_solving(step: ForceStep) -> bool:
    """Whether the step finds an unknown from equilibrium, and does not merely state what is known."""
    match step:
        case Moments() | Polygon() | Close() | Add():
            return True
        case Apply() | Reverse():
            return False
        case _:
            assert_never(step)


def find_forces(steps: Iterable[ForceStep], accelerations: Plan, loads: Mapping[int, Reals]) -> Forces:
    forces = Forces(accelerations, loads)
    for step in steps:
        step.do(forces)
    return forces
