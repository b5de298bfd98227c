/* Inspections with all their evidence, and voids. */
#ifndef DB_INSPECTIONS_H
#define DB_INSPECTIONS_H

#include "db/db.h"
#include "inspect/findings.h"

enum purpose {
    PURPOSE_INCOMING, /* in an open lot: its sample, and screening beyond it */
    PURPOSE_SORTING,  /* in a closed lot whose disposition is "sort" */
    PURPOSE_RETEST,
    PURPOSE_BASELINE,
    PURPOSE_AFTER_STRESS,
};

/* What an inspection was made with. */
struct provenance {
    const char *station;
    const char *fixture_serial;
    const char *wiring;
    int64_t calibration_id; /* 0 if the fixture had none */
    bool calibration_overdue;
    const char *program_version;
};

struct inspection {
    int64_t id, unit_id;
    const char *uid;
    const char *serial;
    enum purpose purpose;
    int64_t lot_id;    /* 0 unless incoming or sorting */
    uint32_t position; /* 0 unless incoming */
    int64_t waiver_id;
    struct findings findings;
    struct assessment assessment; /* as stored */
    struct provenance provenance;
    struct signature inspected;
    struct signature voided;
};

struct defect_tally {
    const char *code;
    uint32_t count;
};

const char *purpose_name(enum purpose purpose);

/* Sets inspection->id. */
bool db_inspection_insert(struct db *db, struct inspection *inspection, struct error *error);
bool db_inspection_load(struct db *db, struct arena *arena, int64_t id,
                        struct inspection *inspection, struct error *error);
bool db_inspection_void(struct db *db, int64_t id, const struct signature *signature,
                        struct error *error);
/* For a voided inspection: frees its position for another serial. */
bool db_inspection_disown(struct db *db, int64_t id, const struct signature *signature,
                          struct error *error);

/* Both give voided ones too, oldest first. A lot's are its incoming and sorting inspections. */
bool db_inspections_of_lot(struct db *db, struct arena *arena, int64_t lot_id, struct id_list *list,
                           struct error *error);
bool db_inspections_of_unit(struct db *db, struct arena *arena, int64_t unit_id,
                            struct id_list *list, struct error *error);

/* The module's inspections that count, as ids; 0 where it has none. */
struct unit_milestones {
    int64_t first, latest;
    int64_t in_lot; /* its incoming or sorting inspection */
    bool suspect;   /* one of them found it defective, or sent it into a stress test */
};
bool db_unit_milestones(struct db *db, int64_t unit_id, struct unit_milestones *milestones,
                        struct error *error);

/* How many of the fixture's `latest` inspections failed that step. */
bool db_alike_failures(struct db *db, const char *fixture_serial, const struct step_result *step,
                       uint32_t latest, uint32_t *count, struct error *error);

/* How often each code stands among the latest defects entered, most used first. */
bool db_defect_tallies(struct db *db, struct arena *arena, const struct defect_tally **tallies,
                       size_t *count, struct error *error);

#endif
