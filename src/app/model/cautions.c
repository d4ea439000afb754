#include "app/model/cautions.h"

#include "io/json/statistics.h"
#include "statistics/cell-size.h"

static bool has_drawn_voids(KfDocument *document)
{
    const KfFabric *fabric = kf_document_get_fabric(document);
    const KfFabric *drawn = kf_editor_get_drawn(kf_document_get_editor(document))->voids;
    for (int32_t a = 0; drawn && drawn->mesh == fabric->mesh && a < fabric->mesh->n_elements; a++)
        if (drawn->volume[a] > 0 && drawn->volume[a] == fabric->volume[a])
            return true;
    return false;
}

static bool has_unsuited_cells(KfDocument *document)
{
    if (!has_drawn_voids(document))
        return false;
    JsonObject *section = kf_json_get_object(kf_document_get_sections(document), "statistics");
    g_autoptr(KfStatistics) statistics = section ? kf_statistics_from_json(section, NULL)
                                                 : kf_statistics_new_for_rock(KF_ROCK_BENTHEIMER);
    return statistics && !kf_statistics_suit_cells(statistics, kf_document_get_mesh(document),
                                                   kf_document_get_settings(document)->unit);
}

KfCautions kf_document_get_cautions(KfDocument *document)
{
    return kf_live_flow_get_cautions(kf_document_get_flow(document)) |
           (KfCautions)has_unsuited_cells(document) << KF_CAUTION_UNSUITED_CELLS;
}
