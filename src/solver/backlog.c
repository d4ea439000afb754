#include "solver/backlog.h"

#include <glib.h>

void kf_backlog_init(KfBacklog *backlog, int32_t n_nodes)
{
    const int32_t capacity = n_nodes + 1;
    *backlog = (KfBacklog){
        .list = g_new0(KfBacklogList, n_nodes),
        .block = g_new(KfBacklogBlock, capacity),
        .n_blocks = 1,
        .capacity = capacity,
    };
}

void kf_backlog_clear(KfBacklog *backlog)
{
    g_free(backlog->list);
    g_free(backlog->block);
}

static int32_t claim_block(KfBacklog *backlog)
{
    const int32_t spare = backlog->spare;
    if (spare) {
        backlog->spare = backlog->block[spare].next;
        return spare;
    }
    if (backlog->n_blocks == backlog->capacity) {
        backlog->capacity *= 2;
        backlog->block = g_renew(KfBacklogBlock, backlog->block, backlog->capacity);
    }
    return backlog->n_blocks++;
}

void kf_backlog_extend(KfBacklog *backlog, int32_t tail)
{
    const int32_t block = claim_block(backlog);
    backlog->block[block].next = backlog->list[tail].block;
    backlog->list[tail] = (KfBacklogList){block, KF_BACKLOG_BLOCK};
}

void kf_backlog_take(KfBacklog *backlog, int32_t tail, KfStar *star)
{
    KfBacklogList *list = &backlog->list[tail];
    while (list->block) {
        KfBacklogBlock *block = &backlog->block[list->block];
        for (int32_t slot = list->room; slot < KF_BACKLOG_BLOCK; slot++)
            kf_star_add(star, block->head[slot], block->weight[slot]);

        const int32_t next = block->next;
        block->next = backlog->spare;
        backlog->spare = list->block;
        *list = (KfBacklogList){next, 0};
    }
}
