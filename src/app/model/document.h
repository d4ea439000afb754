/* What one window works on: a sample, its voids and the flow through them. */
#pragma once

#include "app/model/editor.h"
#include "app/model/live-flow.h"
#include "app/model/simulation.h"
#include "app/model/viewer.h"
#include "io/project/project.h"

#define KF_TYPE_DOCUMENT (kf_document_get_type())
G_DECLARE_FINAL_TYPE(KfDocument, kf_document, KF, DOCUMENT, GObject)

/* Signals:
 *   "changed" (KfChanges)                             its viewer's changes too
 *   "proposed" (const KfSampleOpening *)                    see kf_document_propose()
 *   "notice" (const char *text)                       something to mention in passing
 *   "problem" (const char *heading, const char *text) something that the user must see */

/* Everything that a document needs when a sample is opened. Borrowed. */
typedef struct {
    const char *name; /* for users */
    GBytes *source;   /* the .tess file, which may be gzipped, for a project to hold */
    const KfSubdivision *subdivision;
    const KfFabric *fabric;         /* NULL for no voids */
    const KfFlowSettings *settings; /* NULL keeps the fluid and the matrix, and assumes a unit */
    const KfView *view;             /* NULL keeps the present one */
    KfAxis axis;                    /* where it is not usable, another is taken */
    JsonObject *sections;           /* NULL keeps those that hold for any sample */
    KfAttachments *attachments;     /* the present ones are never kept */
    bool is_drawn;                  /* its voids are a realisation, so none counts as painted */
    bool continues; /* it carries on the present sections and results, on other cells */
} KfSampleOpening;

KfDocument *kf_document_new(void);
void kf_document_open(KfDocument *self, const KfSampleOpening *opening);

/* Asks for a sample that came from no file to be opened, which the user may decline for the sake
 * of unsaved work. */
void kf_document_propose(KfDocument *self, const KfSampleOpening *opening);

/* Until a sample is open, only the jobs and the messages may be used. */
bool kf_document_has_sample(KfDocument *self);
KfJobs *kf_document_get_jobs(KfDocument *self);
KfViewer *kf_document_get_viewer(KfDocument *self);
void kf_document_notify(KfDocument *self, const char *format, ...) G_GNUC_PRINTF(2, 3);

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

/* What a project keeps that is not JSON. Setting takes a reference. */
KfAttachments *kf_document_get_attachments(KfDocument *self);
void kf_document_set_attachments(KfDocument *self, const KfAttachments *attachments);

/* The fabric, settings, axis, sections and attachments, borrowed until the next change. */
KfProject kf_document_view_as_project(KfDocument *self);

/* The voids, which the editor changes. Replacing them is one undo step. */
KfEditor *kf_document_get_editor(KfDocument *self);
const KfFabric *kf_document_get_fabric(KfDocument *self);
void kf_document_replace_fabric(KfDocument *self, const KfFabric *fabric);

/* The flow. Settings that cannot be used are reported, and not taken. */
const KfFlowSettings *kf_document_get_settings(KfDocument *self);
void kf_document_set_settings(KfDocument *self, const KfFlowSettings *settings);
bool kf_document_unit_is_assumed(KfDocument *self);
KfAxis kf_document_get_axis(KfDocument *self);
void kf_document_set_axis(KfDocument *self, KfAxis axis);
KfLiveFlow *kf_document_get_flow(KfDocument *self);
void kf_document_solve_again(KfDocument *self);

/* The solution along the chosen axis, or NULL while it is out of date. */
const KfSolution *kf_document_get_solution(KfDocument *self);

/* The permeability, in m², before the last stroke, undo or redo; or NAN. */
double kf_document_get_permeability_before(KfDocument *self);

/* The displayed flow is the permeability's, or one of the simulation's. Its solution is NULL while
 * it is out of date. */
KfSimulation *kf_document_get_simulation(KfDocument *self);
const KfSolution *kf_document_get_displayed_flow(KfDocument *self);

/* Pictures of a twin's voxels, until another sample is opened: of its scan, and of the speed along
 * one axis. A NULL `scan` keeps the present one. */
void kf_document_set_voxels(KfDocument *self, const KfVoxelPicture *scan,
                            const KfVoxelPicture *speed);

/* The window displays the fabric that is being edited, unless it is given another of the same mesh
 * to display, such as a frame of an experiment. The picture, the inspector, the status bar and the
 * exports follow the displayed fabric; saving and the editor do not. NULL returns to the edited
 * one, as does any change of that or of the flow's settings. All this is KF_CHANGED_MOMENT. */
void kf_document_display(KfDocument *self, const KfFabricState *state);
const KfFabricState *kf_document_get_displayed(KfDocument *self);
const KfFabric *kf_document_get_displayed_fabric(KfDocument *self);

/* The voxels to show, or NULL. With the Stokes flow along the axis: those of the fabric's check
 * while it is current, or else the scan's. Without: the scan, or else those of that check. */
const KfVoxelPicture *kf_document_get_voxels(KfDocument *self, bool with_flow);

/* What the picture is of. Its solution may be stale while a solve is under way. */
KfSubject kf_document_get_subject(KfDocument *self);

/* The same, but with the flow of the fluid even while conduction is displayed. */
KfSubject kf_document_get_fluid_subject(KfDocument *self);
