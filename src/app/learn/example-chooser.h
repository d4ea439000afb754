/* Chooses what the lesson is about: a built-in example, or one cell of the document's sample. */
#pragma once

#include "app/widgets/panel.h"

#define KF_TYPE_EXAMPLE_CHOOSER (kf_example_chooser_get_type())
G_DECLARE_FINAL_TYPE(KfExampleChooser, kf_example_chooser, KF, EXAMPLE_CHOOSER, KfPanel)

/* Emits "chosen" when this becomes another mesh. */
const KfMesh *kf_example_chooser_get_mesh(KfExampleChooser *self);
