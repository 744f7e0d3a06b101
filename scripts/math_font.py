"""Cuts epura/generator/html/math.woff from Latin Modern Math: scripts/math_font.py latinmodern-math.otf

It needs fontTools. The font's licence asks that a changed font has another name.
"""

import sys
from pathlib import Path

from fontTools import subset
from fontTools.ttLib import TTFont

# Latin, accents and Greek; punctuation and operators; brackets; bold, italic and script letters.
CHARACTERS = (
    "20-7e,a0-bf,d7,f7,2c6-2dc,300-332,391-3f5,2000-206f,20d7,2102-2134,2190-2194,21d0-21d4,21cc,2200-22c5,22ee-22f1,"
    "2308-230b,23de-23df,27e8-27e9,2a7d-2a7e,1d400-1d467,1d49c-1d4b5,1d6e2-1d71b"
)

font = TTFont(sys.argv[1], recalcTimestamp=False)
cutter = subset.Subsetter(subset.Options(layout_features=["ssty", "dtls"], hinting=False, desubroutinize=True))
cutter.populate(unicodes=subset.parse_unicodes(CHARACTERS))
cutter.subset(font)
for record in font["name"].names:
    if record.nameID in (1, 3, 4, 6):
        record.string = "EpuraMath"
font["CFF "].cff.fontNames = ["EpuraMath"]
font.flavor = "woff"
font.save(Path(__file__).parents[1] / "epura" / "generator" / "html" / "math.woff")
