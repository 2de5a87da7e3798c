"""Comparisons that forgive rounding, and no more."""


def above(a: float, b: float) -> bool:
    return a > b + 1e-6 + 1e-12 * abs(b)


def differs(a: float, b: float) -> bool:
    return above(a, b) or above(b, a)
