/* How long work tells its caller how far it has come. */
#ifndef SUPPORT_PROGRESS_H
#define SUPPORT_PROGRESS_H

#include <stddef.h>
#include <stdint.h>

struct progress {
    /* `total` is 0 when unknown. Cheap enough to call for every row. */
    void (*update)(void *context, const char *task, uint64_t done, uint64_t total);
    void *context;
};

/* `progress` may be NULL. */
static inline void progress_update(const struct progress *progress, const char *task, uint64_t done,
                                   uint64_t total)
{
    if (progress != NULL) {
        progress->update(progress->context, task, done, total);
    }
}

#endif
