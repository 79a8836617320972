"""Exploring in the drawing, by mouse, keyboard and touch, and the figures that it saves."""

import re
import shutil
import struct
from xml.etree import ElementTree

from playwright.sync_api import expect

from tests.analysis.test_timeline import star

KARATE = "?sample=karate&alpha=1.5"
_LIT = "({drawing}) => drawing.frame.focus?.others.map(it => drawing.people.names[it]) ?? []"
_IS_LIT = "document.querySelector('.ilp-drawing').drawing.frame.focus"
_INKED = """canvas => canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height)
    .data.filter((value, at) => at % 4 === 3 && value).length"""


def drag(tab, start, end):
    tab.page.mouse.move(*start)
    tab.page.mouse.down()
    tab.page.mouse.move(*end, steps=4)
    tab.page.mouse.up()
    return tab.settle()


def test_hovering_lights_the_neighbours_and_a_moved_person_stays_moved(tab):
    tab.open(KARATE).page.mouse.move(*tab.node_point("17"))
    tab.page.wait_for_function(_IS_LIT)
    assert sorted(tab.drawing.evaluate(_LIT)) == ["6", "7"]

    (x, y), other = tab.node_point("1"), tab.node_point("34")
    drag(tab, (x, y), (x + 40, y - 30))
    moved = tab.reload().node_point("1")
    assert abs(complex(*moved) - complex(x + 40, y - 30)) < 2 and tab.node_point("34") == other
    assert tab.page.locator(".ilp-lines").first.evaluate(_INKED) > 1000  # The links came along.
    assert abs(complex(*tab.press("Undo").node_point("1")) - complex(x, y)) < 1


def test_a_box_in_the_drawing_or_the_scatter_and_a_tick_all_select(tab):
    x, y = tab.open(KARATE).node_point("34")
    tab.page.keyboard.down("Shift")
    drag(tab, (x - 5, y - 5), (x + 5, y + 5)).page.keyboard.up("Shift")
    expect(tab.main).to_contain_text("1 person selected")
    expect(tab.main.locator("#glide-cell-0-0").first).to_have_text("34")

    plot = tab.unfold("Everyone, as a scatter").page.locator(".st-key-scatter .nsewdrag")
    plot.scroll_into_view_if_needed()
    box = plot.bounding_box()
    with tab.rerunning():  # The five launchers reach everyone, and the others hardly anyone.
        start = box["x"] + 30, box["y"] + box["height"] * 0.25
        drag(tab, start, (box["x"] + box["width"] - 1, box["y"] + 1))
    expect(tab.drawing).to_contain_text("5 selected")
    expect(tab.click_row(4, table=1, x=16).drawing).to_contain_text("6 selected")
    expect(tab.click_row(0, table=1, x=16).drawing).to_contain_text("5 selected")
    expect(tab.press("Watch as a team").lead).to_contain_text("together reach")


def test_a_heading_sorts_on_the_server(tab):
    grid = tab.open(KARATE).page.get_by_test_id("stDataFrame")
    for first in ("34", "2"):
        grid.hover(position={"x": 150, "y": 18})
        tab.frames()
        with tab.rerunning():
            grid.click(position={"x": 150, "y": 18})
        expect(tab.main.locator("#glide-cell-0-0")).to_have_text(first)


def test_the_keyboard_steps_selects_moves_and_watches(tab):
    view = tab.open(KARATE).page.get_by_role("application")
    view.press("n")
    expect(tab.page.locator(".ilp-tooltip strong")).to_have_text("34")
    x, _ = tab.node_point("34")
    view.press("Shift+ArrowRight")
    assert tab.settle().node_point("34")[0] > x + 10
    view.press("n")
    view.press("s")
    expect(tab.settle().main).to_contain_text("1 person selected")
    view.press("Enter")
    expect(tab.settle().lead).to_contain_text("#1 reaches 33 people")


def test_the_full_screen_covers_the_window_until_escape(tab):
    tab.open(f"{KARATE}&seed=1").press("Explore").press("Full screen")
    box, window = tab.drawing.bounding_box(), tab.page.evaluate("[innerWidth, innerHeight]")
    assert [box["width"], box["height"]] == window
    assert tab.page.evaluate("document.elementFromPoint(50, 300).closest('.ilp-drawing') !== null")
    tab.page.keyboard.press("Escape")
    assert tab.settle().drawing.bounding_box()["width"] < window[0] / 2
    expect(tab.lead).to_contain_text("#1 reaches")


def test_on_a_phone_one_tap_says_why_and_a_second_watches(new_tab):
    phone = new_tab(width=390, height=844, has_touch=True, reduced_motion="reduce")
    phone.open("Cascade?sample=g1&alpha=2&seed=3").page.touchscreen.tap(*phone.node_point("7"))
    expect(phone.page.locator(".ilp-tooltip")).to_contain_text("Reached in wave 2")
    expect(phone.settle().lead).to_contain_text("#3 reaches")
    phone.page.touchscreen.tap(*phone.node_point("7"))
    expect(phone.settle().lead).to_contain_text("#7 reaches")
    phone.lead.get_by_role("button").tap()
    for button in phone.settle().card.locator("button:visible").all()[-4:]:
        expect(button).to_be_in_viewport(ratio=1)


def test_two_fingers_zoom_the_drawing_and_not_the_page(new_tab):
    phone = new_tab(width=390, height=844, has_touch=True, is_mobile=True).open(KARATE)
    (x, y), far = phone.node_point("3"), phone.node_point("34")
    fingers = phone.context.new_cdp_session(phone.page)
    for kind, gap in [("Start", 30), ("Move", 45), ("Move", 60), ("End", 0)]:
        points = [{"x": x + side * gap, "y": y, "id": side + 1} for side in (-1, 1) if gap]
        fingers.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})
        phone.frames()
    near = complex(*phone.settle().node_point("3"))
    zoom = abs(complex(*phone.node_point("34")) - near) / abs(complex(*far) - complex(x, y))
    assert abs(zoom - 2) < 0.05 and abs(near - complex(x, y)) < 5
    assert phone.page.evaluate("visualViewport.scale") == 1


def test_a_cascade_s_controls_are_above_the_fold_on_a_laptop(tab):
    tab.page.set_viewport_size({"width": 1280, "height": 800})
    tab.open("Cascade?sample=karate&alpha=1.5")
    expect(tab.page.get_by_role("button", name="Rings")).to_be_in_viewport(ratio=1)


def test_a_figure_has_its_legend_its_caption_and_its_resolution(tab, write):
    rows = "".join(f"<b>{n},R&D,{1 + n % 3}\n" for n in range(30))
    tab.open("?alpha=1.5").upload(write("my links.csv", f"follower,followed,weight\n{rows}"))
    tab.press("Explore").page.get_by_label("Weights as widths").check()
    drawn = ElementTree.parse(tab.settle().download("Save as SVG"))
    words = " ".join(text.text for text in drawn.iterfind(".//{*}text"))
    for part in ("my links.csv, at α = 1.5", "From R&D (30)", "Size: Followers", "Width: weight"):
        assert part in words
    assert "Click" not in words and drawn.find(".//{*}image") is None

    png = tab.press("Explore").download("Save as PNG").read_bytes()
    per_metre = struct.unpack_from(">IIB", png, png.index(b"pHYs") + 4)
    assert per_metre == (11_811, 11_811, 1) and struct.unpack_from(">I", png, 16) == (2250,)


def test_the_periods_play_on_one_layout_on_the_page_and_in_the_report(
    tab, write, new_tab, tmp_path
):
    stars = [("Ana", 30, 1), ("Ana", 25, 2), ("Bo", 22, 2), ("Bo", 21, 3)]
    rows = "\n".join(",".join(row) for one in stars for row in star(*one))
    tab.open("Groups").upload(write("dated.csv", f"follower,followed,date\n{rows}"))
    side = tab.press("Does it last?", "tab").page.locator(".ilp-period-side")
    expect(side).to_contain_text("In 2024-01, Ana led, and reached 30 people")
    place = tab.node_point("Bo")
    tab.page.get_by_role("slider", name="Period").press("ArrowRight")
    expect(tab.drawing).to_have_attribute("data-links", "47")
    expect(side.locator(".ilp-figure strong").first).to_have_text("49")
    tab.settle().page.locator(".ilp-periods").get_by_role("button", name="Play").first.click()
    expect(side).to_contain_text("In 2024-03, Bo led")
    assert tab.settle().node_point("Bo") == place
    expect(tab.reload().page.locator(".ilp-period-side")).to_contain_text("In 2024-03")

    tab.page.get_by_text("In the report").click()
    report = shutil.copy(tab.settle().report(), tmp_path / "report.html")
    reader = new_tab(report.as_uri())
    reader.page.goto(reader.url)
    reader.page.get_by_role("slider", name="Period").fill("0")
    expect(reader.page.locator(".ilp-period-side")).to_contain_text("In 2024-01, Ana led")
    reader.page.get_by_role("button", name="Explore").first.click()
    reader.page.get_by_label("Colour by").first.select_option("Reach (ILP)")
    expect(reader.drawing.first).to_contain_text(re.compile(r"0 \(52\)"))


def test_a_click_on_a_cell_lists_its_people(tab):
    tab.open("Groups?sample=karate&alpha=1.5").press("Which groups reach which", "tab")
    tab.click_point("bridges", ".bars .point", 0)
    expect(tab.main).to_contain_text("in Mr. Hi reach another member")
