"""Rough times on one core, fitted to short runs on fields of 250 to 8,000 m."""

import math

from wsnopt.solver.catalogue.entries import Factors
from wsnopt.solver.instances import FieldInstance, Instance, PowerInstance, TargetInstance
from wsnopt.solver.plane_instances import CoverageInstance


def field_microseconds(instance: FieldInstance, factors: Factors, evaluations: int) -> float:
    """Each node has links to follow, a band of others to compare with, and a disc to stamp."""
    area, diameter = instance.area, 2 * instance.sensing_radius
    thinning = 0.5 + 0.5 / (1 + evaluations / (100 * instance.capacity))
    nodes = instance.capacity * factors.get("density", 0.5) * thinning
    links = nodes * min(math.pi * instance.comm_radius**2 / area, 1)
    band = nodes * min(3 * instance.comm_radius / instance.height, 1)
    # A large plane no longer fits the CPU's cache.
    stamp = (diameter + 15) // 8 * math.ceil((diameter + 1) / 64) * (1 + area / 25e6)
    return nodes * (0.015 + 0.004 * links + 0.0001 * band + 0.003 * stamp) + 0.7e-5 * area


def power_microseconds(instance: PowerInstance, factors: Factors, evaluations: int) -> float:
    cells = instance.width * instance.height / instance.cell**2
    return 0.25 * instance.sensors + 0.0008 * instance.sensors**2 + cells / 20_000


def target_microseconds(instance: TargetInstance, factors: Factors, evaluations: int) -> float:
    return 1.5 + 0.025 * len(instance.targets) + 5e-5 * len(instance.targets) ** 2


def coverage_microseconds(instance: CoverageInstance, factors: Factors, evaluations: int) -> float:
    """Each disc has rows to clear, and `anneal` counts the cells of one."""
    radii = [min(each, max(instance.corner)) / instance.cell for each in instance.all_radii]
    rows = 0.01 * sum(radii) + math.prod(instance.cells) / 50_000
    links = 0.001 * len(radii) ** 2 * bool(instance.comm_radius)
    if instance.measure == "exact":
        return 1 + links + 0.6 * len(radii) + 0.002 * len(radii) ** 2
    return 1 + links + (rows if factors else 0.003 * max(radii) ** 2 + 0.01 * len(radii))


def anneal_field_budget(instance: FieldInstance) -> int:
    """From seconds to a few minutes. A move costs more with wide discs or many links."""
    windows = math.ceil((2 * instance.sensing_radius + 1) / 64) ** 2
    cost = (3 + windows) / 4 * max(instance.comm_radius / instance.sensing_radius, 1)
    return int(max(round(min(max(2e4 * instance.capacity, 5e6), 5e7) / cost, -5), 1e5))


def anneal_power_budget(instance: PowerInstance) -> int:
    return int(min(max(round(1e8 / instance.sensors, -5), 1e4), 2e6))


def anneal_field_seconds(instance: FieldInstance, evaluations: int) -> float:
    """A default budget is sized to take about as long on any field of its capacity."""
    usual = min(max(instance.capacity / 20, 15), 300)
    return 2 + usual * evaluations / anneal_field_budget(instance)


def exact_seconds(instance: TargetInstance, evaluations: int) -> float:
    """A program for each number of sensors, which hardens quickly as the discs overlap."""
    count, area = len(instance.targets), (instance.width + 1) * (instance.height + 1)
    sharing = count * min(4 * math.pi * instance.sensing_radius**2 / area, 1)
    return 1 + 2e-4 * instance.height + count * 0.01 * (1 + count / 100 * min(sharing, 20) ** 1.5)


def _random_field_seconds(instance: FieldInstance, evaluations: int) -> float:
    """Its layouts are as full as a first population's, and each is scored whole."""
    drawing = 0.01 * instance.capacity
    return evaluations * (1.5 * field_microseconds(instance, {}, 0) + drawing) / 1e6


RANDOM_SECONDS = dict.fromkeys(("area", "load"), _random_field_seconds)


def construct_seconds(instance: Instance, evaluations: int) -> float:
    return 0.1 + instance.capacity / 500


def pymoo_seconds(instance: Instance, evaluations: int) -> float:
    variables = (instance.gene_rows + (not instance.fixed_count)) * instance.capacity
    return evaluations * (60 + 0.25 * variables) / 1e6
