/* The fields that sort voids into categories: by kind, by cluster and by shape. */
#pragma once

#include "render/field.h"

/* Fills in the categories for `field->kind`. */
void kf_field_fill_categories(KfField *field, const KfSubject *subject, const bool *is_void,
                              const KfPalette *palette);
