#include "app/model/cautions.h"

#include "io/project/realised-cautions.h"

static bool has_drawn_voids(KfDocument *document)
{
    const KfFabric *fabric = kf_document_get_fabric(document);
    const KfFabric *drawn = kf_editor_get_drawn(kf_document_get_editor(document))->voids;
    for (int32_t a = 0; drawn && drawn->mesh == fabric->mesh && a < fabric->mesh->n_elements; a++)
        if (drawn->volume[a] > 0 && drawn->volume[a] == fabric->volume[a])
            return true;
    return false;
}

KfCautions kf_document_get_cautions(KfDocument *document)
{
    return kf_live_flow_get_cautions(kf_document_get_flow(document)) |
           kf_realised_cautions_find(
               kf_document_get_sections(document), kf_document_get_fabric(document),
               kf_document_get_settings(document)->unit, has_drawn_voids(document));
}
