/* The inner face nearest to a point belongs to the point's own cell. Since that is convex, it is
 * the face with the nearest plane, unless the foot on that plane lies outside the box. */
#include "twin/cracks.h"

#include "base/i18n.h"
#include "scan/spans.h"
#include "twin/sweep.h"

#include <stdatomic.h>
#include <stdlib.h>

/* Voxels. Of faces that are as near to within this, the largest wins: the slivers of a pack on a
 * lattice would else get the voxels that lie on an edge. */
static const double tie = 1e-3;

/* An inner face, as one of its cells sees it. */
typedef struct {
    KfVec3 normal; /* outward, of length 1 */
    double offset; /* normal · p on the plane */
    double area;
    int32_t face, beyond; /* an element, and the number of a cell */
} Wall;

typedef struct {
    const KfScan *scan;
    const KfMesh *mesh;
    const Wall *walls; /* cell by cell, the largest first */
    const int32_t *first_wall;
    _Atomic int64_t *n_voxels; /* per element */
} Sorting;

static int compare_walls(const void *a, const void *b)
{
    const Wall *one = a;
    const Wall *other = b;
    if (one->area != other->area)
        return one->area > other->area ? -1 : 1;
    return one->face - other->face;
}

/* From the spheres, which give even a tiny face its true plane. */
static Wall wall_between(KfSphere own, KfSphere other)
{
    const KfVec3 arm = kf_vec3_sub(other.centre, own.centre);
    const KfVec3 normal = kf_vec3_normalize(arm);
    const double lead = own.radius * own.radius - other.radius * other.radius;
    return (Wall){.normal = normal,
                  .offset = kf_vec3_dot(normal, kf_vec3_lerp(own.centre, other.centre, 0.5)) +
                            lead / (2 * kf_vec3_length(arm))};
}

static int32_t list_walls(const KfMesh *mesh, const KfSphere *spheres, int32_t cell, Wall *walls)
{
    const int32_t first_cell = mesh->first[KF_POLYHEDRON];
    const int32_t *start = &mesh->boundary.start[first_cell + cell];
    int32_t count = 0;
    for (int32_t i = start[0]; i < start[1]; i++) {
        const int32_t face = mesh->boundary.element[i];
        if (kf_incidence_count(&mesh->coboundary, face) < 2)
            continue;
        const int32_t *pair = &mesh->coboundary.element[mesh->coboundary.start[face]];
        const int32_t beyond = (pair[0] == first_cell + cell ? pair[1] : pair[0]) - first_cell;
        const Wall plane = wall_between(spheres[cell], spheres[beyond]);
        walls[count++] = (Wall){plane.normal, plane.offset, mesh->measure[face], face, beyond};
    }
    qsort(walls, (size_t)count, sizeof *walls, compare_walls);
    return count;
}

static inline double distance_to_plane(const Wall *wall, KfVec3 point)
{
    return wall->offset - kf_vec3_dot(wall->normal, point);
}

static double distance_to_face(const KfMesh *mesh, const Wall *wall, KfVec3 point)
{
    const KfIncidence *boundary = &mesh->boundary;
    double to_rim = INFINITY;
    bool is_over_face = true;
    for (int32_t i = boundary->start[wall->face]; i < boundary->start[wall->face + 1]; i++) {
        const int32_t *ends = &boundary->element[boundary->start[boundary->element[i]]];
        const KfVec3 tail = mesh->centroid[ends[0]];
        const KfVec3 edge = kf_vec3_sub(mesh->centroid[ends[1]], tail);
        const KfVec3 arm = kf_vec3_sub(point, tail);
        const double along = kf_vec3_dot(arm, edge) / kf_vec3_dot(edge, edge);
        to_rim = fmin(to_rim, kf_vec3_distance(arm, kf_vec3_scale(edge, CLAMP(along, 0, 1))));
        const KfVec3 across = kf_vec3_cross(wall->normal, edge);
        const KfVec3 inward = kf_vec3_sub(mesh->centroid[wall->face], tail);
        is_over_face &= kf_vec3_dot(across, arm) * kf_vec3_dot(across, inward) > 0;
    }
    return is_over_face ? fabs(distance_to_plane(wall, point)) : to_rim;
}

static int32_t search_faces(const Sorting *sorting, int32_t cell, KfVec3 point)
{
    double least = INFINITY;
    int32_t nearest = KF_NO_ELEMENT;
    for (int32_t i = sorting->first_wall[cell]; i < sorting->first_wall[cell + 1]; i++) {
        const Wall *wall = &sorting->walls[i];
        if (distance_to_plane(wall, point) >= least - tie)
            continue;
        const double distance = distance_to_face(sorting->mesh, wall, point);
        if (distance < least - tie) {
            least = distance;
            nearest = wall->face;
        }
    }
    return nearest;
}

static inline bool is_in_box(const KfScan *scan, KfVec3 point)
{
    return point.x >= 0 && point.y >= 0 && point.z >= 0 && point.x <= scan->size[0] &&
           point.y <= scan->size[1] && point.z <= scan->size[2];
}

/* Walks from `cell` to that of the point. Each step lowers the point's power, so the walk ends. */
static inline int32_t nearest_face(const Sorting *sorting, KfVec3 point, int32_t *cell)
{
    for (;;) {
        const Wall *nearest = &sorting->walls[sorting->first_wall[*cell]];
        const Wall *end = &sorting->walls[sorting->first_wall[*cell + 1]];
        double least = distance_to_plane(nearest, point);
        for (const Wall *wall = nearest + 1; wall < end; wall++) {
            const double distance = distance_to_plane(wall, point);
            if (distance < least - tie) {
                least = distance;
                nearest = wall;
            }
        }
        if (least >= -tie)
            return is_in_box(sorting->scan, kf_vec3_add_scaled(point, nearest->normal, least))
                       ? nearest->face
                       : search_faces(sorting, *cell, point);
        *cell = nearest->beyond;
    }
}

static void sort_slice(int32_t z, void *data)
{
    const Sorting *sorting = data;
    const KfScan *scan = sorting->scan;
    int32_t cell = 0;
    int32_t face = 0;
    int64_t n_held = 0; /* for that face, and not yet counted */
    for (int32_t y = 0; y < scan->size[1]; y++) {
        for (KfSpan span = {0}; kf_row_next_span(kf_scan_row(scan, y, z), scan->size[0], &span);) {
            for (int32_t x = span.first; x < span.end; x++, n_held++) {
                const int32_t next =
                    nearest_face(sorting, kf_vec3(x + 0.5, y + 0.5, z + 0.5), &cell);
                if (next != face) {
                    sorting->n_voxels[face] += n_held;
                    face = next;
                    n_held = 0;
                }
            }
        }
    }
    sorting->n_voxels[face] += n_held;
}

KfFabric *kf_fabric_new_from_pores(const KfScan *scan, const KfMesh *mesh, const KfSphere *spheres,
                                   const KfProgress *progress, GError **error)
{
    const int32_t n_cells = kf_mesh_count(mesh, KF_POLYHEDRON);
    g_autofree Wall *walls = g_new(Wall, 2 * (size_t)kf_mesh_count(mesh, KF_FACE));
    g_autofree int32_t *first_wall = g_new0(int32_t, n_cells + 1);
    for (int32_t cell = 0; cell < n_cells; cell++)
        first_wall[cell + 1] =
            first_wall[cell] + list_walls(mesh, spheres, cell, &walls[first_wall[cell]]);

    g_autofree void *counts = g_malloc0_n((gsize)mesh->n_elements, sizeof(_Atomic int64_t));
    Sorting sorting = {scan, mesh, walls, first_wall, counts};
    if (!kf_sweep((KfSweep){sort_slice, &sorting, scan->size[2], _("Laying the cracks"), 0, 1},
                  progress, error))
        return NULL;
    KfFabric *fabric = kf_fabric_new(mesh);
    for (int32_t face = mesh->first[KF_FACE]; face < mesh->first[KF_POLYHEDRON]; face++)
        kf_fabric_set(fabric, face, (double)sorting.n_voxels[face]);
    return fabric;
}
