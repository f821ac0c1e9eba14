"""Chapter 19: divide and conquer."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from ..core.types import Matrix, Vector
from .digits import ask_for_all_digits
from .exercise import Mistake, exercise, proof
from .judging import (
    close,
    described,
    expect,
    matrix,
    parts,
    precisely,
    real_number,
    same_set,
    vector,
)
from .trials import call

_MOST_CALLS = 10


def _real_vector(answer: Any, size: int) -> Vector:
    if (x := vector(answer, size)).dtype == complex:
        raise Mistake("This needs real numbers.")
    return x


@exercise(
    "19.1",
    hints=["The tear is at $b_2$, and $ρ = |b_2|$. Only the two rows beside it change."],
    working=r"Here $\rho = 3$ and $s = (0, 1, -1, 0)$, so $\rho ss^T$ has 3 in the second and "
    r"third places of its diagonal. Take those away, and 5, 1, 4, 2 is left.",
    answer=[5, 1, 4, 2],
)
def _tear(answer: Any) -> str:
    mistakes = [
        ([5, 4, 7, 2], "The rank-one matrix has entries on the diagonal too. Take them away."),
        ([5, 7, 10, 2], "Take away the modulus of $b_2$, so that $ρ$ is positive."),
    ]
    expect(vector(answer, 4), [5, 1, 4, 2], mistakes, "Subtract $ρ s s^T$ from the matrix.")
    return "The sign of $b_2$ goes into $s$, and the diagonal loses its modulus."


@exercise(
    "19.2",
    hints=[
        "One entry of $z$ is zero, and there are two pairs of equal poles.",
        "A rotation gathers each pair's entries into one, whose square is 2.",
    ],
    working=r"The zero in $z$ leaves 5, and the pairs leave 0 and 3. The rest is "
    r"$1 + 2/(0 - \lambda) + 2/(3 - \lambda) = 0$, or $\lambda^2 - 7\lambda + 6 = 0$.",
    answer=[0, 1, 3, 5, 6],
)
def _deflate(answer: Any) -> str:
    unweighted = [0, 3, 5, (5 - 13**0.5) / 2, (5 + 13**0.5) / 2]
    mistakes = [
        (unweighted, "When two poles are equal, the one that is kept gets both weights."),
        ([0, 0, 3, 3, 5], "Those are the poles. Two of them move."),
    ]
    otherwise = "Three eigenvalues deflate, and a quadratic gives the other two."
    expect(vector(answer, 5), [0, 1, 3, 5, 6], mistakes, otherwise, same_set)
    return "Deflation left a problem of order 2."


@exercise(
    "19.3",
    hints=["Löwner's formula gives $z_1^2 = (2 - 0)(6 - 0)/(3 - 0)$."],
    working=r"$z_1^2 = 2 \cdot 6/3 = 4$ and $z_2^2 = (2 - 3)(6 - 3)/(0 - 3) = 1$. "
    "Either sign will do for each.",
    answer=[2, 1],
)
def _backwards(answer: Any) -> str:
    mistakes = [([4, 1], "Those are the squares."), ([1, 2], "The entries are the other way up.")]
    expect(np.abs(_real_vector(answer, 2)), [2, 1], mistakes, "Use Löwner's formula for each pole.")
    return "Any values that interlace the poles can be reached in this way."


@exercise(
    "19.4",
    hints=["Make the weights small, so that $f$ is close to 1 and almost flat in the middle."],
    working=r"With $z = (0.1, 0.1)$, $f(1/2) = 1$ and $f'(1/2) = 0.08$. Newton's step goes to "
    r"$-12$, though the root is close to 0.01.",
    answer=[0.1, 0.1],
)
def _newton(answer: Any) -> str:
    z = _real_vector(answer, 2)
    if not z.all():
        raise Mistake("Neither entry may be zero, or there is only one pole.")
    # From the middle, the step is f / f' = (1 - 2 z₁² + 2 z₂²) / (4 z₁² + 4 z₂²).
    # So it lands at (4 z₁² - 1) / (4 z₁² + 4 z₂²), which is always below 1.
    if (first := abs(z[0])) >= 0.5:
        unit = np.abs(z).max()
        landing = (first - 0.5) / unit * ((first + 0.5) / unit) / np.sum((z / unit) ** 2)
        raise Mistake(f"Newton's step lands at {described(landing)}, which is in the gap.")
    return "A tangent knows nothing of the poles. The next exercise uses a curve that does."


def gap_root(sums: Callable[[float], Any], low: float, high: float) -> float:
    gap = high - low
    t = gap / 2
    for _ in range(10):
        left, right, left_slope, right_slope = sums(low + t)
        p, q = left_slope * t**2, right_slope * (gap - t) ** 2
        c = 1 + left + right + p / t - q / (gap - t)
        # c - p / t + q / (gap - t) = 0 is a quadratic, with one root in the gap.
        middle = c * gap + p + q
        root = np.sqrt((c * gap - p + q) ** 2 + 4 * p * q)
        new = 2 * p * gap / (middle + root) if middle > 0 else (middle - root) / (2 * c)
        if abs(new - t) <= 1e-12 * gap:
            break
        t = new
    return low + new


def _secular_problems() -> Iterator[tuple[str, Any, Any, int]]:
    yield "equal weights", [1, 2, 3, 4], [0.25] * 4, 1
    yield "a root very near the left pole", [0, 1, 2, 5], [0.1, 1e-7, 0.3, 0.2], 1
    yield "a root very near the right pole", [0, 1, 2, 5], [9, 4, 1e-6, 0.2], 1
    yield "a narrow gap", [-1, 0, 1e-9, 1], [1, 0.3, 0.5, 1], 1
    yield "fifty poles", np.arange(50) ** 2, 1 + np.arange(50) % 3, 30


@exercise(
    "19.5",
    hints=[
        "With $t = λ - low$, the slopes give $p$ as the left slope times $t^2$, and $q$ likewise. "
        "Then choose $c$ so that the model has the value of $f$.",
        "Clear the fractions, and take the root of the quadratic that lies in the gap, by a "
        "formula that does not cancel. Stop when a step hardly moves it.",
    ],
    working="The model rises from minus infinity to infinity across the gap, just as $f$ does. "
    "So no step can leave the gap, and near the root the convergence is quadratic.",
    answer=gap_root,
)
def _two_poles(function: Any) -> str:
    for case, poles, weights, j in _secular_problems():
        d, w = np.array(poles, float), np.array(weights, float)
        points: list[float] = []
        found = real_number(call(function, _sums(d, w, j, points), d[j], d[j + 1], case=case))
        slack = 1e-10 * (d[j + 1] - d[j])
        before, after = max(found - slack, d[j]), min(found + slack, d[j + 1])
        if not d[j] < found < d[j + 1]:
            raise Mistake("That is outside the gap. Is it the other root of the quadratic?")
        with np.errstate(divide="ignore"):
            is_early = after < d[j + 1] and 1 + np.sum(w / (d - after)) < 0
            is_late = before > d[j] and 1 + np.sum(w / (d - before)) > 0
        if is_early or is_late:
            raise Mistake(
                f"$f$ has no root close enough to {described(found)}. Does it hold the 1? If so, "
                "the iteration may have stopped too soon, or the quadratic's formula may cancel."
            )
        if len(points) > _MOST_CALLS:
            raise Mistake(f"The root is right, but took {len(points)} calls. Ten are allowed.")
    return "Bisection would need over thirty calls for each of those roots."


def _sums(d: Vector, w: Vector, j: int, points: list[float]) -> Callable[[float], Any]:
    def sums(point: float) -> tuple[float, ...]:
        points.append(point)
        terms, slopes = w / (d - point), w / (d - point) ** 2
        return tuple(part.sum() for x in (terms, slopes) for part in np.split(x, [j + 1]))

    return sums


def arrow(d: Vector, z: Vector, corner: float) -> Vector:
    reach = max(np.abs(d).max(), abs(corner)) + np.abs(z).sum()
    ends = [-reach, *np.sort(d), reach]
    values = []
    for j in range(len(d) + 1):
        low, high = ends[j], ends[j + 1]
        for _ in range(60):
            middle = (low + high) / 2
            if not low < middle < high:
                break
            if middle - corner + np.sum(z**2 / (d - middle)) < 0:
                low = middle
            else:
                high = middle
        values.append((low + high) / 2)
    return np.array(values)


def _arrows() -> Iterator[tuple[str, Any, Any, float]]:
    yield "three poles", [1, 2, 4], [1, 1, 1], 3
    yield "poles in no order", [5, -1, 2, 0], [1, -2, 0.5, 3], -4
    yield "a distant corner", [1, 2], [1, 1], 1000
    yield "a zero in the border", [1, 2, 3], [1, 0, 2], 0
    yield "equal poles", [2, 2, 2, 7], [1, 3, 1, 1], 1
    yield "tiny entries", [1e-20, 3e-20], [1e-20, 2e-20], 0


@exercise(
    "19.6",
    hints=[
        "Give the eigenvector the last entry $-1$. The other rows then fix the rest of it, and the "
        "last row is a secular equation.",
        "There is a root in each gap and one beyond each end, where a norm bounds it. If you never "
        "evaluate at a pole, bisection copes with zeros and equal poles by itself.",
    ],
    working=r"With $\alpha$ in the corner, the equation is $\lambda - \alpha + \sum z_i^2/(d_i - "
    r"\lambda) = 0$. Its left side rises between poles. Where a gap holds no root, bisection runs "
    "to one end of it, and that pole is the eigenvalue.",
    answer=arrow,
    forbid=("qr",),
)
def _arrow(function: Any) -> str:
    for case, poles, border, corner in _arrows():
        d, z = np.array(poles, float), np.array(border, float)
        found = vector(call(function, d, z, float(corner), case=case), len(d) + 1)
        right = np.linalg.eigvalsh(np.block([[np.diag(d), z[:, None]], [z, corner]]))
        if not same_set(found, right, 1e-10):
            raise Mistake(f"The eigenvalues are {described(right)}, and ten digits are wanted.")
    return "Take out the middle row of $T$, and the merge is such an arrow: another way to divide."


def gathered(W: Matrix) -> Matrix:
    Y = np.zeros(W.shape)
    for j in range(W.shape[1]):
        w = W[:, j]
        Y[:, j] = 2 * (w - Y[:, :j] @ (W[:, :j].T @ w))
    return Y


@exercise(
    "19.7",
    hints=[
        "Multiply $I - YW^T$ by one more reflector on the right, and collect the terms in $w^T$."
    ],
    working=r"$(I - YW^T)(I - 2ww^T) = I - YW^T - 2\,(w - YW^Tw)\,w^T$, so each reflector adds one "
    r"column to $Y$. All of them then act on $X$ as $X - Y(W^TX)$, in two matrix products.",
    answer=gathered,
)
def _gather(function: Any) -> str:
    chance = np.random.default_rng(19)
    cases = {
        "one reflector": chance.normal(size=(3, 1)),
        "three reflectors": np.tril(chance.normal(size=(5, 3))),
        "the same reflector twice": np.ones((4, 2)),
        "eight reflectors": chance.normal(size=(12, 8)),
    }
    for case, normals in cases.items():
        W, I = normals / np.linalg.norm(normals, axis=0), np.eye(len(normals))
        Y, product = matrix(call(function, W, case=case), *W.shape), I
        for w in W.T:
            product = product @ (I - 2 * np.outer(w, w))
        mistakes = [
            (product.T, "That is the product in the opposite order."),
            (I - 2 * W @ W.T, "$Y = 2W$ would serve only for orthogonal normals."),
        ]
        otherwise = "$I - YW^T$ is not the product. Does each reflector have its factor 2?"
        ask_for_all_digits(I - Y @ W.T, product)
        expect(I - Y @ W.T, product, mistakes, otherwise, precisely)
    return "That is how the solver carries its eigenvectors back through the reduction."


@exercise(
    "19.8",
    hints=[
        "The count is `ec.divide_and_conquer(T).steps[-1].deflated`.",
        "To explain it, look at that step's `poles` and `z`.",
    ],
    working="At order 64 the halves are mirror images, so every pole occurs twice and 32 deflate. "
    "At order 65 they share no pole, and their eigenvectors are waves that reach the tear: none "
    "deflates. With the rising diagonal each eigenvector dies away quickly from its own row. Those "
    "far from the tear have negligible entries in $z$, and about 30 of the 64 deflate.",
    answer=[32, 0, 30],
)
def _counts(answer: Any) -> str:
    even, odd, rising = map(real_number, parts(answer, 3, "a count for each matrix"))
    if not close([even, odd], [32, 0]):
        raise Mistake("For the first two, count what deflates in the last merge alone.")
    if abs(rising - 30) > 2:  # entries near the threshold may fall on either side of it
        raise Mistake("The third matrix has the diagonal 1, 2, ..., 64, with -1 beside it.")
    return "One more row changes everything. The solution explains why."


proof(
    "19.9",
    hints=[
        "Write out the inner product as a sum over the poles.",
        "Split each term into partial fractions, one for $λ_j$ and one for $λ_k$.",
    ],
    working=r"The inner product is $\sum_i z_i^2 / \big((d_i - \lambda_j)(d_i - \lambda_k)\big)$. "
    r"Each term is $\big(z_i^2/(d_i - \lambda_j) - z_i^2/(d_i - \lambda_k)\big) / (\lambda_j - "
    r"\lambda_k)$. Add them up: the two sums are $(f(\lambda_j) - 1)/\rho$ and $(f(\lambda_k) - 1)"
    r"/\rho$, and the ones cancel. At two roots the result is zero. At computed roots $f$ is only "
    r"small, and it is divided by their distance, which may be just as small.",
)
