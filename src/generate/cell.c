#include "generate/cell.h"

#include <string.h>

enum {
    BOX_CORNERS = 8
};

void kf_cell_clear(KfCell *cell)
{
    g_free(cell->corners);
    g_free(cell->loop);
    g_free(cell->visited);
    *cell = (KfCell){0};
}

static void reserve(KfCell *cell, int32_t n_corners)
{
    if (n_corners <= cell->capacity)
        return;
    cell->capacity = 2 * n_corners;
    cell->corners = g_renew(KfCorner, cell->corners, cell->capacity);
    cell->loop = g_renew(int32_t, cell->loop, cell->capacity);
    cell->visited = g_renew(uint8_t, cell->visited, cell->capacity);
}

/* Bit a of `index` is set for a corner at the high end of axis a. */
static KfCorner corner_of_box(KfBox box, int32_t index)
{
    const bool is_mirrored = ((index ^ (index >> 1) ^ (index >> 2)) & 1) == 0;
    const int axes[3] = {KF_AXIS_X, is_mirrored ? KF_AXIS_Z : KF_AXIS_Y,
                         is_mirrored ? KF_AXIS_Y : KF_AXIS_Z};
    KfCorner corner = {0};
    for (int k = 0; k < 3; k++) {
        const int axis = axes[k];
        const int is_high = (index >> axis) & 1;
        corner.position.at[axis] = is_high ? box.max.at[axis] : box.min.at[axis];
        corner.face[k] = kf_wall((KfSide)(2 * axis + is_high));
        corner.next[k] = index ^ (1 << axes[(k + 1) % 3]);
    }
    return corner;
}

void kf_cell_set_box(KfCell *cell, KfBox box)
{
    reserve(cell, BOX_CORNERS);
    cell->n_corners = BOX_CORNERS;
    for (int32_t i = 0; i < BOX_CORNERS; i++)
        cell->corners[i] = corner_of_box(box, i);
}

static int slot_of(const KfCorner *corner, int32_t face)
{
    return (corner->face[1] == face) + 2 * (corner->face[2] == face);
}

/* The edge to next[k] has face[k] on its left, and this on its right. */
static int32_t right_of(const KfCorner *corner, int k)
{
    return corner->face[k == 0 ? 2 : k - 1];
}

/* Makes the far end of edge `k` of a corner lead back to `index`. */
static void redirect(KfCell *cell, const KfCorner *corner, int k, int32_t index)
{
    KfCorner *far = &cell->corners[corner->next[k]];
    far->next[slot_of(far, right_of(corner, k))] = index;
}

/* Puts a new corner where edge `k` of a lost one crosses the plane. */
static void split_edge(KfCell *cell, int32_t lost, int k, int32_t beyond)
{
    KfCorner *above = &cell->corners[lost];
    const KfCorner *below = &cell->corners[above->next[k]];
    const double share = below->height / (below->height - above->height);
    const int32_t added = cell->n_corners++;
    cell->corners[added] = (KfCorner){
        .position = kf_vec3_lerp(below->position, above->position, share),
        .face = {above->face[k], beyond, right_of(above, k)},
        .next = {above->next[k], lost, lost},
    };
    redirect(cell, above, k, added);
    above->next[k] = added;
}

/* Joins each new corner to the one that follows the lost corners of its old face. */
static void close_cut(KfCell *cell, int32_t first_added)
{
    KfCorner *corners = cell->corners;
    for (int32_t added = first_added; added < cell->n_corners; added++) {
        int32_t next = corners[added].next[2];
        while (next < first_added)
            next = corners[next].next[slot_of(&corners[next], corners[added].face[2])];
        corners[added].next[2] = next;
        corners[next].next[1] = added;
    }
}

/* The last corner takes the place of the one removed. */
static void remove_corner(KfCell *cell, int32_t index)
{
    if (index == --cell->n_corners)
        return;
    cell->corners[index] = cell->corners[cell->n_corners];
    for (int k = 0; k < 3; k++)
        redirect(cell, &cell->corners[index], k, index);
}

bool kf_cell_cut(KfCell *cell, KfVec3 normal, double offset, int32_t beyond)
{
    const int32_t n_before = cell->n_corners;
    int32_t n_lost = 0;
    for (int32_t i = 0; i < n_before; i++) {
        cell->corners[i].height = kf_vec3_dot(normal, cell->corners[i].position) - offset;
        cell->loop[n_lost] = i;
        n_lost += cell->corners[i].height > 0;
    }
    if (n_lost == 0)
        return false;

    reserve(cell, n_before + 3 * n_lost);
    const int32_t *lost = cell->loop;
    for (int32_t i = 0; i < n_lost; i++)
        for (int k = 0; k < 3; k++)
            if (cell->corners[cell->corners[lost[i]].next[k]].height <= 0)
                split_edge(cell, lost[i], k, beyond);
    close_cut(cell, n_before);
    for (int32_t i = n_lost - 1; i >= 0; i--)
        remove_corner(cell, lost[i]);
    return true;
}

static void follow_face(KfCell *cell, int32_t first, KfCellFace *face)
{
    face->corners = cell->loop;
    face->n_corners = 0;
    int32_t at = first;
    do {
        const int k = slot_of(&cell->corners[at], face->beyond);
        cell->visited[at] |= (uint8_t)(1U << k);
        cell->loop[face->n_corners++] = at;
        at = cell->corners[at].next[k];
    } while (at != first);
}

bool kf_cell_next_face(KfCell *cell, KfCellFace *face)
{
    if (!face->corners)
        memset(cell->visited, 0, (size_t)cell->n_corners);
    for (; face->cursor < cell->n_corners; face->cursor++) {
        for (int k = 0; k < 3; k++) {
            if (!(cell->visited[face->cursor] & (1U << k))) {
                face->beyond = cell->corners[face->cursor].face[k];
                follow_face(cell, face->cursor, face);
                return true;
            }
        }
    }
    return false;
}
