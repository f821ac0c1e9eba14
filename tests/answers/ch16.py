import numpy as np

import eigcourse as ec
from eigcourse.exercises import worked_solver
from eigcourse.exercises.listing import listing

SOURCE = listing(worked_solver.solver)


def edited(*edits, stage="solver"):
    """A stage of the worked solver, after each (old, new) has been replaced in its source."""
    source = SOURCE
    for old, new in edits:
        assert source.count(old) == 1, old
        source = source.replace(old, new)
    names = {"np": np, "__name__": "student"}
    exec(source, names)
    return names[stage]


WRONG_SIGN = ("v[0] += np.copysign", "v[0] -= np.copysign")
SKIP_AXIS = ("if not x.any():", "if not x[1:].any():")
SKIP_SMALL = ("if not x.any():", "if np.abs(x[1:]).max() <= 1e-8 * abs(x[0]):")
FIXED_SIGN = ("np.copysign(np.linalg.norm(v), v[0])", "np.linalg.norm(v)")
NUMPY_SIGN = ("np.copysign(np.linalg.norm(v), v[0])", "np.sign(v[0]) * np.linalg.norm(v)")
NO_ZERO_COLUMN = ("if not x.any():", "if False:")
RAW_NORM = ("v = x / np.abs(x).max()", "v = x.copy()")
NO_REFLECTED_Q = ("Q[:, k:] -= 2 * np.outer(Q[:, k:] @ v, v)", "pass")
LEFT_Q = ("Q[:, k:] -= 2 * np.outer(Q[:, k:] @ v, v)", "Q[k:] -= 2 * np.outer(v, v @ Q[k:])")
ONE_SIDE = ("T[:, k:] -= 2 * np.outer(T[:, k:] @ v, v)", "pass")
READ_ONLY = ("T.diagonal().copy()", "T.diagonal()")
SQUARES = ("r = np.hypot(a, b)", "r = np.sqrt(a * a + b * b)")
NO_ZERO_PAIR = ("if r == 0:", "if False:")
BACKWARDS = ("return a / r, b / r", "return a / r, -b / r")
CORNER = ("if e[-1] == 0:", "if True:")
NO_SHIFT = ("sigma = wilkinson_shift(d[rows], e[links])", "sigma = 0.0")
SHIFT_SIGN = (
    "np.copysign(np.hypot(delta, e[-1]), delta)",
    "np.sign(delta) * np.hypot(delta, e[-1])",
)
SHIFT_SQUARES = ("e[-1] * (e[-1] / denominator)", "e[-1] ** 2 / denominator")
FARTHER = ("d[-1] - e[-1] * (e[-1] / denominator)", "d[-2] + e[-1] * (e[-1] / denominator)")
NO_ROTATED_Q = ("Q[:, k : k + 2] = Q[:, k : k + 2] @ G.T", "pass")
OVERWRITTEN = (
    "Q[:, k : k + 2] = Q[:, k : k + 2] @ G.T",
    "Q[:, k] = c * Q[:, k] + s * Q[:, k + 1]; Q[:, k + 1] = c * Q[:, k + 1] - s * Q[:, k]",
)
LOST_BULGE = ("s * e[k + 1]  #", "s * c * e[k + 1]  #")
BOTTOM_ONLY = ("while lo > 0 and abs(e[lo - 1]) > tol:", "while lo > 0:")
STRICT = ("abs(e[hi - 1]) <= tol", "abs(e[hi - 1]) < tol"), ("1]) > tol", "1]) >= tol")
_TOL = "np.finfo(float).eps * np.abs(np.concatenate([d, e])).max()"
LOOSE = (_TOL, "1e-8")
FIXED_TOLERANCE = (_TOL, "1e-16")
MAX_OF_NOTHING = ("np.abs(np.concatenate([d, e])).max()", "max(abs(d).max(), abs(e).max())")
NEIGHBOURS = (
    "last_block(e, tol)\n",
    "last_block(np.where(abs(e) <= 2.2e-16 * (abs(d[1:]) + abs(d[:-1])), 0, e), 0)\n",
)
ENDLESS = ("for _ in range(30 * len(d)):", "while True:")
_SCALE = "np.abs(A).max() or 1.0"
UNSCALED = (_SCALE, "1.0")
ZERO_SCALE = (_SCALE, "np.abs(A).max()")
NORM_SCALE = (_SCALE, "np.linalg.norm(A) or 1.0")
STILL_SCALED = ("scale * values[order]", "values[order]")
UNSORTED = ("np.argsort(values)", "np.arange(len(A))")
UNPAIRED = ("X[:, order]", "X")
ROWS = ("X[:, order]", "X[:, order].T")


def _stage(stage, *bugs):
    return [(edited(edit, stage=stage), words) for edit, words in bugs]


def dense_sweep(d, e, Q, sigma):
    """The same step by another road: whole matrices, other signs, and nothing overwritten."""
    T = np.diag(d) + np.diag(e, 1) + np.diag(e, -1)
    for k in range(len(e)):
        c, s = worked_solver.rotation(*(T[k : k + 2, k - 1] if k else (d[0] - sigma, e[0])))
        G = np.eye(len(d))
        G[k : k + 2, k : k + 2] = [[-c, -s], [s, -c]]
        T, Q = G @ T @ G.T, Q @ G.T
    return np.diag(T), np.diag(T, 1), Q


def jacobi(A):
    """Entry by entry, and so with far more lines than any solver needs."""
    n, scale = len(A), np.abs(A).max() or 1.0
    T, V = (A / scale).tolist(), np.eye(n).tolist()
    while any(abs(T[p][q]) > 1e-16 for p in range(n) for q in range(p)):
        for p, q in zip(*np.triu_indices(n, 1), strict=True):
            if abs(T[q][p]) <= 1e-16:
                continue
            tau = (T[q][q] - T[p][p]) / (2 * T[q][p])
            t = float(np.copysign(1, tau) / (abs(tau) + np.hypot(tau, 1)))
            c = (1 + t * t) ** -0.5
            s = t * c
            for row in (*T, *V):
                row[p], row[q] = c * row[p] - s * row[q], s * row[p] + c * row[q]
            for j in range(n):
                T[p][j], T[q][j] = c * T[p][j] - s * T[q][j], s * T[p][j] + c * T[q][j]
            T[p][q] = T[q][p] = 0.0
    order = np.argsort(np.diag(T))
    return scale * np.diag(T)[order], np.array(V)[:, order]


WRONG = {
    "16.1": _stage(
        "reflector",
        (WRONG_SIGN, "opposite"),
        (FIXED_SIGN, "opposite"),
        (NUMPY_SIGN, "sgn 0"),
        (NO_ZERO_COLUMN, "Any unit vector"),
        (RAW_NORM, "overflow"),
        (("return v / np.linalg.norm(v)", "return v"), "length 1"),
    ),
    "16.2": [
        *_stage(
            "tridiagonalize",
            (NO_REFLECTED_Q, "columns of Q"),
            (ONE_SIDE, "both sides"),
            (LEFT_Q, "transpose"),
            (READ_ONLY, "read-only"),
            (NO_ZERO_COLUMN, "16.1"),
            (("np.outer(Q[:, k:] @ v, v)", "Q[:, k:] * v * v"), "a * where"),
        ),
        (lambda A: ec.hessenberg(A).result, "hands the task"),
    ],
    "16.3": [
        *_stage("rotation", (SQUARES, "hypot"), (NO_ZERO_PAIR, "Any"), (BACKWARDS, "wrong way")),
        (lambda a, b: ec.rotation(a, b)[0], "hands the task"),
    ],
    "16.4": _stage(
        "wilkinson_shift",
        (CORNER, "corner entry"),
        (FARTHER, "farther"),
        (SHIFT_SIGN, "sgn 0"),
        (SHIFT_SQUARES, "overflow"),
        (("if e[-1] == 0:", "if False:"), "If e is 0"),
    ),
    "16.5": _stage(
        "sweep",
        (NO_ROTATED_Q, "Q must become"),
        (OVERWRITTEN, "overwritten"),
        (LOST_BULGE, "Follow the bulge"),
        (("d[0] - sigma", "d[0]"), "first rotation"),
        (("@ G.T\n        d[k]", "* G.T\n        d[k]"), "have changed"),
    ),
    "16.6": [
        *_stage(
            "last_block",
            (BOTTOM_ONLY, "last split"),
            (STRICT[0], "equal to tol"),
            (("return lo, hi", "return lo, hi + 1"), "last row"),
            (("abs(e[hi - 1])", "e[hi - 1]"), "moduli"),
        ),
        (lambda e, tol: (0.0, 3.0), "integers"),
    ],
    "16.7": _stage(
        "diagonalize",
        (LOOSE, "digits"),
        (FIXED_TOLERANCE, "fixed tolerance"),
        (NEIGHBOURS, "graded"),
        (CORNER, "not converged"),
        (BOTTOM_ONLY, "split"),
        (MAX_OF_NOTHING, "order 1"),
        (NO_ROTATED_Q, "given Q"),
    ),
    "16.8": [
        *_stage("solver", (UNSCALED, "overflow"), (UNSORTED, "ascending"), (CORNER, "chapter 12")),
        (np.linalg.eigh, "hands the task"),
    ],
    "16.9": [
        ([0.0075, 0.782], "radians"),
        ([179.57, 44.8], "negative"),
        ([0, 0], "last column"),
        ([0.44, 45], "check the last"),
        ([0.43, 46], "check the last"),
        ([0.4, 40], "too few digits"),
    ],
}

ALSO_RIGHT = [
    ("16.1", lambda x: -worked_solver.reflector(x)),
    ("16.1", edited(SKIP_AXIS, stage="reflector")),
    ("16.3", lambda a, b: (np.cos(np.arctan2(b, a)), np.sin(np.arctan2(b, a)))),
    ("16.3", lambda a, b: -np.array(worked_solver.rotation(a, b))),
    ("16.4", lambda d, e: -worked_solver.wilkinson_shift(-d, e)),
    ("16.5", dense_sweep),
    ("16.6", lambda e, tol: np.array(worked_solver.last_block(e, tol))),
    ("16.7", edited((_TOL, "1.1e-16 * np.hypot(d @ d, e @ e) ** 0.5"), stage="diagonalize")),
    ("16.8", edited(FIXED_TOLERANCE, SQUARES, SHIFT_SQUARES)),
    ("16.9", (0.43, 45)),
    ("16.9", (0.42, 44)),
]
