/* The options that say how a picture is laid out, of which flow it is, and where it goes. */
#pragma once

#include "render/snapshot.h"

extern const GOptionEntry kf_picture_options[];

typedef struct {
    KfSnapshot snapshot; /* without a view */
    const char *output;
    const char *flow;            /* or NULL */
    const char *compare, *label; /* or NULL */
    bool is_alone;               /* the variant is not to stand beside the sample */
    double time;                 /* s; INFINITY where none is given */
} KfPictureCall;

/* A failure is a wrong call. */
bool kf_picture_options_read(KfPictureCall *call, GError **error);
