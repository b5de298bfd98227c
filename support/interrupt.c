#include "support/interrupt.h"

#include <glib.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>

static atomic_int arrived;

static void note_signal(int number)
{
    atomic_store(&arrived, number);
}

void interrupt_catch(void)
{
    static const int caught[] = {SIGINT,  SIGTERM, SIGHUP,  SIGQUIT,
                                 SIGPIPE, SIGALRM, SIGUSR1, SIGUSR2};
    const struct sigaction action = {.sa_handler = note_signal};
    for (size_t i = 0; i < G_N_ELEMENTS(caught); i++) {
        sigaction(caught[i], &action, NULL);
    }
}

int interrupt_signal(void)
{
    return atomic_load(&arrived);
}

bool interrupt_check(struct error *error)
{
    const int number = interrupt_signal();
    return number == 0 ||
           error_set(error, ERROR_INTERRUPTED, "stopped by a signal (%s)", strsignal(number));
}

void interrupt_clear(void)
{
    atomic_store(&arrived, 0);
}
