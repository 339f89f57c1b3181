// Part of format 2; see migrations.ts.
export const chainTables = `
  CREATE TABLE chain_attempts (                 -- see model/chain-experiments.ts
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    study INTEGER NOT NULL REFERENCES studies ON DELETE CASCADE,
    kind TEXT NOT NULL,                         -- real, preview or simulated
    chain INTEGER NOT NULL,
    generation INTEGER NOT NULL,
    source INTEGER,                             -- the attempt whose language is taught
    source_replacements INTEGER NOT NULL,
    started_at TEXT NOT NULL,
    completed_at TEXT,
    passed_at TEXT,
    set_aside_at TEXT,
    reason TEXT,
    replacements TEXT NOT NULL DEFAULT '[]',    -- JSON
    script TEXT NOT NULL                        -- JSON
  ) STRICT;
  CREATE UNIQUE INDEX standing_attempts ON chain_attempts (study, kind, chain, generation) WHERE set_aside_at IS NULL;

  CREATE TABLE chain_seats (
    session INTEGER PRIMARY KEY REFERENCES sessions ON DELETE CASCADE,
    attempt INTEGER NOT NULL REFERENCES chain_attempts ON DELETE CASCADE,
    role INTEGER NOT NULL,
    released INTEGER NOT NULL DEFAULT 0
  ) STRICT;
  CREATE UNIQUE INDEX taken_seats ON chain_seats (attempt, role) WHERE NOT released;
`
