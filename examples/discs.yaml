problem: coverage
width: 100
height: 100
radii: [14, 14, 14, 11.2, 11.2, 11.2, 11.2, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9]
measure: exact
