/* Drives and reads the Learn page. */
#pragma once

#include "app/driver.h"
#include "app/learn/lesson.h"
#include "canvas/figure.h"

/* A window on a file of tests/data, with the lesson visible. */
KfWindow *kf_lecturer_open(const char *name);

void *kf_lecturer_find(KfWindow *window, const char *id);
const KfFigure *kf_lecturer_figure(KfWindow *window);
const char *kf_lecturer_text(KfWindow *window, const char *id);

/* The value of a row of the notes, or with `below` the working under it; NULL with no such row. */
const char *kf_lecturer_note(KfWindow *window, const char *name, bool below);

#define kf_assert_note(window, name, value) \
    g_assert_cmpstr(kf_lecturer_note(window, name, false), ==, value)

/* Goes on to the next step, which must have that title. */
void kf_lecturer_next(KfWindow *window, const char *title);

/* Goes to the first step on that topic. */
void kf_lecturer_go_to(KfWindow *window, KfTopic topic);
