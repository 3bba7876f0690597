"""The only pipeline: a task goes in, and its numbers, warnings, sheets, note, figures, steps and markings come out.

The commands, the workbench and the public interface all go through `Project`.
"""

from .project import Project, SheetChoice

__all__ = ["Project", "SheetChoice"]
