#include "io/file/zip.h"

#include "base/error.h"
#include "base/i18n.h"
#include "io/file/archive.h"

#include <archive.h>
#include <archive_entry.h>
#include <string.h>

enum {
    CHUNK_SIZE = 1 << 16,
};

typedef struct archive Archive;
typedef struct archive_entry Entry;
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

/* A write error is stored in the sink and not returned, because libarchive leaks its compressor
 * after an error. */
static la_ssize_t write_to_sink(G_GNUC_UNUSED Archive *archive, void *data, const void *bytes,
                                size_t size)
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
    bool written = archive_write_open(archive, sink, NULL, write_to_sink, NULL) == ARCHIVE_OK;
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
    g_autoptr(KfArchive) archive = kf_archive_open_bytes(bytes, cancellable, error);
    const KfMember *found = NULL;
    while (archive && kf_archive_next(archive, &found, error)) {
        if (!found)
            return true;
        KfZipMember *member = find_unread(members, n_members, found->name);
        if (!member)
            continue;
        member->bytes = kf_archive_load(archive, error);
        if (!member->bytes)
            break;
    }
    return false;
}
