"""The two ways in which a method ends early."""


class Breakdown(ArithmeticError):
    """The method cannot take its next step. The message names the cause and the remedy."""


class TooLarge(ValueError):
    """The work lies beyond one of the stated limits."""
