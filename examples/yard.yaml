problem: area
width: 180
height: 110
sensing_radius: 25
comm_radius: 35
sink: [10, 55]
