/* What pointing, clicking and dragging in the viewport do. */
#pragma once

#include "app/viewport/viewport.h"

typedef struct KfPointer KfPointer;

/* Adds its controllers to `surface`, which covers the viewport and must not outlive it. */
KfPointer *kf_pointer_new(KfViewport *viewport, GtkWidget *surface);
void kf_pointer_free(KfPointer *pointer);

void kf_pointer_refresh(KfPointer *pointer, KfChanges changes);

/* Draws the handles, and what the tool in hand would touch. */
void kf_pointer_draw(const KfPointer *pointer, const KfScene *scene, const KfLens *lens,
                     cairo_t *cr);
