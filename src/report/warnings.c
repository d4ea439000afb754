/* Why some numbers of a report are doubtful. */
#include "report/summary.h"

#include "base/advice.h"
#include "base/i18n.h"
#include "base/units.h"
#include "flow/conduction.h"
#include "io/project/scan-origin.h"
#include "io/project/twin-project.h"

enum {
    ALL_AXES = (1 << KF_N_AXES) - 1,
    PERMEABILITY = 1 << KF_MEASURE_PERMEABILITY | 1 << KF_MEASURE_DARCIES,
    CONDUCTION = 1 << KF_MEASURE_FORMATION_FACTOR | 1 << KF_MEASURE_TORTUOSITY |
                 1 << KF_MEASURE_ARCHIE_EXPONENT,
    LENGTHS = 1 << KF_MEASURE_CRITICAL_DIAMETER | 1 << KF_MEASURE_MEDIAN_DIAMETER |
              1 << KF_MEASURE_SPECIFIC_SURFACE | 1 << KF_MEASURE_KOZENY_CARMAN,
    BETTI_NUMBERS = 1 << KF_MEASURE_PIECES | 1 << KF_MEASURE_LOOPS | 1 << KF_MEASURE_CAVITIES,
};

/* Between the blocks that are half as wide as the sample: the highest value over the lowest. */
static const double most_permeability_ratio = 2, most_porosity_ratio = 1.5;

/* Takes `text`, which may be NULL for no warning. */
static void warn(KfReportSummary *summary, char *text, KfReportPart part, unsigned measures,
                 unsigned axes)
{
    if (text)
        g_array_append_vals(summary->warnings,
                            &(KfReportWarning){text, part, measures, axes, false}, 1);
}

static void warn_of_reading(KfReportSummary *summary)
{
    const KfReport *report = summary->report;
    const KfScanOrigin *origin = report->project ? NULL : report->scan->origin;
    for (guint i = 0; origin && i < origin->notes->len; i++) {
        const KfScanNote *note = origin->notes->pdata[i];
        const KfReportWarning warning = {
            .text = kf_scan_note_dup_message(note),
            .part = KF_OF_SCAN,
            .measures = note->kind == KF_NOTE_WARNING ? 1 << KF_MEASURE_POROSITY : 0,
            .is_of_reading = true};
        g_array_append_val(summary->warnings, warning);
    }
    if (report->project && kf_sections_scan_is_synthetic(report->project->sections))
        warn(summary, g_strdup(_("This scan is synthetic: it shows no real rock.")), KF_OF_SCAN, 0,
             0);
}

/* The axis with the most dissipation in narrow throats is reported for all axes that have too
 * much. */
static void warn_of_narrow_throats(KfReportSummary *summary)
{
    const KfStokesResult *stokes = summary->report->stokes;
    const KfStokesResult *worst = stokes;
    unsigned axes = 0;
    for (int axis = 0; axis < KF_N_AXES; axis++) {
        g_autofree char *text = kf_stokes_dup_warning(&stokes[axis]);
        axes |= text ? 1U << axis : 0;
        worst = stokes[axis].narrow_share > worst->narrow_share ? &stokes[axis] : worst;
    }
    if (axes == 0)
        return;
    g_autofree char *statement = g_strdup_printf(
        _("Up to %.0f%% of the dissipation lies in throats under four voxels wide, so the scan’s "
          "permeability is too high."),
        100 * worst->narrow_share);
    const KfAdvice advice = {_("“kiteflow-cli stokes --refine 2” shows by about how much."),
                             _("A Stokes check on refined voxels shows by about how much.")};
    warn(summary, kf_advice_dup_message(statement, advice), KF_OF_SCAN, PERMEABILITY, axes);
}

static void warn_of_blocks(KfReportSummary *summary, KfReportPart part)
{
    const GArray *blocks = summary->report->of[part].blocks;
    KfSampleBlock least = {.porosity = NAN, .permeability = NAN};
    KfSampleBlock most = least;
    for (guint i = 0; blocks && i < blocks->len; i++) {
        const KfSampleBlock block = g_array_index(blocks, KfSampleBlock, i);
        if (block.divisions > 2)
            continue;
        least = (KfSampleBlock){2, fmin(least.porosity, block.porosity),
                                fmin(least.permeability, block.permeability)};
        most = (KfSampleBlock){2, fmax(most.porosity, block.porosity),
                               fmax(most.permeability, block.permeability)};
    }
    if (most.permeability > most_permeability_ratio * least.permeability)
        warn(summary,
             g_strdup_printf(
                 _("Blocks half as wide as the scan have permeabilities from %s to %s, so "
                   "the scan may be too small to stand for its rock. Compare it with a larger "
                   "scan, or with several."),
                 kf_darcy_readable(least.permeability).text,
                 kf_darcy_readable(most.permeability).text),
             part, PERMEABILITY, ALL_AXES);
    else if (most.porosity > most_porosity_ratio * least.porosity)
        warn(summary,
             g_strdup_printf(
                 _("Blocks half as wide as the sample have porosities from %s%% to %s%%, so "
                   "the sample may be too small to stand for its rock. Compare it with a larger "
                   "sample, or with several."),
                 kf_number_readable(100 * least.porosity, 2).text,
                 kf_number_readable(100 * most.porosity, 2).text),
             part, 1 << KF_MEASURE_POROSITY, ALL_AXES);
}

static void warn_of_twin(KfReportSummary *summary)
{
    const KfReport *report = summary->report;
    g_auto(GStrv) texts = kf_twin_section_dup_warnings(report->project->sections);
    for (char **text = texts; *text; text++)
        warn(summary, g_strdup(*text), KF_OF_FABRIC, PERMEABILITY, ALL_AXES);
    if (!kf_twin_status_is_fitted(&summary->twin) || summary->twin.is_edited)
        warn(summary, kf_twin_status_dup_explanation(&summary->twin), KF_OF_FABRIC, PERMEABILITY,
             ALL_AXES);
    for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++) {
        const double permeability = report->of[KF_OF_FABRIC].along[axis].permeability;
        warn(summary, kf_twin_status_dup_disagreement(&summary->twin, axis, permeability),
             KF_OF_FABRIC, PERMEABILITY | (summary->twin.is_blocked[axis] ? CONDUCTION : 0),
             1U << axis);
    }
    warn(summary,
         g_strdup(_("A twin’s pores are flat cracks, so its sizes, surface and Betti numbers are "
                    "not those of the rock. Take these from the scan.")),
         KF_OF_FABRIC, LENGTHS | BETTI_NUMBERS, ALL_AXES);
    if (report->lacks_electrical_factors)
        warn(summary,
             g_strdup(
                 _("These cracks could not be fitted to the conduction in the scan, so the twin "
                   "conducts 1.1 to 10 times too well. Trust the scan’s formation factor.")),
             KF_OF_FABRIC, CONDUCTION, ALL_AXES);
}

static KfCautions find_conduction_cautions(const KfReportSummary *summary)
{
    const KfReport *report = summary->report;
    bool conducts = false;
    for (int axis = 0; axis < KF_N_AXES; axis++)
        conducts |= report->of[KF_OF_FABRIC].along[axis].conductivity > 0;
    /* A twin may have got its factors on a copy, and has a warning of its own if it has not. */
    const KfCautions of_twin = (KfCautions)summary->twin.is_twin
                               << KF_CAUTION_NO_ELECTRICAL_FACTORS;
    return conducts
               ? kf_cautions_find_for_conduction(report->project->fabric, &KF_BRINE_IN_INSULATOR) &
                     ~of_twin
               : 0;
}

static void warn_of_models(KfReportSummary *summary)
{
    const KfCautions of_conduction = find_conduction_cautions(summary);
    for (KfCaution caution = 0; (int)caution < KF_N_CAUTIONS; caution++) {
        const unsigned measures = (summary->report->cautions >> caution & 1 ? PERMEABILITY : 0) |
                                  (of_conduction >> caution & 1 ? CONDUCTION : 0);
        if (measures)
            warn(summary, g_strdup(kf_caution_text(caution)), KF_OF_FABRIC, measures, ALL_AXES);
    }
}

static void warn_of_fabric(KfReportSummary *summary)
{
    const KfReport *report = summary->report;
    if (report->project->unit_is_assumed) {
        g_autofree char *statement =
            g_strdup_printf(_("One unit of the file is assumed to be %s."),
                            kf_length_readable(report->project->settings.unit).text);
        const KfAdvice advice = {_("Set it with --unit."),
                                 _("Set it on the Fabric page, under Sample.")};
        const KfReportWarning warning = {kf_advice_dup_message(statement, advice), KF_OF_FABRIC,
                                         PERMEABILITY | LENGTHS, ALL_AXES, .is_of_reading = true};
        g_array_append_val(summary->warnings, warning);
    }
    warn_of_models(summary);

    unsigned blocked = 0;
    unsigned outdated = 0;
    unsigned pinched = 0;
    for (int axis = 0; axis < KF_N_AXES; axis++) {
        const KfAxisMeasures *along = &report->of[KF_OF_FABRIC].along[axis];
        blocked |= !isnan(along->permeability) && !along->percolates ? 1U << axis : 0;
        pinched |= along->percolates && along->conductivity == 0 && !report->is_outdated[axis]
                       ? 1U << axis
                       : 0;
        outdated |= report->is_outdated[axis] ? 1U << axis : 0;
    }
    if (blocked)
        warn(summary,
             g_strdup(
                 _("No connected voids cross the sample, so the flow passes through the grains.")),
             KF_OF_FABRIC, PERMEABILITY, blocked);
    if (pinched)
        warn(summary,
             g_strdup(
                 _("The voids cross the sample only where they touch at points. The paper’s model "
                   "lets fluid through there, but no current passes. Use the consistent model.")),
             KF_OF_FABRIC, PERMEABILITY, pinched);
    if (outdated) {
        const KfAdvice advice = {_("Leave out --quick to compute it again."),
                                 _("Press Compute to bring it up to date.")};
        warn(summary,
             kf_advice_dup_message(
                 _("The formation factor is outdated: the voids have changed since."), advice),
             KF_OF_FABRIC, CONDUCTION, outdated);
    }
}

void kf_summary_add_warnings(KfReportSummary *summary)
{
    const KfReport *report = summary->report;
    if (report->scan) {
        warn_of_reading(summary);
        warn_of_narrow_throats(summary);
    }
    warn_of_blocks(summary, report->scan ? KF_OF_SCAN : KF_OF_FABRIC);
    if (summary->twin.is_twin)
        warn_of_twin(summary);
    if (report->project)
        warn_of_fabric(summary);
}
