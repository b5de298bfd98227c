/* Where part files and criteria tables are found. */
#ifndef SPECS_SPEC_FILES_H
#define SPECS_SPEC_FILES_H

#include "specs/spec.h"

/* `own_parts` may be NULL. Both return a path. */
const char *spec_files_find_part(struct arena *arena, const char *own_parts,
                                 const char *name_or_path, struct error *error);
const char *spec_files_find_criteria(struct arena *arena, const char *own_parts,
                                     const char *part_path, const char *name, struct error *error);

#endif
