#include "generate/diagram.h"

KfDiagram *kf_diagram_new(int32_t n_sites)
{
    KfDiagram *diagram = g_new(KfDiagram, 1);
    *diagram = (KfDiagram){
        .volume = g_new(double, n_sites),
        .centroid = g_new(KfVec3, n_sites),
        .one = g_array_new(FALSE, FALSE, sizeof(int32_t)),
        .other = g_array_new(FALSE, FALSE, sizeof(int32_t)),
        .rate = g_array_new(FALSE, FALSE, sizeof(double)),
    };
    return diagram;
}

void kf_diagram_free(KfDiagram *diagram)
{
    if (!diagram)
        return;
    g_free(diagram->volume);
    g_free(diagram->centroid);
    g_array_unref(diagram->one);
    g_array_unref(diagram->other);
    g_array_unref(diagram->rate);
    g_free(diagram);
}

/* Sums over the tetrahedra that join a cell's faces to its first corner. */
typedef struct {
    double volume;
    KfVec3 moment; /* about that corner */
} Cones;

/* Returns the face's area. */
static double add_cone(const KfCell *cell, const KfCellFace *face, Cones *cones)
{
    const KfVec3 apex = cell->corners[0].position;
    const KfVec3 a = kf_vec3_sub(cell->corners[face->corners[0]].position, apex);
    KfVec3 normal = kf_vec3(0, 0, 0);
    for (int32_t i = 2; i < face->n_corners; i++) {
        const KfVec3 b = kf_vec3_sub(cell->corners[face->corners[i - 1]].position, apex);
        const KfVec3 c = kf_vec3_sub(cell->corners[face->corners[i]].position, apex);
        const KfVec3 part = kf_vec3_cross(kf_vec3_sub(b, a), kf_vec3_sub(c, a));
        const double volume = kf_vec3_dot(part, a) / 6;
        normal = kf_vec3_add(normal, part);
        cones->volume += volume;
        cones->moment =
            kf_vec3_add_scaled(cones->moment, kf_vec3_add(a, kf_vec3_add(b, c)), volume / 4);
    }
    return kf_vec3_length(normal) / 2;
}

static void add_link(KfDiagram *diagram, const KfSites *sites, int32_t one, int32_t beyond,
                     double area)
{
    const int32_t other = kf_sites_image(sites, beyond).of;
    if (other <= one)
        return;
    const double rate =
        area / (2 * kf_vec3_distance(sites->at[one].position, kf_sites_position(sites, beyond)));
    g_array_append_val(diagram->one, one);
    g_array_append_val(diagram->other, other);
    g_array_append_val(diagram->rate, rate);
}

static void measure_cell(KfDiagram *diagram, const KfSites *sites, int32_t index, KfCell *cell)
{
    Cones cones = {0};
    for (KfCellFace face = {0}; kf_cell_next_face(cell, &face);) {
        const double area = add_cone(cell, &face, &cones);
        if (face.beyond > index)
            add_link(diagram, sites, index, face.beyond, area);
    }
    KfVec3 centroid = sites->at[index].position;
    if (cones.volume > 0)
        centroid = kf_vec3_add(centroid, kf_vec3_add_scaled(cell->corners[0].position, cones.moment,
                                                            1 / cones.volume));
    if (sites->dimension == KF_FACE)
        centroid.z = 0;
    diagram->volume[index] = cones.volume;
    diagram->centroid[index] = centroid;
}

bool kf_diagram_measure(KfDiagram *diagram, KfSites *sites, GCancellable *cancellable,
                        GError **error)
{
    kf_sites_update(sites);
    g_array_set_size(diagram->one, 0);
    g_array_set_size(diagram->other, 0);
    g_array_set_size(diagram->rate, 0);
    g_auto(KfCell) cell = {0};
    for (int32_t i = 0; i < sites->count; i++) {
        if (g_cancellable_set_error_if_cancelled(cancellable, error))
            return false;
        kf_sites_find_cell(sites, i, &cell);
        measure_cell(diagram, sites, i, &cell);
    }
    return true;
}
