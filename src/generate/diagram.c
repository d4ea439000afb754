#include "generate/diagram.h"

#include "base/team.h"

enum {
    SITES_PER_TASK = 128,
    WORK_PER_SITE = 1000 /* a cell takes as long as so many voxels or nodes */
};

typedef struct {
    int32_t one, other;
    double rate;
} Link;

typedef struct {
    KfLaguerreDiagram *diagram;
    KfSites *sites;
    GCancellable *cancellable;
    GArray **links; /* per task, of Link */
} Survey;

KfLaguerreDiagram *kf_laguerre_diagram_new(int32_t n_sites)
{
    KfLaguerreDiagram *diagram = g_new(KfLaguerreDiagram, 1);
    *diagram = (KfLaguerreDiagram){
        .volume = g_new(double, n_sites),
        .centroid = g_new(KfVec3, n_sites),
        .one = g_array_new(FALSE, FALSE, sizeof(int32_t)),
        .other = g_array_new(FALSE, FALSE, sizeof(int32_t)),
        .rate = g_array_new(FALSE, FALSE, sizeof(double)),
    };
    return diagram;
}

void kf_laguerre_diagram_free(KfLaguerreDiagram *diagram)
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

static void add_link(GArray *links, const KfSites *sites, int32_t one, int32_t beyond, double area)
{
    const int32_t other = kf_sites_image(sites, beyond).of;
    if (other <= one)
        return;
    const double rate =
        area / (2 * kf_vec3_distance(sites->at[one].position, kf_sites_position(sites, beyond)));
    g_array_append_vals(links, &(Link){one, other, rate}, 1);
}

static void measure_cell(KfLaguerreDiagram *diagram, const KfSites *sites, int32_t index,
                         KfCell *cell, GArray *links)
{
    Cones cones = {0};
    for (KfCellFace face = {0}; kf_cell_next_face(cell, &face);) {
        const double area = add_cone(cell, &face, &cones);
        if (face.beyond > index)
            add_link(links, sites, index, face.beyond, area);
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

static void measure_cells(int32_t task, void *data)
{
    const Survey *survey = data;
    const int32_t first = task * SITES_PER_TASK;
    const int32_t end = MIN(first + SITES_PER_TASK, survey->sites->count);
    g_auto(KfCell) cell = {0};
    survey->links[task] = g_array_new(FALSE, FALSE, sizeof(Link));
    for (int32_t i = first; i < end && !g_cancellable_is_cancelled(survey->cancellable); i++) {
        kf_sites_find_cell(survey->sites, i, &cell);
        measure_cell(survey->diagram, survey->sites, i, &cell, survey->links[task]);
    }
}

static void take_links(KfLaguerreDiagram *diagram, GArray *links)
{
    for (guint i = 0; i < links->len; i++) {
        const Link *link = &g_array_index(links, Link, i);
        g_array_append_val(diagram->one, link->one);
        g_array_append_val(diagram->other, link->other);
        g_array_append_val(diagram->rate, link->rate);
    }
    g_array_unref(links);
}

bool kf_laguerre_diagram_measure(KfLaguerreDiagram *diagram, KfSites *sites,
                                 GCancellable *cancellable, GError **error)
{
    kf_sites_update(sites);
    const int32_t n_tasks = (sites->count + SITES_PER_TASK - 1) / SITES_PER_TASK;
    g_autofree GArray **links = g_new(GArray *, n_tasks);
    kf_team_run(measure_cells, &(Survey){diagram, sites, cancellable, links}, n_tasks,
                (int64_t)sites->count * WORK_PER_SITE);

    g_array_set_size(diagram->one, 0);
    g_array_set_size(diagram->other, 0);
    g_array_set_size(diagram->rate, 0);
    for (int32_t task = 0; task < n_tasks; task++)
        take_links(diagram, links[task]);
    return !g_cancellable_set_error_if_cancelled(cancellable, error);
}
