"""What an offline page carries: its packed data, and only the modules that it needs."""

import base64
import gzip
import json
import math
import re
from urllib.parse import unquote

import plotly.graph_objects as go

from ilpitp import Network
from ilpitp.exports.offline import Pictures, offline_page
from ilpitp.figures.drawing.scene import build_scene
from ilpitp.support.modules import VIS_NETWORK, module_paths, with_imports


def page_with(chart=None, pictures=None, **more):
    return offline_page("notebook.html", {"chart": chart}, pictures, margin=0, **more)


def compressed_block(page):
    (block,) = re.findall(r'id="packed-data">(.*?)</script>', page)
    return base64.b64decode(block, validate=True)


def unpacked(page):
    return json.loads(gzip.decompress(compressed_block(page)))


def carried_modules(page):
    imports = json.loads(re.search(r'(?s)"importmap">(.*?)</script>', page)[1])["imports"]
    return {name: unquote(address.partition(",")[2]) for name, address in imports.items()}


def test_named_data_is_packed_whole_and_a_users_text_stays_out_of_the_markup():
    data = {"names": ["</script><img src=x>", "Zoë", "\udc80"], "zeros": [0] * 100_000}
    page = page_with(packed=data)
    assert unpacked(page) == data
    assert "<img src=x>" not in page and len(compressed_block(page)) < 1000


def test_the_block_has_no_time_stamp():
    assert compressed_block(page_with())[4:8] == bytes(4)  # MTIME, in RFC 1952.


def test_numbers_that_json_cannot_hold_become_null():
    page = page_with(packed={"values": [1.5, math.nan, -math.inf, "NaN"]})
    assert unpacked(page) == {"values": [1.5, None, None, "NaN"]}


def test_a_chart_alone_carries_no_drawing():
    page = page_with(go.Figure(layout={"height": 100}))
    assert set(unpacked(page)) == {"charts", "plotly"}
    assert [name for name in carried_modules(page) if "/figures/" in name] == []


def test_a_drawing_carries_every_module_that_it_imports_and_no_slider():
    scene = build_scene(Network.from_edges("AB", "BC", direction="mutual"))
    page = page_with(pictures=Pictures(scene, {}, {}, 100))
    modules = carried_modules(page)
    imported = re.findall(r'(?m)^import .* from "(.*)";', "\n".join(modules.values()))
    assert f"ilpitp/{VIS_NETWORK}" in imported and set(imported) <= set(modules)
    assert [name for name in modules if "slider" in name or "dashboard" in name] == []
    assert sorted(unpacked(page)["scene"]["names"]) == ["A", "B", "C"]


def test_every_import_in_the_package_names_a_module():
    assert with_imports(module_paths()) == list(module_paths())


def test_imports_are_followed_across_lines_and_not_into_the_types_in_comments():
    assert set(with_imports(["figures/slider/web/slider.js"])) == {
        "figures/slider/web/slider.js",
        "figures/slider/web/track.js",
        "support/web/required.js",
    }
