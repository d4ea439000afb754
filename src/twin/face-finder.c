/* The inner face nearest to a point belongs to the point's own cell. Since that is convex, it is
 * the face with the nearest plane, unless the foot on that plane lies outside the box. */
#include "twin/face-finder.h"

#include <stdlib.h>

/* Voxels. Of faces that are as near to within this, the largest wins: the slivers of a pack on a
 * lattice would else get the voxels that lie on an edge. */
static const double tie = 1e-3;

/* Voxels². The corners of a smaller face are too close together to give its plane. */
static const double least_area = 1e-9;

/* An inner face, as one of its cells sees it. */
typedef struct {
    KfVec3 normal; /* outward, of length 1 */
    double offset; /* normal · p on the plane */
    double area;
    int32_t face, beyond; /* an element, and the number of a cell */
} Wall;

struct KfFaceFinder {
    KfMesh *mesh;
    Wall *walls;         /* cell by cell, the largest first */
    int32_t *first_wall; /* for each cell, and one more */
};

static int compare_walls(const void *a, const void *b)
{
    const Wall *one = a;
    const Wall *other = b;
    if (one->area != other->area)
        return one->area > other->area ? -1 : 1;
    return one->face - other->face;
}

/* Right-handed, and of length 1. */
static KfVec3 normal_of(const KfMesh *mesh, int32_t face)
{
    const KfIncidence *boundary = &mesh->boundary;
    KfVec3 sum = {0};
    for (int32_t i = boundary->start[face]; i < boundary->start[face + 1]; i++) {
        const int32_t *ends = &boundary->element[boundary->start[boundary->element[i]]];
        const KfVec3 tail = kf_vec3_sub(mesh->centroid[ends[0]], mesh->centroid[face]);
        const KfVec3 head = kf_vec3_sub(mesh->centroid[ends[1]], mesh->centroid[face]);
        sum = kf_vec3_add_scaled(sum, kf_vec3_cross(tail, head), boundary->sign[i]);
    }
    return kf_vec3_normalize(sum);
}

static int32_t list_walls(const KfMesh *mesh, int32_t cell, Wall *walls)
{
    const int32_t first_cell = mesh->first[KF_POLYHEDRON];
    const int32_t *start = &mesh->boundary.start[first_cell + cell];
    int32_t count = 0;
    for (int32_t i = start[0]; i < start[1]; i++) {
        const int32_t face = mesh->boundary.element[i];
        if (kf_incidence_count(&mesh->coboundary, face) < 2 || mesh->measure[face] < least_area)
            continue;
        const int32_t *pair = &mesh->coboundary.element[mesh->coboundary.start[face]];
        const int32_t beyond = (pair[0] == first_cell + cell ? pair[1] : pair[0]) - first_cell;
        const KfVec3 normal = kf_vec3_scale(normal_of(mesh, face), mesh->boundary.sign[i]);
        walls[count++] = (Wall){normal, kf_vec3_dot(normal, mesh->centroid[face]),
                                mesh->measure[face], face, beyond};
    }
    qsort(walls, (size_t)count, sizeof *walls, compare_walls);
    return count;
}

KfFaceFinder *kf_face_finder_new(const KfMesh *mesh)
{
    const int32_t n_cells = kf_mesh_count(mesh, KF_POLYHEDRON);
    KfFaceFinder *finder = g_new(KfFaceFinder, 1);
    *finder = (KfFaceFinder){.mesh = kf_mesh_ref(mesh),
                             .walls = g_new(Wall, 2 * (size_t)kf_mesh_count(mesh, KF_FACE)),
                             .first_wall = g_new0(int32_t, n_cells + 1)};
    for (int32_t cell = 0; cell < n_cells; cell++) {
        const int32_t first = finder->first_wall[cell];
        finder->first_wall[cell + 1] = first + list_walls(mesh, cell, &finder->walls[first]);
    }
    return finder;
}

void kf_face_finder_free(KfFaceFinder *finder)
{
    if (!finder)
        return;
    kf_mesh_unref(finder->mesh);
    g_free(finder->walls);
    g_free(finder->first_wall);
    g_free(finder);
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

static int32_t search_faces(const KfFaceFinder *finder, int32_t cell, KfVec3 point)
{
    double least = INFINITY;
    int32_t nearest = KF_NO_ELEMENT;
    for (int32_t i = finder->first_wall[cell]; i < finder->first_wall[cell + 1]; i++) {
        const Wall *wall = &finder->walls[i];
        if (distance_to_plane(wall, point) >= least - tie)
            continue;
        const double distance = distance_to_face(finder->mesh, wall, point);
        if (distance < least - tie) {
            least = distance;
            nearest = wall->face;
        }
    }
    return nearest;
}

static inline bool is_in_box(const KfBox *box, KfVec3 point)
{
    return point.x >= box->min.x && point.y >= box->min.y && point.z >= box->min.z &&
           point.x <= box->max.x && point.y <= box->max.y && point.z <= box->max.z;
}

/* Walks from `cell` to that of the point. Among Laguerre cells each step lowers the point's power,
 * so no cell is visited twice. */
int32_t kf_face_finder_find(const KfFaceFinder *finder, KfVec3 point, int32_t *cell)
{
    for (int32_t step = 0; step < kf_mesh_count(finder->mesh, KF_POLYHEDRON); step++) {
        const Wall *nearest = &finder->walls[finder->first_wall[*cell]];
        const Wall *end = &finder->walls[finder->first_wall[*cell + 1]];
        if (nearest == end)
            break;
        double least = distance_to_plane(nearest, point);
        for (const Wall *wall = nearest + 1; wall < end; wall++) {
            const double distance = distance_to_plane(wall, point);
            if (distance < least - tie) {
                least = distance;
                nearest = wall;
            }
        }
        if (least >= -tie)
            return is_in_box(&finder->mesh->bounds,
                             kf_vec3_add_scaled(point, nearest->normal, least))
                       ? nearest->face
                       : search_faces(finder, *cell, point);
        *cell = nearest->beyond;
    }
    return search_faces(finder, *cell, point);
}
