"""molina2011's problem: the slot encoding and its operators (sections 5.3 and 5.4)."""

import math
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from wsnopt.solver.catalogue.entries import Factors
from wsnopt.solver.compiled.draws import below, skip
from wsnopt.solver.compiled.jit import kernel, method
from wsnopt.solver.compiled.lanes import LANES, bits, load, store, where
from wsnopt.solver.instances import FieldInstance
from wsnopt.solver.problems.base import EMPTY, Traits, empty_genome
from wsnopt.solver.problems.field.paco import Paco, merge_close_pairs, paco
from wsnopt.solver.problems.field.placement import confine, scatter_on
from wsnopt.solver.problems.field.scoring import UNNUMBERED, Field, field, score_child, score_field
from wsnopt.solver.problems.real import blend, polynomial
from wsnopt.solver.problems.slots import differing

_DRAW, _SLOT, _A, _B, _CHILD = range(5)  # Rows of an SBX queue.


@kernel
def _queue(rng: Generator, a: NDArray, b: NDArray, slot: int, queue: NDArray, end: int) -> int:
    """Exchange one coordinate, or queue it for blending; returns how many were queued."""
    at, i, coins = np.uint32(slot), np.uint32(end), rng.random()
    if coins < 0.5 or a[at] == b[at]:
        a[at], b[at] = b[at], a[at]
        return 0
    queue[_DRAW, i] = math.copysign(rng.random(), coins - 0.75)
    queue[_SLOT, i], queue[_A, i], queue[_B, i] = slot, a[at], b[at]
    return 1


@kernel
def slot_sbx(
    rng: Generator, traits: Traits, a: NDArray, b: NDArray, work: NDArray, both: bool
) -> None:
    """SBX where both parents deploy a slot; a lone node goes to each child half of the time.

    Half of the coordinates are exchanged as they are. The rest are queued in `work`, and blended
    in one vectorised pass for each axis.
    """
    queued_x = queued_y = 0
    for base in range(0, a.shape[1], LANES):
        unlike = differing(a, b, base)
        shared = (load(a, base) >= 0) & (load(b, base) >= 0)
        for lane in bits(unlike & ~shared):
            slot, coins = np.uint32(base + lane), below(rng, 4)
            for axis in range(2):
                value = max(a[axis, slot], b[axis, slot])
                # All bits set is EMPTY, so a lost toss needs no branch.
                a[axis, slot], b[axis, slot] = value | ((coins & 1) - 1), value | ((coins >> 1) - 1)
        for lane in bits(unlike & shared):
            queued_x += _queue(rng, a[0], b[0], base + lane, work[0], queued_x)
            queued_y += _queue(rng, a[1], b[1], base + lane, work[1], queued_y)
    for axis in range(2):
        queue, count = work[axis], queued_y if axis else queued_x
        limit = float(traits.y_max if axis else traits.x_max)
        for index in range(1 + both):
            blend(queue[_DRAW, :count], queue[_A], queue[_B], limit, index == 1, queue[_CHILD])
            genes = b[axis] if index else a[axis]
            for i in range(count):
                genes[np.uint32(queue[_SLOT, i])] = int(queue[_CHILD, i] + 0.5)


@kernel
def _extract(genome: NDArray, base: int, mask: int, moving: NDArray, count: int) -> int:
    for lane in bits(mask):
        moving[0, count], moving[1, count] = genome[0, base + lane], genome[1, base + lane]
        count += 1
    for at in (base, base + genome.shape[1]):
        store(genome, at, where(~mask, load(genome, at), EMPTY))
    return count


@kernel
def _settle(genome: NDArray, slots: int, moving: NDArray, count: int) -> None:
    """Arrivals take the first free slots; any beyond the last slot are lost."""
    for base in range(0, slots, LANES):
        for lane in bits(load(genome, base) <= EMPTY):
            if count == 0 or base + lane >= slots:
                return
            count -= 1
            genome[0, base + lane], genome[1, base + lane] = moving[0, count], moving[1, count]


@kernel
def _inside(genome: NDArray, base: int, box: tuple[int, int, int, int]) -> int:
    x, y = load(genome, base), load(genome, base + genome.shape[1])
    return (x >= box[0]) & (x <= box[1]) & (y >= box[2]) & (y <= box[3])


@kernel
def swap_rectangle(
    a: NDArray, b: NDArray, slots: int, box: tuple[int, int, int, int], moving: NDArray
) -> None:
    """RGX: exchange the nodes within `box`, which is (left, right, bottom, top)."""
    from_a = from_b = 0
    for base in range(0, slots, LANES):
        # A node that both parents hold in one slot may as well stay.
        unlike = differing(a, b, base)
        from_a = _extract(a, base, unlike & _inside(a, base, box), moving[0], from_a)
        from_b = _extract(b, base, unlike & _inside(b, base, box), moving[1], from_b)
    _settle(a, slots, moving[1], from_b)
    _settle(b, slots, moving[0], from_a)


@kernel
def random_rectangle(rng: Generator, traits: Traits) -> tuple[int, int, int, int]:
    x0, x1 = below(rng, traits.x_max + 1), below(rng, traits.x_max + 1)
    y0, y1 = below(rng, traits.y_max + 1), below(rng, traits.y_max + 1)
    return min(x0, x1), max(x0, x1), min(y0, y1), max(y0, y1)


class Area(NamedTuple):
    traits: Traits
    blank: NDArray
    slots: int
    density: float
    rgx: bool
    polynomial: bool
    slot_rate: float
    paco_probability: float
    moving: NDArray
    queues: NDArray
    field: Field
    paco: Paco

    @method
    def create(self, rng: Generator, genome: NDArray, last: bool) -> None:
        for slot in range(self.slots):
            if rng.random() < self.density:
                scatter_on(self.field.placement, rng, self.traits, genome, slot)

    @method
    def cross(self, rng: Generator, a: NDArray, b: NDArray, weight: float, both: bool) -> None:
        if self.rgx:
            swap_rectangle(a, b, self.slots, random_rectangle(rng, self.traits), self.moving)
        else:
            slot_sbx(rng, self.traits, a, b, self.queues, both)

    @method
    def mutate(self, rng: Generator, genome: NDArray, weight: float) -> bool:
        """An empty slot gets a node; a node is removed or moved, with equal chances."""
        slot = skip(rng, self.slot_rate)
        while slot < self.slots:
            deployed = genome[0, slot] != EMPTY
            if deployed and rng.random() < 0.5:
                genome[0, slot] = genome[1, slot] = EMPTY
            elif deployed and self.polynomial:
                for axis in range(2):
                    limit = float(self.traits.y_max if axis else self.traits.x_max)
                    moved = polynomial(rng.random(), float(genome[axis, slot]), limit)
                    genome[axis, slot] = int(moved + 0.5)
            else:
                scatter_on(self.field.placement, rng, self.traits, genome, slot)
            slot += 1 + skip(rng, self.slot_rate)
        confine(self.field.placement, rng, genome)
        return True

    @method
    def repair(self, rng: Generator, genome: NDArray) -> None:
        confine(self.field.placement, rng, genome)

    @method
    def evaluate(self, genome: NDArray, score: NDArray) -> None:
        score_field(self.field, genome, score)

    @method
    def develop(
        self,
        rng: Generator,
        genome: NDArray,
        score: NDArray,
        parent: NDArray,
        feasible_only: bool,
        budget: int,
    ) -> int:
        if self.paco_probability and rng.random() < self.paco_probability:
            return merge_close_pairs(
                self.paco, self.field, rng, genome, score, parent, feasible_only, budget
            )
        score_child(self.field, genome, score, parent, feasible_only, UNNUMBERED)
        return 0


def area(instance: FieldInstance, factors: Factors) -> Area:
    slots = instance.capacity
    blank = empty_genome(slots)
    site = field(instance, slots)
    return Area(
        Traits(instance.width - 1, instance.height - 1, factors["pc"], False, slots + 1),
        blank,
        slots,
        density=factors["density"],
        rgx=factors["crossover"] == "rgx",
        polynomial=factors["mutation"] == "polynomial",
        slot_rate=factors["pm"] / slots,
        paco_probability=factors["paco_probability"] if factors["paco"] else 0.0,
        moving=blank[None].repeat(2, axis=0),
        queues=np.zeros((2, 5, slots)),
        field=site,
        paco=paco(instance, site, factors),
    )
