"""Lists the layers of one GIS file as JSON: `python gdal.py FILE`.

It has a process of its own because GDAL can be kept to a few drivers only before it loads.
"""

import json
import sys
import warnings
from typing import Any


def _plain(column: Any) -> list[Any]:
    values = column.tolist()
    return [None if value != value else value for value in values]  # NaN marks a missing number.


def layers(path: str) -> list[dict[str, Any]]:
    import pyogrio
    from pyogrio import raw

    found = []
    for index, (name, kind) in enumerate(pyogrio.list_layers(path)):
        if kind is not None:
            about, _, shapes, columns = raw.read(path, layer=index, force_2d=True)
            found.append(
                {
                    "name": name,
                    "crs": about["crs"],
                    "shapes": [shape and shape.hex() for shape in shapes],
                    "columns": dict(zip(about["fields"], map(_plain, columns))),
                }
            )
    return found


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    try:
        json.dump(layers(sys.argv[1]), sys.stdout, default=str)
    except Exception as error:  # GDAL's faults come as many classes.
        sys.exit(str(error))
