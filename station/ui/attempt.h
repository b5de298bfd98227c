/* One module's way through the station: electrical test, patterns, cosmetic defects, commit. */
#ifndef STATION_UI_ATTEMPT_H
#define STATION_UI_ATTEMPT_H

#include "station/ui/ui.h"

/* A cosmetic defect as it was typed, so that it can be changed. */
struct defect_draft {
    const char *code;
    const char *entry;
    const char **keys, **values;
    size_t field_count;
};

struct attempt {
    /* Set by the caller. */
    struct arena *arena;
    const struct spec *spec;
    const char *serial; /* as the screen calls the module */
    uint32_t runs;
    bool cosmetic_after_failure; /* of the electrical test */

    struct trial trial;
    GArray *drafts;
    const char *simulated_faults; /* NULL on a real fixture */
    int64_t last_press_ms;        /* of the key that ended the last step; 0 if none did */
    struct error error;           /* why the attempt came to nothing */
};

enum attempt_end {
    ATTEMPT_COMPLETE,
    ATTEMPT_ABANDONED,
    ATTEMPT_SPOILED, /* see attempt->error; the module is not to blame */
};

/* However it ends, the module is unpowered afterwards. */
enum attempt_end attempt_run(struct ui *ui, struct attempt *attempt);

/* Calls `commit` as ui_busy work, again and again while it fails and the operator wishes. */
typedef bool attempt_committer(struct bench *bench, const struct attempt *attempt, void *context,
                               struct error *error);
bool attempt_commit(struct ui *ui, struct attempt *attempt, attempt_committer *commit,
                    void *context);
/* Lights the lamp, and rings the bell for a failure. Call it once the verdict is committed. */
void attempt_announce(struct ui *ui, struct view *view, enum verdict verdict);
/* Under sim:random, tells a trainee what the module had. */
void attempt_debrief(const struct ui *ui, const struct attempt *attempt, struct document *document);
/* Says why an attempt came to nothing. */
void attempt_explain(const struct error *error, struct document *document);

/* For the steps' views. */
bool attempt_confirm_abandon(struct ui *ui, const struct attempt *attempt);
/* Gives the drafts' entries, without the one at `left_out` if there is such a one. */
const char **attempt_entries(struct arena *arena, const struct attempt *attempt, size_t left_out,
                             size_t *count);

#endif
