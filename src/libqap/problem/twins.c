#include "problem/twins.h"

#include <stdbool.h>

static bool are_twins(const int64_t *matrix, int n, int i, int j) {
    if (matrix[i * n + i] != matrix[j * n + j] || matrix[i * n + j] != matrix[j * n + i])
        return false;
    for (int k = 0; k < n; k++) {
        if (k == i || k == j)
            continue;
        if (matrix[i * n + k] != matrix[j * n + k] || matrix[k * n + i] != matrix[k * n + j])
            return false;
    }
    return true;
}

int find_twins(const int64_t *matrix, int n, int *twin_class) {
    int count = 0;
    for (int j = 0; j < n; j++) {
        twin_class[j] = NO_TWIN;
        for (int i = 0; i < j; i++) {
            const bool is_first_of_class = twin_class[i] == NO_TWIN || twin_class[i] == i;
            if (!is_first_of_class || !are_twins(matrix, n, i, j))
                continue;
            if (twin_class[i] == NO_TWIN) {
                twin_class[i] = i;
                count++;
            }
            twin_class[j] = i;
            count++;
            break;
        }
    }
    return count;
}
