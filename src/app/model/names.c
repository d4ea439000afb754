#include "app/model/names.h"

#include "base/i18n.h"

KfText kf_element_title(const KfMesh *mesh, int32_t element)
{
    const KfDimension dimension = kf_mesh_dimension_of(mesh, element);
    const char *format = dimension == KF_EDGE ? _("Edge %d") : _("Face %d");
    KfText title;
    g_snprintf(title.text, sizeof title.text, dimension == mesh->dimension ? _("Cell %d") : format,
               kf_mesh_label_of(mesh, element));
    return title;
}

const char *kf_void_title(KfVoidKind kind)
{
    const char *const titles[KF_N_VOID_KINDS] = {_("Pore"), _("Crack"), _("Channel")};
    return titles[kind];
}

KfText kf_percent_readable(double share)
{
    KfText text = kf_number_readable(100 * share, 3);
    g_strlcat(text.text, "\u202f%", sizeof text.text);
    return text;
}
