#include "store/journal.h"
#include "store/run_record.h"

#include <string.h>

static void read_run(RecordReader *in, JournalVisitor *visitor, const Provenance *provenance) {
    Run run = {.provenance = provenance};
    run_record_read_key(in, &run);
    const int n = visitor->want(visitor->context, &run);
    if (n == 0)
        return;
    run_record_read_rest(in, visitor->arena, n, &run);
    if (in->malformed)
        return;
    Run *kept = NEW(visitor->arena, Run, 1);
    *kept = run;
    visitor->take(visitor->context, kept);
}

static void read_provenance(RecordReader *in, Arena *arena, Provenance *provenance) {
    const char **fields = provenance->fields;
    for (int field = 0; field < PROVENANCE_FIELDS; field++)
        fields[field] = field_copy(in, arena);
    provenance->build =
        hash_text(string_format(arena, "%s %s", fields[PROVENANCE_COMMIT], fields[PROVENANCE_COMPILER]));
    if (!in->rest)
        return;
    provenance->experiment = field_copy(in, arena);
    provenance->build = field_digest(in);
}

static void count_damage(JournalVisitor *visitor, const RecordReader *in) {
    if (visitor->damaged == 0)
        visitor->first_damaged_line = in->line_number;
    visitor->damaged++;
}

bool journal_read(FILE *file, const char *path, JournalVisitor *visitor, qap_error *error) {
    RecordReader in = {.file = file};
    Provenance *provenance = NEW(visitor->arena, Provenance, 1);
    for (int field = 0; field < PROVENANCE_FIELDS; field++)
        provenance->fields[field] = "unknown";
    const bool ok = record_check_header(&in, path, JOURNAL_KIND, error);
    if (in.malformed)
        count_damage(visitor, &in);
    for (const char *kind = NULL; ok && record_next(&in, &kind);) {
        if (kind && strcmp(kind, "run") == 0)
            read_run(&in, visitor, provenance);
        if (kind && strcmp(kind, "provenance") == 0)
            read_provenance(&in, visitor->arena, provenance);
        if (!kind || in.malformed)
            count_damage(visitor, &in);
    }
    record_reader_release(&in);
    return ok;
}

/* One with a damaged header still holds records with good checksums. */
bool journal_is_ours(const char *path) {
    RecordReader in = {.file = fopen(path, "re")};
    if (!in.file)
        return false;
    const char *kind = NULL;
    while (!kind && record_next(&in, &kind))
        ;
    const bool ours = kind || in.line_number == 0;
    record_reader_release(&in);
    return ours;
}
