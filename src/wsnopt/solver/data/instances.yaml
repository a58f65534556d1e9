# molina2011, sections 6 and 6.4
area-250: {problem: area, width: 250, height: 250, sensing_radius: 30.0, comm_radius: 30.0, slots: 250}
area-500: {problem: area, width: 500, height: 500, sensing_radius: 30.0, comm_radius: 30.0, slots: 1000}
area-750: {problem: area, width: 750, height: 750, sensing_radius: 30.0, comm_radius: 30.0, slots: 2000}

# molina2008, section 5
load-500: {problem: load, width: 500, height: 500, sensing_radius: 30.0, comm_radius: 30.0}

# konstantinidis2010, Table 1
nin1: {problem: power, width: 1000, height: 1000, sensors: 13, sensing_radius: 100.0, comm_radius: 200.0}
nin2: {problem: power, width: 2000, height: 2000, sensors: 52, sensing_radius: 100.0, comm_radius: 200.0}
nin3: {problem: power, width: 1000, height: 1000, sensors: 50, sensing_radius: 100.0, comm_radius: 200.0}
nin4: {problem: power, width: 2000, height: 2000, sensors: 200, sensing_radius: 100.0, comm_radius: 200.0}

# njoya2016, Table 1. The paper does not list its targets. For the k-th instance (from 1),
# ours are numpy.random.default_rng(k).integers(0, width + 1, (targets, 2)).
s1-25: {problem: target, width: 500, height: 500, sensing_radius: 75.0, targets: s1-25.csv}
s2-25: {problem: target, width: 1000, height: 1000, sensing_radius: 75.0, targets: s2-25.csv}
s1-50: {problem: target, width: 1000, height: 1000, sensing_radius: 75.0, targets: s1-50.csv}
s2-50: {problem: target, width: 1500, height: 1500, sensing_radius: 75.0, targets: s2-50.csv}
s1-100: {problem: target, width: 5000, height: 5000, sensing_radius: 75.0, targets: s1-100.csv}
s1-150: {problem: target, width: 5000, height: 5000, sensing_radius: 75.0, targets: s1-150.csv}
s1-200: {problem: target, width: 5000, height: 5000, sensing_radius: 75.0, targets: s1-200.csv}

# Our reconstructions of instances from the literature on coverage; see docs/coverage.md.
square-40: {problem: coverage, width: 50.0, height: 50.0, sensors: 40, sensing_radius: 5.0}
mixed-35:
  problem: coverage
  width: 50.0
  height: 50.0
  radii: [7.0, 6.0, 6.0, 5.0, 5.0, 5.0, 5.0, 5.0, 5.0, 5.0, 5.0, 5.0, 5.0, 5.0, 5.0, 5.0, 5.0, 5.0, 5.0,
          5.0, 5.0, 5.0, 5.0, 5.0, 5.0, 5.0, 5.0, 5.0, 5.0, 5.0, 5.0, 5.0, 5.0, 5.0, 5.0]
diamond-25:
  problem: coverage
  width: 50.0
  height: 50.0
  radii: [7.0, 6.0, 6.0, 5.0, 5.0, 5.0, 5.0, 5.0, 5.0, 5.0, 5.0, 5.0, 5.0, 5.0,
          5.0, 5.0, 5.0, 5.0, 5.0, 5.0, 5.0, 5.0, 5.0, 5.0, 5.0]
  outline:
    ground:
      - [[15, 0], [35, 0], [50, 15], [50, 35], [35, 50], [15, 50], [0, 35], [0, 15]]
      - [[25, 15], [15, 25], [25, 35], [35, 25]]
