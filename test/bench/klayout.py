# Times KLayout on the layout that `plan`, in JSON, describes. It prints the milliseconds for its first view, and then for each zoom.
import json
import statistics
import time

import pya

plan = json.loads(plan)
view = pya.LayoutView()
layout = view.cellview(view.create_layout(True)).layout()
chip = layout.create_cell("ALL")
tops = []
for index in range(1 if plan["isShared"] else plan["columns"] * plan["rows"]):
    design = pya.Layout()
    design.read(plan["paths"][index % len(plan["paths"])])
    layout.dbu = design.dbu
    tops.append(layout.create_cell("COPY"))
    tops[-1].copy_tree(design.top_cells()[0])
for at in range(plan["columns"] * plan["rows"]):
    place = pya.Trans(at % plan["columns"] * plan["pitchX"], at // plan["columns"] * plan["pitchY"])
    chip.insert(pya.CellInstArray(tops[at % len(tops)].cell_index(), place))

view.select_cell(chip.cell_index(), 0)
for index, name in enumerate(plan["layers"]):
    layer = pya.LayerPropertiesNode()
    layer.source = name
    layer.fill_color = layer.frame_color = 0x3F7FBF * (index + 1) & 0xFFFFFF
    layer.dither_pattern = 2 + index % 10
    view.insert_layer(view.end_layers(), layer)
view.set_config("text-visible", "false")
view.max_hier()


def time_at(zoom):
    box = chip.dbbox()
    reach = pya.DVector(box.width(), box.height()) * (0.5 / zoom)
    start = time.perf_counter()
    view.save_image_with_options(plan["image"], 1280, 720, 0, 0, 0, pya.DBox(box.center() - reach, box.center() + reach), False)
    return 1000 * (time.perf_counter() - start)


first = time_at(1)
print(json.dumps([first] + [statistics.median(time_at(zoom * (1 - step / 300)) for step in range(5)) for zoom in plan["zooms"]]))
