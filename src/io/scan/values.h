/* The types in which files store the value of a voxel. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    KF_VALUE_UNSIGNED,
    KF_VALUE_SIGNED,
    KF_VALUE_FLOAT,
} KfValueKind;

typedef struct {
    KfValueKind kind;
    int bytes; /* 1, 2, 4 or 8; or 0 where the type is not known */
    bool is_big_endian;
} KfValueType;

/* Knows "uint8" to "float64", with "be" after them for big-endian, and the names of C's types as
 * MetaImage, NRRD and Amira spell them. */
bool kf_value_type_parse(const char *name, KfValueType *type);

bool kf_value_type_is_valid(KfValueType type);

void kf_values_convert(KfValueType type, const uint8_t *bytes, int64_t count, float *values);

/* Unpacks values of `bits` each, from 1 to 32, that start at the high end of a byte. */
void kf_values_unpack(int bits, const uint8_t *bytes, int64_t count, float *values);

/* The grey of a colour. A grey stays exactly as it is. */
float kf_value_of_float_colour(float red, float green, float blue);

/* The same for whole numbers, to a whole number. */
float kf_value_of_colour(float red, float green, float blue);
