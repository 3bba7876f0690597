"""A simulated student's habits. Each is drawn independently, and holds throughout the file."""

from dataclasses import dataclass

DRAWINGS = ("pdf", "dxf", "svg")


@dataclass
class Habits:
    """A habit that the format has no use for is None."""

    format: str
    language: str
    parts: tuple = ()
    # Notation
    comma: bool = True
    figures: int = 3
    speed_letter: str = "V"
    poles: tuple = ("p", "π")
    reactions: str = "F"
    acting_first: bool = False  # R12 is link 1 acting on link 2
    inertia: str = ""
    load: str = ""
    balancing: str = ""
    tangential: str = "τ"
    relative: bool = True  # whether relative velocities and the parts of accelerations are written down
    lever_result: str = "force"
    normal_points: str = "pair"
    primes: str = ""
    # Drawings
    capitals: bool | None = None
    lookalikes: bool | None = None
    other_letters: bool | None = None
    joiner: str | None = None
    frame_points_at_pole: bool | None = None
    face: str | None = None
    height: float | None = None
    caption: str | None = None
    wording: int | None = None
    position_in_caption: bool | None = None
    mu_sign: str | None = None
    mu_form: str | None = None
    mu_unit: str | None = None
    mu_beside: bool | None = None
    dots: str | None = None
    arrows: str | None = None
    run_on: bool | None = None
    vector_names: bool | None = None
    bars: bool | None = None
    force_leaders: bool | None = None
    inner_reactions: bool | None = None
    lever_turns: str | None = None
    lever_arms: bool | None = None
    all_positions: bool | None = None
    more_plans: bool | None = None
    link_numbers: bool | None = None
    numbers: str | None = None
    equations: bool | None = None
    frame: bool | None = None
    given_data: bool | None = None
    scatter: float | None = None
    # Programs
    indices: str | None = None
    centred: bool | None = None
    polylines: bool | None = None
    symbol_font: bool | None = None
    sideways: str | None = None
    glyph_by_glyph: bool | None = None
    plotter_units: bool | None = None
    space: str | None = None
    blocks: bool | None = None
    version: str | None = None
    pixels: bool | None = None
    # Spreadsheets
    table: str | None = None
    spelling: str | None = None
    units: str | None = None
    remarks: str | None = None
    heading: bool | None = None
    as_text: bool | None = None
    sheet_per_plan: bool | None = None
    encoding: str | None = None

    @property
    def is_drawing(self):
        return self.format in DRAWINGS


def weighted(rng, weights):
    return rng.choices(list(weights), list(weights.values()))[0]


def draw_habits(rng):
    habits = Habits(
        weighted(rng, {"pdf": 35, "dxf": 30, "svg": 10, "xlsx": 18, "csv": 7}),
        weighted(rng, {"ru": 55, "uk": 30, "en": 15}),
    )
    notation_habits(habits, rng)
    if habits.is_drawing:
        drawing_habits(habits, rng)
        program_habits(habits, rng)
    else:
        spreadsheet_habits(habits, rng)
    return habits


def notation_habits(habits, rng):
    language = habits.language
    habits.comma = language != "en" and rng.random() < 0.75
    habits.figures = weighted(rng, {2: 1, 3: 6, 4: 3})
    habits.speed_letter = weighted(rng, {"V": 5, "v": 4, "υ": 1})
    habits.poles = weighted(
        rng,
        {
            ("p", "π"): 6,
            ("p_{v}", "p_{a}"): 4,
            ("P_{V}", "P_{a}"): 4,
            ("p", "p"): 2,
            ("P", "π"): 1,
            ("p", "q"): 1,
            ("p_{1}", "p_{2}"): 1,
        },
    )
    habits.reactions = weighted(rng, {"F": 4, "R": 5, "P": 1})
    habits.acting_first = rng.random() < (0.3 if habits.reactions == "F" else 0.75)
    inertia = {
        "ru": ["F_{и#}", "F_{и#}", "P_{и#}", "Ф_{#}", "Φ_{#}", "F_{ин#}", "Ф_{S#}"],
        "uk": ["F_{i#}", "F_{ін#}", "F_{і#}", "Ф_{#}", "P_{ін#}"],
        "en": ["F_{i#}", "F_{in#}"],
    }
    loads = {
        "ru": ["F_{пс}", "F_{пс}", "P_{пс}", "F_{с}", "F", "Q", "F_{#}", "F_{п.с.}"],
        "uk": ["F_{ко}", "F_{ко}", "P_{ко}", "F_{оп}", "F", "F_{#}"],
        "en": ["F", "P", "F_{#}"],
    }
    habits.inertia, habits.load = rng.choice(inertia[language]), rng.choice(loads[language])
    habits.balancing = rng.choice({"ru": ["ур", "ур", "у"], "uk": ["зр", "зр", "зрів"], "en": ["b", "bal"]}[language])
    habits.tangential = "t" if language == "en" else weighted(rng, {"τ": 7, "t": 3})
    habits.relative = rng.random() < 0.6
    habits.lever_result = weighted(rng, {"force": 6, "moment": 1, "both": 3})
    habits.normal_points = weighted(rng, {"pair": 4, "link": 2, "count": 3})
    habits.primes = weighted(rng, {"": 16, "'": 3, "′": 1})


def drawing_habits(habits, rng):
    def chance(share):
        return rng.random() < share

    parts = weighted(
        rng,
        {
            "velocity": 10,
            "velocity acceleration": 42,
            "acceleration": 3,
            "velocity acceleration force": 12,
            "velocity acceleration force lever": 14,
            "velocity acceleration lever": 4,
            "force": 5,
            "force lever": 6,
            "lever": 4,
        },
    ).split()
    if chance(0.6):
        parts.insert(0, "mechanism")
    if chance(0.07):
        parts.append("gears")
    habits.parts = tuple(parts)
    habits.capitals = chance(0.08)
    habits.lookalikes = habits.language != "en" and chance(0.2)
    habits.other_letters = "mechanism" in parts and chance(0.05)
    habits.normal_points = weighted(rng, {"pair": 4, "link": 2, "count": 3, "star": 1.5, "none": 1.5})
    habits.joiner = weighted(rng, {", ": 4, ",": 3, "≡": 2, "=": 0.5, "; ": 0.5, "(": 1})
    habits.frame_points_at_pole = chance(0.6)
    habits.face = weighted(rng, {"gost": 5, "times": 2, "times italic": 2, "arial": 2})
    habits.height = weighted(rng, {2.5: 2, 3.5: 6, 5: 2})
    habits.caption = weighted(rng, {"above": 10, "above left": 4, "below": 3, "underlined": 2, "none": 1})
    habits.wording = rng.randrange(4)
    habits.position_in_caption = chance(0.35)
    habits.mu_sign = weighted(rng, {"μ": 12, "µ": 3, "K": 1.5, "k": 1.5, "bare": 1.5})
    habits.mu_form = weighted(rng, {"plain": 10, "working": 4, "inverse": 3, "words": 2, "ratio": 1.5, "power": 1})
    habits.mu_unit = weighted(rng, {"brackets": 4, "power": 2, "fraction": 4, "product": 1.5, "slashes": 1})
    habits.mu_beside = chance(0.3)
    arrows = {"solid": 8, "barbs": 3, "none": 1.5}
    arrows |= {"dxf": {"tapered": 3, "leader": 3, "block": 1.5, "hatch": 1.5}, "svg": {"marker": 12}, "pdf": {}}[
        habits.format
    ]
    habits.arrows = weighted(rng, arrows)
    # A point in the middle of a line needs some mark, and a force has no sense without its arrow.
    if habits.arrows == "none" and {"force", "lever"} & set(parts):
        habits.arrows = "solid"
    habits.dots = weighted(rng, {"filled": 3, "ring": 3, "none": 0 if habits.arrows == "none" else 4})
    habits.run_on = chance(0.3)
    habits.vector_names = chance(0.4)
    habits.bars = chance(0.5)
    habits.force_leaders = chance(0.2)
    habits.inner_reactions = chance(0.4)
    habits.lever_turns = weighted(rng, {"plan left": 4, "plan right": 4, "forces left": 1, "forces right": 1.5})
    habits.lever_arms = chance(0.5)
    habits.all_positions = chance(0.25)
    habits.more_plans = chance(0.1)
    habits.link_numbers = chance(0.6)
    habits.numbers = weighted(rng, {"none": 4, "lines": 2.5, "working": 1, "row": 1.5, "column": 1, "points": 1})
    habits.equations = chance(0.25)
    habits.frame = chance(0.65)
    habits.given_data = chance(0.3)
    habits.scatter = weighted(rng, {0: 7, 0.1: 1.5, 0.3: 1.5})


def program_habits(habits, rng):
    habits.polylines = rng.random() < 0.4
    if habits.format == "pdf":
        habits.indices = weighted(rng, {"pieces": 8, "flat": 2})
        habits.sideways = weighted(rng, {"no": 7, "drawn left": 1, "drawn right": 1, "page turned": 1})
        habits.glyph_by_glyph = rng.random() < 0.3
        habits.plotter_units = rng.random() < 0.4
        habits.symbol_font = rng.random() < 0.1
    elif habits.format == "dxf":
        habits.indices = weighted(rng, {"pieces": 3, "stacks": 3, "heights": 2, "flat": 2})
        habits.centred = rng.random() < 0.3
        habits.symbol_font = habits.indices in ("stacks", "heights") and rng.random() < 0.12
        habits.space = weighted(rng, {"mm": 11, "unitless": 3, "metres": 0.7, "layout 1:1": 3, "layout 1:4": 1.5})
        habits.blocks = rng.random() < 0.2
        habits.version = rng.choice(["R2000", "R2010", "R2013", "R2018"])
    else:
        habits.indices = weighted(rng, {"spans": 6, "pieces": 2, "flat": 2})
        habits.centred = rng.random() < 0.25
        habits.pixels = rng.random() < 0.3


def spreadsheet_habits(habits, rng):
    habits.table = weighted(
        rng,
        {"segments": 5, "coordinates": 1.5, "list": 5, "row": 1, "positions": 2.5, "positions down": 2, "points": 2},
    )
    parts = {"velocity": 2, "velocity acceleration": 6}
    if habits.table in ("segments", "list", "row"):
        parts |= {"velocity acceleration force": 2, "velocity acceleration force lever": 1, "force": 1.5}
    if habits.table in ("list", "row"):
        parts |= {"gears": 4}
    habits.parts = tuple(weighted(rng, parts).split())
    spellings = {"flat": 5, "lower": 2, "slash": 1, "underscore": 1.5, "small digits": 1}
    habits.spelling = weighted(rng, spellings | ({"rich": 4} if habits.format == "xlsx" else {}))
    habits.units = weighted(rng, {"with name": 5, "column": 3, "with value": 1, "none": 1})
    habits.remarks = weighted(rng, {"none": 6, "in cell": 1.5, "column": 1.5, "signs": 1})
    habits.heading = rng.random() < 0.4
    if habits.format == "xlsx":
        habits.as_text = rng.random() < 0.25
        habits.sheet_per_plan = rng.random() < 0.2
    else:
        habits.encoding = weighted(rng, {"utf-8-sig": 4, "utf-8": 3, "cp1251": 0 if habits.language == "en" else 4})
