#include "search/configs.h"

#include "base/words.h"
#include "search/params.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_LISTED = 32 };

const EmbeddedFile *config_find(const char *name, qap_error *error) {
    const char *names[MOST_LISTED + 1] = {NULL};
    for (int i = 0; SHIPPED_CONFIGS[i].name; i++) {
        if (same_word(SHIPPED_CONFIGS[i].name, name))
            return &SHIPPED_CONFIGS[i];
        if (i < MOST_LISTED)
            names[i] = SHIPPED_CONFIGS[i].name;
    }
    unknown_word(error, "config", name, names);
    return NULL;
}

static char *trimmed(char *text) {
    text += strspn(text, " ");
    size_t length = strlen(text);
    while (length > 0 && (text[length - 1] == ' ' || text[length - 1] == '\r'))
        length--;
    text[length] = '\0';
    return text;
}

static bool set_lines(qap_params *params, char *lines, qap_error *error) {
    for (char *line = NULL; (line = strsep(&lines, "\n"));) {
        line[strcspn(line, "#")] = '\0';
        char *name = strsep(&line, ":");
        if (line && !qap_params_set(params, trimmed(name), trimmed(line), error))
            return false;
    }
    return true;
}

bool qap_params_load(qap_params *params, const char *config, qap_error *error) {
    if (!params || !config)
        return bad_input(error, "qap_params_load needs a parameter set and a name");
    const EmbeddedFile *file = config_find(config, error);
    if (!file)
        return false;
    char *lines = strdup(file->text);
    if (!lines)
        return out_of_memory(error);
    params->count = 0;
    const bool ok = set_lines(params, lines, error);
    free(lines);
    return ok;
}
