#include "cli/variant-options.h"

#include "base/error.h"
#include "base/i18n.h"
#include "io/export/export.h"
#include "io/file/text.h"
#include "io/project/twin-calibration.h"

static KfVariant *dup_twin(const KfSample *sample, const KfProgress *progress, GError **error)
{
    g_autoptr(KfFabric) twin =
        kf_twin_dup_unedited(sample->mesh, sample->attachments, progress, error);
    if (twin)
        return kf_variant_new(_("Unedited twin"), twin);
    kf_error_locate(error, sample->name, 0);
    return NULL;
}

static void fail_as_unknown(const KfSample *sample, const char *name, const GPtrArray *variants,
                            GError **error)
{
    g_autoptr(GString) names = g_string_new(NULL);
    for (guint i = 0; i < variants->len; i++)
        g_string_append_printf(names, "%s%s", i > 0 ? ", " : "",
                               ((const KfVariant *)variants->pdata[i])->name);
    if (variants->len == 0)
        kf_fail(error, KF_ERROR_VALUE, _("%s has no variant “%s”, nor any other."), sample->name,
                name);
    else
        kf_fail(error, KF_ERROR_VALUE, _("%s has no variant “%s”. Its variants are: %s"),
                sample->name, name, names->str);
}

KfVariant *kf_sample_dup_variant(const KfSample *sample, const char *name,
                                 const KfProgress *progress, GError **error)
{
    g_autoptr(GError) damage = NULL;
    g_autoptr(GPtrArray) variants = kf_variants_read(sample->attachments, &damage);
    const KfVariant *variant = kf_variants_find_name(variants, name);
    if (variant)
        return kf_variant_ref(variant);
    if (g_str_equal(name, "twin"))
        return dup_twin(sample, progress, error);
    if (damage)
        kf_fail(error, KF_ERROR_FORMAT, "%s: %s", sample->name, damage->message);
    else
        fail_as_unknown(sample, name, variants, error);
    return NULL;
}

/* A file that does not state its unit has the sample's. */
static KfVariant *read_file(const KfSample *sample, GFile *file, const KfProgress *progress,
                            GError **error)
{
    g_autoptr(KfProject) project = kf_project_read(file, progress, error);
    g_autofree char *name = kf_file_dup_name(file);
    g_autoptr(GBytes) cells = project ? kf_bytes_unpack(project->source, name, NULL, error) : NULL;
    g_autoptr(GBytes) own =
        cells ? kf_bytes_unpack(sample->source, sample->name, NULL, error) : NULL;
    if (!own)
        return NULL;
    g_autofree char *stem = kf_name_dup_stem(name);
    KfVariant *variant = kf_variant_new(stem, project->fabric);
    const double unit = project->unit_is_assumed ? sample->settings.unit : project->settings.unit;
    if (!g_bytes_equal(cells, own) || unit != sample->settings.unit) {
        variant->source = g_steal_pointer(&cells);
        variant->unit = unit;
    }
    return variant;
}

KfVariant *kf_sample_dup_variant_or_file(const KfSample *sample, const char *name,
                                         const KfProgress *progress, GError **error)
{
    g_autoptr(GPtrArray) variants = kf_variants_read(sample->attachments, NULL);
    g_autoptr(GFile) file = g_file_new_for_path(name);
    const bool looks_like_file = g_file_query_exists(file, NULL) ||
                                 kf_name_has_ending(name, ".kiteflow") ||
                                 kf_name_has_ending(name, ".tess");
    return looks_like_file && !kf_variants_find_name(variants, name)
               ? read_file(sample, file, progress, error)
               : kf_sample_dup_variant(sample, name, progress, error);
}
