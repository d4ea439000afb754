/* kiteflow-cli edit: fractures a sample, and scales or closes its voids. */
#include "fabric/edit.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/units.h"
#include "canvas/scale.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/variant-options.h"
#include "cli/view-options.h"
#include "io/export/export.h"
#include "mesh/select.h"

static struct {
    char *output, *fracture, *aperture, *scale, *box, *keep, *restore;
    gboolean close;
} given;

static const GOptionEntry own_options[] = {
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &given.output, N_("Project to write"),
     N_("FILE.kiteflow")},
    {"fracture", 0, 0, G_OPTION_ARG_STRING, &given.fracture,
     N_("Open the faces nearest a plane, such as z=0.5, z=600um or 1,1,0=0.5"), N_("PLANE")},
    {"aperture", 0, 0, G_OPTION_ARG_STRING, &given.aperture,
     N_("Of the fracture, such as 50um (default: a tenth of the mean cell diameter)"),
     N_("LENGTH")},
    {"scale-apertures", 0, 0, G_OPTION_ARG_STRING, &given.scale,
     N_("Multiply the apertures of cracks and the diameters of channels"), N_("FACTOR")},
    {"close", 0, 0, G_OPTION_ARG_NONE, &given.close, N_("Remove the voids"), NULL},
    {"box", 0, 0, G_OPTION_ARG_STRING, &given.box,
     N_("Change only what has its centre in a box, such as 0:0.5,0:1,0.2:0.8"), "X,Y,Z"},
    {"keep", 0, 0, G_OPTION_ARG_STRING, &given.keep,
     N_("First keep the fabric as a variant with this name"), N_("NAME")},
    {"restore", 0, 0, G_OPTION_ARG_STRING, &given.restore,
     N_("Start from the variant with this name, or from “twin”, the unedited twin"), N_("NAME")},
    G_OPTION_ENTRY_NULL,
};

typedef struct {
    double factor;   /* 0 for none */
    double aperture; /* m; 0 for the default */
} Amounts;

static bool read_aperture(double *aperture, GError **error)
{
    g_autoptr(GError) cause = NULL;
    return kf_number_parse_typed(given.aperture, aperture)
               ? kf_option_positive("--aperture", given.aperture, aperture, error)
               : kf_length_parse(given.aperture, aperture, &cause) ||
                     kf_wrong_call(error, "--aperture: %s", cause->message);
}

static bool check_call(Amounts *amounts, GError **error)
{
    const bool edits = given.fracture || given.scale || given.close;
    if (!given.output)
        return kf_wrong_call(error, _("A file to write is needed. Name it with -o."));
    if (!kf_name_has_ending(given.output, ".kiteflow"))
        return kf_wrong_call(error, _("The output must end in .kiteflow."));
    if (!edits && (given.box || !(given.keep || given.restore)))
        return kf_wrong_call(
            error, _("Say what to change, with --fracture, --scale-apertures or --close."));
    if (given.aperture && !given.fracture)
        return kf_wrong_call(error, _("--aperture is that of a fracture, so it needs --fracture."));
    if (given.scale && given.close)
        return kf_wrong_call(error, _("Give either --scale-apertures or --close, not both."));
    if (given.keep && !*g_strstrip(given.keep))
        return kf_wrong_call(error, _("--keep needs a name."));
    return (!given.scale ||
            kf_option_positive("--scale-apertures", given.scale, &amounts->factor, error)) &&
           (!given.aperture || read_aperture(&amounts->aperture, error));
}

static bool restore(KfSample *sample, const KfProgress *progress, GError **error)
{
    g_autoptr(KfVariant) variant = kf_sample_dup_variant(sample, given.restore, progress, error);
    if (!variant)
        return false;
    if (variant->source)
        return kf_fail(error, KF_ERROR_VALUE,
                       _("%s: The variant “%s” lies on other cells. Restore it in the window."),
                       sample->name, variant->name);
    g_autoptr(KfSubdivision) subdivision = NULL;
    KfFabric *fabric = kf_variant_load(variant, sample->subdivision, &subdivision, progress, error);
    if (!fabric)
        return false;
    kf_fabric_free(sample->fabric);
    sample->fabric = fabric;
    return true;
}

static bool fracture(KfSample *sample, KfBox box, double aperture, GError **error)
{
    const KfMesh *mesh = sample->mesh;
    const KfSceneSpace space = kf_scene_space(mesh);
    KfPlane plane;
    if (!kf_option_plane("--fracture", given.fracture, mesh, sample->settings.unit, &plane, error))
        return false;
    g_autoptr(GArray) sheet = kf_selection_new();
    kf_select_fracture(mesh, kf_plane_get_point(&plane, &space), plane.normal, sheet);
    g_autoptr(GArray) within = kf_selection_new();
    for (guint i = 0; i < sheet->len; i++)
        if (kf_element_is_in_box(mesh, g_array_index(sheet, int32_t, i), box))
            g_array_append_val(within, g_array_index(sheet, int32_t, i));
    if (within->len == 0)
        return kf_fail(error, KF_ERROR_VALUE,
                       sheet->len > 0 ? _("%s: The fracture does not pass through the box.")
                                      : _("%s: The plane passes between no cells."),
                       sample->name);
    const double width = aperture > 0 ? aperture / sample->settings.unit
                                      : kf_round_number(kf_mesh_mean_cell_diameter(mesh) / 10);
    if (aperture == 0)
        kf_console_warn(_("The fracture has an aperture of %s. Set it with --aperture."),
                        kf_length_readable(width * sample->settings.unit).text);
    return kf_fabric_open_voids(sample->fabric, within, width, error);
}

/* The fracture comes last, so that it is neither scaled nor closed. */
static bool edit(KfSample *sample, Amounts amounts, GError **error)
{
    const KfMesh *mesh = sample->mesh;
    KfBox box = {kf_vec3(0, 0, 0), kf_vec3(1, 1, 1)};
    if (given.box && !kf_option_box(given.box, mesh, sample->settings.unit, &box, error))
        return false;
    g_autoptr(GArray) selection = kf_selection_new();
    for (int dimension = KF_EDGE; dimension <= (int)mesh->dimension; dimension++)
        kf_select_in_box(mesh, (KfDimension)dimension, box, selection);
    if (given.close)
        kf_fabric_remove_voids(sample->fabric, selection);
    return (!given.scale ||
            kf_fabric_scale_voids(sample->fabric, selection, amounts.factor, error)) &&
           (!given.fracture || fracture(sample, box, amounts.aperture, error));
}

static void report(const KfFabric *before, const KfFabric *after, bool as_json)
{
    const KfMesh *mesh = after->mesh;
    const double porosity[] = {kf_fabric_porosity(before).total, kf_fabric_porosity(after).total};
    int32_t n_changed = 0;
    for (int32_t a = 0; a < mesh->n_elements; a++)
        n_changed += kf_mesh_primary_of(mesh, a) == a && before->volume[a] != after->volume[a];
    if (kf_fabric_equal(before, after) && (given.fracture || given.scale || given.close))
        kf_console_warn("%s", _("The edit has changed no void."));
    if (as_json) {
        g_autoptr(JsonObject) object = json_object_new();
        json_object_set_int_member(object, "changed_voids", n_changed);
        json_object_set_double_member(object, "porosity_before", porosity[0]);
        json_object_set_double_member(object, "porosity", porosity[1]);
        kf_console_write_json(object);
        return;
    }
    g_print(ngettext("%'d void has changed. The porosity was %s, and is now %s.\n",
                     "%'d voids have changed. The porosity was %s, and is now %s.\n", n_changed),
            n_changed, kf_number_brief(porosity[0], 4).text, kf_number_brief(porosity[1], 4).text);
    g_autofree char *name = g_filename_display_name(given.output);
    g_print(_("Wrote %s\n"), name);
}

static bool run(const KfOptions *options, const KfProgress *progress, GError **error)
{
    Amounts amounts = {0};
    if (!check_call(&amounts, error))
        return false;
    g_autoptr(KfSample) sample = kf_sample_load(options->files[0], options, progress, error);
    if (!sample)
        return false;
    g_autoptr(KfFabric) before = kf_fabric_copy(sample->fabric);
    if (given.keep) {
        g_autoptr(KfVariant) variant = kf_variant_new(given.keep, before);
        kf_variants_put(&sample->attachments, variant);
        kf_sample_allow_update(sample); /* the edit will lose nothing */
    }
    if ((given.restore && !restore(sample, progress, error)) || !edit(sample, amounts, error))
        return false;
    kf_sample_allow_update(sample);
    const KfProject project = kf_sample_get_project(sample);
    g_autoptr(GFile) file = g_file_new_for_path(given.output);
    if (!kf_project_save(&project, file, progress->cancellable, error))
        return false;
    report(before, sample->fabric, options->json);
    return true;
}

const KfCommand kf_edit_command = {
    .name = "edit",
    .summary = N_("Fracture a sample, or scale or close its voids"),
    .syntax = {.operands = KF_ONE_FILE,
               .groups = KF_OPTIONS_UNIT | KF_OPTIONS_VOIDS | KF_OPTIONS_FLOW | KF_OPTIONS_WEIGHTS |
                         KF_OPTIONS_JSON,
               .own_options = own_options},
    .run = run,
};
