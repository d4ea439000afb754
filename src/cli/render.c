/* kiteflow-cli render: the window's picture, as a PNG file. */
#include "base/i18n.h"
#include "base/number.h"
#include "cli/command.h"
#include "cli/sample.h"
#include "cli/view-options.h"
#include "io/export/export.h"
#include "io/file/text.h"
#include "render/picture.h"
#include "render/snapshot.h"
#include "render/view-json.h"

#include <string.h>

static struct {
    char *output;
    int32_t width, height;
    gboolean dark;
} given = {.width = KF_SNAPSHOT_WIDTH, .height = KF_SNAPSHOT_HEIGHT};

static bool parse_side(const char *start, const char *end, int32_t *side)
{
    return kf_integer_parse(start, end, side) && *side >= KF_MIN_PICTURE_SIDE &&
           *side <= KF_MAX_PICTURE_SIDE;
}

static gboolean set_size(const char *option, const char *value, G_GNUC_UNUSED void *options,
                         GError **error)
{
    const char *cross = strpbrk(value, "xX");
    if (cross && parse_side(value, cross, &given.width) &&
        parse_side(cross + 1, value + strlen(value), &given.height))
        return TRUE;
    return kf_wrong_call(
        error, _("%s takes a size such as 1920x1080, with sides of %d to %d pixels, not “%s”."),
        option, KF_MIN_PICTURE_SIDE, KF_MAX_PICTURE_SIDE, value);
}

static const GOptionEntry own_options[] = {
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &given.output, N_("PNG file to write"), N_("FILE")},
    {"size", 0, 0, G_OPTION_ARG_CALLBACK, set_size, N_("In pixels (default: 1600x1200)"),
     N_("WIDTHxHEIGHT")},
    {"dark", 0, 0, G_OPTION_ARG_NONE, &given.dark, N_("Draw on a dark background"), NULL},
    G_OPTION_ENTRY_NULL,
};

static KfSolution *solve(const KfSample *sample, const KfOptions *options,
                         const KfProgress *progress, GError **error)
{
    KfAxis axes[KF_N_AXES];
    if (kf_sample_choose_axes(sample, options, axes, error) == 0)
        return NULL;
    const KfProject project = kf_sample_get_project(sample);
    KfSolution *solution =
        kf_project_solve(&project, sample->subdivision, sample->axis, NULL, progress, error);
    if (!solution)
        kf_error_locate(error, sample->name, 0);
    return solution;
}

static bool run(const KfOptions *options, const KfProgress *progress, GError **error)
{
    if (!given.output)
        return kf_wrong_call(error, _("A file to write is needed. Name it with -o."));
    if (!kf_name_has_ending(given.output, ".png"))
        return kf_wrong_call(error, _("The output must end in .png."));
    g_autoptr(KfSample) sample = kf_sample_load(options->files[0], options, progress, error);
    if (!sample)
        return false;
    KfSnapshot snapshot = {kf_view_from_json(sample->view, sample->mesh), given.width, given.height,
                           given.dark};
    if (!kf_view_options_apply(sample->mesh, sample->settings.unit, &snapshot.view, error))
        return false;

    const bool with_flow = options->has_axis || kf_view_needs_solution(&snapshot.view);
    g_autoptr(KfSolution) solution = with_flow ? solve(sample, options, progress, error) : NULL;
    if (with_flow && !solution)
        return false;
    const KfSubject subject = {.fabric = sample->fabric,
                               .subdivision = sample->subdivision,
                               .settings = &sample->settings,
                               .axis = sample->axis,
                               .solution = solution};
    g_autoptr(GFile) file = g_file_new_for_path(given.output);
    return kf_snapshot_save(&snapshot, &subject, file, progress, error);
}

const KfCommand kf_render_command = {
    .name = "render",
    .summary = N_("Draw a picture, with no display"),
    .syntax = {.operands = KF_ONE_FILE,
               .groups = KF_OPTIONS_UNIT | KF_OPTIONS_VOIDS | KF_OPTIONS_AXIS | KF_OPTIONS_FLOW |
                         KF_OPTIONS_WEIGHTS,
               .own_options = own_options,
               .more_options = kf_view_options},
    .run = run,
};
