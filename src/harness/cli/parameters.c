#include "cli/command.h"
#include "report/formats.h"
#include "search/algorithm.h"
#include "spec/keys.h"
#include "system/wrap.h"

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

static void print_parameters(Arena *arena, int style, const Parameter *parameters, int count) {
    Table table = table_with(arena, "Name,Default,Values,Meaning");
    for (const Parameter *parameter = parameters; parameter < parameters + count; parameter++) {
        const char *initial = parameter_default(parameter);
        const char *values = allowed_values(arena, parameter);
        if (style == AS_TEXT) {
            printf("%s = %s  (%s)\n", parameter->name, initial, values);
            wrap_print(stdout, "    ", 4, parameter->help);
        }
        table_text(&table, parameter->name);
        table_text(&table, initial);
        table_text(&table, values);
        table_text(&table, parameter->help);
    }
    if (style == AS_MARKDOWN)
        table_as_markdown(stdout, &table);
}

static void print_algorithm(Arena *arena, int style, const Algorithm *algorithm) {
    if (style == AS_MARKDOWN)
        printf("## %s\n\n%s.\n", algorithm->name, algorithm->summary);
    else
        printf("== algorithm %s ==\n%s.\n", algorithm->name, algorithm->summary);
    if (algorithm->parameter_count == 0) {
        puts("It has no parameters.");
        return;
    }
    putchar('\n');
    print_parameters(arena, style, algorithm->parameters, algorithm->parameter_count);
}

static bool parameters(Invocation *invocation, qap_error *error) {
    const int style = option_choice(invocation, "format");
    const char *only = option_text(invocation, "algorithm");
    if (style == AS_SCHEMA && only)
        return bad_input(error, "the schema covers every algorithm; leave out --algorithm");
    if (style == AS_SCHEMA) {
        write_schema(stdout);
        return true;
    }
    if (only) {
        const Algorithm *algorithm = algorithm_find(only, error);
        if (!algorithm)
            return false;
        print_algorithm(invocation->arena, style, algorithm);
        return true;
    }
    print_parameters(invocation->arena, style, &ALGORITHM_PARAMETER, 1);
    for (int i = 0; ALGORITHMS[i]; i++) {
        putchar('\n');
        print_algorithm(invocation->arena, style, ALGORITHMS[i]);
    }
    return true;
}

const Command PARAMETERS_COMMAND = {
    .name = "parameters",
    .operands = "",
    .summary = "List each algorithm's parameters with their defaults",
    .details = "The defaults are the paper's values. Numbers may be expressions in n.",
    .example = "qapbench parameters --format schema > spec.schema.json",
    .options = {{"algorithm", "NAME", "List only this algorithm's", 0},
                {"format", "text|markdown|schema", "A list, a table, or the JSON Schema of specs", 0}},
    .run = parameters};
