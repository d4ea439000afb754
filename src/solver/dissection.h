/* A nested dissection (George 1973) of a graph's free nodes: a complete binary tree of parts, in
 * which every link stays on one path from a leaf to the root.
 *
 * The two halves under the root can thus be worked on at once, and a change in one part reaches
 * only the parts above it. Each part is numbered straight after the two trees under it. */
#pragma once

#include "base/halves.h"

enum {
    KF_MAX_DISSECTION_HEIGHT = 8,
    KF_MAX_DISSECTION_PARTS = (2 << KF_MAX_DISSECTION_HEIGHT) - 1,
};

typedef struct {
    int32_t height;                             /* of the root; a leaf has 0 */
    int32_t start[KF_MAX_DISSECTION_PARTS + 1]; /* part p is nodes start[p] … start[p + 1] − 1 */
} KfDissection;

/* How many parts a tree of this height has. */
static inline int32_t kf_dissection_count(int32_t height)
{
    return (1 << (height + 1)) - 1;
}

/* A part of height above 0 stands on two trees: this is the top of one. */
static inline int32_t kf_dissection_child(int32_t part, int32_t height, int half)
{
    return part - 1 - (half == 0 ? kf_dissection_count(height - 1) : 0);
}

static inline int32_t kf_dissection_root(const KfDissection *dissection)
{
    return kf_dissection_count(dissection->height) - 1;
}

/* The part of a height that is the `index`th from the left; the root, for any height above it. */
static inline int32_t kf_dissection_find(const KfDissection *dissection, int32_t height,
                                         int32_t index)
{
    int32_t part = kf_dissection_root(dissection);
    for (int32_t above = dissection->height; above > height; above--)
        part = kf_dissection_child(part, above, index >> (above - height - 1) & 1);
    return part;
}

/* The parts of one half, which may be none. */
static inline KfRange kf_dissection_half(const KfDissection *dissection, int half)
{
    return kf_range_half((KfRange){0, kf_dissection_root(dissection)}, half);
}

static inline KfRange kf_dissection_nodes(const KfDissection *dissection, int32_t part)
{
    return (KfRange){dissection->start[part], dissection->start[part + 1]};
}

static inline int32_t kf_dissection_count_nodes(const KfDissection *dissection)
{
    return dissection->start[kf_dissection_count(dissection->height)];
}
