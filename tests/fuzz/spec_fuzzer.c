#include "fuzzer.h"
#include "spec/spec.h"

#include <string.h>

/* A spec that could name a file outside its empty folder is passed over. Loading never runs a program. */
static bool stays_in_its_folder(const char *text) {
    for (const char *slash = text; (slash = strchr(slash, '/')); slash++)
        if (slash == text || slash[-1] != 'n')
            return false;
    return !strpbrk(text, "\\~");
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    qap_error error = {0};
    char *text = text_decode((const char *)data, size, &error);
    Plan plan = {0};
    if (text && stays_in_its_folder(text))
        require_answer(spec_parse("no-such-folder/input.yaml", text, &plan, &error) &&
                           plan_run_count(&plan) > 0,
                       &error);
    plan_release(&plan);
    *PUSH(&plan.arena, plan.instances) = (PlanInstance){.name = "a"};
    require_answer(text && published_parse(&plan, "input.csv", NULL, text, &error), &error);
    plan_release(&plan);
    free(text);
    return 0;
}
