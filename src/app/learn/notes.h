/* The key to a figure: rows of a colour, a name and a value, all plain text. */
#pragma once

#include "canvas/colour.h"

typedef struct {
    bool has_colour;
    KfColour colour;
    char *name;
    char *value; /* NULL where the name is a line of working */
} KfNote;

/* An empty array of KfNote. */
GArray *kf_notes_new(void);

/* `colour` may be NULL. */
void kf_notes_add(GArray *notes, const KfColour *colour, const char *name, const char *format, ...)
    G_GNUC_PRINTF(4, 5);

/* A line of working across the whole width, under the last row. */
void kf_notes_add_working(GArray *notes, const char *format, ...) G_GNUC_PRINTF(2, 3);
