"""What `import tmm_plans` offers. Everything else in the package is private.

Nothing that draws or writes is imported before it is asked for.
"""

from .._words.problems import TaskError
from .figures import Figure, figure
from .marking import Marking, check
from .motion import Motion, solve
from .notes import Note, note
from .sheets import Sheet, sheet
from .task import Task, load, loads
from .working import Step, steps

__all__ = [
    "Figure",
    "Marking",
    "Motion",
    "Note",
    "Sheet",
    "Step",
    "Task",
    "TaskError",
    "check",
    "figure",
    "load",
    "loads",
    "note",
    "sheet",
    "solve",
    "steps",
]
