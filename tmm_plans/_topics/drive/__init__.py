"""The drive: a motor, any gear train, and a planetary reducer."""

from __future__ import annotations

from tmm_plans._solution.topic import Solution, Topic, ViewSpec
from tmm_plans._words.catalogue import Phrase


def _solution_motor() -> type[Solution]:
    from .motor.solution import MotorSolution

    return MotorSolution


MOTOR = Topic(
    name="motor",
    title=Phrase("results.motor.title"),
    sheet=3,
    solution=_solution_motor,
)


def _solution_train() -> type[Solution]:
    from .train.solution import TrainSolution

    return TrainSolution


TRAIN = Topic(
    name="train",
    title=Phrase("results.train.title"),
    sheet=3,
    solution=_solution_train,
    views=(
        ViewSpec("train", has_steps=True),
        ViewSpec("train-plan"),
        ViewSpec("train-table"),
    ),
)


def _solution_planetary() -> type[Solution]:
    from .planetary.solution import PlanetarySolution

    return PlanetarySolution


PLANETARY = Topic(
    name="planetary",
    title=Phrase("results.planetary.title"),
    sheet=3,
    solution=_solution_planetary,
    views=(
        ViewSpec("planetary", has_steps=True),
        ViewSpec("planetary-plan"),
        ViewSpec("planetary-table"),
    ),
)
