#include "problem/instance_file.h"

#include "base/text.h"
#include "problem/instance_body.h"
#include "problem/solution_file.h"

#include <inttypes.h>
#include <stdlib.h>

static bool multi_objective(const char *name, int64_t objectives, qap_error *error) {
    return bad_input(error,
                     "%s: this is a multi-objective problem, with %" PRId64
                     " flow matrices; qapbench minimises one cost, so keep one of them or add them up",
                     name, objectives);
}

static bool explain(Scanner top, const qap_error *cause, qap_error *error) {
    Header header;
    if (header_of_shape(top, 1, &header))
        return bad_input(error,
                         "%s holds one matrix, but an instance has two; name both files with --flows and "
                         "--distances, or join them",
                         top.name);
    const char *hint = "";
    if (header_has_title(top) && !header_of_title(top, &header))
        hint = ". The first line has words, so it was taken as a title; give n a line without any, or write "
               "n = 12";
    return bad_input(error, "%s%s", cause->message, hint);
}

/* The other places for n are tried only where the usual one fails. */
static bool find_form(Scanner top, Header *header, Body *body, qap_error *error) {
    qap_error cause;
    const bool is_usual = header_of_plain_line(top, header, &cause) && body_survey(header, body, &cause);
    if (is_usual && body->matrices == 2)
        return true;
    if (header_objectives(top) > 1)
        return multi_objective(top.name, header_objectives(top), error);
    /* Some collections write "n 2" for two objectives. */
    if (is_usual && header->stated_count == 1 && header->stated[0].whole == 2)
        return multi_objective(top.name, 2, error);
    if (is_usual)
        return true;
    if (header_of_title(top, header) && body_survey(header, body, &cause))
        return true;
    if (header_of_shape(top, 2, header))
        return body_survey(header, body, error);
    return explain(top, &cause, error);
}

/* Beside n may stand a negated lower bound, and a best-known cost above the optimum. */
static void take_stated(InstanceFile *file, Number stated) {
    int64_t cost = 0;
    if (!cost_of_number(file->instance->unit, stated, &cost) || cost <= 0)
        return;
    if (!file->has_stated_cost || cost < file->stated_cost)
        file->stated_cost = cost;
    file->has_stated_cost = true;
}

static bool read_trailer(InstanceFile *file, const Body *body, qap_error *error) {
    Scanner scanner = body->trailer;
    if (body->trailing == 1) {
        Number stated;
        if (scanner_read_number(&scanner, &stated, NULL))
            take_stated(file, stated);
    }
    if (body->trailing <= 1)
        return true;
    if (!solution_proves_cost(scanner, file->instance, &file->stated_cost))
        return bad_input(error,
                         "%s:%d: too many numbers: the last %ld follow the matrices, but are not a "
                         "permutation and its cost; check n and the rows",
                         scanner.name, scanner.line, body->trailing);
    file->has_stated_cost = true;
    return true;
}

bool instance_parse(const char *name, const char *text, InstanceFile *file, qap_error *error) {
    *file = (InstanceFile){0};
    Header header;
    Body body;
    if (!find_form(scanner_start(name, text), &header, &body, error))
        return false;
    file->instance = body_read(&header, &body, error);
    if (!file->instance)
        return false;
    for (int i = 0; i < header.stated_count; i++)
        take_stated(file, header.stated[i]);
    if (read_trailer(file, &body, error))
        return true;
    qap_instance_free(file->instance);
    file->instance = NULL;
    return false;
}

bool instance_file_read(const char *path, InstanceFile *file, qap_error *error) {
    *file = (InstanceFile){0};
    char *text = text_read(path, INSTANCE_FILE_LIMIT, error);
    if (!text)
        return false;
    const bool ok = instance_parse(path, text, file, error);
    free(text);
    return ok;
}

qap_instance *qap_problem_read(const char *path, qap_error *error) {
    InstanceFile file;
    instance_file_read(path, &file, error);
    return file.instance;
}

/* Its callers take a cost for the file's own figure, which a scaled one is not. */
qap_instance *qap_instance_read(const char *path, qap_error *error) {
    qap_instance *instance = qap_problem_read(path, error);
    if (!instance || instance->unit.decimals == 0)
        return instance;
    qap_instance_free(instance);
    bad_input(error, "%s: an entry is not a whole number; qap_problem_read takes decimals", path);
    return NULL;
}
