#include "stokes/streamlines.h"

#include "base/random.h"

/* In voxels. */
static const double step_length = 0.4;
static const double side_margin = 0.01;  /* that points keep from the sides of the box */
static const double outlet_margin = 0.1; /* within which a line has arrived */
static const double seed_spread = 0.9;   /* the width of the square in which a line starts */

/* A line ends where a step gets less than this share of its length. */
static const double stalled_share = 0.01;

/* In lengths of the box. A line that is longer has been caught in an eddy. */
static const double longest_line = 10;

/* Keeps a point within the box. The sides along the flow are mirrors, so no line crosses them. */
static KfVec3 confined(const KfScan *scan, KfVec3 point)
{
    for (int axis = 0; axis < KF_N_AXES; axis++)
        point.at[axis] = CLAMP(point.at[axis], side_margin, scan->size[axis] - side_margin);
    return point;
}

static const KfVoxelFlow *flow_at(const KfStokesField *field, KfVec3 point)
{
    point = confined(field->scan, point);
    return kf_stokes_field_at(field, (int32_t)point.x, (int32_t)point.y, (int32_t)point.z);
}

/* Of the velocity interpolated between the centres of voxels; 0 where nothing flows. */
static KfVec3 direction_at(const KfStokesField *field, KfVec3 point)
{
    KfVec3 sum = {0};
    for (int corner = 0; corner < 1 << KF_N_AXES; corner++) {
        KfVec3 centre;
        double weight = 1;
        for (int axis = 0; axis < KF_N_AXES; axis++) {
            centre.at[axis] = floor(point.at[axis] - 0.5) + 0.5 + (corner >> axis & 1);
            weight *= 1 - fabs(point.at[axis] - centre.at[axis]);
        }
        const KfVoxelFlow *flow = flow_at(field, centre);
        for (int axis = 0; flow && axis < KF_N_AXES; axis++)
            sum.at[axis] += weight * flow->velocity[axis];
    }
    const double speed = kf_vec3_length(sum);
    return speed > 0 ? kf_vec3_scale(sum, 1 / speed) : sum;
}

/* One step of the midpoint rule. The interpolated flow is not quite parallel to the walls, so the
 * step is taken one axis at a time, leaving out any part that would enter the solid. */
static KfVec3 advance(const KfStokesField *field, KfVec3 from)
{
    const KfVec3 middle = kf_vec3_add_scaled(from, direction_at(field, from), step_length / 2);
    const KfVec3 direction = direction_at(field, middle);
    KfVec3 to = from;
    for (int axis = 0; axis < KF_N_AXES; axis++) {
        KfVec3 next = to;
        next.at[axis] += step_length * direction.at[axis];
        if (flow_at(field, next))
            to = next;
    }
    return confined(field->scan, to);
}

static void trace(const KfStokesField *field, KfVec3 at, double spacing, GArray *points)
{
    const double length = field->scan->size[field->axis];
    double since_kept = spacing;
    for (int32_t step = 0; step < longest_line * length / step_length; step++) {
        const KfVec3 next = advance(field, at);
        const double moved = kf_vec3_distance(at, next);
        const bool is_last =
            moved < stalled_share * step_length || at.at[field->axis] > length - outlet_margin;
        if (since_kept >= spacing || is_last) {
            const KfStreamPoint point = {at, *flow_at(field, at)};
            g_array_append_val(points, point);
            since_kept = 0;
        }
        if (is_last)
            return;
        since_kept += moved;
        at = next;
    }
}

/* The centre of voxel number `index` of the inlet. */
static KfVec3 inlet_centre(const KfStokesField *field, int64_t index)
{
    const int u = ((int)field->axis + 1) % KF_N_AXES, v = ((int)field->axis + 2) % KF_N_AXES;
    const int64_t row = index / field->scan->size[u];
    KfVec3 centre = kf_vec3(0.5, 0.5, 0.5);
    centre.at[u] += (double)(index % field->scan->size[u]);
    centre.at[v] += (double)row;
    return centre;
}

static double inflow_at(const KfStokesField *field, int64_t index)
{
    const KfVoxelFlow *flow = flow_at(field, inlet_centre(field, index));
    return flow ? fmax(flow->velocity[field->axis], 0) : 0;
}

KfStreamlines *kf_streamlines_trace(const KfStokesField *field, int32_t count, double spacing)
{
    const int64_t n_inlet = field->scan->n_voxels / field->scan->size[field->axis];
    double total = 0;
    for (int64_t i = 0; i < n_inlet; i++)
        total += inflow_at(field, i);

    KfStreamlines *lines = g_new(KfStreamlines, 1);
    *lines = (KfStreamlines){.start = g_new0(int32_t, count + 1)};
    GArray *points = g_array_new(FALSE, FALSE, sizeof(KfStreamPoint));
    KfRandom random = {0};
    double passed = 0;
    for (int64_t i = 0; i < n_inlet; i++) {
        passed += inflow_at(field, i);
        while (lines->count < count && passed > (lines->count + 0.5) * total / count) {
            KfVec3 seed = inlet_centre(field, i);
            for (int axis = 0; axis < KF_N_AXES; axis++)
                seed.at[axis] += axis == (int)field->axis
                                     ? side_margin - 0.5
                                     : seed_spread * (kf_random_uniform(&random) - 0.5);
            trace(field, seed, spacing, points);
            lines->start[++lines->count] = (int32_t)points->len;
        }
    }
    lines->point = (void *)g_array_free(points, FALSE);
    return lines;
}

void kf_streamlines_free(KfStreamlines *lines)
{
    if (!lines)
        return;
    g_free(lines->start);
    g_free(lines->point);
    g_free(lines);
}
