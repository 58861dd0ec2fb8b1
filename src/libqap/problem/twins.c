#include "problem/twins.h"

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

static bool pay_alike(const qap_instance *instance, Side side, int i, int j) {
    const int n = instance->n;
    const int own = side == SIDE_SITES ? n : 1;
    const int other = side == SIDE_SITES ? 1 : n;
    for (int k = 0; instance->linear && k < n; k++)
        if (instance->linear[i * own + k * other] != instance->linear[j * own + k * other])
            return false;
    return true;
}

int find_twins(const qap_instance *instance, Side side, int *twin_class) {
    const int n = instance->n;
    const int64_t *matrix = instance_matrix(instance, side);
    int count = 0;
    for (int j = 0; j < n; j++) {
        twin_class[j] = NO_TWIN;
        for (int i = 0; i < j; i++) {
            const bool is_first_of_class = twin_class[i] == NO_TWIN || twin_class[i] == i;
            if (!is_first_of_class || !are_twins(matrix, n, i, j))
                continue;
            if (!pay_alike(instance, side, i, j))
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
