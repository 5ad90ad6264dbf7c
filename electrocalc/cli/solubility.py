"""Print a salt's solubility, as in: electrocalc solubility KNO3 -t 60C

Without a temperature, it is listed at round ones. Some salts have this and no activity model.
"""

from argparse import ArgumentParser, Namespace

from ..properties.results.solubility import find_solute
from ..views.salt import solubility
from . import options


def configure(parser: ArgumentParser) -> None:
    options.add_electrolyte(parser)
    parser.add_argument(
        "--temperature", "-t", metavar="T", help="in kelvin, or with its unit, as in 50C or 77F"
    )
    options.add_formats(parser)


def run(args: Namespace) -> str:
    salt, is_one = find_solute(" ".join(args.electrolyte)), args.temperature is not None
    found = [solubility.record(salt, args.temperature)] if is_one else solubility.records(salt)
    if args.json:
        return options.to_json(found[0] if is_one else found)
    return solubility.as_csv(found) if args.csv else solubility.as_text(salt, found)
