#include "cli/console.h"

#include "base/i18n.h"

#include <errno.h>
#include <locale.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define ERASE_LINE "\r\033[K"

enum {
    LABEL_WIDTH = 22,
    PROGRESS_INTERVAL = 100 * G_TIME_SPAN_MILLISECOND,
};

static struct {
    GMutex lock;
    bool shows_progress;
    bool progress_is_visible;
    gint64 progress_time;
    int write_error; /* the errno of a failed write to standard output, or 0 */
} console;

/* Transliteration alone would turn 10⁻¹² into "10???", so exponents are first spelt 10^-12. */
static char *dup_in_ascii(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_autoptr(GRegex) exponent = g_regex_new("[⁻⁰¹²³⁴-⁹]+", 0, 0, NULL);
    g_autofree char *marked = g_regex_replace(exponent, valid, -1, 0, "^\\0", 0, NULL);
    g_autofree char *lowered = g_utf8_normalize(marked, -1, G_NORMALIZE_NFKC);
    return g_str_to_ascii(lowered, NULL);
}

static char *dup_encoded(const char *text)
{
    char *encoded = g_locale_from_utf8(text, -1, NULL, NULL, NULL);
    return encoded ? encoded : dup_in_ascii(text);
}

static void write_to(FILE *stream, const char *text)
{
    g_mutex_lock(&console.lock);
    if (console.progress_is_visible)
        fputs(ERASE_LINE, stderr);
    console.progress_is_visible = false;
    if ((fputs(text, stream) == EOF || fflush(stream) == EOF) && stream == stdout)
        console.write_error = errno;
    g_mutex_unlock(&console.lock);
}

/* Writes to standard output with no change of encoding. */
static void write_bytes(const char *text)
{
    write_to(stdout, text);
}

static void print_encoded(const char *text)
{
    g_autofree char *encoded = dup_encoded(text);
    write_bytes(encoded);
}

/* Runs at exit, because that is how GOptionContext leaves after --help. */
static void finish_output(void)
{
    write_bytes("");
    if (console.write_error == 0)
        return;
    kf_console_warn(_("Cannot write to standard output: %s"), g_strerror(console.write_error));
    _Exit(EXIT_FAILURE);
}

/* Batch jobs often run in the C locale, whose ASCII has no µ, and whose files are UTF-8 anyway. */
static void prefer_utf8_to_ascii(void)
{
    const char *locale = setlocale(LC_CTYPE, NULL);
    if (g_str_equal(locale, "C") || g_str_equal(locale, "POSIX"))
        setlocale(LC_CTYPE, "C.UTF-8");
}

void kf_console_init(void)
{
    prefer_utf8_to_ascii();
    console.shows_progress = isatty(STDERR_FILENO) && g_strcmp0(g_getenv("TERM"), "dumb") != 0;
    g_set_print_handler(print_encoded);
    atexit(finish_output);
}

void kf_console_row(const char *label, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *value = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    const int padding = MAX(LABEL_WIDTH - (int)g_utf8_strlen(label, -1), 1);
    g_print("%s%*s%s\n", label, padding, "", value);
}

void kf_console_warn(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    g_autofree char *line = g_strdup_printf("kiteflow-cli: %s\n", message);
    g_autofree char *encoded = dup_encoded(line);
    write_to(stderr, encoded);
}

void kf_console_show_progress(const char *stage, double fraction, G_GNUC_UNUSED void *data)
{
    if (!console.shows_progress)
        return;

    const gint64 now = g_get_monotonic_time();
    g_mutex_lock(&console.lock);
    if (!console.progress_is_visible || now - console.progress_time >= PROGRESS_INTERVAL) {
        g_autofree char *encoded = dup_encoded(stage);
        fprintf(stderr, ERASE_LINE "%3.0f%% %s", 100 * fraction, encoded);
        console.progress_is_visible = true;
        console.progress_time = now;
    }
    g_mutex_unlock(&console.lock);
}

void kf_console_write_json(JsonObject *object)
{
    g_autofree char *text = kf_json_format(object);
    write_bytes(text);
}
