"""Narrow the factor of a gene with many regulators, by counting them one at a time.

Each running count becomes a few extra variables, its binary digits, so a factor over 30 regulators
becomes a chain of factors over 11 variables. That pays where the regulators are far apart.
"""

from collections.abc import Iterator, Sequence
from itertools import count, islice

import numpy as np

from genecap.engine.elimination.factors import Factor, variables_of
from genecap.engine.elimination.ordering import Orderer

WIDE = 14
"""A factor with more variables is narrowed."""

_FIRST_COUNTED = 7


def with_running_counts(factors: Sequence[Factor]) -> list[Factor]:
    """Factors with the same sum, none of them wide."""
    narrow = [factor for factor in factors if len(factor.strides) <= WIDE]
    variables = sorted(variables_of(factors))
    scopes = [*([each] for each in variables), *(list(factor.strides) for factor in narrow)]
    rank = {each: place for place, each in enumerate(Orderer(scopes).best_of(1).subtrees_first())}
    fresh = count(variables[-1] + 1)
    for factor in factors:
        if len(factor.strides) > WIDE:
            narrow += _chain(factor, rank, fresh)
    return narrow


def _chain(factor: Factor, rank: dict[int, int], fresh: Iterator[int]) -> Iterator[Factor]:
    *regulators, gene = factor.strides
    regulators.sort(key=rank.__getitem__)
    terms: dict[int, int] = {}  # with `offset` they sum to the count so far
    offset = 0
    for counted, regulator in enumerate(regulators, start=1):
        terms[regulator] = factor.strides[regulator]
        offset += terms[regulator] < 0
        if _FIRST_COUNTED <= counted < len(regulators):
            digits = {new: 1 << bit for bit, new in enumerate(islice(fresh, counted.bit_length()))}
            highest = sum(digits.values())
            is_equal = np.zeros(2 * highest + 2)
            is_equal[highest] = 1
            negated = {digit: -stride for digit, stride in digits.items()}
            yield Factor(terms | negated, offset + highest, is_equal)
            terms, offset = digits, 0
    # The digits can spell counts that never occur, and the table needs a place for those too.
    table = np.concatenate([factor.table, np.zeros(len(factor.table))])
    yield Factor(terms | {gene: factor.strides[gene]}, offset, table)
