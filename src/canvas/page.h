/* A drawing as the bytes of a file. */
#pragma once

#include "canvas/colour.h"

typedef struct {
    double width, height; /* in points */
    double png_scale;     /* pixels to a point */
    void (*draw)(const void *data, const KfPalette *palette, double width, double height,
                 cairo_t *cr);
    const void *data;
    bool transparent; /* else the ground is white */
} KfPage;

/* SVG, PDF or PNG, by the ending of `name`. */
GBytes *kf_page_encode(const KfPage *page, const char *name, GError **error);

/* One PDF of one or more pages, which are drawn in order. */
GBytes *kf_pages_encode_pdf(const KfPage *pages, guint count, GError **error);
