/* What the header of a column says that it holds: a quantity, and a unit. */
#pragma once

#include "io/table/sizes.h"

typedef enum {
    KF_COLUMN_OTHER, /* not understood */
    KF_COLUMN_UNRELATED,
    KF_COLUMN_INDEX,
    KF_COLUMN_VOLUME,
    KF_COLUMN_DIAMETER,
    KF_COLUMN_RADIUS,
    KF_COLUMN_SIZE, /* of a quantity that it does not name */
    KF_COLUMN_EXTENT,
    KF_COLUMN_CUMULATIVE,
    KF_COLUMN_FREQUENCY,
    KF_COLUMN_DENSITY, /* a frequency per unit of size, or of its logarithm */
    KF_COLUMN_PHASE,
} KfColumnRole;

typedef enum {
    KF_UNIT_NONE,
    KF_UNIT_LENGTH, /* these three are their powers of a length */
    KF_UNIT_AREA,
    KF_UNIT_VOLUME,
    KF_UNIT_VOXELS,
    KF_UNIT_PER_MASS, /* a volume, as porosimeters give it: mL/g */
    KF_UNIT_FOREIGN,  /* known, and no size: Pa */
    KF_UNIT_UNKNOWN,
} KfUnitKind;

/* A header's words in lower case, separated by spaces, with "³" as "3" and the micro sign as mu. */
typedef struct {
    char text[256];
} KfHeadingWords;

typedef struct {
    KfHeadingWords words;
    KfHeadingWords name; /* those without the unit */
    KfColumnRole role;
    bool is_named; /* its words give the role, and not only its unit */
    KfUnitKind unit;
    double length; /* m: the unit, or the side of its square or cube; 0 where it is no such */
    double factor; /* of the numbers: 1000 in "Volume (10³ µm³)" */
    KfShareBasis basis;
    bool is_half;            /* a radius or a semi-axis */
    bool is_logarithm;       /* of a size, to base 10 */
    bool is_bin;             /* its sizes are those of classes, not of voids */
    bool is_lower, is_upper; /* an edge of a bin */
    bool is_intrusion;       /* the volume of mercury that has entered */
} KfHeading;

KfHeading kf_heading_read(const char *text);

/* Whether the text is nothing but a unit, as in a row of them beneath the names. */
bool kf_heading_is_unit(const char *text);

KfHeadingWords kf_heading_words_of(const char *text);

/* `pattern` is a regular expression that lasts as long as the program. */
bool kf_heading_words_match(const KfHeadingWords *words, const char *pattern);

/* A pattern for any of these whole words. */
#define KF_WORD(words) "(?<![a-zμ])(?:" words ")(?![a-z])"
