/* A user who does all that the window offers, at random, and with no wait for rest in between. The
 * seed fixes the moves, but not how far the jobs have come at each. --verbose lists them. */
#pragma once

#include "app/hand.h"

typedef struct {
    guint32 seed;
    GRand *random;
    KfWindow *window; /* which a move may replace */
    KfDocument *document;
    GtkWindow *scan_dialog; /* weak */
} KfUser;

/* Writes the files that users open. */
void kf_user_prepare_files(void);

void kf_user_begin(KfUser *user, guint32 seed);
void kf_user_end(KfUser *user);

void kf_user_move(KfUser *user);

/* Every move once, and then back to the same sample, in the same window or a new one. */
void kf_user_play_round(KfUser *user, bool closes);

/* Ends on the fabric's page, with every question answered, the flow solved and no film playing. */
void kf_user_rest(KfUser *user);
