#include "mesh/examples.h"

#include "mesh/grid.h"
#include "mesh/polygons.h"

#define TOLERANCE 1e-9
#define FAR 10 /* beyond every example */

enum {
    MAX_PLANES = 14,
    MAX_CORNERS = MAX_PLANES + 4,
    N_BOX_PLANES = 2 * KF_N_AXES,
};

/* The points x with normal · x ≤ offset. */
typedef struct {
    KfVec3 normal;
    double offset;
} HalfSpace;

typedef struct {
    int32_t count;
    KfVec3 at[MAX_CORNERS];
} Polygon;

/* A large square in the boundary of the half-space, wound round its normal. */
static Polygon square_on(HalfSpace half)
{
    const KfVec3 normal = kf_vec3_normalize(half.normal);
    const KfVec3 centre = kf_vec3_scale(normal, half.offset / kf_vec3_length(half.normal));
    const KfVec3 aside = kf_vec3_along(fabs(normal.x) < 0.5 ? KF_AXIS_X : KF_AXIS_Y);
    KfVec3 spoke = kf_vec3_scale(kf_vec3_normalize(kf_vec3_cross(normal, aside)), FAR);
    Polygon square = {.count = 4};
    for (int32_t i = 0; i < square.count; i++) {
        square.at[i] = kf_vec3_add(centre, spoke);
        spoke = kf_vec3_cross(normal, spoke);
    }
    return square;
}

static Polygon part_within(const Polygon *polygon, HalfSpace half)
{
    Polygon part = {0};
    for (int32_t i = 0; i < polygon->count; i++) {
        const KfVec3 from = polygon->at[i];
        const KfVec3 to = polygon->at[(i + 1) % polygon->count];
        const double a = kf_vec3_dot(half.normal, from) - half.offset;
        const double b = kf_vec3_dot(half.normal, to) - half.offset;
        if (a <= TOLERANCE)
            part.at[part.count++] = from;
        if (fmin(a, b) < -TOLERANCE && fmax(a, b) > TOLERANCE)
            part.at[part.count++] = kf_vec3_lerp(from, to, a / (a - b));
    }
    return part;
}

static void add_convex_cell(KfRecords *records, int n, const HalfSpace *halves)
{
    int32_t faces[MAX_PLANES];
    int32_t n_faces = 0;
    for (int i = 0; i < n; i++) {
        Polygon face = square_on(halves[i]);
        for (int j = 0; j < n; j++)
            face = part_within(&face, halves[j]);
        if (face.count >= 3)
            faces[n_faces++] = kf_records_find_polygon(records, face.count, face.at, TOLERANCE);
    }
    kf_records_add_polyhedron(records, n_faces, faces);
}

/* The cube from −1 to 1. */
static void list_box(HalfSpace halves[N_BOX_PLANES])
{
    for (int side = 0; side < N_BOX_PLANES; side++)
        halves[side] = (HalfSpace){kf_vec3_scale(kf_vec3_along(side / 2), side % 2 ? 1 : -1), 1};
}

/* A pyramid on a regular polygon at z = 0. `apothem` is from its centre to a side. */
static void add_pyramid(KfRecords *records, int n_sides, double apothem, double height)
{
    HalfSpace halves[MAX_PLANES] = {{kf_vec3(0, 0, -1), 0}};
    for (int side = 0; side < n_sides; side++) {
        const double angle = 2 * G_PI * side / n_sides;
        halves[1 + side] = (HalfSpace){kf_vec3(cos(angle), sin(angle), apothem / height), apothem};
    }
    add_convex_cell(records, 1 + n_sides, halves);
}

static void add_truncated_octahedron(KfRecords *records)
{
    HalfSpace halves[MAX_PLANES];
    list_box(halves);
    for (int i = 0; i < 8; i++)
        halves[N_BOX_PLANES + i] =
            (HalfSpace){kf_vec3(i & 1 ? 1 : -1, i & 2 ? 1 : -1, i & 4 ? 1 : -1), 1.5};
    add_convex_cell(records, MAX_PLANES, halves);
}

static void add_voronoi_cells(KfRecords *records)
{
    static const KfVec3 seeds[] = {
        {{-0.55, -0.1, -0.35}}, {{0.6, 0.15, -0.45}}, {{0.05, -0.2, 0.55}}};
    for (size_t i = 0; i < G_N_ELEMENTS(seeds); i++) {
        HalfSpace halves[MAX_PLANES];
        list_box(halves);
        int n = N_BOX_PLANES;
        for (size_t j = 0; j < G_N_ELEMENTS(seeds); j++) {
            const KfVec3 normal = kf_vec3_sub(seeds[j], seeds[i]);
            if (j != i)
                halves[n++] =
                    (HalfSpace){normal, kf_vec3_dot(normal, kf_vec3_lerp(seeds[i], seeds[j], 0.5))};
        }
        add_convex_cell(records, n, halves);
    }
}

/* An uneven fan round the origin. */
static void add_triangles(KfRecords *records)
{
    static const KfVec3 rim[] = {
        {{2, 0.4, 0}}, {{0.4, 1.8, 0}}, {{-1.8, 1, 0}}, {{-1.4, -1.4, 0}}, {{1, -1.6, 0}}};
    for (size_t i = 0; i < G_N_ELEMENTS(rim); i++) {
        const KfVec3 corners[] = {kf_vec3(0, 0, 0), rim[i], rim[(i + 1) % G_N_ELEMENTS(rim)]};
        kf_records_find_polygon(records, 3, corners, 0);
    }
}

static KfMesh *grid_new(int32_t nx, int32_t ny, int32_t nz)
{
    const KfGridAxis axes[] = {{.n_cells = nx}, {.n_cells = ny}, {.n_cells = nz}};
    return kf_mesh_new_grid(axes, NULL, NULL);
}

KfMesh *kf_mesh_new_example(KfExample example)
{
    g_autoptr(KfRecords) records =
        kf_records_new(example == KF_EXAMPLE_TRIANGLES ? KF_FACE : KF_POLYHEDRON);
    switch (example) {
    case KF_EXAMPLE_SQUARES:
        return grid_new(2, 2, 0);
    case KF_EXAMPLE_CUBE:
        return grid_new(1, 1, 1);
    case KF_EXAMPLE_ROW_OF_CUBES:
        return grid_new(3, 1, 1);
    case KF_EXAMPLE_TRIANGLES:
        add_triangles(records);
        break;
    case KF_EXAMPLE_TETRAHEDRON:
        add_pyramid(records, 3, 1 / sqrt(3), sqrt(8.0 / 3));
        break;
    case KF_EXAMPLE_PYRAMID:
        add_pyramid(records, 4, 1, 2);
        break;
    case KF_EXAMPLE_TRUNCATED_OCTAHEDRON:
        add_truncated_octahedron(records);
        break;
    case KF_EXAMPLE_VORONOI:
        add_voronoi_cells(records);
        break;
    }
    return kf_mesh_new(records, NULL, NULL, NULL);
}
