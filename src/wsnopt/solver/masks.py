"""The mask of a field that is no rectangle: which grid points to cover, and where nodes may stand."""

import base64
import functools
import zlib

import numpy as np
from numpy.typing import NDArray

from wsnopt.solver.instances import Instance

OUTSIDE, KEPT_OUT, OPEN = range(3)  # The last two are to be covered; nodes stand only on the last.


def mask_of(instance: Instance) -> NDArray | None:
    """[x, y]: OUTSIDE, KEPT_OUT or OPEN. A rectangle has none."""
    if instance.outline is None:
        return None
    return _unpacked(instance.outline.runs).reshape(-1, instance.height)


def packed(mask: NDArray) -> str:
    """The lengths and values of its runs, compressed."""
    flat = mask.ravel()
    starts = np.flatnonzero(np.append(True, flat[1:] != flat[:-1]))
    runs = np.diff(starts, append=len(flat)) * 4 + flat[starts]
    return base64.b64encode(zlib.compress(runs.astype("<u4").tobytes(), 9)).decode()


@functools.lru_cache(4)
def _unpacked(text: str) -> NDArray:
    runs = np.frombuffer(zlib.decompress(base64.b64decode(text)), "<u4")
    return np.repeat((runs % 4).astype(np.uint8), runs // 4)
