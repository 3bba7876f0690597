"""What the searches for each family of mistakes share."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from ..course import Move
from ..hypothesis import Change, Hypothesis, Suspect
from ..replay import Replayer

USUAL, EVERYWHERE, RARE = 1.5, 2.5, 4.0  # the odds against a mistake, as `Suspect` counts them


class Search:
    def __init__(self, replayer: Replayer, index: int) -> None:
        self.replayer, self.index = replayer, index
        self.study, self.course = replayer.study, replayer.course
        self.driver = self.course.moves[0].stage

    def alike(self, move: Move, same: Callable[[Move], bool]) -> list[tuple[Move, ...]]:
        """The move alone; and with the others of its plan in which the same misconception would show."""
        others = [other for other in self.course.moves if other is not move and other.plan == move.plan and same(other)]
        return list(dict.fromkeys([(move,), (move, *others)]))

    def suspect(self, cause: str, hypothesis: Hypothesis, changes: dict[Move, Change], odds: float) -> Suspect:
        """What is done on the velocity plan is done on the lever too."""
        twins = {
            self.course.maker["lever", move.finds[0][1]]: change
            for move, change in changes.items()
            if move.plan == "velocity"
        }
        return Suspect(cause, hypothesis.changed(changes | twins), odds, tuple(changes))


def repeated(odds: float, moves: Sequence[Move]) -> float:
    """A mistake is less likely to be made in several moves than in one."""
    return odds + 1 if len(moves) > 1 else odds
