"""A pair of spur gears cut by the standard 20° rack, by the textbook's closed forms. Lengths are in millimetres."""

import math
from dataclasses import dataclass

RACK = math.radians(20)


def involute(angle):
    return math.tan(angle) - angle


@dataclass(frozen=True)
class GearPair:
    teeth: tuple
    module: float
    shift: tuple

    @property
    def table(self):
        return f"\n[gears]\nteeth = {list(self.teeth)}\nmodule = {self.module}\nshift = {list(self.shift)}\n"

    def results(self):
        """Each is a phrase of `words`, a symbol, a value and a unit."""
        module, angle = self.module, RACK
        wanted = involute(RACK) + 2 * sum(self.shift) * math.tan(RACK) / sum(self.teeth)
        for _ in range(20):
            angle -= (involute(angle) - wanted) / math.tan(angle) ** 2
        pitch = [module * teeth / 2 for teeth in self.teeth]
        base = [radius * math.cos(RACK) for radius in pitch]
        distance = sum(base) / math.cos(angle)
        root = [radius - (1.25 - shift) * module for radius, shift in zip(pitch, self.shift, strict=True)]
        tip = [distance - radius - 0.25 * module for radius in reversed(root)]
        path = sum(math.sqrt(ra**2 - rb**2) for ra, rb in zip(tip, base, strict=True)) - distance * math.sin(angle)
        radii = (("pitch", "", pitch), ("base", "b", base), ("tip", "a", tip), ("root", "f", root))
        return [
            *((name, f"r_{{{index}{k + 1}}}", pair[k], "mm") for name, index, pair in radii for k in range(2)),
            ("centre distance", "a_{w}", distance, "mm"),
            ("working angle", "α_{w}", math.degrees(angle), "°"),
            ("contact ratio", "ε_{α}", path / (math.pi * module * math.cos(RACK)), ""),
        ]


def any_pair(rng):
    teeth = rng.randint(12, 22), rng.randint(24, 48)
    shift = rng.choice([0.3, 0.4, 0.5]), rng.choice([0, 0, 0.2, -0.3])
    return GearPair(teeth, rng.choice([2.5, 3, 4, 5, 6, 8, 10]), shift)
