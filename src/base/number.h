/* Numbers as text: one way for files, whatever the locale, and one for users. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* Short texts are returned by value, so they need no freeing: printf("%s", kf_...(x).text). */
typedef struct {
    char text[64];
} KfText;

/* Reads the whole of [start, end) as one finite decimal number, with a decimal point. */
bool kf_number_parse(const char *start, const char *end, double *value);

/* Reads the whole of [start, end) as one integer. */
bool kf_integer_parse(const char *start, const char *end, int32_t *value);

/* Reads what a person typed: a decimal point or comma, "1e-15" or "1 × 10⁻¹⁵", spaces around. */
bool kf_number_parse_typed(const char *text, double *value);

/* For files: the shortest text that reads back as `value`, with a decimal point. */
KfText kf_number_exact(double value);

/* As text for users, in their locale, to `digits` significant digits: "0.214", "3.72 × 10⁻¹²". */
KfText kf_number_readable(double value, int digits);

/* The same without trailing zeros, as for a tick or a setting: "0.2", "1 × 10⁻¹⁵". */
KfText kf_number_brief(double value, int digits);

/* Brief, and always with a power of ten unless it is 0: "5 × 10⁴". */
KfText kf_number_scientific(double value, int digits);

/* "10⁻¹²" */
KfText kf_number_power_of_ten(int exponent);
