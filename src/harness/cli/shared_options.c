#include "cli/shared_options.h"

#include "system/interrupt.h"
#include "system/paths.h"
#include "system/process.h"

bool read_execution(const Invocation *invocation, Execution *execution, qap_error *error) {
    *execution = (Execution){.threads = available_cores()};
    if (!option_count(invocation, "jobs", &execution->threads, error))
        return false;
    return option_kernel(invocation, &execution->kernel, error);
}

void advise_repeating(const Invocation *invocation) {
    interrupt_install(
        string_format(invocation->arena,
                      "\nInterrupted. Finished runs are kept; to resume, run the same command again:\n  %s\n",
                      shell_command(invocation->arena, &invocation->words)));
}
