/* The **domain section of a .tess file: the corners, edges and sides of the box, numbered and
 * labelled as Neper has them, each with the records that lie in it. */
#include "io/tess/tess-text.h"

#define FULLNESS_TOLERANCE 1e-6

/* Corners are numbered from 1. A rectangle has the first four. */
static const uint8_t corner_is_high[][KF_N_AXES] = {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0},
                                                    {0, 0, 1}, {0, 1, 1}, {1, 1, 1}, {1, 0, 1}};
static const int32_t rectangle_edges[][2] = {{2, 1}, {3, 2}, {4, 3}, {1, 4}};
static const int32_t box_edges[][2] = {{4, 6}, {6, 5}, {5, 1}, {1, 4}, {2, 8}, {8, 7},
                                       {7, 3}, {3, 2}, {5, 8}, {2, 1}, {4, 3}, {7, 6}};
static const struct {
    int32_t corners[4], edges[4];
} box_sides[KF_N_SIDES] = {
    {{4, 6, 5, 1}, {1, 2, 3, 4}},   {{2, 8, 7, 3}, {5, 6, 7, 8}},   {{1, 5, 8, 2}, {3, 9, 5, 10}},
    {{4, 3, 7, 6}, {11, 7, 12, 1}}, {{1, 2, 3, 4}, {10, 8, 11, 4}}, {{5, 6, 7, 8}, {2, 12, 6, 9}},
};

static int32_t count_corners(const KfMesh *mesh)
{
    return mesh->dimension == KF_FACE ? 4 : G_N_ELEMENTS(corner_is_high);
}

/* The sides that meet at a corner, as the bits of KfMesh.sides. */
static unsigned sides_at(const KfMesh *mesh, int32_t corner)
{
    unsigned sides = 0;
    for (int axis = 0; axis < (mesh->dimension == KF_FACE ? 2 : KF_N_AXES); axis++)
        sides |= 1U << (2 * axis + corner_is_high[corner - 1][axis]);
    return sides;
}

static int32_t count_in(const KfMesh *mesh, KfDimension dimension, unsigned sides)
{
    int32_t count = 0;
    for (int32_t element = mesh->first[dimension]; element < mesh->first[dimension + 1]; element++)
        count += mesh->sides[element] == sides;
    return count;
}

static bool fills_box(const KfMesh *mesh)
{
    double volume = 1;
    for (int axis = 0; axis < (int)mesh->dimension; axis++)
        volume *= mesh->length.at[axis];
    for (int32_t corner = 1; corner <= count_corners(mesh); corner++)
        if (count_in(mesh, KF_VERTEX, sides_at(mesh, corner)) != 1)
            return false;
    return fabs(mesh->volume - volume) <= FULLNESS_TOLERANCE * volume;
}

/* A label such as "x0y1", and on the next line the records that lie in just those sides. */
static void append_members(GString *text, const KfMesh *mesh, KfDimension dimension, unsigned sides)
{
    g_string_append_c(text, ' ');
    for (int side = 0; side < KF_N_SIDES; side++)
        if (sides & (1U << side))
            g_string_append_printf(text, "%s%d", kf_axis_name((KfAxis)(side / 2)), side % 2);
    g_string_append_printf(text, "\n     %d", count_in(mesh, dimension, sides));
    for (int32_t element = mesh->first[dimension]; element < mesh->first[dimension + 1]; element++)
        if (mesh->sides[element] == sides)
            kf_tess_append_integer(text, kf_mesh_record_of(mesh, element));
    g_string_append_c(text, '\n');
}

static void append_corners(GString *text, const KfMesh *mesh)
{
    const int32_t count = count_corners(mesh);
    g_string_append_printf(text, "  *vertex\n   %d\n", count);
    for (int32_t corner = 1; corner <= count; corner++) {
        KfVec3 point = mesh->bounds.min;
        for (int axis = 0; axis < KF_N_AXES; axis++)
            if (corner_is_high[corner - 1][axis])
                point.at[axis] = mesh->bounds.max.at[axis];
        g_string_append_printf(text, "   %d", corner);
        kf_tess_append_point(text, mesh, point);
        append_members(text, mesh, KF_VERTEX, sides_at(mesh, corner));
    }
}

static void append_edges(GString *text, const KfMesh *mesh)
{
    const bool is_flat = mesh->dimension == KF_FACE;
    const int count = is_flat ? G_N_ELEMENTS(rectangle_edges) : G_N_ELEMENTS(box_edges);
    g_string_append_printf(text, "  *edge\n   %d\n", count);
    for (int i = 0; i < count; i++) {
        const int32_t *ends = is_flat ? rectangle_edges[i] : box_edges[i];
        g_string_append_printf(text, "   %d 2 %d %d\n     line\n     0\n    ", i + 1, ends[0],
                               ends[1]);
        append_members(text, mesh, KF_EDGE, sides_at(mesh, ends[0]) & sides_at(mesh, ends[1]));
    }
}

static void append_four(GString *text, const int32_t *ids)
{
    g_string_append_printf(text, " 4 %d %d %d %d\n    ", ids[0], ids[1], ids[2], ids[3]);
}

/* A side's plane has its normal pointing into the box. */
static void append_side(GString *text, const KfMesh *mesh, int side)
{
    const int axis = side / 2;
    const bool is_high = side % 2;
    g_string_append_printf(text, "   %d", side + 1);
    append_four(text, box_sides[side].corners);
    append_four(text, box_sides[side].edges);
    g_string_append(text, " plane\n     4");
    kf_tess_append_number(text, is_high ? -mesh->bounds.max.at[axis] : mesh->bounds.min.at[axis]);
    for (int i = 0; i < KF_N_AXES; i++)
        kf_tess_append_integer(text, (i == axis) * (is_high ? -1 : 1));
    g_string_append(text, "\n    ");
    append_members(text, mesh, KF_FACE, 1U << side);
}

void kf_tess_append_domain(GString *text, const KfMesh *mesh)
{
    if (!fills_box(mesh))
        return;
    g_string_append(text, " **domain\n  *general\n   cube\n");
    append_corners(text, mesh);
    append_edges(text, mesh);
    if (mesh->dimension == KF_FACE)
        return;
    g_string_append_printf(text, "  *face\n   %d\n", KF_N_SIDES);
    for (int side = 0; side < KF_N_SIDES; side++)
        append_side(text, mesh, side);
}
