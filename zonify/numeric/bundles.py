"""Groups of arrays that kernels pass on as one pointer.

Numba passes a named tuple field by field, and an array as seven values. With dozens of arrays,
most of a kernel's code would only hand them on, and it would be slow to compile.
"""

from dataclasses import fields
from functools import cached_property
from typing import Any

import numba
import numpy as np
from llvmlite import ir
from numba import extending
from numba.core import types
from numba.core.typing.templates import AttributeTemplate

from zonify.numeric.arrays import Ints
from zonify.numeric.forward_arrays import ForwardArray

WORD = ir.IntType(64)
# The columns of a bundle's table, which has a row for each field.
COLUMNS = 3
ADDRESS, ROWS, ROW_LENGTH = 0, 1, 2


class Bundle:
    """The base of a frozen dataclass whose fields are other bundles, or C-contiguous arrays of
    one or two dimensions. Kernels read the fields by name, and may write into the arrays.

    In a kernel, a negative index into these arrays does not count from the end: it is a fault.
    """

    @cached_property
    def table(self) -> Ints:
        table = np.ones((len(self._items), COLUMNS), np.int64)
        for row, item in zip(table, self._items.values(), strict=True):
            array = item.table if isinstance(item, Bundle) else item
            if not array.flags.c_contiguous:
                raise ValueError(f"{type(self).__name__} holds an array with gaps")
            row[ADDRESS] = array.ctypes.data
            row[ROWS : ROWS + array.ndim] = array.shape
        return table

    @cached_property
    def address(self) -> int:
        return self.table.ctypes.data

    @cached_property
    def _numba_type_(self) -> "BundleType":
        return BundleType(
            type(self).__name__, {name: _type_of(item) for name, item in self._items.items()}
        )

    @cached_property
    def _items(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in fields(self)}  # type: ignore[arg-type]

    def __getstate__(self) -> dict[str, Any]:
        return self._items  # A copy has addresses of its own.


def _type_of(item: Any) -> Any:
    plain = numba.typeof(item)
    return plain if isinstance(item, Bundle) else ForwardArray(plain.dtype, plain.ndim, "C")


class BundleType(types.Type):
    def __init__(self, name: str, field_types: dict[str, Any]) -> None:
        self.field_types = field_types
        super().__init__(name)

    @property
    def key(self) -> Any:
        return self.name, tuple(self.field_types.items())


@extending.register_model(BundleType)
class _Model(extending.models.PrimitiveModel):
    """In a kernel, a bundle is a pointer to its table."""

    def __init__(self, manager: Any, bundle_type: BundleType) -> None:
        super().__init__(manager, bundle_type, WORD.as_pointer())


@extending.unbox(BundleType)  # type: ignore[untyped-decorator]
def _from_python(_: BundleType, bundle: Any, unboxer: Any) -> Any:
    python, builder = unboxer.pyapi, unboxer.builder
    address = python.object_getattr_string(bundle, "address")
    pointer = builder.inttoptr(python.long_as_longlong(address), WORD.as_pointer())
    python.decref(address)
    return extending.NativeValue(pointer, is_error=python.c_api_error())


@extending.infer_getattr
class _FieldTypes(AttributeTemplate):
    key = BundleType

    def generic_resolve(self, bundle_type: BundleType, name: str) -> Any:  # type: ignore[override]
        return bundle_type.field_types.get(name)


@extending.lower_getattr_generic(BundleType)  # type: ignore[untyped-decorator]
def _field(context: Any, builder: Any, bundle_type: BundleType, table: Any, name: str) -> Any:
    """Write the code that makes a field from its row of the table."""
    row, field_type = list(bundle_type.field_types).index(name), bundle_type.field_types[name]

    def cell(column: int) -> Any:
        value = builder.load(builder.gep(table, [WORD(row * COLUMNS + column)]))
        # The table never changes, so the load may be moved out of loops.
        value.set_metadata("invariant.load", builder.module.add_metadata([]))
        return value

    if isinstance(field_type, BundleType):
        return builder.inttoptr(cell(ADDRESS), WORD.as_pointer())
    array = context.make_array(field_type)(context, builder)
    item_size = WORD(context.get_abi_sizeof(context.get_data_type(field_type.dtype)))
    shape = [cell(column) for column in (ROWS, ROW_LENGTH)[: field_type.ndim]]
    strides = [builder.mul(length, item_size) for length in shape[1:]] + [item_size]
    data = builder.inttoptr(cell(ADDRESS), array.data.type)
    context.populate_array(
        array, data=data, shape=shape, strides=strides, itemsize=item_size, meminfo=None
    )
    return array._getvalue()
