/* An element with just one face, or just one coface, leaves the complex together with it, and the
 * homology stays as it was (Mrozek and Batko 2009, "Coreduction homology algorithm"). That takes
 * linear time, and leaves only a few edges and faces, whose matrix is then eliminated. */
#include "forman/betti.h"

#include "base/i18n.h"
#include "forman/gluing.h"
#include "forman/rank.h"

enum {
    ELEMENTS_PER_REPORT = 65536
};

typedef enum {
    DOWN, /* to the faces */
    UP,   /* to the cofaces */
} Way;

/* What is left of the glued complex. Only primaries are in it. */
typedef struct {
    const KfMesh *mesh;
    bool *is_left;
    int32_t *n_left[2]; /* by way and element: its incidences with what is left */
    GArray *due;        /* int32_t: elements that may have just one of those, oldest first */
    guint n_done;
    GArray *found; /* int32_t: scratch */
} Remains;

/* Lists the primaries that are left, one for each incidence of the primary `element`. */
static const int32_t *list_incident(Remains *remains, int32_t element, Way way, guint *count)
{
    const KfMesh *mesh = remains->mesh;
    const KfIncidence *incidence = way == DOWN ? &mesh->boundary : &mesh->coboundary;
    g_array_set_size(remains->found, 0);
    int32_t copy = element;
    do {
        for (int32_t i = incidence->start[copy]; i < incidence->start[copy + 1]; i++) {
            const int32_t other = way == DOWN ? kf_mesh_primary_of(mesh, incidence->element[i])
                                              : incidence->element[i];
            if (remains->is_left[other])
                g_array_append_val(remains->found, other);
        }
        copy = kf_mesh_next_copy(mesh, copy);
    } while (way == UP && copy != element);
    *count = remains->found->len;
    return (const int32_t *)(void *)remains->found->data;
}

static void take_closure(Remains *remains, const double *chosen)
{
    const KfMesh *mesh = remains->mesh;
    for (int32_t element = mesh->n_elements - 1; element >= 0; element--) {
        if (kf_mesh_primary_of(mesh, element) == element && (!chosen || chosen[element] > 0))
            remains->is_left[element] = true;
        if (!remains->is_left[element])
            continue;
        for (int32_t i = mesh->boundary.start[element]; i < mesh->boundary.start[element + 1];
             i++) {
            const int32_t face = kf_mesh_primary_of(mesh, mesh->boundary.element[i]);
            remains->is_left[face] = true;
            remains->n_left[DOWN][element]++;
            remains->n_left[UP][face]++;
        }
        if (remains->n_left[UP][element] == 1)
            g_array_append_val(remains->due, element);
    }
}

static void take_out(Remains *remains, int32_t element)
{
    remains->is_left[element] = false;
    for (Way way = DOWN; way <= UP; way++) {
        guint count = 0;
        const int32_t *others = list_incident(remains, element, way, &count);
        for (guint i = 0; i < count; i++)
            if (--remains->n_left[way == DOWN ? UP : DOWN][others[i]] == 1)
                g_array_append_val(remains->due, others[i]);
    }
}

static bool take_out_pairs(Remains *remains, const KfProgress *progress, GError **error)
{
    while (remains->n_done < remains->due->len) {
        if (remains->n_done % ELEMENTS_PER_REPORT == 0 &&
            !kf_progress_step(progress, _("Counting the holes"),
                              (double)remains->n_done / remains->due->len, error))
            return false;
        const int32_t element = g_array_index(remains->due, int32_t, remains->n_done++);
        const Way way = remains->n_left[UP][element] == 1 ? UP : DOWN;
        if (!remains->is_left[element] || remains->n_left[way][element] != 1)
            continue;
        guint count = 0;
        const int32_t partner = list_incident(remains, element, way, &count)[0];
        take_out(remains, element);
        take_out(remains, partner);
    }
    return true;
}

/* Once no pair can leave, a vertex stands for a piece, and a cell for a piece with no surface.
 * Without it, all the others of its dimension in that piece leave in pairs. */
static bool count_pieces(Remains *remains, KfDimension dimension, KfBetti *betti,
                         const KfProgress *progress, GError **error)
{
    const KfMesh *mesh = remains->mesh;
    for (int32_t element = mesh->first[dimension]; element < mesh->first[dimension + 1];
         element++) {
        if (!take_out_pairs(remains, progress, error))
            return false;
        if (remains->is_left[element]) {
            betti->of[dimension]++;
            take_out(remains, element);
        }
    }
    return take_out_pairs(remains, progress, error);
}

/* Adds the homology of the edges and faces that are left. */
static void count_remains(const Remains *remains, KfBetti *betti)
{
    const KfMesh *mesh = remains->mesh;
    const KfIncidence *boundary = &mesh->boundary;
    g_autofree int32_t *place = g_new0(int32_t, mesh->first[KF_POLYHEDRON]);
    int32_t count[KF_N_DIMENSIONS] = {0};
    for (int32_t element = mesh->first[KF_EDGE]; element < mesh->first[KF_POLYHEDRON]; element++)
        if (remains->is_left[element])
            place[element] = count[kf_mesh_dimension_of(mesh, element)]++;

    KfTerms terms = kf_terms_begin(count[KF_FACE], count[KF_EDGE]);
    for (int32_t face = mesh->first[KF_FACE]; face < mesh->first[KF_POLYHEDRON]; face++) {
        for (int32_t i = boundary->start[face];
             remains->is_left[face] && i < boundary->start[face + 1]; i++) {
            const KfCopy edge = kf_copy_of(mesh, boundary->element[i]);
            if (remains->is_left[edge.primary])
                kf_terms_add(&terms, place[face], place[edge.primary],
                             boundary->sign[i] * edge.sign);
        }
    }
    g_autoptr(KfSparse) matrix = kf_terms_finish(&terms);
    const int32_t rank = kf_integer_rank(matrix);
    betti->of[KF_EDGE] += count[KF_EDGE] - rank;
    betti->of[KF_FACE] += count[KF_FACE] - rank;
}

bool kf_betti_count(const KfMesh *mesh, const double *chosen, KfBetti *betti,
                    const KfProgress *progress, GError **error)
{
    g_autofree bool *is_left = g_new0(bool, mesh->n_elements);
    g_autofree int32_t *n_faces = g_new0(int32_t, mesh->n_elements);
    g_autofree int32_t *n_cofaces = g_new0(int32_t, mesh->n_elements);
    g_autoptr(GArray) due = g_array_new(FALSE, FALSE, sizeof(int32_t));
    g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(int32_t));
    Remains remains = {mesh, is_left, {n_faces, n_cofaces}, .due = due, .found = found};
    *betti = (KfBetti){0};
    take_closure(&remains, chosen);
    if (!count_pieces(&remains, mesh->dimension, betti, progress, error) ||
        !count_pieces(&remains, KF_VERTEX, betti, progress, error))
        return false;
    count_remains(&remains, betti);
    return true;
}

KfText kf_betti_readable(KfBetti betti, KfDimension dimension)
{
    KfText text = {""};
    int length = 0;
    for (KfDimension d = KF_VERTEX; d <= dimension; d++)
        length += g_snprintf(text.text + length, sizeof text.text - (size_t)length, "%s%d",
                             d > KF_VERTEX ? ", " : "", betti.of[d]);
    return text;
}
