"""The layout of portal.sqlite. A released script is never edited: a change is a new script at the end.

Students and assignments go by their stamps, as in workbooks, so renaming either changes nothing here.
"""

MIGRATIONS = (
    """
    -- `holder` is who the student was when it was made, for records that are put back to before they knew them.
    CREATE TABLE links (token TEXT PRIMARY KEY, student TEXT NOT NULL, holder TEXT NOT NULL, time TEXT NOT NULL);
    CREATE TABLE revoked (token TEXT PRIMARY KEY, time TEXT NOT NULL);
    -- `task` is the fingerprint of its numbers. `checked` are the answers as they were at the last check.
    CREATE TABLE drafts (
        assignment TEXT NOT NULL, student TEXT NOT NULL, task TEXT NOT NULL, answers TEXT NOT NULL, time TEXT NOT NULL,
        checks INTEGER NOT NULL, checked TEXT NOT NULL, PRIMARY KEY (assignment, student, task)
    ) WITHOUT ROWID;
    -- A row for each file of a receipt. It is never changed or deleted. A picture's bytes are in attachments/.
    CREATE TABLE hand_ins (
        receipt TEXT NOT NULL, place INTEGER NOT NULL, assignment TEXT NOT NULL, student TEXT NOT NULL,
        time TEXT NOT NULL, kind TEXT NOT NULL, file TEXT NOT NULL, digest TEXT NOT NULL, size INTEGER NOT NULL,
        content BLOB NOT NULL, PRIMARY KEY (receipt, place)
    );
    CREATE INDEX hand_ins_of_student ON hand_ins (student);
    CREATE TABLE practice (
        assignment TEXT NOT NULL, student TEXT NOT NULL, slot TEXT NOT NULL, variant TEXT NOT NULL,
        problem TEXT NOT NULL, time TEXT NOT NULL, PRIMARY KEY (assignment, student, slot, variant)
    );
    """,
)
TABLES = ("links", "revoked", "drafts", "hand_ins", "practice")
IRREPLACEABLE = ("links", "revoked", "hand_ins")
"""They only ever gain rows."""
