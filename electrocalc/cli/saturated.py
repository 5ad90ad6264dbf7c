"""Print the properties of the saturated solution, as in: electrocalc saturated MgCl2 -t 40C"""

from argparse import ArgumentParser, Namespace

from ..properties.boundaries.humidity import measured_humidity
from ..properties.boundaries.solubility_curve import required_curve
from ..properties.results.saturated import saturated
from ..views.humidity import describe_humidity
from ..views.salt import lookup, solubility
from . import options


def configure(parser: ArgumentParser) -> None:
    options.add_electrolyte(parser)
    options.add_temperature(parser)
    options.add_model(parser)
    options.add_formats(parser)


def run(args: Namespace) -> str:
    result = saturated(" ".join(args.electrolyte), temperature=args.temperature, model=args.model)
    salt = result.electrolyte
    if args.json:
        return options.to_json(result.to_dict())
    if args.csv:
        more = {"relative_humidity": result.relative_humidity, "solid": result.solid}
        return lookup.as_csv([result], more)
    title, _, body = lookup.as_text(result).partition("\n")
    measured = measured_humidity(salt, result.temperature)
    beside = f" Measured: {describe_humidity(measured)} % (Greenspan 1977)." if measured else ""
    dissolved = solubility.describe_solubility(salt, result.temperature)
    return (
        f"Saturated {title}\nSolubility: {dissolved}; {solubility.source(required_curve(salt))}.\n"
        f"Relative humidity: {100 * result.relative_humidity:.1f} %.{beside}\n{body}"
    )
