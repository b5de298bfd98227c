#include "station/ui/rig.h"

#include <pthread.h>
#include <string.h>
#include <time.h>

enum {
    BEAT_MS = FIXTURE_KEEP_ALIVE_MS / 2,
    /* Long enough for slow glass to settle on each phase. */
    PHASE_MS = 600,
};

struct rig {
    struct bench *bench;
    void (*changed)(void *context);
    void *context;
    pthread_t keeper;

    /* Held for every use of the fixture, and of the fields down to the next lock. */
    pthread_mutex_t lock;
    pthread_cond_t wake;
    bool stopping;
    struct fixture *fixture; /* NULL unless a module is powered or a lamp lit */
    struct sim *sim;
    const struct part *powered;
    bool alternating;
    enum pattern pattern;
    size_t frame;
    int64_t frame_shown_us;
    struct error failure; /* that spoiled the attempt */

    /* Never held across a transfer, so the screen does not wait for USB. */
    pthread_mutex_t state_lock;
    struct rig_state state;
};

static bool same_state(const struct rig_state *first, const struct rig_state *second)
{
    return first->frame == second->frame && first->spoiled == second->spoiled &&
           first->glass.backlight_lit == second->glass.backlight_lit &&
           first->glass.pass_lamp == second->glass.pass_lamp &&
           first->glass.fail_lamp == second->glass.fail_lamp &&
           memcmp(&first->glass.dots, &second->glass.dots, sizeof first->glass.dots) == 0;
}

static void publish_state(struct rig *rig)
{
    struct rig_state state = {
        .frame = rig->frame,
        .spoiled = rig->failure.kind != ERROR_NONE,
        .simulated = rig->sim != NULL,
    };
    if (rig->sim != NULL) {
        sim_look(rig->sim, &state.glass);
    }
    pthread_mutex_lock(&rig->state_lock);
    const bool changed = !same_state(&state, &rig->state);
    rig->state = state;
    pthread_mutex_unlock(&rig->state_lock);
    if (changed) {
        rig->changed(rig->context);
    }
}

/* The driver has powered off, as far as it could. */
static void let_go(struct rig *rig, const struct error *failure)
{
    if (rig->powered != NULL) {
        rig->failure = *failure;
    }
    rig->fixture = NULL;
    rig->powered = NULL;
    rig->alternating = false;
}

static bool show_frame(struct rig *rig, size_t index, struct error *error)
{
    struct frame frame;
    frame_build(rig->powered, rig->pattern, index, &frame);
    rig->frame = index;
    rig->frame_shown_us = g_get_monotonic_time();
    return fixture_show(rig->fixture, &frame, error);
}

static void beat(struct rig *rig)
{
    struct error error = {0};
    const bool phase_over =
        rig->alternating && (g_get_monotonic_time() - rig->frame_shown_us) / 1000 >= PHASE_MS;
    if (!fixture_keep_alive(rig->fixture, &error) ||
        (phase_over &&
         !show_frame(rig, (rig->frame + 1) % frame_count(rig->powered, rig->pattern), &error))) {
        let_go(rig, &error);
    }
    publish_state(rig);
}

static void *keep(void *context)
{
    struct rig *rig = context;
    pthread_mutex_lock(&rig->lock);
    while (!rig->stopping) {
        if (rig->fixture == NULL) {
            pthread_cond_wait(&rig->wake, &rig->lock);
            continue;
        }
        const int64_t due_us = g_get_monotonic_time() + BEAT_MS * INT64_C(1000);
        const struct timespec due = {due_us / G_USEC_PER_SEC, due_us % G_USEC_PER_SEC * 1000};
        pthread_cond_timedwait(&rig->wake, &rig->lock, &due);
        if (rig->fixture != NULL) {
            beat(rig);
        }
    }
    pthread_mutex_unlock(&rig->lock);
    return NULL;
}

struct rig *rig_new(struct bench *bench, void (*changed)(void *context), void *context)
{
    struct rig *rig = g_new0(struct rig, 1);
    rig->bench = bench;
    rig->changed = changed;
    rig->context = context;
    pthread_mutex_init(&rig->lock, NULL);
    pthread_mutex_init(&rig->state_lock, NULL);
    pthread_condattr_t attributes;
    pthread_condattr_init(&attributes);
    pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC);
    pthread_cond_init(&rig->wake, &attributes);
    pthread_condattr_destroy(&attributes);
    if (pthread_create(&rig->keeper, NULL, keep, rig) != 0) {
        g_error("no resources for a thread");
    }
    return rig;
}

void rig_free(struct rig *rig)
{
    pthread_mutex_lock(&rig->lock);
    rig->stopping = true;
    rig->fixture = NULL;
    pthread_cond_signal(&rig->wake);
    pthread_mutex_unlock(&rig->lock);
    pthread_join(rig->keeper, NULL);
    bench_drop_fixture(rig->bench);
    pthread_cond_destroy(&rig->wake);
    pthread_mutex_destroy(&rig->state_lock);
    pthread_mutex_destroy(&rig->lock);
    g_free(rig);
}

struct rig_state rig_look(struct rig *rig)
{
    pthread_mutex_lock(&rig->state_lock);
    const struct rig_state state = rig->state;
    pthread_mutex_unlock(&rig->state_lock);
    return state;
}

static void unlock(struct rig *rig)
{
    publish_state(rig);
    pthread_cond_signal(&rig->wake);
    pthread_mutex_unlock(&rig->lock);
}

static bool open_dark(struct bench *bench, struct error *error)
{
    struct fixture *fixture = bench_fixture(bench, error);
    if (fixture != NULL && fixture_set_lamp(fixture, LAMP_OFF, error)) {
        return true;
    }
    bench_drop_fixture(bench);
    return false;
}

bool rig_connect(struct rig *rig, struct error *error)
{
    pthread_mutex_lock(&rig->lock);
    rig->fixture = NULL;
    if (rig->sim == NULL && (rig->sim = bench_sim(rig->bench)) != NULL) {
        sim_follow_wall_clock(rig->sim);
    }
    /* A cable that was pulled and put back between two modules costs no attempt. */
    const bool was_open = rig->bench->fixture != NULL;
    const bool connected =
        (was_open && open_dark(rig->bench, &(struct error){0})) || open_dark(rig->bench, error);
    unlock(rig);
    return connected;
}

bool rig_test(struct rig *rig, const struct part *part, uint32_t runs,
              const struct progress *progress, struct trial *trial, struct error *error)
{
    pthread_mutex_lock(&rig->lock);
    const bool ran =
        trial_run(rig->bench, part, runs, THEN_STAY_ON_IF_GOOD, progress, trial, error);
    if (!ran) {
        bench_drop_fixture(rig->bench);
    } else if (trial->failed_runs == 0) {
        rig->fixture = rig->bench->fixture;
        rig->powered = part;
    }
    unlock(rig);
    return ran;
}

/* Unlocks, and tells whether the attempt is still sound. */
static bool end_step(struct rig *rig, struct error *error)
{
    const bool sound = rig->failure.kind == ERROR_NONE;
    if (!sound) {
        *error = rig->failure;
        rig->failure.kind = ERROR_NONE;
        bench_drop_fixture(rig->bench);
    }
    unlock(rig);
    return sound;
}

bool rig_show(struct rig *rig, enum pattern pattern, size_t frame, struct error *error)
{
    pthread_mutex_lock(&rig->lock);
    if (rig->powered != NULL) {
        rig->pattern = pattern;
        rig->alternating = frame_alternates(pattern);
        if (!show_frame(rig, frame, error)) {
            let_go(rig, error);
        }
    }
    return end_step(rig, error);
}

bool rig_finish(struct rig *rig, struct error *error)
{
    pthread_mutex_lock(&rig->lock);
    if (rig->powered != NULL) {
        const bool sound =
            fixture_keep_alive(rig->fixture, error) && fixture_power_off(rig->fixture, error);
        if (sound) {
            rig->powered = NULL;
        }
        let_go(rig, error);
    }
    return end_step(rig, error);
}

void rig_lamp(struct rig *rig, enum lamp lamp)
{
    pthread_mutex_lock(&rig->lock);
    struct fixture *fixture = lamp == LAMP_OFF ? rig->fixture : rig->bench->fixture;
    rig->fixture = lamp == LAMP_OFF ? NULL : fixture;
    if (fixture != NULL && !fixture_set_lamp(fixture, lamp, &(struct error){0})) {
        rig->fixture = NULL;
        bench_drop_fixture(rig->bench);
    }
    unlock(rig);
}
