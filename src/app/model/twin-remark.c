#include "app/model/twin-remark.h"

#include "app/model/calibrator.h"
#include "base/i18n.h"

KfTwinRemark kf_twin_remark_find(KfDocument *document, KfAxis axis, double permeability)
{
    const KfTwinStatus status =
        kf_document_get_twin_status(document, kf_document_get_displayed_fabric(document));
    if (kf_twin_status_disagrees(&status, axis, permeability))
        return (KfTwinRemark){kf_twin_status_dup_label(&status, axis, permeability),
                              kf_twin_status_dup_disagreement(&status, axis, permeability), true};
    if (!status.is_twin)
        return (KfTwinRemark){0};
    if (!status.is_calibrated &&
        kf_calibrator_is_fitting(kf_document_get_calibrator(document), KF_PROPERTY_FLOW_FACTOR))
        return (KfTwinRemark){
            g_strdup(_("Provisional until it is calibrated")),
            g_strdup(_("The twin is being fitted to Stokes flow on its scan. Until then its "
                       "permeability may be several times too high or too low. You can paint it "
                       "meanwhile.")),
            true};
    if (status.has_scan_warnings && kf_twin_status_is_fitted(&status))
        return (KfTwinRemark){g_strdup(kf_twin_status_summary(&status)),
                              g_strdup(_("The twin is fitted to its scan, but there were doubts "
                                         "when that was read. The Sample page lists them.")),
                              true};
    return (KfTwinRemark){g_strdup(kf_twin_status_summary(&status)),
                          kf_twin_status_dup_explanation(&status),
                          !kf_twin_status_is_fitted(&status)};
}

void kf_twin_remark_clear(KfTwinRemark *remark)
{
    g_free(remark->summary);
    g_free(remark->details);
}
