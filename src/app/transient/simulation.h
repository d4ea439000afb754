/* A document's conditions, the series computed from them, and the moment of it that the picture
 * shows. Whatever changes in the series or the moment, the document announces as KF_CHANGED_MOMENT.
 */
#pragma once

#include "app/model/document.h"
#include "flow/series.h"

typedef struct KfSimulation KfSimulation;

/* Made on first use, once there is a sample, and owned by the document. */
KfSimulation *kf_simulation_of(KfDocument *document);

/* Until the user sets a side, they are those of the permeability along the flow axis. Sides that
 * this sample lacks are sealed. */
KfConditions kf_simulation_dup_conditions(KfSimulation *self);
bool kf_simulation_has_own_sides(KfSimulation *self);
void kf_simulation_set_conditions(KfSimulation *self, const KfConditions *conditions,
                                  bool own_sides);

/* A change to the fabric or the settings cancels the work. */
void kf_simulation_start(KfSimulation *self, bool in_time);
void kf_simulation_close(KfSimulation *self);

/* NULL where there is none. A series that is not current is never in the picture. */
const KfFlowSeries *kf_simulation_get_series(KfSimulation *self);
bool kf_simulation_is_current(KfSimulation *self);

guint kf_simulation_get_frame(KfSimulation *self);
void kf_simulation_show_frame(KfSimulation *self, guint frame);

/* Whether the picture names the sides while it shows no series. */
void kf_simulation_name_sides(KfSimulation *self, bool named);
