"""molina2011's problem: the slot encoding and its operators (sections 5.3 and 5.4)."""

from typing import NamedTuple

from numpy.random import Generator
from numpy.typing import NDArray

from wsnopt.compiled.draws import below, skip
from wsnopt.compiled.jit import kernel, method
from wsnopt.compiled.lanes import LANES, bits, load, store, where
from wsnopt.instances import FieldInstance
from wsnopt.problems.base import EMPTY, Traits, empty_genome
from wsnopt.problems.field import Field, field, score_field
from wsnopt.problems.network import route
from wsnopt.problems.paco import Paco, merge_close_pairs, paco
from wsnopt.problems.real import polynomial, sbx
from wsnopt.problems.slots import scatter
from wsnopt.settings import Factors


@kernel
def _differing(a: NDArray, b: NDArray, base: int) -> int:
    y = base + a.shape[1]
    return (load(a, base) != load(b, base)) | (load(a, y) != load(b, y))


@kernel
def slot_sbx(rng: Generator, traits: Traits, a: NDArray, b: NDArray) -> None:
    """SBX where both parents deploy a slot; a lone node goes to each child half of the time."""
    for base in range(0, a.shape[1], LANES):
        differing = _differing(a, b, base)
        shared = (load(a, base) >= 0) & (load(b, base) >= 0)
        for lane in bits(differing & ~shared):
            slot, coins = base + lane, below(rng, 4)
            for axis in range(2):
                value = max(a[axis, slot], b[axis, slot])
                a[axis, slot] = value if coins & 1 else EMPTY
                b[axis, slot] = value if coins & 2 else EMPTY
        for lane in bits(differing & shared):
            slot = base + lane
            for axis in range(2):
                limit = float(traits.y_max if axis else traits.x_max)
                first, second = sbx(rng, float(a[axis, slot]), float(b[axis, slot]), limit)
                a[axis, slot], b[axis, slot] = int(first + 0.5), int(second + 0.5)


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
        differing = _differing(a, b, base)
        from_a = _extract(a, base, differing & _inside(a, base, box), moving[0], from_a)
        from_b = _extract(b, base, differing & _inside(b, base, box), moving[1], from_b)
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
    field: Field
    paco: Paco

    @method
    def create(self, rng: Generator, genome: NDArray, last: bool) -> None:
        for slot in range(self.slots):
            if rng.random() < self.density:
                scatter(rng, self.traits, genome, slot)

    @method
    def cross(self, rng: Generator, a: NDArray, b: NDArray, weight: float, both: bool) -> None:
        if self.rgx:
            swap_rectangle(a, b, self.slots, random_rectangle(rng, self.traits), self.moving)
        else:
            slot_sbx(rng, self.traits, a, b)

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
                scatter(rng, self.traits, genome, slot)
            slot += 1 + skip(rng, self.slot_rate)
        return True

    @method
    def evaluate(self, genome: NDArray, score: NDArray) -> None:
        score_field(self.field, genome, score)

    @method
    def improve(
        self, rng: Generator, genome: NDArray, score: NDArray, fresh: bool, budget: int
    ) -> int:
        if self.paco_probability == 0 or rng.random() >= self.paco_probability:
            return 0
        if not fresh:
            route(self.field.net, genome)
        return merge_close_pairs(self.paco, self.field, rng, genome, score, budget)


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
        field=site,
        paco=paco(instance, site, factors["paco_threshold"]),
    )
