#include "catalogue/generators.h"
#include "testing.h"

TEST(the_catalogue_holds_all_of_qaplib) {
    int instances = 0, optima = 0;
    FOR_EACH (entry, *catalogue_entries()) {
        instances += is_from_qaplib(entry);
        optima += is_from_qaplib(entry) && entry->proven_optimal;
        CHECK(catalogue_by_digest(entry->digest) == entry);
    }
    CHECK_EQUAL(instances, 136);
    CHECK_EQUAL(optima, 108);
    CHECK_EQUAL(catalogue_by_name("Tho150")->best_known, 8133398);
    CHECK(!catalogue_by_name("tho151"));
    CHECK_EQUAL(catalogue_match(test_arena, "TAI*b").count, 13);
    CHECK_EQUAL(catalogue_match(test_arena, "*").count, 136);
}

TEST(patterns_keep_the_meaning_that_they_had_in_a_smaller_catalogue) {
    CHECK_EQUAL(catalogue_entries()->count, 302);
    CHECK_EQUAL(catalogue_match(test_arena, "dre*").count, 3);
    CHECK_EQUAL(catalogue_match(test_arena, "tai*e*").count, 4);
    CHECK_EQUAL(catalogue_match(test_arena, "b*").count, 8);
    CHECK_EQUAL(catalogue_match(test_arena, "Inst*").count, 10);
    CHECK_EQUAL(catalogue_match_all(test_arena, "dre*").count, 12);
    CHECK_EQUAL(catalogue_match_all(test_arena, "tai*e*").count, 130);
    int tier = TIER_QAPLIB;
    FOR_EACH (entry, *catalogue_entries()) {
        CHECK_AT_LEAST(entry->tier, tier);
        tier = entry->tier;
    }
}

TEST(generated_instances_are_those_of_qaplib) {
    int generated = 0;
    FOR_EACH (entry, *catalogue_entries())
        generated += is_generated(entry) && instance_digest(kept(generate_instance(entry))) == entry->digest;
    CHECK_EQUAL(generated, 15);
}
