problem: elfes.py:score
width: 50
height: 50
sensors: 40
objectives: {coverage: max}
parameters: {radius: 5}
