#ifndef SPEC_INSTANCES_H
#define SPEC_INSTANCES_H

#include "catalogue/locate.h"
#include "store/plan.h"

/* Without a budget yet. */
PlanInstance instance_from(const Located *located);

#endif
