"""What the test cells of a homework notebook call.

A hidden test carries its own key: the numbers, the right answer and the likely slips. Nothing here
knows a problem, so an update of the package cannot change what was set. Notebooks that lecturers
have handed out make these calls, so the names and the keys' fields are for good.
"""

from .answers import assert_answer, check_answer_form
from .functions import assert_function, check_function_form

__all__ = ["assert_answer", "assert_function", "check_answer_form", "check_function_form"]
