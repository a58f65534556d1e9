"""A user's own indicators, as functions that give one number or one message."""

import numbers
import traceback
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from typing import Any

import numpy as np
from numpy.typing import NDArray

from wsnopt.errors import InputError
from wsnopt.solver.catalogue.own import Own
from wsnopt.solver.loading import loaded, place, seeded_globals

OwnIndicator = Callable[[NDArray, NDArray], float]


@contextmanager
def loaded_indicators(listed: Mapping[str, Own]) -> Iterator[dict[str, OwnIndicator]]:
    with ExitStack() as files:
        yield {
            name: _checked(own, files.enter_context(loaded(own))) for name, own in listed.items()
        }


def _checked(own: Own, function: Callable[..., Any]) -> OwnIndicator:
    def indicator(front: NDArray, reference: NDArray) -> float:
        try:
            with seeded_globals(np.random.default_rng(0)):
                value = function(front, reference)
        except Exception as error:
            traceback.print_exc()
            raise InputError(f"{place(error, own) or own.name}: {error!r}") from None
        if not isinstance(value, numbers.Real) or not np.isfinite(float(value)):
            raise InputError(f"{own.name}: an indicator gives one finite number, not {value!r}")
        return float(value)

    return indicator
