#include "base/words.h"
#include "catalogue/fetch.h"
#include "catalogue/generators.h"
#include "catalogue/locate.h"
#include "cli/command.h"
#include "problem/block.h"
#include "report/table.h"
#include "system/paths.h"

#include <inttypes.h>

enum { LIST_ALL, FETCH, INFO };

static const char *availability(Arena *arena, const CatalogueEntry *entry) {
    if (find_in_data_folders(arena, entry->name))
        return "QAPBENCH_DATA";
    if (is_generated(entry))
        return "generated";
    if (is_file(cached_path(arena, entry->name, "dat")))
        return "cached";
    return "to fetch";
}

static void list(Arena *arena) {
    Table table = table_with(arena, "name,n,best known,proven optimal,file,family,ours");
    FOR_EACH (entry, *catalogue_entries()) {
        table_text(&table, entry->name);
        table_whole(&table, entry->n);
        table_whole(&table, entry->best_known);
        table_text(&table, entry->proven_optimal ? "yes" : "no");
        table_text(&table, availability(arena, entry));
        table_text(&table, catalogue_family(arena, entry->digest));
        if (entry->our_best < entry->best_known)
            table_whole(&table, entry->our_best);
        else
            table_number(&table, "");
    }
    table_print(stdout, &table, catalogue_entries()->count);
}

static bool fetch_qaplib(Arena *arena, qap_error *error) {
    int count = 0;
    FOR_EACH (entry, *catalogue_entries()) {
        if (!is_from_qaplib(entry))
            continue;
        count++;
        if (is_generated(entry) || is_cached(entry))
            continue;
        if (!fetch_instance(entry, error))
            return false;
    }
    printf("All %d QAPLIB instances are at hand; the cache is %s\n", count, cache_folder(arena));
    return true;
}

static void describe_matrix(Arena *arena, const char *name, const qap_instance *data, Side side) {
    const int64_t *matrix = instance_matrix(data, side);
    const char *symmetry = matrix_is_symmetric(matrix, data->n) ? "symmetric" : "asymmetric";
    const int twins = find_twins(data, side, NEW(arena, int, data->n));
    printf("%-12s%s, dispersion %.2f, %d twins\n", name, symmetry, matrix_dispersion(matrix, data->n), twins);
}

static void describe(Arena *arena, const Located *located) {
    const qap_instance *data = located->data;
    const CatalogueEntry *entry = located->entry;
    printf("name        %s\nn           %d\ndigest      %016" PRIx64 "\n", located->name, data->n,
           located->digest);
    if (located->has_best_known)
        printf("best known  %s%s\nsource      %s\n", cost_text(data->unit, located->best_known).text,
               entry && entry->proven_optimal ? " (proven optimal)" : "",
               entry ? entry->source : "the file itself");
    if (entry && located->is_exchanged)
        printf("catalogue   %s, with the two matrices exchanged\n", entry->name);
    if (entry && entry->our_best < entry->best_known && !located->is_exchanged)
        printf("ours        %" PRId64 ", in data/solutions/%s.sln of the source\n", entry->our_best,
               entry->name);
    describe_matrix(arena, "sites (A)", data, SIDE_SITES);
    describe_matrix(arena, "firms (B)", data, SIDE_FIRMS);
    puts("direction   A is the file's first matrix. If that holds the flows, the two meanings are exchanged");
    if (data->linear)
        puts("linear      a third matrix, with a row for each row of A");
    const Block *block = block_find(arena, data);
    if (block)
        printf("set form    choose %d of %d\n", block->size, data->n);
}

static bool instances(Invocation *invocation, qap_error *error) {
    Arena *arena = invocation->arena;
    const Strings actions = split_choices(arena, invocation->command->operands);
    const Strings *operands = &invocation->operands;
    const int action = word_index(operands->items[0], actions.items);
    if (action < 0)
        return unknown_word(error, "action", operands->items[0], actions.items);
    const bool has_names = operands->count > 1;
    if (action == LIST_ALL) {
        if (has_names)
            return bad_input(error, "list takes no instance");
        list(arena);
        return true;
    }
    if (action == INFO && !has_names)
        return bad_input(error, "info needs an instance, as in 'qapbench instances info tai20a'");
    if (action == FETCH && !has_names)
        return fetch_qaplib(arena, error);
    for (int i = 1; i < operands->count; i++) {
        Located located;
        if (!locate_instance(arena, ".", operands->items[i], &located, error))
            return false;
        if (action == INFO)
            describe(arena, &located);
        else
            printf("%s is at hand.\n", located.name);
        qap_instance_free(located.data);
    }
    return true;
}

const Command INSTANCES_COMMAND = {
    .name = "instances",
    .operands = "list|fetch|info [INSTANCE...]",
    .summary = "List the catalogue, fetch its files or describe an instance",
    .details = "Without names, fetch gets all of QAPLIB. Each file is checked against its digest. "
               "In the list, 'ours' is a lower cost that qapbench has found.",
    .example = "qapbench instances info tai256c",
    .fewest_operands = 1,
    .most_operands = ANY_NUMBER,
    .run = instances};
