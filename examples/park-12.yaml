problem: coverage
boundary: park.geojson
keep_out: park-building.geojson
sensors: 12
sensing_radius: 45
