/* Users' tables of sizes, as CSV, TSV or xlsx: a list, a cumulative curve or a histogram. */
#pragma once

#include "statistics/distribution.h"

#include <gio/gio.h>

/* A table that is ambiguous fails with the hint that would settle it. */
#define KF_SIZES_ERROR (kf_sizes_error_quark())

typedef enum {
    KF_SIZES_ERROR_COLUMN,
    KF_SIZES_ERROR_FORM,
    KF_SIZES_ERROR_VOXEL,
    KF_SIZES_ERROR_BASIS,
    KF_SIZES_ERROR_UNIT,
} KfSizesErrorCode;

GQuark kf_sizes_error_quark(void);

typedef enum {
    KF_QUANTITY_AUTO,
    KF_QUANTITY_VOLUME,
    KF_QUANTITY_DIAMETER, /* of the sphere of equal volume */
    KF_QUANTITY_RADIUS,
} KfQuantity;

typedef enum {
    KF_FORM_AUTO,
    KF_FORM_LIST,
    KF_FORM_CUMULATIVE,
    KF_FORM_HISTOGRAM,
} KfTableForm;

/* What the shares of a curve or a histogram are shares of. */
typedef enum {
    KF_BASIS_AUTO,
    KF_BASIS_NUMBER,
    KF_BASIS_VOLUME,
} KfShareBasis;

/* What the user says of a table. All that is zero is found from the table itself. */
typedef struct {
    const char *sheet; /* of a workbook: a name, or a number from 1 */
    const char
        *column; /* a header, a letter or a number from 1; after a comma, that of the shares */
    KfQuantity quantity;
    KfTableForm form;
    KfShareBasis basis;
    double unit;    /* m, the length in which sizes are given */
    bool in_voxels; /* that length is the side of a voxel */
    double voxel;   /* m, the side of the image's voxel */
} KfSizeHints;

/* What was understood. */
typedef struct {
    KfDistribution *distribution; /* by number, whatever the table's basis */
    char *column;                 /* the header of the one that holds the sizes, or its letter */
    char *shares;                 /* likewise; NULL for a list */
    char *notes; /* sentences on what was left out or is doubtful, each after a space */
    KfQuantity quantity;
    KfTableForm form;
    KfShareBasis basis;
    double unit; /* m */
    bool unit_is_assumed, quantity_is_assumed, basis_is_assumed;
    int32_t count; /* of rows used */
    double total;  /* m³, the sum of a list; else 0 */
} KfSizeTable;

/* `hints` may be NULL. Errors begin with the name of the file and, where there is one, the line. */
KfSizeTable *kf_size_table_read(GFile *file, const KfSizeHints *hints, GError **error);
KfSizeTable *kf_size_table_parse(GBytes *bytes, const char *name, const KfSizeHints *hints,
                                 GError **error);
void kf_size_table_free(KfSizeTable *sizes);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfSizeTable, kf_size_table_free)

/* Text for users: how the table was read, the median and range that result, and its notes. */
char *kf_size_table_describe(const KfSizeTable *sizes);
