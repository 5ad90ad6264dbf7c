"""Add properties to a table of salts and amounts, in CSV, xlsx or plain text.

A bad row carries its own error, and the rest are computed. The columns are found by their
headings, such as: salt, molality, temperature (°C), model. --csv and --json give every property.
A table with a column for each ion, such as Na (mg/L), holds one analysis of a water to a row.
"""

import sys
from argparse import ArgumentParser, Namespace

from ..batch.columns import ROLES
from ..batch.rows import Settings
from ..errors import InputError
from ..tables import Table, read_file, read_table
from ..tables.source import MAX_BYTES
from ..views.batch import report
from ..views.batch.choose import report_on
from . import options

_ANSWERS = {
    "electrolyte": "Give --column electrolyte=NUMBER, or --electrolyte NAME for every row.",
    "amount_unit": "Give --unit, as in mol/kg, wt%, mol/L or g/L.",
}


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("file", nargs="?", default="-", help="default: standard input")
    parser.add_argument(
        "--column",
        action="append",
        default=[],
        metavar="ROLE=COLUMN",
        help=f"a column's number, its heading or 'none', for one of: {', '.join(ROLES)}",
    )
    options.add_amount_options(parser, "of amounts that give none in their row, as in wt%% or mM")
    parser.add_argument("--temperature-unit", metavar="K|C|F", help="of the temperature column")
    parser.add_argument("--electrolyte", metavar="NAME", help="for rows that name none")
    options.add_temperature(parser)
    options.add_model(parser)
    options.add_extrapolate(parser)
    options.add_formats(parser)


def run(args: Namespace) -> str:
    settings = Settings(
        columns=dict(map(_role_and_column, args.column)),
        unit=args.unit or "",
        temperature_unit=args.temperature_unit or "",
        electrolyte=args.electrolyte or "",
        temperature=args.temperature,
        model=args.model,
        extrapolate=args.extrapolate,
        weighed_as=args.weighed_as or "",
    )
    result = report_on(_read(args.file), settings, full=args.json or args.csv)
    if question := result.question:
        answer = _ANSWERS.get(question.about, f"Give --column {question.about}=NUMBER.")
        raise InputError(f"{question.text} {answer}")
    if not (args.json or args.csv):
        return report.as_text(result)
    print(*report.account(result), sep="\n", file=sys.stderr)
    return options.to_json(report.as_json(result)) if args.json else report.as_csv(result)


def _role_and_column(text: str) -> tuple[str, str]:
    role, _, column = text.partition("=")
    if not column:
        raise InputError(f"--column takes ROLE=COLUMN, as in amount=3, not {text!r}.")
    return role, column


def _read(file: str) -> Table:
    if file != "-":
        return read_file(file)
    if sys.stdin.isatty():
        raise InputError("Name a file, or send a table to standard input.")
    return read_table(sys.stdin.buffer.read(MAX_BYTES + 1))
