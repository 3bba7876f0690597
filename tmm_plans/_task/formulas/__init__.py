"""Formulas such as "CD / 2" or "0,08 м": their syntax, and their values with units. Nothing is passed to `eval`."""

from .evaluation import evaluate
from .quantity import FormulaError, Quantity, checked
from .syntax import FUNCTIONS, NAME, Formula

__all__ = ["FUNCTIONS", "NAME", "Formula", "FormulaError", "Quantity", "checked", "evaluate"]
