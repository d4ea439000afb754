/* What pointing, clicking and dragging in the viewport do. */
#pragma once

#include "app/viewport/viewport.h"

typedef struct KfPointer KfPointer;

/* Adds its controllers to the viewport, which must not outlive it. */
KfPointer *kf_pointer_new(KfViewport *viewport);
void kf_pointer_free(KfPointer *pointer);
