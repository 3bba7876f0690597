"""Coincident points that our construction does not use, but a student's may: B₃ on a swinging block, for our C₂."""

from __future__ import annotations

from .._mechanism.structure import Slide
from .._record import record
from .._topics.linkage.analysis.linkage import Linkage
from .._topics.linkage.construction.plan_steps import Plan, Spot


@record
class Carried:
    """The image of any spot of a link, from that of one of its points and the link's ω and ε."""

    finds: Spot
    about: Spot

    def do(self, plan: Plan) -> None:
        assert self.finds.under
        link, points = self.finds.under, plan.positions.points
        turning = 1j * plan.rate[link] - (plan.velocities.rate[link] ** 2 if plan.velocities else 0)
        plan.image[self.finds] = plan.image[self.about] + turning * (
            points[self.finds.point] - points[self.about.point]
        )


def further_spots(linkage: Linkage) -> list[Carried]:
    """Under each point of a link of a prismatic pair, the point of the pair's other link."""
    links, used = linkage.mechanism.links, {getattr(step, "finds", None) for step in linkage.velocity_plan.steps}
    pairs = [pair for pair in linkage.structure.pairs if isinstance(pair, Slide)]
    spots = (
        Spot(point, pair.other(link))
        for pair in pairs
        for link in (pair.slider, pair.guide)
        for point in links[link].points
        if links[pair.other(link)].points and point not in links[pair.other(link)].points
    )
    return [
        Carried(spot, Spot(next(iter(links[str(spot.under)].points))))
        for spot in dict.fromkeys(spots)
        if spot not in used
    ]
