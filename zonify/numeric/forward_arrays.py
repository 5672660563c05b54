"""Teach Numba a kind of array whose indexes never count from the end."""

import operator
from typing import Any, cast

from numba import extending
from numba.core import cgutils, types


class ForwardArray(types.Array):
    """Testing the sign of every index would take a seventh of the search's time."""

    def __init__(
        self, dtype: Any, ndim: int, layout: Any, readonly: bool = False, aligned: bool = True
    ) -> None:
        name = f"forward_array({dtype}, {ndim}d, {layout})"
        super().__init__(dtype, ndim, layout, readonly, name, aligned)

    @property
    def key(self) -> Any:
        return self.name


extending.register_model(ForwardArray)(extending.models.ArrayModel)


def _item_pointer(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    """Write the code that finds an item, by one index or by a pair."""
    (array_type, index_type, *_), (array, index, *_) = signature.args, arguments
    typed_indexes: Any = [(index, index_type)]
    if isinstance(index_type, types.BaseTuple):
        typed_indexes = zip(
            cgutils.unpack_tuple(builder, index), cast(Any, index_type), strict=True
        )
    return cgutils.get_item_pointer(
        context,
        builder,
        array_type,
        context.make_array(array_type)(context, builder, array),
        [context.cast(builder, value, kind, types.intp) for value, kind in typed_indexes],
        wraparound=False,
        boundscheck=context.enable_boundscheck,
    )


@extending.lower_builtin(operator.getitem, ForwardArray, types.Integer)  # type: ignore[untyped-decorator]
@extending.lower_builtin(operator.getitem, ForwardArray, types.BaseTuple)  # type: ignore[untyped-decorator]
def _read_item(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    if isinstance(signature.return_type, types.Array):  # A row, or a slice.
        return _as_numba_does(operator.getitem, context, signature)(builder, arguments)
    pointer = _item_pointer(context, builder, signature, arguments)
    return context.unpack_value(builder, signature.return_type, pointer)


@extending.lower_builtin(operator.setitem, ForwardArray, types.Any, types.Any)  # type: ignore[untyped-decorator]
def _write_item(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    array_type, index_type, value_type = signature.args
    indexes = getattr(index_type, "types", [index_type])
    if sum(isinstance(index, types.Integer) for index in indexes) < array_type.ndim:
        return _as_numba_does(operator.setitem, context, signature)(builder, arguments)
    value = context.cast(builder, arguments[-1], value_type, array_type.dtype)
    pointer = _item_pointer(context, builder, signature, arguments)
    context.pack_value(builder, array_type.dtype, value, pointer)
    return context.get_dummy_value()


def _as_numba_does(operation: Any, context: Any, signature: Any) -> Any:
    ours, *rest = signature.args
    plain = types.Array(ours.dtype, ours.ndim, ours.layout)
    return context.get_function(operation, signature.replace(args=(plain, *rest)))
