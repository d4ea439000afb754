/* The options that say what to realise: a rock, the user's own sizes, and the seed. */
#pragma once

#include "cli/options.h"
#include "io/project/sample.h"
#include "io/table/sizes.h"
#include "statistics/realise.h"

/* A command's table of options begins with these. */
#define KF_STATISTICS_OPTIONS                                                                      \
    KF_STATISTICS_OPTION("rock",                                                                   \
                         N_("A project’s twin, or a rock that is built in: "                     \
                            "twin|bentheimer|berea|berea-calibrated|ketton-scan|ketton-"           \
                            "calibrated|doddington|estaillades|ketton"),                           \
                         N_("NAME")),                                                              \
        KF_STATISTICS_OPTION("voluminous",                                                         \
                             N_("Sizes of pores: a table, or lognormal:MEAN:SD such as "           \
                                "lognormal:150um:40um"),                                           \
                             N_("SIZES")),                                                         \
        KF_STATISTICS_OPTION("expansive", N_("Sizes of cracks"), N_("SIZES")),                     \
        KF_STATISTICS_OPTION("thin", N_("Sizes of channels"), N_("SIZES")),                        \
        KF_STATISTICS_OPTION("features", N_("A table of voids with their three extents"),          \
                             N_("TABLE")),                                                         \
        KF_STATISTICS_OPTION("porosity", N_("The share of the sample that voids fill"),            \
                             N_("NUMBER")),                                                        \
        KF_STATISTICS_OPTION("voluminous-porosity", N_("The share of the sample that pores fill"), \
                             N_("NUMBER")),                                                        \
        KF_STATISTICS_OPTION("thin-porosity", N_("The share of the sample that channels fill"),    \
                             N_("NUMBER")),                                                        \
        KF_STATISTICS_OPTION("placement", N_("How cracks choose their faces (default: random)"),   \
                             "random|fitted"),                                                     \
        KF_STATISTICS_OPTION("seed", N_("Of the random numbers (default: 1)"), "N"),               \
        KF_TABLE_OPTIONS,                                                                          \
        KF_STATISTICS_OPTION("smallest-grain",                                                     \
                             N_("Its equivalent diameter, to classify features"), N_("LENGTH"))

/* How to read a table of sizes. */
#define KF_TABLE_OPTIONS                                                                           \
    KF_STATISTICS_OPTION("sheet", N_("The sheet of a workbook, by name or number"),                \
                         N_("[TABLE=]SHEET")),                                                     \
        KF_STATISTICS_OPTION("column", N_("The column of sizes, by header, letter or number"),     \
                             N_("[TABLE=]COLUMN")),                                                \
        KF_STATISTICS_OPTION("quantity", N_("What the sizes are"), "volume|diameter|radius"),      \
        KF_STATISTICS_OPTION("form", N_("What the table is"), "list|cumulative|histogram"),        \
        KF_STATISTICS_OPTION("by", N_("What the shares of a curve or histogram measure"),          \
                             "number|volume"),                                                     \
        KF_STATISTICS_OPTION("size-unit",                                                          \
                             N_("The length in which sizes are given, or “voxel” (default: 1um)"), \
                             N_("[TABLE=]LENGTH")),                                                \
        KF_STATISTICS_OPTION("voxel", N_("The side of the image’s voxel"), N_("LENGTH"))

#define KF_STATISTICS_OPTION(name, description, argument)                                  \
    {                                                                                      \
        name, 0, G_OPTION_FLAG_FILENAME, G_OPTION_ARG_CALLBACK, kf_statistics_option_note, \
            description, argument                                                          \
    }

/* The callback of these options, and of any other that names sizes. */
gboolean kf_statistics_option_note(const char *option, const char *value, void *options,
                                   GError **error);

bool kf_statistics_option_is_given(const char *name);

/* The statistics and the seed that the call gives, or else those of `sample`, which
 * may be NULL. Says on standard error what it understood and what it assumes. */
KfStatistics *kf_statistics_from_options(const KfSample *sample, uint64_t *seed, GError **error);

/* For --new-cells. */
bool kf_statistics_check_cells(const KfStatistics *statistics, GError **error);

/* Reads the sizes that the option `name` gives; `sizes` stays NULL where it was not given. */
bool kf_sizes_from_option(const char *name, KfDistribution **sizes, GError **error);

/* For callbacks: the `value` of `option` as a whole number within limits. */
bool kf_option_whole(const char *option, const char *value, int64_t least, int64_t most,
                     int64_t *number, GError **error);
