#include "io/tess/words.h"

#include "base/i18n.h"
#include "base/number.h"
#include "io/file/text.h"

#include <string.h>

KfWords kf_words_open(GBytes *text, const char *name, GError **error)
{
    const gsize size = g_bytes_get_size(text);
    const char *data = size > 0 ? g_bytes_get_data(text, NULL) : "";
    return (KfWords){name, data, data, data + size, 1, error};
}

static bool is_blank(char character)
{
    return (unsigned char)character <= ' ';
}

bool kf_words_next(KfWords *words)
{
    const char *at = words->at;
    const char *end = words->end;
    int64_t line = words->line;
    for (; at < end && is_blank(*at); at++)
        line += *at == '\n';
    words->word = at;
    while (at < end && !is_blank(*at))
        at++;
    words->at = at;
    if (at == words->word)
        return false;
    words->line = line;
    return true;
}

bool kf_words_next_section(KfWords *words)
{
    while (kf_words_next(words))
        if (*words->word == '*')
            return true;
    return false;
}

bool kf_words_have_value(const KfWords *words)
{
    KfWords ahead = *words;
    return kf_words_next(&ahead) && *ahead.word != '*';
}

bool kf_words_is(const KfWords *words, const char *word)
{
    const size_t length = strlen(word);
    return (size_t)(words->at - words->word) == length &&
           g_ascii_strncasecmp(words->word, word, length) == 0;
}

bool kf_words_reject(const KfWords *words, const char *format)
{
    if (words->at == words->end && !kf_words_is(words, "***end"))
        return kf_fail_at(words->error, words->name, words->line,
                          _("The file is truncated: it stops before “***end”."));
    g_autofree char *word = kf_text_dup_excerpt(words->word, words->at);
    return kf_fail_at(words->error, words->name, words->line, format, word);
}

static bool reject_value(const KfWords *words, const char *format)
{
    if (words->word < words->at && *words->word == '*')
        format = _("“%s” comes too early: the section before it has fewer values than it states.");
    return kf_words_reject(words, format);
}

bool kf_words_integers(KfWords *words, int32_t count, int32_t *values)
{
    for (int32_t i = 0; i < count; i++)
        if (!kf_words_next(words) || !kf_integer_parse(words->word, words->at, &values[i]))
            return reject_value(words,
                                _("Expected a whole number of up to nine digits, not “%s”."));
    return true;
}

bool kf_words_numbers(KfWords *words, int32_t count, double *values)
{
    for (int32_t i = 0; i < count; i++)
        if (!kf_words_next(words) || !kf_number_parse(words->word, words->at, &values[i]))
            return reject_value(words,
                                _("Expected a finite number with a decimal point, not “%s”."));
    return true;
}

bool kf_words_skip(KfWords *words, int32_t count)
{
    for (int32_t i = 0; i < count; i++)
        if (!kf_words_next(words) || *words->word == '*')
            return reject_value(words, _("Expected a value, not “%s”."));
    return true;
}

bool kf_words_check_count(KfWords *words, int32_t words_each, int32_t count)
{
    if (count < 0)
        return kf_words_reject(words, _("A count cannot be negative, as %s is."));
    /* A word takes at least one character and one blank. */
    if (2 * (int64_t)count * words_each > words->end - words->at)
        return kf_words_reject(words, _("The rest of the file is too short for a count of %s: the "
                                        "file is truncated, or the count is wrong."));
    return true;
}

bool kf_words_count(KfWords *words, int32_t words_each, int32_t *count)
{
    return kf_words_integers(words, 1, count) && kf_words_check_count(words, words_each, *count);
}
