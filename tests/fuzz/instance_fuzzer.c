#include "fuzzer.h"
#include "problem/instance_file.h"

#include <qap/solve.h>

/* Whatever is accepted must be solved alike by the fastest kernel and the reference. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    qap_error error = {0};
    char *text = text_decode((const char *)data, size, &error);
    qap_instance *instance = text ? instance_parse("input", text, &error) : NULL;
    require_answer(instance, &error);
    qap_progress fast, reference;
    require(!instance || (qap_solve(instance, NULL, &(qap_options){.budget.steps = 20}, NULL, &fast, NULL) &&
                          qap_solve(instance, NULL, &(qap_options){.budget.steps = 20, .kernel = "reference"},
                                    NULL, &reference, NULL) &&
                          fast.cost == reference.cost));
    qap_instance_free(instance);
    free(text);
    return 0;
}
