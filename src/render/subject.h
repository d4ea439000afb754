/* What a picture is of, and the words that say so. */
#pragma once

#include "flow/baseline.h"
#include "flow/field-table.h"
#include "flow/series.h"
#include "flow/state.h"
#include "render/voxel-picture.h"

/* Borrowed. */
typedef struct {
    const KfFabric *fabric;
    const KfSubdivision *subdivision;
    const KfFlowSettings *settings;
    KfAxis axis;

    /* The displayed flow. Where it is NULL, the fabric stands in for fields of flow. */
    const KfSolution *solution;
    const KfFlowSeries *series; /* that it is a frame of; NULL for the permeability's */
    guint frame;
    KfCautions cautions; /* of that flow, as far as they are known */

    /* The sample was made from a scan, so its flow is doubtful unless the cracks have factors. */
    bool is_twin;

    /* Where the fabric is not the one being edited, the state that holds it; else NULL. */
    const KfFabricState *state;

    /* The values of fields that come neither from the fabric nor from its flow; or NULL. */
    const KfFieldValues *supplied;

    /* Conditions that are being edited, by which every side is then labelled; or NULL. */
    const KfConditions *edited;

    /* For the fields that show voxels; without them, the fabric stands in. */
    const KfVoxelPicture *voxels;

    /* The fabric that this one is compared with, and what this one is called beside it. Either may
     * be NULL. The name must last as long as the program, as an interned string does. */
    const KfBaseline *baseline;
    const char *name;
} KfSubject;

static inline void kf_subject_show_frame(KfSubject *subject, const KfFlowSeries *series,
                                         guint frame)
{
    subject->solution = kf_flow_series_get_frame(series, frame)->solution;
    subject->series = series;
    subject->frame = frame;
    subject->cautions = series->cautions;
}

/* The settings and the axis become those of the state's flow, if it has one. */
void kf_subject_show_state(KfSubject *subject, const KfFabricState *state);

/* Its baseline as a subject. That has a flow only if it is the same one as this subject's. */
KfSubject kf_subject_of_baseline(const KfSubject *subject);

KfFieldInputs kf_subject_field_inputs(const KfSubject *subject);

/* Takes or releases a reference to all that it points to and that is shared by count. */
void kf_subject_ref_shared(const KfSubject *subject);
void kf_subject_unref_shared(const KfSubject *subject);

/* Which flow is displayed, and in which model. There must be one. */
char *kf_subject_dup_caption(const KfSubject *subject);

/* "x0: 2 MPa"; or NULL for a boundary that needs no label. */
char *kf_subject_dup_label(const KfSubject *subject, KfBoundary boundary);
