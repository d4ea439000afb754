/* The whole lesson as one PDF, with a page for each step. */
#pragma once

#include "app/model/document.h"

/* Borrowed. */
typedef struct {
    const KfMesh *mesh; /* the example of every step that brings none of its own */
    const char *name;   /* of that example */
    int32_t hub;        /* as in KfExhibit */
    bool with_answers;
    bool with_names; /* of the elements, on each figure but those of flow, which never refer to them
                      */
} KfHandout;

/* Each step is as it begins, without a student's changes. */
GBytes *kf_handout_encode(const KfHandout *handout, GError **error);

/* Draws and saves it in the background. */
void kf_handout_save(KfDocument *document, const KfHandout *handout, GFile *file);
