"""The layout of records.sqlite. A released script is never edited: a change is a new script at the end."""

MIGRATIONS = (
    """
    CREATE TABLE facts (name TEXT PRIMARY KEY, value TEXT NOT NULL);
    CREATE TABLE students (id TEXT PRIMARY KEY, name TEXT NOT NULL, group_name TEXT NOT NULL, email TEXT NOT NULL);
    -- A student's numbers are never changed or deleted. Issuing them again starts a new edition.
    CREATE TABLE issued (
        assignment TEXT NOT NULL, student TEXT NOT NULL, edition INTEGER NOT NULL, slot TEXT NOT NULL,
        number INTEGER NOT NULL, variant TEXT NOT NULL, givens TEXT NOT NULL, units TEXT NOT NULL, time TEXT NOT NULL,
        PRIMARY KEY (assignment, student, edition, slot)
    );
    CREATE TABLE files (digest TEXT PRIMARY KEY, content BLOB NOT NULL);
    CREATE TABLE submissions (
        id INTEGER PRIMARY KEY, assignment TEXT NOT NULL, student TEXT NOT NULL, file TEXT NOT NULL,
        digest TEXT NOT NULL REFERENCES files, part TEXT NOT NULL, entries TEXT NOT NULL, edition INTEGER NOT NULL,
        received TEXT NOT NULL, submitted TEXT, time_text TEXT NOT NULL, marked_late INTEGER NOT NULL,
        owner TEXT NOT NULL, withdrawn INTEGER NOT NULL DEFAULT 0, score REAL,
        UNIQUE (assignment, student, digest, part)
    );
    CREATE TABLE set_aside (
        id INTEGER PRIMARY KEY, assignment TEXT NOT NULL, file TEXT NOT NULL, digest TEXT NOT NULL REFERENCES files,
        part TEXT NOT NULL, reason TEXT NOT NULL, received TEXT NOT NULL, submitted TEXT,
        settled INTEGER NOT NULL DEFAULT 0,
        UNIQUE (assignment, file, digest, part)
    );
    CREATE TABLE results (
        assignment TEXT NOT NULL, student TEXT NOT NULL, result TEXT NOT NULL, PRIMARY KEY (assignment, student)
    );
    -- A log of what the instructor decided. The last row for a subject holds, and an empty value takes it back.
    CREATE TABLE decisions (
        id INTEGER PRIMARY KEY, assignment TEXT NOT NULL, student TEXT NOT NULL, kind TEXT NOT NULL,
        subject TEXT NOT NULL, value TEXT NOT NULL, entered TEXT NOT NULL, why TEXT NOT NULL, time TEXT NOT NULL
    );
    CREATE TABLE moodle_names (
        assignment TEXT NOT NULL, student TEXT NOT NULL, prefix TEXT NOT NULL, PRIMARY KEY (assignment, student)
    );
    CREATE TABLE mail (
        assignment TEXT NOT NULL, student TEXT NOT NULL, what TEXT NOT NULL, version TEXT NOT NULL,
        state TEXT NOT NULL, time TEXT NOT NULL, PRIMARY KEY (assignment, student, what, version)
    );
    """,
)
