"""Backward errors of pencils and polynomial problems, beside SciPy's."""

from pathlib import Path

import numpy as np
import scipy.linalg

import eigcourse as ec
from eigcourse.solve.checks import backward_errors, unit_columns

MARKET = Path(__file__).parents[2] / "shared" / "matrices" / "market"


def problems() -> dict[str, list[np.ndarray]]:
    """The coefficients C0, C1, ... of each, where a pencil is -A, B."""
    A, B, C = np.random.default_rng(0).normal(size=(3, 60, 60))
    found = {
        "Random pencil, n = 60": [-A, B],
        "The same, with B of rank 40": [-A, B[:, :40] @ C[:40]],
        "Random quadratic, n = 60": [A, B, C],
        "The same, with damping 10⁸ times as large": [A, 1e8 * B, C],
    }
    files = {
        "`bcsstk01`, `bcsstm01` (singular mass)": ["bcsstk01", "bcsstm01"],
        "`lund_a`, `lund_b` (definite)": ["lund_a", "lund_b"],
        "`speaker107` (quadratic)": ["speaker107k", "speaker107c", "speaker107m"],
    }
    for name, stems in files.items() if MARKET.is_dir() else ():
        read = [np.asarray(ec.read_matrix(MARKET / f"{stem}.mtx"), dtype=float) for stem in stems]
        found[name] = [-read[0], read[1]] if len(read) == 2 else read
    return found


def measure() -> list[list[str]]:
    rows = [["Problem", "Ours", "`scipy.linalg.eig`"]]
    for name, C in problems().items():
        ours = ec.eig(-C[0], C[1]) if len(C) == 2 else ec.polyeig(*C)
        values, Z = scipy.linalg.eig(*ec.linearize(*C))
        with np.errstate(all="ignore"):  # SciPy gets the better block of each vector, as we do
            blocks = [backward_errors(C, values, unit_columns(X)) for X in np.split(Z, len(C) - 1)]
        rows.append(
            [
                name,
                f"{backward_errors(C, *ours).max():.0e}",
                f"{np.nanmin(blocks, axis=0).max():.0e}",
            ]
        )
    return rows
