"""The only pipeline: a task goes in, and its numbers, warnings, sheets, note, figures, steps and markings come out.

The commands, the workbench and the public interface all go through `Project`. A task's text, which may have faults, is
changed through `TaskText`.
"""

from .project import Project, SheetChoice
from .text import TaskText

__all__ = ["Project", "SheetChoice", "TaskText"]
