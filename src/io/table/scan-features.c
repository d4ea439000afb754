#include "io/table/scan-features.h"

#include "base/number.h"
#include "scan/clusters.h"
#include "twin/split.h"

static bool append_phase(const KfScan *scan, KfPhase phase, double depth,
                         const KfProgress *progress, GString *text, GError **error)
{
    g_autoptr(GArray) parts = kf_scan_split(scan, phase, depth, progress, error);
    const double voxel = scan->voxel / 1e-6;
    for (guint i = 0; parts && i < parts->len; i++) {
        const KfPart *part = &g_array_index(parts, KfPart, i);
        if (phase == KF_PHASE_SOLID && part->is_cut)
            continue;
        g_string_append_printf(text, "%s,%s", phase == KF_PHASE_SOLID ? "grain" : "void",
                               kf_number_exact(part->volume * voxel * voxel * voxel).text);
        for (int k = 0; k < 3; k++)
            g_string_append_printf(text, ",%s", kf_number_exact(part->extent[k] * voxel).text);
        g_string_append_c(text, '\n');
    }
    return parts != NULL;
}

GBytes *kf_scan_features_format(const KfScan *scan, double depth, const KfProgress *progress,
                                GError **error)
{
    g_autoptr(KfPoreClusters) clusters = kf_pore_clusters_new(scan, progress, error);
    g_autoptr(KfScan) open = clusters ? kf_pore_clusters_dup_open(clusters, error) : NULL;
    g_autoptr(GString) text =
        g_string_new("phase,volume (um^3),longest (um),intermediate (um),shortest (um)\n");
    if (!open || !append_phase(open, KF_PHASE_PORE, depth, progress, text, error) ||
        !append_phase(open, KF_PHASE_SOLID, depth, progress, text, error))
        return NULL;
    return g_string_free_to_bytes(g_steal_pointer(&text));
}
