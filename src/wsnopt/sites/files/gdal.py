"""Lists the layers of one GIS file, and GDAL's warnings, as JSON: `python gdal.py FILE`.

It has a process of its own because GDAL can be kept to a few drivers only before it loads.
"""

import json
import sys
import warnings
from typing import Any


def layer(path: str, index: int, name: str) -> dict[str, Any]:
    from pyogrio import raw

    about, _, shapes, _ = raw.read(path, layer=index, columns=[], force_2d=True)
    # Arrow keeps long numbers, booleans and lists as they are, also beside a missing value.
    keyed = path.endswith(".gpkg")
    fields = raw.read_arrow(path, layer=index, read_geometry=False, return_fids=keyed)[1]
    return {
        "name": name,
        "crs": about["crs"],
        "shapes": [shape and shape.hex() for shape in shapes],
        "columns": {key: each for key, each in fields.to_pydict().items() if key != "fid" * keyed},
    }


if __name__ == "__main__":
    with warnings.catch_warnings(record=True, action="always") as caught:
        try:
            import pyogrio

            listed = enumerate(pyogrio.list_layers(sys.argv[1]))
            layers = [layer(sys.argv[1], index, name) for index, (name, kind) in listed if kind]
        except Exception as error:  # GDAL's faults come as many classes.
            sys.exit(str(error))
    said = [str(each.message) for each in caught or () if each.category is RuntimeWarning]
    json.dump([layers, said], sys.stdout, default=str)
