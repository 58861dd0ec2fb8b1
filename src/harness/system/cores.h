/* A container or a batch job may be granted less time than its cores could give. */
#ifndef SYSTEM_CORES_H
#define SYSTEM_CORES_H

/* The cores that this process may use. */
int available_cores(void);

/* `cores`, or fewer under the lowest CPU quota from this process's cgroup up to the root, rounded up.
 * /proc and /sys are looked for in the folder `root`, which is "" outside tests. */
int cores_within_quota(const char *root, int cores);

#endif
