/* Ctrl-C and SIGTERM. Everything on disk is safe at any moment, so by default they end the program at once.
 */
#ifndef SYSTEM_INTERRUPT_H
#define SYSTEM_INTERRUPT_H

#include <stdbool.h>

/* `advice` is printed on the way out and must stay valid. */
void interrupt_install(const char *advice);

/* Also called on the way out, from the signal handler. NULL for nothing. */
void interrupt_on_leaving(void (*clean_up)(void));

/* While deferred, a signal only sets the flag, so that workers can end their child processes first.
 * Ending the deferral exits if one came. */
void interrupt_defer(bool deferred);
bool interrupt_pending(void);

#endif
