/* How the user likes pictures exported, kept from one run of the program to the next. */
#pragma once

#include "render/snapshot.h"

typedef struct {
    KfSnapshot snapshot; /* without a view */
    bool in_millimetres;
} KfPictureChoices;

/* The title and the motion belong to one sample, and are not kept. */
void kf_picture_choices_remember(const KfPictureChoices *choices);

/* Leaves alone each choice for which nothing usable was kept. */
void kf_picture_choices_recall(KfPictureChoices *choices);
