"""The force analysis of one group, and the pieces that every kind of group makes its own from."""

from __future__ import annotations

from dataclasses import replace

from tmm_plans._mechanism.structure import Pair, pin, slide
from tmm_plans._record import record

from .directions import Direction
from .force_steps import Action, Add, ForceStep, Moments, actions_found, is_solving

Actions = tuple[Action, ...]


@record
class Equilibrium:
    """The force analysis of one group, or of the driver."""

    links: tuple[str, ...]
    known: Actions  # loads, and the reactions of the groups solved before
    steps: tuple[ForceStep, ...]
    chain: Actions  # the sides of its force plan, head to tail, those of one link and then those of the other
    inner: tuple[tuple[Action, Actions], ...] = ()  # reactions drawn across it, each from the sum of some others

    @property
    def role(self) -> str:
        """What the catalogue calls the body: a "group", the "driver", or another single "link"."""
        if len(self.links) > 1:
            return "group"
        return "driver" if any(action.kind == "balancing" for action in self.found) else "link"

    @property
    def across(self) -> list[tuple[Action, Actions]]:
        """What is drawn over the chain: whole reactions from the tails of their first parts, then the inner ones."""
        tails = {action: self.chain[:index] for index, action in enumerate(self.chain)} | dict(self.inner)
        return [*((step.finds, tails[step.known[0]]) for step in self.steps if isinstance(step, Add)), *self.inner]

    def drawn(self, action: Action) -> Action:
        """The plan draws an inner reaction once, for both links."""
        twice = action.pair and action not in self.chain and action.opposite in dict(self.across)
        return action.opposite if twice else action

    @property
    def found(self) -> list[Action]:
        return [action for step in self.steps if is_solving(step) for action in actions_found(step)]


def forces_among(actions: Actions) -> Actions:
    return tuple(action for action in actions if not action.couple)


def reaction_in(link: str, pair: Pair, point: str | None = None) -> Action:
    return Action("reaction", link, point or pin(pair), pair=pair)


def parts_of(reaction: Action) -> tuple[Action, Action]:
    return replace(reaction, part="normal"), replace(reaction, part="tangential")


def offset_of(reaction: Action, known: Actions) -> Moments:
    """Where along the guide a reaction stands: ΣM about its point gives the couple, which is the force times h."""
    assert reaction.point
    return Moments(replace(reaction, couple=True), reaction.point, known)


def across_guide(pair: Pair) -> Direction:
    return Direction(slide(pair), across=True)


def closing(chain: Actions, reaction: Action) -> tuple[Action, Actions]:
    """An inner reaction runs from the end of its link's sides, which follow one another, back to their start."""
    return reaction, chain[: 1 + max(index for index, side in enumerate(chain) if side.on == reaction.on)]
