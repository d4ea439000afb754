/* Each slice of each array is one deflated block of the appended data. The XML gives their offsets,
 * so all are packed before anything is written; the solid takes next to no room. */
#include "io/vtk/vti.h"

#include "base/i18n.h"
#include "base/number.h"
#include "base/team.h"
#include "io/file/save.h"
#include "io/vtk/vtk.h"

#include <zlib.h>

static const double viscosity = 1e-3; /* Pa s */

typedef enum {
    PORE,
    VELOCITY,
    SPEED,
    PRESSURE,
    N_QUANTITIES,
} Quantity;

static const struct {
    const char *name, *type;
    int n_components;
    size_t size; /* bytes a voxel */
} quantities[N_QUANTITIES] = {
    [PORE] = {"pore", "UInt8", 1, 1},
    [VELOCITY] = {"velocity", "Float32", KF_N_AXES, KF_N_AXES * sizeof(float)},
    [SPEED] = {"speed", "Float32", 1, sizeof(float)},
    [PRESSURE] = {"pressure", "Float32", 1, sizeof(float)},
};

typedef struct {
    const KfStokesField *field;
    Quantity quantity;
    GCancellable *cancellable;
    uint64_t *header; /* the number of blocks, their size, 0, and then each one's packed size */
    uint8_t **block;
} Array;

enum {
    HEADER_START = 3
};

typedef struct {
    const KfScan *scan;
    KfVec3 corner;
    int n_fields, n_arrays;
    Array arrays[1 + KF_N_AXES * (N_QUANTITIES - 1)];
} Image;

static void image_clear(Image *image)
{
    for (int i = 0; i < image->n_arrays; i++) {
        for (int32_t z = 0; z < image->scan->size[2]; z++)
            g_free(image->arrays[i].block[z]);
        g_free(image->arrays[i].block);
        g_free(image->arrays[i].header);
    }
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Image, image_clear)

static double voxel_of(const KfScan *scan)
{
    return scan->voxel > 0 ? scan->voxel : 1;
}

static void fill_row(const Array *array, int32_t y, int32_t z, void *row)
{
    const KfScan *scan = array->field->scan;
    const float length = voxel_of(scan);
    const float velocity = voxel_of(scan) * voxel_of(scan) / viscosity;
    uint8_t *bytes = row;
    float *values = row;
    for (int32_t x = 0; x < scan->size[0]; x++) {
        if (array->quantity == PORE) {
            bytes[x] = kf_scan_is_pore(scan, x, y, z);
            continue;
        }
        static const KfVoxelFlow at_rest = {.pressure = NAN};
        const KfVoxelFlow *flow = kf_stokes_field_at(array->field, x, y, z);
        flow = flow ? flow : &at_rest;
        if (array->quantity == VELOCITY)
            for (int axis = 0; axis < KF_N_AXES; axis++)
                values[KF_N_AXES * x + axis] = velocity * flow->velocity[axis];
        else if (array->quantity == SPEED)
            values[x] = velocity * kf_voxel_flow_speed(flow);
        else
            values[x] = length * flow->pressure;
    }
}

static void pack_slice(int32_t z, void *data)
{
    const Array *array = data;
    if (g_cancellable_is_cancelled(array->cancellable))
        return;
    const int32_t *size = array->field->scan->size;
    const size_t row_size = (size_t)size[0] * quantities[array->quantity].size;
    g_autofree uint8_t *slice = g_malloc_n(row_size, (gsize)size[1]);
    for (int32_t y = 0; y < size[1]; y++)
        fill_row(array, y, z, slice + (size_t)y * row_size);

    uLongf packed_size = compressBound(array->header[1]);
    g_autofree uint8_t *packed = g_malloc(packed_size);
    if (compress2(packed, &packed_size, slice, array->header[1], Z_BEST_SPEED) != Z_OK)
        g_error("zlib has run out of memory");
    array->block[z] = g_memdup2(packed, packed_size);
    array->header[HEADER_START + z] = packed_size;
}

static bool add_array(Image *image, const KfStokesField *field, Quantity quantity,
                      const KfProgress *progress, GError **error)
{
    const int32_t n_slices = image->scan->size[2];
    Array *array = &image->arrays[image->n_arrays++];
    *array = (Array){field, quantity, progress ? progress->cancellable : NULL,
                     g_new0(uint64_t, HEADER_START + n_slices), g_new0(uint8_t *, n_slices)};
    array->header[0] = (uint64_t)n_slices;
    array->header[1] = (uint64_t)(image->scan->n_voxels / n_slices) * quantities[quantity].size;
    kf_team_run(pack_slice, array, n_slices, image->scan->n_voxels);
    const double fraction = image->n_arrays / (1.0 + image->n_fields * (N_QUANTITIES - 1));
    return kf_progress_step(progress, _("Packing the flow"), fraction, error);
}

static size_t header_size(const Array *array)
{
    return (HEADER_START + array->header[0]) * sizeof *array->header;
}

static void describe_arrays(KfVtkWriter *writer, const Image *image)
{
    uint64_t offset = 0;
    for (const Array *array = image->arrays; array < image->arrays + image->n_arrays; array++) {
        const bool names_axis = image->n_fields > 1 && array->quantity != PORE;
        kf_vtk_print(writer,
                     "<DataArray Name=\"%s%s%s\" type=\"%s\" NumberOfComponents=\"%d\" "
                     "format=\"appended\" offset=\"%" G_GUINT64_FORMAT "\"/>\n",
                     quantities[array->quantity].name, names_axis ? "_along_" : "",
                     names_axis ? kf_axis_name(array->field->axis) : "",
                     quantities[array->quantity].type, quantities[array->quantity].n_components,
                     offset);
        offset += header_size(array);
        for (uint64_t z = 0; z < array->header[0]; z++)
            offset += array->header[HEADER_START + z];
    }
}

static bool write_image(GOutputStream *stream, void *data, GCancellable *cancellable,
                        GError **error)
{
    const Image *image = data;
    const int32_t *size = image->scan->size;
    const KfText spacing = kf_number_exact(voxel_of(image->scan));
    g_autofree char *extent = g_strdup_printf("0 %d 0 %d 0 %d", size[0], size[1], size[2]);
    KfVtkWriter writer = {stream, cancellable, error, false};
    kf_vtk_begin_deflated(&writer, "ImageData");
    kf_vtk_print(&writer,
                 "<ImageData WholeExtent=\"%s\" Origin=\"%s %s %s\" Spacing=\"%s %s %s\">\n"
                 "<Piece Extent=\"%s\">\n<CellData>\n",
                 extent, kf_number_exact(image->corner.x).text,
                 kf_number_exact(image->corner.y).text, kf_number_exact(image->corner.z).text,
                 spacing.text, spacing.text, spacing.text, extent);
    describe_arrays(&writer, image);
    kf_vtk_print(&writer,
                 "</CellData>\n</Piece>\n</ImageData>\n<AppendedData encoding=\"raw\">\n_");
    for (const Array *array = image->arrays; array < image->arrays + image->n_arrays; array++) {
        kf_vtk_put(&writer, array->header, header_size(array));
        for (int32_t z = 0; z < size[2]; z++)
            kf_vtk_put(&writer, array->block[z], array->header[HEADER_START + z]);
    }
    kf_vtk_print(&writer, "\n</AppendedData>\n</VTKFile>\n");
    return !writer.failed;
}

bool kf_vti_save_all(KfStokesField *const *fields, int n_fields, KfVec3 corner, GFile *file,
                     const KfProgress *progress, GError **error)
{
    g_return_val_if_fail(n_fields >= 1 && n_fields <= KF_N_AXES, false);
    g_auto(Image) image = {.scan = fields[0]->scan, .corner = corner, .n_fields = n_fields};
    for (int i = 0; i < n_fields; i++)
        for (Quantity quantity = i == 0 ? PORE : VELOCITY; quantity < N_QUANTITIES; quantity++)
            if (!add_array(&image, fields[i], quantity, progress, error))
                return false;
    return kf_save_stream(file, write_image, &image, progress ? progress->cancellable : NULL,
                          error);
}
