/* INI files as people type them: any indentation, letter case and line length. */
#ifndef SPECS_INI_FILE_H
#define SPECS_INI_FILE_H

#include <stdint.h>

#include "support/text_file.h"

/* Sections and keys come in lower case, with '_' for each run of spaces and hyphens. */
struct ini_entry {
    uint32_t line;
    const char *section; /* "" above the first heading */
    const char *key;     /* NULL for the section's heading itself */
    const char *value;   /* trimmed, without its comment or the quotes around it */
};

/* Gives the headings and keys in file order. Errors name the file and line. */
bool ini_file_read(struct arena *arena, const struct text_file *file,
                   const struct ini_entry **entries, size_t *count, struct error *error);

#endif
