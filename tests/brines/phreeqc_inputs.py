"""Seeded inputs that use the whole syntax of SOLUTION and SOLUTION_SPREAD."""

from random import Random

# Each element's spellings, its largest amount in mmol, and formulas that it may be reported as.
# The number only scales an amount by mass to a like size.
ELEMENTS = [
    (["Na", "NA"], 20, 23, ["NaCl", "Na", "Na2SO4", "NaHCO3"]),
    (["K"], 2, 39, ["KCl", "K2O"]),
    (["Mg"], 5, 24, ["MgSO4:7H2O", "CaCO3", "Mg(OH)2"]),
    (["Ca"], 5, 40, ["CaCO3", "CaSO4:2H2O", "CaO"]),
    (["Sr"], 0.1, 88, ["SrCl2"]),
    (["Li"], 1, 7, ["LiCl"]),
    (["Fe"], 0.01, 56, ["FeO"]),
    (["Cl", "CL"], 20, 35, ["NaCl", "CaCl2"]),
    (["Br"], 0.5, 80, ["KBr"]),
    (["S(6)", "S(+6)", "S"], 5, 96, ["S", "SO4", "SO4-2", "Fe2(SO4)3"]),
    (["B"], 0.2, 11, ["B(OH)3", "B"]),
    (["Si"], 0.2, 60, ["Si", "H4SiO4", "SiO2"]),
]
ALKALINITY = (["Alkalinity"], 5, 50, ["HCO3", "CaCO3", "Ca0.5(CO3)0.5", "Ca.5(CO3).5"])
CARBON = (["C", "C(4)", "C(+4)"], 5, 61, ["C", "CO2", "HCO3"])
BASES = {
    "l": ["l", "L", "liter", "Litre"],
    "kgs": ["kgs", "kgsolution"],
    "kgw": ["kgw", "kgwater", "kgH2O"],
}
PREFIXES = {"": 1e-3, "m": 1, "milli": 1, "u": 1e3, "micro": 1e3}
PARTS_PER = {"ppt": 1e-3, "ppm": 1, "ppb": 1e3}
PASSED_OVER = ["pe 4", "-pe 6.5", "-water 0.5", "-w 2", "-i 13C -12 1", "34S 9.7", "-pr 1"]
ENDINGS = ["END", "end", "Print; -reset false", "knobs", "title Na 1000", "PHASES", ""]


def _unit(random: Random, basis: str) -> tuple[str, float, bool]:
    """A spelling, how many of it make a thousandth, and whether it is by mass."""
    if basis == "kgs" and random.random() < 0.4:
        name = random.choice(list(PARTS_PER))
        return name, PARTS_PER[name], True
    prefix = random.choice(list(PREFIXES))
    measure = random.choice(["mol", "Mol", "moles", "g", "gram", "grams"])
    return f"{prefix}{measure}/{random.choice(BASES[basis])}", PREFIXES[prefix], measure[0] == "g"


def _amount(random, element, basis, usual):
    """The name, the largest amount in its unit, and the words after it."""
    spellings, most, weight, formulas = element
    unit, words = usual, []
    if random.random() < 0.3:
        unit = _unit(random, basis)
        words.append(unit[0])
    if (draw := random.random()) < 0.15:
        words += ["as", random.choice(formulas)]
    elif draw < 0.25:
        words += [random.choice(["gfw", "GFW", "gfm"]), f"{weight * random.uniform(0.8, 1.5):.2f}"]
    if random.random() < 0.05:
        words.append("pe")
    size = most * unit[1] * (weight if unit[2] else 1)
    return random.choice(spellings), size, words


def _number(random: Random, value: float) -> str:
    return random.choice(["{:.5g}", "{:.4e}", "{:.3E}"]).format(value)


def _options(random: Random, basis: str, unit: str) -> list[str]:
    options = [f"{random.choice(['units', 'unit', '-u', '-Units', 'UNITS'])} {unit}"]
    if random.random() < 0.6:
        name = random.choice(["temp", "-t", "Temperature", "-temp"])
        options.append(f"{name} {random.uniform(10, 30):.1f}")
    if basis == "l" and random.random() < 0.7:
        name = random.choice(["dens", "-d", "density"])
        options.append(f"{name} {random.uniform(1, 1.05):.3f}{random.choice(['', '', ' calc'])}")
    return options


def _elements(random: Random) -> list:
    return [
        *random.sample(ELEMENTS, random.randint(2, 8)),
        *random.choice([[], [ALKALINITY], [CARBON]]),
    ]


def _solution(random: Random, number: int) -> str:
    basis = random.choice(list(BASES))
    usual = _unit(random, basis)
    lines = _options(random, basis, usual[0])
    if basis == "kgw" and random.random() < 0.3:
        usual = ("", 1, False)
        del lines[0]
    strength = random.choice([1, 1, 1, 30])
    for element in _elements(random):
        name, size, words = _amount(random, element, basis, usual)
        value = size * random.uniform(0.3, 1) * (strength if element[1] >= 20 else 1)
        lines.append(" ".join([name, _number(random, value), *words]))
    if random.random() < 0.7:
        lines.append(
            f"{random.choice(['pH', 'ph', '-ph', '-p', 'PH'])} {random.uniform(6, 8.5):.2f}"
        )
    if random.random() < 0.1:
        lines.append("As 0.001")
    lines += random.sample(PASSED_OVER, random.randint(0, 2))
    random.shuffle(lines)
    text = f"{random.choice(['SOLUTION', 'solution', 'Solution'])} {number} Mix of wells\n"
    for line in lines:
        gap = random.choice([" ", "\t", "   ", " \\\n ", " \\  \n"])
        end = random.choice(["\n", "\n", ";", "\n\n", " # END; K 5 \\\n", "\n# Na 1\n"])
        text += random.choice(["", "  ", "\t"]) + line.replace(" ", gap, 1) + end
    return text + "\n"


def _spread(random: Random, first: int, count: int) -> str:
    basis = random.choice(list(BASES))
    usual = _unit(random, basis)
    columns = [_amount(random, element, basis, usual) for element in _elements(random)]
    rows = [["Number", "Description", "pH", "note", *(name for name, _, _ in columns)]]
    if any(words for _, _, words in columns):
        rows.append(["", "", "", "", *(" ".join(words) for _, _, words in columns)])
    for number in range(first, first + count):
        values = [_number(random, size * random.uniform(0.3, 1)) for _, size, _ in columns]
        ph = random.choice(["", f"{random.uniform(6, 8.5):.2f}"])
        rows.append(
            [str(number), "Well A", ph, "x", *(random.choice([v, v, v, ""]) for v in values)]
        )
    keyword = random.choice(["SOLUTION_SPREAD", "solution_s", "Spread_Solution"])
    options = [*_options(random, basis, usual[0]), *random.choice([[], ["-pH 7.5"], ["ph 6.5"]])]
    return "\n".join([keyword, *options, *map("\t".join, rows), ""])


def seeded_input(seed: int) -> str:
    """Four solutions, numbered from 1."""
    random = Random(seed)
    blocks = [_solution(random, 1), _spread(random, 2, 2), _solution(random, 4)]
    title = random.choice(["", "TITLE A SOLUTION, and its END\n  with Na 5\n"])
    return title + "".join(block + random.choice(ENDINGS) + "\n" for block in blocks)
