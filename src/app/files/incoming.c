#include "app/files/incoming.h"

#include "app/files/work.h"
#include "base/i18n.h"
#include "io/file/text.h"
#include "render/view-json.h"

KfIncomingSample *kf_incoming_sample_new_for_file(GFile *file)
{
    KfIncomingSample *incoming = g_rc_box_new0(KfIncomingSample);
    incoming->file = g_object_ref(file);
    incoming->name = kf_file_dup_name(file);
    return incoming;
}

KfIncomingSample *kf_incoming_sample_new_for_example(const KfReadyExample *example)
{
    KfIncomingSample *incoming = g_rc_box_new(KfIncomingSample);
    *incoming = (KfIncomingSample){.source_kind = KF_FROM_EXAMPLE,
                                   .example = example,
                                   .name = g_strdup(_(example->title)),
                                   .has_view = true,
                                   .has_settings = true,
                                   .is_drawn = example->is_drawn};
    return incoming;
}

KfIncomingSample *kf_incoming_sample_new_for_draft(KfDraft *draft)
{
    KfIncomingSample *incoming = g_rc_box_new(KfIncomingSample);
    *incoming = (KfIncomingSample){.source_kind = KF_FROM_DRAFT,
                                   .file = kf_draft_dup_file(draft),
                                   .draft = kf_draft_ref(draft),
                                   .name = g_strdup(kf_draft_get_name(draft))};
    return incoming;
}

KfIncomingSample *kf_incoming_sample_new_for_opening(const KfSampleOpening *opening)
{
    const KfMesh *mesh = opening->subdivision->mesh;
    KfSample *sample = g_new(KfSample, 1);
    *sample = (KfSample){
        .mesh = kf_mesh_ref(mesh),
        .subdivision = kf_subdivision_ref(opening->subdivision),
        .source = g_bytes_ref(opening->source),
        .fabric = opening->fabric ? kf_fabric_copy(opening->fabric) : kf_fabric_new(mesh),
        .settings = opening->settings ? *opening->settings : kf_flow_settings_default(mesh),
        .axis = opening->axis,
        .sections = opening->sections ? json_object_ref(opening->sections) : NULL,
        .attachments = kf_attachments_ref(opening->attachments),
    };
    KfIncomingSample *incoming = g_rc_box_new(KfIncomingSample);
    *incoming = (KfIncomingSample){.source_kind = KF_FROM_PROGRAM,
                                   .name = g_strdup(opening->name),
                                   .sample = sample,
                                   .view = opening->view ? *opening->view : kf_view_default(mesh),
                                   .has_view = opening->view != NULL,
                                   .has_settings = opening->settings != NULL,
                                   .is_drawn = opening->is_drawn,
                                   .continues = opening->continues};
    return incoming;
}

KfIncomingSample *kf_incoming_sample_ref(KfIncomingSample *incoming)
{
    return g_rc_box_acquire(incoming);
}

static void clear_incoming(void *data)
{
    KfIncomingSample *incoming = data;
    g_clear_object(&incoming->file);
    g_clear_pointer(&incoming->draft, kf_draft_unref);
    g_clear_pointer(&incoming->sample, kf_sample_free);
    g_free(incoming->name);
    g_free(incoming->stamp);
}

void kf_incoming_sample_unref(KfIncomingSample *incoming)
{
    if (incoming)
        g_rc_box_release_full(incoming, clear_incoming);
}

bool kf_incoming_sample_load(void *data, const KfProgress *progress, GError **error)
{
    KfIncomingSample *incoming = data;
    if (incoming->example) {
        incoming->sample = incoming->example->make(&incoming->view, progress, error);
        return incoming->sample != NULL;
    }
    incoming->stamp = kf_file_dup_stamp(incoming->file);
    const KfSample *sample = incoming->sample =
        kf_sample_read(incoming->file, NULL, 0, NULL, progress, error);
    if (!sample)
        return false;
    kf_sample_allow_update(sample); /* a project is opened to be changed and saved */
    incoming->view = kf_view_from_json(sample->view, sample->mesh);
    incoming->has_view = sample->view != NULL;
    incoming->has_settings = sample->sections != NULL;
    return true;
}

/* A document takes its unit to be assumed where it is opened with no settings. */
void kf_incoming_sample_open(const KfIncomingSample *incoming, KfDocument *document)
{
    const KfSample *sample = incoming->sample;
    const bool unit_is_known = incoming->has_settings && !sample->unit_is_assumed;
    kf_document_open(document,
                     &(KfSampleOpening){.name = incoming->name,
                                        .source = sample->source,
                                        .subdivision = sample->subdivision,
                                        .fabric = sample->fabric,
                                        .settings = unit_is_known ? &sample->settings : NULL,
                                        .view = incoming->has_view ? &incoming->view : NULL,
                                        .axis = sample->axis,
                                        .sections = sample->sections,
                                        .attachments = sample->attachments,
                                        .is_drawn = incoming->is_drawn});
    if (incoming->has_settings && !unit_is_known)
        kf_document_set_settings(document, &sample->settings);
}
