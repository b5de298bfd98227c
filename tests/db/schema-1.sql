-- A database of schema 1 with simulated records in every table. Every later version must open it,
-- so it never changes.
PRAGMA application_id = 1279476817;
PRAGMA user_version = 1;
PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
CREATE TABLE database_kind (
    id INTEGER PRIMARY KEY CHECK (id = 1),
    kind TEXT NOT NULL CHECK (kind IN ('practice', 'production'))
) STRICT;
INSERT INTO database_kind VALUES(1,'practice');
CREATE TABLE suppliers (
    id INTEGER PRIMARY KEY,
    uid TEXT NOT NULL DEFAULT (lower(hex(randomblob(16)))),
    name TEXT NOT NULL,
    name_key TEXT NOT NULL UNIQUE
) STRICT;
INSERT INTO suppliers VALUES(1,'b33288688e7d1617bfda582140433894','Example Displays','example displays');
CREATE TABLE specs (
    id INTEGER PRIMARY KEY,
    sha256 TEXT NOT NULL UNIQUE,
    part TEXT NOT NULL,
    part_text TEXT NOT NULL,
    criteria_text TEXT NOT NULL
) STRICT;
INSERT INTO specs VALUES(1,'f0dd3852b3b224e9d27757ead93618221beb524643e20ca86d27aa4dd31f2c78','C1601C7SGW6B',replace('; C1601C7SGW6B: 16x1 characters, negative, white light.\n; Values are from the maker''s datasheet. "(assumed)" marks one that the datasheet does not give,\n; so the supplier cannot be held to it. Check a changed file with: lcdqa spec check FILE\n\n[part]\nname = C1601C7SGW6B\ndescription = 16x1 character LCD, STN, white LED backlight\ncontroller = ST7066U, font 0A\nlook = negative, white light\nviewing = from 30 cm, within 45 degrees\ncriteria = set-c\nclaim_months = 3\n; The datasheet names methods for its reliability tests, but no rule to judge them by.\nstress_pass_rule = twice-baseline (assumed)\n; serial_pattern = [A-Z0-9-]+\n\n[display]\nrows = 1\ncolumns = 16\n; DDRAM addresses, in hexadecimal. The controller sees the row as two lines of eight.\nrow1 = 00-07, 40-47 (assumed)\nbus = 4-bit, 8-bit\nduty = 1/16\ndot_width = 0.92 mm\n; extra_patterns = horizontal-stripes, vertical-stripes, rom, contrast-low, contrast-high\n\n[sampling]\nlevel = II\nmajor_aql = 0.65\nminor_aql = 1.5\n\n[vdd]\nmin = 4.5 V\ntypical = 5.0 V\nmax = 5.5 V\nabsolute_max = 7.0 V\n\n; VDD - V0, which sets the contrast.\n[drive]\nmin = 4.35 V\ntypical = 4.55 V\nmax = 4.75 V\n\n; The maximum is twice the typical value.\n[logic_current]\nmin = 0.1 mA (assumed)\ntypical = 1.87 mA\nmax = 3.74 mA (assumed)\n\n; The other way round from most modules.\n[backlight]\npin15 = cathode\n\n; At 5 V. The minimum is half the typical value.\n[backlight_current]\nmin = 6 mA (assumed)\ntypical = 12 mA\nmax = 15 mA\nabsolute_max = 20 mA\n\n; Of the backlight alone, without the glass. Typed in, and optional, as is its colour.\n[luminance]\nmin = 180 cd/m2\ntypical = 280 cd/m2\n\n[colour_x]\nmin = 0.25\ntypical = 0.28\nmax = 0.32\n\n[colour_y]\nmin = 0.25\ntypical = 0.28\nmax = 0.32\n\n; The outline is judged only where you add a min or a max: its tolerances are the buyer''s.\n[width]\ntypical = 122 mm\n\n[height]\ntypical = 44 mm\n\n[thickness]\ntypical = 13 mm\n\n; Reliability tests. Afterwards a module must have no defect and draw under twice its first current.\n[stress hot-operating]\ncondition = operating at 70 C\nmethod = GB/T 2423.2-2008\nhours = 96\nmodules = 2\n\n[stress cold-operating]\ncondition = operating at -20 C\nmethod = GB/T 2423.1-2008\nhours = 96\nmodules = 2\n\n[stress humidity]\ncondition = 50 C, 90 % RH\nmethod = GB/T 2423.3-2006\nhours = 96\nmodules = 2\n\n[stress hot-storage]\ncondition = stored at 80 C\nmethod = GB/T 2423.2-2008\nhours = 96\nmodules = 2\n\n[stress cold-storage]\ncondition = stored at -30 C\nmethod = GB/T 2423.1-2008\nhours = 96\nmodules = 2\n\n[stress thermal-cycling]\ncondition = -20 C for 60 min, 70 C for 60 min, 20 cycles\nmethod = GB/T 2423.22-2012\nhours = 40\nmodules = 2\n\n[stress vibration]\ncondition = packed, 10-50 Hz, 5 g, 30 min on each of 3 axes\nmethod = GB/T 5170.14-2009\nmodules = 2\n\n[stress esd]\ncondition = air 8 kV, contact 4 kV, both polarities, 150 pF, 330 ohm, 5 times each\nmethod = GB/T 17626.2-2006\nmodules = 2\n\n[stress drop]\ncondition = packed, from 80 cm, on 1 corner, 3 edges and 6 faces\nmethod = GB/T 2423.8-1995\nmodules = 2\n','\n',char(10)),replace('code,name,class,rule,condition,allowed,per_mm2,inputs,assumed,note\ncopper-flake,copper flake,major,reject,area > 1.0,,,area (mm2),,the datasheet''s sentence is inverted\ncopper-flake,,,accept,otherwise,,,,,\nepoxy-height,epoxy too high,major,reject,,,,,,beyond what the drawing allows\nepoxy-void,void in the epoxy,major,reject,,,,,,exposes a bonding wire or the chip\npcb-cut,board badly cut,major,reject,,,,,,beyond what the drawing allows\nsmt-marking,component marking unreadable,minor,reject,,,,,,\nsmt-height,component too high,minor,reject,,,,,,beyond what the drawing allows\nsmt-solder,"component missing, extra, wrong or turned",major,reject,,,,,,\nsmt-shift,component shifted,minor,reject,x < 3/4 z,,,"x: overlap along the pad (mm), z: pad length (mm), y: offset across the pad (mm), d: pad width (mm)",yes,\nsmt-shift,,,reject,y > 1/3 d,,,,,\nsmt-shift,,,accept,otherwise,,,,,\nsmt-tilt,component tilted,minor,reject,y > 1/3 d,,,"y: offset across the pad (mm), d: pad width (mm)",yes,\nsmt-tilt,,,accept,otherwise,,,,,\nsmt-low-solder,too little solder,minor,reject,angle <= 20,,,angle (deg),,\nsmt-low-solder,,,accept,otherwise,,,,,\nframe-crack,frame cracked,major,reject,,,,,,\nframe-scratch,frame scratch,minor,accept,hidden = yes,,,"l: length (mm), w: width (mm, shorter side), hidden: on the back of the frame (yes/no, optional)",,\nframe-scratch,,,accept,w < 0.1,,,,,\nframe-scratch,,,allow,0.1 <= w < 0.2 and l <= 5,2,,,,\nframe-scratch,,,allow,0.2 <= w < 0.3 and l <= 3,1,,,,\nframe-scratch,,,reject,otherwise,,,,,\nframe-scratch,,,spacing,gap > 5,,,,,\nframe-dent,frame dent,minor,accept,hidden = yes,,,"l: length (mm), w: width (mm), hidden: on the back of the frame (yes/no, optional)",,\nframe-dent,,,allow,diameter <= 1.0,2,,,,\nframe-dent,,,allow,1.0 < diameter <= 1.5,1,,,,\nframe-dent,,,reject,otherwise,,,,,\nframe-dent,,,spacing,gap > 5,,,,,\nframe-deformed,frame deformed,minor,reject,,,,,,beyond what the drawing allows\nframe-rust,rust on the frame,minor,reject,,,,,,\nffc-tilt,flat cable tilted,minor,reject,angle > 5,,,"angle (deg, either way)",,\nffc-tilt,,,accept,otherwise,,,,,\nffc-uneven,flat cable joint uneven,minor,reject,,,,,,\nffc-hole,hole in the flat cable,minor,reject,exposed = yes,,,"l: length (mm), w: width (mm), exposed: conductor exposed (yes/no)",,\nffc-hole,,,reject,diameter > 1.0,,,,,\nffc-hole,,,accept,otherwise,,,,,\nffc-shift,flat cable shifted,minor,reject,x > 1/2 z,,,"x: offset along the pad (mm), z: pad length (mm), y: offset across the pad (mm), d: pad width (mm)",yes,\nffc-shift,,,reject,y > 1/3 d,,,,,\nffc-shift,,,accept,otherwise,,,,,\nscrew-missing,screw missing or loose,major,reject,,,,,,\nscrew-rust,rust on a screw,minor,reject,,,,,,\nscrew-deformed,screw deformed,minor,reject,,,,,,hard to turn with a screwdriver\nseal-scratch,heat seal scratched to the conductor,major,reject,,,,,,\nseal-hole,hole in the heat seal,minor,reject,diameter > 0.5,,,"l: length (mm), w: width (mm)",,\nseal-hole,,,accept,otherwise,,,,,\nseal-adhesion,heat seal adhesion too weak,major,reject,,,,,,\nseal-shift,heat seal shifted,minor,reject,x > 1/2 z,,,"x: offset along the pad (mm), z: pad length (mm), y: offset across the pad (mm), d: pad width (mm)",yes,\nseal-shift,,,reject,y > 1/3 d,,,,,\nseal-shift,,,accept,otherwise,,,,,\nseal-break,heat seal conductor broken,major,reject,,,,,,\nled-spot,backlight spot,minor,accept,hidden = yes,,,"l: length (mm), w: width (mm), hidden: outside the viewing area (yes/no, optional)",,\nled-spot,,,accept,diameter <= 0.10,,,,,\nled-spot,,,allow,0.10 < diameter <= 0.15,2,,,,\nled-spot,,,allow,0.15 < diameter <= 0.20,1,,,,\nled-spot,,,reject,otherwise,,,,,\nled-spot,,,spacing,gap >= 5,,,,,\nfilm-tilt,protective film askew,minor,reject,,,,,,does not cover the glass\ncog-coating,chip-on-glass coating incomplete,major,reject,,,,,,does not cover the ITO tracks\nshort,short circuit,major,reject,,,,,,\nopen,open circuit,major,reject,,,,,,\nline,line (scratch or fibre),minor,allow,w <= 0.03 and l < 5,1,,"l: length (mm), w: width (mm, shorter side)",,\nline,,,allow,0.03 < w <= 0.05 and l < 3,1,,,,\nline,,,reject,otherwise,,,,,\nblack-spot,black spot,minor,allow,diameter <= 0.10,3,100,"l: length (mm), w: width (mm)",,\nblack-spot,,,allow,0.10 < diameter <= 0.15,2,,,,\nblack-spot,,,allow,0.15 < diameter <= 0.20,1,,,,\nblack-spot,,,reject,otherwise,,,,,\nblack-spot,,,spacing,gap > 10,,,,,\nwhite-spot,white spot or bubble,minor,allow,diameter <= 0.30,3,100,"l: length (mm), w: width (mm)",,\nwhite-spot,,,allow,0.30 < diameter <= 0.50,1,,,,\nwhite-spot,,,reject,otherwise,,,,,\nwhite-spot,,,spacing,gap > 10,,,,,\nsegment-void,void in a dot,minor,reject,w > dot_width / 2,,,"l: length along the dot (mm), w: width across the dot (mm)",,\nsegment-void,,,allow,diameter <= 0.10,3,100,,,\nsegment-void,,,allow,0.10 < diameter <= 0.20,2,,,,\nsegment-void,,,allow,0.20 < diameter <= 0.25,1,,,,\nsegment-void,,,reject,otherwise,,,,,\nsegment-void,,,spacing,gap >= 10,,,,,\nsegment-bulge,bulge on a dot,minor,allow,diameter <= 0.10,3,100,"l: length along the dot (mm), w: width across the dot (mm)",,\nsegment-bulge,,,allow,0.10 < diameter <= 0.20 and w <= 0.2 and w <= dot_width / 2,2,,,,\nsegment-bulge,,,allow,0.20 < diameter <= 0.25 and w <= 0.2 and w <= dot_width / 2,1,,,,\nsegment-bulge,,,reject,otherwise,,,,,\nmisalign-segment,segment misaligned,minor,accept,b <= 0.4 and b - a < b / 2,,,"a: dimension A (mm), b: dimension B (mm)",,\nmisalign-segment,,,accept,0.4 < b <= 1.0 and b - a < 0.2,,,,,\nmisalign-segment,,,accept,b > 1.0 and b - a < 0.25,,,,,\nmisalign-segment,,,reject,otherwise,,,,,\nmisalign-matrix,dot matrix misaligned,minor,reject,angle > 2,,,angle (deg),,\nmisalign-matrix,,,accept,otherwise,,,,,\nstain,stain on the glass,minor,accept,wipes = yes,,,wipes: wipes off (yes/no),,\nstain,,,refer,otherwise,,,,,measure it and enter it as black-spot or white-spot\nother,other defect,,operator,,,,,,\n','\n',char(10)));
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
INSERT INTO agreed_terms VALUES(1,'f5c2eb2e6a269a2c3eb31f5ad4c3365d',1,'C1601C7SGW6B','c1601c7sgw6b',NULL,NULL,'1.0','inspector-1','contract 88','2026-12-20T02:32:27Z');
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
INSERT INTO lots VALUES(1,'cfe52dbc7ccc525798964e2b08e9dfbc','A','a',1,1,'C1601C7SGW6B','c1601c7sgw6b',2,'II',0,'single','PO-1','2607','2026-02-03',2,1,NULL,'inspector-1','2026-12-20T02:32:27Z');
INSERT INTO lots VALUES(2,'f56ac729717042a415e6590c99efa816','B','b',1,1,'C1601C7SGW6B','c1601c7sgw6b',500,'II',0,'single','','','2026-02-04',NULL,3725177720,NULL,'inspector-1','2026-12-20T02:32:27Z');
INSERT INTO lots VALUES(3,'cb55a41059e7c41e207f02b28666c09d','C','c',1,1,'C1601C7SGW6B','c1601c7sgw6b',500,'II',0,'single','','','2026-02-04',NULL,3645478857,NULL,'inspector-1','2026-12-20T02:32:27Z');
INSERT INTO lots VALUES(4,'15574b77cc5d0ad43d73e21501c7d44e','B-R','b-r',1,1,'C1601C7SGW6B','c1601c7sgw6b',3,'II',0,'single','','','2026-02-10',NULL,2769779599,2,'inspector-1','2026-12-20T02:32:27Z');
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
INSERT INTO lot_plans VALUES(1,'major','0.65','normal','inspection starts on normal, and there has been no switch','single','A','F');
INSERT INTO lot_plans VALUES(1,'minor','1.0','normal','inspection starts on normal, and there has been no switch','single','A','E');
INSERT INTO lot_plans VALUES(2,'major','0.65','normal','inspection starts on normal, and there has been no switch','single','H','J');
INSERT INTO lot_plans VALUES(2,'minor','1.0','normal','inspection starts on normal, and there has been no switch','single','H','H');
INSERT INTO lot_plans VALUES(3,'major','0.65','normal','inspection starts on normal, and there has been no switch','single','H','J');
INSERT INTO lot_plans VALUES(3,'minor','1.0','normal','inspection starts on normal, and there has been no switch','single','H','H');
INSERT INTO lot_plans VALUES(4,'major','0.65','tightened','resubmission of B, the supplier is on tightened','single','A','G');
INSERT INTO lot_plans VALUES(4,'minor','1.0','normal','resubmission of B, which is never reduced','single','A','E');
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
INSERT INTO lot_stages VALUES(1,'major',1,2,0,1);
INSERT INTO lot_stages VALUES(1,'minor',1,2,0,1);
INSERT INTO lot_stages VALUES(2,'major',1,80,1,2);
INSERT INTO lot_stages VALUES(2,'minor',1,50,1,2);
INSERT INTO lot_stages VALUES(3,'major',1,80,1,2);
INSERT INTO lot_stages VALUES(3,'minor',1,50,1,2);
INSERT INTO lot_stages VALUES(4,'major',1,3,0,1);
INSERT INTO lot_stages VALUES(4,'minor',1,3,0,1);
CREATE TABLE waivers (
    id INTEGER PRIMARY KEY,
    uid TEXT NOT NULL DEFAULT (lower(hex(randomblob(16)))),
    lot_id INTEGER NOT NULL UNIQUE REFERENCES lots,
    person TEXT NOT NULL,
    reason TEXT NOT NULL,
    recorded_at TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ'))
) STRICT;
INSERT INTO waivers VALUES(1,'ae1468afc3fe3d360567dd705ef688f3',4,'inspector-1','fixture away','2026-12-20T02:32:27Z');
CREATE TABLE closures (
    id INTEGER PRIMARY KEY,
    uid TEXT NOT NULL DEFAULT (lower(hex(randomblob(16)))),
    lot_id INTEGER NOT NULL UNIQUE REFERENCES lots,
    verdict TEXT NOT NULL CHECK (verdict IN ('accepted', 'rejected', 'cancelled')),
    person TEXT NOT NULL,
    reason TEXT NOT NULL,
    recorded_at TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ'))
) STRICT;
INSERT INTO closures VALUES(1,'1a441d8f2b2e3f32d1c2572b897ed32d',1,'accepted','inspector-1','','2026-12-20T02:32:27Z');
INSERT INTO closures VALUES(2,'c9cd64dfc2116c2023eff38ea0388277',2,'rejected','inspector-1','','2026-12-20T02:32:27Z');
INSERT INTO closures VALUES(3,'6da15336fc093e9182ce6471f0d8f57f',3,'rejected','inspector-1','','2026-12-20T02:32:27Z');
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
INSERT INTO class_results VALUES(1,'major','accepted',0,1,2,0,1,2,0);
INSERT INTO class_results VALUES(1,'minor','accepted',0,1,2,0,1,2,0);
INSERT INTO class_results VALUES(2,'major','rejected',0,1,80,1,2,2,2);
INSERT INTO class_results VALUES(2,'minor','pending',0,1,50,1,2,2,0);
INSERT INTO class_results VALUES(3,'major','rejected',0,1,80,1,2,2,2);
INSERT INTO class_results VALUES(3,'minor','pending',0,1,50,1,2,2,0);
CREATE TABLE switching_history (
    supplier_id INTEGER NOT NULL REFERENCES suppliers,
    part_key TEXT NOT NULL,
    class TEXT NOT NULL,
    closure_id INTEGER NOT NULL,
    PRIMARY KEY (supplier_id, part_key, class, closure_id),
    FOREIGN KEY (closure_id, class) REFERENCES class_results
) STRICT, WITHOUT ROWID;
INSERT INTO switching_history VALUES(1,'c1601c7sgw6b','major',1);
INSERT INTO switching_history VALUES(1,'c1601c7sgw6b','major',2);
INSERT INTO switching_history VALUES(1,'c1601c7sgw6b','major',3);
INSERT INTO switching_history VALUES(1,'c1601c7sgw6b','minor',1);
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
INSERT INTO switches VALUES(1,'f37325946863645e21a70ac039d315aa',1,'C1601C7SGW6B','c1601c7sgw6b','major','normal','tightened','lots B and C were rejected within 5 consecutive lots (4.7.1)',3,3,'inspector-1','','2026-12-20T02:32:27Z');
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
INSERT INTO dispositions VALUES(1,'63883206e10b90a6b3784d862e101de9',1,'release','inspector-1','accepted','2026-12-20T02:32:27Z');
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
INSERT INTO calibrations VALUES(1,'1500252968b9a62ef14a90b007e72ce6','SIMULATED',23,1000000,18,1000000,'zero measured; logic gain kept; backlight gain kept','2026-12-20','inspector-1','2026-12-20T02:32:27Z');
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
INSERT INTO fixture_checks VALUES(1,'ba0cbf5c5ebbfbdfa5f84e0bb68d6ce7','SIMULATED','self-test','','',1,'the fixture passed its self-test','inspector-1','2026-12-20T02:32:27Z');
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
INSERT INTO units VALUES(1,'bb88808c3b86eda24c676e0b260ea131','000132','000132',1,1,1);
INSERT INTO units VALUES(2,'bb80c9bae1f631f48670894dcffd7d4e','000123','000123',1,1,1);
INSERT INTO units VALUES(3,'797f9db5737de7770ddd11f6993c5cee','2E10','2e10',1,1,1);
INSERT INTO units VALUES(4,'3b1ce4b22c2a356105b2db476ef287f1','B1','b1',2,1,1);
INSERT INTO units VALUES(5,'cbabc0ff657d2d4b22d505a984f7e5d3','B2','b2',2,1,1);
INSERT INTO units VALUES(6,'edf0e8bd1efd0f6f5cb6e725ff632155','C1','c1',3,1,1);
INSERT INTO units VALUES(7,'a61fcba9b86063394d09911c851d9c4b','C2','c2',3,1,1);
INSERT INTO units VALUES(8,'fb42e313ebaaad3cda98c8f1f1435fb6','B-R#1','b-r#1',4,1,1);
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
INSERT INTO inspections VALUES(1,'9ca5aed521b142c4650eba0939c08799',1,'incoming',1,1,'ok',0,0,NULL,'bench-1','SIMULATED','reference',1,0,'1.0.0','inspector-1','2026-12-20T02:32:27Z');
INSERT INTO inspections VALUES(2,'60e85619dc75a5887d0760645681607f',2,'incoming',1,1,'ok',0,0,NULL,'bench-1','SIMULATED','reference',1,0,'1.0.0','inspector-1','2026-12-20T02:32:27Z');
INSERT INTO inspections VALUES(3,'8e951495566fc6d7a6f9db70df969c0b',3,'incoming',1,2,'major',0,0,NULL,'bench-1','SIMULATED','reference',1,0,'1.0.0','inspector-1','2026-12-20T02:32:27Z');
INSERT INTO inspections VALUES(4,'371cd192d3269ad46c4b661ac3dc342e',3,'incoming',1,2,'ok',0,0,NULL,'bench-1','SIMULATED','reference',1,0,'1.0.0','inspector-1','2026-12-20T02:32:27Z');
INSERT INTO inspections VALUES(5,'5efd725e7d58d25398b113ace415498a',4,'incoming',2,1,'major',0,0,NULL,'bench-1','SIMULATED','reference',1,0,'1.0.0','inspector-1','2026-12-20T02:32:27Z');
INSERT INTO inspections VALUES(6,'e40a7fb839497a3f1cbf44bcba904af3',5,'incoming',2,2,'major',1,0,NULL,'bench-1','SIMULATED','reference',1,0,'1.0.0','inspector-1','2026-12-20T02:32:27Z');
INSERT INTO inspections VALUES(7,'5286e0e028e00d4899ce0e21473cbc0c',6,'incoming',3,1,'major',0,0,NULL,'bench-1','SIMULATED','reference',1,0,'1.0.0','inspector-1','2026-12-20T02:32:27Z');
INSERT INTO inspections VALUES(8,'c2bf8f98effcc28c2d30c8d76ffd3524',7,'incoming',3,2,'major',1,0,NULL,'bench-1','SIMULATED','reference',1,0,'1.0.0','inspector-1','2026-12-20T02:32:27Z');
INSERT INTO inspections VALUES(9,'09a4207c58829d2e48ba77b335a6e75b',8,'incoming',4,1,'ok',0,1,1,'bench-1','SIMULATED','breakout',1,0,'1.0.0','inspector-1','2026-12-20T02:32:27Z');
INSERT INTO inspections VALUES(10,'7e8d4f449bf554f79fb84c45982a3518',2,'retest',NULL,NULL,'major',0,0,NULL,'bench-1','SIMULATED','reference',1,0,'1.0.0','inspector-1','2026-12-20T02:32:27Z');
INSERT INTO inspections VALUES(11,'a8b5112209979e3a77ddbb1b20bd3bc8',3,'baseline',NULL,NULL,'ok',0,0,NULL,'bench-1','SIMULATED','reference',1,0,'1.0.0','inspector-1','2026-12-20T02:32:27Z');
INSERT INTO inspections VALUES(12,'52cab98e9124d1421d980a2415607ffe',3,'after-stress',NULL,NULL,'ok',0,0,NULL,'bench-1','SIMULATED','reference',1,0,'1.0.0','inspector-1','2026-12-20T02:32:27Z');
CREATE TABLE steps (
    inspection_id INTEGER NOT NULL REFERENCES inspections,
    ordinal INTEGER NOT NULL,
    name TEXT NOT NULL,
    outcome TEXT NOT NULL CHECK (outcome IN ('pass', 'fail', 'not run')),
    detail TEXT NOT NULL,
    PRIMARY KEY (inspection_id, ordinal)
) STRICT, WITHOUT ROWID;
INSERT INTO steps VALUES(1,1,'supply','pass','');
INSERT INTO steps VALUES(1,2,'backlight','pass','');
INSERT INTO steps VALUES(1,3,'data-bus','pass','');
INSERT INTO steps VALUES(1,4,'busy-flag','pass','');
INSERT INTO steps VALUES(1,5,'oscillator','pass','');
INSERT INTO steps VALUES(1,6,'address-counter','pass','');
INSERT INTO steps VALUES(1,7,'wrap','pass','');
INSERT INTO steps VALUES(1,8,'entry-mode','pass','');
INSERT INTO steps VALUES(1,9,'cgram','pass','');
INSERT INTO steps VALUES(1,10,'ddram','pass','');
INSERT INTO steps VALUES(1,11,'clear','pass','');
INSERT INTO steps VALUES(1,12,'home','pass','');
INSERT INTO steps VALUES(1,13,'4-bit-mode','pass','');
INSERT INTO steps VALUES(1,14,'logic-current','pass','');
INSERT INTO steps VALUES(2,1,'supply','pass','');
INSERT INTO steps VALUES(2,2,'backlight','pass','');
INSERT INTO steps VALUES(2,3,'data-bus','pass','');
INSERT INTO steps VALUES(2,4,'busy-flag','pass','');
INSERT INTO steps VALUES(2,5,'oscillator','pass','');
INSERT INTO steps VALUES(2,6,'address-counter','pass','');
INSERT INTO steps VALUES(2,7,'wrap','pass','');
INSERT INTO steps VALUES(2,8,'entry-mode','pass','');
INSERT INTO steps VALUES(2,9,'cgram','pass','');
INSERT INTO steps VALUES(2,10,'ddram','pass','');
INSERT INTO steps VALUES(2,11,'clear','pass','');
INSERT INTO steps VALUES(2,12,'home','pass','');
INSERT INTO steps VALUES(2,13,'4-bit-mode','pass','');
INSERT INTO steps VALUES(2,14,'logic-current','pass','');
INSERT INTO steps VALUES(3,1,'supply','pass','');
INSERT INTO steps VALUES(3,2,'backlight','pass','');
INSERT INTO steps VALUES(3,3,'data-bus','fail','DB3 (pin 10) open or stuck high');
INSERT INTO steps VALUES(3,4,'busy-flag','not run','data-bus failed');
INSERT INTO steps VALUES(3,5,'oscillator','not run','data-bus failed');
INSERT INTO steps VALUES(3,6,'address-counter','not run','data-bus failed');
INSERT INTO steps VALUES(3,7,'wrap','not run','data-bus failed');
INSERT INTO steps VALUES(3,8,'entry-mode','not run','data-bus failed');
INSERT INTO steps VALUES(3,9,'cgram','not run','data-bus failed');
INSERT INTO steps VALUES(3,10,'ddram','not run','data-bus failed');
INSERT INTO steps VALUES(3,11,'clear','not run','data-bus failed');
INSERT INTO steps VALUES(3,12,'home','not run','data-bus failed');
INSERT INTO steps VALUES(3,13,'4-bit-mode','not run','data-bus failed');
INSERT INTO steps VALUES(3,14,'logic-current','not run','data-bus failed');
INSERT INTO steps VALUES(4,1,'supply','pass','');
INSERT INTO steps VALUES(4,2,'backlight','pass','');
INSERT INTO steps VALUES(4,3,'data-bus','pass','');
INSERT INTO steps VALUES(4,4,'busy-flag','pass','');
INSERT INTO steps VALUES(4,5,'oscillator','pass','');
INSERT INTO steps VALUES(4,6,'address-counter','pass','');
INSERT INTO steps VALUES(4,7,'wrap','pass','');
INSERT INTO steps VALUES(4,8,'entry-mode','pass','');
INSERT INTO steps VALUES(4,9,'cgram','pass','');
INSERT INTO steps VALUES(4,10,'ddram','pass','');
INSERT INTO steps VALUES(4,11,'clear','pass','');
INSERT INTO steps VALUES(4,12,'home','pass','');
INSERT INTO steps VALUES(4,13,'4-bit-mode','pass','');
INSERT INTO steps VALUES(4,14,'logic-current','pass','');
INSERT INTO steps VALUES(5,1,'supply','pass','');
INSERT INTO steps VALUES(5,2,'backlight','pass','');
INSERT INTO steps VALUES(5,3,'data-bus','pass','');
INSERT INTO steps VALUES(5,4,'busy-flag','pass','');
INSERT INTO steps VALUES(5,5,'oscillator','pass','');
INSERT INTO steps VALUES(5,6,'address-counter','pass','');
INSERT INTO steps VALUES(5,7,'wrap','pass','');
INSERT INTO steps VALUES(5,8,'entry-mode','pass','');
INSERT INTO steps VALUES(5,9,'cgram','pass','');
INSERT INTO steps VALUES(5,10,'ddram','pass','');
INSERT INTO steps VALUES(5,11,'clear','pass','');
INSERT INTO steps VALUES(5,12,'home','pass','');
INSERT INTO steps VALUES(5,13,'4-bit-mode','pass','');
INSERT INTO steps VALUES(5,14,'logic-current','pass','');
INSERT INTO steps VALUES(6,1,'supply','pass','');
INSERT INTO steps VALUES(6,2,'backlight','fail','backlight 0.0 mA, limit 6-15: open at pin 15 or 16, or the LED is reversed; the minimum is assumed');
INSERT INTO steps VALUES(6,3,'data-bus','pass','');
INSERT INTO steps VALUES(6,4,'busy-flag','pass','');
INSERT INTO steps VALUES(6,5,'oscillator','pass','');
INSERT INTO steps VALUES(6,6,'address-counter','pass','');
INSERT INTO steps VALUES(6,7,'wrap','pass','');
INSERT INTO steps VALUES(6,8,'entry-mode','pass','');
INSERT INTO steps VALUES(6,9,'cgram','pass','');
INSERT INTO steps VALUES(6,10,'ddram','pass','');
INSERT INTO steps VALUES(6,11,'clear','pass','');
INSERT INTO steps VALUES(6,12,'home','pass','');
INSERT INTO steps VALUES(6,13,'4-bit-mode','pass','');
INSERT INTO steps VALUES(6,14,'logic-current','pass','');
INSERT INTO steps VALUES(7,1,'supply','pass','');
INSERT INTO steps VALUES(7,2,'backlight','pass','');
INSERT INTO steps VALUES(7,3,'data-bus','pass','');
INSERT INTO steps VALUES(7,4,'busy-flag','pass','');
INSERT INTO steps VALUES(7,5,'oscillator','pass','');
INSERT INTO steps VALUES(7,6,'address-counter','pass','');
INSERT INTO steps VALUES(7,7,'wrap','pass','');
INSERT INTO steps VALUES(7,8,'entry-mode','pass','');
INSERT INTO steps VALUES(7,9,'cgram','pass','');
INSERT INTO steps VALUES(7,10,'ddram','pass','');
INSERT INTO steps VALUES(7,11,'clear','pass','');
INSERT INTO steps VALUES(7,12,'home','pass','');
INSERT INTO steps VALUES(7,13,'4-bit-mode','pass','');
INSERT INTO steps VALUES(7,14,'logic-current','pass','');
INSERT INTO steps VALUES(8,1,'supply','pass','');
INSERT INTO steps VALUES(8,2,'backlight','fail','backlight 0.0 mA, limit 6-15: open at pin 15 or 16, or the LED is reversed; the minimum is assumed');
INSERT INTO steps VALUES(8,3,'data-bus','pass','');
INSERT INTO steps VALUES(8,4,'busy-flag','pass','');
INSERT INTO steps VALUES(8,5,'oscillator','pass','');
INSERT INTO steps VALUES(8,6,'address-counter','pass','');
INSERT INTO steps VALUES(8,7,'wrap','pass','');
INSERT INTO steps VALUES(8,8,'entry-mode','pass','');
INSERT INTO steps VALUES(8,9,'cgram','pass','');
INSERT INTO steps VALUES(8,10,'ddram','pass','');
INSERT INTO steps VALUES(8,11,'clear','pass','');
INSERT INTO steps VALUES(8,12,'home','pass','');
INSERT INTO steps VALUES(8,13,'4-bit-mode','pass','');
INSERT INTO steps VALUES(8,14,'logic-current','pass','');
INSERT INTO steps VALUES(9,1,'supply','not run','the breakout wiring has no meters');
INSERT INTO steps VALUES(9,2,'backlight','not run','the breakout wiring has no meters');
INSERT INTO steps VALUES(9,3,'data-bus','pass','');
INSERT INTO steps VALUES(9,4,'busy-flag','not run','the flag clears, but the breakout wiring is too slow to see it set');
INSERT INTO steps VALUES(9,5,'oscillator','pass','');
INSERT INTO steps VALUES(9,6,'address-counter','pass','');
INSERT INTO steps VALUES(9,7,'wrap','pass','');
INSERT INTO steps VALUES(9,8,'entry-mode','pass','');
INSERT INTO steps VALUES(9,9,'cgram','pass','');
INSERT INTO steps VALUES(9,10,'ddram','pass','');
INSERT INTO steps VALUES(9,11,'clear','pass','');
INSERT INTO steps VALUES(9,12,'home','pass','');
INSERT INTO steps VALUES(9,13,'4-bit-mode','pass','');
INSERT INTO steps VALUES(9,14,'logic-current','not run','the breakout wiring has no meters');
INSERT INTO steps VALUES(10,1,'supply','fail','logic current over 8.169 mA, limit 0.1-3.74: VDD (pin 2) shorted to VSS (pin 1); power was cut; the maximum is assumed');
INSERT INTO steps VALUES(10,2,'backlight','not run','supply failed');
INSERT INTO steps VALUES(10,3,'data-bus','not run','supply failed');
INSERT INTO steps VALUES(10,4,'busy-flag','not run','supply failed');
INSERT INTO steps VALUES(10,5,'oscillator','not run','supply failed');
INSERT INTO steps VALUES(10,6,'address-counter','not run','supply failed');
INSERT INTO steps VALUES(10,7,'wrap','not run','supply failed');
INSERT INTO steps VALUES(10,8,'entry-mode','not run','supply failed');
INSERT INTO steps VALUES(10,9,'cgram','not run','supply failed');
INSERT INTO steps VALUES(10,10,'ddram','not run','supply failed');
INSERT INTO steps VALUES(10,11,'clear','not run','supply failed');
INSERT INTO steps VALUES(10,12,'home','not run','supply failed');
INSERT INTO steps VALUES(10,13,'4-bit-mode','not run','supply failed');
INSERT INTO steps VALUES(10,14,'logic-current','not run','supply failed');
INSERT INTO steps VALUES(11,1,'supply','pass','');
INSERT INTO steps VALUES(11,2,'backlight','pass','');
INSERT INTO steps VALUES(11,3,'data-bus','pass','');
INSERT INTO steps VALUES(11,4,'busy-flag','pass','');
INSERT INTO steps VALUES(11,5,'oscillator','pass','');
INSERT INTO steps VALUES(11,6,'address-counter','pass','');
INSERT INTO steps VALUES(11,7,'wrap','pass','');
INSERT INTO steps VALUES(11,8,'entry-mode','pass','');
INSERT INTO steps VALUES(11,9,'cgram','pass','');
INSERT INTO steps VALUES(11,10,'ddram','pass','');
INSERT INTO steps VALUES(11,11,'clear','pass','');
INSERT INTO steps VALUES(11,12,'home','pass','');
INSERT INTO steps VALUES(11,13,'4-bit-mode','pass','');
INSERT INTO steps VALUES(11,14,'logic-current','pass','');
INSERT INTO steps VALUES(12,1,'supply','pass','');
INSERT INTO steps VALUES(12,2,'backlight','pass','');
INSERT INTO steps VALUES(12,3,'data-bus','pass','');
INSERT INTO steps VALUES(12,4,'busy-flag','pass','');
INSERT INTO steps VALUES(12,5,'oscillator','pass','');
INSERT INTO steps VALUES(12,6,'address-counter','pass','');
INSERT INTO steps VALUES(12,7,'wrap','pass','');
INSERT INTO steps VALUES(12,8,'entry-mode','pass','');
INSERT INTO steps VALUES(12,9,'cgram','pass','');
INSERT INTO steps VALUES(12,10,'ddram','pass','');
INSERT INTO steps VALUES(12,11,'clear','pass','');
INSERT INTO steps VALUES(12,12,'home','pass','');
INSERT INTO steps VALUES(12,13,'4-bit-mode','pass','');
INSERT INTO steps VALUES(12,14,'logic-current','pass','');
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
INSERT INTO readings VALUES(1,'backlight-current',11422,0,6000,1,15000,0,'pass');
INSERT INTO readings VALUES(1,'backlight-voltage',4995,0,NULL,0,NULL,0,'not run');
INSERT INTO readings VALUES(1,'logic-current',1901,0,100,1,3740,1,'pass');
INSERT INTO readings VALUES(1,'vdd',4979,0,4500,0,5500,0,'pass');
INSERT INTO readings VALUES(2,'backlight-current',11422,0,6000,1,15000,0,'pass');
INSERT INTO readings VALUES(2,'backlight-voltage',4995,0,NULL,0,NULL,0,'not run');
INSERT INTO readings VALUES(2,'logic-current',1901,0,100,1,3740,1,'pass');
INSERT INTO readings VALUES(2,'vdd',4979,0,4500,0,5500,0,'pass');
INSERT INTO readings VALUES(3,'backlight-current',11422,0,6000,1,15000,0,'pass');
INSERT INTO readings VALUES(3,'backlight-voltage',4995,0,NULL,0,NULL,0,'not run');
INSERT INTO readings VALUES(4,'backlight-current',11422,0,6000,1,15000,0,'pass');
INSERT INTO readings VALUES(4,'backlight-voltage',4995,0,NULL,0,NULL,0,'not run');
INSERT INTO readings VALUES(4,'logic-current',1901,0,100,1,3740,1,'pass');
INSERT INTO readings VALUES(4,'vdd',4979,0,4500,0,5500,0,'pass');
INSERT INTO readings VALUES(5,'backlight-current',11422,0,6000,1,15000,0,'pass');
INSERT INTO readings VALUES(5,'backlight-voltage',4995,0,NULL,0,NULL,0,'not run');
INSERT INTO readings VALUES(5,'logic-current',1901,0,100,1,3740,1,'pass');
INSERT INTO readings VALUES(5,'vdd',4979,0,4500,0,5500,0,'pass');
INSERT INTO readings VALUES(6,'backlight-current',0,0,6000,1,15000,0,'fail');
INSERT INTO readings VALUES(6,'backlight-voltage',5006,0,NULL,0,NULL,0,'not run');
INSERT INTO readings VALUES(6,'logic-current',1901,0,100,1,3740,1,'pass');
INSERT INTO readings VALUES(6,'vdd',4979,0,4500,0,5500,0,'pass');
INSERT INTO readings VALUES(7,'backlight-current',11422,0,6000,1,15000,0,'pass');
INSERT INTO readings VALUES(7,'backlight-voltage',4995,0,NULL,0,NULL,0,'not run');
INSERT INTO readings VALUES(7,'logic-current',1901,0,100,1,3740,1,'pass');
INSERT INTO readings VALUES(7,'vdd',4979,0,4500,0,5500,0,'pass');
INSERT INTO readings VALUES(8,'backlight-current',0,0,6000,1,15000,0,'fail');
INSERT INTO readings VALUES(8,'backlight-voltage',5006,0,NULL,0,NULL,0,'not run');
INSERT INTO readings VALUES(8,'logic-current',1901,0,100,1,3740,1,'pass');
INSERT INTO readings VALUES(8,'vdd',4979,0,4500,0,5500,0,'pass');
INSERT INTO readings VALUES(10,'logic-current',8169,1,100,1,3740,1,'fail');
INSERT INTO readings VALUES(10,'vdd',38,0,4500,0,5500,0,'fail');
INSERT INTO readings VALUES(11,'backlight-current',11422,0,6000,1,15000,0,'pass');
INSERT INTO readings VALUES(11,'backlight-voltage',4995,0,NULL,0,NULL,0,'not run');
INSERT INTO readings VALUES(11,'logic-current',1901,0,100,1,3740,1,'pass');
INSERT INTO readings VALUES(11,'vdd',4979,0,4500,0,5500,0,'pass');
INSERT INTO readings VALUES(12,'backlight-current',11422,0,6000,1,15000,0,'pass');
INSERT INTO readings VALUES(12,'backlight-voltage',4995,0,NULL,0,NULL,0,'not run');
INSERT INTO readings VALUES(12,'logic-current',1901,0,100,1,3740,1,'pass');
INSERT INTO readings VALUES(12,'vdd',4979,0,4500,0,5500,0,'pass');
CREATE TABLE pattern_results (
    inspection_id INTEGER NOT NULL REFERENCES inspections,
    pattern TEXT NOT NULL,
    outcome TEXT NOT NULL CHECK (outcome IN ('pass', 'fail')),
    symptom TEXT,
    cell_row INTEGER,
    cell_column INTEGER,
    PRIMARY KEY (inspection_id, pattern)
) STRICT, WITHOUT ROWID;
INSERT INTO pattern_results VALUES(1,'all-off','pass',NULL,NULL,NULL);
INSERT INTO pattern_results VALUES(1,'all-on','pass',NULL,NULL,NULL);
INSERT INTO pattern_results VALUES(1,'checkerboard','pass',NULL,NULL,NULL);
INSERT INTO pattern_results VALUES(1,'text','pass',NULL,NULL,NULL);
INSERT INTO pattern_results VALUES(2,'all-off','pass',NULL,NULL,NULL);
INSERT INTO pattern_results VALUES(2,'all-on','pass',NULL,NULL,NULL);
INSERT INTO pattern_results VALUES(2,'checkerboard','pass',NULL,NULL,NULL);
INSERT INTO pattern_results VALUES(2,'text','pass',NULL,NULL,NULL);
INSERT INTO pattern_results VALUES(3,'all-off','pass',NULL,NULL,NULL);
INSERT INTO pattern_results VALUES(3,'all-on','pass',NULL,NULL,NULL);
INSERT INTO pattern_results VALUES(3,'checkerboard','pass',NULL,NULL,NULL);
INSERT INTO pattern_results VALUES(3,'text','pass',NULL,NULL,NULL);
INSERT INTO pattern_results VALUES(4,'all-off','pass',NULL,NULL,NULL);
INSERT INTO pattern_results VALUES(4,'all-on','pass',NULL,NULL,NULL);
INSERT INTO pattern_results VALUES(4,'checkerboard','pass',NULL,NULL,NULL);
INSERT INTO pattern_results VALUES(4,'text','pass',NULL,NULL,NULL);
INSERT INTO pattern_results VALUES(5,'text','fail','dots-missing',1,2);
INSERT INTO pattern_results VALUES(6,'all-off','pass',NULL,NULL,NULL);
INSERT INTO pattern_results VALUES(6,'all-on','pass',NULL,NULL,NULL);
INSERT INTO pattern_results VALUES(6,'checkerboard','pass',NULL,NULL,NULL);
INSERT INTO pattern_results VALUES(6,'text','pass',NULL,NULL,NULL);
INSERT INTO pattern_results VALUES(7,'text','fail','dots-missing',1,2);
INSERT INTO pattern_results VALUES(8,'all-off','pass',NULL,NULL,NULL);
INSERT INTO pattern_results VALUES(8,'all-on','pass',NULL,NULL,NULL);
INSERT INTO pattern_results VALUES(8,'checkerboard','pass',NULL,NULL,NULL);
INSERT INTO pattern_results VALUES(8,'text','pass',NULL,NULL,NULL);
INSERT INTO pattern_results VALUES(9,'all-off','pass',NULL,NULL,NULL);
INSERT INTO pattern_results VALUES(9,'all-on','pass',NULL,NULL,NULL);
INSERT INTO pattern_results VALUES(9,'checkerboard','pass',NULL,NULL,NULL);
INSERT INTO pattern_results VALUES(9,'text','pass',NULL,NULL,NULL);
INSERT INTO pattern_results VALUES(10,'all-off','pass',NULL,NULL,NULL);
INSERT INTO pattern_results VALUES(10,'all-on','pass',NULL,NULL,NULL);
INSERT INTO pattern_results VALUES(10,'checkerboard','pass',NULL,NULL,NULL);
INSERT INTO pattern_results VALUES(10,'text','pass',NULL,NULL,NULL);
INSERT INTO pattern_results VALUES(11,'all-off','pass',NULL,NULL,NULL);
INSERT INTO pattern_results VALUES(11,'all-on','pass',NULL,NULL,NULL);
INSERT INTO pattern_results VALUES(11,'checkerboard','pass',NULL,NULL,NULL);
INSERT INTO pattern_results VALUES(11,'text','pass',NULL,NULL,NULL);
INSERT INTO pattern_results VALUES(12,'all-off','pass',NULL,NULL,NULL);
INSERT INTO pattern_results VALUES(12,'all-on','pass',NULL,NULL,NULL);
INSERT INTO pattern_results VALUES(12,'checkerboard','pass',NULL,NULL,NULL);
INSERT INTO pattern_results VALUES(12,'text','pass',NULL,NULL,NULL);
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
INSERT INTO defects VALUES(2,1,'black-spot','black-spot:d=0.12,cell=1.3','diameter 0.12 mm','2 allowed in 0.10-0.15',0,'black spot, diameter 0.12 mm: 2 allowed in 0.10-0.15, this is the 1st: ok','',1,3,'ok');
INSERT INTO defects VALUES(6,1,'frame-rust','frame-rust','','none allowed',0,'rust on the frame: none allowed: minor','',NULL,NULL,'minor');
INSERT INTO defects VALUES(8,1,'frame-rust','frame-rust','','none allowed',0,'rust on the frame: none allowed: minor','',NULL,NULL,'minor');
CREATE TABLE voids (
    inspection_id INTEGER PRIMARY KEY REFERENCES inspections,
    uid TEXT NOT NULL DEFAULT (lower(hex(randomblob(16)))),
    person TEXT NOT NULL,
    reason TEXT NOT NULL,
    recorded_at TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ'))
) STRICT;
INSERT INTO voids VALUES(1,'b1cc91a1299d4aaff60beb498fad8d1d','inspector-1','mistyped','2026-12-20T02:32:27Z');
INSERT INTO voids VALUES(3,'342c1313bcf4c71c8a9947fad12f1c6b','inspector-1','badly seated','2026-12-20T02:32:27Z');
CREATE TABLE wrong_serials (
    inspection_id INTEGER PRIMARY KEY REFERENCES voids,
    uid TEXT NOT NULL DEFAULT (lower(hex(randomblob(16)))),
    person TEXT NOT NULL,
    reason TEXT NOT NULL,
    recorded_at TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ'))
) STRICT;
INSERT INTO wrong_serials VALUES(1,'ae7d706e28b5dc5244438bf1d15ef8f5','inspector-1','mistyped','2026-12-20T02:32:27Z');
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
INSERT INTO typed_measurements VALUES(1,'edacef2de830161f1dbe6b51113b2513',3,'luminance',210000,0,180000,0,NULL,0,'pass','inspector-1','2026-12-20T02:32:27Z');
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
INSERT INTO retests VALUES(10,1,2,2,'customer','007','dead',1,1,'fault confirmed','expired','2026-05-03',1);
CREATE TABLE stress_samples (
    baseline_inspection_id INTEGER PRIMARY KEY REFERENCES inspections,
    test TEXT NOT NULL,
    condition TEXT NOT NULL,
    hours INTEGER NOT NULL
) STRICT;
INSERT INTO stress_samples VALUES(11,'drop','packed, from 80 cm, on 1 corner, 3 edges and 6 faces',0);
CREATE TABLE stress_results (
    inspection_id INTEGER PRIMARY KEY REFERENCES inspections,
    baseline_inspection_id INTEGER NOT NULL REFERENCES stress_samples,
    passed INTEGER NOT NULL,
    why TEXT NOT NULL
) STRICT;
INSERT INTO stress_results VALUES(12,11,1,'no defect; total current 13.323 mA is under twice the baseline of 13.323 mA (assumed rule)');
CREATE INDEX agreed_terms_by_source ON agreed_terms (supplier_id, part_key);
CREATE INDEX lots_by_name ON lots (name_key);
CREATE INDEX lots_by_source ON lots (supplier_id, part_key);
CREATE INDEX lots_by_original ON lots (original_lot_id) WHERE original_lot_id IS NOT NULL;
CREATE INDEX switches_by_source ON switches (supplier_id, part_key, class);
CREATE INDEX dispositions_by_lot ON dispositions (lot_id);
CREATE INDEX calibrations_by_fixture ON calibrations (fixture_serial);
CREATE INDEX fixture_checks_by_fixture ON fixture_checks (fixture_serial, kind);
CREATE INDEX units_by_lot ON units (lot_id);
CREATE INDEX inspections_by_unit ON inspections (unit_id);
CREATE INDEX inspections_by_lot ON inspections (lot_id, position, verdict, has_minor);
CREATE INDEX inspections_by_time ON inspections (recorded_at);
CREATE INDEX typed_measurements_by_unit ON typed_measurements (unit_id);
CREATE INDEX retests_by_lot ON retests (lot_id);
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
CREATE TRIGGER database_kind_no_update BEFORE UPDATE ON database_kind BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER suppliers_no_update BEFORE UPDATE ON suppliers BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER specs_no_update BEFORE UPDATE ON specs BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER agreed_terms_no_update BEFORE UPDATE ON agreed_terms BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER lots_no_update BEFORE UPDATE ON lots BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER lot_plans_no_update BEFORE UPDATE ON lot_plans BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER lot_stages_no_update BEFORE UPDATE ON lot_stages BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER waivers_no_update BEFORE UPDATE ON waivers BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER closures_no_update BEFORE UPDATE ON closures BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER class_results_no_update BEFORE UPDATE ON class_results BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER switching_history_no_update BEFORE UPDATE ON switching_history BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER switches_no_update BEFORE UPDATE ON switches BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER dispositions_no_update BEFORE UPDATE ON dispositions BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER calibrations_no_update BEFORE UPDATE ON calibrations BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER fixture_checks_no_update BEFORE UPDATE ON fixture_checks BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER units_no_update BEFORE UPDATE ON units BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER inspections_no_update BEFORE UPDATE ON inspections BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER steps_no_update BEFORE UPDATE ON steps BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER readings_no_update BEFORE UPDATE ON readings BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER pattern_results_no_update BEFORE UPDATE ON pattern_results BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER defects_no_update BEFORE UPDATE ON defects BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER voids_no_update BEFORE UPDATE ON voids BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER wrong_serials_no_update BEFORE UPDATE ON wrong_serials BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER typed_measurements_no_update BEFORE UPDATE ON typed_measurements BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER retests_no_update BEFORE UPDATE ON retests BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER stress_samples_no_update BEFORE UPDATE ON stress_samples BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER stress_results_no_update BEFORE UPDATE ON stress_results BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER database_kind_no_delete BEFORE DELETE ON database_kind BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER suppliers_no_delete BEFORE DELETE ON suppliers BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER specs_no_delete BEFORE DELETE ON specs BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER agreed_terms_no_delete BEFORE DELETE ON agreed_terms BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER lots_no_delete BEFORE DELETE ON lots BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER lot_plans_no_delete BEFORE DELETE ON lot_plans BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER lot_stages_no_delete BEFORE DELETE ON lot_stages BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER waivers_no_delete BEFORE DELETE ON waivers BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER closures_no_delete BEFORE DELETE ON closures BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER class_results_no_delete BEFORE DELETE ON class_results BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER switching_history_no_delete BEFORE DELETE ON switching_history BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER switches_no_delete BEFORE DELETE ON switches BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER dispositions_no_delete BEFORE DELETE ON dispositions BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER calibrations_no_delete BEFORE DELETE ON calibrations BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER fixture_checks_no_delete BEFORE DELETE ON fixture_checks BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER units_no_delete BEFORE DELETE ON units BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER inspections_no_delete BEFORE DELETE ON inspections BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER steps_no_delete BEFORE DELETE ON steps BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER readings_no_delete BEFORE DELETE ON readings BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER pattern_results_no_delete BEFORE DELETE ON pattern_results BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER defects_no_delete BEFORE DELETE ON defects BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER voids_no_delete BEFORE DELETE ON voids BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER wrong_serials_no_delete BEFORE DELETE ON wrong_serials BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER typed_measurements_no_delete BEFORE DELETE ON typed_measurements BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER retests_no_delete BEFORE DELETE ON retests BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER stress_samples_no_delete BEFORE DELETE ON stress_samples BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER stress_results_no_delete BEFORE DELETE ON stress_results BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER agreed_terms_no_replace BEFORE INSERT ON agreed_terms WHEN EXISTS (SELECT 1 FROM agreed_terms WHERE id = NEW.id) BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER calibrations_no_replace BEFORE INSERT ON calibrations WHEN EXISTS (SELECT 1 FROM calibrations WHERE id = NEW.id) BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER class_results_no_replace BEFORE INSERT ON class_results WHEN EXISTS (SELECT 1 FROM class_results WHERE class = NEW.class AND closure_id = NEW.closure_id) BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER closures_no_replace BEFORE INSERT ON closures WHEN EXISTS (SELECT 1 FROM closures WHERE id = NEW.id) OR EXISTS (SELECT 1 FROM closures WHERE lot_id = NEW.lot_id) BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER database_kind_no_replace BEFORE INSERT ON database_kind WHEN EXISTS (SELECT 1 FROM database_kind WHERE id = NEW.id) BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER defects_no_replace BEFORE INSERT ON defects WHEN EXISTS (SELECT 1 FROM defects WHERE inspection_id = NEW.inspection_id AND ordinal = NEW.ordinal) BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER dispositions_no_replace BEFORE INSERT ON dispositions WHEN EXISTS (SELECT 1 FROM dispositions WHERE id = NEW.id) BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER fixture_checks_no_replace BEFORE INSERT ON fixture_checks WHEN EXISTS (SELECT 1 FROM fixture_checks WHERE id = NEW.id) BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER inspections_no_replace BEFORE INSERT ON inspections WHEN EXISTS (SELECT 1 FROM inspections WHERE id = NEW.id) BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER lot_plans_no_replace BEFORE INSERT ON lot_plans WHEN EXISTS (SELECT 1 FROM lot_plans WHERE class = NEW.class AND lot_id = NEW.lot_id) BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER lot_stages_no_replace BEFORE INSERT ON lot_stages WHEN EXISTS (SELECT 1 FROM lot_stages WHERE class = NEW.class AND lot_id = NEW.lot_id AND stage = NEW.stage) BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER lots_no_replace BEFORE INSERT ON lots WHEN EXISTS (SELECT 1 FROM lots WHERE id = NEW.id) BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER pattern_results_no_replace BEFORE INSERT ON pattern_results WHEN EXISTS (SELECT 1 FROM pattern_results WHERE inspection_id = NEW.inspection_id AND pattern = NEW.pattern) BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER readings_no_replace BEFORE INSERT ON readings WHEN EXISTS (SELECT 1 FROM readings WHERE inspection_id = NEW.inspection_id AND quantity = NEW.quantity) BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER retests_no_replace BEFORE INSERT ON retests WHEN EXISTS (SELECT 1 FROM retests WHERE inspection_id = NEW.inspection_id) BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER specs_no_replace BEFORE INSERT ON specs WHEN EXISTS (SELECT 1 FROM specs WHERE id = NEW.id) OR EXISTS (SELECT 1 FROM specs WHERE sha256 = NEW.sha256) BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER steps_no_replace BEFORE INSERT ON steps WHEN EXISTS (SELECT 1 FROM steps WHERE inspection_id = NEW.inspection_id AND ordinal = NEW.ordinal) BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER stress_results_no_replace BEFORE INSERT ON stress_results WHEN EXISTS (SELECT 1 FROM stress_results WHERE inspection_id = NEW.inspection_id) BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER stress_samples_no_replace BEFORE INSERT ON stress_samples WHEN EXISTS (SELECT 1 FROM stress_samples WHERE baseline_inspection_id = NEW.baseline_inspection_id) BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER suppliers_no_replace BEFORE INSERT ON suppliers WHEN EXISTS (SELECT 1 FROM suppliers WHERE id = NEW.id) OR EXISTS (SELECT 1 FROM suppliers WHERE name_key = NEW.name_key) BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER switches_no_replace BEFORE INSERT ON switches WHEN EXISTS (SELECT 1 FROM switches WHERE id = NEW.id) BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER switching_history_no_replace BEFORE INSERT ON switching_history WHEN EXISTS (SELECT 1 FROM switching_history WHERE class = NEW.class AND closure_id = NEW.closure_id AND part_key = NEW.part_key AND supplier_id = NEW.supplier_id) BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER typed_measurements_no_replace BEFORE INSERT ON typed_measurements WHEN EXISTS (SELECT 1 FROM typed_measurements WHERE id = NEW.id) BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER units_no_replace BEFORE INSERT ON units WHEN EXISTS (SELECT 1 FROM units WHERE id = NEW.id) OR EXISTS (SELECT 1 FROM units WHERE lot_id = NEW.lot_id AND serial_key = NEW.serial_key) BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER voids_no_replace BEFORE INSERT ON voids WHEN EXISTS (SELECT 1 FROM voids WHERE inspection_id = NEW.inspection_id) BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER waivers_no_replace BEFORE INSERT ON waivers WHEN EXISTS (SELECT 1 FROM waivers WHERE id = NEW.id) OR EXISTS (SELECT 1 FROM waivers WHERE lot_id = NEW.lot_id) BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
CREATE TRIGGER wrong_serials_no_replace BEFORE INSERT ON wrong_serials WHEN EXISTS (SELECT 1 FROM wrong_serials WHERE inspection_id = NEW.inspection_id) BEGIN SELECT RAISE(ABORT, 'evidence is never changed or deleted'); END;
COMMIT;
