/* Experiments as tables and as frames for ParaView. See docs/experiments-reference.md. */
#pragma once

#include "transport/film.h"
#include "transport/sweep.h"

/* One CSV table, with a row for each step of each curve. */
bool kf_curves_save_table(const KfCurve *const *curves, guint count, GFile *file, GError **error);

bool kf_damkohler_sweep_save_table(const KfDamkohlerSweep *sweep, GFile *file, GError **error);

/* NAME.pvd has the cells. NAME-cracks.pvd has the cracks and channels, if there are any. */
bool kf_film_save_for_paraview(const KfFilm *film, const KfCurve *curve, GFile *index,
                               const KfProgress *progress, GError **error);
