problem: area
boundary: park.geojson
keep_out: park-building.geojson
sink: {latitude: 50.0008, longitude: 10.0019}
sensing_radius: 30
comm_radius: 30
