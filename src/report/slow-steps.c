/* The measures of a report that take long, with the quicker ones first. */
#include "report/report.h"

#include "calibration/calibration.h"
#include "flow/axes.h"
#include "flow/conduction.h"
#include "io/project/twin-calibration.h"
#include "io/project/twin-status.h"
#include "stokes/conduction.h"
#include "structure/pore-sizes.h"

typedef struct {
    bool (*is_due)(const KfReport *report, KfAxis axis);
    bool (*take)(KfReport *report, KfAxis axis, const KfProgress *progress, GError **error);
    bool is_per_axis; /* else one step serves all axes, and is told the first that is due */
} Step;

static bool lacks_flow(const KfReport *report, KfAxis axis)
{
    return kf_report_covers(report, KF_OF_FABRIC, axis) &&
           isnan(report->of[KF_OF_FABRIC].along[axis].permeability);
}

static bool lacks_conduction(const KfReport *report, KfAxis axis)
{
    return kf_report_covers(report, KF_OF_FABRIC, axis) &&
           (isnan(report->of[KF_OF_FABRIC].along[axis].conductivity) || report->is_outdated[axis]);
}

static KfAxes axes_where(const KfReport *report, bool (*is_due)(const KfReport *, KfAxis))
{
    KfAxes axes = {0};
    for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++)
        if (is_due(report, axis))
            axes.axis[axes.count++] = axis;
    return axes;
}

bool kf_report_solve_flows(KfReport *report, const KfProgress *progress, GError **error)
{
    g_auto(KfAxes) axes = axes_where(report, lacks_flow);
    if (axes.count > 0 &&
        !kf_axes_solve(&axes, report->subdivision, report->project->fabric,
                       &report->project->settings, kf_count_solves_at_once(report->subdivision),
                       progress, error))
        return false;
    for (int i = 0; i < axes.count; i++)
        kf_report_offer_flow(report, axes.along[i]);
    return true;
}

static bool solve_flows(KfReport *report, G_GNUC_UNUSED KfAxis first, const KfProgress *progress,
                        GError **error)
{
    return kf_report_solve_flows(report, progress, error);
}

/* A twin that lacks electrical factors gets them on a copy. The fit solves the scan's conduction.
 */
static KfFabric *dup_conducting_fabric(KfReport *report, const KfFlowSettings *settings,
                                       const KfProgress *progress, GError **error)
{
    g_autoptr(KfFabric) fabric = kf_fabric_copy(report->project->fabric);
    KfProject conducting = *report->project;
    conducting.settings = *settings;
    const bool lacks_factors = kf_project_lacks_electrical_factors(&conducting);
    const bool can_fit =
        lacks_factors && report->scan && kf_project_check_calibration(report->project, NULL);
    report->lacks_electrical_factors = lacks_factors && !can_fit;
    if (!can_fit)
        return g_steal_pointer(&fabric);

    const KfCalibrationRequest request = {.factor = KF_PROPERTY_ELECTRICAL_FACTOR};
    g_autoptr(KfCalibration) calibration =
        kf_calibration_new(report->scan, report->subdivision, &request, progress, error);
    if (!calibration)
        return NULL;
    kf_calibration_apply(calibration, fabric);
    for (int axis = 0; axis < KF_N_AXES; axis++)
        report->of[KF_OF_SCAN].along[axis].conductivity =
            calibration->conduction[axis].conductivity;
    return g_steal_pointer(&fabric);
}

static bool solve_conduction(KfReport *report, G_GNUC_UNUSED KfAxis first,
                             const KfProgress *progress, GError **error)
{
    const KfFlowSettings settings =
        kf_conduction_settings(&report->project->settings, KF_BRINE_IN_INSULATOR);
    g_autoptr(KfFabric) fabric = dup_conducting_fabric(report, &settings, progress, error);
    g_auto(KfAxes) axes = axes_where(report, lacks_conduction);
    if (!fabric || !kf_axes_solve(&axes, report->subdivision, fabric, &settings,
                                  kf_count_solves_at_once(report->subdivision), progress, error))
        return false;
    report->of[KF_OF_FABRIC].conducting_porosity = report->of[KF_OF_FABRIC].porosity;
    for (int i = 0; i < axes.count; i++) {
        const double factor = kf_solution_formation_factor(axes.along[i]);
        report->of[KF_OF_FABRIC].along[axes.axis[i]].conductivity = isnan(factor) ? 0 : 1 / factor;
        report->is_outdated[axes.axis[i]] = false;
    }
    return true;
}

static bool lacks_voxel_conduction(const KfReport *report, KfAxis axis)
{
    return kf_report_covers(report, KF_OF_SCAN, axis) &&
           isnan(report->of[KF_OF_SCAN].along[axis].conductivity);
}

static bool solve_voxel_conduction(KfReport *report, KfAxis axis, const KfProgress *progress,
                                   GError **error)
{
    KfVoxelConduction result;
    if (!kf_voxel_conduction_solve(report->scan, &(KfVoxelConductionRequest){.axis = axis}, &result,
                                   NULL, progress, error))
        return false;
    report->of[KF_OF_SCAN].along[axis].conductivity = result.conductivity;
    return true;
}

static bool lacks_pore_sizes(const KfReport *report, G_GNUC_UNUSED KfAxis axis)
{
    return report->scan && !report->of[KF_OF_SCAN].pore_sizes;
}

static bool measure_pore_sizes(KfReport *report, G_GNUC_UNUSED KfAxis first,
                               const KfProgress *progress, GError **error)
{
    KfMeasures *measures = &report->of[KF_OF_SCAN];
    g_autoptr(KfPoreSizes) sizes = kf_scan_measure_pore_sizes(report->scan, progress, error);
    if (!sizes)
        return false;
    measures->pore_sizes = g_array_ref(sizes->sizes);
    measures->intrusion = g_array_ref(sizes->intrusion);
    for (int axis = 0; axis < KF_N_AXES; axis++)
        measures->along[axis].critical_diameter = sizes->critical_diameter[axis];
    return true;
}

static bool lacks_stokes(const KfReport *report, KfAxis axis)
{
    return kf_report_covers(report, KF_OF_SCAN, axis) &&
           isnan(report->of[KF_OF_SCAN].along[axis].permeability);
}

static bool solve_stokes(KfReport *report, KfAxis axis, const KfProgress *progress, GError **error)
{
    if (!kf_stokes_solve(report->scan, &(KfStokesRequest){.axis = axis}, &report->stokes[axis],
                         NULL, progress, error))
        return false;
    report->of[KF_OF_SCAN].along[axis].permeability = report->stokes[axis].permeability;
    return true;
}

static bool lacks_blocks(const KfReport *report, KfAxis axis)
{
    return kf_report_covers(report, KF_OF_SCAN, axis) && !report->of[KF_OF_SCAN].blocks;
}

/* Along the first axis that the pores cross, if there is one. */
static bool solve_blocks(KfReport *report, KfAxis first, const KfProgress *progress, GError **error)
{
    KfMeasures *measures = &report->of[KF_OF_SCAN];
    measures->block_axis = first;
    for (int axis = KF_AXIS_Z; axis >= (int)first; axis--)
        if (kf_report_covers(report, KF_OF_SCAN, axis) && measures->along[axis].percolates)
            measures->block_axis = axis;
    measures->blocks = kf_scan_dup_blocks(report->scan, measures->block_axis, progress, error);
    return measures->blocks != NULL;
}

static const Step steps[] = {
    {lacks_flow, solve_flows, false},
    {lacks_conduction, solve_conduction, false},
    {lacks_voxel_conduction, solve_voxel_conduction, true},
    {lacks_pore_sizes, measure_pore_sizes, false},
    {lacks_stokes, solve_stokes, true},
    {lacks_blocks, solve_blocks, false},
};

int kf_report_count_steps(const KfReport *report)
{
    int count = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(steps); i++) {
        const int n_axes = axes_where(report, steps[i].is_due).count;
        count += steps[i].is_per_axis ? n_axes : MIN(n_axes, 1);
    }
    return count;
}

bool kf_report_take_step(KfReport *report, const KfProgress *progress, GError **error)
{
    for (size_t i = 0; i < G_N_ELEMENTS(steps); i++) {
        const KfAxes due = axes_where(report, steps[i].is_due);
        if (due.count > 0)
            return steps[i].take(report, due.axis[0], progress, error);
    }
    g_return_val_if_reached(true);
}
