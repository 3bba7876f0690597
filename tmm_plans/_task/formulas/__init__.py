"""Formulas such as "CD / 2" or "0,08 м": their syntax, and their values with units. Nothing is passed to `eval`."""

from .amount import Amount, FormulaError, checked
from .evaluation import evaluate
from .syntax import FUNCTIONS, NAME, Formula

__all__ = ["FUNCTIONS", "NAME", "Amount", "Formula", "FormulaError", "checked", "evaluate"]
