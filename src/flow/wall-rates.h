/* The flow rates through the walls of the corners: the 2-cells of the subdivision, or in 2D its
 * 1-cells. They are −⋆((g/w) δp), and are for display: unlike the flow along the links, they are
 * not conserved. */
#pragma once

#include "flow/solution.h"
#include "forman/calculus.h"

/* m³/s through each of calculus->subdivided->cells[dimension − 1], for the calculus of the
 * solution's subdivision. With the wall's nodes as kf_complex_list_loop() orders them, a rate is
 * positive along the right-handed normal, or in 2D to the left. It is NAN on the walls of a corner
 * that is not a cube. Fails only when cancelled. */
double *kf_wall_rates_dup(const KfCalculus *calculus, const KfSolution *solution,
                          const KfProgress *progress, GError **error);
