#include "app/files/work.h"

#include "app/model/sections.h"
#include "base/i18n.h"
#include "io/file/inputs.h"
#include "io/file/text.h"
#include "io/project/ensemble-store.h"
#include "render/view-json.h"

struct KfSavePoint {
    KfFabric *fabric;
    KfFlowSettings settings;
    KfWeights weights;
    JsonObject *sections;
    KfAttachments *attachments;
};

KfProject *kf_document_dup_project(KfDocument *document)
{
    g_autoptr(JsonObject) view =
        kf_view_to_json(kf_viewer_get_view(kf_document_get_viewer(document)));
    return kf_project_copy(&(KfProject){
        .source = kf_document_get_source(document),
        .fabric = (KfFabric *)kf_document_get_fabric(document),
        .settings = *kf_document_get_settings(document),
        .unit_is_assumed = kf_document_unit_is_assumed(document),
        .weights = kf_document_get_subdivision(document)->weights,
        .axis = kf_document_get_axis(document),
        .view = view,
        .sections = kf_document_get_sections(document),
        .attachments = kf_document_get_attachments(document),
    });
}

KfTessellation kf_document_get_tessellation(KfDocument *document)
{
    return (KfTessellation){(char *)kf_document_get_name(document),
                            kf_document_get_source(document),
                            (KfSubdivision *)kf_document_get_subdivision(document), NULL};
}

KfEnsembleSet *kf_document_dup_ensembles(KfDocument *document, GError **error)
{
    KfEnsembleSet *set = kf_ensemble_set_new();
    const KfTessellation own = kf_document_get_tessellation(document);
    kf_ensemble_set_load(set, kf_document_get_attachments(document), &own, error);
    return set;
}

KfSavePoint *kf_save_point_new(KfDocument *document)
{
    KfSavePoint *save_point = g_new(KfSavePoint, 1);
    *save_point = (KfSavePoint){kf_fabric_copy(kf_document_get_fabric(document)),
                                *kf_document_get_settings(document),
                                kf_document_get_subdivision(document)->weights,
                                json_object_ref(kf_document_get_sections(document)),
                                kf_attachments_ref(kf_document_get_attachments(document))};
    return save_point;
}

void kf_save_point_free(KfSavePoint *save_point)
{
    if (!save_point)
        return;
    kf_fabric_free(save_point->fabric);
    json_object_unref(save_point->sections);
    kf_attachments_unref(save_point->attachments);
    g_free(save_point);
}

bool kf_save_point_matches_voids(const KfSavePoint *save_point, KfDocument *document)
{
    return kf_fabric_equal(save_point->fabric, kf_document_get_fabric(document));
}

bool kf_save_point_matches(const KfSavePoint *save_point, KfDocument *document)
{
    return kf_sections_are_same(save_point->sections, kf_document_get_sections(document)) &&
           kf_attachments_equal(save_point->attachments, kf_document_get_attachments(document)) &&
           save_point->weights == kf_document_get_subdivision(document)->weights &&
           kf_flow_settings_equal(&save_point->settings, kf_document_get_settings(document)) &&
           kf_save_point_matches_voids(save_point, document);
}

char *kf_file_dup_stamp(GFile *file)
{
    if (g_file_query_file_type(file, G_FILE_QUERY_INFO_NONE, NULL) != G_FILE_TYPE_REGULAR)
        return NULL;
    g_autoptr(GFileInfo) info =
        g_file_query_info(file, G_FILE_ATTRIBUTE_ETAG_VALUE, G_FILE_QUERY_INFO_NONE, NULL, NULL);
    return info ? g_strdup(g_file_info_get_attribute_string(info, G_FILE_ATTRIBUTE_ETAG_VALUE))
                : NULL;
}

KfSaving *kf_saving_new(KfDocument *document, GFile *file, const char *expected)
{
    KfSaving *saving = g_new(KfSaving, 1);
    *saving = (KfSaving){.file = g_object_ref(file),
                         .project = kf_document_dup_project(document),
                         .save_point = kf_save_point_new(document),
                         .expected = g_strdup(expected)};
    return saving;
}

bool kf_saving_work(void *data, const KfProgress *progress, GError **error)
{
    KfSaving *saving = data;
    if (saving->expected) /* the document's own file, whatever else has read it meanwhile */
        kf_inputs_release(saving->file);
    g_autofree char *found = saving->expected ? kf_file_dup_stamp(saving->file) : NULL;
    if (found && !g_str_equal(found, saving->expected)) {
        g_autofree char *name = kf_file_dup_name(saving->file);
        g_set_error(
            error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG,
            _("“%s” was changed by another program or window. Replacing it loses those changes."),
            name);
        return false;
    }
    saving->written = kf_project_save(saving->project, saving->file, progress->cancellable, error);
    saving->stamp = kf_file_dup_stamp(saving->file);
    return saving->written;
}

void kf_saving_free(void *data)
{
    if (!data)
        return;
    KfSaving *saving = data;
    g_object_unref(saving->file);
    kf_project_free(saving->project);
    g_clear_pointer(&saving->save_point, kf_save_point_free);
    g_free(saving->expected);
    g_free(saving->stamp);
    g_free(saving);
}
