"""The mechanism of a simulated photograph."""

from unittest.mock import patch

from simulated_students import Student

# The photographs' network was trained and measured on students who make none of these, and a seed keeps its student.
UNPHOTOGRAPHED = (
    *("crank-angle-off", "omega-not-squared", "coriolis-wrong-omega", "wrong-length", "proportion-inverted"),
    *("weight-is-mass", "tangential-reversed"),
)


def is_novel(seed):
    """Whether its mechanism is one that no seed under 1000 can have. The network learns from those alone."""
    return seed >= 1000 and seed % 7 < 3


def student_with_task(seed, novel):
    if not novel:
        return Student(seed, UNPHOTOGRAPHED)
    with patch("simulated_students.any_name", lambda rng: f"machine {rng.randrange(100, 10_000)}"):
        return Student(seed, UNPHOTOGRAPHED)
