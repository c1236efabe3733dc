"""The page in Chromium, served by the real command."""

import re

import pytest
from playwright.sync_api import expect, sync_playwright

import tutor

from support import EXAMPLES, example
from support.programs import CHROMIUM, CHROMIUM_FLAGS, needs_chromium, needs_poppler, pdf_text
from support.serving import HARD, serving

pytestmark = needs_chromium
expect.set_options(timeout=20_000)

PORTAL = EXAMPLES["portal-sway"].read_text()


@pytest.fixture(scope="module")
def site():
    with serving() as (_, address), sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=CHROMIUM_FLAGS), address


@pytest.fixture
def page(site):
    """A first visit. It fails on a fault in a script, a breach of the policy, or a request to anywhere else."""
    browser, address = site
    with browser.new_context(viewport={"width": 1280, "height": 800}) as context:
        page, complaints = context.new_page(), []
        page.on("pageerror", lambda error: complaints.append(error.message))
        page.on("console", lambda message: "Failed to load" in message.text or complaints.append(message.text))
        page.on("request", lambda request: address in request.url or complaints.append(request.url))
        page.goto(address)
        solved(page, "Two-span beam with fixed ends")
        yield page
        assert not complaints


def solved(page, words):
    expect(page.locator("#result:not([inert]) #document")).to_contain_text(words)


def press(page, name, role="button"):
    page.get_by_role(role, name=name, exact=True).click()


def editor(page):
    return page.get_by_role("textbox", name="Problem file")


def box(page, name):
    return page.locator(f".value:visible:has([name={name}])")


def downloaded(page, choice, folder):
    press(page, "Download")
    with page.expect_download() as started:
        page.get_by_role("button", name=choice).click()
    page.keyboard.press("Escape")
    started.value.save_as(path := folder / started.value.suggested_filename)
    return path


@needs_poppler
def test_from_an_example_to_a_checked_answer_to_a_pdf(page, tmp_path):
    press(page, "Examples")
    press(page, "Portal frame with sway")
    solved(page, "Portal frame with sway")
    page.get_by_label("Positive moments").select_option("clockwise")
    solved(page, "Clockwise moments")

    press(page, "Check my answers", "tab")
    right = example("portal-sway", convention="clockwise").results["M_AB"].value
    box(page, "FEM_BC").get_by_role("textbox").fill("10")
    box(page, "M_AB").get_by_role("textbox").fill(f"{right:.3f} kNm")
    press(page, "Check answers")
    expect(box(page, "M_AB")).to_contain_text("Right.")
    expect(box(page, "FEM_BC")).to_contain_text("the sign is wrong")
    expect(box(page, "FEM_BC").get_by_role("textbox")).to_be_focused()
    expect(box(page, "FEM_BC")).not_to_contain_text("The value is")
    page.get_by_label("Show the right values").check()
    expect(box(page, "FEM_BC")).to_contain_text(re.compile("The value is [-−]10"))

    pdf = downloaded(page, "PDF", tmp_path)
    assert pdf.name == "portal-frame-with-sway.pdf"
    assert re.search("Portal frame with sway.*Clockwise moments.*Fixed-end moments", pdf_text(pdf), re.S)

    box(page, "FEM_BC").get_by_role("button", name="Show step").click()
    expect(page.locator("#document h2:visible").last).to_contain_text("Fixed-end moments")


def test_typing_redraws_the_figure_and_marks_faults_at_their_lines(page):
    editor(page).fill(PORTAL.replace("force: 20", "force: 37"))
    expect(page.locator("#figure")).to_contain_text("37")
    editor(page).fill(PORTAL.replace("D: fixed", "D: fixd").replace("at: 2", "at: 9"))
    expect(page.locator("#editor .fault")).to_contain_text(["D: fixd", "at: 9"])
    expect(page.locator("#faults li")).to_contain_text(["Did you mean 'fixed'?", "off member BC"])
    press(page, "Line 8")
    for key in ("ArrowLeft", "Backspace", "3"):
        page.keyboard.press(key)
    expect(page.locator("#editor .fault")).to_have_count(1)
    editor(page).fill(PORTAL.replace("fixed", "roller"))
    expect(page.locator("#refusal")).to_contain_text(re.compile("unstable|mechanism"))
    expect(page.locator("#document")).to_be_hidden()


def test_work_survives_a_reload_and_another_problem(page, tmp_path):
    mine = PORTAL.replace("with sway", "of my own")
    editor(page).fill(mine)
    page.get_by_label("Method").select_option("kinematics")
    solved(page, "by kinematics")
    press(page, "Check my answers", "tab")
    box(page, "Ry_A").get_by_role("textbox").fill("123")
    press(page, "Check answers")
    expect(box(page, "Ry_A")).to_contain_text("Not yet.")

    page.reload()
    expect(editor(page)).to_have_value(mine)
    expect(page.get_by_label("Method")).to_have_value("kinematics")
    expect(box(page, "Ry_A")).to_contain_text("Not yet.")
    saved = downloaded(page, "Problem file", tmp_path)
    assert (saved.name, saved.read_text()) == ("portal-frame-of-my-own.yaml", mine)

    saved.write_text(mine.replace("of my own", "für θ"), encoding="utf-16")
    page.locator("#file").set_input_files(saved)
    solved(page, "Portal frame für θ")
    expect(box(page, "Ry_A").get_by_role("textbox")).to_have_value("")
    press(page, "Go back to your last problem")
    expect(box(page, "Ry_A").get_by_role("textbox")).to_have_value("123")

    tab = page.context.new_page()
    tab.goto(page.url)
    expect(editor(tab)).to_have_value(mine)


def test_the_keyboard_alone_picks_an_example_and_goes_through_its_steps(page):
    def keys(*names):
        for name in names:
            page.keyboard.press(name)

    keys("Tab", "Tab", "Enter")
    page.keyboard.type("frames portal-sway")
    keys("ArrowDown", "Enter")
    solved(page, "Portal frame with sway")
    keys("Tab", "Tab", "Tab", "Tab")
    expect(editor(page)).to_be_focused()
    keys("Control+Enter", "ArrowRight")
    steps = page.locator("#document h2:visible")
    expect(steps).to_have_count(0)
    keys("n", "n", "p")
    expect(steps).to_have_count(1)
    expect(steps.last).to_be_focused()
    for _ in range(10):
        if page.evaluate("document.activeElement.name") != "FEM_BC":
            keys("Tab")
    keys("1", "0", "Enter")
    expect(box(page, "FEM_BC")).to_contain_text("Right.")
    page.reload()
    expect(steps).to_have_count(1)


def test_the_forms_start_a_beam_a_frame_and_a_section(page):
    def started(kind, values):
        press(page, "New problem")
        page.get_by_role("radio", name=kind).check()
        for (label, index), value in values.items():
            page.get_by_role("textbox", name=label).nth(index).fill(value)
        expect(page.locator("#forms .figure:not(.stale) svg").first).to_be_visible()
        press(page, "Start with this")
        return tutor.solve(tutor.loads(editor(page).input_value())).results

    loads = {("Uniform load", 0): "w", ("Uniform load", 1): "w", ("Point load", 1): ""}
    beam = started("Beam", {("Length", 0): "L", ("Length", 1): "L", **loads})
    assert str(beam["M_BA"].exact) == "3*L**2*w/28"
    assert started("Frame", {("Uniform load", 0): ""})["Rx_A"].value == -10
    building = started("Frame", {("Bay widths", 0): "4, 5", ("Storey heights", 0): "3, 3"})
    assert sum(building[f"Rx_{line}0"].value for line in "ABC") == pytest.approx(-40)
    assert started("Section", {("Width", 0): "100"})["A"].value == 100 * 12 + 188 * 8
    solved(page, "T section")


def test_a_hard_problem_leaves_the_page_usable(page):
    editor(page).fill(HARD)
    press(page, "Stop")
    expect(page.get_by_role("button", name="Try again")).to_be_focused()
    editor(page).fill(PORTAL)
    solved(page, "Portal frame with sway")
    expect(page.locator("#progress")).to_be_hidden()


def test_nothing_is_wider_than_a_phone(page):
    def fits():
        return page.evaluate(
            "[document.documentElement, ...document.querySelectorAll('dialog[open]')]"
            ".every((box) => box.scrollWidth <= box.clientWidth)"
        )

    page.set_viewport_size({"width": 320, "height": 640})
    for view in ("Check my answers", "Step by step", "Whole solution"):
        press(page, view, "tab")
        assert fits(), view
    equations = page.locator(".scroll.narrow").first
    assert equations.evaluate("box => box.scrollWidth <= box.clientWidth")
    wide, wrapped = (re.sub(r"\s", "", equations.locator(way).text_content()) for way in (".equations", ".wrapped"))
    assert wide == wrapped
    for dialog in ("Examples", "New problem", "Download", "Enlarge the figure", "Enlarge figure 1"):
        press(page, dialog)
        assert fits(), dialog
        press(page, "Close")


def test_a_server_that_has_gone_is_explained(page):
    page.route("**/page/preview", lambda route: route.abort())
    editor(page).fill(PORTAL)
    expect(page.locator("#faults")).to_contain_text("tutor serve")
    page.unroute("**/page/preview")
    press(page, "Try again")
    solved(page, "Portal frame with sway")
