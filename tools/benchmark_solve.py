"""Times `tmm_plans.solve` on a four-bar against a closed form and two peers: `python run.py benchmark-solve`.

The solvers take turns, and each is divided by the closed form of its own round. Each must first give the same numbers.
"""

import contextlib
import io
import tempfile
import time
from functools import partial
from pathlib import Path
from statistics import median

import numpy as np

import tmm_plans

COUNT, ROUNDS = 3600, 25
TASK = tmm_plans.load("four-bar", {"M": 0})
AB, BC, CD, AD = (TASK.given[name] / 1000 for name in ("AB", "BC", "CD", "a"))
OMEGA = TASK.given["n"] * np.pi / 30
DEGREES = np.arange(1, COUNT + 1) * 360 / COUNT


def closed_form():
    """Places, velocities and accelerations of B, C and the two centres, with the links' angles and rates."""
    b = AB * np.exp(1j * np.radians(DEGREES))
    span = AD - b
    along = (BC**2 - CD**2 + abs(span) ** 2) / (2 * abs(span))
    bc = span / abs(span) * (along + 1j * np.sqrt(BC**2 - along**2))
    dc = b + bc - AD
    sine = (bc.conjugate() * dc).imag

    def rates(known):
        """From known + i·w2·BC = i·w3·DC."""
        return -(known * dc.conjugate()).real / sine, -(known * bc.conjugate()).real / sine

    v_b, a_b = 1j * OMEGA * b, -(OMEGA**2) * b
    w2, w3 = rates(v_b)
    e2, e3 = rates(a_b - w2**2 * bc + w3**2 * dc)
    at_b, at_c = (b, v_b, a_b), (AD + dc, 1j * w3 * dc, (1j * e3 - w3**2) * dc)
    s2 = [(one + other) / 2 for one, other in zip(at_b, at_c, strict=True)]
    s3 = [(one + other) / 2 for one, other in zip((AD, 0, 0), at_c, strict=True)]
    return {"B": at_b, "C": at_c, "S2": s2, "S3": s3, "2": (np.angle(bc), w2, e2), "3": (np.angle(dc), w3, e3)}


def pylinkage_solver():
    from pylinkage import Crank, Ground, Linkage, RRRDyad

    a, d = Ground(0, 0), Ground(AD, 0)
    crank = Crank(anchor=a, radius=AB, angular_velocity=2 * np.pi / COUNT)
    linkage = Linkage([a, d, crank, RRRDyad(crank.output, d, BC, CD, x=AD, y=CD)])
    linkage.set_input_velocity(crank, OMEGA)
    return lambda: linkage.step_fast_with_kinematics(COUNT)[2][:, 3]


def kinepy_solver():
    from kinepy import System, units

    units.set_unit_system(units.SI)
    system, given = System(), TASK.given
    crank = system.add_solid("1", given["m1"])
    coupler = system.add_solid("2", given["m2"], given["J2"], (BC / 2, 0))
    rocker = system.add_solid("3", given["m3"], given["J3"], (CD / 2, 0))
    drive = system.add_revolute(system.ground, crank)
    system.add_revolute(crank, coupler, (AB, 0))
    system.add_revolute(coupler, rocker, (BC, 0), (CD, 0))
    system.add_revolute(system.ground, rocker, (AD, 0))
    system.add_gravity((0, -9.81))
    system.pilot(drive)
    system.compile()
    system.solve_kinematics(np.radians(DEGREES))
    if rocker.get_point((CD, 0))[1, 0] < 0:
        system.change_signs(-1)

    def solve():
        system.solve_dynamics(np.radians(DEGREES), 2 * np.pi / OMEGA)
        return -drive.torque

    return solve


def solved(task, angles):
    """A motion makes its arrays when they are first read, and that is part of the work."""
    motion = tmm_plans.solve(task, angles)
    assert motion.points and motion.links
    return motion


def chain(dyads, folder):
    """A task file: each rocker of a row drives the next."""
    pivots = ", ".join(f"D{k} = [{200 * k}, 0]" for k in range(1, dyads + 1))
    lines = ['unit = "mm"', f"links.0.points = {{ O = [0, 0], {pivots} }}", "links.1.points = { O = 0, C0 = 30 }"]
    for k in range(1, dyads + 1):
        lines.append(f"links.{2 * k}.points = {{ C{k - 1} = 0, C{k} = {230 if k == 1 else 200} }}")
        lines += [f"links.{2 * k + 1}.points = {{ D{k} = 0, C{k} = {100 + k % 2} }}", f'sketch.C{k} = "up"']
    path = Path(folder) / f"{dyads}.toml"
    path.write_text("\n".join([*lines, "driver = { link = 1, rpm = 60, angle = 40 }"]), encoding="utf-8")
    return path


def same(found, expected, share):
    """Peers that differentiate by differences have no values at the ends."""
    assert abs(found - expected)[2:-2].max() < share * abs(expected).max()


def seconds(solver):
    solver()  # the one before has emptied the caches
    start = time.perf_counter()
    solver()
    return time.perf_counter() - start


def main():
    with contextlib.redirect_stdout(io.StringIO()):
        pylinkage, kinepy = pylinkage_solver(), kinepy_solver()
    motion, exact = tmm_plans.solve(TASK, DEGREES), closed_form()["C"][2]
    same(motion.points["C"].a @ [1, 1j], exact, 1e-9)
    same(pylinkage() @ [1, 1j], exact, 1e-6)
    same(kinepy(), motion.balancing, 1e-3)
    tenfold = np.linspace(0, 360, 10 * COUNT)
    solvers = {
        "closed form in numpy": closed_form,
        "`solve`": lambda: solved(TASK, DEGREES),
        "pylinkage with numba": pylinkage,
        "`solve`, with forces": lambda: solved(TASK, DEGREES).balancing,
        "kinepy, with forces": kinepy,
        "`solve`, ten times the positions": lambda: solved(TASK, tenfold),
    }
    rounds = [[seconds(solver) for solver in solvers.values()] for _ in range(ROUNDS)]
    print(f"| a four-bar in {COUNT:,} positions | ms | ratio |\n|---|--:|--:|")
    for column, name in enumerate(solvers):
        milliseconds, ratio = (median(row[column] / (row[0] if by else 1e-3) for row in rounds) for by in (0, 1))
        print(f"| {name} | {milliseconds:.1f} | {ratio:.1f} |")
    with tempfile.TemporaryDirectory() as folder:
        solvers = [partial(solved, chain(dyads, folder), DEGREES) for dyads in (2, 20)]
        rounds = [list(map(seconds, solvers)) for _ in range(ROUNDS)]
    print(f"\nFrom a task file, 20 dyads take {median(many / few for few, many in rounds):.1f} times as long as 2.")


if __name__ == "__main__":
    main()
