#include "stokes/field.h"

#include "base/i18n.h"
#include "scan/memory.h"
#include "scan/spans.h"

KfStokesField *kf_stokes_field_new(const KfScan *scan, const KfScan *flowing, KfAxis axis)
{
    KfStokesField *field = g_atomic_rc_box_new(KfStokesField);
    *field = (KfStokesField){.axis = axis,
                             .scan = kf_scan_ref(scan),
                             .flowing = kf_scan_ref(flowing),
                             .flow = g_new0(KfVoxelFlow, flowing->n_pores),
                             .before = g_new(int32_t, kf_scan_n_words(flowing))};
    int32_t count = 0;
    for (int64_t word = 0; word < kf_scan_n_words(flowing); word++) {
        field->before[word] = count;
        count += __builtin_popcountll(flowing->bits[word]);
    }
    return field;
}

KfStokesField *kf_stokes_field_ref(const KfStokesField *field)
{
    return field ? g_atomic_rc_box_acquire((KfStokesField *)field) : NULL;
}

static void clear(void *data)
{
    KfStokesField *field = data;
    kf_scan_unref(field->scan);
    kf_scan_unref(field->flowing);
    g_free(field->flow);
    g_free(field->before);
}

void kf_stokes_field_unref(KfStokesField *field)
{
    if (field)
        g_atomic_rc_box_release_full(field, clear);
}

KfVoxelFlow *kf_stokes_field_at(const KfStokesField *field, int32_t x, int32_t y, int32_t z)
{
    const uint64_t *word = kf_scan_row(field->flowing, y, z) + x / 64;
    const uint64_t bit = UINT64_C(1) << x % 64;
    if (!(*word & bit))
        return NULL;
    return field->flow + field->before[word - field->flowing->bits] +
           __builtin_popcountll(*word & (bit - 1));
}

float *kf_stokes_field_dup_speed(const KfStokesField *field, GError **error)
{
    const KfScan *flowing = field->flowing;
    if (!kf_memory_check(_("The Stokes flow"), (double)flowing->n_voxels * sizeof(float),
                         flowing->size, error))
        return NULL;
    float *speed = g_new0(float, flowing->n_voxels);
    const KfVoxelFlow *flow = field->flow;
    for (int32_t z = 0; z < flowing->size[2]; z++)
        for (int32_t y = 0; y < flowing->size[1]; y++)
            for (KfSpan span = {0};
                 kf_row_next_span(kf_scan_row(flowing, y, z), flowing->size[0], &span);)
                for (int32_t x = span.first; x < span.end; x++)
                    speed[kf_scan_index(flowing, x, y, z)] = kf_voxel_flow_speed(flow++);
    return speed;
}
