"""Prints, as JSON, what ezdxf finds in a drawing."""

import json
import sys

import ezdxf

drawing = ezdxf.readfile(sys.argv[1])
audit = drawing.audit()
space = drawing.modelspace()
slab = [end for line in space.query('LINE[layer=="S-SLAB"]') for end in (line.dxf.start, line.dxf.end)]
found = {
    "faults": [fault.message for fault in audit.errors + audit.fixes],
    "units": drawing.units,
    "layers": [layer.dxf.name for layer in drawing.layers],
    "unlayered": len(space.query('*[layer=="0"]')),
    "texts": [text.plain_text() for text in space.query("TEXT")],
    "corners": [[end.x, end.y] for end in slab],
}
print(json.dumps(found))
