"""A frozen dataclass that is cheap to define and to make.

A sheet's command defines some hundreds of them and makes tens of thousands. `frozen=True` compiles six methods for each
class, and its `__init__` calls `object.__setattr__` for every field. Here a method is compiled only when it is first
needed, and `__init__` makes that call once, for the dictionary.
"""

from collections.abc import Callable
from dataclasses import MISSING, FrozenInstanceError, dataclass, field, fields
from typing import Any, NoReturn, TypeVar, dataclass_transform

_Class = TypeVar("_Class", bound=type)


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def record(cls: _Class) -> _Class:
    cls.__doc__ = cls.__doc__ or cls.__name__  # else one is made from the signature, which is slow too
    dataclass(cls, init=False, eq=False, repr=False)
    for name, make in (("__init__", _initialiser), ("__eq__", _equality), ("__hash__", _hasher)):
        setattr(cls, name, _Deferred(cls, name, make))
    for name, method in (("__repr__", _shown), ("__setattr__", _refuse), ("__delattr__", _refuse)):
        setattr(cls, name, method)
    return cls


class _Deferred:
    """Stands for a method of a class until it is looked up, and then puts the method in its own place."""

    def __init__(self, cls: type, name: str, make: Callable[[type], Callable[..., Any]]) -> None:
        self._cls, self._name, self._make = cls, name, make

    def __get__(self, instance: object, owner: type | None = None) -> Any:
        method = self._make(self._cls)
        method.__qualname__ = f"{self._cls.__qualname__}.{self._name}"
        setattr(self._cls, self._name, method)
        return method.__get__(instance, owner)


def _compiled(name: str, parameters: str, lines: list[str], scope: dict[str, Any]) -> Callable[..., Any]:
    exec(f"def {name}({parameters}):\n    " + "\n    ".join(lines), scope)
    method: Callable[..., Any] = scope[name]
    return method


def _tuple_of(owner: str, names: list[str]) -> str:
    return "(" + "".join(f"{owner}.{name}, " for name in names) + ")"


def _equality(cls: type) -> Callable[..., bool]:
    names = [each.name for each in fields(cls) if each.compare]
    same = f"{_tuple_of('self', names)} == {_tuple_of('other', names)}"
    return _compiled(
        "__eq__", "self, other", [f"return {same} if other.__class__ is self.__class__ else NotImplemented"], {}
    )


def _hasher(cls: type) -> Callable[..., int]:
    names = [each.name for each in fields(cls) if each.compare and each.hash is not False]
    return _compiled("__hash__", "self", [f"return hash({_tuple_of('self', names)})"], {})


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
    return _compiled("__init__", ", ".join(parameters), lines, scope)


def _shown(self: Any) -> str:
    return f"{type(self).__name__}({', '.join(f'{each.name}={getattr(self, each.name)!r}' for each in fields(self))})"


def _refuse(self: Any, name: str, *value: object) -> NoReturn:
    raise FrozenInstanceError(f"{type(self).__name__} is a record, so its {name} cannot be changed")
