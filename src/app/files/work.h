/* A document's work as a value: to hand to a thread, and to compare with what was saved. */
#pragma once

#include "app/model/document.h"
#include "io/project.h"

/* The document as it now is. It shares nothing that changes. */
KfProject *kf_document_dup_project(KfDocument *document);

/* What it would be a loss to forget. The view, and the axis in sight, are no part of that. */
typedef struct KfMark KfMark;

KfMark *kf_mark_new(KfDocument *document);
void kf_mark_free(KfMark *mark);
bool kf_mark_matches(const KfMark *mark, KfDocument *document);
