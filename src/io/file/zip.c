#include "io/file/zip.h"

#include "base/i18n.h"
#include "io/file/text.h"

#include <archive.h>
#include <archive_entry.h>
#include <string.h>

enum {
    CHUNK_SIZE = 1 << 16,
    LEAST_ALLOWANCE = 64 << 20,
    MOST_EXPANSION = 100,
};

typedef struct archive Archive;
typedef struct archive_entry Entry;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Archive, archive_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Entry, archive_entry_free)

bool kf_zip_recognise(GBytes *bytes)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(bytes, &size);
    return size >= 4 && memcmp(data, "PK\3\4", 4) == 0;
}

typedef struct {
    GOutputStream *stream;
    GCancellable *cancellable;
    GError *error;
} Sink;

/* A failure stays in the sink: libarchive leaks its compressor when it is told of one. */
static la_ssize_t pour(G_GNUC_UNUSED Archive *archive, void *data, const void *bytes, size_t size)
{
    Sink *sink = data;
    if (!sink->error)
        g_output_stream_write_all(sink->stream, bytes, size, NULL, sink->cancellable, &sink->error);
    return (la_ssize_t)size;
}

static bool write_member(Archive *archive, KfZipMember member, const Sink *sink)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(member.bytes, &size);
    g_autoptr(Entry) entry = archive_entry_new();
    archive_entry_set_pathname(entry, member.name);
    archive_entry_set_mode(entry, AE_IFREG | 0644);
    archive_entry_set_size(entry, (la_int64_t)size);
    bool written = archive_write_header(archive, entry) == ARCHIVE_OK;
    for (gsize at = 0; written && !sink->error && at < size; at += CHUNK_SIZE)
        written = archive_write_data(archive, data + at, MIN(size - at, CHUNK_SIZE)) >= 0;
    return written && archive_write_finish_entry(archive) == ARCHIVE_OK;
}

static bool write_members(Archive *archive, const KfZipMember *members, int n_members, Sink *sink)
{
    archive_write_set_format_zip(archive);
    archive_write_set_bytes_in_last_block(archive, 1);
    archive_write_set_format_option(archive, "zip", "compression-level", "1");
    bool written = archive_write_open(archive, sink, NULL, pour, NULL) == ARCHIVE_OK;
    for (int i = 0; written && !sink->error && i < n_members; i++) {
        if (i == 0)
            archive_write_zip_set_compression_store(archive);
        else
            archive_write_zip_set_compression_deflate(archive);
        written = write_member(archive, members[i], sink);
    }
    return written && archive_write_close(archive) == ARCHIVE_OK;
}

bool kf_zip_write(GOutputStream *stream, const KfZipMember *members, int n_members,
                  GCancellable *cancellable, GError **error)
{
    Sink sink = {stream, cancellable, NULL};
    Archive *archive = archive_write_new();
    if (!write_members(archive, members, n_members, &sink) && !sink.error)
        kf_fail(&sink.error, KF_ERROR_LIMIT, _("The file cannot be saved: %s."),
                archive_error_string(archive));
    archive_free(archive);
    if (sink.error)
        g_propagate_error(error, sink.error);
    return !sink.error;
}

typedef struct {
    Archive *archive;
    uint64_t allowance; /* the bytes that may yet be unpacked */
    GCancellable *cancellable;
} Source;

static GBytes *read_member(Source *source, const char *name, GError **error)
{
    g_autoptr(GString) contents = g_string_new(NULL);
    g_autofree char *chunk = g_malloc(CHUNK_SIZE);
    while (!g_cancellable_set_error_if_cancelled(source->cancellable, error)) {
        const la_ssize_t size = archive_read_data(source->archive, chunk, CHUNK_SIZE);
        if (size == 0)
            return g_string_free_to_bytes(g_steal_pointer(&contents));
        if (size < 0) {
            kf_fail(error, KF_ERROR_FORMAT, _("The file is damaged: %s in it cannot be unpacked."),
                    name);
            break;
        }
        if ((uint64_t)size > source->allowance) {
            kf_fail(error, KF_ERROR_LIMIT, _("%s in this file unpacks to more than the limit."),
                    name);
            break;
        }
        source->allowance -= (uint64_t)size;
        g_string_append_len(contents, chunk, size);
    }
    return NULL;
}

static KfZipMember *find_unread(KfZipMember *members, int n_members, const char *name)
{
    for (int i = 0; i < n_members; i++)
        if (!members[i].bytes && g_strcmp0(members[i].name, name) == 0)
            return &members[i];
    return NULL;
}

bool kf_zip_read(GBytes *bytes, KfZipMember *members, int n_members, GCancellable *cancellable,
                 GError **error)
{
    gsize size = 0;
    const void *data = g_bytes_get_data(bytes, &size);
    g_autoptr(Archive) archive = archive_read_new();
    const uint64_t allowance = MAX((uint64_t)size * MOST_EXPANSION, (uint64_t)LEAST_ALLOWANCE);
    Source source = {archive, MIN(allowance, (uint64_t)KF_MAX_FILE_GIB << 30), cancellable};

    /* This reader starts from the directory at the end, so it notices a file that was cut short. */
    archive_read_support_format_zip_seekable(archive);
    int status = archive_read_open_memory(archive, data, size);
    while (status == ARCHIVE_OK || status == ARCHIVE_WARN) {
        Entry *entry = NULL;
        status = archive_read_next_header(archive, &entry);
        KfZipMember *member = status == ARCHIVE_OK
                                  ? find_unread(members, n_members, archive_entry_pathname(entry))
                                  : NULL;
        if (!member)
            continue;
        member->bytes = read_member(&source, member->name, error);
        if (!member->bytes)
            return false;
    }
    return status == ARCHIVE_EOF ||
           kf_fail(error, KF_ERROR_FORMAT, _("The file is damaged, or has been cut short."));
}
