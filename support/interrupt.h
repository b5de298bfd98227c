/* Turns the signals that would end the program into a flag, so that work can stop tidily. */
#ifndef SUPPORT_INTERRUPT_H
#define SUPPORT_INTERRUPT_H

#include "support/error.h"

/* Catches SIGINT, SIGTERM, SIGHUP, SIGQUIT and the like. Blocking calls then fail with EINTR. */
void interrupt_catch(void);
/* The signal that arrived, or 0. Any thread may ask. */
int interrupt_signal(void);
/* Fails with ERROR_INTERRUPTED once a signal has arrived. */
bool interrupt_check(struct error *error);
void interrupt_clear(void);

#endif
