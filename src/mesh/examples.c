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

/* The part of a half-space's boundary that lies in all `n` others. */
static Polygon face_within(HalfSpace half, int n, const HalfSpace *halves)
{
    Polygon face = square_on(half);
    for (int i = 0; i < n; i++)
        face = part_within(&face, halves[i]);
    return face;
}

static void add_convex_cell(KfRecords *records, int n, const HalfSpace *halves)
{
    int32_t faces[MAX_PLANES];
    int32_t n_faces = 0;
    for (int i = 0; i < n; i++) {
        const Polygon face = face_within(halves[i], n, halves);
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

/* The part of the box that is nearest to seed `i`. Returns how many half-spaces it has. */
static int list_voronoi_cell(const KfVec3 *seeds, size_t n_seeds, size_t i,
                             HalfSpace halves[MAX_PLANES])
{
    list_box(halves);
    int n = N_BOX_PLANES;
    for (size_t j = 0; j < n_seeds; j++) {
        const KfVec3 normal = kf_vec3_sub(seeds[j], seeds[i]);
        if (j != i)
            halves[n++] =
                (HalfSpace){normal, kf_vec3_dot(normal, kf_vec3_lerp(seeds[i], seeds[j], 0.5))};
    }
    return n;
}

static void add_voronoi_cells(KfRecords *records)
{
    static const KfVec3 seeds[] = {
        {{-0.55, -0.1, -0.35}}, {{0.6, 0.15, -0.45}}, {{0.05, -0.2, 0.55}}};
    for (size_t i = 0; i < G_N_ELEMENTS(seeds); i++) {
        HalfSpace halves[MAX_PLANES];
        const int n = list_voronoi_cell(seeds, G_N_ELEMENTS(seeds), i, halves);
        add_convex_cell(records, n, halves);
    }
}

static void add_voronoi_polygons(KfRecords *records)
{
    static const KfVec3 seeds[] = {
        {{-0.7, -0.3, 0}}, {{0.1, -0.55, 0}}, {{0.75, 0.3, 0}}, {{-0.2, 0.4, 0}}};
    for (size_t i = 0; i < G_N_ELEMENTS(seeds); i++) {
        HalfSpace halves[MAX_PLANES];
        const int n = list_voronoi_cell(seeds, G_N_ELEMENTS(seeds), i, halves);
        const Polygon face = face_within((HalfSpace){kf_vec3(0, 0, 1), 0}, n, halves);
        kf_records_find_polygon(records, face.count, face.at, TOLERANCE);
    }
}

static KfVec3 outward_at(double turns)
{
    return kf_vec3(cos(2 * G_PI * turns), sin(2 * G_PI * turns), 0);
}

/* Trapezia between two regular polygons, or prisms on them. */
static void add_ring(KfRecords *records)
{
    const int n_cells = 5;
    const double half_height = 0.35;
    for (int i = 0; i < n_cells; i++) {
        const double middle = (double)i / n_cells - 0.25;
        const HalfSpace halves[] = {
            {outward_at(middle), 2},
            {outward_at(middle + 0.5), -1},
            {outward_at(middle + 0.5 / n_cells + 0.25), 0},
            {outward_at(middle - 0.5 / n_cells - 0.25), 0},
            {kf_vec3(0, 0, 1), half_height},
            {kf_vec3(0, 0, -1), half_height},
        };
        if (records->dimension == KF_POLYHEDRON) {
            add_convex_cell(records, G_N_ELEMENTS(halves), halves);
            continue;
        }
        const Polygon face =
            face_within((HalfSpace){kf_vec3(0, 0, 1), 0}, G_N_ELEMENTS(halves), halves);
        kf_records_find_polygon(records, face.count, face.at, TOLERANCE);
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
        kf_records_new(example < KF_EXAMPLE_TETRAHEDRON ? KF_FACE : KF_POLYHEDRON);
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
    case KF_EXAMPLE_POLYGONS:
        add_voronoi_polygons(records);
        break;
    case KF_EXAMPLE_FLAT_RING:
    case KF_EXAMPLE_RING:
        add_ring(records);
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
