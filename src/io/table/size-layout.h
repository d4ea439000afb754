/* Decides which columns of a table hold the sizes and their shares, and in what form. */
#pragma once

#include "io/table/columns.h"

typedef struct {
    int32_t size;
    int32_t upper; /* the far edges of the bins; or −1 */
    int32_t share; /* −1 for a list */
    KfTableForm form;
} KfSizeLayout;

/* Rows that turn out not to be data are removed, with a note. */
bool kf_size_layout_find(KfColumns *columns, const KfSizeHints *hints, KfSizeLayout *layout,
                         GError **error);

/* What the headers say that the shares are shares of; KF_BASIS_AUTO where they cannot tell. */
KfShareBasis kf_size_layout_get_basis(const KfColumns *columns, const KfSizeLayout *layout);

/* Notes the columns that are not used, although they might hold shares. */
void kf_size_layout_note_unused(KfColumns *columns, const KfSizeLayout *layout);
