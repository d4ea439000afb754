/* A drawing as the bytes of a file. */
#pragma once

#include "canvas/colour.h"

typedef struct {
    int width, height; /* in points */
    int png_scale;     /* pixels to a point */
    void (*draw)(const void *data, const KfPalette *palette, double width, double height,
                 cairo_t *cr);
    const void *data;
} KfPage;

/* SVG, PDF or PNG, by the ending of `name`, on a white ground. */
GBytes *kf_page_encode(const KfPage *page, const char *name, GError **error);
