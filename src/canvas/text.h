/* Labels in pictures. Text is always plain, never markup. */
#pragma once

#include "canvas/colour.h"

typedef struct {
    double size; /* pixels */
    KfColour colour;
    bool bold;
    /* Which point of the text lies at the given position: 0 is its left or top, 1 the opposite. */
    double anchor_x, anchor_y;
} KfTextStyle;

typedef struct {
    double width, height;
} KfExtent;

KfExtent kf_text_measure(const char *text, KfTextStyle style, cairo_t *cr);
void kf_text_draw(const char *text, double x, double y, KfTextStyle style, cairo_t *cr);

/* The height of the text, with its lines broken at `width`. */
double kf_text_measure_paragraph(const char *text, double width, KfTextStyle style, cairo_t *cr);

/* Breaks the lines at `width`, from a top left corner. Returns their height. */
double kf_text_draw_paragraph(const char *text, double x, double y, double width, KfTextStyle style,
                              cairo_t *cr);

/* Adds a rectangle with rounded corners to the path: a ground for text over a picture. */
void kf_text_add_plate(double x, double y, KfExtent extent, cairo_t *cr);

/* Fills the path as a translucent plate. */
void kf_text_fill_plate(KfColour colour, cairo_t *cr);

/* From now on, plates lie only on what is drawn, and leave a transparent ground as it is. */
void kf_text_keep_plates_off_the_ground(cairo_t *cr);

/* Draws the text on a translucent plate. */
void kf_text_draw_on_plate(const char *text, double x, double y, KfTextStyle style, KfColour plate,
                           cairo_t *cr);
