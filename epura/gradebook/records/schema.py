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
    """
    ALTER TABLE students ADD COLUMN is_id_made_up INTEGER NOT NULL DEFAULT 0;
    -- The names of the steps that were asked. NULL until they are known.
    ALTER TABLE issued ADD COLUMN questions TEXT;
    -- What workbooks call a student or an assignment. A stamp is never given to another, so it survives renaming.
    CREATE TABLE stamps (kind TEXT NOT NULL, stamp TEXT NOT NULL, owner TEXT NOT NULL, PRIMARY KEY (kind, stamp));
    INSERT INTO stamps SELECT 'student', id, id FROM students;
    INSERT INTO stamps SELECT DISTINCT 'assignment', assignment, assignment FROM issued;
    -- A row for each change. Records that lack the token of the newest backup have lost something.
    CREATE TABLE revisions (id INTEGER PRIMARY KEY, token TEXT NOT NULL);
    -- Downloads, and names of files, that were met before.
    CREATE TABLE seen (assignment TEXT NOT NULL, what TEXT NOT NULL, PRIMARY KEY (assignment, what));
    ALTER TABLE set_aside ADD COLUMN folders TEXT NOT NULL DEFAULT '';
    -- The same file may now be a student's attempt more than once.
    ALTER TABLE submissions RENAME TO submissions_1;
    CREATE TABLE submissions (
        id INTEGER PRIMARY KEY, assignment TEXT NOT NULL, student TEXT NOT NULL, file TEXT NOT NULL,
        digest TEXT NOT NULL REFERENCES files, part TEXT NOT NULL, entries TEXT NOT NULL, edition INTEGER NOT NULL,
        received TEXT NOT NULL, submitted TEXT, time_text TEXT NOT NULL, marked_late INTEGER NOT NULL,
        owner TEXT NOT NULL, withdrawn INTEGER NOT NULL DEFAULT 0, score REAL,
        sender TEXT NOT NULL, account TEXT, time_source TEXT NOT NULL, folders TEXT NOT NULL
    );
    INSERT INTO submissions SELECT *, 'unrecorded', NULL,
        CASE WHEN time_text != '' THEN 'table' WHEN submitted IS NOT NULL THEN 'instructor' ELSE 'none' END, ''
        FROM submissions_1;
    DROP TABLE submissions_1;
    CREATE INDEX submissions_of_student ON submissions (assignment, student);
    CREATE INDEX submissions_of_account ON submissions (assignment, account);
    -- Photos and PDFs. Their bytes are in attachments/, or each backup would hold them all again.
    CREATE TABLE attachments (
        assignment TEXT NOT NULL, student TEXT NOT NULL, file TEXT NOT NULL, digest TEXT NOT NULL,
        received TEXT NOT NULL, withdrawn INTEGER NOT NULL DEFAULT 0, PRIMARY KEY (assignment, student, digest)
    );
    """,
)
