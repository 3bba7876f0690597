"""The linkage's chapters in their order."""

from __future__ import annotations

from tmm_plans._task.model import FORCE_VIEWS

from .constructions import write_constructions
from .diagrams import write_diagrams
from .forces.chapter import write_forces
from .lever import write_lever
from .manuscript import Manuscript
from .plans.chapters import write_accelerations, write_velocities
from .positions import write_positions
from .structure import write_structure


def write_chapters(note: Manuscript) -> None:
    """Everything rests on the kinematics. The rest is written of only if the sheet shows it."""
    write_structure(note)
    write_positions(note)
    write_velocities(note)
    write_accelerations(note)
    if note.scales.shows("diagrams"):
        write_diagrams(note)
    if note.scales.shows(*FORCE_VIEWS):
        write_forces(note)
    if note.scales.shows("lever"):
        write_lever(note)
    write_constructions(note)
