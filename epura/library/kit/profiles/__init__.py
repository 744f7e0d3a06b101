"""Rolled steel profiles: `I_BEAMS`, `CHANNELS` and `ANGLES` by number, each family in the order of its standard.

The tables are the textbook's appendix 1 (GOST 8239, 8240 and 8509), less its misprints. Its I-beams from No. 40 up are
those of the 1956 edition, and differ by a per cent or two from later ones, so print on the sheet the rows it needs.
"""

from epura.library.kit.profiles.tables import ANGLES, CHANNELS, I_BEAMS, Angle, Channel, IBeam, Profile

__all__ = ["ANGLES", "CHANNELS", "I_BEAMS", "Angle", "Channel", "IBeam", "Profile"]
