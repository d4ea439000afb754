#include "io/vtk/vtk.h"

#include "base/number.h"

#include <string.h>

enum {
    CHUNK_SIZE = 3 << 12
};

KfVtkCells *kf_vtk_cells_new(void)
{
    KfVtkCells *cells = g_new(KfVtkCells, 1);
    *cells = (KfVtkCells){
        .items = g_array_new(FALSE, FALSE, sizeof(int32_t)),
        .points = g_array_new(FALSE, FALSE, sizeof(int32_t)),
        .faces = g_array_new(FALSE, FALSE, sizeof(int32_t)),
        .point_ends = g_array_new(FALSE, FALSE, sizeof(int64_t)),
        .face_ends = g_array_new(FALSE, FALSE, sizeof(int64_t)),
        .shapes = g_byte_array_new(),
    };
    return cells;
}

void kf_vtk_cells_free(KfVtkCells *cells)
{
    if (!cells)
        return;
    g_array_unref(cells->items);
    g_array_unref(cells->points);
    g_array_unref(cells->faces);
    g_array_unref(cells->point_ends);
    g_array_unref(cells->face_ends);
    g_byte_array_unref(cells->shapes);
    g_free(cells);
}

void kf_vtk_cells_add(KfVtkCells *cells, KfVtkShape shape, int32_t item, const int32_t *points,
                      guint n_points)
{
    g_array_append_vals(cells->points, points, n_points);
    const int64_t end = cells->points->len;
    const uint8_t code = (uint8_t)shape;
    g_array_append_val(cells->point_ends, end);
    g_array_append_val(cells->items, item);
    g_byte_array_append(cells->shapes, &code, 1);
}

static void append_once(GArray *points, guint from, int32_t point)
{
    for (guint i = from; i < points->len; i++)
        if (g_array_index(points, int32_t, i) == point)
            return;
    g_array_append_val(points, point);
}

void kf_vtk_cells_add_polyhedron(KfVtkCells *cells, int32_t item, const GArray *faces)
{
    const guint first_point = cells->points->len;
    int32_t n_faces = 0;
    for (guint i = 0; i < faces->len; n_faces++)
        for (int32_t left = g_array_index(faces, int32_t, i++); left > 0; left--)
            append_once(cells->points, first_point, g_array_index(faces, int32_t, i++));
    kf_vtk_cells_add(cells, KF_VTK_POLYHEDRON, item, NULL, 0);

    g_array_append_val(cells->faces, n_faces);
    g_array_append_vals(cells->faces, faces->data, faces->len);
    const int64_t end = cells->faces->len;
    g_array_append_val(cells->face_ends, end);
}

void kf_vtk_put(KfVtkWriter *writer, const void *bytes, gsize size)
{
    writer->failed =
        writer->failed || !g_output_stream_write_all(writer->stream, bytes, size, NULL,
                                                     writer->cancellable, writer->error);
}

void kf_vtk_print(KfVtkWriter *writer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_markup_vprintf_escaped(format, arguments);
    va_end(arguments);
    kf_vtk_put(writer, text, strlen(text));
}

static void begin(KfVtkWriter *writer, const char *type, const char *compressor)
{
    kf_vtk_print(writer,
                 "<?xml version=\"1.0\"?>\n"
                 "<VTKFile type=\"%s\" version=\"1.0\" byte_order=\"%s\" header_type=\"UInt64\"",
                 type, G_BYTE_ORDER == G_LITTLE_ENDIAN ? "LittleEndian" : "BigEndian");
    if (compressor)
        kf_vtk_print(writer, " compressor=\"%s\"", compressor);
    kf_vtk_print(writer, ">\n");
}

void kf_vtk_begin(KfVtkWriter *writer, const char *type)
{
    begin(writer, type, NULL);
}

void kf_vtk_begin_deflated(KfVtkWriter *writer, const char *type)
{
    begin(writer, type, "vtkZLibDataCompressor");
}

typedef struct {
    const char *name, *type;
    const void *values;
    gsize value_size;
    int n_components;
} Array;

/* The number of bytes and then the bytes, as one run of base64. */
static void put_values(KfVtkWriter *writer, Array array, KfVtkRows rows)
{
    const gsize tuple_size = array.value_size * (gsize)array.n_components;
    const uint64_t size = rows.count * tuple_size;
    uint8_t chunk[CHUNK_SIZE];
    char text[CHUNK_SIZE / 3 * 4 + 8];
    int state = 0;
    int saved = 0;
    kf_vtk_put(
        writer, text,
        g_base64_encode_step((const uint8_t *)&size, sizeof size, FALSE, text, &state, &saved));
    for (gsize row = 0; row < rows.count && !writer->failed;) {
        gsize used = 0;
        for (; row < rows.count && used + tuple_size <= sizeof chunk; row++, used += tuple_size) {
            const gsize from = rows.index ? (gsize)rows.index[row] : row;
            memcpy(chunk + used, (const uint8_t *)array.values + from * tuple_size, tuple_size);
        }
        kf_vtk_put(writer, text, g_base64_encode_step(chunk, used, FALSE, text, &state, &saved));
    }
    kf_vtk_put(writer, text, g_base64_encode_close(FALSE, text, &state, &saved));
}

static void write_array(KfVtkWriter *writer, Array array, KfVtkRows rows)
{
    kf_vtk_print(writer, "<DataArray Name=\"%s\" type=\"%s\"", array.name, array.type);
    if (array.n_components > 1)
        kf_vtk_print(writer, " NumberOfComponents=\"%d\"", array.n_components);
    kf_vtk_print(writer, " NumberOfTuples=\"%" G_GSIZE_FORMAT "\" format=\"binary\">\n",
                 rows.count);
    put_values(writer, array, rows);
    kf_vtk_print(writer, "\n</DataArray>\n");
}

void kf_vtk_write_reals(KfVtkWriter *writer, const char *name, const double *values,
                        int n_components, KfVtkRows rows)
{
    write_array(writer, (Array){name, "Float64", values, sizeof *values, n_components}, rows);
}

void kf_vtk_write_integers(KfVtkWriter *writer, const char *name, const int32_t *values,
                           KfVtkRows rows)
{
    write_array(writer, (Array){name, "Int32", values, sizeof *values, 1}, rows);
}

static void write_list(KfVtkWriter *writer, const char *name, GArray *list)
{
    const gsize size = g_array_get_element_size(list);
    const char *type = size == sizeof(int64_t) ? "Int64" : "Int32";
    write_array(writer, (Array){name, type, list->data, size, 1}, (KfVtkRows){NULL, list->len});
}

void kf_vtk_write_cells(KfVtkWriter *writer, const KfVtkCells *cells)
{
    kf_vtk_print(writer, "<Cells>\n");
    write_list(writer, "connectivity", cells->points);
    write_list(writer, "offsets", cells->point_ends);
    write_array(writer, (Array){"types", "UInt8", cells->shapes->data, 1, 1},
                (KfVtkRows){NULL, cells->shapes->len});
    if (cells->faces->len > 0) {
        write_list(writer, "faces", cells->faces);
        write_list(writer, "faceoffsets", cells->face_ends);
    }
    kf_vtk_print(writer, "</Cells>\n");
}

GBytes *kf_vtk_format_index(const KfVtkStep *steps, int n_steps)
{
    g_autoptr(GOutputStream) memory = g_memory_output_stream_new_resizable();
    KfVtkWriter writer = {.stream = memory};
    kf_vtk_begin(&writer, "Collection");
    kf_vtk_print(&writer, "<Collection>\n");
    for (int i = 0; i < n_steps; i++)
        kf_vtk_print(&writer, "<DataSet timestep=\"%s\" file=\"%s\"/>\n",
                     kf_number_exact(steps[i].time).text, steps[i].file);
    kf_vtk_print(&writer, "</Collection>\n</VTKFile>\n");
    g_output_stream_close(memory, NULL, NULL);
    return g_memory_output_stream_steal_as_bytes(G_MEMORY_OUTPUT_STREAM(memory));
}
