#include "base/number.h"

#include <float.h>
#include <glib.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_EXACT_POWER = 22,  /* the largest power of ten that a double holds exactly */
    MAX_EXACT_DIGITS = 19, /* as many digits as always fit in 64 bits */
};

static const char *const superscripts[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};

/* Steps over a sign, if there is one, and tells whether it was a minus. */
static bool take_minus(const char **at, const char *end)
{
    if (*at == end || (**at != '-' && **at != '+'))
        return false;
    return *(*at)++ == '-';
}

/* Appends a run of digits to `value`, which may wrap round, and returns their number. */
static ptrdiff_t take_digits(const char **at, const char *end, uint64_t *value)
{
    const char *start = *at;
    const char *next = start;
    uint64_t sum = *value;
    for (; next < end && *next >= '0' && *next <= '9'; next++)
        sum = sum * 10 + (uint64_t)(*next - '0');
    *value = sum;
    *at = next;
    return next - start;
}

static double scale_by_ten(double value, int exponent)
{
    static const double powers[MAX_EXACT_POWER + 1] = {
        1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
        1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    return exponent < 0 ? value / powers[-exponent] : value * powers[exponent];
}

static bool parse_slowly(const char *start, const char *end, double *value)
{
    g_autofree char *text = g_strndup(start, (gsize)(end - start));
    const double parsed = g_ascii_strtod(text, NULL);
    if (!isfinite(parsed))
        return false;
    *value = parsed;
    return true;
}

bool kf_number_parse(const char *start, const char *end, double *value)
{
    const char *at = start;
    const bool negative = take_minus(&at, end);
    uint64_t digits = 0;
    ptrdiff_t n_digits = take_digits(&at, end, &digits);
    ptrdiff_t n_decimals = 0;
    if (at < end && *at == '.') {
        at++;
        n_decimals = take_digits(&at, end, &digits);
    }
    n_digits += n_decimals;

    int32_t stated = 0;
    const bool has_exponent = at < end && (*at == 'e' || *at == 'E');
    if (n_digits == 0 || (has_exponent ? !kf_integer_parse(at + 1, end, &stated) : at != end))
        return false;

    /* Clinger's case: both operands are exact, so one operation rounds correctly. */
    const int64_t exponent = (int64_t)stated - n_decimals;
    if (FLT_EVAL_METHOD != 0 || n_digits > MAX_EXACT_DIGITS ||
        digits > UINT64_C(1) << DBL_MANT_DIG || llabs(exponent) > MAX_EXACT_POWER)
        return parse_slowly(start, end, value);
    const double magnitude = scale_by_ten((double)digits, (int)exponent);
    *value = negative ? -magnitude : magnitude;
    return true;
}

bool kf_integer_parse(const char *start, const char *end, int32_t *value)
{
    const bool negative = take_minus(&start, end);
    uint64_t digits = 0;
    const ptrdiff_t n_digits = take_digits(&start, end, &digits);
    if (start != end || n_digits == 0 || n_digits > MAX_EXACT_DIGITS || digits > INT32_MAX)
        return false;
    *value = negative ? -(int32_t)digits : (int32_t)digits;
    return true;
}

/* Rewrites "3,7 × 10⁻¹²" as "3.7e-12". */
static void spell_plainly(GString *text)
{
    static const char *const spellings[][2] = {
        {",", "."},  {"−", "-"},  {"×", "x"},  {"·", "x"}, {"*", "x"},
        {" x", "x"}, {"x ", "x"}, {"⁻", "^-"}, {"⁺", "^"}, {"x10^", "e"},
    };
    for (int digit = 0; digit < 10; digit++) {
        const char raised[] = {'^', (char)('0' + digit), '\0'};
        g_string_replace(text, superscripts[digit], raised, 0);
    }
    g_string_replace(text, "\u00a0", " ", 0);
    g_string_replace(text, "\u202f", " ", 0);
    g_string_truncate(text, strlen(g_strstrip(text->str)));
    if (g_str_has_prefix(text->str, "10^") || g_str_has_prefix(text->str, "10⁻"))
        g_string_prepend(text, "1x");
    for (size_t i = 0; i < G_N_ELEMENTS(spellings); i++)
        g_string_replace(text, spellings[i][0], spellings[i][1], 0);
    const char *exponent = strchr(text->str, 'e');
    if (exponent && !memchr(text->str, '^', (size_t)(exponent - text->str)))
        g_string_replace(text, "^", "", 0);
}

bool kf_number_parse_typed(const char *text, double *value)
{
    g_autoptr(GString) plain = g_string_new(text);
    spell_plainly(plain);
    return kf_number_parse(plain->str, plain->str + plain->len, value);
}

KfText kf_number_exact(double value)
{
    static const char *const formats[] = {"%.15g", "%.16g", "%.17g"};
    KfText result;
    for (size_t i = 0; i < G_N_ELEMENTS(formats); i++) {
        g_ascii_formatd(result.text, sizeof result.text, formats[i], value);
        if (g_ascii_strtod(result.text, NULL) == value)
            break;
    }
    return result;
}

static KfText spell(double value, int digits, bool may_be_plain)
{
    KfText result;
    digits = CLAMP(digits, 1, DBL_DECIMAL_DIG);
    g_snprintf(result.text, sizeof result.text, "%.*e", digits - 1, value);
    char *mark = strchr(result.text, 'e');
    if (!mark || value == 0) {
        g_snprintf(result.text, sizeof result.text, "%g", value == 0 ? 0 : value);
        return result;
    }

    const int exponent = (int)g_ascii_strtoll(mark + 1, NULL, 10);
    if (may_be_plain && exponent >= -3 && exponent <= 4) {
        const double rounded = strtod(result.text, NULL);
        g_snprintf(result.text, sizeof result.text, "%.*f", MAX(digits - 1 - exponent, 0), rounded);
    } else {
        *mark = '\0';
        g_strlcat(result.text, " × ", sizeof result.text);
        g_strlcat(result.text, kf_number_power_of_ten(exponent).text, sizeof result.text);
    }
    return result;
}

KfText kf_number_readable(double value, int digits)
{
    return spell(value, digits, true);
}

static int count_needed_digits(double value, int digits)
{
    char full[32];
    digits = CLAMP(digits, 1, DBL_DECIMAL_DIG);
    g_snprintf(full, sizeof full, "%.*e", digits - 1, value);
    for (const char *mark = strchr(full, 'e'); mark && digits > 1 && mark[-1] == '0'; mark--)
        digits--;
    return digits;
}

KfText kf_number_brief(double value, int digits)
{
    return spell(value, count_needed_digits(value, digits), true);
}

KfText kf_number_scientific(double value, int digits)
{
    return spell(value, count_needed_digits(value, digits), false);
}

KfText kf_number_power_of_ten(int exponent)
{
    KfText result = {"10"};
    char plain[16];
    g_snprintf(plain, sizeof plain, "%d", exponent);
    for (const char *at = plain; *at; at++)
        g_strlcat(result.text, *at == '-' ? "⁻" : superscripts[*at - '0'], sizeof result.text);
    return result;
}
