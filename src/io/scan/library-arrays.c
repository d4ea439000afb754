/* HDF5, NetCDF-4 and MATLAB files. Their libraries run in the program kiteflow-read-arrays
 * (src/arrays), so they neither slow the start of ours nor end it when a file is damaged. */
#include "io/scan/arrays.h"

#include "io/file/room.h"
#include "io/scan/helper-folder.h"

#include <gio/gio.h>

#define HELPER "kiteflow-read-arrays"

enum {
    CHUNK_SIZE = 1 << 18,
    LONGEST_LIST = 64 << 20, /* bytes */
    MOST_DIMENSIONS = 32,
};

typedef struct {
    const char *library; /* the helper's first argument */
    KfSource *file;
    const KfProgress *progress;
} Reading;

/* It is looked for from the running program, which may have been moved or never installed. */
static char *dup_helper_path(void)
{
    const char *chosen = g_getenv("KITEFLOW_READ_ARRAYS");
    if (chosen && *chosen)
        return g_strdup(chosen);
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *folder = g_path_get_dirname(program ? program : "/");
    static const char *const places[] = {"../libexec/kiteflow/" HELPER, "../arrays/" HELPER};
    for (size_t i = 0; i < G_N_ELEMENTS(places); i++) {
        g_autofree char *path = g_canonicalize_filename(places[i], folder);
        if (g_file_test(path, G_FILE_TEST_IS_EXECUTABLE))
            return g_steal_pointer(&path);
    }
    return g_strdup(KF_HELPER_FOLDER "/" HELPER);
}

/* Copies at most `most` bytes, and fails where there are more. */
static bool collect(GInputStream *stream, int64_t most, const KfProgress *progress,
                    KfSource *output, GError **error)
{
    g_autofree char *chunk = g_malloc(CHUNK_SIZE);
    for (gsize size = CHUNK_SIZE; size == CHUNK_SIZE;) {
        const int64_t done = kf_source_get_size(output);
        if (!kf_progress_step(progress, _("Unpacking the scan"), (double)done / (double)most,
                              error) ||
            !g_input_stream_read_all(stream, chunk, CHUNK_SIZE, &size,
                                     progress ? progress->cancellable : NULL, error))
            return false;
        if (done + (int64_t)size > most)
            return kf_fail_truncated(error);
        if (!kf_source_append(output, chunk, size, error))
            return false;
    }
    return true;
}

/* What the helper writes: the list of the arrays for a `number` of NULL, or else that array. */
static KfSource *run_helper(const Reading *reading, const char *number, int64_t most,
                            GError **error)
{
    g_autoptr(KfSource) output = kf_source_new_scratch(error);
    if (!output || (number && !kf_source_check_disk_space(output, most, error)))
        return NULL;
    g_autoptr(GSubprocessLauncher) launcher = g_subprocess_launcher_new(
        G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_SILENCE);
    g_subprocess_launcher_take_stdin_fd(launcher, kf_source_dup_descriptor(reading->file));
    g_autofree char *path = dup_helper_path();
    g_autoptr(GSubprocess) helper =
        g_subprocess_launcher_spawn(launcher, error, path, reading->library, number, NULL);
    if (!helper)
        return NULL;
    const bool is_collected =
        collect(g_subprocess_get_stdout_pipe(helper), most, reading->progress, output, error);
    if (!is_collected)
        g_subprocess_force_exit(helper);
    g_subprocess_wait(helper, NULL, NULL);
    if (!is_collected)
        return NULL;
    if (g_subprocess_get_successful(helper))
        return g_steal_pointer(&output);
    /* A Ctrl-C in a terminal reaches the helper too. */
    if (kf_progress_step(reading->progress, _("Unpacking the scan"), 1, error))
        kf_fail_truncated(error);
    return NULL;
}

static GKeyFile *read_list(const Reading *reading, GError **error)
{
    g_autoptr(KfSource) output = run_helper(reading, NULL, LONGEST_LIST, error);
    if (!output)
        return NULL;
    const size_t size = (size_t)kf_source_get_size(output);
    g_autofree char *text = g_malloc(size + 1);
    g_autoptr(GKeyFile) list = g_key_file_new();
    return kf_source_read(output, 0, text, size, error) &&
                   g_key_file_load_from_data(list, text, size, G_KEY_FILE_NONE, error)
               ? g_steal_pointer(&list)
               : NULL;
}

static char *dup_obstacle(GKeyFile *list, const char *number)
{
    g_autofree char *link = g_key_file_get_string(list, number, "link", NULL);
    g_autofree char *filter = g_key_file_get_string(list, number, "filter", NULL);
    if (link)
        return g_strdup_printf(_("Its values lie in another file, “%s”, and such links are not "
                                 "followed. Open that file itself."),
                               link);
    if (filter)
        return g_strdup_printf(_("It is compressed with the HDF5 filter “%s”, which is not "
                                 "installed. Save it with gzip compression, or with none."),
                               filter);
    if (g_key_file_get_boolean(list, number, "unwritten", NULL))
        return g_strdup(_("Its values were never written."));
    return NULL;
}

static void add_array(GKeyFile *list, const char *number, GArray *arrays)
{
    g_autofree char *name = g_key_file_get_string(list, number, "name", NULL);
    g_autofree char *type = g_key_file_get_string(list, number, "type", NULL);
    gsize rank = 0;
    g_autofree int *given = g_key_file_get_integer_list(list, number, "lengths", &rank, NULL);
    int64_t lengths[MOST_DIMENSIONS];
    for (gsize i = 0; i < MIN(rank, MOST_DIMENSIONS); i++)
        lengths[i] = given[i];
    KfArray *array = kf_arrays_add(arrays, name ? name : "", lengths,
                                   given ? (int)MIN(rank, MOST_DIMENSIONS) : -1);
    if (!array)
        return;
    array->detail = g_ascii_strtoll(number, NULL, 10);
    array->layout.type.bytes = 1;
    kf_value_type_parse(type ? type : "", &array->layout.type);
    array->layout.type.is_big_endian = G_BYTE_ORDER == G_BIG_ENDIAN;
    if (!array->obstacle)
        array->obstacle = dup_obstacle(list, number);
}

/* An array that lies in the file just as it would in memory is read in place. */
static KfVolume *open_array(const Reading *reading, GKeyFile *list, const char *number,
                            KfLayout layout, GError **error)
{
    layout.offset = g_key_file_get_int64(list, number, "offset", NULL);
    if (layout.offset > 0)
        return kf_layout_open(reading->file, &layout, reading->progress, error);

    const int64_t count = layout.size[0] * layout.size[1] * layout.size[2];
    if (!kf_check_read_memory(g_key_file_get_double(list, number, "memory", NULL), error))
        return NULL;
    layout.offset = 0;
    g_autoptr(KfSource) values = run_helper(reading, number, count * layout.type.bytes, error);
    return values ? kf_layout_open(values, &layout, reading->progress, error) : NULL;
}

static void describe(GKeyFile *list, const char *number, KfVolume *volume)
{
    gsize count = 0;
    g_autofree double *spacing = g_key_file_get_double_list(list, number, "spacing", &count, NULL);
    if (count == 3)
        kf_volume_set_voxel_size(volume, spacing, (double[]){1e-6, 1e-6, 1e-6},
                                 "HDF5 element_size_um");
    if (g_key_file_get_boolean(list, number, "boolean", NULL))
        kf_volume_take_true_as_pore(volume);
    if (g_key_file_get_boolean(list, number, "matlab", NULL))
        kf_volume_note(volume, "%s", _("The first index of the MATLAB array is taken as x."));
}

static KfVolume *open_with(const char *library, const KfScanInput *input, GError **error)
{
    g_autoptr(KfSource) file = kf_source_new_whole_file(input->source, input->progress, error);
    const Reading reading = {library, file, input->progress};
    g_autoptr(GKeyFile) list = file ? read_list(&reading, error) : NULL;
    if (!list)
        return NULL;
    g_autoptr(GArray) arrays = kf_arrays_new();
    g_auto(GStrv) numbers = g_key_file_get_groups(list, NULL);
    for (char **number = numbers; *number; number++)
        add_array(list, *number, arrays);
    const KfArray *array = kf_arrays_choose(arrays, input->shape->array, error);
    if (!array)
        return NULL;
    g_autofree char *number = g_strdup_printf("%d", (int)array->detail);
    KfVolume *volume = open_array(&reading, list, number, array->layout, error);
    if (volume)
        describe(list, number, volume);
    return kf_arrays_note_choice(arrays, array, input->shape->array, volume);
}

KfVolume *kf_hdf5_open(const KfScanInput *input, GError **error)
{
    return open_with("hdf5", input, error);
}

KfVolume *kf_matlab_open(const KfScanInput *input, GError **error)
{
    return open_with("matlab", input, error);
}
