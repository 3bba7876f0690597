"""How one student writes names and numbers.

Text is marked up: `_{}` is an index, `^{}` an upper index, `~{}` has a bar over it, and `÷{a|b}` is a fraction.
"""

import math
import re

from .words import CYRILLIC_UNITS, LANGUAGES, PHRASES

LOOKALIKES = str.maketrans("aceopABCEKOP", "асеорАВСЕКОР")
POINT = re.compile(r"([A-Za-z])(\d*)")


def indexed(letter, index):
    return f"{letter}_{{{index}}}" if index else letter


class Notation:
    def __init__(self, habits, mechanism):
        self.habits, self.mechanism, self.letters = habits, mechanism, {}
        self.loaded_links = {load["link"] for load in mechanism.file.get("loads", [])}
        if habits.other_letters:
            pivot = mechanism.pairs(mechanism.driver, [0])[0].pin
            others = sorted(name for name in mechanism.owners if name != pivot and not name.startswith("S"))
            self.letters = {pivot: "O"} | dict(zip(others, "ABCDEFGH", strict=False))

    def word(self, key, *values):
        wordings = PHRASES[key][LANGUAGES.index(self.habits.language)].split("|")
        return wordings[(self.habits.wording or self.habits.figures) % len(wordings)].format(*values)

    def unit(self, unit):
        if self.habits.language == "en":
            return unit
        if self.habits.figures == 4:
            unit = {"rad/s": "s⁻¹", "rad/s²": "s⁻²"}.get(unit, unit)
        unit = re.sub("|".join(CYRILLIC_UNITS), lambda found: CYRILLIC_UNITS[found[0]], unit)
        return unit.replace("мин", "хв") if self.habits.language == "uk" else unit

    def rounded(self, value, figures=None):
        """Two figures are used only where they are within 1.5% of the value."""
        if abs(value) < 1e-6:
            return 0.0
        rounded = float(f"{value:.{figures or self.habits.figures}g}")
        return rounded if math.isclose(rounded, value, rel_tol=0.015) else float(f"{value:.3g}")

    def number(self, value, figures=None):
        text = f"{self.rounded(value, figures):.9f}".rstrip("0").rstrip(".")
        return text.replace(".", ",") if self.habits.comma else text

    # Points

    def points(self, names):
        """A run of names such as `B3C`, in the student's letters, for use inside an index."""
        return POINT.sub(lambda found: self.letters.get(found[1], found[1]) + found[2], names.upper())

    def typed(self, text):
        return text.translate(LOOKALIKES) if self.habits.lookalikes else text

    def joint(self, name):
        return self.typed(indexed(*POINT.fullmatch(self.points(name)).groups()))

    def image(self, name, plan):
        name = self.joint(name)
        if not self.habits.capitals:
            name = name.lower()
        if self.habits.lookalikes and not self.habits.capitals:
            name = name.replace("в", "b").replace("к", "k")
        return name + (self.habits.primes if plan == "acceleration" else "")

    def pole(self, plan):
        pole = self.habits.poles[plan == "acceleration"]
        return self.typed(pole[0]) + pole[1:]

    def together(self, names):
        if self.habits.joiner != "(":
            return self.habits.joiner.join(names)
        return f"{names[0]}({','.join(names[1:])})" if names[1:] else names[0]

    # Vectors

    def bar(self, symbol):
        return f"~{{{symbol[0]}}}{symbol[1:]}" if self.habits.bars else symbol

    def motion(self, plan, names, upper=""):
        symbol = indexed("a" if plan == "acceleration" else self.habits.speed_letter, self.points(names))
        return f"{symbol}^{{{upper}}}" if upper else symbol

    def force(self, name):
        """The student's symbol for a force or a couple of `simulated_forces`."""
        habits = self.habits
        if found := re.fullmatch(r"F(\d)(\d)([nt]?)", name):
            on, by, part = found.groups()
            symbol = indexed(habits.reactions, by + on if habits.acting_first else on + by)
            return symbol + {"": "", "n": "^{n}", "t": f"^{{{habits.tangential}}}"}[part]
        kind, link = name.rstrip("0123456789"), name.lstrip("FGMbi")
        inertia = habits.inertia.replace("#", link)
        match kind:
            case "Fi":
                return inertia
            case "Mi":
                return indexed("M", inertia[0] + link) if inertia[0] in "ФΦ" else "M" + inertia[1:]
            case "Fb":
                return indexed("P" if inertia[0] == "P" else "F", habits.balancing)
            case "Mb":
                return indexed("M", habits.balancing)
            case "F" if len(self.loaded_links) == 1 and "indicator" not in self.mechanism.file:
                return habits.load.replace("#", link)
        return indexed(kind, link)

    # Scale factors

    def scale(self, plan, mu, first=None):
        """`first` is the symbol, segment, true size and drawn length that the working starts from."""
        habits, form = self.habits, self.habits.mu_form
        index = {"mechanism": "l", "velocity": habits.speed_letter, "acceleration": "a", "force": "F"}[plan]
        unit = {"mechanism": "m", "velocity": "m/s", "acceleration": "m/s²", "force": "N"}[plan]
        sign = "μ" if habits.mu_sign == "bare" else indexed(habits.mu_sign, index)
        value, per_mm = self.number(mu, 4), self.unit(self.quotient(unit))
        if form == "inverse":
            return f"{sign} = {self.number(1 / mu, 4)} {self.unit(self.quotient(unit, inverse=True))}"
        if form == "words":
            return f"{self.word('scale')} {value} {per_mm}"
        if form == "ratio" and habits.language == "en" and habits.wording % 2:
            return f"Scale: 1 cm = {self.number(10 * mu, 4)} {unit}"
        if form == "ratio":
            return self.word("ratio", f"{value} {self.unit(unit)}")
        if form == "power" and mu < 0.1:
            power = math.floor(math.log10(mu) + 1e-9)
            value = f"{self.number(mu / 10**power, 4)}·10^{{{power}}}"
        if form == "working" and first:
            symbol, segment, size, length = first
            pattern = "÷{{{}|{}}}" if habits.mu_unit == "fraction" else "{}/{}"
            value = f"{symbol}/{segment} = {pattern.format(self.number(size, 4), self.number(length, 4))} = {value}"
        equals = "=" if habits.wording == 1 else " = "
        return f"{sign}{equals}{value} {per_mm}"

    def quotient(self, unit, inverse=False):
        style = self.habits.mu_unit
        powered = unit.replace("/s²", "·s⁻²").replace("/s", "·s⁻¹")
        if style == "fraction":
            return f"÷{{mm|{powered}}}" if inverse else f"÷{{{unit}|mm}}"
        if "/" not in unit:
            return f"mm/{unit}" if inverse else f"{unit}/mm"
        if inverse:
            return f"mm/({powered})" if style == "power" else f"mm/({unit})"
        spellings = {"brackets": f"({unit})/mm", "power": f"{powered}/mm", "product": f"m/({unit[2:]}·mm)"}
        return spellings.get(style, f"{unit}/mm")
