"""A frozen dataclass that is cheap to define and to make.

A sheet's command defines some hundreds of them and makes tens of thousands. `frozen=True` compiles six methods for each
class, and its `__init__` calls `object.__setattr__` for every field. Here it calls that once, for the dictionary.
"""

from collections.abc import Callable
from dataclasses import MISSING, FrozenInstanceError, dataclass, field, fields
from typing import Any, NoReturn, TypeVar, dataclass_transform

_Class = TypeVar("_Class", bound=type)


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def record(cls: _Class) -> _Class:
    cls.__doc__ = cls.__doc__ or cls.__name__  # else one is made from the signature, which is slow too
    dataclass(cls, init=False, unsafe_hash=True, repr=False)
    methods = {"__init__": _initialiser(cls), "__repr__": _shown, "__setattr__": _refuse, "__delattr__": _refuse}
    for name, method in methods.items():
        setattr(cls, name, method)
    return cls


def _initialiser(cls: type) -> Callable[..., None]:
    """It is compiled from the names of the fields, as that of any dataclass is."""
    scope: dict[str, Any] = {"MISSING": MISSING, "_set": object.__setattr__}
    parameters, lines, values = ["self"], [], []
    for each in fields(cls):
        name = value = each.name
        if each.default_factory is not MISSING:
            scope[f"_new_{name}"] = each.default_factory
            parameter, value = f"{name}=MISSING", f"_new_{name}() if {name} is MISSING else {name}"
        elif each.default is not MISSING:
            scope[f"_usual_{name}"] = each.default
            parameter = f"{name}=_usual_{name}"
        else:
            parameter = name
        if each.init:
            parameters.append(parameter)
        else:
            lines.append(parameter)
        values.append(f"{name!r}: {value}")
    lines.append(f"_set(self, '__dict__', {{{', '.join(values)}}})")
    exec(f"def __init__({', '.join(parameters)}):\n    " + "\n    ".join(lines), scope)
    initialiser: Callable[..., None] = scope["__init__"]
    initialiser.__qualname__ = f"{cls.__qualname__}.__init__"
    return initialiser


def _shown(self: Any) -> str:
    return f"{type(self).__name__}({', '.join(f'{each.name}={getattr(self, each.name)!r}' for each in fields(self))})"


def _refuse(self: Any, name: str, *value: object) -> NoReturn:
    raise FrozenInstanceError(f"{type(self).__name__} is a record, so its {name} cannot be changed")
