/* Taillard's uniform (tai*a) and grey-pattern (tai*c) instances, computed rather than read. */
#ifndef CATALOGUE_GENERATORS_H
#define CATALOGUE_GENERATORS_H

#include "catalogue/catalogue.h"

bool is_generated(const CatalogueEntry *entry);

/* NULL unless the result has the catalogue's digest. */
qap_instance *generate_instance(const CatalogueEntry *entry);

/* Made as tai*a is, at any size up to QAP_MAX_SIZE. */
qap_instance *generate_uniform_instance(int n);

#endif
