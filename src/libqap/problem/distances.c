#include "problem/instance.h"

#include <math.h>
#include <stdlib.h>

/* Up to here a double holds every whole number. */
static const double LARGEST_EXACT = 0x1p53;

/* IEEE 754 fixes the rounding of every operation here, so all machines get the same distances. */
static bool distance_between(const int64_t *from, const int64_t *to, qap_metric metric, int given, int wanted,
                             int64_t *distance) {
    const double across = fabs((double)from[0] - (double)to[0]);
    const double up = fabs((double)from[1] - (double)to[1]);
    double length = metric == QAP_EUCLIDEAN ? sqrt(across * across + up * up) : across + up;
    int64_t factor = 1;
    scale_up(1, abs(wanted - given), &factor);
    if (wanted >= given)
        length *= (double)factor;
    else
        length /= (double)factor;
    if (length >= LARGEST_EXACT)
        return false;
    *distance = (int64_t)round(length);
    return true;
}

bool qap_problem_distances(qap_matrix points, int count, qap_metric metric, int decimals, int64_t *distances,
                           qap_error *error) {
    if (!points.entries || !distances)
        return bad_input(error, "distances need points and room");
    if (!instance_check_size(count, error))
        return false;
    if (MIN(decimals, points.decimals) < 0 || MAX(decimals, points.decimals) > MOST_PLACES)
        return bad_input(error, "points and distances have from 0 to %d decimals", MOST_PLACES);
    for (int i = 0; i < count; i++)
        for (int k = 0; k < count; k++)
            if (!distance_between(points.entries + 2 * i, points.entries + 2 * k, metric, points.decimals,
                                  decimals, &distances[i * count + k]))
                return bad_input(error, "a distance has more than 15 digits; give it fewer decimals");
    return true;
}
