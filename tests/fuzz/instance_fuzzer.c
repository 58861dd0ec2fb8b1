#include "fuzzer.h"
#include "problem/instance_file.h"

#include <qap/solve.h>

/* Whatever is accepted must be solved alike by the fastest kernel and the reference. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    qap_error error = {0};
    char *text = text_decode((const char *)data, size, &error);
    InstanceFile file = {0};
    if (text)
        instance_parse("input", text, &file, &error);
    qap_instance *instance = file.instance;
    require_answer(instance, &error);
    qap_progress fast, reference;
    require(!instance || (qap_solve(instance, NULL, &(qap_options){.budget.steps = 20}, NULL, &fast, NULL) &&
                          qap_solve(instance, NULL, &(qap_options){.budget.steps = 20, .kernel = "reference"},
                                    NULL, &reference, NULL) &&
                          fast.cost == reference.cost));
    int64_t bound = 0;
    if (instance && qap_lower_bound(instance, &bound, NULL))
        require(bound <= fast.cost);
    qap_instance_free(instance);
    free(text);
    return 0;
}
