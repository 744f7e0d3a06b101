"""What Epura refuses to read, so that no file can exhaust time or memory. docs/input-files.md lists these."""

MEGABYTE = 1_000_000

FILE_BYTES = 30 * MEGABYTE
UNPACKED_BYTES = 100 * MEGABYTE
WORKBOOK_PARTS = 1_000
CELLS = 3_000_000
"""In the rectangles from A1 to each sheet's last filled cell, together."""
MERGED_CELLS = 500_000
"""In a sheet, within that rectangle."""

ARCHIVE_MEMBERS = 50_000
ARCHIVE_BYTES = 2_000 * MEGABYTE
ARCHIVE_DEPTH = 2

ANSWER_LENGTH = 100
EXPONENT = 99
