#include "base/words.h"

#include "base/number.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>

enum { LONGEST_COMPARED = 64, LONGEST_LISTED = 32, LIST_BYTES = 600, GUESS_BYTES = 100 };

static int lower(char c) {
    if (c >= 'A' && c <= 'Z')
        return c - 'A' + 'a';
    return c;
}

bool same_word(const char *a, const char *b) {
    while (*a && lower(*a) == lower(*b)) {
        a++;
        b++;
    }
    return lower(*a) == lower(*b);
}

int word_index(const char *word, const char *const *names) {
    for (int i = 0; names[i]; i++)
        if (same_word(word, names[i]))
            return i;
    return -1;
}

static int edit_distance(const char *a, const char *b) {
    const int rows = (int)strnlen(a, LONGEST_COMPARED);
    const int columns = (int)strnlen(b, LONGEST_COMPARED);
    int distance[LONGEST_COMPARED + 1] = {0};
    for (int j = 0; j <= columns; j++)
        distance[j] = j;
    for (int i = 1; i <= rows; i++) {
        int diagonal = distance[0];
        distance[0]++;
        for (int j = 1; j <= columns; j++) {
            int replaced = diagonal;
            if (lower(a[i - 1]) != lower(b[j - 1]))
                replaced++;
            const int inserted = MIN(distance[j], distance[j - 1]) + 1;
            diagonal = distance[j];
            distance[j] = MIN(replaced, inserted);
        }
    }
    return distance[columns];
}

bool unknown_word(qap_error *error, const char *what, const char *word, const char *const *names) {
    char list[LIST_BYTES] = "";
    char guess[GUESS_BYTES] = "";
    int count = 0;
    int nearest = INT_MAX;
    for (; names[count]; count++) {
        const size_t used = strlen(list);
        const char *separator = count ? ", " : " Choose from: ";
        snprintf(list + used, sizeof list - used, "%s%s", separator, names[count]);
        const int distance = edit_distance(word, names[count]);
        int score = 2 * distance;
        /* Among equals, a name that the word only begins wins. */
        if (strncmp(word, names[count], strlen(word)) == 0)
            score--;
        if (score < nearest && distance <= (int)strlen(word) / 2 + 1) {
            nearest = score;
            snprintf(guess, sizeof guess, " Did you mean '%s'?", names[count]);
        }
    }
    if (count > LONGEST_LISTED)
        list[0] = '\0';
    return bad_input(error, "unknown %s '%.80s'.%s%s", what, word, guess, list);
}

int word_truth(const char *word) {
    static const char *const names[] = {"false", "true", "no", "yes", "off", "on", NULL};
    const int index = word_index(word, names);
    if (index < 0)
        return -1;
    return index % 2;
}
