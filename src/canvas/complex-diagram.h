/* The diagram of the cochain complex: the spaces C⁰ … Cᴰ, with δ, δ* and the star between them. */
#pragma once

#include "canvas/colour.h"
#include "forman/calculus.h"

#define KF_DIAGRAM_HEIGHT 5.2 /* text sizes */

/* What stands out: bit p is for the space of degree p, or for the arrow that leaves it. */
typedef struct {
    int dimension;
    unsigned spaces;
    unsigned arrows[KF_OPERATOR_ADJOINT + 1]; /* by KfOperator */
    bool of_forms;                            /* Ω and D are shown, in place of δ* and the star */
} KfDiagram;

/* Adds an operator's arrow from degree p, and its two ends. Returns the degree that it reaches. */
int kf_diagram_follow(KfDiagram *diagram, KfOperator kind, int p);

void kf_diagram_draw(const KfDiagram *diagram, const KfPalette *palette, double text_size,
                     double width, cairo_t *cr);
