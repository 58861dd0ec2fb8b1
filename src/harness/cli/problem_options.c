#include "cli/problem_options.h"

#include "system/message.h"

bool options_name_tables(const Invocation *invocation) {
    if (option_text(invocation, "flows"))
        return true;
    return option_text(invocation, "distances") || option_text(invocation, "coordinates");
}

bool locate_problem(const Invocation *invocation, const char *instance, bool is_quiet, Located *located,
                    qap_error *error) {
    *located = (Located){0};
    LayoutRequest request = {.flows = option_text(invocation, "flows"),
                             .distances = option_text(invocation, "distances"),
                             .coordinates = option_text(invocation, "coordinates"),
                             .metric = option_text(invocation, "metric"),
                             .precision = PRECISION_UNSTATED,
                             .flow_precision = PRECISION_UNSTATED,
                             .decimal_mark = option_text(invocation, "decimal-mark"),
                             .triangle = option_text(invocation, "triangle"),
                             .linear = option_text(invocation, "linear"),
                             .fixed = option_text(invocation, "fix"),
                             .start = option_text(invocation, "start"),
                             .maximise = option_text(invocation, "maximise") != NULL};
    if (!option_whole(invocation, "precision", 0, MOST_PRECISION, &request.precision, error))
        return false;
    if (!option_whole(invocation, "flow-precision", 0, MOST_PRECISION, &request.flow_precision, error))
        return false;
    message_silence(is_quiet);
    const bool is_found = !instance || locate_instance(invocation->arena, ".", instance, located, error);
    message_silence(false);
    return is_found && locate_layout(invocation->arena, &request, located, error);
}

void tell_of_tables(const Layout *layout) {
    if (!layout)
        return;
    FOR_EACH (line, layout->reader->account)
        message_note("%s.", *line);
}
