#include "render/categories.h"

#include "base/i18n.h"

static uint8_t add_category(KfCategories *categories, const char *label, KfColour colour)
{
    categories->at[categories->count] = (KfCategory){label, colour};
    return (uint8_t)categories->count++;
}

static void sort_by_kind(KfCategories *categories, const KfMesh *mesh, const bool *is_void,
                         const KfPalette *palette)
{
    const char *const labels[KF_N_VOID_KINDS] = {_("Pores"), _("Cracks"), _("Channels")};
    for (int kind = 0; kind < KF_N_VOID_KINDS && kind < (int)mesh->dimension; kind++)
        add_category(categories, labels[kind], palette->of_void[kind]);
    for (int32_t a = 0; a < mesh->n_elements; a++)
        if (is_void[a])
            categories->of_element[a] = (uint8_t)(1 + kf_void_kind_on(mesh, a));
}

static void sort_by_shape(KfCategories *categories, const KfFabric *fabric, const bool *is_void,
                          const KfPalette *palette)
{
    const KfColour pale = kf_colour_mix(palette->of_void[KF_PORE], palette->neutral, 0.65);
    const uint8_t other = add_category(categories, _("Other voids"), pale);
    const uint8_t wide = add_category(categories, _("Wider than long"), kf_colour(0xd0342c));
    for (int32_t a = 0; a < fabric->mesh->n_elements; a++)
        if (is_void[a])
            categories->of_element[a] = kf_fabric_is_wide_crack(fabric, a) ? wide : other;
}

static void sort_by_cluster(KfCategories *categories, const KfFabric *fabric,
                            const KfVoidClusters *clusters, const bool *is_void)
{
    const uint8_t percolating = add_category(categories, _("Percolating"), kf_colour_accent(0));
    const int others[] = {1, 2, 3, 4, 6};
    const uint8_t first_other = (uint8_t)categories->count;
    for (size_t i = 0; i < G_N_ELEMENTS(others); i++)
        add_category(categories, i == 0 ? _("Not percolating") : NULL, kf_colour_accent(others[i]));

    for (int32_t a = 0; a < fabric->mesh->n_elements; a++) {
        if (!is_void[a])
            continue;
        const int32_t cluster = clusters->of_element[a];
        categories->of_element[a] =
            clusters->percolates[cluster]
                ? percolating
                : (uint8_t)(first_other + (size_t)cluster % G_N_ELEMENTS(others));
    }
}

KfCategories kf_categories_sort(KfFieldKind kind, const KfFabric *fabric,
                                const KfVoidClusters *clusters, const bool *is_void,
                                const KfPalette *palette)
{
    KfCategories categories = {.of_element = g_new0(uint8_t, fabric->mesh->n_elements)};
    add_category(&categories, _("Grains"), palette->grain);
    if (kind == KF_FIELD_CLUSTERS)
        sort_by_cluster(&categories, fabric, clusters, is_void);
    else if (kind == KF_FIELD_WIDE_CRACKS)
        sort_by_shape(&categories, fabric, is_void, palette);
    else
        sort_by_kind(&categories, fabric->mesh, is_void, palette);
    return categories;
}
