/* The links that elimination has made, each waiting at the end that will be eliminated first. */
#pragma once

#include "solver/star.h"

enum {
    KF_BACKLOG_BLOCK = 10 /* links to a block, which then fills two cache lines */
};

typedef struct {
    double weight[KF_BACKLOG_BLOCK];
    int32_t head[KF_BACKLOG_BLOCK];
    int32_t next; /* an earlier, full block of the same node, or the next spare one; 0 ends */
} KfBacklogBlock;

typedef struct {
    int32_t block; /* the latest, or 0 */
    int32_t room;  /* left in it; blocks fill from the top down */
} KfBacklogList;

typedef struct {
    KfBacklogList *list;   /* per node */
    KfBacklogBlock *block; /* block 0 is not used */
    int32_t n_blocks, capacity;
    int32_t spare; /* emptied blocks are used again first, while they are in the cache */
} KfBacklog;

void kf_backlog_init(KfBacklog *backlog, int32_t n_nodes);
void kf_backlog_clear(KfBacklog *backlog);

/* Gives `tail` a new, empty block. */
void kf_backlog_extend(KfBacklog *backlog, int32_t tail);

static inline void kf_backlog_add(KfBacklog *backlog, int32_t tail, int32_t head, double weight)
{
    KfBacklogList *list = &backlog->list[tail];
    if (list->room == 0)
        kf_backlog_extend(backlog, tail);
    KfBacklogBlock *block = &backlog->block[list->block];
    const int32_t slot = --list->room;
    block->head[slot] = head;
    block->weight[slot] = weight;
}

/* Moves the links that wait at `tail` into `star`. */
void kf_backlog_take(KfBacklog *backlog, int32_t tail, KfStar *star);
