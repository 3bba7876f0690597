"""The mechanism of a simulated photograph. The list is fixed, so that a new template changes no seed's picture."""

from unittest.mock import patch

from simulated_mechanisms import TEMPLATES
from simulated_students import Student

_NAMES = """
articulated-engine beam-pump compressor crank-press drag-link-conveyor drawing-press eight-bar-press engine four-bar
jaw-crusher knuckle-press link-shaper opposed-compressor opposed-engine plunger-pump scotch-yoke shaper slider-crank
slotted-lever-pump slotted-lever slotter swinging-block swinging-conveyor tangent-shaper two-stroke-engine
v-compressor v-engine whitworth
"""


def is_novel(seed):
    """Whether its mechanism is one that no seed under 1000 can have. Only those seeds are for tuning."""
    return seed >= 1000 and seed % 7 < 3


def student_with_task(seed, novel):
    if novel:
        with patch("simulated_students.any_name", lambda rng: f"machine {rng.randrange(100, 10_000)}"):
            return Student(seed)
    with patch("simulated_mechanisms.TEMPLATES", {name: TEMPLATES[name] for name in _NAMES.split()}):
        return Student(seed)
