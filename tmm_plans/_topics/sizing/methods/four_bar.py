"""The lengths of a four-bar from its rocker's extremes or its rod's positions, and how such a linkage moves."""

from __future__ import annotations

from tmm_plans._solution.expression import Square, trig

from ..formulas import acute_angles, diagonals, grashof_sums, halves
from ..guiding import Guidance
from ..loops import FourBar, Unmet
from ..pivot_search import place_pivot, place_pivot_in_line
from ..sizes import (
    HALF_TURN,
    LINKS,
    TWO,
    Sizes,
    corner,
    find_locus,
    find_reaches,
    inverse,
    square_root,
    time_ratio,
)


def find_lengths(sizes: Sizes) -> FourBar:
    if sizes.task.guidance:
        _by_positions(sizes, sizes.task.guidance)
    elif sizes.method == "extremes":
        _by_extremes(sizes)
    elif sizes.method == "time":
        _by_time(sizes)
    return FourBar(*(sizes[key].size for key in LINKS))


def _by_positions(sizes: Sizes, guidance: Guidance) -> None:
    for link, pivot in zip(("crank", "rocker"), guidance.pivots, strict=True):
        for axis, size in (("x", pivot.real), ("y", pivot.imag)):
            sizes.take(f"{link}_{axis}", size if abs(size) > 1e-12 * sizes["rod"].size else 0.0)
    for key in ("crank", "rocker", "frame"):
        sizes.take(key, guidance.loop.lengths[key])


def _by_extremes(sizes: Sizes) -> None:
    frame, rocker = sizes["frame"], sizes["rocker"]
    for key, angle in (("far", sizes["extremes2"]), ("near", sizes["extremes1"])):
        sizes.calculate(key, square_root(Square(frame) + Square(rocker) - TWO * frame * rocker * trig("cos", angle)))
    _find_halves(sizes)


def _by_time(sizes: Sizes) -> None:
    rocker = sizes["rocker"]
    if "swing" in sizes:
        _find_chord(sizes)
    elif sizes["stroke"].size >= 2 * rocker.size * (1 - 1e-6):
        raise Unmet("chord", "stroke", {"stroke": sizes["stroke"].size, "most": 2 * rocker.size})
    else:
        sizes.calculate("swing", TWO * inverse("arcsin", sizes["stroke"] / (TWO * rocker)), "degree")
    find_locus(sizes)
    frame = sizes.task.data.get("frame")
    if sizes.is_even:
        pivot = place_pivot_in_line(rocker.size, sizes.radians("swing"), frame)
    else:
        pivot = place_pivot(rocker.size, sizes.radians("swing"), sizes.radians("overlap"), frame)
    if pivot.is_free:
        sizes.method = "best"
    sizes.take("far", pivot.far)
    sizes.take("near", pivot.near)
    if not frame:
        sizes.take("frame", pivot.frame)
    _find_halves(sizes)


def _find_chord(sizes: Sizes) -> None:
    sizes.calculate("stroke", TWO * sizes["rocker"] * trig("sin", sizes["swing"] / TWO))


def _find_halves(sizes: Sizes) -> None:
    crank, rod = halves(sizes["far"], sizes["near"])
    sizes.calculate("crank", crank)
    sizes.calculate("rod", rod)


def find_motion(sizes: Sizes, loop: FourBar) -> None:
    ends, middle = grashof_sums(*(sizes[key] for key in sorted(LINKS, key=lambda key: sizes[key].size)))
    sizes.calculate("grashof_ends", ends)
    sizes.calculate("grashof_middle", middle)
    if loop.kind == "crank-rocker" and "time_ratio" not in sizes:
        _find_strokes(sizes)
    if loop.turns and loop.spare:
        _find_transmission(sizes)
    elif loop.turns:  # at a change point all the hinges come into one line
        sizes.take("transmission_angle", 0.0, "degree")


def _find_strokes(sizes: Sizes) -> None:
    """In each extreme the frame, the rocker and the line of crank and rod make a triangle."""
    frame, rocker = sizes["frame"], sizes["rocker"]
    if sizes.method != "extremes":
        find_reaches(sizes)
        sizes.calculate("extremes2", corner(frame, rocker, sizes["far"]), "degree")
        sizes.calculate("extremes1", corner(frame, rocker, sizes["near"]), "degree")
    sizes.calculate("swing", sizes["extremes2"] - sizes["extremes1"], "degree")
    _find_chord(sizes)
    angles = [sizes.calculate(f"{key}_angle", corner(frame, sizes[key], rocker), "degree") for key in ("far", "near")]
    smaller, larger = sorted(angles, key=lambda angle: angle.size)
    sizes.calculate("time_ratio", time_ratio(sizes.calculate("overlap", larger - smaller, "degree")), "")


def _find_transmission(sizes: Sizes) -> None:
    """The angle between rod and rocker is least and greatest when the crank lies along the frame."""
    shorter, longer = sorted((sizes["crank"], sizes["frame"]), key=lambda length: length.size)
    for number, diagonal in enumerate(diagonals(shorter, longer), 1):
        opposite = sizes.calculate(f"diagonal{number}", diagonal)
        sizes.calculate(f"rod_angle{number}", corner(sizes["rod"], sizes["rocker"], opposite), "degree")
    angles = acute_angles(sizes["rod_angle1"], sizes["rod_angle2"], HALF_TURN)
    sizes.calculate("transmission_angle", min(angles, key=lambda angle: angle.exact), "degree")


def worst_position(sizes: Sizes) -> int:
    """1 if the transmission angle is least with the crank towards the rocker's pivot, and 2 if away from it."""
    return 1 if sizes["transmission_angle"].formula is sizes["rod_angle1"] else 2
