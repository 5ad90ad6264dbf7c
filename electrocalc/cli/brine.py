"""A water of many ions, as in: electrocalc brine Na 10800 Cl 16660 --unit mg/L --ph 8.1

Give ions or salts with their amounts, or "seawater 35", or a file ("-" for standard input) with an
analysis as a list, a table or PHREEQC's input. For many analyses, see: electrocalc batch
"""

import os
import re
from argparse import ArgumentParser, Namespace

from ..brines.analysis.entries import is_below_detection
from ..brines.analysis.listing import Listing
from ..brines.brine import Brine, from_listing
from ..brines.reading.pairs import read_pairs
from ..brines.reading.text import read_text
from ..brines.reading.vocabulary.words import read_words
from ..errors import InputError
from ..units.amounts import spells_unit
from ..views.brines import path as path_view
from ..views.brines import report
from . import options

_SETTINGS = {
    "unit": ("UNIT", "of amounts that have none, as in mg/L, ppm or meq/L (default: mol/kg)"),
    "ph": ("PH", "default: calculated"),
    "co2_pressure": ("P", "in place of pH or alkalinity, as in 420ppm or 0.01atm"),
    "density": ("RHO", "as measured, for amounts per litre (default: calculated)"),
    "balance": ("ION", "make the water neutral by adjusting an ion, alkalinity or pH"),
}


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("analysis", nargs="+", metavar="ION AMOUNT", help="or a file")
    for name, (metavar, about) in _SETTINGS.items():
        parser.add_argument(f"--{name.replace('_', '-')}", metavar=metavar, help=about)
    options.add_corrections(parser, "an ion or a setting, such as 'Ca (mg/L)' or pH")
    options.add_hydrates(parser)
    options.add_temperature(parser)
    parser.set_defaults(temperature=None)
    parser.add_argument("--model", metavar="ID", help="phreeqc-pitzer, coldchem or frezchem")
    parser.add_argument(
        "--saturate",
        action="append",
        default=[],
        metavar="SOLID",
        help="dissolve or precipitate it",
    )
    results = parser.add_mutually_exclusive_group()
    results.add_argument("--evaporate", action="store_true", help="which solids form, and when")
    results.add_argument("--cool", action="store_true", help="the same, down to the last liquid")
    results.add_argument("--phreeqc", action="store_true", help="print a SOLUTION block")
    parser.add_argument(
        "--to", metavar="END", help="a path's last concentration factor or temperature"
    )
    parser.add_argument(
        "--air", metavar="P", help="CO2 pressure over a path or solid (default: own)"
    )
    parser.add_argument("--solids", metavar="A,B", help="the only solids that may form on a path")
    options.add_formats(parser)


def run(args: Namespace) -> str:
    given = {name: getattr(args, name) for name in (*_SETTINGS, "weighed_as", "temperature")}
    brine = from_listing(_listing(args).completed(given), args.model)
    is_path = args.evaporate or args.cool
    if not is_path and (args.to or args.solids):
        raise InputError("--to and --solids belong to a path: add --evaporate or --cool.")
    if args.saturate or (args.air and not is_path):
        brine = brine.equilibrate(args.saturate, co2_pressure=args.air)
    if is_path:
        return _path(brine, args)
    if args.phreeqc:
        return brine.to_phreeqc()
    if args.json:
        return options.to_json(brine.to_dict())
    return report.as_csv(brine) if args.csv else report.as_text(brine)


def _path(brine: Brine, args: Namespace) -> str:
    follow = brine.evaporate if args.evaporate else brine.cool
    solids = [name.strip() for name in args.solids.split(",")] if args.solids else None
    path = follow(args.to, solids=solids, co2_pressure=args.air)
    if args.json:
        return options.to_json(path_view.as_json(path))
    return path_view.as_csv(path) if args.csv else path_view.as_text(path)


def _listing(args: Namespace) -> Listing:
    corrections = options.corrections_of(args)
    first, *others = args.analysis
    if not others and (first == "-" or os.path.exists(first) or re.search(r"\.[a-z]+$", first)):
        listing = read_text(options.content_of(first), corrections)
    else:
        listing = read_pairs(read_entries(args.analysis), corrections)
    corrections.check_all_applied()
    return listing


def read_entries(arguments: list[str]) -> list[tuple[str, str]]:
    """Each name with the amount that follows it. Either may run over several words.

    >>> read_entries(["Na=23", "K", "4", "alkalinity", "120", "mg/L", "as", "CaCO3", "Ba", "<0.1"])
    [('Na', '23'), ('K', '4'), ('alkalinity', '120 mg/L as CaCO3'), ('Ba', '<0.1')]
    """
    words = [word for text in arguments for part in text.split("=") if (word := part.strip())]
    starts = [i for i, w in enumerate(words) if options.starts_amount(w) or is_below_detection(w)]
    starts = [i for i in starts if not (i and words[i - 1] in ("in", "per"))]  # 4 g in 110 g water
    entries, first = [], 0
    for start, following in zip(starts, [*starts[1:], len(words) + 1], strict=False):
        if start == first:
            raise InputError(f"{words[start][:40]!r} follows no ion. Write, say: Na 0.5 Cl 0.5")
        ends = range(start + 2, following)  # the word before the next amount is a name
        end = max((e for e in ends if _is_unit(" ".join(words[start + 1 : e]))), default=start + 1)
        entries.append((" ".join(words[first:start]), " ".join(words[start:end])))
        first = end
    if words[first:] == ["seawater"]:
        return [*entries, ("seawater", "35.16504")]
    if words[first:]:
        raise InputError(f"{' '.join(words[first:])[:40]} has no amount: give one after it.")
    return entries


def _is_unit(text: str) -> bool:
    words = read_words(text)
    return spells_unit(text) or bool(words.unit and not words.rest and not words.qualities)
