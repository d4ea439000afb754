#include "app/model/drawn.h"

#include "io/json/json-parse.h"
#include "io/json/statistics.h"
#include "io/project/ensemble-store.h"

#define SECTION "statistics"

uint64_t kf_document_get_seed(KfDocument *document)
{
    return kf_statistics_get_seed(kf_json_get_object(kf_document_get_sections(document), SECTION));
}

static void set_seed(KfDocument *document, uint64_t seed)
{
    JsonObject *before = kf_json_get_object(kf_document_get_sections(document), SECTION);
    if (!before || kf_statistics_get_seed(before) == seed)
        return;
    g_autoptr(JsonObject) section = kf_json_copy(before);
    json_object_set_int_member(section, "seed", (gint64)seed);
    kf_document_set_section(document, SECTION, section);
}

static KfFabric *dup_without(const KfFabric *fabric, const KfFabric *part)
{
    KfFabric *rest = kf_fabric_copy(fabric);
    for (int32_t a = 0; part && part->mesh == fabric->mesh && a < fabric->mesh->n_elements; a++)
        if (part->volume[a] > 0 && part->volume[a] == fabric->volume[a])
            kf_fabric_set(rest, a, 0);
    return rest;
}

KfDrawn kf_drawn_find(const KfFabric *realised, const KfFabric *kept, uint64_t seed)
{
    return (KfDrawn){dup_without(realised, kept), seed};
}

KfFabric *kf_document_dup_painted(KfDocument *document)
{
    return dup_without(kf_document_get_fabric(document),
                       kf_editor_get_drawn(kf_document_get_editor(document))->voids);
}

/* The state that undo or redo swaps in together with the fabric. */
typedef struct {
    KfDocument *document;
    KfDrawn drawn;
    KfAttachments *opened;
} UndoState;

static void undo_state_free(void *data)
{
    UndoState *state = data;
    kf_fabric_free(state->drawn.voids);
    kf_attachments_unref(state->opened);
    g_free(state);
}

static void swap_opened(UndoState *state)
{
    static const char *const names[] = {KF_OPENED_NAME, KF_OPENED_VOIDS, KF_OPENED_RUN};
    const KfAttachments *present = kf_document_get_attachments(state->document);
    g_autoptr(KfAttachments) next = kf_attachments_ref(present);
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        kf_attachments_put(&next, names[i], kf_attachments_get(state->opened, names[i]));
        kf_attachments_put(&state->opened, names[i], kf_attachments_get(present, names[i]));
    }
    if (!kf_attachments_equal(present, next))
        kf_document_set_attachments(state->document, next);
}

static void swap(void *data)
{
    UndoState *state = data;
    KfEditor *editor = kf_document_get_editor(state->document);
    kf_editor_swap_drawn(editor, &state->drawn);
    set_seed(state->document, kf_editor_get_drawn(editor)->seed);
    swap_opened(state);
}

void kf_document_replace_drawn(KfDocument *document, const KfFabric *fabric, KfDrawn drawn,
                               const KfAttachments *opened)
{
    UndoState *state = g_new(UndoState, 1);
    *state = (UndoState){document, drawn, kf_attachments_ref(opened)};
    kf_editor_replace_with(kf_document_get_editor(document), fabric,
                           (KfOtherChange){swap, state, undo_state_free});
}
