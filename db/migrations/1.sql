-- Schema 1. A released migration never changes; a later one goes into a new file.
-- The runner gives every table triggers that refuse UPDATE, DELETE and REPLACE.
-- Times are UTC. Measured values are integers in thousandths of their unit. A `uid` is 128 random
-- bits. A `..._key` is a name with letter case and spacing folded.

CREATE TABLE database_kind (
    id INTEGER PRIMARY KEY CHECK (id = 1),
    kind TEXT NOT NULL CHECK (kind IN ('practice', 'production'))
) STRICT;

CREATE TABLE suppliers (
    id INTEGER PRIMARY KEY,
    uid TEXT NOT NULL DEFAULT (lower(hex(randomblob(16)))),
    name TEXT NOT NULL,
    name_key TEXT NOT NULL UNIQUE
) STRICT;

CREATE TABLE specs (
    id INTEGER PRIMARY KEY,
    sha256 TEXT NOT NULL UNIQUE,
    part TEXT NOT NULL,
    part_text TEXT NOT NULL,
    criteria_text TEXT NOT NULL
) STRICT;

CREATE TABLE agreed_terms (
    id INTEGER PRIMARY KEY,
    uid TEXT NOT NULL DEFAULT (lower(hex(randomblob(16)))),
    supplier_id INTEGER NOT NULL REFERENCES suppliers,
    part TEXT NOT NULL,
    part_key TEXT NOT NULL,
    level TEXT, -- NULL here and in the AQLs leaves the part file's value
    major_aql TEXT,
    minor_aql TEXT,
    person TEXT NOT NULL,
    reason TEXT NOT NULL,
    recorded_at TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ'))
) STRICT;
CREATE INDEX agreed_terms_by_source ON agreed_terms (supplier_id, part_key);

CREATE TABLE lots (
    id INTEGER PRIMARY KEY,
    uid TEXT NOT NULL DEFAULT (lower(hex(randomblob(16)))),
    name TEXT NOT NULL,
    name_key TEXT NOT NULL,
    supplier_id INTEGER NOT NULL REFERENCES suppliers,
    spec_id INTEGER NOT NULL REFERENCES specs,
    part TEXT NOT NULL,
    part_key TEXT NOT NULL,
    size INTEGER NOT NULL CHECK (size >= 1),
    level TEXT NOT NULL,
    terms_assumed INTEGER NOT NULL,
    plan_type TEXT NOT NULL, -- as asked for
    purchase_order TEXT NOT NULL,
    date_code TEXT NOT NULL,
    received_on TEXT NOT NULL,
    units_per_carton INTEGER,
    pull_seed INTEGER NOT NULL,
    original_lot_id INTEGER REFERENCES lots, -- set on a resubmission
    person TEXT NOT NULL,
    recorded_at TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ'))
) STRICT;
CREATE INDEX lots_by_name ON lots (name_key);
CREATE INDEX lots_by_source ON lots (supplier_id, part_key);
CREATE INDEX lots_by_original ON lots (original_lot_id) WHERE original_lot_id IS NOT NULL;

CREATE TABLE lot_plans (
    lot_id INTEGER NOT NULL REFERENCES lots,
    class TEXT NOT NULL CHECK (class IN ('major', 'minor')),
    aql TEXT NOT NULL,
    severity TEXT NOT NULL CHECK (severity IN ('normal', 'tightened', 'reduced')),
    severity_why TEXT NOT NULL,
    plan_type TEXT NOT NULL CHECK (plan_type IN ('single', 'double', 'multiple')),
    letter TEXT NOT NULL,
    plan_letter TEXT NOT NULL,
    PRIMARY KEY (lot_id, class)
) STRICT, WITHOUT ROWID;

-- A class that a resubmission leaves out has no stages.
CREATE TABLE lot_stages (
    lot_id INTEGER NOT NULL,
    class TEXT NOT NULL,
    stage INTEGER NOT NULL CHECK (stage BETWEEN 1 AND 7),
    n INTEGER NOT NULL,
    ac INTEGER NOT NULL,
    re INTEGER NOT NULL,
    PRIMARY KEY (lot_id, class, stage),
    FOREIGN KEY (lot_id, class) REFERENCES lot_plans
) STRICT, WITHOUT ROWID;

CREATE TABLE waivers (
    id INTEGER PRIMARY KEY,
    uid TEXT NOT NULL DEFAULT (lower(hex(randomblob(16)))),
    lot_id INTEGER NOT NULL UNIQUE REFERENCES lots,
    person TEXT NOT NULL,
    reason TEXT NOT NULL,
    recorded_at TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ'))
) STRICT;

CREATE TABLE closures (
    id INTEGER PRIMARY KEY,
    uid TEXT NOT NULL DEFAULT (lower(hex(randomblob(16)))),
    lot_id INTEGER NOT NULL UNIQUE REFERENCES lots,
    verdict TEXT NOT NULL CHECK (verdict IN ('accepted', 'rejected', 'cancelled')),
    person TEXT NOT NULL,
    reason TEXT NOT NULL,
    recorded_at TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ'))
) STRICT;

CREATE TABLE class_results (
    closure_id INTEGER NOT NULL REFERENCES closures,
    class TEXT NOT NULL CHECK (class IN ('major', 'minor')),
    decision TEXT NOT NULL CHECK (decision IN ('pending', 'accepted', 'rejected')),
    between_ac_and_re INTEGER NOT NULL,
    stage INTEGER NOT NULL CHECK (stage BETWEEN 1 AND 7),
    n INTEGER NOT NULL,
    ac INTEGER NOT NULL,
    re INTEGER NOT NULL,
    inspected INTEGER NOT NULL,
    defectives INTEGER NOT NULL,
    PRIMARY KEY (closure_id, class)
) STRICT, WITHOUT ROWID;

-- The class results that count for switching, in the order that lots were closed.
CREATE TABLE switching_history (
    supplier_id INTEGER NOT NULL REFERENCES suppliers,
    part_key TEXT NOT NULL,
    class TEXT NOT NULL,
    closure_id INTEGER NOT NULL,
    PRIMARY KEY (supplier_id, part_key, class, closure_id),
    FOREIGN KEY (closure_id, class) REFERENCES class_results
) STRICT, WITHOUT ROWID;

CREATE TABLE switches (
    id INTEGER PRIMARY KEY,
    uid TEXT NOT NULL DEFAULT (lower(hex(randomblob(16)))),
    supplier_id INTEGER NOT NULL REFERENCES suppliers,
    part TEXT NOT NULL,
    part_key TEXT NOT NULL,
    class TEXT NOT NULL CHECK (class IN ('major', 'minor')),
    from_severity TEXT NOT NULL,
    to_severity TEXT NOT NULL,
    why TEXT NOT NULL,
    after_closure_id INTEGER NOT NULL, -- later closures belong to the new run; 0 before any
    lot_id INTEGER REFERENCES lots,    -- the lot that caused it; NULL for a person's order
    person TEXT NOT NULL,
    reason TEXT NOT NULL,
    recorded_at TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ'))
) STRICT;
CREATE INDEX switches_by_source ON switches (supplier_id, part_key, class);

CREATE TABLE dispositions (
    id INTEGER PRIMARY KEY,
    uid TEXT NOT NULL DEFAULT (lower(hex(randomblob(16)))),
    lot_id INTEGER NOT NULL REFERENCES lots,
    disposition TEXT NOT NULL
        CHECK (disposition IN ('release', 'return', 'sort', 'use-as-is', 'scrap')),
    person TEXT NOT NULL,
    reason TEXT NOT NULL,
    recorded_at TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ'))
) STRICT;
CREATE INDEX dispositions_by_lot ON dispositions (lot_id);

CREATE TABLE calibrations (
    id INTEGER PRIMARY KEY,
    uid TEXT NOT NULL DEFAULT (lower(hex(randomblob(16)))),
    fixture_serial TEXT NOT NULL,
    logic_zero_ua INTEGER NOT NULL,
    logic_gain_ppm INTEGER NOT NULL,
    backlight_zero_ua INTEGER NOT NULL,
    backlight_gain_ppm INTEGER NOT NULL,
    note TEXT NOT NULL,
    due_on TEXT NOT NULL,
    person TEXT NOT NULL,
    recorded_at TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ'))
) STRICT;
CREATE INDEX calibrations_by_fixture ON calibrations (fixture_serial);

CREATE TABLE fixture_checks (
    id INTEGER PRIMARY KEY,
    uid TEXT NOT NULL DEFAULT (lower(hex(randomblob(16)))),
    fixture_serial TEXT NOT NULL,
    kind TEXT NOT NULL CHECK (kind IN ('self-test', 'good-reference', 'bad-reference')),
    part TEXT NOT NULL,
    serial TEXT NOT NULL,
    passed INTEGER NOT NULL,
    detail TEXT NOT NULL,
    person TEXT NOT NULL,
    recorded_at TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ'))
) STRICT;
CREATE INDEX fixture_checks_by_fixture ON fixture_checks (fixture_serial, kind);

CREATE TABLE units (
    id INTEGER PRIMARY KEY,
    uid TEXT NOT NULL DEFAULT (lower(hex(randomblob(16)))),
    serial TEXT NOT NULL,
    serial_key TEXT NOT NULL,
    lot_id INTEGER REFERENCES lots, -- NULL for a return whose lot is unknown
    supplier_id INTEGER NOT NULL REFERENCES suppliers,
    spec_id INTEGER NOT NULL REFERENCES specs,
    UNIQUE (serial_key, lot_id)
) STRICT;
CREATE INDEX units_by_lot ON units (lot_id);

CREATE TABLE inspections (
    id INTEGER PRIMARY KEY,
    uid TEXT NOT NULL DEFAULT (lower(hex(randomblob(16)))),
    unit_id INTEGER NOT NULL REFERENCES units,
    purpose TEXT NOT NULL
        CHECK (purpose IN ('incoming', 'sorting', 'retest', 'baseline', 'after-stress')),
    lot_id INTEGER REFERENCES lots, -- for incoming and sorting only
    position INTEGER,               -- for incoming only
    verdict TEXT NOT NULL CHECK (verdict IN ('ok', 'minor', 'major')),
    has_minor INTEGER NOT NULL,     -- a major defective may have minor defects too
    reduced_test INTEGER NOT NULL,  -- the wiring could not run every step
    waiver_id INTEGER REFERENCES waivers,
    station TEXT NOT NULL,
    fixture_serial TEXT NOT NULL,
    wiring TEXT NOT NULL,
    calibration_id INTEGER REFERENCES calibrations,
    calibration_overdue INTEGER NOT NULL,
    program_version TEXT NOT NULL,
    person TEXT NOT NULL,
    recorded_at TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ')),
    CHECK ((lot_id IS NOT NULL) = (purpose IN ('incoming', 'sorting'))),
    CHECK ((position IS NOT NULL) = (purpose = 'incoming')),
    CHECK (lot_id IS NULL OR NOT reduced_test OR waiver_id IS NOT NULL)
) STRICT;
CREATE INDEX inspections_by_unit ON inspections (unit_id);
CREATE INDEX inspections_by_lot ON inspections (lot_id, position, verdict, has_minor);
CREATE INDEX inspections_by_time ON inspections (recorded_at);

CREATE TABLE steps (
    inspection_id INTEGER NOT NULL REFERENCES inspections,
    ordinal INTEGER NOT NULL,
    name TEXT NOT NULL,
    outcome TEXT NOT NULL CHECK (outcome IN ('pass', 'fail', 'not run')),
    detail TEXT NOT NULL,
    PRIMARY KEY (inspection_id, ordinal)
) STRICT, WITHOUT ROWID;

CREATE TABLE readings (
    inspection_id INTEGER NOT NULL REFERENCES inspections,
    quantity TEXT NOT NULL,
    value INTEGER NOT NULL,
    over_range INTEGER NOT NULL,
    min INTEGER,
    min_assumed INTEGER NOT NULL,
    max INTEGER,
    max_assumed INTEGER NOT NULL,
    outcome TEXT NOT NULL CHECK (outcome IN ('pass', 'fail', 'not run')),
    PRIMARY KEY (inspection_id, quantity)
) STRICT, WITHOUT ROWID;

-- A pattern that was not shown has no row.
CREATE TABLE pattern_results (
    inspection_id INTEGER NOT NULL REFERENCES inspections,
    pattern TEXT NOT NULL,
    outcome TEXT NOT NULL CHECK (outcome IN ('pass', 'fail')),
    symptom TEXT,
    cell_row INTEGER,
    cell_column INTEGER,
    PRIMARY KEY (inspection_id, pattern)
) STRICT, WITHOUT ROWID;

CREATE TABLE defects (
    inspection_id INTEGER NOT NULL REFERENCES inspections,
    ordinal INTEGER NOT NULL,
    code TEXT NOT NULL,
    entry TEXT NOT NULL,
    measurement TEXT NOT NULL,
    criterion TEXT NOT NULL,
    criterion_assumed INTEGER NOT NULL,
    explanation TEXT NOT NULL,
    note TEXT NOT NULL,
    cell_row INTEGER,
    cell_column INTEGER,
    verdict TEXT NOT NULL CHECK (verdict IN ('ok', 'minor', 'major')),
    PRIMARY KEY (inspection_id, ordinal)
) STRICT, WITHOUT ROWID;

CREATE TABLE voids (
    inspection_id INTEGER PRIMARY KEY REFERENCES inspections,
    uid TEXT NOT NULL DEFAULT (lower(hex(randomblob(16)))),
    person TEXT NOT NULL,
    reason TEXT NOT NULL,
    recorded_at TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ'))
) STRICT;

-- Voided inspections whose serial was a slip, so that another serial may take the position.
CREATE TABLE wrong_serials (
    inspection_id INTEGER PRIMARY KEY REFERENCES voids,
    uid TEXT NOT NULL DEFAULT (lower(hex(randomblob(16)))),
    person TEXT NOT NULL,
    reason TEXT NOT NULL,
    recorded_at TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ'))
) STRICT;

CREATE TABLE typed_measurements (
    id INTEGER PRIMARY KEY,
    uid TEXT NOT NULL DEFAULT (lower(hex(randomblob(16)))),
    unit_id INTEGER NOT NULL REFERENCES units,
    quantity TEXT NOT NULL,
    value INTEGER NOT NULL,
    over_range INTEGER NOT NULL,
    min INTEGER,
    min_assumed INTEGER NOT NULL,
    max INTEGER,
    max_assumed INTEGER NOT NULL,
    outcome TEXT NOT NULL CHECK (outcome IN ('pass', 'fail', 'not run')),
    person TEXT NOT NULL,
    recorded_at TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ'))
) STRICT;
CREATE INDEX typed_measurements_by_unit ON typed_measurements (unit_id);

CREATE TABLE retests (
    inspection_id INTEGER PRIMARY KEY REFERENCES inspections,
    lot_id INTEGER REFERENCES lots,
    first_inspection_id INTEGER REFERENCES inspections,    -- what drift is measured from
    previous_inspection_id INTEGER REFERENCES inspections, -- what the conclusion is drawn from
    source TEXT NOT NULL CHECK (source IN ('line', 'customer', 'supplier')),
    rma TEXT NOT NULL,
    complaint TEXT NOT NULL,
    runs INTEGER NOT NULL,
    failed_runs INTEGER NOT NULL,
    conclusion TEXT NOT NULL
        CHECK (conclusion IN ('fault confirmed', 'no fault found', 'repaired', 'still failing')),
    claim TEXT NOT NULL CHECK (claim IN ('no period', 'unknown', 'within', 'expired')),
    claim_until TEXT NOT NULL,
    escaped INTEGER NOT NULL CHECK (NOT escaped OR conclusion = 'fault confirmed')
) STRICT;
CREATE INDEX retests_by_lot ON retests (lot_id);

CREATE TABLE stress_samples (
    baseline_inspection_id INTEGER PRIMARY KEY REFERENCES inspections,
    test TEXT NOT NULL,
    condition TEXT NOT NULL,
    hours INTEGER NOT NULL
) STRICT;

CREATE TABLE stress_results (
    inspection_id INTEGER PRIMARY KEY REFERENCES inspections,
    baseline_inspection_id INTEGER NOT NULL REFERENCES stress_samples,
    passed INTEGER NOT NULL,
    why TEXT NOT NULL
) STRICT;
CREATE INDEX stress_results_by_sample ON stress_results (baseline_inspection_id);

CREATE TRIGGER lots_name_is_free BEFORE INSERT ON lots
WHEN EXISTS (SELECT 1 FROM lots l LEFT JOIN closures c ON c.lot_id = l.id
             WHERE l.name_key = NEW.name_key AND c.verdict IS NOT 'cancelled')
BEGIN SELECT RAISE(ABORT, 'a lot of that name exists'); END;

CREATE TRIGGER inspections_position_is_free BEFORE INSERT ON inspections
WHEN EXISTS (SELECT 1 FROM inspections i LEFT JOIN voids v ON v.inspection_id = i.id
             WHERE i.lot_id = NEW.lot_id AND i.position = NEW.position AND v.inspection_id IS NULL)
BEGIN SELECT RAISE(ABORT, 'that sample position is taken'); END;

CREATE TRIGGER inspections_lot_is_open BEFORE INSERT ON inspections
WHEN NEW.purpose = 'incoming' AND EXISTS (SELECT 1 FROM closures WHERE lot_id = NEW.lot_id)
BEGIN SELECT RAISE(ABORT, 'the lot is closed'); END;

CREATE TRIGGER voids_lot_is_open BEFORE INSERT ON voids
WHEN EXISTS (SELECT 1 FROM inspections i JOIN closures c ON c.lot_id = i.lot_id
             WHERE i.id = NEW.inspection_id AND i.purpose = 'incoming')
BEGIN SELECT RAISE(ABORT, 'the lot is closed'); END;

-- Inspections that count: all but the voided ones.
CREATE VIEW valid_inspections AS
SELECT i.* FROM inspections i WHERE NOT EXISTS (SELECT 1 FROM voids WHERE inspection_id = i.id);

CREATE VIEW v_lots AS
SELECT l.id AS lot_id, l.name AS lot, l.part, s.name AS supplier, l.size, l.purchase_order,
       l.date_code, l.received_on, o.name AS resubmission_of, coalesce(c.verdict, 'open') AS status,
       c.recorded_at AS closed_at,
       (SELECT count(*) FROM valid_inspections WHERE lot_id = l.id) AS inspected,
       (SELECT count(*) FROM valid_inspections WHERE lot_id = l.id AND verdict <> 'ok')
           AS rejected_units,
       (SELECT disposition FROM dispositions WHERE lot_id = l.id ORDER BY id DESC LIMIT 1)
           AS disposition
FROM lots l JOIN suppliers s ON s.id = l.supplier_id
LEFT JOIN lots o ON o.id = l.original_lot_id LEFT JOIN closures c ON c.lot_id = l.id;

CREATE VIEW v_inspections AS
SELECT i.id AS inspection_id, u.serial, l.name AS lot, p.part, s.name AS supplier, i.purpose,
       i.position, i.verdict,
       (SELECT value / 1000.0 FROM readings
        WHERE inspection_id = i.id AND quantity = 'logic-current') AS logic_ma,
       (SELECT value / 1000.0 FROM readings
        WHERE inspection_id = i.id AND quantity = 'backlight-current') AS backlight_ma,
       i.person AS operator, i.station, i.fixture_serial, i.recorded_at AS inspected_at,
       v.reason AS void_reason
FROM inspections i JOIN units u ON u.id = i.unit_id JOIN suppliers s ON s.id = u.supplier_id
JOIN specs p ON p.id = u.spec_id LEFT JOIN lots l ON l.id = u.lot_id
LEFT JOIN voids v ON v.inspection_id = i.id;

CREATE VIEW v_defects AS
SELECT i.inspection_id, i.serial, i.lot, i.part, i.supplier, i.purpose, i.inspected_at,
       f.kind, f.code, f.verdict, f.detail
FROM (SELECT inspection_id, 'electrical' AS kind, name AS code, 'major' AS verdict, detail
      FROM steps WHERE outcome = 'fail'
      UNION ALL
      SELECT inspection_id, 'pattern', pattern, 'major', symptom
      FROM pattern_results WHERE outcome = 'fail'
      UNION ALL
      SELECT inspection_id, 'cosmetic', code, verdict, explanation FROM defects) f
JOIN v_inspections i USING (inspection_id) WHERE i.void_reason IS NULL;

CREATE VIEW v_returns AS
SELECT r.inspection_id, i.serial, i.lot, i.part, i.supplier, i.inspected_at, r.source, r.rma,
       r.complaint, i.verdict, r.conclusion, r.claim, r.escaped
FROM retests r JOIN v_inspections i USING (inspection_id) WHERE i.void_reason IS NULL;

CREATE VIEW v_suppliers AS
SELECT supplier, part, count(*) AS lots, sum(status = 'accepted') AS accepted,
       sum(status = 'rejected') AS rejected, sum(status = 'open') AS open
FROM v_lots WHERE resubmission_of IS NULL AND status <> 'cancelled' GROUP BY supplier, part;
