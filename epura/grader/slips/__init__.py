"""Finding the fewest slips that explain a sheet.

A slip says that some quantities came out wrong by some factors. For the first answer that nothing explains yet,
`trail` holds what it is worked out from, `suspects` proposes the slips there that give its very number, and `search`
solves the whole problem again with each and weighs it by `odds` against having no explanation at all.
"""
