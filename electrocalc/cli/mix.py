"""Look up the properties of a mixture, as in: electrocalc mix KI 1.2 KNO3 0.8

An evaluated pair, and salts that the multi-ion Pitzer model covers, have activity coefficients
too. For any other mixture, or with --model zdanovskii, water activity is estimated from each
salt's recommended model. For pH, scaling, evaporation and freezing, see: electrocalc brine
"""

from argparse import ArgumentParser, Namespace

from ..catalogue.names.matching import electrolyte, salt_named
from ..errors import InputError
from ..mixtures.mixture import mixture
from ..units.amounts import spells_unit
from ..units.numbers import split_unit
from ..views.mixtures import mixture as view
from . import options

_LONGEST_AMOUNT = 10  # words, as in: 2 lb dissolved in 5 US fl oz of water


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "salts",
        nargs="+",
        metavar="SALT AMOUNT",
        help="each formula or name with its amount, as KI 1.2 (mol/kg), KI=1.2 or KI 150 mM",
    )
    parser.add_argument(
        "--unit", metavar="UNIT", help="of amounts that have none (default: mol/kg)"
    )
    options.add_hydrates(parser)
    options.add_temperature(parser)
    options.add_model(parser)
    options.add_extrapolate(parser)
    options.add_formats(parser)


def run(args: Namespace) -> str:
    result = mixture(
        read_salts(args.salts),
        unit=args.unit,
        weighed_as=args.weighed_as,
        model=args.model,
        temperature=args.temperature,
        extrapolate=args.extrapolate,
    )
    if args.json:
        return options.to_json(result.to_dict())
    return view.as_csv(result) if args.csv else view.as_text(result)


def read_salts(arguments: list[str]) -> list[tuple[str, str]]:
    """Each name with the amount that follows it. Either may run over several words.

    >>> read_salts(["KI=1.2", "potassium", "nitrate", "0,8", "wt%"])
    [('KI', '1.2'), ('potassium nitrate', '0,8 wt%')]
    """
    words = [word for text in arguments for part in text.split("=") if (word := part.strip())]
    salts = []
    while words:
        if options.starts_amount(words[0]) and words[0].count("-") < 2:  # not a CAS number
            raise InputError(f"{words[0][:40]!r} follows no salt. Write, say: KI 1.2 KNO3 0.8")
        at = _after_name(words)
        if at == len(words):
            raise InputError(
                f"{electrolyte(' '.join(words)).formula} has no molality: give one after it."
            )
        ends = range(at + 2, min(at + _LONGEST_AMOUNT, len(words)) + 1)
        end = max((e for e in ends if _has_unit(" ".join(words[at:e]))), default=at + 1)
        salts.append((" ".join(words[:at]), " ".join(words[at:end])))
        words = words[end:]
    return salts


def _after_name(words: list[str]) -> int:
    for at in range(1, len(words)):
        is_whole = salt_named(" ".join(words[:at])) and not salt_named(" ".join(words[: at + 1]))
        if is_whole or options.starts_amount(words[at]):
            return at
    return len(words)


def _has_unit(text: str) -> bool:
    written = split_unit(text)[1]
    return bool(written and spells_unit(written))
