/* Caches the scene of a document. A small sample's scene is built as soon as it is requested. A
 * large sample's is built by a job, and the previous scene is shown meanwhile. */
#pragma once

#include "app/model/document.h"
#include "render/scene.h"

#define KF_TYPE_SCENE_CACHE (kf_scene_cache_get_type())
G_DECLARE_FINAL_TYPE(KfSceneCache, kf_scene_cache, KF, SCENE_CACHE, GObject)

/* Emits "built" when a job has ended. */
KfSceneCache *kf_scene_cache_new(void);

/* A sample is large if it has more elements than this. At first it is about 2,000 cells. */
void kf_scene_cache_set_size_limit(KfSceneCache *self, int32_t n_elements);
bool kf_scene_cache_is_large(KfSceneCache *self, const KfMesh *mesh);

/* Whether a job builds the document's scene: that of a large sample, or a new pore surface. */
bool kf_scene_cache_needs_job(KfSceneCache *self, KfDocument *document);

/* Call when the document has changed since the last request. */
void kf_scene_cache_invalidate(KfSceneCache *self);

/* Builds the scene, or starts to, where it is outdated. Returns the newest that there is of the
 * document's mesh, or NULL; borrowed until the next call or turn of the main loop. With
 * `edits_sides`, every side is labelled with its condition. */
const KfScene *kf_scene_cache_request(KfSceneCache *self, KfDocument *document, bool edits_sides);

/* Whether that scene shows the document as it is. */
bool kf_scene_cache_is_current(KfSceneCache *self);

/* The scene that was built last, however outdated; or NULL. It builds nothing. */
const KfScene *kf_scene_cache_get_last(KfSceneCache *self);
