#include "report/report.h"

#include "base/i18n.h"
#include "io/project/twin-status.h"
#include "report/saved-report.h"

static bool measure_scan(KfReport *report, const KfReport *earlier, const KfProgress *progress,
                         GError **error)
{
    if (!earlier || earlier->scan != report->scan)
        return kf_measures_of_scan(report->scan, &report->of[KF_OF_SCAN], progress, error);
    report->of[KF_OF_SCAN] = kf_measures_copy(&earlier->of[KF_OF_SCAN]);
    for (int axis = 0; axis < KF_N_AXES; axis++)
        report->stokes[axis] = earlier->stokes[axis];
    return true;
}

static bool measure_fabric(KfReport *report, const KfReport *earlier, const KfProgress *progress,
                           GError **error)
{
    const KfProject *project = report->project;
    KfMeasures *measures = &report->of[KF_OF_FABRIC];
    if (!earlier || earlier->subdivision != report->subdivision ||
        earlier->project->fabric->revision != project->fabric->revision ||
        !kf_flow_settings_equal(&earlier->project->settings, &project->settings))
        return kf_measures_of_fabric(project->fabric, project->settings.unit, measures, progress,
                                     error);
    *measures = kf_measures_copy(&earlier->of[KF_OF_FABRIC]);
    report->cautions = earlier->cautions;
    for (int axis = 0; axis < KF_N_AXES; axis++)
        measures->along[axis].conductivity = NAN; /* the project says whether that still holds */
    return true;
}

/* Turns what the report has borrowed into its own. */
static KfReport *dup_with_subject(KfReport report, const KfReportSubject *subject)
{
    report.name = g_strdup(subject->name);
    report.history = g_strdup(subject->history);
    report.scan = subject->scan ? kf_scan_ref(subject->scan) : NULL;
    report.project = subject->project ? kf_project_copy(subject->project) : NULL;
    report.subdivision = subject->project ? kf_subdivision_ref(subject->subdivision) : NULL;
    report.axes = subject->axes ? subject->axes : (1U << KF_N_AXES) - 1;
    return g_memdup2(&report, sizeof report);
}

KfReport *kf_report_new(const KfReportSubject *subject, const KfReport *earlier,
                        const KfProgress *progress, GError **error)
{
    g_autoptr(KfReport) report = dup_with_subject((KfReport){0}, subject);
    if ((report->scan && !measure_scan(report, earlier, progress, error)) ||
        (report->project && !measure_fabric(report, earlier, progress, error)))
        return NULL;
    if (report->project) {
        report->is_edited_twin = kf_twin_status_find(report->project).is_edited;
        kf_report_take_saved(report, report->project->sections);
    }
    return g_steal_pointer(&report);
}

KfReport *kf_report_copy(const KfReport *report)
{
    const KfReportSubject subject = {report->name,        report->scan, report->project,
                                     report->subdivision, report->axes, report->history};
    KfReport *copy = dup_with_subject(*report, &subject);
    for (int part = 0; part < KF_N_REPORT_PARTS; part++)
        copy->of[part] = kf_measures_copy(&report->of[part]);
    copy->measured = kf_measured_intrusion_copy(report->measured);
    return copy;
}

void kf_report_free(KfReport *report)
{
    if (!report)
        return;
    g_free(report->name);
    g_free(report->history);
    kf_scan_unref(report->scan);
    g_clear_pointer(&report->project, kf_project_free);
    g_clear_pointer(&report->subdivision, kf_subdivision_unref);
    for (int part = 0; part < KF_N_REPORT_PARTS; part++)
        kf_measures_clear(&report->of[part]);
    kf_measured_intrusion_free(report->measured);
    g_free(report);
}

const char *kf_report_part_title(const KfReport *report, KfReportPart part)
{
    if (part == KF_OF_SCAN)
        return _("Scan");
    if (report->is_edited_twin)
        return _("Edited twin");
    return report->scan ? _("Twin") : _("Fabric");
}

void kf_report_offer_flow(KfReport *report, const KfSolution *flow)
{
    const KfProject *project = report->project;
    if (!flow || flow->kind != KF_FLOW_PERMEABILITY || flow->subdivision != report->subdivision ||
        flow->revision != project->fabric->revision || flow->is_estimate ||
        !kf_flow_settings_equal(&flow->settings, &project->settings))
        return;
    KfAxisMeasures *along = &report->of[KF_OF_FABRIC].along[flow->axis];
    /* A permeability is that of slow flow, however fast the test is run. */
    if (isnan(along->permeability))
        report->cautions |= kf_cautions_find(project->fabric, flow) & ~(1U << KF_CAUTION_INERTIA);
    along->permeability = flow->permeability;
    along->percolates = flow->percolates;
}

void kf_report_set_measured(KfReport *report, const KfMeasuredIntrusion *measured)
{
    KfMeasuredIntrusion *before = report->measured;
    report->measured = kf_measured_intrusion_copy(measured);
    kf_measured_intrusion_free(before);
}
