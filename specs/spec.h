/* A part together with its cosmetic criteria: all that a module is judged by. */
#ifndef SPECS_SPEC_H
#define SPECS_SPEC_H

#include "specs/part.h"
#include "support/arena.h"

struct criteria;

struct spec {
    struct part part;
    const struct criteria *criteria;
    const char *path;          /* of the part file; "" for a stored copy */
    const char *criteria_path; /* likewise */
    /* The decoded files, for a lot to keep. */
    const char *part_text;
    const char *criteria_text;
    const char *const *warnings; /* conflicts among the values, and guessed encodings */
    size_t warning_count;
    /* The last this many say that a file may not be read as it was meant. Show them at every use.
     */
    size_t urgent_warning_count;
};

struct spec_source {
    const char *own_parts; /* a folder searched before the shipped parts, or NULL */
    const char *encoding;  /* for files that are neither UTF-8 nor UTF-16, or NULL */
};

/* Loads a part by its name, in any letter case, or by the path of its file. `source` may be NULL.
 * Errors name the file and line. */
const struct spec *spec_load(struct arena *arena, const struct spec_source *source,
                             const char *name_or_path, struct error *error);
/* Rebuilds a spec from the texts that a lot kept. Reads no file. */
const struct spec *spec_from_text(struct arena *arena, const char *part_text,
                                  const char *criteria_text, struct error *error);
/* Gives the sorted names that spec_load would find. */
bool spec_list(struct arena *arena, const struct spec_source *source, const char *const **names,
               size_t *count, struct error *error);

#endif
