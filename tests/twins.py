"""Slow, obvious versions of the kernels. They share no code with the package."""

import heapq
import itertools
import math

import numpy as np
import shapely


def d2(a, b):
    return (int(a[0]) - int(b[0])) ** 2 + (int(a[1]) - int(b[1])) ** 2


def disc(instance, node, radius):
    x, y = np.ogrid[: instance.width, : instance.height]
    return (x - int(node[0])) ** 2 + (y - int(node[1])) ** 2 <= radius**2


def network(instance, layout):
    """The nodes with the sink first, each reached node's hop count, and its parents."""
    nodes = [instance.sink_point, *layout]
    hops, parents, level = {0: 0}, {0: []}, [0]
    while level:
        found = {}
        for i in set(range(len(nodes))) - set(hops):
            if near := [j for j in level if d2(nodes[i], nodes[j]) <= instance.comm_radius**2]:
                found[i] = near
        hops.update(dict.fromkeys(found, hops[level[0]] + 1))
        parents.update(found)
        level = list(found)
    return nodes, hops, parents


def field_score(instance, layout, ground=True):
    """`ground` marks the points to cover, where not all are."""
    nodes, hops, parents = network(instance, layout)
    traffic, worst = dict.fromkeys(hops, 1.0), 0.0
    for i in sorted(hops, key=hops.get, reverse=True)[:-1]:
        lengths = [d2(nodes[i], nodes[j]) for j in parents[i]]
        weights = [1 if instance.problem == "load" or d == 0 else 1 / d for d in lengths]
        sent = [traffic[i] * weight / sum(weights) for weight in weights]
        for j, packets in zip(parents[i], sent):
            traffic[j] += packets
        energy = sum(packets * d for packets, d in zip(sent, lengths))
        worst = max(worst, traffic[i] if instance.problem == "load" else energy)
    covered = np.zeros((instance.width, instance.height), bool) | np.logical_not(ground)
    for i in hops:
        covered |= disc(instance, nodes[i], instance.sensing_radius)
    return {
        "nodes": len(layout),
        "load" if instance.problem == "load" else "energy": worst,
        "uncovered": int((~covered).sum()),
        "disconnected": len(nodes) - len(hops),
        "feasible": bool(covered.all()),
    }


def equivalent_area(instance, layout, a, b, ground=True):
    """Every point at which one node could replace layout[a] and layout[b]."""
    nodes, hops, parents = network(instance, layout)
    pair = {a + 1, b + 1}
    theirs = np.zeros((instance.width, instance.height), bool)
    others = theirs.copy()
    for i, node in enumerate(nodes):  # Connected or not.
        (theirs if i in pair else others)[disc(instance, node, instance.sensing_radius)] = True
    allowed = np.zeros_like(theirs)
    for parent in {j for i in pair & set(hops) for j in parents[i]} - pair:
        allowed |= disc(instance, nodes[parent], instance.comm_radius)
    for child in {i for i in hops if pair & set(parents[i])} - pair:
        allowed &= disc(instance, nodes[child], instance.comm_radius)
    exclusive = np.argwhere(theirs & ~others & ground)
    return {
        (int(x), int(y))
        for x, y in np.argwhere(allowed)
        if (((exclusive - (x, y)) ** 2).sum(axis=1) <= instance.sensing_radius**2).all()
    }


def close_pairs(layout, threshold):
    """In the order of a double loop."""
    pairs = [(a, b) for a in range(len(layout)) for b in range(a + 1, len(layout))]
    return [(a, b) for a, b in pairs if d2(layout[a], layout[b]) < threshold**2]


def paco_at_first_place(instance, layout, pair, ground=True, standing=None):
    """The layout after one trial, and the evaluations that it cost."""
    area = equivalent_area(instance, layout, *pair, ground)
    area = [point for point in area if standing is None or standing[point]]
    if not area:
        return layout, 0
    trial = np.array([*np.delete(layout, pair, axis=0), min(area, key=lambda point: point[::-1])])
    before, after = (field_score(instance, each, ground) for each in (layout, trial))
    better = after["energy"] < before["energy"] * (1 - 1e-9)
    return trial if better and after["uncovered"] <= before["uncovered"] else layout, 1


def power_score(instance, layout, by_distance=True, least_power=0):
    sink = instance.sink_point
    sensors = [tuple(map(int, point)) for point in layout]
    if by_distance:
        sensors.sort(key=lambda point: (d2(point, sink), point))
    nodes, power = [sink], [0]
    for sensor in sensors:
        nearest = min(d2(sensor, node) for node in nodes)
        if nearest <= instance.comm_radius**2:
            nodes.append(sensor)
            power.append(max(nearest, least_power))
    cell = instance.cell
    x, y = np.ogrid[: instance.width // cell, : instance.height // cell]
    covered = np.zeros((x.size, y.size), bool)
    for px, py in nodes[1:]:
        dx, dy = x * cell + cell // 2 - px, y * cell + cell // 2 - py
        covered |= dx**2 + dy**2 <= instance.sensing_radius**2
    rounds = _lifetime(instance, nodes, power) if nodes[1:] else 0
    return {
        "coverage": covered.sum() / covered.size,
        "lifetime": rounds / instance.rounds,
        "disconnected": len(sensors) + 1 - len(nodes),
    }


def _lifetime(instance, nodes, power):
    everyone = range(len(nodes))
    links = [
        [k for k in everyone if k != j and d2(nodes[j], nodes[k]) <= power[j]] for j in everyone
    ]
    senders = [[j for j in everyone[1:] if k in links[j]] for k in everyone]
    energy = [0] + [instance.rounds * instance.min_distance**2] * (len(nodes) - 1)
    for t in range(1, instance.rounds + 1):
        cost, queue = {}, [(0, 0)]
        while queue:
            total, k = heapq.heappop(queue)
            if k not in cost:
                cost[k] = total
                for j in senders[k]:
                    heapq.heappush(queue, (total + energy[j], j))
        for j in everyone[1:]:
            while j:
                energy[j] -= power[j]
                j = min(links[j], key=cost.get)
        if min(energy[1:]) <= 0:
            return t
    return instance.rounds


def target_score(instance, layout):
    hits = [
        {
            t
            for t, target in enumerate(instance.targets)
            if d2(s, target) <= instance.sensing_radius**2
        }
        for s in layout
    ]
    used = sum(map(bool, hits))
    return {
        "uncovered": len(instance.targets) - len(set().union(*hits)),
        "free": len(layout) - used,
        "sensors": used,
    }


def score(instance, layout):
    twin = {"power": power_score, "target": target_score}.get(instance.problem, field_score)
    return twin(instance, layout)


def dominates(a, b):
    """For (f1, f2, violation)."""
    if a[2] > 0 or b[2] > 0:
        return a[2] < b[2]
    return a[0] <= b[0] and a[1] <= b[1] and (a[0] < b[0] or a[1] < b[1])


def ranks(points):
    result, left = {}, set(range(len(points)))
    while left:
        front = {i for i in left if not any(dominates(points[j], points[i]) for j in left)}
        result.update(dict.fromkeys(front, max(result.values(), default=-1) + 1))
        left -= front
    return [result[i] for i in range(len(points))]


def spea2_fitness(points):
    strength = [sum(dominates(p, q) for q in points) for p in points]
    raw = [sum(s for s, q in zip(strength, points) if dominates(q, p)) for p in points]
    nearest = [
        min(math.dist(p[:2], q[:2]) for j, q in enumerate(points) if j != i)
        for i, p in enumerate(points)
    ]
    return [r + 1 / (d + 2) for r, d in zip(raw, nearest)]


def spea2_truncate(points, members, size):
    members = list(members)
    while len(members) > size:

        def distances(i):
            return sorted(d2(points[i], points[j]) for j in members if j != i), -i

        members.remove(min(members, key=distances))
    return members


def hypervolume(points, reference):
    area, top = 0.0, reference[1]
    for x, y in sorted((p[0], p[1]) for p in points):
        if x < reference[0] and y < top:
            area, top = area + (reference[0] - x) * (top - y), y
    return area


def sbx_children(u, y1, y2, limit):
    children = []
    for sign, room in ((-1, y1), (1, limit - y2)):
        alpha = 2 - (1 + 2 * room / (y2 - y1)) ** -21
        q = (u * alpha if u <= 1 / alpha else 1 / (2 - u * alpha)) ** (1 / 21)
        children.append(min(max((y1 + y2 + sign * q * (y2 - y1)) / 2, 0), limit))
    return children


def polynomial(u, y, limit):
    if u <= 0.5:
        delta = (2 * u + (1 - 2 * u) * (1 - y / limit) ** 21) ** (1 / 21) - 1
    else:
        delta = 1 - (2 * (1 - u) + (2 * u - 1) * (y / limit) ** 21) ** (1 / 21)
    return min(max(y + delta * limit, 0), limit)


def nsga2_order(points, size):
    """jMetal's survivors, in its order: lists, and stable sorts."""
    kept, rank_of = [], ranks(points)
    for rank in range(max(rank_of) + 1):
        front = [i for i, r in enumerate(rank_of) if r == rank]
        if len(kept) + len(front) > size:
            distance, ordered = dict.fromkeys(front, 0.0), front
            for axis in range(2):
                ordered = sorted(ordered, key=lambda i, axis=axis: points[i][axis])
                values = [points[i][axis] for i in ordered]
                for i, below, above in zip(ordered[1:], values, values[2:]):
                    distance[i] += (above - below) / (values[-1] - values[0] or 1)
                distance[ordered[0]] = distance[ordered[-1]] = np.inf
            front.sort(key=lambda i, distance=distance: -distance[i])
        kept += front[: size - len(kept)]
    return kept


def disc_score(instance, layout, ground):
    """`ground` is the field as a shapely polygon, in the instance's own metres."""
    nodes = [*map(tuple, layout), *(each[:2] for each in instance.fixed)]
    x, y = (np.arange(0.5, side / instance.cell + 1) * instance.cell for side in instance.corner)
    centres = np.array([(a, b) for a in x for b in y])
    centres = centres[shapely.intersects_xy(ground.buffer(1e-7), *centres.T)]
    covered = np.zeros(len(centres), bool)
    for node, radius in zip(nodes, instance.all_radii):
        covered |= np.hypot(*(centres - node).T) <= radius + 1e-10
    groups = [{i} for i in range(len(nodes))]
    for i, j in itertools.combinations(range(len(nodes)), 2):
        if math.dist(nodes[i], nodes[j]) <= (instance.comm_radius or math.inf):
            groups = [groups[i] | groups[j] if {i, j} & group else group for group in groups]
    return {"coverage": covered.mean(), "disconnected": len(nodes) - max(map(len, groups))}
