"""The innermost step of counting, on eight lanes at once.

It is written in LLVM's portable vector types: one instruction an operation with AVX-512, and as
many narrower ones as it takes on any other CPU.
"""

from typing import TYPE_CHECKING, Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from genecap.engine.arrays import Ints

LANES = 8

_WORD = ir.IntType(64)
_VECTOR = ir.VectorType(_WORD, LANES)


def _generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    *arrays, first, one_bits, one_values, whole = arguments

    def address(number: int) -> Any:
        array = context.make_array(signature.args[number])(context, builder, arrays[number])
        return builder.bitcast(builder.gep(array.data, [first]), _VECTOR.as_pointer())

    def spread(word: Any) -> Any:
        start = builder.insert_element(_VECTOR(None), word, ir.IntType(32)(0))
        return builder.shuffle_vector(start, start, ir.VectorType(ir.IntType(32), LANES)(None))

    sums, bits, values = (builder.load(address(number), align=8) for number in range(3))
    shared = builder.and_(bits, spread(one_bits))
    clash = builder.and_(shared, builder.xor(values, spread(one_values)))
    popcount = cgutils.get_or_insert_function(
        builder.module, ir.FunctionType(_VECTOR, [_VECTOR]), f"llvm.ctpop.v{LANES}i64"
    )
    ways = builder.lshr(
        spread(whole), builder.call(popcount, [builder.or_(bits, spread(one_bits))])
    )
    agree = builder.icmp_unsigned("==", clash, _VECTOR(None))
    builder.store(builder.select(agree, builder.add(sums, ways), sums), address(0), align=8)
    return context.get_dummy_value()


if TYPE_CHECKING:

    def add_joint_ways(
        sums: Ints, bits: Ints, values: Ints, first: int, own_bits: int, own_values: int, whole: int
    ) -> None: ...

else:

    @intrinsic
    def add_joint_ways(
        _typing: Any,
        sums: Any,
        bits: Any,
        values: Any,
        first: Any,
        own_bits: Any,
        own_values: Any,
        whole: Any,
    ) -> Any:
        """To eight sums from `first`, add how many of `whole` outcomes meet two sets of demands."""
        return types.void(sums, bits, values, *[types.int64] * 4), _generate
