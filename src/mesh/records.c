#include "mesh/builder.h"

static GArray *array_of(size_t element_size)
{
    return g_array_new(FALSE, FALSE, (guint)element_size);
}

static KfIdLists lists_new(void)
{
    const KfIdLists lists = {array_of(sizeof(int32_t)), array_of(sizeof(int32_t))};
    g_array_append_vals(lists.start, &(int32_t){0}, 1);
    return lists;
}

static void lists_clear(KfIdLists *lists)
{
    g_array_unref(lists->start);
    g_array_unref(lists->ids);
}

static int32_t lists_add(KfIdLists *lists, int32_t n, const int32_t *ids)
{
    g_array_append_vals(lists->ids, ids, (guint)n);
    g_array_append_vals(lists->start, &(int32_t){(int32_t)lists->ids->len}, 1);
    return (int32_t)lists->start->len - 1;
}

const int32_t *kf_id_lists_get(const KfIdLists *lists, int32_t index, int32_t *length)
{
    const int32_t start = g_array_index(lists->start, int32_t, index);
    *length = g_array_index(lists->start, int32_t, index + 1) - start;
    return *length > 0 ? &g_array_index(lists->ids, int32_t, start) : NULL;
}

KfRecords *kf_records_new(KfDimension dimension)
{
    KfRecords *records = g_new(KfRecords, 1);
    *records = (KfRecords){
        .dimension = dimension,
        .vertices = array_of(sizeof(KfVec3)),
        .edges = array_of(sizeof(int32_t[2])),
        .face_edges = lists_new(),
        .face_vertices = lists_new(),
        .polyhedra = lists_new(),
        .labels = array_of(sizeof(int32_t)),
        .groups = array_of(sizeof(int32_t)),
        .copies = array_of(sizeof(KfCopyRecord)),
    };
    return records;
}

void kf_records_free(KfRecords *records)
{
    if (!records)
        return;
    g_array_unref(records->vertices);
    g_array_unref(records->edges);
    lists_clear(&records->face_edges);
    lists_clear(&records->face_vertices);
    lists_clear(&records->polyhedra);
    g_array_unref(records->labels);
    g_array_unref(records->groups);
    g_array_unref(records->copies);
    g_free(records);
}

int32_t kf_records_add_vertex(KfRecords *records, KfVec3 position)
{
    return (int32_t)g_array_append_val(records->vertices, position)->len;
}

int32_t kf_records_add_edge(KfRecords *records, int32_t tail, int32_t head)
{
    const int32_t ends[2] = {tail, head};
    return (int32_t)g_array_append_vals(records->edges, ends, 1)->len;
}

int32_t kf_records_add_face(KfRecords *records, int32_t n, const int32_t *vertices,
                            const int32_t *edges)
{
    lists_add(&records->face_vertices, vertices ? n : 0, vertices);
    return lists_add(&records->face_edges, n, edges);
}

int32_t kf_records_add_polyhedron(KfRecords *records, int32_t n, const int32_t *faces)
{
    return lists_add(&records->polyhedra, n, faces);
}

void kf_records_add_copy(KfRecords *records, KfCopyRecord copy)
{
    g_array_append_val(records->copies, copy);
}

int32_t kf_records_count(const KfRecords *records, KfDimension dimension)
{
    const guint counts[KF_N_DIMENSIONS] = {records->vertices->len, records->edges->len,
                                           records->face_edges.start->len - 1,
                                           records->polyhedra.start->len - 1};
    return (int32_t)counts[dimension];
}
