problem: cameras.py:score
width: 100
height: 60
obstacles: [[[35, 28], [65, 28], [65, 32], [35, 32]]]
sensors: {least: 5, most: 30}
variables:
  radius: {least: 4, most: 12}
  kind: [low, tall]
objectives: {seen: max, count: min, cost: min}
