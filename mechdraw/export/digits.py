"""Numbers for files that programs read."""

import math


def fixed(value: float, places: int = 4) -> str:
    """Rounded, with no exponent, trailing zeros or negative zero."""
    if not math.isfinite(value):
        raise ValueError(f"{value} cannot be written as a coordinate")
    text = f"{value:.{places}f}".rstrip("0").rstrip(".")
    return "0" if text == "-0" else text
