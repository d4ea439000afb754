/* HDF5, and so NetCDF-4 and MATLAB 7.3. */
#include "arrays/request.h"

#include <hdf5.h>
#include <stdio.h>
#include <string.h>

enum {
    USUAL_SLAB = 8 << 20, /* bytes that are read at a time */
    LARGEST_SLAB = 512 << 20,
    TEXT_SIZE = 1024,
};

typedef struct {
    hid_t id, properties, space;
    hid_t type; /* in memory */
    int rank;
    hsize_t lengths[H5S_MAX_RANK], chunk[H5S_MAX_RANK];
} Dataset;

typedef struct {
    KfArrayRequest *request;
    GHashTable *met; /* of GBytes: the addresses of objects, which may have several names */
} Walk;

static void dataset_clear(Dataset *dataset)
{
    H5Sclose(dataset->space);
    H5Pclose(dataset->properties);
    H5Dclose(dataset->id);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Dataset, dataset_clear)

/* Returns its name, or NULL where the values are not numbers. h5py's booleans are an enumeration.
 */
static const char *choose_type(hid_t stored, hid_t *type)
{
    const H5T_class_t class = H5Tget_class(stored);
    const size_t size = H5Tget_size(stored);
    if (class == H5T_FLOAT) {
        *type = size <= 4 ? H5T_NATIVE_FLOAT : H5T_NATIVE_DOUBLE;
        return size <= 4 ? "float32" : "float64";
    }
    if ((class != H5T_INTEGER && class != H5T_ENUM) || size < 1 || size > 8)
        return NULL;
    static const char *const names[2][4] = {{"uint8", "uint16", "uint32", "uint64"},
                                            {"int8", "int16", "int32", "int64"}};
    const hid_t types[2][4] = {
        {H5T_NATIVE_UINT8, H5T_NATIVE_UINT16, H5T_NATIVE_UINT32, H5T_NATIVE_UINT64},
        {H5T_NATIVE_INT8, H5T_NATIVE_INT16, H5T_NATIVE_INT32, H5T_NATIVE_INT64}};
    const int is_signed = H5Tget_sign(stored) == H5T_SGN_2;
    const int width = (size > 1) + (size > 2) + (size > 4);
    *type = types[is_signed][width];
    return names[is_signed][width];
}

static bool is_boolean(hid_t stored)
{
    return H5Tget_class(stored) == H5T_ENUM && H5Tget_nmembers(stored) == 2 &&
           H5Tget_member_index(stored, "TRUE") >= 0;
}

/* Reads an attribute of exactly `count` values, as `type`. */
static bool read_attribute(hid_t object, const char *name, hid_t type, hssize_t count, void *values)
{
    if (H5Aexists(object, name) <= 0)
        return false;
    const hid_t attribute = H5Aopen(object, name, H5P_DEFAULT);
    const hid_t space = H5Aget_space(attribute);
    const bool is_read =
        H5Sget_simple_extent_npoints(space) == count && H5Aread(attribute, type, values) >= 0;
    H5Sclose(space);
    H5Aclose(attribute);
    return is_read;
}

/* "" for a dataset that MATLAB did not write. */
static void read_matlab_class(hid_t dataset, char class[TEXT_SIZE])
{
    const hid_t text = H5Tcopy(H5T_C_S1);
    H5Tset_size(text, TEXT_SIZE);
    if (!read_attribute(dataset, "MATLAB_class", text, 1, class))
        class[0] = '\0';
    H5Tclose(text);
}

/* Whether the values lie in other files. If so, `name` is that of the first. */
static bool find_other_file(hid_t properties, char name[TEXT_SIZE])
{
    memset(name, 0, TEXT_SIZE);
    if (H5Pget_layout(properties) == H5D_VIRTUAL) {
        H5Pget_virtual_filename(properties, 0, name, TEXT_SIZE - 1);
        return true;
    }
    if (H5Pget_external_count(properties) == 0)
        return false;
    H5Pget_external(properties, 0, TEXT_SIZE - 1, name, NULL, NULL);
    return true;
}

static void describe_filters(KfArrayRequest *request, hid_t properties)
{
    for (int i = 0; i < H5Pget_nfilters(properties); i++) {
        char name[TEXT_SIZE] = "";
        const H5Z_filter_t filter =
            H5Pget_filter2(properties, i, NULL, NULL, NULL, sizeof name - 1, name, NULL);
        if (H5Zfilter_avail(filter) > 0)
            continue;
        if (!*name)
            g_snprintf(name, sizeof name, "%d", filter);
        kf_request_set_text(request, "filter", name);
    }
}

/* Values are read in slabs across the slowest axis that has a length. A slab as deep as a chunk
 * unpacks each chunk once. Returns the bytes of a slab. */
static double plan_slabs(const Dataset *dataset, int *axis, hsize_t *depth)
{
    *axis = 0;
    while (*axis + 1 < dataset->rank && dataset->lengths[*axis] == 1)
        ++*axis;
    double layer = (double)H5Tget_size(dataset->type);
    for (int i = *axis + 1; i < dataset->rank; i++)
        layer *= (double)MAX(dataset->lengths[i], 1);
    const double chunk = (double)dataset->chunk[*axis];
    const double wanted = chunk > 0 ? MIN(chunk, LARGEST_SLAB / layer) : USUAL_SLAB / layer;
    *depth = MAX(1, MIN((hsize_t)wanted, dataset->lengths[*axis]));
    return layer * (double)*depth;
}

static bool write_values(const Dataset *dataset)
{
    int axis = 0;
    hsize_t depth = 0;
    const size_t slab_size = (size_t)plan_slabs(dataset, &axis, &depth);
    g_autofree void *slab = g_malloc(slab_size);
    hsize_t start[H5S_MAX_RANK] = {0}, count[H5S_MAX_RANK];
    memcpy(count, dataset->lengths, sizeof count);
    for (; start[axis] < dataset->lengths[axis]; start[axis] += depth) {
        count[axis] = MIN(depth, dataset->lengths[axis] - start[axis]);
        const hid_t memory = H5Screate_simple(dataset->rank, count, NULL);
        const bool is_read =
            H5Sselect_hyperslab(dataset->space, H5S_SELECT_SET, start, NULL, count, NULL) >= 0 &&
            H5Dread(dataset->id, dataset->type, memory, dataset->space, H5P_DEFAULT, slab) >= 0;
        H5Sclose(memory);
        if (!is_read || fwrite(slab, slab_size / depth, count[axis], stdout) != count[axis])
            return false;
    }
    return true;
}

static void describe_storage(KfArrayRequest *request, const Dataset *dataset, hid_t stored)
{
    GKeyFile *list = request->list;
    int lengths[H5S_MAX_RANK];
    double chunk_size = (double)H5Tget_size(stored);
    for (int i = 0; i < dataset->rank; i++) {
        lengths[dataset->rank - 1 - i] = (int)MIN(dataset->lengths[i], G_MAXINT);
        chunk_size *= (double)dataset->chunk[i];
    }
    g_key_file_set_integer_list(list, request->group, "lengths", lengths, dataset->rank);
    int axis = 0;
    hsize_t depth = 0;
    g_key_file_set_double(list, request->group, "memory",
                          plan_slabs(dataset, &axis, &depth) + 3 * chunk_size);
    g_key_file_set_boolean(list, request->group, "unwritten",
                           H5Dget_storage_size(dataset->id) == 0);
    describe_filters(request, dataset->properties);

    const haddr_t offset = H5Dget_offset(dataset->id);
    if (offset != HADDR_UNDEF && H5Tequal(stored, dataset->type) > 0)
        g_key_file_set_uint64(list, request->group, "offset", offset);
}

/* Fiji and ilastik give the sides of a voxel in the order z, y, x. */
static void describe_spacing(KfArrayRequest *request, hid_t dataset)
{
    double sides[3];
    if (read_attribute(dataset, "element_size_um", H5T_NATIVE_DOUBLE, 3, sides))
        g_key_file_set_double_list(request->list, request->group, "spacing",
                                   (double[]){sides[2], sides[1], sides[0]}, 3);
}

static void visit_numbers(KfArrayRequest *request, Dataset *dataset, const char *path, hid_t stored)
{
    const char *type = choose_type(stored, &dataset->type);
    char class[TEXT_SIZE], other_file[TEXT_SIZE];
    read_matlab_class(dataset->id, class);
    if (!type || g_str_equal(class, "char"))
        return;
    /* Even to ask for its size would open the other files. */
    if (find_other_file(dataset->properties, other_file)) {
        kf_request_add(request, path);
        kf_request_set_text(request, "link", other_file);
        return;
    }
    dataset->space = H5Dget_space(dataset->id);
    dataset->rank = H5Sget_simple_extent_dims(dataset->space, dataset->lengths, NULL);
    if (dataset->rank < 2)
        return;
    if (H5Pget_layout(dataset->properties) == H5D_CHUNKED)
        H5Pget_chunk(dataset->properties, H5S_MAX_RANK, dataset->chunk);

    g_autofree char *name = g_strdup(path);
    if (kf_request_add(request, *class ? g_strdelimit(name, "/", '.') : name))
        request->is_written = write_values(dataset);
    if (request->wanted >= 0)
        return;
    kf_request_set_text(request, "type", type);
    g_key_file_set_boolean(request->list, request->group, "boolean", is_boolean(stored));
    g_key_file_set_boolean(request->list, request->group, "matlab", *class != '\0');
    describe_storage(request, dataset, stored);
    describe_spacing(request, dataset->id);
}

static void visit_object(KfArrayRequest *request, hid_t root, const char *path)
{
    g_auto(Dataset) dataset = {.id = H5Dopen2(root, path, H5P_DEFAULT)};
    if (dataset.id < 0) /* a group */
        return;
    dataset.properties = H5Dget_create_plist(dataset.id);
    const hid_t stored = H5Dget_type(dataset.id);
    visit_numbers(request, &dataset, path, stored);
    H5Tclose(stored);
}

static void visit_external_link(KfArrayRequest *request, hid_t root, const char *path, size_t size)
{
    g_autofree char *value = g_malloc0(size + 1);
    const char *file = NULL;
    if (H5Lget_val(root, path, value, size, H5P_DEFAULT) < 0 ||
        H5Lunpack_elink_val(value, size, NULL, &file, NULL) < 0)
        return;
    kf_request_add(request, path);
    kf_request_set_text(request, "link", file);
}

/* A soft link leads to something that has a hard link too, or else to another file. MATLAB keeps
 * the contents of cells and objects under names that begin with #. */
static herr_t visit_link(hid_t root, const char *path, const H5L_info_t *link, void *data)
{
    const Walk *walk = data;
    if (g_str_has_prefix(path, "#refs#") || g_str_has_prefix(path, "#subsystem#"))
        return 0;
    if (link->type == H5L_TYPE_EXTERNAL)
        visit_external_link(walk->request, root, path, link->u.val_size);
    else if (link->type == H5L_TYPE_HARD &&
             g_hash_table_add(walk->met, g_bytes_new(&link->u, sizeof link->u)))
        visit_object(walk->request, root, path);
    return walk->request->is_written;
}

bool kf_hdf5_answer(KfArrayRequest *request)
{
    H5Eset_auto2(H5E_DEFAULT, NULL, NULL);
    /* The usual driver looks for the file's real name, which an unpacked file does not have. */
    const hid_t access = H5Pcreate(H5P_FILE_ACCESS);
    H5Pset_fapl_stdio(access);
    H5Pset_file_locking(access, false, true);
    const hid_t file = H5Fopen(KF_INPUT_PATH, H5F_ACC_RDONLY, access);
    g_autoptr(GHashTable) met =
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
    return file >= 0 &&
           H5Lvisit(file, H5_INDEX_NAME, H5_ITER_INC, visit_link, &(Walk){request, met}) >= 0;
}
