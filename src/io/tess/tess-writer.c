#include "io/tess/tess-writer.h"

#include "base/i18n.h"
#include "io/tess/tess-text.h"
#include "mesh/flags.h"

#include <stdlib.h>

enum {
    RECORDS_PER_REPORT = 8192
};

static const char *const record_names[KF_N_DIMENSIONS] = {"vertex", "edge", "face", "polyhedron"};

/* Most of a file is integers, and printf would take most of the time. */
void kf_tess_append_integer(GString *text, int32_t value)
{
    char digits[sizeof " -2147483648"];
    char *const end = digits + sizeof digits;
    char *start = end;
    for (int64_t rest = llabs(value); rest > 0 || start == end; rest /= 10)
        *--start = (char)('0' + rest % 10);
    if (value < 0)
        *--start = '-';
    *--start = ' ';
    g_string_append_len(text, start, end - start);
}

void kf_tess_append_number(GString *text, double value)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_string_append_c(text, ' ');
    g_string_append(text, g_ascii_dtostr(digits, sizeof digits, value == 0 ? 0 : value));
}

static void append_vector(GString *text, KfVec3 vector)
{
    for (int axis = 0; axis < KF_N_AXES; axis++)
        kf_tess_append_number(text, vector.at[axis]);
}

/* origin + Σ vector[i] · basis[i] */
static KfVec3 to_file(const KfMesh *mesh, KfVec3 origin, KfVec3 vector)
{
    for (int axis = 0; axis < KF_N_AXES; axis++)
        origin = kf_vec3_add_scaled(origin, mesh->basis[axis], vector.at[axis]);
    return origin;
}

void kf_tess_append_point(GString *text, const KfMesh *mesh, KfVec3 point)
{
    append_vector(text, to_file(mesh, mesh->origin, point));
}

static void append_cell_values(GString *text, const KfMesh *mesh, const char *name,
                               const int32_t *values)
{
    if (!values)
        return;
    g_string_append_printf(text, "  *%s\n  ", name);
    for (int32_t i = 0; i < kf_mesh_count(mesh, mesh->dimension); i++)
        kf_tess_append_integer(text, values[i]);
    g_string_append_c(text, '\n');
}

/* Neper moves the seeds with the cells, and so needs them. The centroids stand in. */
static void append_seeds(GString *text, const KfMesh *mesh)
{
    g_string_append(text, "  *seed\n");
    for (int32_t cell = mesh->first[mesh->dimension]; cell < mesh->n_elements; cell++) {
        g_string_append(text, "  ");
        kf_tess_append_integer(text, kf_mesh_record_of(mesh, cell));
        kf_tess_append_point(text, mesh, mesh->centroid[cell]);
        g_string_append(text, " 0\n");
    }
}

static void append_head(GString *text, const KfMesh *mesh)
{
    g_string_append_printf(text,
                           "***tess\n **format\n   3.5\n **general\n   %d %s\n **cell\n  %d\n",
                           (int)mesh->dimension, mesh->copy ? "periodic" : "standard",
                           kf_mesh_count(mesh, mesh->dimension));
    append_cell_values(text, mesh, "id", mesh->cell_label);
    append_cell_values(text, mesh, "group", mesh->cell_group);
    g_string_append(text, "  *crysym\n   triclinic\n");
    append_seeds(text, mesh);
}

static void append_signed_parts(GString *text, const KfMesh *mesh, int32_t element)
{
    const KfIncidence *boundary = &mesh->boundary;
    kf_tess_append_integer(text, kf_incidence_count(boundary, element));
    for (int32_t i = boundary->start[element]; i < boundary->start[element + 1]; i++)
        kf_tess_append_integer(text,
                               boundary->sign[i] * kf_mesh_record_of(mesh, boundary->element[i]));
}

/* "d a b c", for the plane a x + b y + c z = d. */
static void append_plane(GString *text, const KfMesh *mesh, int32_t face)
{
    KfVec3 normal = kf_vec3(0, 0, 0);
    for (int32_t i = mesh->boundary.start[face]; i < mesh->boundary.start[face + 1]; i++)
        normal = kf_vec3_add(normal, kf_flags_normal(mesh, i, mesh->centroid[face]));
    normal = to_file(mesh, kf_vec3(0, 0, 0), kf_vec3_normalize(normal));
    kf_tess_append_number(text,
                          kf_vec3_dot(normal, to_file(mesh, mesh->origin, mesh->centroid[face])));
    append_vector(text, normal);
}

/* As in Neper's own files, each edge ends at the vertex in the same place of the list. */
static void append_face(GString *text, const KfMesh *mesh, int32_t face)
{
    const int32_t start = mesh->boundary.start[face];
    const int32_t n = kf_incidence_count(&mesh->boundary, face);
    kf_tess_append_integer(text, n);
    for (int32_t i = 1; i <= n; i++)
        kf_tess_append_integer(text, kf_mesh_face_vertex(mesh, start + i % n) + 1);
    g_string_append(text, "\n    ");
    append_signed_parts(text, mesh, face);
    g_string_append(text, "\n    ");
    append_plane(text, mesh, face);
    /* Its state, and the point from which Neper spans it: -1 is none, as a 2D cell needs. */
    g_string_append(text,
                    mesh->dimension == KF_FACE ? "\n     0 -1 0 0 0\n" : "\n     0 0 0 0 0\n");
}

static void append_record(GString *text, const KfMesh *mesh, int32_t element)
{
    g_string_append(text, "  ");
    kf_tess_append_integer(text, kf_mesh_record_of(mesh, element));
    switch (kf_mesh_dimension_of(mesh, element)) {
    case KF_VERTEX:
        kf_tess_append_point(text, mesh, mesh->centroid[element]);
        g_string_append(text, " 0\n");
        break;
    case KF_EDGE:
        for (int32_t i = mesh->boundary.start[element]; i < mesh->boundary.start[element + 1]; i++)
            kf_tess_append_integer(text, mesh->boundary.element[i] + 1);
        g_string_append(text, " 0\n");
        break;
    case KF_FACE:
        append_face(text, mesh, element);
        break;
    case KF_POLYHEDRON:
        append_signed_parts(text, mesh, element);
        g_string_append_c(text, '\n');
        break;
    }
}

static bool append_records(GString *text, const KfMesh *mesh, const KfProgress *progress,
                           GError **error)
{
    for (int32_t element = 0; element < mesh->n_elements; element++) {
        const KfDimension dimension = kf_mesh_dimension_of(mesh, element);
        if (element == mesh->first[dimension])
            g_string_append_printf(text, " **%s\n %d\n", record_names[dimension],
                                   kf_mesh_count(mesh, dimension));
        if (element % RECORDS_PER_REPORT == 0 &&
            !kf_progress_step(progress, _("Writing the tessellation"),
                              (double)element / mesh->n_elements, error))
            return false;
        append_record(text, mesh, element);
    }
    return true;
}

static void append_copies(GString *text, const KfMesh *mesh, KfDimension dimension)
{
    int32_t count = 0;
    for (int32_t element = mesh->first[dimension]; element < mesh->first[dimension + 1]; element++)
        count += mesh->copy[element].primary != element;
    g_string_append_printf(text, "  *%s\n   %d\n", record_names[dimension], count);
    for (int32_t element = mesh->first[dimension]; element < mesh->first[dimension + 1];
         element++) {
        const KfCopy *copy = &mesh->copy[element];
        if (copy->primary == element)
            continue;
        g_string_append_printf(text, "   %d %d %d %d %d", kf_mesh_record_of(mesh, element),
                               kf_mesh_record_of(mesh, copy->primary), copy->shift[0],
                               copy->shift[1], copy->shift[2]);
        if (dimension != KF_VERTEX)
            kf_tess_append_integer(text, copy->sign);
        g_string_append_c(text, '\n');
    }
}

/* Neper knows the cell beyond a periodic face as a copy of its seed, in a neighbouring box. */
static void append_seed_copies(GString *text, const KfMesh *mesh)
{
    const int32_t n_cells = kf_mesh_count(mesh, mesh->dimension);
    int32_t n_boxes = 1;
    for (int axis = 0; axis < KF_N_AXES; axis++)
        n_boxes *= mesh->axis_kind[axis] == KF_AXIS_PERIODIC ? 3 : 1;
    g_string_append_printf(text, "  *seed\n   %d\n", (n_boxes - 1) * n_cells);
    for (int32_t box = 0, id = n_cells; box < n_boxes; box++) {
        int32_t shift[KF_N_AXES] = {0};
        for (int32_t axis = 0, digits = box; axis < KF_N_AXES; axis++) {
            if (mesh->axis_kind[axis] == KF_AXIS_PERIODIC) {
                shift[axis] = digits % 3 - 1;
                digits /= 3;
            }
        }
        for (int32_t cell = 1; box != n_boxes / 2 && cell <= n_cells; cell++)
            g_string_append_printf(text, "   %d %d %d %d %d\n", ++id, cell, shift[0], shift[1],
                                   shift[2]);
    }
}

static void append_periodicity(GString *text, const KfMesh *mesh)
{
    g_string_append(text, " **periodicity\n  *general\n  ");
    for (int axis = 0; axis < KF_N_AXES; axis++)
        kf_tess_append_integer(text, mesh->axis_kind[axis] == KF_AXIS_PERIODIC);
    g_string_append(text, "\n  ");
    append_vector(text, mesh->length);
    g_string_append_c(text, '\n');
    append_seed_copies(text, mesh);
    for (KfDimension dimension = KF_VERTEX; dimension < mesh->dimension; dimension++)
        append_copies(text, mesh, dimension);
}

GBytes *kf_tess_format(const KfMesh *mesh, const KfProgress *progress, GError **error)
{
    g_autoptr(GString) text = g_string_new(NULL);
    append_head(text, mesh);
    if (!append_records(text, mesh, progress, error))
        return NULL;
    kf_tess_append_domain(text, mesh);
    if (mesh->copy)
        append_periodicity(text, mesh);
    g_string_append(text, "***end\n");
    return g_string_free_to_bytes(g_steal_pointer(&text));
}
