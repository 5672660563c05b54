"""Keep the last few results of costly work, so that a change of settings reuses the rest."""

from collections import OrderedDict
from collections.abc import Callable, Hashable
from threading import Lock
from typing import Any, ClassVar, Generic, TypeVar

Value = TypeVar("Value")


class Memo(Generic[Value]):
    _all: ClassVar[list["Memo[Any]"]] = []

    @classmethod
    def forget_all(cls) -> None:
        """Empty every memo, so that the next piece of work is really done."""
        for memo in cls._all:
            with memo._lock:
                memo._values.clear()

    def __init__(self, size: int) -> None:
        self._all.append(self)
        self._size = size
        self._values: OrderedDict[Hashable, Value] = OrderedDict()
        self._lock = Lock()

    def get(
        self, key: Hashable, make: Callable[[], Value], keep: Callable[[], bool] = lambda: True
    ) -> Value:
        """`keep` is asked after making: work that was stopped part-way must not be reused."""
        with self._lock:
            if key in self._values:
                self._values.move_to_end(key)
                return self._values[key]
        value = make()
        if keep():
            with self._lock:
                self._values[key] = value
                while len(self._values) > self._size:
                    self._values.popitem(last=False)
        return value
