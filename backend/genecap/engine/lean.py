"""Kernels that allocate nothing, and so need no reference counts.

numba counts references to every array of a named tuple at each call, which costs more than a step
of a search. Without the counts, helpers are free and compile faster.
"""

from typing import Any, cast

from numba import types

from genecap.engine.jit import Function, kernel


def lean_kernel(function: Function) -> Function:
    """A kernel that neither makes nor returns an array."""
    return _with_options(kernel(function), _nrt=False)


def lean_helper(function: Function) -> Function:
    """A lean kernel that only kernels call, which spares compiling a way in from Python."""
    return _with_options(kernel(function), _nrt=False, no_cpython_wrapper=True)


def lean_inlined(function: Function) -> Function:
    """A helper of lean kernels, which LLVM pastes into each caller."""
    return _with_options(kernel(function), _nrt=False, forceinline=True, no_cpython_wrapper=True)


def _with_options(compiled: Function, **options: bool) -> Function:
    dispatcher = cast(Any, compiled)
    dispatcher.targetoptions.update(options, no_cfunc_wrapper=True)
    template_for = dispatcher.get_call_template

    def template_for_any_value(arguments: Any, keywords: Any) -> Any:
        # Left alone, numba compiles a callee again for each constant that it is called with.
        return template_for([types.unliteral(each) for each in arguments], keywords)

    dispatcher.get_call_template = template_for_any_value
    return compiled
