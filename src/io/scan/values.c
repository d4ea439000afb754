#include "io/scan/values.h"

#include <glib.h>
#include <math.h>
#include <string.h>

enum {
    LANES = 16 /* a loop of a fixed length becomes vector instructions */
};

static const struct {
    const char *names;
    KfValueType type;
} types[] = {
    {"|uint8|uint8_t|uchar|unsigned char|byte|ubyte|bool|", {.bytes = 1}},
    {"|uint16|uint16_t|ushort|unsigned short|unsigned short int|", {.bytes = 2}},
    {"|uint32|uint32_t|uint|unsigned int|ulong|", {.bytes = 4}},
    {"|uint64|uint64_t|ulonglong|ulong_long|unsigned long long|unsigned long long int|",
     {.bytes = 8}},
    {"|int8|int8_t|char|signed char|sbyte|", {.kind = KF_VALUE_SIGNED, .bytes = 1}},
    {"|int16|int16_t|short|short int|signed short|signed short int|",
     {.kind = KF_VALUE_SIGNED, .bytes = 2}},
    {"|int32|int32_t|int|signed int|long|", {.kind = KF_VALUE_SIGNED, .bytes = 4}},
    {"|int64|int64_t|longlong|long_long|long long|long long int|signed long long|",
     {.kind = KF_VALUE_SIGNED, .bytes = 8}},
    {"|float16|", {.kind = KF_VALUE_FLOAT, .bytes = 2}},
    {"|float32|float|", {.kind = KF_VALUE_FLOAT, .bytes = 4}},
    {"|float64|double|", {.kind = KF_VALUE_FLOAT, .bytes = 8}},
};

bool kf_value_type_parse(const char *name, KfValueType *type)
{
    g_autofree char *lower = g_ascii_strdown(name, -1);
    const size_t length = strlen(lower);
    const bool has_order = length > 2 && g_ascii_isdigit(lower[length - 3]) &&
                           (g_str_has_suffix(lower, "be") || g_str_has_suffix(lower, "le"));
    g_autofree char *key = g_strdup_printf("|%.*s|", (int)length - 2 * has_order, lower);
    for (size_t i = 0; i < G_N_ELEMENTS(types); i++)
        if (strstr(types[i].names, key)) {
            *type = types[i].type;
            type->is_big_endian = has_order && g_str_has_suffix(lower, "be");
            return true;
        }
    return false;
}

bool kf_value_type_is_valid(KfValueType type)
{
    return type.bytes == 2 || type.bytes == 4 || type.bytes == 8 ||
           (type.kind != KF_VALUE_FLOAT && type.bytes == 1);
}

/* IEEE 754's binary16: a sign, 5 bits of exponent and 10 of fraction. */
static float convert_half(uint16_t bits)
{
    const int exponent = bits >> 10 & 31, fraction = bits & 1023;
    float size = ldexpf((float)(exponent > 0 ? fraction + 1024 : fraction), MAX(exponent, 1) - 25);
    if (exponent == 31)
        size = fraction == 0 ? INFINITY : NAN;
    return bits >> 15 ? -size : size;
}

static float convert_one(KfValueType type, const uint8_t *bytes)
{
    union {
        uint64_t bits;
        int64_t integer;
        double number;
    } wide = {0};
    for (int i = 0; i < type.bytes; i++)
        wide.bits |= (uint64_t)bytes[type.is_big_endian ? i : type.bytes - 1 - i] << (56 - 8 * i);
    const int spare = 64 - 8 * type.bytes;
    if (type.kind == KF_VALUE_UNSIGNED)
        return (float)(wide.bits >> spare);
    if (type.kind == KF_VALUE_SIGNED)
        return (float)(wide.integer >> spare);
    if (type.bytes == 2)
        return convert_half((uint16_t)(wide.bits >> spare));
    const union {
        uint32_t bits;
        float number;
    } narrow = {(uint32_t)(wide.bits >> 32)};
    return type.bytes == 4 ? narrow.number : (float)wide.number;
}

/* Nearly all scans are of these types. Returns how many values it has done. */
static int64_t convert_quickly(KfValueType type, const uint8_t *restrict bytes, int64_t count,
                               float *restrict values)
{
    const bool is_native = type.is_big_endian == (G_BYTE_ORDER == G_BIG_ENDIAN);
    int64_t i = 0;
    if (type.kind == KF_VALUE_FLOAT && type.bytes == 4 && is_native) {
        memcpy(values, bytes, count * sizeof *values);
        return count;
    }
    for (; type.kind == KF_VALUE_UNSIGNED && type.bytes == 1 && i + LANES <= count; i += LANES)
        for (int lane = 0; lane < LANES; lane++)
            values[i + lane] = bytes[i + lane];
    for (; type.kind == KF_VALUE_UNSIGNED && type.bytes == 2 && i + LANES <= count; i += LANES) {
        uint16_t words[LANES];
        memcpy(words, bytes + 2 * i, sizeof words);
        for (int lane = 0; lane < LANES; lane++)
            values[i + lane] = is_native ? words[lane] : GUINT16_SWAP_LE_BE_CONSTANT(words[lane]);
    }
    return i;
}

void kf_values_convert(KfValueType type, const uint8_t *bytes, int64_t count, float *values)
{
    for (int64_t i = convert_quickly(type, bytes, count, values); i < count; i++)
        values[i] = convert_one(type, bytes + i * type.bytes);
}

void kf_values_unpack(int bits, const uint8_t *bytes, int64_t count, float *values)
{
    uint64_t held = 0;
    int n_held = 0;
    for (int64_t i = 0; i < count; i++) {
        for (; n_held < bits; n_held += 8)
            held = held << 8 | *bytes++;
        n_held -= bits;
        values[i] = (float)(held >> n_held & ((UINT64_C(1) << bits) - 1));
    }
}

float kf_value_of_float_colour(float red, float green, float blue)
{
    const float of_red = 0.299f, of_green = 0.587f, of_blue = 0.114f; /* luma, in ITU-R BT.601 */
    return red == green && green == blue ? red : of_red * red + of_green * green + of_blue * blue;
}

float kf_value_of_colour(float red, float green, float blue)
{
    return roundf(kf_value_of_float_colour(red, green, blue));
}
