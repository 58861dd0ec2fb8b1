/* libqap: heuristics for the Quadratic Assignment Problem.
 *
 * The library never prints, exits or keeps mutable global state. Threads may share an instance and a
 * parameter set while none of them changes it. Every `error` argument may be NULL. */
#ifndef QAP_QAP_H
#define QAP_QAP_H

#include <qap/error.h>
#include <qap/instance.h>
#include <qap/params.h>
#include <qap/problem.h>
#include <qap/solve.h>
#include <qap/swaps.h>

#endif
