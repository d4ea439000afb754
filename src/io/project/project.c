#include "io/project/project.h"

#include "base/i18n.h"
#include "base/number.h"
#include "io/file/save.h"
#include "io/file/text.h"
#include "io/file/zip.h"
#include "io/json/conditions-json.h"
#include "io/json/json-parse.h"
#include "io/json/settings-json.h"
#include "io/project/ensemble-store.h"
#include "io/table/materials.h"
#include "io/table/voids.h"
#include "io/tess/tess.h"

#include <string.h>

#define MANIFEST "project.json"

typedef enum {
    MEMBER_TYPE,
    MEMBER_MANIFEST,
    MEMBER_TESSELLATION,
    MEMBER_VOIDS,
    MEMBER_MATERIALS, /* only where cells have properties */
    N_MEMBERS,
} Member;

typedef struct {
    KfZipMember at[N_MEMBERS];
} Members;

static const Members no_members = {{{"mimetype", NULL},
                                    {MANIFEST, NULL},
                                    {"tessellation.tess", NULL},
                                    {"voids.csv", NULL},
                                    {"materials.csv", NULL}}};

static void members_clear(Members *members)
{
    for (int i = 0; i < N_MEMBERS; i++)
        g_clear_pointer(&members->at[i].bytes, g_bytes_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Members, members_clear)

static void fill_settings(const KfProject *project, JsonObject *object)
{
    kf_flow_settings_to_json(&project->settings, project->weights, object);
    json_object_set_boolean_member(object, "unit_assumed", project->unit_is_assumed);
    json_object_set_string_member(object, "axis", kf_axis_name(project->axis));
}

static bool has_end_cap(const KfProject *project)
{
    g_auto(KfConditions) conditions = kf_conditions_default();
    kf_conditions_from_json(kf_json_get_object(project->sections, KF_CONDITIONS_SECTION),
                            &conditions, NULL);
    for (KfBoundary b = 0; b < KF_N_BOUNDARIES; b++)
        if (conditions.on[b].kind == KF_END_CAP)
            return true;
    return false;
}

static bool has_ensemble_with_materials(const KfProject *project)
{
    for (guint i = 0; i < kf_attachments_count(project->attachments); i++)
        if (g_pattern_match_simple("ensembles/*.materials.csv",
                                   kf_attachments_get_name(project->attachments, i)))
            return true;
    return false;
}

static bool has_calibrated_apertures(JsonObject *statistics)
{
    return kf_json_get_array(kf_json_get_object(statistics, "apertures"), "flow_factors") != NULL;
}

/* An older reader would draw plain cracks from them. */
static bool has_calibrated_statistics(const KfProject *project)
{
    GBytes *index = kf_attachments_get(project->attachments, KF_ENSEMBLE_INDEX);
    gsize size = 0;
    const char *plans = index ? g_bytes_get_data(index, &size) : NULL;
    return has_calibrated_apertures(kf_json_get_object(project->sections, "statistics")) ||
           has_calibrated_apertures(kf_json_get_object(project->sections, "twin")) ||
           (plans && g_strstr_len(plans, (gssize)size, "\"flow_factors\""));
}

/* Older readers must refuse what they would misread, or lose on saving, and nothing else. */
static int version_needed(const KfProject *project)
{
    if (kf_fabric_has_properties(project->fabric) || has_ensemble_with_materials(project) ||
        has_calibrated_statistics(project))
        return 3;
    return project->attachments || project->settings.model != KF_MODEL_PAPER || has_end_cap(project)
               ? 2
               : 1;
}

static GBytes *format_manifest(const KfProject *project)
{
    g_autoptr(JsonObject) manifest = json_object_new();
    json_object_set_string_member(manifest, "format", "kiteflow");
    json_object_set_int_member(manifest, "version", version_needed(project));
    json_object_set_string_member(manifest, "written_by", "Kiteflow " PACKAGE_VERSION);
    fill_settings(project, kf_json_add_object(manifest, "settings"));
    if (project->view)
        json_object_set_object_member(manifest, "view", json_object_ref(project->view));
    if (project->sections)
        json_object_set_object_member(manifest, "sections", json_object_ref(project->sections));
    JsonArray *names = project->attachments ? kf_json_add_array(manifest, "attachments") : NULL;
    for (guint i = 0; i < kf_attachments_count(project->attachments); i++)
        json_array_add_string_element(names, kf_attachments_get_name(project->attachments, i));
    char *text = kf_json_format(manifest);
    return g_bytes_new_take(text, strlen(text));
}

static bool write_members(GOutputStream *stream, void *data, GCancellable *cancellable,
                          GError **error)
{
    const GArray *members = data;
    return kf_zip_write(stream, (const void *)members->data, (int)members->len, cancellable, error);
}

bool kf_project_save(const KfProject *project, GFile *file, GCancellable *cancellable,
                     GError **error)
{
    g_auto(Members) members = no_members;
    KfZipMember *tessellation = &members.at[MEMBER_TESSELLATION];
    members.at[MEMBER_TYPE].bytes =
        g_bytes_new_static(KF_PROJECT_MIME_TYPE, strlen(KF_PROJECT_MIME_TYPE));
    members.at[MEMBER_MANIFEST].bytes = format_manifest(project);
    members.at[MEMBER_VOIDS].bytes = kf_voids_format(project->fabric);
    if (kf_fabric_has_cell_properties(project->fabric))
        members.at[MEMBER_MATERIALS].bytes = kf_materials_format(project->fabric);
    tessellation->bytes = kf_bytes_unpack(project->source, tessellation->name, cancellable, error);

    /* What could not be read again must not replace a file that can. */
    g_autoptr(JsonObject) readable = tessellation->bytes
                                         ? kf_json_parse(members.at[MEMBER_MANIFEST].bytes,
                                                         members.at[MEMBER_MANIFEST].name, error)
                                         : NULL;
    g_autoptr(GArray) all = g_array_new(FALSE, FALSE, sizeof(KfZipMember));
    for (int i = 0; i < N_MEMBERS; i++)
        if (members.at[i].bytes)
            g_array_append_val(all, members.at[i]);
    for (guint i = 0; i < kf_attachments_count(project->attachments); i++) {
        const KfZipMember member = kf_attachments_get_member(project->attachments, i);
        g_array_append_val(all, member);
    }
    return readable && kf_save_stream(file, write_members, all, cancellable, error);
}

static char *dup_excerpt(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    return kf_text_dup_excerpt(valid, valid + strlen(valid));
}

static bool has(JsonObject *object, const char *key)
{
    return object && json_object_has_member(object, key);
}

/* A misspelt key would otherwise leave its setting at the default. */
static bool check_keys(JsonObject *object, const KfProject *project, GError **error)
{
    g_autoptr(JsonObject) known = json_object_new();
    fill_settings(project, known);
    g_autoptr(GList) keys = json_object_get_members(object);
    for (const GList *key = keys; key; key = key->next) {
        if (has(known, key->data) || g_str_equal(key->data, "model"))
            continue;
        g_autofree char *excerpt = dup_excerpt(key->data);
        return kf_fail(error, KF_ERROR_FORMAT, _("“%s” in project.json is not a setting."),
                       excerpt);
    }
    return true;
}

static bool read_settings(JsonObject *object, KfProject *project, GError **error)
{
    const char *const axes[] = {"x", "y", "z"};
    int axis = KF_AXIS_X;
    project->unit_is_assumed =
        !has(object, "unit_m") || kf_json_get_boolean(object, "unit_assumed", false);
    if (!check_keys(object, project, error) ||
        !kf_flow_settings_from_json(object, MANIFEST, &project->settings, &project->weights,
                                    error) ||
        !kf_json_read_choice(object, "axis", MANIFEST, axes, G_N_ELEMENTS(axes), &axis, error))
        return false;
    project->axis = (KfAxis)axis;
    return true;
}

static bool read_manifest(JsonObject *manifest, KfProject *project, GError **error)
{
    JsonObject *settings = kf_json_get_object(manifest, "settings");
    JsonObject *sections = kf_json_get_object(manifest, "sections");
    JsonObject *view = kf_json_get_object(manifest, "view");
    if (!settings)
        return kf_json_reject("settings", MANIFEST, error);
    if (!sections && has(manifest, "sections"))
        return kf_json_reject("sections", MANIFEST, error);
    if (!kf_json_get_array(manifest, "attachments") && has(manifest, "attachments"))
        return kf_json_reject("attachments", MANIFEST, error);
    project->sections = sections ? json_object_ref(sections) : json_object_new();
    project->view = view ? json_object_ref(view) : NULL;
    return read_settings(settings, project, error);
}

static bool fail_as_foreign(GError **error)
{
    return kf_fail(error, KF_ERROR_FORMAT,
                   _("This archive is not a Kiteflow project, and not a tessellation either."));
}

static bool check_version(JsonObject *manifest, GError **error)
{
    if (!g_str_equal(kf_json_get_string(manifest, "format", ""), "kiteflow"))
        return fail_as_foreign(error);
    const double version = kf_json_get_number(manifest, "version", 0);
    if (version <= KF_PROJECT_VERSION)
        return (version >= 1 && version == floor(version)) ||
               kf_json_reject("version", MANIFEST, error);

    g_autofree char *excerpt = dup_excerpt(kf_json_get_string(manifest, "written_by", "Kiteflow"));
    return kf_fail(error, KF_ERROR_FORMAT,
                   _("This project has format version %s, from %s. Kiteflow %s reads up to format "
                     "version %d, so a newer release is needed."),
                   kf_number_exact(version).text, excerpt, PACKAGE_VERSION, KF_PROJECT_VERSION);
}

/* A member that was gzipped besides would escape the limit on unpacking. */
static bool check_member(KfZipMember member, GError **error)
{
    if (!member.bytes)
        return kf_fail(error, KF_ERROR_FORMAT, _("The project is damaged: it has no %s."),
                       member.name);
    gsize size = 0;
    const char *data = g_bytes_get_data(member.bytes, &size);
    return size < 2 || memcmp(data, "\x1f\x8b", 2) != 0 ||
           kf_fail(error, KF_ERROR_FORMAT, _("%s in a project must be plain text."), member.name);
}

static KfProject *parse_tessellation(GBytes *bytes, const char *name, const KfProgress *progress,
                                     GError **error)
{
    g_autoptr(KfMesh) mesh = kf_tess_parse(bytes, name, progress, error);
    if (!mesh)
        return NULL;
    KfProject *project = g_new(KfProject, 1);
    *project = (KfProject){.source = g_bytes_ref(bytes),
                           .fabric = kf_fabric_new(mesh),
                           .settings = kf_flow_settings_default(mesh),
                           .unit_is_assumed = true};
    return project;
}

static JsonObject *parse_manifest(const Members *members, GError **error)
{
    const KfZipMember member = members->at[MEMBER_MANIFEST];
    if (!member.bytes && !members->at[MEMBER_TESSELLATION].bytes) {
        fail_as_foreign(error);
        return NULL;
    }
    g_autoptr(JsonObject) manifest =
        check_member(member, error) ? kf_json_parse(member.bytes, member.name, error) : NULL;
    return manifest && check_version(manifest, error) ? g_steal_pointer(&manifest) : NULL;
}

static bool read_materials(KfZipMember member, KfFabric *fabric, GError **error)
{
    return !member.bytes || (check_member(member, error) &&
                             kf_materials_parse(member.bytes, member.name, fabric, error));
}

static KfProject *parse_archive(GBytes *bytes, const KfProgress *progress, GError **error)
{
    g_auto(Members) members = no_members;
    GCancellable *cancellable = progress ? progress->cancellable : NULL;
    if (!kf_zip_read(bytes, members.at, N_MEMBERS, cancellable, error))
        return NULL;
    const KfZipMember tessellation = members.at[MEMBER_TESSELLATION];
    const KfZipMember voids = members.at[MEMBER_VOIDS];
    g_autoptr(JsonObject) manifest = parse_manifest(&members, error);
    if (!manifest || !check_member(tessellation, error) || !check_member(voids, error))
        return NULL;

    g_autoptr(KfProject) project =
        parse_tessellation(tessellation.bytes, tessellation.name, progress, error);
    if (!project || !read_manifest(manifest, project, error))
        return NULL;
    JsonArray *attached = kf_json_get_array(manifest, "attachments");
    if (attached &&
        !kf_attachments_read(bytes, attached, &project->attachments, cancellable, error))
        return NULL;
    g_autoptr(KfFabric) empty = project->fabric;
    project->fabric =
        kf_voids_parse(voids.bytes, voids.name, empty->mesh, project->settings.unit, error);
    return project->fabric && read_materials(members.at[MEMBER_MATERIALS], project->fabric, error)
               ? g_steal_pointer(&project)
               : NULL;
}

KfProject *kf_project_parse(GBytes *bytes, const char *name, const KfProgress *progress,
                            GError **error)
{
    if (!kf_zip_recognise(bytes))
        return parse_tessellation(bytes, name, progress, error);
    KfProject *project = parse_archive(bytes, progress, error);
    if (!project)
        kf_error_locate(error, name, 0);
    return project;
}

KfProject *kf_project_read(GFile *file, const KfProgress *progress, GError **error)
{
    g_autofree char *name = kf_file_dup_name(file);
    g_autoptr(GBytes) bytes = kf_file_load(file, progress ? progress->cancellable : NULL, error);
    return bytes ? kf_project_parse(bytes, name, progress, error) : NULL;
}

KfProject *kf_project_copy(const KfProject *project)
{
    KfProject *copy = g_memdup2(project, sizeof *project);
    copy->source = g_bytes_ref(project->source);
    copy->fabric = kf_fabric_copy(project->fabric);
    copy->view = kf_json_copy(project->view);
    copy->sections = kf_json_copy(project->sections);
    copy->attachments = kf_attachments_ref(project->attachments);
    return copy;
}

void kf_project_free(KfProject *project)
{
    if (!project)
        return;
    g_bytes_unref(project->source);
    g_clear_pointer(&project->fabric, kf_fabric_free);
    g_clear_pointer(&project->view, json_object_unref);
    g_clear_pointer(&project->sections, json_object_unref);
    kf_attachments_unref(project->attachments);
    g_free(project);
}
