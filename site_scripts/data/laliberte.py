"""Import Laliberté's coefficients from the chemicals package, for the salts in the catalogue."""

import csv

import electrocalc as ec
from electrocalc.catalogue.files import Record
from electrocalc.catalogue.handbook.laliberte import FOLDER

from .digits import rounded
from .records import package_file, read_review, write_folder

# Each block of columns holds the coefficients, then least and greatest °C, greatest w and count.
_COLUMNS = {"density": slice(4, 13), "viscosity": slice(13, 23), "heat_capacity": slice(23, 33)}
_FORMULA, _MOLAR_MASS = 2, 3


def read_table() -> list[list[str]]:
    path = package_file("chemicals", "chemicals/Electrolytes/Laliberte2009.tsv")
    return list(csv.reader(path.read_text("utf-8").splitlines(), delimiter="\t"))[1:]


def correlation(name: str, cells: list[str]) -> Record:
    *coefficients, coldest, hottest, fraction, _ = map(float, cells)
    if name == "viscosity":  # it is known to a percent, and browsers download every digit
        coefficients = rounded(coefficients, 7)
    return {
        "coefficients": coefficients,
        "celsius_range": [round(coldest, 6), round(hottest, 6)],
        "max_mass_fraction": fraction,
    }


def main() -> None:
    review, records = read_review(FOLDER), {}
    for row in read_table():
        try:
            salt = ec.electrolyte(row[_FORMULA])
        except ec.ElectrocalcError:
            continue
        if abs(salt.molar_mass - float(row[_MOLAR_MASS])) > 0.1:
            raise ValueError(f"{row[_FORMULA]} does not have the molar mass of {salt.formula}")
        found = review.pop(salt.formula, {})
        record = {"notes": found["notes"]} if "notes" in found else {}
        for name, columns in _COLUMNS.items():
            if any(row[columns]) and name not in found.get("left_out", []):
                record[name] = correlation(name, row[columns]) | found.get(name, {})
        if record:
            records[salt.slug] = record
    if review:
        raise ValueError(f"reviewed, but not in the table: {', '.join(review)}")
    write_folder(FOLDER, "site_scripts.data.laliberte", records)


if __name__ == "__main__":
    main()
