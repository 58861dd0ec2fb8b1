/* Matching what a user typed against a list of names. Lists end with NULL. */
#ifndef BASE_WORDS_H
#define BASE_WORDS_H

#include "base/error.h"

/* Equality that ignores the case of ASCII letters, in every locale. */
bool same_word(const char *a, const char *b);

/* The position of `word` in `names`, or -1. */
int word_index(const char *word, const char *const *names);

/* Fails with "unknown WHAT 'word'", the nearest name, and all of them when the list is short. */
bool unknown_word(qap_error *error, const char *what, const char *word, const char *const *names);

/* 1 for true, yes or on; 0 for false, no or off; otherwise -1. */
int word_truth(const char *word);

#endif
