/* The matrix of the operators applied on an exhibit, with buttons to apply them and to export it.
 */
#pragma once

#include "app/learn/exhibit.h"
#include "app/widgets/panel.h"

#define KF_TYPE_MATRIX_PANEL (kf_matrix_panel_get_type())
G_DECLARE_FINAL_TYPE(KfMatrixPanel, kf_matrix_panel, KF, MATRIX_PANEL, KfPanel)

/* Emits "applied" when the user has changed the exhibit's operators. */

/* Call again whenever the exhibit has changed. */
void kf_matrix_panel_show(KfMatrixPanel *self, KfExhibit *exhibit);

/* Saves the matrix and its tables, in the background. */
void kf_matrix_panel_export(KfMatrixPanel *self, GFile *file);
