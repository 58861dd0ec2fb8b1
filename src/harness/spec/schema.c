#include "solver/algorithm_solver.h"
#include "spec/keys.h"

static void write_members(FILE *out, const char *members) {
    for (; *members; members++)
        fputc(*members == '\'' ? '"' : *members, out);
}

static void write_object(FILE *out, const char *indent, const Key *keys, const char *required) {
    fprintf(out, "%s\"type\": \"object\",\n%s\"required\": [%s],\n", indent, indent, required);
    fprintf(out, "%s\"additionalProperties\": false,\n%s\"patternProperties\": {\"^x-\": {}},\n", indent,
            indent);
    fprintf(out, "%s\"properties\": {\n", indent);
    for (const Key *key = keys; key->name; key++) {
        fprintf(out, "%s  \"%s\": {\"description\": \"%s\", ", indent, key->name, key->help);
        write_members(out, key->schema);
        const char *comma = key[1].name ? "," : "";
        fprintf(out, "}%s\n", comma);
    }
    fprintf(out, "%s}", indent);
}

static void write_definition(FILE *out, const char *name, const Key *keys, const char *required) {
    fprintf(out, "    \"%s\": {\n", name);
    write_object(out, "      ", keys, required);
    fputs("\n    },\n", out);
}

static void write_value(FILE *out, const Parameter *parameter) {
    if (parameter->type != PARAMETER_CHOICE) {
        const char *type = parameter->type == PARAMETER_WHOLE ? "integer" : "number";
        fprintf(out,
                "{\"anyOf\": [{\"type\": [\"%s\", \"string\"], \"minimum\": %.15g, \"maximum\": %.15g}, ",
                type, parameter->lowest, parameter->highest);
        fputs("{\"$ref\": \"#/definitions/range\"}]}", out);
        return;
    }
    fputs("{\"enum\": [", out);
    for (int i = 0; parameter->choices[i]; i++) {
        if (i > 0)
            fputs(", ", out);
        fprintf(out, "\"%s\"", parameter->choices[i]);
    }
    if (parameter_is_switch(parameter))
        fputs(", false, true", out);
    fputs("]}", out);
}

static const char *owners_of(Arena *arena, const Parameter *parameter) {
    Strings owners = {0};
    for (int i = 0; ALGORITHMS[i]; i++)
        if (algorithm_parameter(ALGORITHMS[i], parameter->name))
            strings_add(arena, &owners, ALGORITHMS[i]->name);
    if (owners.count == 0)
        return "";
    return string_format(arena, ". For algorithm: %s", strings_join(arena, &owners, ", "));
}

static void write_parameters(FILE *out) {
    fputs("    \"parameters\": {\n      \"type\": \"object\",\n      \"additionalProperties\": false,\n      "
          "\"properties\": {\n",
          out);
    Arena arena = {0};
    const Parameters all = parameters_of_all_algorithms(&arena);
    for (int index = 0; index < all.count; index++) {
        const Parameter *parameter = all.items[index];
        fprintf(out, "        \"%s\": {\"description\": \"%s%s\", \"default\": \"%s\", \"anyOf\": [",
                parameter->name, parameter->help, owners_of(&arena, parameter), parameter_default(parameter));
        write_value(out, parameter);
        fputs(", {\"type\": \"array\", \"items\": ", out);
        write_value(out, parameter);
        const char *comma = index + 1 < all.count ? "," : "";
        fprintf(out, "}]}%s\n", comma);
    }
    arena_release(&arena);
    fputs("      }\n    }\n", out);
}

void write_schema(FILE *out) {
    fputs("{\n  \"$schema\": \"http://json-schema.org/draft-07/schema#\",\n  \"title\": \"qapbench spec\",\n",
          out);
    write_object(out, "  ", SPEC_KEYS, "\"instances\"");
    fputs(",\n  \"definitions\": {\n"
          "    \"number\": {\"description\": \"A number or an expression in n\", \"type\": [\"number\", "
          "\"string\"]},\n",
          out);
    write_definition(out, "instance", INSTANCE_KEYS, "");
    write_definition(out, "budget", BUDGET_KEYS, "");
    write_definition(out, "variant", VARIANT_KEYS, "\"name\"");
    write_definition(out, "override", OVERRIDE_KEYS, "");
    write_definition(out, "limits", LIMIT_KEYS, "");
    write_definition(out, "charts", CHARTS_KEYS, "");
    write_definition(out, "range", RANGE_KEYS, "\"from\", \"to\"");
    write_definition(out, "sample", SAMPLE_KEYS, "\"points\"");
    write_definition(out, "tune", TUNE_KEYS, "\"runs\"");
    write_definition(out, "tables", TABLES_KEYS, "");
    write_definition(out, "nightly", NIGHTLY_KEYS, "");
    write_parameters(out);
    fputs("  }\n}\n", out);
}
