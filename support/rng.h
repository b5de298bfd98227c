/* Seeded random numbers (SplitMix64). Stored seeds depend on this sequence: never change it. */
#ifndef SUPPORT_RNG_H
#define SUPPORT_RNG_H

#include <stdint.h>

struct rng {
    uint64_t state; /* start it at the seed */
};

uint64_t rng_next(struct rng *rng);
/* Returns a value from 0 to bound - 1, each as likely. `bound` is at least 1. */
uint32_t rng_below(struct rng *rng, uint32_t bound);

#endif
