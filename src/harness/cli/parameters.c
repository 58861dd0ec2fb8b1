#include "cli/command.h"
#include "report/formats.h"
#include "search/settings.h"
#include "spec/schema.h"

enum { AS_TEXT, AS_MARKDOWN, AS_SCHEMA };

static const char *allowed_values(Arena *arena, const Parameter *parameter) {
    if (parameter->type != PARAMETER_CHOICE)
        return string_format(arena, "%s %.15g to %.15g",
                             parameter->type == PARAMETER_WHOLE ? "whole," : "real,", parameter->lowest,
                             parameter->highest);
    Strings choices = {0};
    for (int i = 0; parameter->choices[i]; i++)
        strings_add(arena, &choices, parameter->choices[i]);
    return strings_join(arena, &choices, ", ");
}

static bool parameters(Invocation *invocation, qap_error *error) {
    (void)error;
    const int style = option_choice(invocation, "format");
    Table table = table_with(invocation->arena, "Name,Default,Values,Meaning");
    for (int index = 0; index < PARAMETER_COUNT; index++) {
        const Parameter *parameter = &PARAMETERS[index];
        const char *const fields[] = {parameter->name, parameter_default(index),
                                      allowed_values(invocation->arena, parameter), parameter->help};
        for (int i = 0; i < COUNT_OF(fields); i++)
            table_text(&table, fields[i]);
        if (style == AS_TEXT)
            printf("%s = %s  (%s)\n    %s\n", fields[0], fields[1], fields[2], fields[3]);
    }
    if (style == AS_MARKDOWN)
        table_as_markdown(stdout, &table);
    if (style == AS_SCHEMA)
        write_schema(stdout);
    return true;
}

const Command PARAMETERS_COMMAND = {
    .name = "parameters",
    .operands = "",
    .summary = "List the solver's parameters with their defaults",
    .details = "The defaults are the paper's values. Numbers may be expressions in n.",
    .example = "qapbench parameters --format schema > spec.schema.json",
    .options = {{"format", "text|markdown|schema", "A list, a table, or the JSON Schema of specs", 0}},
    .run = parameters};
