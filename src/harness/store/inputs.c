#include "store/inputs.h"

#include "store/owned_files.h"
#include "system/paths.h"

#include <inttypes.h>
#include <string.h>

static uint64_t digest_of(const InputFile *input) {
    return hash_bytes(input->bytes, input->size, 0);
}

static bool same_input(const InputFile *a, const InputFile *b) {
    if (a->size != b->size || strcmp(a->file, b->file) != 0)
        return false;
    return memcmp(a->bytes, b->bytes, a->size) == 0;
}

void inputs_add(Arena *arena, InputFiles *inputs, InputFile input) {
    FOR_EACH (known, *inputs)
        if (same_input(known, &input))
            return;
    *PUSH(arena, *inputs) = input;
}

void inputs_add_file(Arena *arena, InputFiles *inputs, InputFile input, const char *path) {
    if (!is_file(path))
        return;
    input.file = path_name(path);
    input.bytes = read_file(arena, path, &input.size);
    if (input.bytes)
        inputs_add(arena, inputs, input);
}

/* Whatever an index says, the name stays inside the folder. */
static const char *copy_name(Arena *arena, uint64_t digest, const char *file) {
    return string_format(arena, "inputs/%016" PRIx64 "-%s", digest, safe_file_name(arena, file));
}

const char *inputs_copy_name(Arena *arena, const InputFile *input) {
    return copy_name(arena, digest_of(input), input->file);
}

const char *inputs_index_text(Arena *arena, const Plan *plan, const InputFiles *inputs) {
    RecordWriter writer = {0};
    record_header(&writer, INPUTS_KIND);
    record_begin(&writer, "spec");
    record_digest(&writer, hash_text(plan->spec_text));
    record_end(&writer);
    FOR_EACH (input, *inputs) {
        record_begin(&writer, input->is_config ? "config" : "reference");
        record_text(&writer, input->name);
        record_text(&writer, input->file);
        record_digest(&writer, digest_of(input));
        record_end(&writer);
    }
    const char *text = string_copy(arena, writer.text, writer.size);
    record_writer_release(&writer);
    return text;
}

static bool write_inputs(Arena *arena, const Plan *plan, const char *folder, qap_error *error) {
    const char *index = path_join(arena, folder, INPUTS_FILE);
    if (plan->inputs.count == 0) {
        owned_remove(index);
        return true;
    }
    FOR_EACH (input, plan->inputs) {
        Output output;
        if (!frozen_copy_open(&output, arena, path_join(arena, folder, inputs_copy_name(arena, input)),
                              error))
            return false;
        fwrite(input->bytes, 1, input->size, output.out);
        if (!frozen_copy_commit(&output, error))
            return false;
    }
    const char *text = inputs_index_text(arena, plan, &plan->inputs);
    return owned_write(index, text, strlen(text), error);
}

bool inputs_write(const Plan *plan, const char *folder, qap_error *error) {
    Arena arena = {0};
    const bool ok = write_inputs(&arena, plan, folder, error);
    arena_release(&arena);
    return ok;
}

static bool is_index_of(RecordReader *in, const Plan *plan) {
    const char *kind = NULL;
    if (!record_check_header(in, INPUTS_FILE, INPUTS_KIND, NULL) || in->malformed)
        return false;
    if (!record_next(in, &kind) || !kind)
        return false;
    return field_digest(in) == hash_text(plan->spec_text);
}

static void read_input(Arena *arena, RecordReader *in, const char *kind, const char *folder,
                       FrozenInputs *frozen) {
    InputFile input = {.is_config = strcmp(kind, "config") == 0};
    input.name = field_copy(in, arena);
    input.file = field_copy(in, arena);
    const uint64_t digest = field_digest(in);
    const char *name = copy_name(arena, digest, input.file);
    input.bytes = read_file(arena, path_join(arena, folder, name), &input.size);
    if (input.bytes && digest_of(&input) == digest)
        *PUSH(arena, frozen->intact) = input;
    else
        strings_add(arena, &frozen->lost, name);
}

FrozenInputs inputs_read(Arena *arena, const Plan *plan, const char *folder) {
    FrozenInputs frozen = {0};
    RecordReader in = {.file = fopen(path_join(arena, folder, INPUTS_FILE), "re")};
    if (!in.file)
        return frozen;
    frozen.has_index = is_index_of(&in, plan);
    for (const char *kind = NULL; frozen.has_index && record_next(&in, &kind);) {
        if (kind)
            read_input(arena, &in, kind, folder, &frozen);
        else
            strings_add(arena, &frozen.lost, INPUTS_FILE);
    }
    record_reader_release(&in);
    return frozen;
}
