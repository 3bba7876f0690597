"""A frozen dataclass that is cheap to define and to make.

A sheet's command defines over a hundred of them and makes tens of thousands. `frozen=True` compiles six methods for
each class and slows every `__init__`. Here three are compiled, and it is mypy that forbids assignment.
"""

from dataclasses import dataclass, field, fields
from typing import Any, TypeVar, dataclass_transform

_Class = TypeVar("_Class", bound=type)


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def record(cls: _Class) -> _Class:
    cls.__doc__ = cls.__doc__ or cls.__name__  # else one is made from the signature, which is slow too
    cls.__repr__ = _shown  # type: ignore[assignment, method-assign]
    dataclass(cls, unsafe_hash=True, repr=False)
    return cls


def _shown(self: Any) -> str:
    return f"{type(self).__name__}({', '.join(f'{each.name}={getattr(self, each.name)!r}' for each in fields(self))})"
