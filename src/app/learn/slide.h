/* A step as a page of 16 by 9, for slides and homework. */
#pragma once

#include "app/learn/exhibit.h"

/* The step as it stands: SVG, PDF or PNG, by the ending of `name`. It leaves the exhibit's figures
 * marked in the light palette. */
GBytes *kf_slide_encode(KfExhibit *exhibit, const KfStep *step, const char *name, GError **error);
