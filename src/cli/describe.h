/* What every report says about its sample: unit, size and voids. */
#pragma once

#include "cli/sample.h"
#include "flow/cautions.h"
#include "io/json/json.h"

void kf_describe_as_text(const KfSample *sample);
void kf_describe_as_json(const KfSample *sample, JsonObject *report);

/* A row of results that gives a permeability both in m² and in darcy. */
void kf_describe_permeability(const char *label, double square_metres);

/* Names the model, in `report` or, where that is NULL, in a row; and warns of its cautions. */
void kf_describe_model(KfModel model, KfCautions cautions, JsonObject *report);
void kf_warn_of_cautions(KfCautions cautions);
