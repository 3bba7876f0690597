"""The frames that teach a curve which is traced position by position: centrodes, a coupler curve, a hodograph."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from tmm_plans._drawing.display import Span, words
from tmm_plans._mechanism.model import FRAME
from tmm_plans._solution.lesson import Frame, stated
from tmm_plans._solution.steps import Step
from tmm_plans._solution.wording import lettered

from ..analysis.centres import two
from ..analysis.paths import curvature_centre
from ..construction.plan_steps import Spot
from ..views.constructions.backdrop import one_period, place_part, tinted
from ..views.constructions.centres import centre_name, centre_part
from ..views.constructions.coupler_curves import coupler_parts, radius_stated
from ..views.constructions.hodograph import Hodograph, sizes_stated
from ..views.context import Context, tidy
from ..views.names import barred
from ..views.posed import link_part
from .centre_frames import said

_SINGLY = 3  # vectors of a hodograph that get a step each


def centrode_frames(context: Context, link: str, base: str) -> Iterator[Step]:
    links, places = two(link, base), tuple(map(place_part, one_period(context)))
    cast: dict[str, str | Span] = {"name": centre_name(links), "link": link, "base": base}
    yield Frame(*said(context, "centre", **cast), adds=(centre_part(links),), lights=(link_part(link),))
    if places:
        yield Frame(*said(context, "centres", **cast), adds=places)
    yield Frame(*said(context, "fixed", **cast), adds=(tinted("fixed", base),))
    yield Frame(*said(context, "moving", **cast), adds=(tinted("moving", link),), lights=(link_part(link),))


def coupler_frames(context: Context, points: Sequence[str]) -> Iterator[Step]:
    study, index = context.study, context.study.analysed[0]
    if len(points) == 1 and (places := tuple(map(place_part, one_period(context)))):
        yield Frame(*said(context, "places", point=lettered(points[0])), adds=places)
    for point in points:
        path, curvature = coupler_parts(context, point)
        yield Frame(*said(context, "path", point=lettered(point)), adds=(path,))
        at, centre = complex(study.positions.points[point][index]), curvature_centre(study, point, index)
        name, key = point.replace("_", ""), "straight" if centre is None else "stops" if centre == at else "curvature"
        speed = context.names.absolute(Spot(point), False)
        rule = words(Span("ρ", name), " = ", replace(speed, sup="2"), " / ", Span("a", name, "n"))
        equations = [rule, radius_stated(context, point, at, centre)][key == "stops" :]
        yield Frame(*said(context, key, point=lettered(point)), tuple(map(stated, equations)), (curvature,))


def hodograph_frames(context: Context, found: Hodograph, _: Mapping[str, float]) -> list[Step]:
    return list(_hodograph_frames(context, found, found.axes == FRAME))


def _hodograph_frames(context: Context, found: Hodograph, fixed: bool) -> Iterator[Step]:
    name, places = barred(found.name), [place_part(index) for index in range(len(found.heads))]
    yield Frame(*said(context, "axes" if fixed else "own_axes", name=name, link=found.axes))
    for index, head in enumerate(found.heads[:_SINGLY]):
        size = context.names.equals(found.name, tidy(abs(head), found.sizes["greatest"]), "force")
        words_of = said(
            context, "vector" if fixed else "own_vector", name=name, position=context.position(index), link=found.axes
        )
        yield Frame(*words_of, (stated(size),), (places[index],))
    if places[_SINGLY:]:
        yield Frame(*said(context, "vectors"), adds=tuple(places[_SINGLY:]))
    sizes = tuple(map(stated, sizes_stated(context, found)))
    yield Frame(*said(context, "hodograph"), sizes, (tinted("hodograph", found.on),))
