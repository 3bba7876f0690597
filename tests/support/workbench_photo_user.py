"""A simulated scan of a plan that is known exactly, and a user who takes it through the photograph's tab."""

import cmath
import io
import math

from PIL import Image, ImageDraw
from workbench import saved, show_tab

from tmm_plans._workbench.photo import cache as photo_cache

# The crank's pin moves at 1 m/s, at 150°. The rod lies at −30°, since it is √3 times the crank: so, at μ = 0.01,
# pa is 100 mm, and ab, square to the rod, meets the level line through the pole 200/√3 mm to its left.
TASK = """
format = 1
unit = "mm"
[links.0]
points = { O = [0, 0] }
[links.1]
points = { O = 0, A = 100 }
[links.2]
points = { A = 0, B = "100 * sqrt(3)" }
[links.3]
points = { B = 0 }
slides = { on = 0 }
[driver]
link = 1
omega = 10
angle = 60
"""
POLE = 220 + 80j
PLAN = {"p": POLE, "a": POLE + complex(-50 * 3**0.5, 50), "b": POLE - 200 / 3**0.5}
A4 = 297 + 210j


def velocities(degrees=60):
    """The plan of TASK from its pole, at μ = 0.01, with the crank at any angle."""
    crank = cmath.rect(100, math.radians(degrees))
    rod = complex(math.sqrt(30_000 - crank.imag**2), -crank.imag)
    return {"p": 0j, "a": 1j * crank, "b": 1j * crank - 1j * rod * crank.real / rod.real}


def accelerations(sense=1):
    """The same at μ = 0.1: aⁿ of A is 10 m/s², and aⁿ of B about A is (1/√3)²/0.1732. A `sense` of −1 reverses that."""
    rod, a = cmath.rect(1, math.radians(-30)), cmath.rect(100, math.radians(240))
    n = a - sense * rod * 100 / 3**1.5
    return {"p": 0j, "a": a, "n_BA": n, "b": n - 1j * rod * n.imag / rod.real}


def scan(lines=("pa", "ab", "pb"), **more):
    """An A4 sheet at 6 pixels to the millimetre, with an ESKD frame. `more` are points that the plan does not have."""
    image = Image.new("L", (297 * 12, 210 * 12), 245)
    pen = ImageDraw.Draw(image)
    pen.rectangle((238, 58, 292 * 12 + 2, 205 * 12 + 2), outline=30, width=5)
    for line in lines:
        pen.line([(12 * at.real, 12 * (210 - at.imag)) for at in map((PLAN | more).get, line)], 70, 5)
    return image.reduce(2)


def file_of(image, kind="PNG", **options):
    stream = io.BytesIO()
    image.save(stream, kind, **options)
    return stream.getvalue()


SCAN = file_of(scan(), dpi=(152.4, 152.4))


def forget_pictures():
    """As a program that has been started again has."""
    for cache in (photo_cache.picture_of, photo_cache.proposal_of, photo_cache.flattened):
        cache.cache_clear()
    photo_cache._uploads.clear()


class Tab:
    """A user at the tab. Places are millimetres of the sheet, y up; `shown` is the part of it that the picture has."""

    def __init__(self, page):
        self.page, self.shown = page, (0j, A4)
        show_tab(page, "photo")
        self.settle()

    def settle(self):
        self.page.wait_for_selector("#photo[aria-busy=false]:not(:has([data-state=seeking]))")

    def do(self, action, *arguments):
        getattr(self.page, action)(*arguments)
        self.settle()

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)
            self.settle()

    def open(self, content, name="plan.png"):
        self.do("set_input_files", "#photo-file", {"name": name, "mimeType": "image/png", "buffer": content})

    def on_screen(self, at):
        box, (low, high) = self.page.locator("#marks").bounding_box(), self.shown
        scale = box["width"] / (high - low).real
        return box["x"] + (at - low).real * scale, box["y"] + (high - at).imag * scale

    def places(self, selector, attribute="data-at"):
        (low, high), width = self.shown, float(self.page.get_attribute("#marks", "viewBox").split()[2])
        pairs = [mark.get_attribute(attribute).split(",") for mark in self.page.locator(f"#marks {selector}").all()]
        scale = (high - low).real / width
        return [complex(low.real + float(x) * scale, high.imag - float(y) * scale) for x, y in pairs]

    def place(self, item):
        (at,) = self.places(f"[data-item='{item}']")
        return at

    def click(self, at):
        self.page.mouse.click(*self.on_screen(at))

    def drag(self, start, end):
        self.page.mouse.move(*self.on_screen(start))
        self.page.mouse.down()
        self.page.mouse.move(*self.on_screen(end), steps=3)
        self.page.mouse.up()

    def put(self, *places):
        for at in places:
            self.click(at)
            self.press("Enter")

    def type_mu(self, text):
        self.page.fill("#photo-mu", text)
        self.press("Enter")

    def begin(self, content=SCAN, name="plan.png"):
        self.open(content, name)
        self.do("click", "#photo-flatten")
        self.put(PLAN["p"], PLAN["a"])

    def saved(self, selector):
        return saved(self.page, selector)

    def told(self, words):
        self.page.locator("#message", has_text=words).wait_for(timeout=10_000)
        return self.page.inner_text("#message")

    @property
    def asks(self):
        return tuple(self.page.get_attribute("#photo-advice", f"data-{name}") for name in ("item", "state"))

    @property
    def verdict(self):
        return self.page.get_attribute("#photo-verdict", "class")
