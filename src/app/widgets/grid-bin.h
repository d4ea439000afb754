/* Holds a grid that has labels which wrap. Asked for its height at no width in particular, a bare
 * grid wraps them as narrowly as it can. GTK 4.18 takes that height for the least at any width, and
 * warns when it finds a smaller one. */
#pragma once

#include <adwaita.h>

#define KF_TYPE_GRID_BIN (kf_grid_bin_get_type())
G_DECLARE_DERIVABLE_TYPE(KfGridBin, kf_grid_bin, KF, GRID_BIN, AdwBin)

struct _KfGridBinClass {
    AdwBinClass parent_class;
};
