/* Turns the keys of a part file into a part. Errors name the file and line. */
#ifndef SPECS_PART_FILE_H
#define SPECS_PART_FILE_H

#include "specs/part.h"
#include "specs/part_keys.h"

bool part_file_read(struct arena *arena, const struct part_keys *keys, struct part *part,
                    struct error *error);

/* The steps of part_file_read that have files of their own. */
bool part_file_read_display(struct arena *arena, const struct part_keys *keys, struct part *part,
                            struct error *error);
bool part_file_read_limits(const struct part_keys *keys, struct part *part, struct error *error);
/* Reads a number that may carry its unit. An absent key leaves the limit unset. */
bool part_file_read_limit(const struct part_keys *keys, const char *section, const char *name,
                          const char *unit, struct limit *limit, struct error *error);

/* Appends a sentence to `warnings` for each conflict among the part's values. */
void part_find_conflicts(struct arena *arena, const struct part *part, GArray *warnings);

#endif
