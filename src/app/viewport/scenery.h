/* Keeps a scene of a document. That of a small sample is built as soon as it is asked for. That of
 * a large one is built by a job, and the last one stands in for it meanwhile. */
#pragma once

#include "app/model/document.h"
#include "render/scene.h"

#define KF_TYPE_SCENERY (kf_scenery_get_type())
G_DECLARE_FINAL_TYPE(KfScenery, kf_scenery, KF, SCENERY, GObject)

/* Emits "built" when a job has ended. */
KfScenery *kf_scenery_new(void);

/* A sample is large if it has more elements than this. At first it is about 2,000 cells. */
void kf_scenery_set_most_small(KfScenery *self, int32_t n_elements);
bool kf_scenery_is_large(KfScenery *self, const KfMesh *mesh);

/* Whether a job builds the document's scene: that of a large sample, or a new pore surface. */
bool kf_scenery_needs_job(KfScenery *self, KfDocument *document);

/* Says that the document is no longer as it was last asked for. */
void kf_scenery_outdate(KfScenery *self);

/* Builds the scene, or starts to, where it is outdated. Returns the newest that there is of the
 * document's mesh, or NULL; borrowed until the next call or turn of the main loop. With
 * `edits_sides`, every side is labelled with its condition. */
const KfScene *kf_scenery_ask(KfScenery *self, KfDocument *document, bool edits_sides);

/* Whether that scene shows the document as it is. */
bool kf_scenery_is_current(KfScenery *self);

/* The scene that was built last, however outdated; or NULL. It builds nothing. */
const KfScene *kf_scenery_get_last(KfScenery *self);
