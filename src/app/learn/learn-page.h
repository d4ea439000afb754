/* A lesson on the Forman subdivision. */
#pragma once

#include "app/widgets/panel.h"

#define KF_TYPE_LEARN_PAGE (kf_learn_page_get_type())
G_DECLARE_FINAL_TYPE(KfLearnPage, kf_learn_page, KF, LEARN_PAGE, KfPanel)

/* Emits "changed" when what it shows has changed. */

/* Undoes a change to the cochain where `direction` is −1, and redoes one where it is +1. */
bool kf_learn_page_can_undo_or_redo(KfLearnPage *self, int direction);
void kf_learn_page_undo_or_redo(KfLearnPage *self, int direction);

/* Saves the step as it stands: as SVG, PDF or PNG, by the file's ending. The action "page.export"
 * asks for the file. */
void kf_learn_page_export(KfLearnPage *self, GFile *file);

/* Turns the lesson to the cell that is being inspected. */
void kf_learn_page_take_inspected(KfLearnPage *self);
