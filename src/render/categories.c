#include "render/categories.h"

#include "base/i18n.h"
#include "flow/clusters.h"
#include "flow/grains.h"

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

/* Grains that differ from the matrix get a category, once there is any of that kind. */
static void sort_grains(KfCategories *categories, const KfSubject *subject,
                        const KfPalette *palette)
{
    const KfFabric *fabric = subject->fabric;
    const KfMesh *mesh = fabric->mesh;
    const double matrix = subject->settings->matrix_permeability;
    const KfOwnGrains own = kf_grains_find_own(fabric);
    const uint8_t tighter =
        own.least < matrix ? add_category(categories, _("Tighter grains"),
                                          kf_colour_mix(palette->grain, kf_colour(0x3d3846), 0.6))
                           : 0;
    const uint8_t looser =
        own.most > matrix ? add_category(categories, _("More permeable grains"),
                                         kf_colour_mix(palette->grain, kf_colour(0x6fa83c), 0.6))
                          : 0;
    for (int32_t cell = mesh->first[mesh->dimension]; cell < mesh->n_elements; cell++) {
        const double permeability = kf_grain_permeability(fabric, cell, matrix);
        if (fabric->volume[cell] == 0 && permeability != matrix)
            categories->of_element[cell] = permeability < matrix ? tighter : looser;
    }
}

static void sort_by_mark(KfCategories *categories, KfFieldKind kind, const KfSubject *subject,
                         const bool *is_void, const KfPalette *palette)
{
    const KfFieldInfo *info = kf_field_info(kind);
    const KfFieldInputs inputs = kf_subject_field_inputs(subject);
    const int32_t n_elements = subject->fabric->mesh->n_elements;
    const KfColour pale = kf_colour_mix(palette->of_void[KF_PORE], palette->neutral, 0.65);
    const uint8_t unmarked = add_category(categories, _(info->unmarked), pale);
    const uint8_t marked = add_category(categories, _(info->marked), kf_colour(0xd0342c));
    g_autofree double *mark = g_new(double, n_elements);
    kf_field_fill(kind, &inputs, mark);
    for (int32_t a = 0; a < n_elements; a++)
        if (is_void[a])
            categories->of_element[a] = mark[a] > 0 ? marked : unmarked;
}

static void sort_by_cluster(KfCategories *categories, const KfSubject *subject, const bool *is_void)
{
    const KfFabric *fabric = subject->fabric;
    g_autoptr(KfVoidClusters) clusters =
        kf_void_clusters_new(fabric, subject->subdivision, subject->settings->model, subject->axis);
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

typedef enum {
    UNCHANGED,
    OPENED,
    WIDER,
    NARROWER,
    REMOVED,
    OTHER_PROPERTIES,
} Change;

static Change find_change(const KfElementState *before, const KfElementState *now)
{
    if (now->volume > before->volume)
        return before->volume == 0 ? OPENED : WIDER;
    if (now->volume < before->volume)
        return now->volume == 0 ? REMOVED : NARROWER;
    return kf_element_state_equal(before, now) ? UNCHANGED : OTHER_PROPERTIES;
}

/* Red for more room to flow and blue for less, as in the other differences. */
static void sort_by_change(KfCategories *categories, const KfSubject *subject, const bool *is_void,
                           const KfPalette *palette)
{
    const KfCategory changes[] = {
        [UNCHANGED] = {_("Unchanged"), kf_colour_mix(palette->faint, palette->neutral, 0.4)},
        [OPENED] = {_("Opened"), kf_colour(0xc5221f)},
        [WIDER] = {_("Wider"), kf_colour(0xf59a6c)},
        [NARROWER] = {_("Narrower"), kf_colour(0x85bdea)},
        [REMOVED] = {_("Removed"), kf_colour(0x1c4fa8)},
        [OTHER_PROPERTIES] = {_("Other properties"), kf_colour(0x8e5cb8)},
    };
    const int first = categories->count;
    for (size_t i = 0; i < G_N_ELEMENTS(changes); i++)
        add_category(categories, changes[i].label, changes[i].colour);
    for (int32_t a = 0; a < subject->fabric->mesh->n_elements; a++) {
        const KfElementState before = kf_fabric_get_state(subject->baseline->fabric, a);
        const KfElementState now = kf_fabric_get_state(subject->fabric, a);
        const Change change = find_change(&before, &now);
        if (is_void[a] || change == OTHER_PROPERTIES)
            categories->of_element[a] = (uint8_t)(first + change);
    }
}

KfCategories kf_categories_sort(KfFieldKind kind, const KfSubject *subject, const bool *is_void,
                                const KfPalette *palette)
{
    const KfFabric *fabric = subject->fabric;
    KfCategories categories = {.of_element = g_new0(uint8_t, fabric->mesh->n_elements)};
    add_category(&categories, _("Grains"), palette->grain);
    if (kind == KF_FIELD_CLUSTERS)
        sort_by_cluster(&categories, subject, is_void);
    else if (kind == KF_FIELD_DIFFERENCE)
        sort_by_change(&categories, subject, is_void, palette);
    else if (kf_field_info(kind)->marked)
        sort_by_mark(&categories, kind, subject, is_void, palette);
    else
        sort_by_kind(&categories, fabric->mesh, is_void, palette);
    if (kind == KF_FIELD_FABRIC)
        sort_grains(&categories, subject, palette);
    return categories;
}
