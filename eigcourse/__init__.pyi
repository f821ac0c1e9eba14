from . import exact, examples, exercises, explorers, export, show
from .core.trace import Step, Trace
from .methods.basics.classify import classify
from .methods.basics.discs import cassini, gershgorin
from .methods.basics.eigenpairs import diagonalize, eigenpairs
from .methods.basics.norms import condition_number, norm
from .methods.basics.transforms import matrix_polynomial, similar
from .methods.divide_and_conquer.traced import divide_and_conquer
from .methods.generalized.nonlinear import direct_method
from .methods.generalized.pencils import linearize
from .methods.generalized.qz.traced import qz_iteration
from .methods.krylov_spaces.arnoldi import arnoldi
from .methods.krylov_spaces.lanczos import lanczos
from .methods.one_at_a_time.deflation import deflation
from .methods.one_at_a_time.inverse import inverse_iteration, rayleigh_iteration
from .methods.one_at_a_time.orthogonalized import orthogonalized_power
from .methods.one_at_a_time.pagerank import pagerank
from .methods.one_at_a_time.power import aitken, power_method
from .methods.one_at_a_time.rank_one.api import hotelling, wielandt
from .methods.orthogonal.bisection import bisection
from .methods.orthogonal.factorization import least_squares, qr
from .methods.orthogonal.jacobi import jacobi, real_embedding
from .methods.orthogonal.reduction import hessenberg
from .methods.orthogonal.reflector import reflector
from .methods.orthogonal.rotation import rotation
from .methods.orthogonal.sturm import count_below, sturm_sequence
from .methods.polynomial.charpoly.coefficients import charpoly
from .methods.polynomial.charpoly.danilevsky import danilevsky
from .methods.polynomial.charpoly.faddeev import faddeev
from .methods.polynomial.charpoly.krylov import krylov
from .methods.polynomial.charpoly.leverrier import leverrier
from .methods.polynomial.charpoly.minors import principal_minors
from .methods.polynomial.charpoly.tridiagonal import tridiagonal_recurrence
from .methods.polynomial.conditioning import (
    bauer_fike,
    eigenvalue_conditions,
    root_condition,
    wilkinson_polynomial,
)
from .methods.polynomial.roots.all_roots import polynomial_roots
from .methods.polynomial.roots.bairstow import bairstow
from .methods.polynomial.roots.muller import muller
from .methods.qr_algorithm.balancing import balance
from .methods.qr_algorithm.basic import lr_iteration, qr_iteration
from .methods.qr_algorithm.double_shift import double_step, francis
from .methods.qr_algorithm.shifted import shifted_qr
from .methods.qr_algorithm.tridiagonal import gauss_quadrature, tridiagonal_qr
from .methods.singular_values.bidiagonal import bidiagonalize
from .methods.singular_values.golub_kahan import golub_kahan
from .methods.singular_values.one_sided import one_sided_jacobi
from .reading.matrix import matrix, read_matrix
from .solve.api import eig, eigvals, polyeig
from .solve.few.api import eigs
from .solve.forms import qz, schur
from .solve.pseudospectrum import pseudospectrum
from .solve.race import race
from .solve.svd import svd

__all__ = [
    "Step",
    "Trace",
    "aitken",
    "arnoldi",
    "bairstow",
    "balance",
    "bauer_fike",
    "bidiagonalize",
    "bisection",
    "cassini",
    "charpoly",
    "classify",
    "condition_number",
    "count_below",
    "danilevsky",
    "deflation",
    "diagonalize",
    "direct_method",
    "divide_and_conquer",
    "double_step",
    "eig",
    "eigenpairs",
    "eigenvalue_conditions",
    "eigs",
    "eigvals",
    "exact",
    "examples",
    "exercises",
    "explorers",
    "export",
    "faddeev",
    "francis",
    "gauss_quadrature",
    "gershgorin",
    "golub_kahan",
    "hessenberg",
    "hotelling",
    "inverse_iteration",
    "jacobi",
    "krylov",
    "lanczos",
    "least_squares",
    "leverrier",
    "linearize",
    "lr_iteration",
    "matrix",
    "matrix_polynomial",
    "muller",
    "norm",
    "one_sided_jacobi",
    "orthogonalized_power",
    "pagerank",
    "polyeig",
    "polynomial_roots",
    "power_method",
    "principal_minors",
    "pseudospectrum",
    "qr",
    "qr_iteration",
    "qz",
    "qz_iteration",
    "race",
    "rayleigh_iteration",
    "read_matrix",
    "real_embedding",
    "reflector",
    "root_condition",
    "rotation",
    "schur",
    "shifted_qr",
    "show",
    "similar",
    "sturm_sequence",
    "svd",
    "tridiagonal_qr",
    "tridiagonal_recurrence",
    "wielandt",
    "wilkinson_polynomial",
]
