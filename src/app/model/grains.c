#include "app/model/grains.h"

#include "base/i18n.h"

/* The same number, typed in another unit, may differ in its last bits. */
static const double same_share = 1e-9;

bool kf_document_accepts_permeability(KfDocument *document, double permeability)
{
    if (!kf_permeability_is_usable(permeability))
        kf_document_notify(document, _("The permeability %s is not between 10⁻⁴⁰ and 10³ m²."),
                           kf_number_brief(permeability, 3).text);
    return kf_permeability_is_usable(permeability);
}

void kf_document_paint_grains(KfDocument *document, const GArray *selection, double permeability)
{
    const double matrix = kf_document_get_settings(document)->matrix_permeability;
    kf_editor_set_property(kf_document_get_editor(document), selection, KF_PROPERTY_PERMEABILITY,
                           fabs(permeability - matrix) <= same_share * matrix ? NAN : permeability);
}

void kf_document_reset_grains(KfDocument *document)
{
    g_autoptr(KfFabric) fabric = kf_fabric_copy(kf_document_get_fabric(document));
    g_autoptr(KfFabric) uniform = kf_fabric_new(fabric->mesh);
    kf_fabric_take_materials(fabric, uniform);
    kf_document_replace_fabric(document, fabric);
}
