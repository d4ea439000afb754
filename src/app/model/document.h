/* What one window works on: a sample, its voids, the flow through them and how it is viewed. */
#pragma once

#include "app/model/brush.h"
#include "app/model/live-flow.h"
#include "io/json/json.h"

#define KF_TYPE_DOCUMENT (kf_document_get_type())
G_DECLARE_FINAL_TYPE(KfDocument, kf_document, KF, DOCUMENT, GObject)

/* Signals:
 *   "changed" (KfChanges)
 *   "notice" (const char *text)                       something to mention in passing
 *   "problem" (const char *heading, const char *text) something that the user must see */
typedef enum {
    KF_CHANGED_SAMPLE = 1 << 0, /* another mesh; comes with every other flag */
    KF_CHANGED_FABRIC = 1 << 1,
    KF_CHANGED_SETTINGS = 1 << 2, /* the flow's settings, its axis or the weights */
    KF_CHANGED_FLOW = 1 << 3,     /* a solve has ended */
    KF_CHANGED_VIEW = 1 << 4,     /* anything in the view but its camera */
    KF_CHANGED_CAMERA = 1 << 5,
    KF_CHANGED_BRUSH = 1 << 6,
    KF_CHANGED_MARKS = 1 << 7,  /* the selection, or the element inspected */
    KF_CHANGED_MOMENT = 1 << 8, /* the moment of a transient run */
    KF_CHANGED_SECTIONS = 1 << 9,
    KF_CHANGED_NAME = 1 << 10,
    KF_CHANGED_SOLUTION = 1 << 11, /* the solve that ended was along the chosen axis */
    KF_CHANGED_ALL = (1 << 12) - 1,
} KfChanges;

/* All that a document takes on when a sample is opened. Borrowed. */
typedef struct {
    const char *name; /* for people */
    GBytes *source;   /* the .tess file, which may be gzipped, for a project to hold */
    const KfSubdivision *subdivision;
    const KfFabric *fabric;         /* NULL for no voids */
    const KfFlowSettings *settings; /* NULL keeps the fluid and the matrix, and assumes a unit */
    const KfView *view;             /* NULL keeps the present one */
    KfAxis axis;                    /* where it is not usable, another is taken */
    JsonObject *sections;           /* NULL keeps the present ones */
} KfOpening;

KfDocument *kf_document_new(void);
void kf_document_open(KfDocument *self, const KfOpening *opening);

/* Until a sample is open, only the jobs and the messages may be used. */
bool kf_document_has_sample(KfDocument *self);
KfJobs *kf_document_get_jobs(KfDocument *self);
void kf_document_tell(KfDocument *self, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Shows an error under a heading. Returns whether there is one; a cancellation is not shown. */
bool kf_document_report(KfDocument *self, const char *heading, const GError *error);

const char *kf_document_get_name(KfDocument *self);
void kf_document_set_name(KfDocument *self, const char *name);
GBytes *kf_document_get_source(KfDocument *self);
const KfMesh *kf_document_get_mesh(KfDocument *self);
const KfSubdivision *kf_document_get_subdivision(KfDocument *self);
void kf_document_set_weights(KfDocument *self, KfWeights weights);

/* What else a project keeps, each under its own name: "statistics", "transient". The object
 * returned never changes, so a worker may hold it. Setting takes a reference; NULL removes. */
JsonObject *kf_document_get_sections(KfDocument *self);
void kf_document_set_section(KfDocument *self, const char *name, JsonObject *section);

/* The voids. Painting joins the open undo step, which ending the stroke closes. `width` is a
 * crack's aperture or a channel's diameter, in file units; 0 removes the voids. */
const KfFabric *kf_document_get_fabric(KfDocument *self);
void kf_document_paint(KfDocument *self, const GArray *selection, double width);
void kf_document_end_stroke(KfDocument *self);
void kf_document_replace_fabric(KfDocument *self, const KfFabric *fabric); /* one undo step */
bool kf_document_can_undo(KfDocument *self);
bool kf_document_can_redo(KfDocument *self);
void kf_document_undo(KfDocument *self);
void kf_document_redo(KfDocument *self);

/* The flow. Settings that cannot be used are reported, and not taken. */
const KfFlowSettings *kf_document_get_settings(KfDocument *self);
void kf_document_set_settings(KfDocument *self, const KfFlowSettings *settings);
bool kf_document_unit_is_assumed(KfDocument *self);
KfAxis kf_document_get_axis(KfDocument *self);
void kf_document_set_axis(KfDocument *self, KfAxis axis);
KfLiveFlow *kf_document_get_flow(KfDocument *self);
void kf_document_solve_again(KfDocument *self);

/* The solution along the chosen axis that answers the fabric as it is; or NULL. */
const KfSolution *kf_document_get_solution(KfDocument *self);

/* The permeability, in m², before the last stroke, undo or redo; or NAN. */
double kf_document_get_permeability_before(KfDocument *self);

/* The picture. Its solution may be stale while a solve is under way. */
KfSubject kf_document_get_subject(KfDocument *self);
const KfView *kf_document_get_view(KfDocument *self);
void kf_document_set_view(KfDocument *self, const KfView *view);
void kf_document_set_camera(KfDocument *self, const KfCamera *camera);

/* Borrowed until the next call, or until another sample is opened. NULL shows the steady flow. */
void kf_document_set_moment(KfDocument *self, const KfMoment *moment);

const KfBrush *kf_document_get_brush(KfDocument *self);
void kf_document_set_brush(KfDocument *self, const KfBrush *brush);

/* What is marked in the picture. The element inspected is `drawn`, or KF_NO_ELEMENT. */
const GArray *kf_document_get_selection(KfDocument *self);
void kf_document_set_selection(KfDocument *self, const GArray *selection);
KfOrigin kf_document_get_inspected(KfDocument *self);
void kf_document_inspect(KfDocument *self, KfOrigin origin);
