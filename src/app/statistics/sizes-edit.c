#include "app/statistics/sizes-edit.h"

#include "base/i18n.h"
#include "base/units.h"
#include "io/file/text.h"
#include "io/table/features.h"

static bool read_features(KfSizesEdit *edit, GBytes *bytes, const char *name, GError **error)
{
    g_autoptr(KfFeatureTable) features = kf_feature_table_parse(
        bytes, name, &edit->hints, kf_sphere_volume(edit->smallest_grain), error);
    if (!features)
        return false;
    kf_feature_table_apply(features, name, edit->statistics);
    edit->understood = kf_feature_table_describe(features);
    return true;
}

static bool read_table(KfSizesEdit *edit, GCancellable *cancellable, GError **error)
{
    g_autofree char *name = kf_file_dup_name(edit->file);
    g_autoptr(GBytes) bytes = kf_file_load(edit->file, cancellable, error);
    if (!bytes)
        return false;
    edit->hints.sheet = *edit->sheet ? edit->sheet : NULL;
    edit->hints.column = *edit->column ? edit->column : NULL;
    if (edit->source == KF_SOURCE_FEATURES)
        return read_features(edit, bytes, name, error);
    g_autoptr(KfSizeTable) table = kf_size_table_parse(bytes, name, &edit->hints, error);
    if (!table)
        return false;
    kf_statistics_set_sizes(edit->statistics, edit->kind, table->distribution, name, table->total);
    edit->understood = kf_size_table_describe(table);
    return true;
}

static bool take_lognormal(KfSizesEdit *edit, GError **error)
{
    g_autoptr(KfDistribution) sizes =
        kf_distribution_new_lognormal_diameter(edit->mean, edit->deviation, error);
    g_autofree char *origin =
        g_strdup_printf(_("Lognormal, %s ± %s"), kf_length_readable(edit->mean).text,
                        kf_length_readable(edit->deviation).text);
    if (sizes)
        kf_statistics_set_sizes(edit->statistics, edit->kind, sizes, origin, 0);
    return sizes != NULL;
}

bool kf_sizes_edit_apply(void *data, const KfProgress *progress, GError **error)
{
    KfSizesEdit *edit = data;
    bool changed = true;
    if (edit->source == KF_SOURCE_NONE)
        kf_statistics_set_sizes(edit->statistics, edit->kind, NULL, NULL, 0);
    else if (edit->source == KF_SOURCE_LOGNORMAL)
        changed = take_lognormal(edit, error);
    else if (edit->source != KF_SOURCE_UNCHANGED && edit->file)
        changed = read_table(edit, progress->cancellable, error);
    else
        return true;
    if (changed)
        kf_statistics_derive_shares(edit->statistics);
    return changed;
}

void kf_sizes_edit_free(void *data)
{
    if (!data)
        return;
    KfSizesEdit *edit = data;
    g_clear_object(&edit->file);
    g_free(edit->sheet);
    g_free(edit->column);
    kf_statistics_free(edit->statistics);
    g_free(edit->understood);
    g_free(edit);
}
