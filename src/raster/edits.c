#include "raster/edits.h"

#include "base/i18n.h"
#include "raster/shapes.h"
#include "twin/cracks.h"
#include "twin/distance.h"
#include "twin/face-finder.h"

#include <string.h>

enum {
    BLOCK = 27 /* a voxel and its neighbours */
};

/* A crack that grows by more than this factor is carved as a slot. */
static const double most_growth = 2;

typedef struct {
    const KfScan *scan;
    const KfPoreFaces *faces;
    KfFaceFinder *finder;
    KfScan *open;    /* the open pores, as edited so far */
    KfPhase phase;   /* from which voxels are being taken */
    int64_t *wanted; /* n_elements: how many of those each crack has yet to take */
    int64_t n_wanted;
} Editing;

/* A voxel that its crack may take. Those of lower rank go first. */
typedef struct {
    int32_t rank, face;
    int16_t at[KF_N_AXES];
} Candidate;

static KfScan *scan_copy(const KfScan *scan, GError **error)
{
    KfScan *copy = kf_scan_new(scan->size, scan->voxel, error);
    if (copy)
        memcpy(copy->bits, scan->bits, (size_t)kf_scan_n_words(scan) * sizeof *scan->bits);
    return copy;
}

static void flip(KfScan *scan, const int16_t at[KF_N_AXES])
{
    const int64_t word = kf_scan_row(scan, at[1], at[2]) - scan->bits + at[0] / 64;
    scan->bits[word] ^= UINT64_C(1) << at[0] % 64;
}

/* Of the block around a voxel, how many are of its own phase. The sides are mirrors. */
static int32_t count_alike(const KfScan *scan, int32_t x, int32_t y, int32_t z)
{
    const bool is_pore = kf_scan_is_pore(scan, x, y, z);
    int32_t count = 0;
    for (int i = 0; i < BLOCK; i++)
        count += is_pore == kf_scan_is_pore(scan, CLAMP(x + i % 3 - 1, 0, scan->size[0] - 1),
                                            CLAMP(y + i / 3 % 3 - 1, 0, scan->size[1] - 1),
                                            CLAMP(z + i / 9 - 1, 0, scan->size[2] - 1));
    return count;
}

static int32_t find_crack(const Editing *editing, int32_t x, int32_t y, int32_t z, int32_t *cell)
{
    if (editing->phase == KF_PHASE_PORE)
        return kf_pore_faces_at(editing->faces, x, y, z);
    if (kf_scan_is_pore(editing->scan, x, y, z))
        return KF_NO_ELEMENT;
    return kf_face_finder_find(editing->finder, kf_vec3(x + 0.5, y + 0.5, z + 0.5), cell);
}

static int compare_ranks(const void *a, const void *b)
{
    return ((const Candidate *)a)->rank - ((const Candidate *)b)->rank;
}

/* Lets the cracks take the voxels whose squared distance from a wall is over `inner` and at most
 * `outer`, the nearest first. Among equals, those that jut out go first, which keeps walls smooth.
 * Returns whether any voxel lies further off. */
static bool take_shell(Editing *editing, const int32_t *distance, int32_t inner, int32_t outer)
{
    const int32_t *size = editing->scan->size;
    g_autoptr(GArray) shell = g_array_new(FALSE, FALSE, sizeof(Candidate));
    bool has_more = false;
    int32_t cell = 0;
    for (int32_t row = 0; row < size[1] * size[2]; row++) {
        const int32_t y = row % size[1], z = row / size[1];
        for (int32_t x = 0; x < size[0]; x++, distance++) {
            has_more |= *distance > outer;
            const int32_t face = *distance > inner && *distance <= outer
                                     ? find_crack(editing, x, y, z, &cell)
                                     : KF_NO_ELEMENT;
            if (face == KF_NO_ELEMENT || editing->wanted[face] == 0)
                continue;
            const Candidate candidate = {BLOCK * *distance + count_alike(editing->open, x, y, z),
                                         face,
                                         {(int16_t)x, (int16_t)y, (int16_t)z}};
            g_array_append_val(shell, candidate);
        }
    }
    g_array_sort(shell, compare_ranks);
    for (guint i = 0; i < shell->len; i++) {
        const Candidate *candidate = &g_array_index(shell, Candidate, i);
        if (editing->wanted[candidate->face] == 0)
            continue;
        flip(editing->open, candidate->at);
        editing->wanted[candidate->face]--;
        editing->n_wanted--;
    }
    return has_more;
}

static bool is_carved(double before, double after)
{
    return after > most_growth * before;
}

/* Narrows the cracks if `phase` is the pores, and widens them if it is the solid. It works outward
 * from the walls in shells, so that few voxels are held and sorted at a time. */
static bool move_walls(Editing *editing, const KfFabric *before, const KfFabric *after,
                       KfPhase phase, const KfProgress *progress, GError **error)
{
    const KfMesh *mesh = after->mesh;
    g_autofree int64_t *wanted = g_new0(int64_t, mesh->n_elements);
    int64_t total = 0;
    for (int32_t face = mesh->first[KF_FACE]; face < mesh->first[KF_POLYHEDRON]; face++) {
        if (is_carved(before->volume[face], after->volume[face]))
            continue;
        const int64_t gain = llround(after->volume[face] - before->volume[face]);
        wanted[face] = MAX(phase == KF_PHASE_SOLID ? gain : -gain, 0);
        total += wanted[face];
    }
    if (total == 0)
        return true;
    g_autofree int32_t *distance = kf_scan_dup_distances(editing->open, phase, progress, error);
    if (!distance)
        return false;
    editing->phase = phase;
    editing->wanted = wanted;
    editing->n_wanted = total;
    bool has_more = true;
    for (int32_t inner = 0, outer = 1; has_more && editing->n_wanted > 0;
         inner = outer, outer *= 3) {
        if (!kf_progress_step(progress, _("Applying the edits to the scan"),
                              1 - (double)editing->n_wanted / (double)total, error))
            return false;
        has_more = take_shell(editing, distance, inner, outer);
    }
    return true;
}

static void carve(KfScan *scan, const KfFabric *before, const KfFabric *after)
{
    const KfVoxelGrid grid = {scan, kf_vec3(0, 0, 0), 1};
    for (int32_t a = after->mesh->first[KF_EDGE]; a < after->mesh->n_elements; a++)
        if (is_carved(before->volume[a], after->volume[a]) && kf_fabric_counts(after, a))
            kf_draw_void(&grid, after, a);
}

KfScan *kf_scan_apply_edits(const KfScan *scan, const KfFabric *fabric, const KfProgress *progress,
                            GError **error)
{
    g_autoptr(KfPoreFaces) faces = kf_pore_faces_new_for_twin(scan, fabric->mesh, progress, error);
    g_autoptr(KfScan) edited = faces ? scan_copy(faces->pores, error) : NULL;
    if (!edited)
        return NULL;
    g_autoptr(KfFabric) unedited = kf_fabric_new_from_pores(faces);
    g_autoptr(KfFaceFinder) finder = kf_face_finder_new(fabric->mesh);
    Editing editing = {.scan = scan, .faces = faces, .finder = finder, .open = edited};
    if (!move_walls(&editing, unedited, fabric, KF_PHASE_PORE, progress, error) ||
        !move_walls(&editing, unedited, fabric, KF_PHASE_SOLID, progress, error))
        return NULL;
    carve(edited, unedited, fabric);

    bool is_changed = false;
    for (int64_t word = 0; word < kf_scan_n_words(scan); word++) {
        edited->bits[word] |= scan->bits[word] & ~faces->pores->bits[word];
        is_changed |= edited->bits[word] != scan->bits[word];
    }
    kf_scan_finish(edited);
    return kf_scan_ref(is_changed ? edited : scan);
}
