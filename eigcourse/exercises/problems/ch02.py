"""Homework for chapter 02: where eigenvalues lie."""

import numpy as np

from ...core.types import Matrix, Vector
from .draw import Draw
from .problem import ByHand, Coding, Part, Proof, Trial


def _radii(A: Matrix) -> Vector:
    return np.abs(A).sum(axis=1) - np.abs(np.diag(A))


def _ends(centres: Vector, radii: Vector) -> Vector:
    return np.array([min(centres - radii), max(centres + radii)])


def by_hand(draw: Draw) -> ByHand:
    centres = draw.distinct(3, -9, 9)
    A = draw.nonzeros(4, 3, 3)
    np.fill_diagonal(A, centres)
    rows, columns = _ends(centres, _radii(A)), _ends(centres, _radii(A.T))
    d = draw.shuffled([1, 2, 4])
    B = A * d / d[:, None]
    found = {"row_radii": _radii(A), "column_radii": _radii(A.T), "B": B}
    found |= {"rows": rows, "columns": columns}
    interval = Part(
        """
        Find the shortest closed interval that holds the real part of every point of the row discs.
        Do the same for the column discs. Give the ends of the part that the two intervals share,
        lower end first.
        """,
        [max(rows[0], columns[0]), min(rows[1], columns[1])],
        [
            (rows, "That is from the rows alone. The columns improve one end."),
            (columns, "That is from the columns alone. The rows improve one end."),
            (
                [min(rows[0], columns[0]), max(rows[1], columns[1])],
                "That is the union. Both intervals hold every real part, so take what they share.",
            ),
        ],
        "A radius is the sum of the moduli off the diagonal, and a disc reaches that far each way.",
        """
        The row radii are $@row_radii$, so the row discs reach the ends $@rows$. The column radii
        are $@column_radii$, and give the ends $@columns$. Take the higher of the lower ends, and
        the lower of the upper ones.
        """,
    )
    scaled = Part(
        r"Let $D = \operatorname{diag}@d$. Give the row radii of $D^{-1} A D$, from the top down.",
        _radii(B),
        [
            (_radii(A / d * d[:, None]), "That is D A D⁻¹. Divide row i by dᵢ, not column i."),
            (_radii(B.T), "Those are the column radii."),
            (_radii(A * d), "That is A D. Divide each row by its entry of D as well."),
        ],
        "The entry (i, j) is multiplied by dⱼ / dᵢ.",
        """
        The entry $(i, j)$ is multiplied by $d_j / d_i$, so

        $$D^{-1} A D = @B.$$

        Add up the moduli off the diagonal in each row.
        """,
    )
    statement = "Use Gershgorin's discs on\n\n$$A = @A.$$"
    return ByHand("Two fences", statement, {"A": A, "d": d}, found, [interval, scaled])


def group_sizes(A: Matrix) -> Vector:
    centres = np.diag(A)
    radii = np.abs(A).sum(axis=1) - np.abs(centres)
    linked = np.abs(centres[:, None] - centres) <= radii[:, None] + radii
    for k in range(len(A)):
        linked |= np.outer(linked[:, k], linked[k])  # allow chains through disc k
    return linked.sum(axis=1)


def _neighbours_only(A: Matrix) -> Vector:
    centres, radii = np.diag(A), _radii(A)
    return (np.abs(centres[:, None] - centres) <= radii[:, None] + radii).sum(axis=1)


def _trials(draw: Draw) -> list[Trial]:
    def around(centres: Vector) -> tuple[Matrix]:
        A = (draw.integers(3, len(centres), len(centres)) / 4).astype(centres.dtype)
        np.fill_diagonal(A, centres)
        return (A,)

    # Each of these discs touches the next in one point, and the last is far away.
    order = draw.shuffled(range(6))
    touching = np.diag([0.0, 2, 4, 6, 8, 20]) + np.roll(np.eye(6), 1, axis=1)
    touching = draw.integer(1, 9) * touching[np.ix_(order, order)]
    return [
        Trial("five real centres", around(draw.distinct(5, -12, 12).astype(float))),
        Trial("six real centres", around(draw.distinct(6, -14, 14).astype(float))),
        Trial("complex centres", around(1.5 * draw.complexes(5))),
        Trial("a chain of discs that just touch", (touching,), on_edge=True),
    ]


CODING = Coding(
    title="Counting the discs in each group",
    statement="""
    Two row discs are in the same *group* if a chain of discs joins them, each overlapping or
    touching the next. A group of $m$ discs holds $m$ eigenvalues. For each row of a real or complex
    `A`, from the top down, return the number of discs in its group.
    """,
    model=group_sizes,
    returns={"the sizes": "equal"},
    trials=_trials,
    slips=[
        (_neighbours_only, "That counts only direct neighbours. Follow the whole chain."),
        (lambda A: group_sizes(A.T), "Those are the groups of the column discs. Use the rows."),
        (lambda A: group_sizes(A.real), "The centres may be complex. Measure in the plane."),
        (lambda A: group_sizes(A) - 1, "Each disc belongs to its own group, so count it too."),
    ],
    advice="Two discs meet when their centres are at most the sum of their radii apart.",
    working="""
    Two discs meet when their centres are at most the sum of their radii apart. Start from that
    table, and let each disc in turn join all those that are linked to it.
    """,
)

PROOF = Proof(
    title="A floor under the determinant",
    statement=r"""
    Let $A$ be real, with the row radii $r_i$, and let $a_{ii} > r_i$ in every row. Prove that

    $$\det A \ge (a_{11} - r_1) \cdots (a_{nn} - r_n).$$

    Start by dividing each row by its own $a_{ii} - r_i$.
    """,
    working=r"""
    Let $m_i = a_{ii} - r_i > 0$, and divide row $i$ by $m_i$ to get $B$. Then
    $\det A = m_1 \cdots m_n \det B$.

    Disc $i$ of $B$ has the centre $a_{ii}/m_i$ and the radius $r_i/m_i$, whose difference is 1. So
    every eigenvalue of $B$ has a real part of at least 1.

    As $B$ is real, the eigenvalues off the real axis come in conjugate pairs, with the product
    $|\lambda|^2 \ge 1$. The real ones are at least 1. So $\det B$, the product of them all, is at
    least 1.
    """,
    guide=[
        r"Relates $\det A$ to the determinant of the scaled matrix.",
        "Finds the scaled discs, and puts every real part at 1 or more.",
        "Uses that the determinant is the product of the eigenvalues.",
        "Settles the sign, by conjugate pairs or by continuity.",
    ],
)
