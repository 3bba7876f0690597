"""The numbers of a solved task, as arrays with one row for each position."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping, Sequence
from copy import copy
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from .._geometry.vectors import as_xy
from .._mechanism.model import FRAME
from .._project import Project
from .._topics.linkage import LINKAGE
from .._topics.linkage.analysis.report import degrees, link_angle, pair_reactions
from .._topics.linkage.construction.plan_steps import Spot
from .._topics.registry import TOPICS
from .._words.problems import TaskError
from .plain import Fields, texts
from .task import Task, project_of

if TYPE_CHECKING:  # only `Project` makes a study
    from .._topics.linkage.analysis.study import Study

_Array = NDArray[np.float64]


@dataclass(frozen=True)
class PointMotion:
    """Place, velocity and acceleration in SI units, each of shape (positions, 2)."""

    r: _Array
    v: _Array
    a: _Array


@dataclass(frozen=True)
class LinkMotion:
    """The angle of the link's x axis in degrees, ω and ε; positive anticlockwise."""

    angle: _Array
    omega: _Array
    epsilon: _Array


@dataclass(frozen=True)
class Reaction:
    """What link `by` exerts on link `on`. Where a group lies flat and the reactions have no bound, it is infinite."""

    on: str
    by: str
    at: str | None  # the point of the pair; None for a prismatic one
    force: _Array  # of shape (positions, 2)
    moment: _Array | None  # only in a prismatic pair: about the origin of the link that slides


class _AbsentTopic(TaskError, AttributeError):
    """It is an AttributeError too, so that `hasattr` tells whether a task has a topic."""


class _Topics(Mapping[str, Fields]):
    """The numbers of a task's topics by their names. Each topic is worked out when it is asked for."""

    def __init__(self, project: Project) -> None:
        self._project = project
        self._topics = {topic.name: topic for topic in project.further_topics}

    def __getitem__(self, name: str) -> Fields:
        return Fields(self._project.solution(self._topics[name]).data())

    def __contains__(self, name: object) -> bool:
        return name in self._topics

    def __iter__(self) -> Iterator[str]:
        return iter(self._topics)

    def __len__(self) -> int:
        return len(self._topics)


class Motion:
    """Make one with `solve`. The numbers of each of the task's topics are an attribute with the topic's name."""

    def __init__(self, project: Project, angles: Any = None) -> None:
        self._project, self._angles = project, copy(angles)
        if project.task.mechanism or angles is not None:
            _ = self._study  # a linkage that cannot move is refused at once

    @cached_property
    def _study(self) -> Study:
        return self._project.new_study(self._angles)

    @cached_property
    def names(self) -> tuple[str, ...]:
        """The names of the positions."""
        return self._study.timing.names

    @cached_property
    def angles(self) -> _Array:
        """The driver's angles in degrees or, if it slides, its places in the file's unit."""
        mechanism, coordinates = self._study.mechanism, self._study.timing.coordinates
        return coordinates / mechanism.unit if mechanism.slides_in else degrees(coordinates)

    @cached_property
    def points(self) -> Mapping[str, PointMotion]:
        velocities, accelerations = self._study.velocities.image, self._study.accelerations.image
        return {
            name: PointMotion(as_xy(r), as_xy(velocities[Spot(name)]), as_xy(accelerations[Spot(name)]))
            for name, r in self._study.positions.points.items()
        }

    @cached_property
    def links(self) -> Mapping[str, LinkMotion]:
        study = self._study
        omega, epsilon = study.velocities.rate, study.accelerations.rate
        return {
            name: LinkMotion(link_angle(study, name), omega[name] + 0.0, epsilon[name] + 0.0)
            for name in study.mechanism.links
            if name != FRAME
        }

    @property
    def balancing(self) -> _Array:
        """The moment that the drive must apply (for a sliding driver, the force), from the force plans."""
        return self._study.balancing + 0.0

    @property
    def lever(self) -> _Array:
        """The same from Zhukovsky's lever."""
        return self._study.lever.balancing + 0.0

    @cached_property
    def reactions(self) -> tuple[Reaction, ...]:
        """The reaction of each pair in both directions, in the order of the JSON."""
        study = self._study

        def sizes(solved: _Array) -> _Array:
            own = solved + 0.0
            own[study.unbounded] = np.inf
            return own

        reactions = []
        for pair in study.linkage.structure.pairs:
            for each in pair_reactions(study, pair):
                moment = sizes(each["moment"]) if "moment" in each else None
                reactions.append(Reaction(each["on"], each["by"], each["at"], sizes(each["force"]), moment))
        return tuple(reactions)

    @property
    def topics(self) -> Mapping[str, Fields]:
        """The numbers of every topic that the task has, as the JSON holds them."""
        return _Topics(self._project)

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        """What `tmm-plans solve` would warn of."""
        return texts(self._project.report(self._angles).warnings, self._project.language)

    def __getattr__(self, name: str) -> Fields:
        topic = next((each for each in TOPICS if each.name == name and each is not LINKAGE), None)
        if topic is None:
            raise AttributeError(f"'Motion' object has no attribute {name!r}")
        if not topic.is_in(self._project.task):
            raise _AbsentTopic(*topic.missing_from(self._project.task).args)
        return self.topics[name]

    def __dir__(self) -> list[str]:
        return list({*super().__dir__(), *self.topics})


def solve(task: Task | str | os.PathLike[str], angles: Sequence[float] | NDArray[np.generic] | None = None) -> Motion:
    """Solves the task in its own positions, or at the driver's `angles` in degrees."""
    return Motion(project_of(task), angles)
