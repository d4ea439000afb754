#include "io/json/json-parse.h"

#include "base/i18n.h"
#include "io/file/room.h"
#include "io/file/text.h"

#include <string.h>

enum {
    MAX_DEPTH = 64,
    MAX_MIB = 32,
    MAX_VALUES = 2000000,  /* six schedules of the greatest length fit */
    BYTES_PER_VALUE = 200, /* the most that JSON-GLib takes */
};

/* JSON-GLib recurses without limit. It also takes comments and single quotes, which are not JSON
 * and could hide the nesting from this count. */
static bool check_nesting(const char *text, gsize size, const char *name, GError **error)
{
    int64_t line = 1;
    int depth = 0;
    bool in_string = false;
    for (gsize i = 0; i < size; i++) {
        line += text[i] == '\n';
        if (text[i] == '"')
            in_string = !in_string;
        else if (in_string)
            i += text[i] == '\\';
        else if (strchr("'/#", text[i]))
            return kf_fail_at(error, name, line, _("JSON does not allow “%c” here."), text[i]);
        else if (strchr("[{", text[i]))
            depth++;
        else if (strchr("]}", text[i]))
            depth = MAX(depth - 1, 0);
        if (depth > MAX_DEPTH)
            return kf_fail_at(error, name, line, _("The values are nested too deeply."));
    }
    return true;
}

/* Counts too many where strings hold these characters, which does no harm. */
static bool check_count(const char *text, gsize size, const char *name, GError **error)
{
    int32_t count = 0;
    for (gsize i = 0; i < size; i++)
        count += text[i] == ',' || text[i] == '[' || text[i] == '{';
    if (count > MAX_VALUES)
        kf_fail(error, KF_ERROR_LIMIT, _("The text has too many values: the limit is %d."),
                MAX_VALUES);
    else if (kf_check_read_memory((double)count * BYTES_PER_VALUE, error))
        return true;
    kf_error_locate(error, name, 0);
    return false;
}

static void note_line(JsonParser *parser, G_GNUC_UNUSED GError *cause, guint *line)
{
    *line = json_parser_get_current_line(parser);
}

static JsonObject *parse_object(const char *text, gsize size, const char *name, GError **error)
{
    g_autoptr(JsonParser) parser = json_parser_new();
    guint line = 0;
    g_signal_connect(parser, "error", G_CALLBACK(note_line), &line);
    g_autoptr(GError) cause = NULL;
    const bool parsed = size > 0 && json_parser_load_from_data(parser, text, (gssize)size, &cause);
    JsonNode *root = parsed ? json_parser_get_root(parser) : NULL;
    if (root && JSON_NODE_HOLDS_OBJECT(root))
        return json_node_dup_object(root);
    kf_fail_at(error, name, line, _("This is not a valid JSON object."));
    return NULL;
}

/* JSON is Unicode, so no code page is guessed. A byte-order mark may announce UTF-16 or UTF-32. */
static bool is_unicode(GBytes *bytes)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(bytes, &size);
    return size < 2 || memcmp(data, "\xff\xfe", 2) == 0 || memcmp(data, "\xfe\xff", 2) == 0 ||
           g_utf8_validate_len(data, size, NULL);
}

JsonObject *kf_json_parse(GBytes *bytes, const char *name, GError **error)
{
    if (g_bytes_get_size(bytes) > (gsize)MAX_MIB << 20) {
        kf_fail_at(error, name, 0, _("The text is larger than the limit of %d MiB."), MAX_MIB);
        return NULL;
    }
    if (!is_unicode(bytes)) {
        kf_fail_at(error, name, 0, _("The text is not in UTF-8. Save it in that encoding."));
        return NULL;
    }
    g_autoptr(GBytes) decoded = kf_text_decode(bytes, name, NULL, error);
    if (!decoded)
        return NULL;
    gsize size = 0;
    const char *text = g_bytes_get_data(decoded, &size);
    return check_nesting(text, size, name, error) && check_count(text, size, name, error)
               ? parse_object(text, size, name, error)
               : NULL;
}

JsonObject *kf_json_copy(JsonObject *object)
{
    if (!object)
        return NULL;
    g_autofree char *text = kf_json_format(object);
    return parse_object(text, strlen(text), "", NULL);
}

int kf_name_find(const char *name, const char *const *names, int count, int otherwise)
{
    for (int i = 0; name && i < count; i++)
        if (g_ascii_strcasecmp(name, names[i]) == 0)
            return i;
    return otherwise;
}
