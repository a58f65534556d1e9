"""The mask of a field that is no rectangle: which grid points to cover, and where nodes may stand."""

import base64
import functools

import numpy as np
from numpy.typing import NDArray

from wsnopt.solver.instances import PLAIN, Instance, Outline

OUTSIDE, KEPT_OUT, OPEN = range(3)  # The last two are to be covered; nodes stand only on the last.


def mask_of(instance: Instance) -> NDArray | None:
    """[x, y]: OUTSIDE, KEPT_OUT or OPEN. A rectangle has none."""
    if not isinstance(instance.outline, Outline):
        return None
    return _unpacked(instance.outline).reshape(-1, int(instance.height))


def packed(mask: NDArray) -> str:
    """The lengths and values of its runs. It names cells and seeds runs, so no compressor touches it."""
    flat = mask.ravel()
    starts = np.flatnonzero(np.append(True, flat[1:] != flat[:-1]))
    runs = np.diff(starts, append=len(flat)) * 4 + flat[starts]
    return PLAIN + base64.b64encode(runs.astype("<u4").tobytes()).decode()


@functools.lru_cache(4)
def _unpacked(outline: Outline) -> NDArray:
    runs = np.frombuffer(outline.run_bytes, "<u4")
    return np.repeat((runs % 4).astype(np.uint8), runs // 4)
