/* The rows in which a new sample is described. */
#pragma once

#include "app/model/jobs.h"
#include "generate/recipe.h"

#include <adwaita.h>

/* The unit of the form's recipes, in metres. */
#define KF_RECIPE_FORM_UNIT 1e-6

#define KF_TYPE_RECIPE_FORM (kf_recipe_form_get_type())
G_DECLARE_FINAL_TYPE(KfRecipeForm, kf_recipe_form, KF, RECIPE_FORM, AdwBin)

/* Call before the form is shown. It emits "changed" whenever the recipe may have changed. */
void kf_recipe_form_set_jobs(KfRecipeForm *self, KfJobs *jobs);

/* Fails, saying what to put right, where the form gives no usable recipe. The recipe's
 * distributions are borrowed until the next change. */
bool kf_recipe_form_read(KfRecipeForm *self, KfMeshRecipe *recipe, GError **error);
