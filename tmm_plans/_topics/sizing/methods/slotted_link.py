"""The sizes of a slotted link. In an extreme, its crank and frame are sides of a right triangle with the angle θ/2."""

from __future__ import annotations

import math

from tmm_plans._solution.expression import trig

from ..loops import SlottedLink, Unmet
from ..sizes import TWO, Sizes, inverse, time_ratio


def find_sizes(sizes: Sizes) -> SlottedLink:
    swings = sizes.task.mechanism == "slotted-link"
    short, long = ("crank", "frame") if swings else ("frame", "crank")
    if sizes.method == "check":
        _find_time_ratio(sizes, short, long)
    elif sizes.is_even:
        raise Unmet("slotted_even", "time_ratio")
    sine = trig("sin", sizes["overlap"] / TWO)
    if short not in sizes:
        sizes.calculate(short, sizes[long] * sine)
    if long not in sizes:
        sizes.calculate(long, sizes[short] / sine)
    if swings:
        sizes.known["swing"] = sizes["overlap"]
    if "stroke" in sizes:  # the chord between the extremes of the link's driving point
        sizes.calculate("rocker", sizes["stroke"] / (TWO * sine if swings else TWO))
    slot = sizes["crank"] + sizes["frame"]
    if "block" in sizes:  # it is hinged at its middle
        slot += sizes["block"] / TWO
    sizes.calculate("slot", slot)
    sizes.take("transmission_angle", 90.0, "degree")  # a block presses square to its slot
    return SlottedLink(sizes["crank"].size, sizes["frame"].size)


def _find_time_ratio(sizes: Sizes, short: str, long: str) -> None:
    if sizes[short].size > sizes[long].size or math.isclose(sizes[short].size, sizes[long].size):
        lengths = {key: sizes[key].size for key in (short, long)}
        raise Unmet("swings" if short == "crank" else "turns", "crank", lengths)
    overlap = sizes.calculate("overlap", TWO * inverse("arcsin", sizes[short] / sizes[long]), "degree")
    sizes.calculate("time_ratio", time_ratio(overlap), "")
