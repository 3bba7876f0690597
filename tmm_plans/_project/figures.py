"""The terms in which a project is asked for a figure. Importing them loads the code that draws."""

from tmm_plans._readers.figures.figure import SHOWN, Rendering
from tmm_plans._readers.figures.request import STYLES, Request

__all__ = ["SHOWN", "STYLES", "Rendering", "Request"]
