#include "system/files.h"
#include "testing.h"

#include <stdlib.h>

static Arena arena;
Arena *const test_arena = &arena;

static LIST(qap_instance *) instances;
static LIST(Arena *) arenas;
static const char *scratch;

void register_test(const char *file, const char *name, CU_TestFunc test) {
    if (!CU_registry_initialized())
        CU_initialize_registry();
    CU_pSuite suite = CU_get_suite(file);
    CU_add_test(suite ? suite : CU_add_suite(file, NULL, NULL), name, test);
}

void release_at_exit(Arena *other) {
    *PUSH(test_arena, arenas) = other;
}

qap_instance *kept(qap_instance *instance) {
    REQUIRE(instance);
    return *PUSH(test_arena, instances) = instance;
}

const char *temporary_folder(void) {
    if (!scratch)
        scratch = memory_require(
            (void *)make_draft_folder(test_arena, getenv("TMPDIR") ? getenv("TMPDIR") : "/tmp", NULL));
    return memory_require((void *)make_draft_folder(test_arena, scratch, NULL));
}

/* An argument keeps only the suites whose file name contains it. */
int main(int argc, char **argv) {
    CU_set_fail_on_inactive(CU_FALSE);
    for (CU_pSuite suite = CU_get_registry()->pSuite; argc > 1 && suite; suite = suite->pNext)
        CU_set_suite_active(suite, strstr(suite->pName, argv[1]) ? CU_TRUE : CU_FALSE);
    CU_basic_set_mode(CU_BRM_NORMAL);
    CU_basic_run_tests();
    const bool passed = CU_get_number_of_failures() == 0 && CU_get_number_of_tests_run() > 0;
    CU_cleanup_registry();
    FOR_EACH (instance, instances)
        qap_instance_free(*instance);
    FOR_EACH (other, arenas)
        arena_release(*other);
    if (scratch)
        remove_tree(scratch);
    arena_release(&arena);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
