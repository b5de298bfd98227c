#include "support/rng.h"

uint64_t rng_next(struct rng *rng)
{
    rng->state += 0x9E3779B97F4A7C15U;
    uint64_t mixed = rng->state;
    mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9U;
    mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EBU;
    return mixed ^ (mixed >> 31);
}

uint32_t rng_below(struct rng *rng, uint32_t bound)
{
    const uint64_t unbiased_end = UINT64_MAX - UINT64_MAX % bound;
    uint64_t value = rng_next(rng);
    while (value >= unbiased_end) {
        value = rng_next(rng);
    }
    return (uint32_t)(value % bound);
}
