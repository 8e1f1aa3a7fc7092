-- The revision rises with each change of the working copy, so that two writers notice each other.
CREATE TABLE project (
  id INTEGER PRIMARY KEY CHECK (id = 1),
  revision INTEGER NOT NULL
) STRICT;
INSERT INTO project (id, revision) VALUES (1, 0);

-- The working copy: one row for each node, link, cell and group, and one of kind 'settings'. The body is JSON.
-- Positions are sort keys with gaps, so inserting a record moves no other.
CREATE TABLE record (
  kind TEXT NOT NULL,
  id TEXT NOT NULL,
  position REAL NOT NULL,
  body TEXT NOT NULL,
  PRIMARY KEY (kind, id)
) STRICT, WITHOUT ROWID;

CREATE TABLE version (
  number INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL UNIQUE,
  note TEXT NOT NULL,
  saved_at TEXT NOT NULL,
  fingerprint TEXT NOT NULL
) STRICT;

-- A row belongs to every version from since_version up to, but not including, until_version.
-- So a version costs only the records that changed.
CREATE TABLE version_record (
  kind TEXT NOT NULL,
  id TEXT NOT NULL,
  position REAL NOT NULL,
  body TEXT NOT NULL,
  since_version INTEGER NOT NULL,
  until_version INTEGER
) STRICT;
CREATE UNIQUE INDEX newest_version_record ON version_record (kind, id) WHERE until_version IS NULL;
