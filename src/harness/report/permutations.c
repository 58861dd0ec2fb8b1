#include "report/permutations.h"

void permutation_print(FILE *out, const int *firm_at, int n, const char *separator) {
    for (int site = 0; site < n; site++)
        fprintf(out, "%s%d", site > 0 ? separator : "", firm_at[site] + 1);
}

void solution_print(FILE *out, CostUnit unit, int64_t cost, const int *firm_at, int n) {
    fprintf(out, "%d %s\n", n, cost_text(unit, cost).text);
    permutation_print(out, firm_at, n, " ");
    fputc('\n', out);
}
