"""Task files with higher pairs and with redundant constraints."""

MASS = "mass = 2\ninertia = 0.01\n"


def task(links, sketch="", cycle=""):
    """Each link is its points and its further lines."""
    tables = "".join(f"[links.{n}]\npoints = {{ {points} }}\n{more}\n" for n, (points, more) in enumerate(links))
    tail = f"[sketch]\n{sketch}\n" * bool(sketch) + f"[cycle]\n{cycle}\n" * bool(cycle)
    return f'unit = "mm"\n{tables}[driver]\nlink = 1\nomega = -12\nepsilon = 30\nangle = 40\n{tail}'


def heavy(centre, *lines):
    return "\n".join([f'{MASS}centre = "{centre}"', *lines])


def profile(text):
    return f"profiles = {{ K = {text} }}"


def wheels(**meshes):
    return "wheels = { " + ", ".join(f"{name} = {{ {keys} }}" for name, keys in meshes.items()) + " }"


FRAME, UP = ("O = [0, 0], C = [160, 90]", ""), "slides = { on = 0, through = [10, 0], angle = 90 }"
DISC = ("O = 0, A = 25", heavy("A", profile('{ centre = "A", radius = 60 }')))
PLATE = ("O = 0, A = [0, 20]", heavy("A", profile('{ through = "A", angle = -40 }')))
NOSE = profile('{ centre = "B", radius = 15 }')
FLAT = profile('{ through = "B", angle = 90 }')
CAMS = {
    "knife on a guide": task([FRAME, DISC, ("D = 120, B = 0", heavy("D", UP, profile('"B"')))], 'B = "up"'),
    "flat on a guide": task([FRAME, DISC, ("D = 120, B = 0", heavy("D", UP, FLAT))]),
    "roller on a guide": task([FRAME, DISC, ("D = 120, B = 0", heavy("D", UP)), ("B = 0", NOSE)], 'B = "up"'),
    "round rocker": task([FRAME, DISC, ("C = 0, B = 160", heavy("B", NOSE))], 'B = "up"'),
    "flat rocker": task([FRAME, DISC, ("C = 0, B = 220", heavy("B", profile("{ through = [0, 10] }")))], 'B = "left"'),
    "plate and slider": task([FRAME, PLATE, ("D = 120, B = 0", heavy("D", UP, NOSE))]),
    "plate and rocker": task([FRAME, PLATE, ("C = 0, B = 120", heavy("B", NOSE))], 'B = "left"'),
    "hollow cam": task(
        [
            FRAME,
            ("O = 0, A = 25", heavy("A", profile('{ centre = "A", radius = 110, internal = true }'))),
            ("C = 0, B = 160", heavy("B", NOSE)),
        ],
        'B = "up"',
    ),
    "fixed cam": task(
        [
            ("O = [0, 0], A = [20, 0]", profile('{ centre = "A", radius = 60 }')),
            ("O = 0, C = 140", heavy("C")),
            ("C = 0, B = 130", heavy("B", NOSE)),
        ],
        'B = "up"',
    ),
    "fixed face": task(
        [
            ("O = [0, 0]", profile('{ through = [0, 90], side = "right" }')),
            ("O = 0, C = 40", heavy("C")),
            ("C = 0, B = 170", heavy("B", NOSE)),
        ],
        'B = "right"',
    ),
    "follower in a turning guide": task(
        [
            ("O = [0, 0], A = [20, 0]", profile('{ centre = "A", radius = 60 }')),
            ("O = 0", ""),
            ("D = 70, B = 0", heavy("D", "slides = { on = 1 }", NOSE)),
        ],
        'B = "up"',
    ),
    "cam on a rod": task(
        [
            ("O = [0, 0], C = [260, 90]", ""),
            ("O = 0, E = 30", ""),
            ("E = 0, A = [90, 10], F = 200", heavy("A", profile('{ centre = "A", radius = 60 }'))),
            ("F = 0", heavy("F", "slides = { on = 0 }")),
            ("C = 0, B = 160", heavy("B", NOSE)),
        ],
        'F = "right"\nB = "up"',
    ),
}


def geared_crank(teeth, cycle=""):
    """A pinion drives the crank of a slider-crank."""
    links = [
        ("O = [0, 0], C = [120, 0]", ""),
        ("O = 0", heavy("O", wheels(W='centre = "O", teeth = 20, pressure_angle = 25'))),
        ("C = 0, B = 50", heavy("B", wheels(W=f'centre = "C", teeth = {teeth}, angle = 70'))),
        ("B = 0, D = 220", heavy("D")),
        ("D = 0", heavy("D", "slides = { on = 0 }")),
    ]
    return task(links, 'D = "right"', cycle)


GEARS = {
    "pinion and crank": geared_crank(50),
    "planet on a sun": task(
        [
            ("O = [0, 0]", wheels(W='centre = "O", teeth = 30')),
            ("O = 0, A = 100", ""),
            ("A = 0, B = 30", heavy("B", wheels(W='centre = "A", teeth = 17, angle = 10'))),
        ]
    ),
    "driven ring": task(
        [
            ("O = [0, 0], C = [0, 50]", ""),
            ("O = 0, A = 20", wheels(W='centre = "O", teeth = 20')),
            ("C = 0, B = 40", heavy("B", wheels(W='centre = "C", teeth = 50, internal = true, angle = 0'))),
        ]
    ),
    "wheels on a four-bar": task(
        [
            ("O = [0, 0], C = [200, 0]", ""),
            ("O = 0, A = 40", wheels(W='centre = "A", teeth = 30')),
            ("A = 0, B = 150", heavy("B")),
            ("C = 0, B = 140", heavy("B")),
            ("B = 0", heavy("B", wheels(W='centre = "B", teeth = 45, angle = 0', U='centre = "B", teeth = 45'))),
            ("C = 0", heavy("C", wheels(U='centre = "C", teeth = 25, angle = 0'))),
        ],
        'B = "up"',
        "positions = 8",
    ),
}

CRANKS = [
    ("O = [0, 0], C = [200, 0], E = [100, -60]", ""),
    ("O = 0, A = 50", ""),
    ("A = 0, B = 200, F = [100, -60]", heavy("F")),
    ("C = 0, B = 50", heavy("B")),
    ("E = 0, F = 50", heavy("F")),
]
THIRD_CRANK = task(CRANKS, 'B = "up"')
ELLIPSOGRAPH = task(
    [
        ("O = [0, 0]", ""),
        ("O = 0, C = 100", ""),
        ("C = 0, A = 100, B = -100", heavy("C")),
        ("A = 0", heavy("A", "slides = { on = 0 }")),
        ("B = 0", heavy("B", "slides = { on = 0, angle = 90 }")),
    ]
)
