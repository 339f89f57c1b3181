// Migration k takes a project from format version k to k + 1. Never edit a released one: add another, and a fixture.
import type { Database } from 'better-sqlite3'

import { chainTables } from './chain-tables.ts'

export type Migration = (db: Database) => void

export const migrations: Migration[] = [
  (db) =>
    db.exec(`
      CREATE TABLE runs (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        analysis TEXT NOT NULL,
        name TEXT NOT NULL,
        status TEXT NOT NULL,
        inputs TEXT NOT NULL,                   -- JSON: input -> [{run, output}]
        exclusions TEXT NOT NULL DEFAULT '{}',  -- JSON: ratings input -> [{rater, reason}] when it ran
        deleted_with INTEGER,                   -- the run whose deletion took this one along
        app_version TEXT NOT NULL,
        created_at TEXT NOT NULL,
        error TEXT,
        options TEXT NOT NULL                   -- JSON, with every default and the seed
      ) STRICT;

      CREATE TABLE results (
        run INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
        seconds REAL NOT NULL,
        summary TEXT NOT NULL,
        methods TEXT NOT NULL,
        warnings TEXT NOT NULL,                 -- JSON
        tables TEXT NOT NULL,                   -- JSON, without the rows
        figures TEXT NOT NULL                   -- JSON
      ) STRICT;

      CREATE TABLE table_pages (
        run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
        name TEXT NOT NULL,
        page INTEGER NOT NULL,
        rows TEXT NOT NULL,                     -- JSON
        PRIMARY KEY (run, name, page)
      ) STRICT;

      CREATE TABLE outputs (
        run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
        output TEXT NOT NULL,
        kind TEXT NOT NULL,
        name TEXT NOT NULL,
        description TEXT NOT NULL,
        about TEXT NOT NULL,                    -- JSON
        fit TEXT NOT NULL,                      -- JSON
        content BLOB NOT NULL,                  -- see model/codec.ts
        PRIMARY KEY (run, output)
      ) STRICT;

      CREATE TABLE files (hash TEXT PRIMARY KEY, bytes BLOB NOT NULL) STRICT;

      CREATE TABLE run_files (
        run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
        hash TEXT NOT NULL REFERENCES files,
        PRIMARY KEY (hash, run)
      ) STRICT;

      CREATE TABLE exclusions (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
        output TEXT NOT NULL,
        rater TEXT NOT NULL,
        reason TEXT NOT NULL,
        excluded_at TEXT NOT NULL,
        readmitted_at TEXT
      ) STRICT;

      CREATE TABLE settings (key TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;

      CREATE TABLE studies (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        family INTEGER,                         -- the id of its first version, for later ones
        version INTEGER NOT NULL,
        name TEXT NOT NULL,
        code TEXT NOT NULL UNIQUE,              -- the participants' link
        preview_code TEXT NOT NULL UNIQUE,
        open INTEGER NOT NULL DEFAULT 1,
        network INTEGER NOT NULL DEFAULT 0,
        joined INTEGER NOT NULL DEFAULT 0,      -- real participants so far, with those who withdrew
        created_at TEXT NOT NULL
      ) STRICT;

      CREATE TABLE designs (
        study INTEGER PRIMARY KEY REFERENCES studies ON DELETE CASCADE,
        design TEXT NOT NULL,                   -- JSON, with every default and the seed
        planted TEXT                            -- JSON: the space that simulated participants answered from
      ) STRICT;

      CREATE TABLE study_files (
        study INTEGER NOT NULL REFERENCES studies ON DELETE CASCADE,
        hash TEXT NOT NULL REFERENCES files,
        PRIMARY KEY (hash, study)
      ) STRICT;

      CREATE TABLE study_runs (                 -- the runs that hold a copy of a study's answers
        run INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
        study INTEGER NOT NULL REFERENCES studies ON DELETE CASCADE,
        kind TEXT NOT NULL
      ) STRICT;

      CREATE TABLE sessions (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        study INTEGER NOT NULL REFERENCES studies,
        kind TEXT NOT NULL,                     -- real, preview or simulated
        token TEXT NOT NULL UNIQUE,
        participant TEXT NOT NULL,
        slot INTEGER NOT NULL,
        steps INTEGER NOT NULL,
        position INTEGER NOT NULL DEFAULT 0,    -- in its plan
        answered INTEGER NOT NULL DEFAULT 0,
        ending TEXT,
        left_out TEXT,                          -- the reason, where its feature ratings are not to be analysed
        completion_code TEXT NOT NULL,
        started_at TEXT NOT NULL,
        last_seen_at TEXT NOT NULL
      ) STRICT;
      CREATE INDEX sessions_of_study ON sessions (study, kind);

      CREATE TABLE plans (session INTEGER PRIMARY KEY REFERENCES sessions ON DELETE CASCADE, steps TEXT NOT NULL) STRICT;

      CREATE TABLE answers (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        session INTEGER NOT NULL REFERENCES sessions ON DELETE CASCADE,
        number INTEGER NOT NULL,
        step TEXT NOT NULL,                     -- JSON: everything that was shown
        response TEXT NOT NULL,                 -- JSON
        milliseconds REAL NOT NULL,
        saved_at TEXT NOT NULL,
        UNIQUE (session, number)
      ) STRICT;

      CREATE TABLE gaps (
        session INTEGER NOT NULL REFERENCES sessions ON DELETE CASCADE,
        answer INTEGER NOT NULL,
        cause TEXT NOT NULL,
        seconds REAL NOT NULL,
        PRIMARY KEY (session, answer, cause)
      ) STRICT;
    `),

  (db) =>
    db.exec(`
      CREATE TABLE checkpoints (
        run INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
        fraction REAL NOT NULL,
        seconds REAL NOT NULL,                  -- of all its stretches so far
        saved_at TEXT NOT NULL,
        curves TEXT NOT NULL                    -- JSON
      ) STRICT;

      CREATE TABLE checkpoint_parts (
        run INTEGER NOT NULL REFERENCES checkpoints ON DELETE CASCADE,
        part TEXT NOT NULL,
        content BLOB NOT NULL,                  -- see model/codec.ts
        PRIMARY KEY (run, part)
      ) STRICT;
      ${chainTables}
    `),
]
