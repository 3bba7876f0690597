"""What a figure, a construction or a picture of the note is to show."""

from __future__ import annotations

from .._record import record


@record
class Selection:
    """A view, with those options that its `ViewSpec` takes. Their values are as the user gave them."""

    view: str
    position: str | None = None
    angle: float | None = None  # of the driver, in place of a position
    links: tuple[str, ...] = ()
    point: str | None = None
    mu: float | None = None  # a fixed scale factor
    at_crank: bool = False  # the plans are at the crank's scale
