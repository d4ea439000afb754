#include "mesh/grid.h"

#include "base/error.h"
#include "base/i18n.h"
#include "mesh/builder.h"

/* An element of the grid: its lowest grid point, and a bit for each axis along which it extends. */
typedef struct {
    int32_t at[KF_N_AXES];
    unsigned span;
} Place;

enum {
    N_SPANS = 1 << KF_N_AXES
};

typedef struct {
    const KfGridAxis *axes;
    KfRecords *records;
    int32_t first_id[N_SPANS];
} Grid;

static double line_of(const KfGridAxis *axis, int32_t i)
{
    return axis->lines ? axis->lines[i] : i;
}

static bool extends(unsigned span, int axis)
{
    return (span >> axis) & 1;
}

static KfDimension dimension_of(unsigned span)
{
    return (KfDimension)(extends(span, 0) + extends(span, 1) + extends(span, 2));
}

static int32_t count_along(const Grid *grid, unsigned span, int axis)
{
    return grid->axes[axis].n_cells + !extends(span, axis);
}

static int32_t id_of(const Grid *grid, Place place)
{
    int32_t index = 0;
    for (int axis = KF_N_AXES - 1; axis >= 0; axis--)
        index = index * count_along(grid, place.span, axis) + place.at[axis];
    return grid->first_id[place.span] + index;
}

/* The signed ids of the two ends along each axis of the element, as for any product of intervals.
 */
static int32_t list_boundary(const Grid *grid, Place place, int32_t ids[2 * KF_N_AXES])
{
    int32_t n = 0;
    int32_t sign = 1;
    for (int axis = 0; axis < KF_N_AXES; axis++) {
        if (!extends(place.span, axis))
            continue;
        Place end = place;
        end.span &= ~(1U << axis);
        ids[n++] = -sign * id_of(grid, end);
        end.at[axis]++;
        ids[n++] = sign * id_of(grid, end);
        sign = -sign;
    }
    return n;
}

static void add_element(const Grid *grid, Place place)
{
    const KfGridAxis *axes = grid->axes;
    int32_t ids[2 * KF_N_AXES] = {0};
    const int32_t n = list_boundary(grid, place, ids);
    switch (dimension_of(place.span)) {
    case KF_VERTEX:
        kf_records_add_vertex(grid->records, kf_vec3(line_of(&axes[0], place.at[0]),
                                                     line_of(&axes[1], place.at[1]),
                                                     line_of(&axes[2], place.at[2])));
        break;
    case KF_EDGE:
        kf_records_add_edge(grid->records, -ids[0], ids[1]);
        break;
    case KF_FACE:
        kf_records_add_face(grid->records, n, NULL, ids);
        break;
    case KF_POLYHEDRON:
        kf_records_add_polyhedron(grid->records, n, ids);
        break;
    }
}

/* An element in the last line of a periodic axis is a copy of the one in the first. */
static void add_copy(const Grid *grid, Place place)
{
    KfCopyRecord copy = {.dimension = dimension_of(place.span), .id = id_of(grid, place)};
    for (int axis = 0; axis < KF_N_AXES; axis++) {
        if (grid->records->period.at[axis] > 0 && place.at[axis] == grid->axes[axis].n_cells) {
            place.at[axis] = 0;
            copy.shift[axis] = 1;
        }
    }
    copy.primary = id_of(grid, place);
    if (copy.primary != copy.id)
        kf_records_add_copy(grid->records, copy);
}

static void add_span(Grid *grid, unsigned span)
{
    grid->first_id[span] = kf_records_count(grid->records, dimension_of(span)) + 1;
    for (int32_t z = 0; z < count_along(grid, span, KF_AXIS_Z); z++) {
        for (int32_t y = 0; y < count_along(grid, span, KF_AXIS_Y); y++) {
            for (int32_t x = 0; x < count_along(grid, span, KF_AXIS_X); x++) {
                add_element(grid, (Place){{x, y, z}, span});
                add_copy(grid, (Place){{x, y, z}, span});
            }
        }
    }
}

static bool check_axes(const KfGridAxis *axes, KfDimension dimension, GError **error)
{
    int64_t n_cells = 1;
    for (KfAxis axis = KF_AXIS_X; (int)axis < (int)dimension; axis++) {
        if (axes[axis].n_cells < 1)
            return kf_fail(error, KF_ERROR_VALUE, _("A grid needs at least one cell along %s."),
                           kf_axis_name(axis));
        n_cells *= axes[axis].n_cells;
        if (!kf_mesh_check_count(dimension, dimension, n_cells, error))
            return false;
        for (int32_t i = 0; i < axes[axis].n_cells; i++)
            if (!(line_of(&axes[axis], i) < line_of(&axes[axis], i + 1)))
                return kf_fail(error, KF_ERROR_VALUE, _("The grid lines along %s must increase."),
                               kf_axis_name(axis));
    }
    return true;
}

KfMesh *kf_mesh_new_grid(const KfGridAxis axes[KF_N_AXES], const KfProgress *progress,
                         GError **error)
{
    const KfDimension dimension = axes[KF_AXIS_Z].n_cells == 0 ? KF_FACE : KF_POLYHEDRON;
    if (!check_axes(axes, dimension, error))
        return NULL;

    g_autoptr(KfRecords) records = kf_records_new(dimension);
    for (int axis = 0; axis < (int)dimension; axis++)
        if (axes[axis].periodic)
            records->period.at[axis] =
                line_of(&axes[axis], axes[axis].n_cells) - line_of(&axes[axis], 0);

    /* The parts of an element have smaller spans, and so come before it. */
    Grid grid = {.axes = axes, .records = records};
    for (unsigned span = 0; span < 1U << dimension; span++)
        add_span(&grid, span);
    return kf_mesh_new(records, progress, NULL, error);
}
