"""Fit an equation to your own measurements, in CSV, xlsx or plain text, or open a saved fit.

  electrocalc fit data.csv --electrolyte NaNO2 --equation nbs1 --terms 5
  electrocalc fit data.xlsx --charges 2:1 --compare --save fit.json
  electrocalc fit --electrolyte CsNO2          (the catalogue's own measurements)

The columns are found by their headings, such as: m, phi, aw, gamma, weight.
--json prints the saved fit, and --csv the recommended values or, with --points, the points.
"""

import sys
from argparse import ArgumentParser, Namespace

from ..catalogue.loaders.pairs import MIXING_LABELS
from ..errors import InputError
from ..fitting.fit import analyse
from ..fitting.reduce import given
from ..fitting.reduce.columns import ColumnsError
from ..fitting.save import saved_fit, writing
from ..fitting.subjects import SALT_LABELS
from ..views import account
from ..views.fit import report
from . import options

_SETTINGS = {  # each with its placeholder and its help
    "electrolyte": ("NAME", "a formula or a name; two for a mixture, as in KI+KNO3"),
    "charges": ("Z:Z", "of a salt that is not in the catalogue, as 2:1 is for CaCl2"),
    "equation": ("NAME", f"{', '.join(SALT_LABELS)}; for a mixture {', '.join(MIXING_LABELS)}"),
    "terms": ("N", "adjustable parameters (default: as many as the data justify)"),
    "fixed": ("LIST", "parameters to hold, as in C=0.3"),
    "columns": ("LIST", "headings to use, as in m,phi or 3=m,4=phi"),
    "standard": ("NAME", "the reference salt of isopiestic pairs"),
    "temperature": ("T", "of the measurements, in kelvin or as in 37C"),
    "thermal": ("NAME", "a salt whose enthalpy and heat capacity adjust φ to 25 °C"),
    "calibration": ("K", "an osmometer's reading for 1 mol/kg of ideal solute"),
    "exclude": ("ROWS", "rows to give zero weight, as in 5,12"),
    "include": ("ROWS", "rows of zero weight to put back"),
    "reduce_with": ("MODELS", "published: take no standard or thermal data from our own fits"),
}


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("file", nargs="?", help="a table or a saved fit; - for standard input")
    for name, (placeholder, about) in _SETTINGS.items():
        parser.add_argument(f"--{name.replace('_', '-')}", metavar=placeholder, help=about)
    options.add_corrections(parser, "a heading, such as m or phi")
    parser.add_argument("--compare", action="store_true", help="compare equations and terms")
    parser.add_argument("--points", action="store_true", help="list the points and residuals")
    parser.add_argument("--save", metavar="FILE", help="write the fit, to open again later")
    parser.add_argument("--export", metavar="FILE", help="write a data file for the catalogue")
    options.add_formats(parser)


def run(args: Namespace) -> str:
    if args.file is None and args.electrolyte is None:
        raise InputError("Name a table or a saved fit. See 'electrocalc fit --help'.")
    if args.compare and (args.json or args.csv):
        raise InputError("--compare goes with the readable output only, not --json or --csv.")
    data = sys.stdin.buffer.read(given.MOST_BYTES + 1) if args.file == "-" else args.file
    try:
        corrections = options.corrections_of(args)
        analysis = analyse(data, {name: getattr(args, name) for name in _SETTINGS}, corrections)
    except ColumnsError as error:
        raise InputError(f"{error} For example: --columns 1=m,2=phi") from None
    outputs = {writing.SAVED_FIT: args.save, writing.CATALOGUE_FILE: args.export}
    writing.write(analysis, {kind: path for kind, path in outputs.items() if path})
    if args.json:
        return saved_fit.dumps(analysis)
    if not args.csv:
        return report.as_text(analysis, args.points, args.compare)
    print(account.as_text(analysis.reduction.account), file=sys.stderr)
    for remark in (*analysis.warnings, *analysis.notes):
        print(remark, file=sys.stderr)
    return report.points_csv(analysis) if args.points else report.values_csv(analysis)
