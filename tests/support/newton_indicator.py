"""An [indicator] table written out as the [[loads]] that the Newton solver knows, from that solver's own motion."""

import math

import numpy as np

ENGINE = ["expansion", "exhaust", "intake", "compression"]
OUTWARD = ["expansion", "intake", "suction"]


def listed(value):
    return value if isinstance(value, list) else [value]


def gas_loads(linkage, table):
    pistons = listed(table["pistons"])
    sides = [head_side(linkage, linkage.index(piston)) for piston in pistons]
    tops = [
        linkage.turned(linkage.extreme(linkage.index(piston), side[0]))
        for piston, side in zip(pistons, sides, strict=True)
    ]
    for number, (piston, (inward, outward, angle)) in enumerate(zip(pistons, sides, strict=True)):
        link = linkage.index(piston)
        bottom = linkage.turned(linkage.extreme(link, outward))
        for stroke in (key for key in table if key in [*ENGINE, "suction", "discharge"]):
            load = {"link": piston, "at": next(iter(linkage.points[link])), "angle": angle}
            load |= {key: (listed(table.get(key, 1)) * len(pistons))[number] for key in ("bore", "pressure")}
            load |= {"while": outward} if stroke in OUTWARD else {"while": inward, "from": "end"}
            load |= {"diagram": corners(table, table[stroke]), "over": table.get("over")}
            if stroke in ENGINE and linkage.file["cycle"].get("turns") == 2:
                begins = firings(table, tops)[number] + math.tau * (stroke in ENGINE[2:])
                begins += 0 if stroke in OUTWARD else (bottom - tops[number]) % math.tau
                load["turn"] = 1 + int((begins + 1e-6) // math.tau) % 2
            yield load


def head_side(linkage, link):
    """The head is at the dead centre farther from the crank's axis. Gives both strokes, and the gas's direction."""
    places = linkage.track[:, link, 0] + 1j * linkage.track[:, link, 1]
    far = abs(places - complex(*linkage.home[0, linkage.driver, :2]))
    way = places[far.argmax()] - places[far.argmin()]
    ways, share = (("right", "left"), way.real) if abs(way.real) > abs(way.imag) else (("up", "down"), way.imag)
    return *(ways if share > 0 else ways[::-1]), float(np.degrees(np.angle(-way)))


def firings(table, tops):
    """Each piston takes the dead centre nearest to its stated angle, or to its place among equal intervals."""
    even = [tops[0] + 2 * math.tau * number / len(tops) for number in range(len(tops))]
    wanted = np.radians(listed(table["firing"])) if "firing" in table else even
    return [top + math.tau * round((angle - top) / math.tau - 1e-6) for top, angle in zip(tops, wanted, strict=True)]


def corners(table, stroke):
    if not isinstance(stroke, list):
        return [[0, stroke], [1, stroke]]
    return stroke if isinstance(stroke[0], list) else list(zip(table["travel"], stroke, strict=True))
