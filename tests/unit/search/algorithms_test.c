#include "search/settings.h"
#include "testing.h"

typedef struct {
    int colour;
    double after;
} ManyChoices;
#define MANY_CHOICES(WHOLE, REAL, CHOICE)                                                                    \
    CHOICE(colour, "", "off", "on", "c", "d", "e", "f") REAL(after, "2", 0, 9, "")
DEFINE_PARAMETERS(ManyChoices, MANY_CHOICES);

TEST(a_parameter_may_have_any_number_of_choices) {
    const Algorithm algorithm = {.parameters = PARAMETERS,
                                 .parameter_count = COUNT_OF(PARAMETERS),
                                 .settings_size = sizeof(ManyChoices)};
    Settings settings = settings_default(test_arena, &algorithm, 5);
    REQUIRE(settings_read(&settings, "colour", "F", 5, NULL));
    const ManyChoices *values = settings.values;
    CHECK_EQUAL(values->colour, 5);
    CHECK_EQUAL(values->after, 2);
    qap_error error;
    CHECK(!settings_read(&settings, "colour", "purple", 5, &error));
    CHECK_MENTIONS(error.message, "off, on, c, d, e, f");
}

/* A config sets its values for whichever algorithm is chosen, so one name must have one meaning. */
TEST(every_row_is_consistent_and_owns_its_names) {
    for (int i = 0; ALGORITHMS[i]; i++) {
        const Algorithm *algorithm = ALGORITHMS[i];
        CHECK(algorithm_find(algorithm->name, NULL) == algorithm);
        CHECK_AT_LEAST(algorithm->revision, 1);
        for (int k = 0; k < algorithm->parameter_count; k++) {
            const Parameter *parameter = &algorithm->parameters[k];
            double value = 0;
            CHECK_TEXT(algorithms_parameter(parameter->name, NULL)->help, parameter->help);
            CHECK(parameter_value(parameter, parameter_default(parameter), 1, &value, NULL));
            CHECK(parameter_value(parameter, parameter_default(parameter), QAP_MAX_SIZE, &value, NULL));
        }
    }
}
