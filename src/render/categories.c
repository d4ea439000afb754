#include "render/categories.h"

#include "base/i18n.h"
#include "fabric/clusters.h"

static uint8_t add_category(KfField *field, const char *label, KfColour colour)
{
    field->categories[field->n_categories] = (KfCategory){label, colour};
    return (uint8_t)field->n_categories++;
}

static void sort_by_kind(KfField *field, const KfMesh *mesh, const bool *is_void,
                         const KfPalette *palette)
{
    const char *const labels[KF_N_VOID_KINDS] = {_("Pores"), _("Cracks"), _("Channels")};
    for (int kind = 0; kind < KF_N_VOID_KINDS && kind < (int)mesh->dimension; kind++)
        add_category(field, labels[kind], palette->of_void[kind]);
    for (int32_t a = 0; a < mesh->n_elements; a++)
        if (is_void[a])
            field->category[a] = (uint8_t)(1 + kf_void_kind_on(mesh, a));
}

static void sort_by_shape(KfField *field, const KfFabric *fabric, const bool *is_void,
                          const KfPalette *palette)
{
    const KfColour pale = kf_colour_mix(palette->of_void[KF_PORE], palette->neutral, 0.65);
    const uint8_t other = add_category(field, _("Other voids"), pale);
    const uint8_t wide = add_category(field, _("Wider than long"), kf_colour(0xd0342c));
    for (int32_t a = 0; a < fabric->mesh->n_elements; a++)
        if (is_void[a])
            field->category[a] = kf_fabric_is_wide_crack(fabric, a) ? wide : other;
}

static void sort_by_cluster(KfField *field, const KfSubject *subject, const bool *is_void)
{
    g_autoptr(KfVoidClusters) clusters = kf_void_clusters_new(subject->fabric, subject->axis);
    const uint8_t percolating = add_category(field, _("Percolating"), kf_colour_accent(0));
    const int others[] = {1, 2, 3, 4, 6};
    const uint8_t first_other = (uint8_t)field->n_categories;
    for (size_t i = 0; i < G_N_ELEMENTS(others); i++)
        add_category(field, i == 0 ? _("Not percolating") : NULL, kf_colour_accent(others[i]));

    for (int32_t a = 0; a < subject->fabric->mesh->n_elements; a++) {
        if (!is_void[a])
            continue;
        const int32_t cluster = clusters->of_element[a];
        field->category[a] = clusters->percolates[cluster]
                                 ? percolating
                                 : (uint8_t)(first_other + (size_t)cluster % G_N_ELEMENTS(others));
    }
}

void kf_field_fill_categories(KfField *field, const KfSubject *subject, const bool *is_void,
                              const KfPalette *palette)
{
    const KfMesh *mesh = subject->fabric->mesh;
    field->category = g_new0(uint8_t, mesh->n_elements);
    add_category(field, _("Grains"), palette->grain);
    if (field->kind == KF_FIELD_CLUSTERS)
        sort_by_cluster(field, subject, is_void);
    else if (field->kind == KF_FIELD_WIDE_CRACKS)
        sort_by_shape(field, subject->fabric, is_void, palette);
    else
        sort_by_kind(field, mesh, is_void, palette);
}
