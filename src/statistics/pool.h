/* The elements that are still free to take a void. Private to this folder. */
#pragma once

#include "base/random.h"
#include "fabric/fabric.h"

typedef struct KfPool KfPool;

/* The primaries on which a void of `kind` would neither be covered, nor cover or replace another.
 * A pool that is `by_size` is taken from by measure, and any other at random. */
KfPool *kf_pool_new(const KfFabric *fabric, KfVoidKind kind, bool by_size);
void kf_pool_free(KfPool *pool);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfPool, kf_pool_free)

bool kf_pool_is_empty(const KfPool *pool);

/* Each removes an element from a pool that is not empty, and returns it. */
int32_t kf_pool_take_any(KfPool *pool, KfRandom *random);
int32_t kf_pool_take_closest(KfPool *pool, double measure);
int32_t kf_pool_take_above(KfPool *pool, double measure); /* the smallest; else the largest left */
