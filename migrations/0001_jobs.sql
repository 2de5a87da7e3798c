-- One schema for SQLite and PostgreSQL. Times are Unix milliseconds on the database's clock.
-- Ids are version 7 UUIDs, so their order is the order of arrival.
-- Large texts have tables of their own, because SQLite rewrites a whole row to change one column.

-- The names of the API keys that have submitted jobs. The one served longest ago goes next.
CREATE TABLE owners (
    name TEXT PRIMARY KEY,
    last_turn BIGINT NOT NULL DEFAULT 0
);

CREATE TABLE instances (
    id TEXT PRIMARY KEY,
    owner TEXT NOT NULL,
    -- 'uploaded', 'inline' (it came with a job) or 'deleted'. The last two go with their last job.
    state TEXT NOT NULL,
    summary TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    used_at BIGINT NOT NULL
);
CREATE INDEX instances_by_owner ON instances (owner, id) WHERE state = 'uploaded';
CREATE INDEX instances_by_use ON instances (used_at) WHERE state = 'uploaded';

CREATE TABLE problems (
    instance_id TEXT PRIMARY KEY REFERENCES instances ON DELETE CASCADE,
    body TEXT NOT NULL
);

CREATE TABLE jobs (
    id TEXT PRIMARY KEY,
    owner TEXT NOT NULL,
    instance_id TEXT NOT NULL REFERENCES instances,
    -- The job that this one was replanned from, which may since have been deleted.
    parent_id TEXT,
    idempotency_key TEXT,
    body_hash TEXT,
    settings TEXT NOT NULL,
    priority BIGINT NOT NULL,
    threads BIGINT NOT NULL,

    status TEXT NOT NULL DEFAULT 'queued',
    created_at BIGINT NOT NULL,
    started_at BIGINT,
    finished_at BIGINT,
    cancel_requested BIGINT NOT NULL DEFAULT 0,

    -- Every claim raises this, which makes it the epoch that fences the lease.
    attempts BIGINT NOT NULL DEFAULT 0,
    lease_expires_at BIGINT,
    -- 1 once the job was running on a node that died. It then runs in a process of its own.
    suspect BIGINT NOT NULL DEFAULT 0,
    -- Deaths of that process.
    crashes BIGINT NOT NULL DEFAULT 0,
    -- Attempts in a row that were lost before they had recorded anything.
    silent_attempts BIGINT NOT NULL DEFAULT 0,

    seconds DOUBLE PRECISION NOT NULL DEFAULT 0,
    iterations BIGINT NOT NULL DEFAULT 0,
    score TEXT,
    stop_reason TEXT,
    error TEXT
);
CREATE INDEX jobs_by_owner ON jobs (owner, id);
CREATE INDEX jobs_by_status ON jobs (status, owner, id);
CREATE INDEX jobs_by_instance ON jobs (instance_id, owner, id);
CREATE INDEX jobs_in_line ON jobs (status, owner, priority DESC, id) WHERE status = 'queued';
CREATE INDEX jobs_by_end ON jobs (finished_at) WHERE finished_at IS NOT NULL;
CREATE UNIQUE INDEX jobs_by_idempotency_key ON jobs (owner, idempotency_key)
    WHERE idempotency_key IS NOT NULL;

CREATE TABLE warm_starts (
    job_id TEXT PRIMARY KEY REFERENCES jobs ON DELETE CASCADE,
    body TEXT NOT NULL
);

CREATE TABLE solutions (
    job_id TEXT PRIMARY KEY REFERENCES jobs ON DELETE CASCADE,
    body TEXT NOT NULL
);

CREATE TABLE progress (
    job_id TEXT NOT NULL REFERENCES jobs ON DELETE CASCADE,
    step BIGINT NOT NULL,
    seconds DOUBLE PRECISION NOT NULL,
    iterations BIGINT NOT NULL,
    score TEXT NOT NULL,
    PRIMARY KEY (job_id, step)
);

-- One row, which a readiness check writes to prove that writing works.
CREATE TABLE pulse (checks BIGINT NOT NULL);
INSERT INTO pulse VALUES (0);
