from decimal import ROUND_DOWN, ROUND_HALF_EVEN, Context

import numpy as np

from eigcourse.exercises.exercise import EXERCISES


def _shortened(value, context):
    if isinstance(value, tuple):
        return tuple(_shortened(part, context) for part in value)
    if np.iscomplexobj(value):
        return _shortened(np.real(value), context) + 1j * _shortened(np.imag(value), context)
    return np.vectorize(lambda x: float(context.create_decimal(str(x))))(value)[()]


def rounded(id, digits, how=ROUND_HALF_EVEN):
    """The worked solution of a function exercise, with all that it returns cut short."""
    return lambda *inputs: _shortened(EXERCISES[id].answer(*inputs), Context(digits, how))


def truncated(id, digits):
    return rounded(id, digits, ROUND_DOWN)


WRONG = {
    "0.1": [([5, 5], "Ax itself"), (2, "another vector")],
}

ALSO_RIGHT = []
