"""Workbooks written straight from XML, for what openpyxl cannot write or writes slowly."""

import io
import re
import zipfile

MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def packed(rows, *, before="", after="", strings="", sheets=1, prefix=""):
    """A workbook whose sheets each hold these rows. `prefix` goes before every tag."""

    def document(root, body):
        xml = f'<{root} xmlns="{MAIN}" xmlns:x="{MAIN}" xmlns:r="{LINKS}">{body}</{root}>'
        return re.sub("(</?)", rf"\1{prefix}", xml) if prefix else xml

    def links(kind, paths):
        listed = (f'<Relationship Id="{p}" Type="{LINKS}/{kind}" Target="{p}"/>' for p in paths)
        return f"<Relationships>{''.join(listed)}</Relationships>"

    paths = [f"sheet{number}.xml" for number in range(sheets)]
    tabs = "".join(f'<sheet name="{path}" r:id="{path}"/>' for path in paths)
    sheet = document("worksheet", f"{before}<sheetData>{rows}</sheetData>{after}")
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("_rels/.rels", links("officeDocument", ["xl/workbook.xml"]))
        archive.writestr("xl/workbook.xml", document("workbook", f"<sheets>{tabs}</sheets>"))
        archive.writestr("xl/_rels/workbook.xml.rels", links("worksheet", paths))
        archive.writestr("xl/sharedStrings.xml", document("sst", strings))
        for path in paths:
            archive.writestr(f"xl/{path}", sheet)
    return file.getvalue()
