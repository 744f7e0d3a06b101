"""Rolled steel profiles: `I_BEAMS`, `CHANNELS` and `ANGLES` by number, each family in the order of its standard.

The tables are the textbook's appendix 1 (GOST 8239, 8240 and 8509), less its misprints. Its I-beams are those of the
1956 edition; from No. 40 up, later ones differ by a per cent or two. A course may have its own, so a problem takes its
I-beams from the module `i_beams`.
"""

from epura.library.kit.profiles.tables import ANGLES, CHANNELS, I_BEAMS, Angle, Channel, IBeam, Profile

__all__ = ["ANGLES", "CHANNELS", "I_BEAMS", "Angle", "Channel", "IBeam", "Profile"]
