#include "app/learn/first-cell.h"

static bool is_odd_vertex(const KfComplex *subdivided, int32_t element)
{
    const KfCells *corners = &subdivided->cells[subdivided->mesh->dimension];
    for (int32_t corner = 0; corner < corners->count; corner++)
        if (corners->lower[corner] == element && !kf_complex_is_cube(subdivided, corner))
            return true;
    return false;
}

/* The root of the area of a loop of nodes, seen along `back`. */
static double apparent_size(const KfVec3 *at, const int32_t loop[KF_LOOP_SIZE], KfVec3 back)
{
    const KfVec3 normal =
        kf_vec3_cross(kf_vec3_sub(at[loop[2]], at[loop[0]]), kf_vec3_sub(at[loop[3]], at[loop[1]]));
    return sqrt(fabs(kf_vec3_dot(normal, back)) / 2);
}

/* For each node, the mean apparent size of the kites (v ≤ f) that meet there; 0 where none do. */
static double *dup_kite_sizes(const KfComplex *subdivided, KfVec3 back)
{
    const KfMesh *mesh = subdivided->mesh;
    const KfCells *kites = &subdivided->cells[2];
    double *kite_size = g_new0(double, mesh->n_elements);
    g_autofree int *count = g_new0(int, mesh->n_elements);
    for (int32_t kite = 0; kite < kites->count; kite++) {
        if (kf_mesh_dimension_of(mesh, kites->lower[kite]) != KF_VERTEX)
            continue;
        int32_t loop[KF_LOOP_SIZE];
        kf_complex_list_loop(subdivided, 2, kite, loop);
        const double size = apparent_size(mesh->centroid, loop, back);
        for (int i = 0; i < KF_LOOP_SIZE; i++)
            kite_size[loop[i]] += (size - kite_size[loop[i]]) / ++count[loop[i]];
    }
    return kite_size;
}

int32_t kf_first_cell_find(const KfFigure *figure, int p, KfDimension lower, int32_t within)
{
    const KfComplex *subdivided = figure->subdivided;
    const KfMesh *mesh = subdivided->mesh;
    const KfCells *cells = &subdivided->cells[p];
    const double size = kf_vec3_length(kf_box_size(mesh->bounds));
    const KfVec3 back = kf_camera_lens(&figure->camera, 1, 1).back;
    const KfVec3 eye = kf_vec3_add_scaled(kf_box_centre(mesh->bounds), back, size);
    g_autofree double *kite_size = dup_kite_sizes(subdivided, back);
    int32_t best = 0;
    double least = INFINITY;
    for (int32_t cell = 0; cell < cells->count; cell++) {
        const int32_t a = cells->lower[cell];
        const int32_t b = cells->upper[cell];
        if (kf_mesh_dimension_of(mesh, a) != lower ||
            (within != KF_NO_ELEMENT && kf_complex_find(subdivided, b, within) == KF_NO_ELEMENT))
            continue;
        const KfVec3 middle = kf_vec3_lerp(mesh->centroid[a], mesh->centroid[b], 0.5);
        const double length =
            kf_vec3_length(kf_vec3_cross(kf_vec3_sub(mesh->centroid[a], mesh->centroid[b]), back));
        const double cost = kf_vec3_distance(middle, eye) - (kite_size[a] + kite_size[b] + length) -
                            size * is_odd_vertex(subdivided, a);
        if (cost < least) {
            least = cost;
            best = cell;
        }
    }
    return best;
}
