#include "fuzzer.h"
#include "problem/solution_file.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const int64_t matrix[16] = {0, 1, 2, 3, 4, 0, 5, 6, 7, 8, 0, 9, 1, 2, 3, 0};
    qap_instance *instance = qap_instance_create(4, matrix, matrix, NULL);
    qap_error error = {0};
    char *text = text_decode((const char *)data, size, &error);
    Solution solution;
    const bool ok = text && solution_parse("input", text, instance, &solution, &error);
    require_answer(ok, &error);
    unsigned firms = 0;
    for (int site = 0; ok && site < 4; site++)
        firms |= 1U << solution.permutation[site];
    require(!ok || firms == 0xf);
    qap_instance_free(instance);
    free(text);
    return 0;
}
