/* The key to a figure: rows of a colour, a name and a value, all plain text. */
#pragma once

#include "canvas/colour.h"

typedef struct {
    bool has_colour;
    KfColour colour;
    char *name;
    char *value;   /* NULL where the name is a line of working */
    bool is_given; /* it sets the problem, and is no answer */
} KfNote;

/* An empty array of KfNote. */
GArray *kf_notes_new(void);

/* `colour` may be NULL. */
void kf_notes_add(GArray *notes, const KfColour *colour, const char *name, const char *format, ...)
    G_GNUC_PRINTF(4, 5);

/* Marks the last row as given. */
void kf_notes_mark_given(GArray *notes);

/* Removes the working, and leaves a line to write on in place of each value that is not given. */
void kf_notes_hide_answers(GArray *notes);

/* A line of working across the whole width, under the last row. */
void kf_notes_add_working(GArray *notes, const char *format, ...) G_GNUC_PRINTF(2, 3);
