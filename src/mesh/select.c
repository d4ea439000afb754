#include "mesh/select.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/number.h"

#include <string.h>

GArray *kf_selection_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(int32_t));
}

void kf_select_near(const KfMesh *mesh, KfDimension dimension, KfVec3 centre, double radius,
                    GArray *selection)
{
    for (int32_t a = mesh->first[dimension]; a < mesh->first[dimension + 1]; a++) {
        const KfVec3 offset = kf_vec3_sub(mesh->centroid[a], centre);
        if (kf_vec3_dot(offset, offset) <= radius * radius)
            g_array_append_val(selection, a);
    }
}

/* A side runs along a plane where the cosine between their normals is above this. */
static const double least_cosine = 0.8;

/* The point that stands for a cell when a plane with this normal parts the cells. */
static KfVec3 site_of(const KfMesh *mesh, int32_t cell, KfVec3 normal)
{
    KfVec3 site = mesh->centroid[cell];
    int n_sides = 0;
    for (int32_t i = mesh->boundary.start[cell]; !mesh->copy && i < mesh->boundary.start[cell + 1];
         i++) {
        const int32_t facet = mesh->boundary.element[i];
        const int side = g_bit_nth_lsf(mesh->sides[facet], -1);
        if (side >= 0 && fabs(normal.at[side / 2]) > least_cosine * kf_vec3_length(normal))
            site = kf_vec3_lerp(site, mesh->centroid[facet], 1.0 / ++n_sides);
    }
    return site;
}

static bool parts_cells(const KfMesh *mesh, int32_t facet, KfVec3 point, KfVec3 normal)
{
    const KfIncidence *up = &mesh->coboundary;
    int n_above = 0;
    for (int32_t i = up->start[facet]; i < up->start[facet + 1]; i++)
        n_above +=
            kf_vec3_dot(kf_vec3_sub(site_of(mesh, up->element[i], normal), point), normal) > 0;
    return kf_incidence_count(up, facet) == 2 && n_above == 1;
}

/* Takes out of `waiting` the facets that are joined to `seed`. */
static GArray *take_sheet(const KfMesh *mesh, int32_t seed, bool *waiting)
{
    const KfIncidence *down = &mesh->boundary;
    const KfIncidence *up = &mesh->coboundary;
    GArray *sheet = kf_selection_new();
    g_array_append_val(sheet, seed);
    waiting[seed] = false;
    for (guint next = 0; next < sheet->len; next++) {
        const int32_t facet = g_array_index(sheet, int32_t, next);
        for (int32_t i = down->start[facet]; i < down->start[facet + 1]; i++) {
            const int32_t hinge = down->element[i];
            for (int32_t j = up->start[hinge]; j < up->start[hinge + 1]; j++) {
                if (waiting[up->element[j]])
                    g_array_append_val(sheet, up->element[j]);
                waiting[up->element[j]] = false;
            }
        }
    }
    return sheet;
}

void kf_select_fracture(const KfMesh *mesh, KfVec3 point, KfVec3 normal, GArray *selection)
{
    const int32_t first = mesh->first[mesh->dimension - 1];
    const int32_t end = mesh->first[mesh->dimension];
    g_autofree bool *waiting = g_new0(bool, end);
    for (int32_t facet = first; facet < end; facet++)
        waiting[facet] = parts_cells(mesh, facet, point, normal);

    g_autoptr(GArray) largest = kf_selection_new();
    for (int32_t facet = first; facet < end; facet++) {
        g_autoptr(GArray) sheet = waiting[facet] ? take_sheet(mesh, facet, waiting) : NULL;
        if (sheet && sheet->len > largest->len) {
            g_array_unref(largest);
            largest = g_steal_pointer(&sheet);
        }
    }
    g_array_append_vals(selection, largest->data, largest->len);
}

static bool is_left_of(KfVec3 tail, KfVec3 head, KfVec3 point)
{
    return kf_vec3_cross(kf_vec3_sub(head, tail), kf_vec3_sub(point, tail)).z > 0;
}

static bool step_parts_cells(const KfMesh *mesh, int32_t edge, KfVec3 from, KfVec3 to)
{
    if (kf_incidence_count(&mesh->coboundary, edge) != 2)
        return false;
    const int32_t *cells = &mesh->coboundary.element[mesh->coboundary.start[edge]];
    const KfVec3 normal = kf_vec3_cross(kf_vec3_sub(to, from), kf_vec3_along(KF_AXIS_Z));
    const KfVec3 one = site_of(mesh, cells[0], normal), other = site_of(mesh, cells[1], normal);
    return is_left_of(from, to, one) != is_left_of(from, to, other) &&
           is_left_of(one, other, from) != is_left_of(one, other, to);
}

void kf_select_along_step(const KfMesh *mesh, KfVec3 from, KfVec3 to, int32_t cell,
                          GArray *selection)
{
    const KfIncidence *up = &mesh->coboundary;
    for (int32_t i = mesh->boundary.start[cell]; i < mesh->boundary.start[cell + 1]; i++) {
        const int32_t vertex = kf_mesh_face_vertex(mesh, i);
        for (int32_t j = up->start[vertex]; j < up->start[vertex + 1]; j++)
            if (step_parts_cells(mesh, up->element[j], from, to))
                g_array_append_val(selection, up->element[j]);
    }
}

double kf_element_size(const KfMesh *mesh, int32_t element)
{
    const double measure = mesh->measure[element];
    switch (kf_mesh_dimension_of(mesh, element)) {
    case KF_POLYHEDRON:
        return cbrt(6 * measure / G_PI);
    case KF_FACE:
        return sqrt(4 * measure / G_PI);
    default:
        return measure;
    }
}

void kf_select_by_size(const KfMesh *mesh, KfDimension dimension, double least, double most,
                       GArray *selection)
{
    for (int32_t a = mesh->first[dimension]; a < mesh->first[dimension + 1]; a++)
        if (kf_element_size(mesh, a) >= least && kf_element_size(mesh, a) <= most)
            g_array_append_val(selection, a);
}

typedef struct {
    int32_t first, last;
} Range;

static bool parse_range(const char *word, Range *range)
{
    const char *end = word + strlen(word);
    const char *dash = strchr(word, '-');
    return kf_integer_parse(word, dash ? dash : end, &range->first) &&
           kf_integer_parse(dash ? dash + 1 : word, end, &range->last) &&
           range->first <= range->last;
}

static GArray *parse_list(const char *list, GError **error)
{
    g_auto(GStrv) between_dashes = g_regex_split_simple("\\s*[-–]\\s*", list, 0, 0);
    g_autofree char *tidy = g_strjoinv("-", between_dashes);
    g_auto(GStrv) words = g_strsplit_set(tidy, " ,;\t\n", -1);
    g_autoptr(GArray) ranges = g_array_new(FALSE, FALSE, sizeof(Range));
    for (char **word = words; *word; word++) {
        Range range;
        if (**word == '\0')
            continue;
        if (!parse_range(*word, &range)) {
            kf_fail(error, KF_ERROR_VALUE, _("“%s” is neither a number nor a range such as 12-20."),
                    *word);
            return NULL;
        }
        g_array_append_val(ranges, range);
    }
    return g_steal_pointer(&ranges);
}

static bool is_listed(const GArray *ranges, int32_t number)
{
    for (guint i = 0; i < ranges->len; i++) {
        const Range range = g_array_index(ranges, Range, i);
        if (number >= range.first && number <= range.last)
            return true;
    }
    return false;
}

bool kf_select_by_id(const KfMesh *mesh, KfDimension dimension, const char *list, GArray *selection,
                     GError **error)
{
    g_autoptr(GArray) ranges = parse_list(list, error);
    for (int32_t a = mesh->first[dimension]; ranges && a < mesh->first[dimension + 1]; a++)
        if (is_listed(ranges, kf_mesh_label_of(mesh, a)))
            g_array_append_val(selection, a);
    return ranges != NULL;
}

bool kf_select_by_group(const KfMesh *mesh, KfDimension dimension, const char *list,
                        GArray *selection, GError **error)
{
    if (!mesh->cell_group)
        return kf_fail(error, KF_ERROR_VALUE, _("This sample has no groups."));
    g_autoptr(GArray) ranges = parse_list(list, error);
    if (!ranges)
        return false;
    const int32_t first_cell = mesh->first[mesh->dimension];
    g_autofree bool *inside = g_new0(bool, mesh->n_elements);
    for (int32_t a = mesh->n_elements - 1; a >= mesh->first[dimension]; a--) {
        inside[a] |= a >= first_cell && is_listed(ranges, mesh->cell_group[a - first_cell]);
        for (int32_t i = mesh->boundary.start[a]; i < mesh->boundary.start[a + 1]; i++)
            inside[mesh->boundary.element[i]] |= inside[a];
    }
    for (int32_t a = mesh->first[dimension]; a < mesh->first[dimension + 1]; a++)
        if (inside[a])
            g_array_append_val(selection, a);
    return true;
}

bool kf_element_is_in_box(const KfMesh *mesh, int32_t element, KfBox box)
{
    const double rounding = 1e-9;
    const KfVec3 size = kf_box_size(mesh->bounds);
    for (int axis = 0; axis < (int)mesh->dimension; axis++) {
        const double share =
            (mesh->centroid[element].at[axis] - mesh->bounds.min.at[axis]) / size.at[axis];
        if (share < box.min.at[axis] - rounding || share > box.max.at[axis] + rounding)
            return false;
    }
    return true;
}

void kf_select_in_box(const KfMesh *mesh, KfDimension dimension, KfBox box, GArray *selection)
{
    const int32_t first = mesh->first[dimension];
    for (int32_t element = first; element < first + kf_mesh_count(mesh, dimension); element++)
        if (kf_element_is_in_box(mesh, element, box))
            g_array_append_val(selection, element);
}
