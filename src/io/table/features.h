/* Users' tables of features with their three extents, classified into kinds of void. */
#pragma once

#include "io/table/sizes.h"
#include "statistics/statistics.h"

typedef struct {
    KfDistribution *sizes[KF_N_VOID_KINDS]; /* NULL where no feature is of the kind */
    double total[KF_N_VOID_KINDS];          /* m³ */
    int32_t count[KF_N_VOID_KINDS];
    int32_t n_grains, n_dropped;
    char *columns;                /* the headers of the extents */
    char *notes;                  /* further sentences for users, each after a space */
    double unit;                  /* m, of the extents */
    double voxel, smallest_grain; /* m and m³; 0 where not known */
    bool unit_is_assumed, has_volumes;
} KfFeatureTable;

/* The hints' column names the three extents, and may name the volume, separated by commas. With
 * `smallest_grain` 0, that volume is taken from the rows marked as grains. Without a column of
 * volumes, features are ellipsoids. */
KfFeatureTable *kf_feature_table_parse(GBytes *bytes, const char *name, const KfSizeHints *hints,
                                       double smallest_grain, GError **error);
void kf_feature_table_free(KfFeatureTable *features);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfFeatureTable, kf_feature_table_free)

/* Text for users: what was understood, and what had to be assumed. */
char *kf_feature_table_describe(const KfFeatureTable *features);

/* Replaces the sizes of every kind. The shares are left to kf_statistics_derive_shares(). */
void kf_feature_table_apply(const KfFeatureTable *features, const char *origin,
                            KfStatistics *statistics);
