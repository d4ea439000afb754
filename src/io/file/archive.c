#include "io/file/archive.h"

#include "base/error.h"
#include "base/i18n.h"
#include "io/file/gzip.h"
#include "io/file/inputs.h"
#include "io/file/room.h"

#include <archive.h>
#include <archive_entry.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>

enum {
    CHUNK_SIZE = 1 << 16,
    TAR_MAGIC_OFFSET = 257,
    TAR_BLOCK_SIZE = 512,
};

/* Told by their magic: left to itself, libarchive takes whatever begins with zeros for a tar. */
typedef enum {
    LAYOUT_SINGLE,
    LAYOUT_ZIP,
    LAYOUT_TAR,
} Layout;

struct KfArchive {
    GInputStream *stream;
    GCancellable *cancellable;
    int64_t size;    /* of the stream */
    uint64_t loaded; /* bytes, of all members */
    Layout layout;
    bool is_gzip;

    KfGzip *gzip; /* between the stream and the reader; or NULL */
    struct archive *reader;
    GError *cause; /* what the stream reported to a callback */
    KfMember member;
    char *name, *link; /* of the member */
    char chunk[CHUNK_SIZE];
};

static la_ssize_t on_read(G_GNUC_UNUSED struct archive *reader, void *data, const void **chunk)
{
    KfArchive *self = data;
    *chunk = self->chunk;
    if (self->cause)
        return -1;
    if (self->gzip)
        return kf_gzip_read(self->gzip, self->chunk, CHUNK_SIZE, self->cancellable, &self->cause);
    return g_input_stream_read(self->stream, self->chunk, CHUNK_SIZE, self->cancellable,
                               &self->cause);
}

static la_int64_t on_seek(G_GNUC_UNUSED struct archive *reader, void *data, la_int64_t offset,
                          int whence)
{
    const KfArchive *self = data;
    const GSeekType types[] = {
        [SEEK_SET] = G_SEEK_SET, [SEEK_CUR] = G_SEEK_CUR, [SEEK_END] = G_SEEK_END};
    GSeekable *seekable = G_SEEKABLE(self->stream);
    return g_seekable_seek(seekable, offset, types[whence], NULL, NULL) ? g_seekable_tell(seekable)
                                                                        : ARCHIVE_FATAL;
}

static bool fail_as_damaged(KfArchive *self, GError **error)
{
    if (self->cause) {
        g_propagate_error(error, g_steal_pointer(&self->cause));
        return false;
    }
    if (archive_errno(self->reader) == ENOMEM)
        return kf_fail(error, KF_ERROR_LIMIT, _("There is not enough memory to unpack the file."));
    if (self->name)
        return kf_fail(error, KF_ERROR_FORMAT,
                       _("The file is damaged: %s in it cannot be unpacked."), self->name);
    return kf_fail(error, KF_ERROR_FORMAT, _("The file is damaged, or has been cut short."));
}

static void stop_reading(KfArchive *self)
{
    g_clear_pointer(&self->reader, archive_read_free);
    g_clear_pointer(&self->gzip, kf_gzip_free);
    g_clear_pointer(&self->name, g_free);
    g_clear_pointer(&self->link, g_free);
    g_clear_error(&self->cause);
}

static void choose_formats(const KfArchive *self)
{
    if (self->layout == LAYOUT_ZIP) {
        /* This starts from the directory at the end, so it notices a file that was cut short. */
        archive_read_support_format_zip_seekable(self->reader);
        archive_read_set_seek_callback(self->reader, on_seek);
        return;
    }
    archive_read_support_filter_xz(self->reader);
    archive_read_support_filter_bzip2(self->reader);
    archive_read_support_filter_zstd(self->reader);
    if (self->layout == LAYOUT_TAR) {
        archive_read_support_format_tar(self->reader);
    } else {
        archive_read_support_format_raw(self->reader);
        archive_read_support_format_empty(self->reader);
    }
}

/* Moves back before the first member. */
static bool start_over(KfArchive *archive, GError **error)
{
    stop_reading(archive);
    if (!g_seekable_seek(G_SEEKABLE(archive->stream), 0, G_SEEK_SET, archive->cancellable, error))
        return false;
    archive->gzip = archive->is_gzip ? kf_gzip_new(archive->stream) : NULL;
    archive->reader = archive_read_new();
    choose_formats(archive);
    return archive_read_open(archive->reader, archive, NULL, on_read, NULL) == ARCHIVE_OK ||
           fail_as_damaged(archive, error);
}

static bool recognise(KfArchive *self, GError **error)
{
    char head[TAR_MAGIC_OFFSET + sizeof "ustar"] = "";
    GSeekable *seekable = G_SEEKABLE(self->stream);
    if (!g_input_stream_read_all(self->stream, head, 4, NULL, self->cancellable, error) ||
        !g_seekable_seek(seekable, 0, G_SEEK_END, self->cancellable, error))
        return false;
    self->size = g_seekable_tell(seekable);
    self->is_gzip = kf_gzip_recognise(head, sizeof head);
    if (memcmp(head, "PK\3\4", 4) == 0) {
        self->layout = LAYOUT_ZIP;
        return true;
    }

    const KfMember *member = NULL;
    if (!start_over(self, error) || !kf_archive_next(self, &member, error) ||
        (member && kf_archive_read(self, head, sizeof head - 1, error) < 0))
        return false;
    if (g_str_equal(head + TAR_MAGIC_OFFSET, "ustar"))
        self->layout = LAYOUT_TAR;
    return true;
}

static KfArchive *open_stream(GInputStream *stream, GCancellable *cancellable, GError **error)
{
    g_autoptr(KfArchive) self = g_new0(KfArchive, 1);
    self->stream = g_object_ref(stream);
    g_set_object(&self->cancellable, cancellable);
    return recognise(self, error) && start_over(self, error) ? g_steal_pointer(&self) : NULL;
}

KfArchive *kf_archive_open(GFile *file, GCancellable *cancellable, GError **error)
{
    g_autoptr(GFileInputStream) stream = g_file_read(file, cancellable, error);
    if (!stream)
        return NULL;
    kf_inputs_add(file);
    return open_stream(G_INPUT_STREAM(stream), cancellable, error);
}

KfArchive *kf_archive_open_bytes(GBytes *bytes, GCancellable *cancellable, GError **error)
{
    g_autoptr(GInputStream) stream = g_memory_input_stream_new_from_bytes(bytes);
    return open_stream(stream, cancellable, error);
}

void kf_archive_free(KfArchive *archive)
{
    if (!archive)
        return;
    stop_reading(archive);
    g_object_unref(archive->stream);
    g_clear_object(&archive->cancellable);
    g_free(archive);
}

/* A hard link starts from the top of the archive, and a symbolic one from its own folder. */
static char *dup_link(struct archive_entry *entry, const char *name)
{
    const char *hard = archive_entry_hardlink(entry), *symbolic = archive_entry_symlink(entry);
    if (hard || !symbolic)
        return hard ? g_utf8_make_valid(hard, -1) : NULL;
    g_autofree char *path = g_build_filename("/", name, "..", symbolic, NULL);
    g_autofree char *canonical = g_canonicalize_filename(path, NULL);
    return g_utf8_make_valid(g_path_is_absolute(symbolic) ? symbolic : canonical + 1, -1);
}

static void describe_member(KfArchive *self, struct archive_entry *entry)
{
    if (self->layout == LAYOUT_SINGLE) {
        const bool is_packed = self->is_gzip || archive_filter_count(self->reader) > 1;
        self->member = (KfMember){.size = is_packed ? -1 : self->size};
        return;
    }
    const char *path = archive_entry_pathname(entry);
    self->name = g_utf8_make_valid(path ? path : "", -1);
    self->link = dup_link(entry, self->name);
    self->member = (KfMember){
        self->name, archive_entry_size_is_set(entry) ? archive_entry_size(entry) : -1, self->link};
}

/* A tar ends before the checksum of the gzip around it. */
static bool read_to_checksum(KfArchive *self, GError **error)
{
    gssize n_read = self->gzip ? 1 : 0;
    while (n_read > 0)
        n_read = kf_gzip_read(self->gzip, self->chunk, CHUNK_SIZE, self->cancellable, error);
    return n_read == 0;
}

/* A tar ends with blocks of zeros. libarchive does not miss them, and so would take a file that was
 * cut off between two members for a whole one. */
static bool check_end_of_tar(KfArchive *self, GError **error)
{
    const int64_t closing =
        archive_filter_bytes(self->reader, 0) - archive_read_header_position(self->reader);
    return closing >= TAR_BLOCK_SIZE ? read_to_checksum(self, error) : fail_as_damaged(self, error);
}

bool kf_archive_next_with_links(KfArchive *archive, const KfMember **member, GError **error)
{
    *member = NULL;
    g_clear_pointer(&archive->name, g_free);
    g_clear_pointer(&archive->link, g_free);
    while (!g_cancellable_set_error_if_cancelled(archive->cancellable, error)) {
        struct archive_entry *entry = NULL;
        const int status = archive_read_next_header(archive->reader, &entry);
        if (status == ARCHIVE_EOF)
            return archive->layout != LAYOUT_TAR || check_end_of_tar(archive, error);
        if (status != ARCHIVE_OK && status != ARCHIVE_WARN)
            return fail_as_damaged(archive, error);
        if (archive_entry_filetype(entry) == AE_IFREG || archive_entry_hardlink(entry) ||
            archive_entry_symlink(entry)) {
            describe_member(archive, entry);
            *member = &archive->member;
            return true;
        }
    }
    return false;
}

bool kf_archive_next(KfArchive *archive, const KfMember **member, GError **error)
{
    while (kf_archive_next_with_links(archive, member, error))
        if (!*member || !(*member)->link)
            return true;
    return false;
}

bool kf_archive_find(KfArchive *archive, const char *name, const KfMember **member, GError **error)
{
    *member = NULL;
    if (!start_over(archive, error))
        return false;
    while (kf_archive_next(archive, member, error))
        if (!*member || (archive->name && g_ascii_strcasecmp(archive->name, name) == 0))
            return true;
    return false;
}

gssize kf_archive_read(KfArchive *archive, void *buffer, size_t size, GError **error)
{
    size_t total = 0;
    for (la_ssize_t n_read = 1; n_read > 0 && total < size; total += (size_t)n_read) {
        if (g_cancellable_set_error_if_cancelled(archive->cancellable, error))
            return -1;
        n_read = archive_read_data(archive->reader, (char *)buffer + total, size - total);
        if (n_read < 0) {
            fail_as_damaged(archive, error);
            return -1;
        }
    }
    return (gssize)total;
}

GBytes *kf_archive_load(KfArchive *archive, GError **error)
{
    g_autoptr(GString) contents = g_string_new(NULL);
    for (gssize size = CHUNK_SIZE; size == CHUNK_SIZE;) {
        char *chunk = kf_reserve(contents, CHUNK_SIZE, error);
        size = chunk ? kf_archive_read(archive, chunk, CHUNK_SIZE, error) : -1;
        if (size < 0)
            return NULL;
        archive->loaded += (uint64_t)size;
        if (!kf_check_expansion((uint64_t)archive->size, archive->loaded, error))
            return NULL;
        g_string_set_size(contents, contents->len + (gsize)size);
    }
    return g_string_free_to_bytes(g_steal_pointer(&contents));
}

double kf_archive_get_fraction(const KfArchive *archive)
{
    return (double)g_seekable_tell(G_SEEKABLE(archive->stream)) / (double)MAX(archive->size, 1);
}
