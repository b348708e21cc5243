"""Small stored pictures. They guard against change, and say nothing of what is right."""

import numpy as np

SMALL = ("--size", "160x90", "--frames", "0")


def assert_close(picture, golden):
    """Allows for the few pixels, along edges and in text, that differ between versions of Mesa and FreeType."""
    difference = np.abs(picture - golden).max(axis=2)
    assert difference.mean() < 0.5
    assert (difference > 8).mean() < 0.015
