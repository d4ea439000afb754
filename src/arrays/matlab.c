/* MATLAB's files up to version 7. Version 7.3 is HDF5. */
#include "arrays/request.h"

#include <matio.h>
#include <stdio.h>
#include <sys/stat.h>
#include <zlib.h>

enum {
    HEADER_SIZE = 128,
    CHUNK_SIZE = 1 << 16,
    DEEPEST_STRUCTURE = 8,
    MATIO_PROBLEMS = 1 | 1 << 1, /* its levels of errors and of critical errors */
};

typedef struct {
    const matvar_t *variable;
    char *name;
    int depth;
} Field;

/* libmatio tells of a damaged file only through its log, and goes on with what it has. */
static bool is_damaged;

static void on_log(int level, G_GNUC_UNUSED const char *message)
{
    is_damaged |= (level & MATIO_PROBLEMS) != 0;
}

/* Older releases of libmatio, such as 1.5.23, pass a message that is not const. */
typedef int (*OldLogInit)(const char *program, void (*log)(int level, char *message));

static void on_old_log(int level, char *message)
{
    on_log(level, message);
}

/* NULL for anything but real numbers. */
static const char *type_of(const matvar_t *variable)
{
    static const char *const names[] = {
        [MAT_C_DOUBLE] = "float64", [MAT_C_SINGLE] = "float32", [MAT_C_INT8] = "int8",
        [MAT_C_UINT8] = "uint8",    [MAT_C_INT16] = "int16",    [MAT_C_UINT16] = "uint16",
        [MAT_C_INT32] = "int32",    [MAT_C_UINT32] = "uint32",  [MAT_C_INT64] = "int64",
        [MAT_C_UINT64] = "uint64",
    };
    const size_t class = variable->class_type;
    return class < G_N_ELEMENTS(names) && !variable->isComplex ? names[class] : NULL;
}

static double count_elements(const matvar_t *variable)
{
    double count = 1;
    for (int i = 0; i < variable->rank; i++)
        count *= (double)variable->dims[i];
    return count;
}

static void clear_field(void *field)
{
    g_free(((Field *)field)->name);
}

/* The variable, and then the fields of every single structure among those before: "rock.pores". */
static GArray *list_fields(matvar_t *variable)
{
    GArray *fields = g_array_new(FALSE, FALSE, sizeof(Field));
    g_array_set_clear_func(fields, clear_field);
    const Field whole = {variable, g_strdup(variable->name ? variable->name : ""), 0};
    g_array_append_val(fields, whole);
    for (guint i = 0; i < fields->len; i++) {
        const Field parent = g_array_index(fields, Field, i);
        matvar_t *structure = (matvar_t *)parent.variable;
        if (structure->class_type != MAT_C_STRUCT || count_elements(structure) != 1 ||
            parent.depth == DEEPEST_STRUCTURE)
            continue;
        char *const *names = Mat_VarGetStructFieldnames(structure);
        for (unsigned j = 0; names && j < Mat_VarGetNumberOfFields(structure); j++) {
            Field field = {Mat_VarGetStructFieldByIndex(structure, j, 0), NULL, parent.depth + 1};
            if (!field.variable)
                continue;
            field.name = g_strjoin(".", parent.name, names[j], NULL);
            g_array_append_val(fields, field);
        }
    }
    return fields;
}

static double count_bytes(const matvar_t *variable)
{
    return type_of(variable)
               ? count_elements(variable) * (double)Mat_SizeOfClass((int)variable->class_type)
               : 0;
}

static void describe(KfArrayRequest *request, const matvar_t *variable, double memory)
{
    g_autofree int *lengths = g_new(int, variable->rank);
    for (int i = 0; i < variable->rank; i++)
        lengths[i] = (int)MIN(variable->dims[i], G_MAXINT);
    g_key_file_set_integer_list(request->list, request->group, "lengths", lengths, variable->rank);
    kf_request_set_text(request, "type", type_of(variable));
    g_key_file_set_double(request->list, request->group, "memory", memory);
    g_key_file_set_boolean(request->list, request->group, "matlab", TRUE);
}

/* libmatio reads a variable whole: each part of a compressed one would be unpacked from its start.
 */
static bool write_field(mat_t *file, const char *name, guint index)
{
    matvar_t *whole = Mat_VarRead(file, name);
    if (!whole)
        return false;
    g_autoptr(GArray) fields = list_fields(whole);
    const matvar_t *field =
        index < fields->len ? g_array_index(fields, Field, index).variable : NULL;
    const bool is_written = field && field->data && !is_damaged &&
                            fwrite(field->data, 1, field->nbytes, stdout) == field->nbytes;
    Mat_VarFree(whole);
    return is_written;
}

static void visit(mat_t *file, matvar_t *variable, KfArrayRequest *request)
{
    g_autoptr(GArray) fields = list_fields(variable);
    double memory = 0;
    for (guint i = 0; i < fields->len; i++)
        memory += count_bytes(g_array_index(fields, Field, i).variable);
    for (guint i = 0; i < fields->len; i++) {
        const Field *field = &g_array_index(fields, Field, i);
        if (!type_of(field->variable) || field->variable->rank < 1 || !*field->name)
            continue;
        if (kf_request_add(request, field->name))
            request->is_written = write_field(file, variable->name, i);
        describe(request, field->variable, memory);
    }
}

static bool has_right_checksum(FILE *stream, uint32_t size)
{
    static Bytef input[CHUNK_SIZE], output[CHUNK_SIZE];
    z_stream inflater = {0};
    int status = inflateInit(&inflater);
    while (status == Z_OK) {
        if (inflater.avail_in == 0) {
            inflater.next_in = input;
            inflater.avail_in = (uInt)fread(input, 1, MIN(size, sizeof input), stream);
            size -= inflater.avail_in;
        }
        inflater.next_out = output;
        inflater.avail_out = sizeof output;
        status = inflate(&inflater, Z_NO_FLUSH);
    }
    inflateEnd(&inflater);
    return status == Z_STREAM_END;
}

/* libmatio fills a variable that was cut short with zeros, and reads no checksum. So this follows
 * the variables of version 5, each after its type and size, and checks that of number `wanted`. */
static bool check_variables(FILE *stream, int wanted)
{
    uint16_t header[HEADER_SIZE / 2];
    struct stat status;
    if (fstat(fileno(stream), &status) != 0 || fread(header, sizeof header, 1, stream) != 1)
        return false;
    const bool is_swapped = header[G_N_ELEMENTS(header) - 1] != ('M' << 8 | 'I');
    uint32_t tag[2];
    for (int number = 0; fread(tag, sizeof tag, 1, stream) == 1; number++) {
        for (int i = 0; is_swapped && i < 2; i++)
            tag[i] = GUINT32_SWAP_LE_BE(tag[i]);
        const off_t end = ftello(stream) + tag[1];
        if (end > status.st_size ||
            (number == wanted && tag[0] == MAT_T_COMPRESSED &&
             !has_right_checksum(stream, tag[1])) ||
            fseeko(stream, end, SEEK_SET) != 0)
            return false;
    }
    return true;
}

static bool is_whole(int wanted)
{
    FILE *stream = fopen(KF_INPUT_PATH, "rb");
    const bool is_sound = stream && check_variables(stream, wanted);
    if (stream)
        (void)fclose(stream);
    return is_sound;
}

bool kf_matlab_answer(KfArrayRequest *request)
{
    Mat_LogInitFunc("", _Generic(&Mat_LogInitFunc, OldLogInit : on_old_log, default : on_log));
    mat_t *file = Mat_Open(KF_INPUT_PATH, MAT_ACC_RDONLY);
    /* libmatio would follow the links of version 7.3 to other files. */
    if (!file || Mat_GetVersion(file) == MAT_FT_MAT73)
        return false;
    int number = 0;
    for (; request->wanted < 0 || request->count <= request->wanted; number++) {
        matvar_t *variable = Mat_VarReadNextInfo(file);
        if (!variable)
            break;
        visit(file, variable, request);
        Mat_VarFree(variable);
    }
    const bool is_sound =
        Mat_GetVersion(file) == MAT_FT_MAT4 || is_whole(request->is_written ? number - 1 : -1);
    Mat_Close(file);
    return is_sound && (request->count > 0 || !is_damaged);
}
