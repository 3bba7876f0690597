"""The names that several schools give to one item. The values are closed forms."""

from math import cos, radians, sin
from pathlib import Path

import pytest

import tmm_plans
from tmm_plans._marking.items import Vocabulary
from tmm_plans._project.project import Project

FAULTS = Path(__file__).parent / "faults"
PRIMES = (FAULTS / "primes.toml").read_text(encoding="utf-8")
# The crank of 80 mm turns at 10 rad/s. D′ is at a quarter of it, and a mass of 3 kg at D.
OWN_PRIME = PRIMES.replace("C = 0, D = 80 }", 'C = 0, "D\'" = 20, S1 = 40, D = 80 }')
POINT_MASS = OWN_PRIME.replace("[links.2]", 'mass = 2\ncentre = "S1"\nmasses = { D = 3 }\n[links.2]')


@pytest.fixture
def check(tmp_path):
    def check(task, *rows):
        (tmp_path / "answers.csv").write_text("\n".join(["plan;item;value;x;y", *rows]), encoding="utf-8")
        return tmm_plans.check(tmm_plans.loads(task), tmp_path / "answers.csv")

    return check


@pytest.mark.parametrize(
    ("task", "answers"),
    [
        (FAULTS / "primes.toml", "primes.csv"),
        (FAULTS / "crank-ab.toml", "segment-name.csv"),
        ("slider-crank", "right-textbook-names.xlsx"),
    ],
)
def test_right_tables_in_other_hands(task, answers):
    assert tmm_plans.check(task, FAULTS / answers).verdict == "correct"


@pytest.mark.parametrize("name", ["pd'", "p′d′", "πd’", "pd`", "p_a d´", "Pdʹ", "pd^{'}"])
def test_a_prime_in_any_spelling(check, name):
    assert check(PRIMES, "acceleration;mu;0.1", f";{name};80").verdict == "correct"
    assert check(PRIMES, "acceleration;mu;0.1", f";{name};60").verdict == "wrong"


@pytest.mark.parametrize("rows", [("pd;80", "pd';20"), ("pd';80", "pd″;20"), ("pd';80", "ps′1;40"), ("pd';20",)])
def test_primes_where_the_task_has_its_own(check, rows):
    assert check(OWN_PRIME, "acceleration;mu;0.1", *(f";{row}" for row in rows)).verdict == "correct"


@pytest.mark.parametrize(
    "rows",
    [
        ("G1;49.05", "Ф1;32"),
        ("G1;19.62", "G_D;29.43", "Ф1;8", "ФD;24"),
        ("GS1;19.62", "Ф_S1;8", f"Fин_D;;{24 * cos(radians(70))};{24 * sin(radians(70))}", "mu;1"),
    ],
)
def test_a_point_mass_with_its_link_or_apart(check, rows):
    rows = [f"force 1;{row}{' N' if row.count(';') == 1 and 'mu' not in row else ''}" for row in rows]
    assert check(POINT_MASS, *rows).verdict == "correct"
    assert check(POINT_MASS, *rows, "force 1;ФD;32 N").verdict == "wrong"


def test_a_force_of_the_lever_is_given_by_its_size(check):
    assert check(POINT_MASS, "lever;G1;49.05").verdict == "correct"
    assert check(POINT_MASS, "lever;G1;5").verdict == "wrong"


@pytest.fixture(scope="module")
def find():
    study = Project.read("slider-crank").study()
    vocabulary = Vocabulary(study)
    return lambda plan, name: vocabulary.find(plan, name, False, study.analysed[0])


@pytest.mark.parametrize(
    ("plan", "ours", "theirs"),
    [
        ("force", "F3", "Fпс Pпс Fп.с. Fс Fрез Q Fко F Fпс3 P_{рез} Q3 F_C"),
        ("force", "Fi2", "Ф₂ Φ2 ФS2 Pи2 Fин2 Fін2 P_{ин2} FиS2"),
        ("force", "Mi2", "MФ2 Mин2 Ми2 MФS2 Mи"),
        ("force", "F21n", "R21n Rⁿ21 R2-1^n RBn R21н"),
        ("force", "F30", "N30 N3 N R3,0"),
        ("force", "Mb", "Mу Mур Mзр Му"),
        ("lever", "Fb", "Pу Fур Fзр"),
        ("lever", "h3", "hпс hFпс hQ"),
        ("lever", "hi2", "hФ2 hи2 hPин2"),
        ("velocity", "vCB", "Vc/b V_{C/B} υCB Vсв"),
        ("velocity", "omega2", "ω_BC ωCB ω₂ wBC"),
        ("acceleration", "aCBn", "anCB aⁿ_CB W^n_CB a_{C/B}^n aBCn aCBr"),
        ("acceleration", "aCBt", "aτCB aᵗ_CB WCBτ"),
        ("acceleration", "epsilon2", "εBC ϵ2 E2 α2"),
    ],
)
def test_the_names_of_other_schools(find, plan, ours, theirs):
    assert find(plan, ours)
    assert {name: find(plan, name) for name in theirs.split()} == dict.fromkeys(theirs.split(), find(plan, ours))


def test_a_name_that_could_be_either_of_two_forces_is_neither(find):
    assert find("force", "Fин") is None
