/* Every fuzz target, on its seeds and on a fixed series of mutations of them. With
 * "-m thorough" the series is longer. */
#include "base/random.h"
#include "fuzz/targets.h"

enum {
    MUTANTS_PER_SEED = 400,
    THOROUGH_MUTANTS_PER_SEED = 10000,
    MAX_EDITS = 3,
    LONGEST_RUN = 24,
};

static const char *const awkward_words[] = {
    "0",  "-1", "2147483647", "-2147483648", "99999999999", "1e308", "1e-320", "nan", "1,234",
    "\"", "\n", "\r",         "\t",          ";",           "*",     "µ",      "[",   "null",
};

static void replace_word(GString *text, gsize at, KfRandom *random)
{
    gsize end = at;
    while (end < text->len && (g_ascii_isalnum(text->str[end]) || text->str[end] == '.'))
        end++;
    g_string_erase(text, (gssize)at, (gssize)(end - at));
    g_string_insert(text, (gssize)at,
                    awkward_words[kf_random_below(random, G_N_ELEMENTS(awkward_words))]);
}

static void change_digit(GString *text, gsize at, KfRandom *random)
{
    while (at < text->len && !g_ascii_isdigit(text->str[at]))
        at++;
    if (at < text->len)
        text->str[at] = (char)('0' + kf_random_below(random, 10));
}

static void mutate(GString *text, KfRandom *random)
{
    const gsize at = (gsize)kf_random_below(random, (int32_t)text->len);
    const gsize wanted = 1 + (gsize)kf_random_below(random, LONGEST_RUN);
    const gssize run = (gssize)MIN(wanted, text->len - at);
    switch (kf_random_below(random, 8)) {
    case 0:
        text->str[at] = (char)kf_random_bits(random);
        break;
    case 1:
        g_string_erase(text, (gssize)at, run);
        break;
    case 2:
        g_string_insert_len(text, kf_random_below(random, (int32_t)text->len), text->str + at, run);
        break;
    case 3:
        g_string_truncate(text, at);
        break;
    case 4:
    case 5:
        replace_word(text, at, random);
        break;
    default:
        change_digit(text, at, random);
    }
}

/* The bytes are copied to their exact size, so that a sanitizer sees any read beyond them. */
static GBytes *mutant_of(GBytes *seed, KfRandom *random)
{
    g_autoptr(GString) text =
        g_string_new_len(g_bytes_get_data(seed, NULL), (gssize)g_bytes_get_size(seed));
    for (int n = 1 + kf_random_below(random, MAX_EDITS); n > 0 && text->len > 0; n--)
        mutate(text, random);
    return g_bytes_new(text->str, text->len);
}

/* Returns how many mutants were refused. */
static int try_seed(const KfFuzzTarget *target, const char *folder, const char *name)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    char *contents = NULL;
    gsize size = 0;
    g_assert_true(g_file_get_contents(path, &contents, &size, NULL));
    g_autoptr(GBytes) seed = g_bytes_new_take(contents, size);
    g_test_message("%s", name);
    g_assert_true(target->run(seed));

    KfRandom random = kf_random_stream(g_str_hash(name), 0);
    int n_refused = 0;
    const int n_mutants = g_test_thorough() ? THOROUGH_MUTANTS_PER_SEED : MUTANTS_PER_SEED;
    for (int i = 0; i < n_mutants; i++) {
        g_autoptr(GBytes) mutant = mutant_of(seed, &random);
        n_refused += !target->run(mutant);
    }
    return n_refused;
}

static void test_target(const void *data)
{
    const KfFuzzTarget *target = data;
    g_autofree char *folder = g_build_filename(KF_FUZZ_SEEDS, target->name, NULL);
    g_autoptr(GDir) seeds = g_dir_open(folder, 0, NULL);
    g_assert_nonnull(seeds);
    int n_refused = 0;
    for (const char *name = g_dir_read_name(seeds); name; name = g_dir_read_name(seeds))
        n_refused += try_seed(target, folder, name);
    g_assert_cmpint(n_refused, >, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (const KfFuzzTarget *target = kf_fuzz_targets; target->name; target++) {
        g_autofree char *path = g_strconcat("/mutations/", target->name, NULL);
        g_test_add_data_func(path, target, test_target);
    }
    return g_test_run();
}
