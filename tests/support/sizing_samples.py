"""Tables [sizing] of every method, and the linkages that their results are put into."""


def sizing(mechanism, **data):
    lines = "".join(f"{key} = {value}\n" for key, value in data.items())
    return f'unit = "mm"\n[sizing]\nmechanism = "{mechanism}"\n{lines}'


THREE = [[0, 40, 25], [28, 28, 32], [-30, 26, 30]]
SAMPLES = {
    "central": sizing("slider-crank", mean_speed=8.64, rpm=2400, rod_ratio=3.56),
    "ratio": sizing("slider-crank", stroke=200, rod_ratio=4, offset=-60),
    "offset": sizing("slider-crank", stroke=50, time_ratio=1.5, offset=20),
    "time": sizing("slider-crank", stroke=200, time_ratio=1.1, rod_ratio=4),
    "travel": sizing("slider-crank", mean_speed=30.43, rpm='"60 rev/s"', between=[0, 90], rod_ratio=2),
    "slider-rocker": sizing("slider-crank", crank=80, rod=90, offset=30),
    "swinging": sizing("slotted-link", time_ratio=1.5, frame=260, stroke=350),
    "turning": sizing("turning-slotted-link", crank=100, frame=25, block=50, stroke=300),
    "extremes": sizing("four-bar", rocker=75, frame=100, extremes=[45, 120]),
    "best": sizing("four-bar", rocker=300, swing=45, time_ratio=1.25),
    "frame": sizing("four-bar", rocker=300, stroke=200, time_ratio=1.15, frame=400),
    "even": sizing("four-bar", rocker=300, swing=45, time_ratio=1, frame=500),
    "three": sizing("four-bar", rod=100, positions=THREE),
    "two": sizing("four-bar", rod=100, positions=THREE[:2]),
    "crank-rocker": sizing("four-bar", crank=30, rod=100, rocker=60, frame=100),
    "double-crank": sizing("four-bar", crank=80, rod=100, rocker=90, frame=30),
    "double-rocker": sizing("four-bar", crank=80, rod=50, rocker=70, frame=120),
}

_CRANK = '[driver]\nlink = 1\nrpm = 60\nangle = 90\n[links.1]\npoints = { A = 0, B = "r" }\n'
_CYCLE = "[cycle]\noutput = {}\npositions = [2, 2]\n"
SLIDER = f"""find = {{ crank = "r", rod = "l", offset = "e" }}
{_CRANK}[links.0]\npoints = {{ A = [0, 0] }}
[links.2]\npoints = {{ B = 0, C = "l" }}
[links.3]\npoints = {{ C = 0 }}\nslides = {{ on = 0, through = [0, "e"] }}
{_CYCLE.format(3)}"""
ROCKER = f"""find = {{ crank = "r", rod = "l", rocker = "c", frame = "d" }}
{_CRANK}[links.0]\npoints = {{ A = [0, 0], D = ["d", 0] }}
[links.2]\npoints = {{ B = 0, C = "l" }}
[links.3]\npoints = {{ D = 0, C = "c" }}
[sketch]\nC = "up"
{_CYCLE.format(3)}"""
SLOTTED = f"""find = {{ crank = "r", rocker = "c", frame = "d" }}
{_CRANK}[links.0]\npoints = {{ O = [0, 0], A = [0, "d"] }}
[links.2]\npoints = {{ B = 0 }}\nslides = {{ on = 3 }}
[links.3]\npoints = {{ O = 0, D = "c" }}
[links.4]\npoints = {{ D = 0, C = "4 * c" }}
[links.5]\npoints = {{ C = 0 }}\nslides = {{ on = 0 }}
{_CYCLE.format(5)}"""
