#include "app/files/work.h"

#include "render/view-json.h"

struct KfMark {
    KfFabric *fabric;
    KfFlowSettings settings;
    KfWeights weights;
    JsonObject *sections;
};

KfProject *kf_document_dup_project(KfDocument *document)
{
    g_autoptr(JsonObject) view = kf_view_to_json(kf_document_get_view(document));
    return kf_project_copy(&(KfProject){
        .source = kf_document_get_source(document),
        .fabric = (KfFabric *)kf_document_get_fabric(document),
        .settings = *kf_document_get_settings(document),
        .unit_is_assumed = kf_document_unit_is_assumed(document),
        .weights = kf_document_get_subdivision(document)->weights,
        .axis = kf_document_get_axis(document),
        .view = view,
        .sections = kf_document_get_sections(document),
    });
}

KfMark *kf_mark_new(KfDocument *document)
{
    KfMark *mark = g_new(KfMark, 1);
    *mark = (KfMark){kf_fabric_copy(kf_document_get_fabric(document)),
                     *kf_document_get_settings(document),
                     kf_document_get_subdivision(document)->weights,
                     json_object_ref(kf_document_get_sections(document))};
    return mark;
}

void kf_mark_free(KfMark *mark)
{
    kf_fabric_free(mark->fabric);
    json_object_unref(mark->sections);
    g_free(mark);
}

/* Undoing gives a new revision, but may bring back the same voids. */
static bool same_voids(const KfFabric *a, const KfFabric *b)
{
    if (a->mesh != b->mesh)
        return false;
    for (int32_t i = 0; a->revision != b->revision && i < a->mesh->n_elements; i++)
        if (a->volume[i] != b->volume[i])
            return false;
    return true;
}

bool kf_mark_matches(const KfMark *mark, KfDocument *document)
{
    return mark->sections == kf_document_get_sections(document) &&
           mark->weights == kf_document_get_subdivision(document)->weights &&
           kf_flow_settings_equal(&mark->settings, kf_document_get_settings(document)) &&
           same_voids(mark->fabric, kf_document_get_fabric(document));
}
