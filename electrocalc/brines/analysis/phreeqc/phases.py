"""Our names for the phases of PHREEQC's Pitzer databases."""

import re

_RENAMED = {
    "aphthitalite": "glaserite",
    "boric_acid,s": "boric acid",
    "ice(s)": "ice",
    "labile_s": "labile salt",
    "labile_salt": "labile salt",
    "landsfordite": "lansfordite",
    "leonhardite": "starkeyite",
    "meridianite": "meridianiite",
    "schoenite": "picromerite",
    "sepiolite(d)": "disordered sepiolite",
    "sio2(a)": "amorphous silica",
}


def solid_name(phase: str) -> str:
    """A mineral's name in lower case, or the formula of a solid that has none."""
    if phase.lower() in _RENAMED:
        return _RENAMED[phase.lower()]
    return phase.lower() if phase.isalpha() else re.sub("[:_](?=[0-9.]*H2O)", "·", phase)
