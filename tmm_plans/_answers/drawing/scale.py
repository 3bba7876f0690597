"""Reads a scale factor: μv = 0,02 (м/с)/мм, Kv = vB/pb = 0.88/170 = 0.0052, μa = 20 mm/(m/s²), 1 mm = 5 N."""

from __future__ import annotations

import re

from ..._record import record
from ..._task import spelling
from .text import flat

_LATIN = str.maketrans("мсаркнυνϑα²³⁻¹⁴", "mcapknvvva23-14")
_SYMBOL = re.compile(r"(?<![^\W\d_])(?:(μ|mu|k|m)[ _]?([a-zφ]{0,2})\d?|(macштaб|scale)[^=:]{0,40}?)\s*[=:≈]")
_NUMBER = r"(\d{1,12}(?:[.,]\d{1,15})?|[.,]\d{1,15})(?:\s*(?:[·×*x⋅∙•]\s*10\^?|e)\s*([-+]?\d{1,2}))?"
_VALUE = re.compile(rf"\s*\(?{_NUMBER}\)?(?:\s*/\s*\(?{_NUMBER}\)?)?(.*)")
_EQUATION = re.compile(rf"(?<![\w.,^-])1\s*mm\s*(?:=|≙|-|→)\s*{_NUMBER}(.*)")
_INDICES = {"v": "velocity", "a": "acceleration", "w": "acceleration", **dict.fromkeys("fprq", "force")}
_PREFIXES = {"kn": 1e3, "mm": 1e-3, "cm": 1e-2}


@record
class StatedScale:
    kind: str | None  # a plan's, or "other"
    mu: float | None  # in SI units per millimetre; None if it cannot be made out


def scale_in(text: str) -> StatedScale | None:
    stacked = re.sub(r"(?:_\{([^{}]*)\}\^\{([^{}]*)\}|\^\{([^{}]*)\}_\{([^{}]*)\})", r" (\2\3)/(\1\4)", text)
    line = spelling.plain(flat(stacked)).lower().translate(_LATIN)
    if equation := _EQUATION.search(line):
        unit = _bare(equation[3])
        return StatedScale(_kind(unit), _positive(_number(equation[1], equation[2]) * _prefix(unit)))
    symbol = _SYMBOL.search(line)
    if not symbol:
        return None
    steps = re.split("[=≈]", re.split(r";|μ", line[symbol.end() :])[0])
    value, kind = _VALUE.match(steps[-1]), _INDICES.get(symbol[2] or "", "other" if symbol[2] else None)
    unit = _bare(value[5]) if value else ""
    if symbol[1] != "μ" and "mm" not in unit and not (symbol[1] in ("k", "mu") and kind in _INDICES.values()):
        return None  # a mass, a moment or a coefficient
    if not value or re.match(r"\s*[\d·×*]", value[5]):
        return StatedScale(kind, None)
    mu = _number(value[1], value[2]) / (_number(value[3], value[4]) or float("inf") if value[3] else 1)
    per_mm = re.fullmatch(r"(.+?)(?:/|per|нa|na|·)?mm(-1)?", unit)
    # With no unit, pb/vB in the working says which way up it is.
    if not per_mm and (
        unit.startswith("mm") or (not unit and len(steps) > 1 and re.match(r"[ (|]*[pπ]\w*\)?/", steps[0]))
    ):
        unit = unit.removeprefix("mm").lstrip("/·")
        mu = 1 / mu if mu else 0
    elif per_mm:
        unit = per_mm[1]
    return StatedScale("other" if "pa" in unit or "пa" in unit else kind or _kind(unit), _positive(mu * _prefix(unit)))


def _number(digits: str, power: str | None) -> float:
    return float(f"{digits.replace(',', '.')}e{power or 0}")


def _positive(mu: float) -> float | None:
    return mu if 1e-12 < mu < 1e12 else None


def _bare(unit: str) -> str:
    return re.sub(r"[\s()\[\]^]", "", re.split(r",|\.\s|\.$", unit)[0])


def _prefix(unit: str) -> float:
    """A Cyrillic м/с that has lost its stroke reads "mc", and is no centimetre."""
    return _PREFIXES.get(unit[:2], 1.0) if re.match(r"kn|[cm]m[/·][sc]", unit) else 1.0


def _kind(unit: str) -> str | None:
    if re.match(r"[cm]?m[/·]?(s|c|cек|sec)", unit):
        return "acceleration" if "2" in unit else "velocity"
    return "force" if re.fullmatch("k?n", unit) else "other" if unit else None
