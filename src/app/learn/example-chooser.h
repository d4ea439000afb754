/* Chooses what the lesson is about: a built-in example, a cell of the document's sample, or
 * a small file. */
#pragma once

#include "app/widgets/panel.h"

#define KF_TYPE_EXAMPLE_CHOOSER (kf_example_chooser_get_type())
G_DECLARE_FINAL_TYPE(KfExampleChooser, kf_example_chooser, KF, EXAMPLE_CHOOSER, KfPanel)

/* Emits "chosen" when this becomes another mesh. */
const KfMesh *kf_example_chooser_get_mesh(KfExampleChooser *self);

/* What people call that mesh. */
const char *kf_example_chooser_get_name(KfExampleChooser *self);

/* The cell of that mesh whose neighbours the others are; or KF_NO_ELEMENT. */
int32_t kf_example_chooser_get_hub(KfExampleChooser *self);

/* Chooses the cell that is being inspected. */
void kf_example_chooser_take_inspected(KfExampleChooser *self);

/* Reads a tessellation in the background, and chooses it. */
void kf_example_chooser_open(KfExampleChooser *self, GFile *file);
