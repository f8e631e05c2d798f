"""What was done to a cell beyond integrating it."""

import enum

import numpy as np
from numpy.typing import NDArray

Remedies = NDArray[np.intc]


class Remedy(enum.IntFlag):
    """The bits of a cell's remedies, which are 0 if it needed none. Test an array with `remedies & Remedy.CLIPPED`."""

    RETRIED = 1  # its first try failed
    CLIPPED = 2  # a retry left out its undershoots
    ATOMS_RESTORED = 4  # its species were adjusted to conserve elements
