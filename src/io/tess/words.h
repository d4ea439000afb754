/* Reads decoded text word by word, as Neper does. Words that begin with * open sections. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct {
    const char *name;     /* of the file, for errors */
    const char *word;     /* the word last read is [word, at); it is empty at the end of the text */
    const char *at, *end; /* what is left to read */
    int64_t line;         /* of the word last read */
    GError **error;
} KfWords;

/* Borrows `text`. The functions below set `error`, with the name and the line, when they fail. */
KfWords kf_words_open(GBytes *text, const char *name, GError **error);

/* False at the end of the text, which is not an error. */
bool kf_words_next(KfWords *words);

/* Moves to the next word that begins with *. False at the end of the text, which is not an error.
 */
bool kf_words_next_section(KfWords *words);

/* Whether a word follows, and opens no section. */
bool kf_words_have_value(const KfWords *words);

/* Whether the word last read is `word`, in any letter case. */
bool kf_words_is(const KfWords *words, const char *word);

bool kf_words_integers(KfWords *words, int32_t count, int32_t *values);
bool kf_words_numbers(KfWords *words, int32_t count, double *values);

/* Passes over `count` values that are not needed. */
bool kf_words_skip(KfWords *words, int32_t count);

/* Reads a count of things of at least `words_each` words, which the rest of the text can hold. */
bool kf_words_count(KfWords *words, int32_t words_each, int32_t *count);
bool kf_words_check_count(KfWords *words, int32_t words_each, int32_t count);

/* Rejects the word last read with `format`, in which %s stands for it; or, where the text ends
 * there, says that the file is truncated. Returns false. */
bool kf_words_reject(const KfWords *words, const char *format);
