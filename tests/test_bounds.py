import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from support import numbers, square

import eigcourse as ec

spread = square(st.sampled_from([0, 0, 0.1, -0.5, 1, 1j]), 5, 2).flatmap(
    lambda A: st.lists(st.integers(-8, 8), min_size=len(A), max_size=len(A)).map(
        lambda diagonal: A + np.diag(diagonal)
    )
)


@given(spread)
def test_discs_and_ovals_hold_every_eigenvalue(A):
    values = numbers(ec.eigenpairs(A).result.values)
    assert ec.gershgorin(A).result.contains(values).all()
    assert ec.cassini(A).result.contains(values).all()


@given(spread)
def test_a_group_holds_as_many_eigenvalues_as_discs(A):
    values, discs = numbers(ec.eigenpairs(A).result.values), ec.gershgorin(A).result
    for groups, radii in [
        (discs.row_groups, discs.row_radii),
        (discs.column_groups, discs.column_radii),
    ]:
        inside = np.abs(values[:, None] - discs.centres) <= radii + 1e-9
        for group in groups:
            assert inside[:, np.array(group) - 1].any(axis=1).sum() == len(group)


def test_the_ovals_lie_strictly_inside_the_discs():
    A = [[0, 1], [1, 4]]
    assert ec.gershgorin(A).result.contains([0.9, 2]).tolist() == [True, False]
    assert ec.cassini(A).result.contains([0.9, 0.2]).tolist() == [False, True]


def test_only_the_intersection_of_rows_and_columns_counts():
    assert not ec.gershgorin([[0, 3], [0.1, 10]]).result.contains(2)


def test_discs_that_touch_are_one_group():
    for arithmetic in ("float", "exact", 5):
        A = [[0.1, 0.1, 0], [0.7, 0.9, 0], [0, 0, 5]]
        assert ec.gershgorin(A, arithmetic=arithmetic).result.row_groups == [[1, 2], [3]]
