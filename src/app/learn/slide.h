/* A step as a page of 16 by 9, for slides and homework. */
#pragma once

#include "app/learn/exhibit.h"
#include "canvas/page.h"

enum {
    KF_SLIDE_WIDTH = 960, /* points */
    KF_SLIDE_HEIGHT = 540
};

typedef struct {
    KfExhibit *exhibit;
    const KfStep *step;
    int number; /* of its page; 0 for none */
} KfSlide;

/* Draws a KfSlide, as a KfPage asks. It leaves the exhibit's figures marked in that palette. */
void kf_slide_draw(const void *slide, const KfPalette *palette, double width, double height,
                   cairo_t *cr);

/* The step as it stands: SVG, PDF or PNG, by the ending of `name`. */
GBytes *kf_slide_encode(KfExhibit *exhibit, const KfStep *step, const char *name, GError **error);
