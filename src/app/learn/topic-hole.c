/* A cochain on a ring about the z axis, its sum round the hole, and the Betti numbers. */
#include "app/learn/topics.h"

#include "base/i18n.h"
#include "forman/betti.h"

#define TOLERANCE 1e-9

/* Whether a vertex is on the upper rim of the hole. */
static bool is_on_rim(const KfMesh *mesh, int32_t vertex)
{
    const KfVec3 point = mesh->centroid[vertex];
    for (int32_t other = 0; other < mesh->first[KF_EDGE]; other++)
        if (kf_vec3_length(mesh->centroid[other]) < kf_vec3_length(point) - TOLERANCE)
            return false;
    return point.z > -TOLERANCE;
}

/* Marks the 1-cells along the rim, counter-clockwise, and returns the cochain's sum over them. */
static double walk_round(const KfShowing *showing)
{
    const KfComplex *subdivided = showing->figure->subdivided;
    const KfMesh *mesh = subdivided->mesh;
    double sum = 0;
    for (int32_t link = 0; link < mesh->boundary.start[mesh->first[KF_FACE]]; link++) {
        const int32_t *vertices =
            mesh->boundary.element + mesh->boundary.start[subdivided->cells[1].upper[link]];
        if (!is_on_rim(mesh, vertices[0]) || !is_on_rim(mesh, vertices[1]))
            continue;
        const int way =
            kf_vec3_cross(mesh->centroid[vertices[0]], mesh->centroid[vertices[1]]).z > 0 ? 1 : -1;
        KfFigureMark *mark = kf_topic_mark(showing, 1, link,
                                           kf_colour_of_cell(1, KF_VERTEX, showing->palette), NULL);
        mark->arrow = way;
        mark->strength = 0.7;
        sum += way * showing->exhibit->cochain[link];
    }
    return sum;
}

/* Each arrow points the way in which its value is positive, so 1 needs no label. */
static void mark_cochain(const KfShowing *showing)
{
    const double *cochain = showing->exhibit->cochain;
    kf_topic_mark_cochain(showing, "σ");
    for (int32_t link = 0; link < showing->figure->subdivided->cells[1].count; link++) {
        KfFigureMark *mark = &showing->figure->marks[1][link];
        if (cochain[link] == 0)
            continue;
        mark->arrow = cochain[link] > 0 ? 1 : -1;
        mark->label = fabs(cochain[link]) == 1
                          ? (KfText){""}
                          : kf_value_readable(fabs(cochain[link]), KF_LESSON_DIGITS);
    }
}

static void show_curl(const KfShowing *showing)
{
    const KfExhibit *exhibit = showing->exhibit;
    g_autofree double *curl = kf_sparse_dup_applied(exhibit->matrix, exhibit->cochain);
    int count = 0;
    for (int32_t cell = 0; cell < exhibit->matrix->n_rows; cell++) {
        if (curl[cell] != 0)
            kf_topic_mark_value(showing, exhibit->result_degree, cell, curl[cell]);
        count += curl[cell] != 0;
    }
    kf_notes_add(showing->notes, NULL, _("Cells where δσ is not 0"), "%d", count);
}

void kf_topic_show_hole(const KfShowing *showing)
{
    const KfMesh *mesh = showing->figure->subdivided->mesh;
    const KfColour rim = kf_colour_of_cell(1, KF_VERTEX, showing->palette);
    show_curl(showing);
    kf_notes_add(showing->notes, &rim, _("Sum round the hole"), "%s",
                 kf_value_readable(walk_round(showing), KF_LESSON_DIGITS).text);
    mark_cochain(showing);

    KfBetti betti;
    kf_betti_count(mesh, NULL, &betti, NULL, NULL);
    kf_notes_add(showing->notes, NULL, _("Pieces, b₀"), "%d", betti.of[0]);
    kf_notes_add(showing->notes, NULL, _("Loops, b₁"), "%d", betti.of[1]);
    if (mesh->dimension == KF_POLYHEDRON)
        kf_notes_add(showing->notes, NULL, _("Cavities, b₂"), "%d", betti.of[2]);
}
