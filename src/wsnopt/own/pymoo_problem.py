"""The pymoo problem that users get, which decodes a solution and may know the exact front."""

from typing import Any

from numpy.typing import NDArray

from wsnopt.sites.files.georeference import Georeference
from wsnopt.solver import runner
from wsnopt.solver.algorithms.from_pymoo import RowsProblem
from wsnopt.solver.catalogue.algorithms import ALGORITHMS
from wsnopt.solver.catalogue.problems import signs
from wsnopt.solver.settings import resolve


class DecodingProblem(RowsProblem):
    def layout(self, variables: NDArray) -> NDArray:
        """The nodes that one solution places.

        Args:
            variables: One row of pymoo's `X`.

        Returns:
            A row (x, y) for each node, in metres or in the boundary's coordinates.
        """
        outline, nodes = self.instance.outline, self._variables.nodes(self._clipped(variables))
        return Georeference(outline).given(nodes) if outline else nodes

    def _calc_pareto_front(self, *args: Any, **kwargs: Any) -> NDArray | None:
        if self.instance.problem not in (ALGORITHMS["exact"].problems or ()):
            return None
        return (
            runner.run(resolve(self.instance, "exact"), 1).objectives * signs(self.instance) + 0.0
        )
