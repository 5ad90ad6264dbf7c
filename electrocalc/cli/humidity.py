"""List the humidity over saturated salts, or what to mix for one humidity, as in:

electrocalc humidity -t 20C
electrocalc humidity 75% --water 250g
"""

from argparse import ArgumentParser, Namespace

from ..catalogue.electrolyte import electrolytes
from ..catalogue.names.matching import electrolyte
from ..views import humidity
from . import options

_UNCERTAINTY = (
    "± is Greenspan’s published uncertainty or, where computed, one standard uncertainty."
)
_SATURATION = "A saturated salt’s weight just saturates the water: add more until crystals remain."


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("humidity", nargs="*", help="the relative humidity that you want, in %%")
    parser.add_argument("--water", default="100", metavar="MASS", help="default: 100 g")
    parser.add_argument("--all", action="store_true", help="list every salt, not only the usual")
    options.add_temperature(parser)
    options.add_formats(parser)


def run(args: Namespace) -> str:
    if args.humidity:
        found = humidity.offers(" ".join(args.humidity), args.temperature, args.water)
        table, notes = humidity.offer_table(found), [_UNCERTAINTY, _SATURATION]
    else:
        salts = electrolytes() if args.all else map(electrolyte, humidity.USUAL)
        found = humidity.fixed_points(args.temperature, salts)
        table, notes = humidity.fixed_point_table(found), [_UNCERTAINTY]
    if args.json:
        return options.to_json(found)
    return humidity.as_csv(found) if args.csv else "\n".join([humidity.as_text(table), "", *notes])
