#include "base/expression.h"
#include "fuzzer.h"

#include <math.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = strndup((const char *)data, size);
    qap_error error = {0};
    double value = 0;
    int64_t whole = 0;
    bool uses_n = false;
    const bool ok = expression_value(text, 12, &value, &error);
    require_answer(ok, &error);
    require(!ok || (isfinite(value) && expression_check(text, &uses_n, NULL)));
    require_answer(expression_whole(text, 12, &whole, &error), &error);
    free(text);
    return 0;
}
