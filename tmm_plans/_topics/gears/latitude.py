"""How students write the sizes of a gear pair."""

from __future__ import annotations

import re

from tmm_plans._solution.expression import Quantity
from tmm_plans._solution.latitude import Latitude

_OF_PAIR = {
    "aw": Latitude("A Aw aω", is_main=True),
    "εα": Latitude("ε εγ", is_main=True),
    "αw": Latitude("αω αtw"),
    "α": Latitude("α0"),
    "u": Latitude("i u12 i12"),
    "p": Latitude("t pt"),
    "pb": Latitude("tb t0 pα"),
}
# By the symbol without the wheel's number, for which # stands.
_OF_WHEEL = {
    "r": ("Rд#", "d# dд#"),
    "rb": ("r0# rо# rв#", "db# d0# dо# dв#"),
    "rw": ("rω# rн#", "dw# dω# dн#"),
    "ra": ("re#", "da# de#"),
    "rf": ("ri#", "df# di#"),
    "x": ("ξ#", ""),
    "xmin": ("x#min ξmin#", ""),
}
_MAIN = ("ra", "rf")
_OF_SLIDING = 0.03  # the distances along the line of action are measured on the drawing


def latitude_of(quantity: Quantity) -> Latitude:
    if sliding := re.fullmatch("ϑ([12].+)", quantity.id):
        return Latitude(" ".join(letter + sliding[1] for letter in "λνγv"), share=_OF_SLIDING)
    stem, wheel = quantity.id[:-1], quantity.id[-1]
    if wheel in "12" and stem in _OF_WHEEL:
        names, diameters = (each.replace("#", wheel) for each in _OF_WHEEL[stem])
        return Latitude(names, diameters, is_main=stem in _MAIN)
    return _OF_PAIR.get(quantity.id, Latitude())
