/* Saves a document's unsaved work to a draft from time to time, on a worker thread. */
#pragma once

#include "app/files/draft.h"
#include "app/model/document.h"

#define KF_TYPE_AUTOSAVE (kf_autosave_get_type())
G_DECLARE_FINAL_TYPE(KfAutosave, kf_autosave, KF, AUTOSAVE, GObject)

/* The draft goes when this is released, which must be before the document is. */
KfAutosave *kf_autosave_new(KfDocument *document, KfDraft *draft);

/* Notes that the document has changed. */
void kf_autosave_schedule(KfAutosave *self);
