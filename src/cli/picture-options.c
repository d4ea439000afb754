#include "cli/picture-options.h"

#include "base/i18n.h"
#include "cli/options.h"
#include "cli/statistics-options.h"
#include "cli/view-options.h"
#include "io/export/export.h"

#include <string.h>

static struct {
    char *output, *flow, *time, *size, *dpi, *text_scale, *title, *orbit, *compare, *label;
    gboolean dark, transparent, tight, bare, frames, alone;
} given;

const GOptionEntry kf_picture_options[] = {
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &given.output, N_("PNG file to write"), N_("FILE")},
    {"flow", 0, 0, G_OPTION_ARG_STRING, &given.flow,
     N_("The permeability test, or the flow under conditions (default: as the project was saved)"),
     "permeability|steady|time"},
    {"time", 0, 0, G_OPTION_ARG_STRING, &given.time,
     N_("The moment of a flow in time (default: its end)"), N_("TIME")},
    {"compare", 0, 0, G_OPTION_ARG_STRING, &given.compare,
     N_("Show a variant, the unedited “twin” or another project beside the sample; or none"),
     N_("FILE")},
    {"label", 0, 0, G_OPTION_ARG_STRING, &given.label,
     N_("The name above the sample, when it is compared (default: that of its file)"), N_("TEXT")},
    {"no-side-by-side", 0, 0, G_OPTION_ARG_NONE, &given.alone,
     N_("Show a field of differences alone"), NULL},
    {"size", 0, 0, G_OPTION_ARG_STRING, &given.size,
     N_("In pixels, or such as 170x120mm (default: 1600x1200)"), N_("WIDTHxHEIGHT")},
    {"dpi", 0, 0, G_OPTION_ARG_STRING, &given.dpi, N_("Pixels to an inch (default: 300)"), "N"},
    {"text-scale", 0, 0, G_OPTION_ARG_STRING, &given.text_scale, N_("Enlarge text and lines"),
     N_("FACTOR")},
    {"title", 0, 0, G_OPTION_ARG_STRING, &given.title, N_("A title to stand above the picture"),
     N_("TEXT")},
    {"dark", 0, 0, G_OPTION_ARG_NONE, &given.dark, N_("Draw on a dark background"), NULL},
    {"transparent", 0, 0, G_OPTION_ARG_NONE, &given.transparent, N_("Leave out the background"),
     NULL},
    {"tight", 0, 0, G_OPTION_ARG_NONE, &given.tight,
     N_("Let the sample fill the picture, with its legend close by"), NULL},
    {"bare", 0, 0, G_OPTION_ARG_NONE, &given.bare,
     N_("Leave out the legend, axes, scale bar and labels"), NULL},
    {"orbit", 0, 0, G_OPTION_ARG_STRING, &given.orbit,
     N_("Write so many numbered frames of one turn about z"), "N"},
    {"frames", 0, 0, G_OPTION_ARG_NONE, &given.frames,
     N_("Write the flow in time as numbered frames"), NULL},
    G_OPTION_ENTRY_NULL,
};

static bool parse_side(const char *start, const char *end, double pixels_per_unit, int *side)
{
    double number = 0;
    if (!kf_number_parse(start, end, &number) || (pixels_per_unit == 1 && number != floor(number)))
        return false;
    number = round(number * pixels_per_unit);
    *side = (int)CLAMP(number, KF_MIN_PICTURE_SIDE, KF_MAX_PICTURE_SIDE);
    return *side == number;
}

static bool read_size(KfSnapshot *snapshot, GError **error)
{
    const struct {
        const char *symbol;
        double inches;
    } units[] = {{"mm", 1 / 25.4}, {"cm", 1 / 2.54}, {"in", 1}};
    const char *cross = strpbrk(given.size, "xX");
    const char *end = strchr(given.size, '\0');
    double pixels_per_unit = 1;
    for (size_t i = 0; i < G_N_ELEMENTS(units); i++) {
        if (g_str_has_suffix(given.size, units[i].symbol)) {
            pixels_per_unit = units[i].inches * snapshot->dpi;
            end -= strlen(units[i].symbol);
        }
    }
    return (cross && parse_side(given.size, cross, pixels_per_unit, &snapshot->style.width) &&
            parse_side(cross + 1, end, pixels_per_unit, &snapshot->style.height)) ||
           kf_wrong_call(error,
                         _("%s takes a size such as 1920x1080 or 170x120mm, with sides of %d to %d "
                           "pixels, not “%s”."),
                         "--size", KF_MIN_PICTURE_SIDE, KF_MAX_PICTURE_SIDE, given.size);
}

static bool read_whole(const char *option, const char *text, int least, int most, int *value,
                       GError **error)
{
    int64_t whole = *value;
    const bool read = !text || kf_option_whole(option, text, least, most, &whole, error);
    *value = (int)whole;
    return read;
}

static bool read_snapshot(KfSnapshot *snapshot, GError **error)
{
    *snapshot = kf_snapshot_default();
    KfPictureStyle *style = &snapshot->style;
    snapshot->dark = given.dark;
    style->tight = given.tight;
    style->transparent = given.transparent;
    style->bare = given.bare;
    style->title = given.title;
    if (given.orbit && given.frames)
        return kf_wrong_call(error, _("Give either --orbit or --frames, not both."));
    if (given.orbit || given.frames)
        snapshot->motion = given.orbit ? KF_MOTION_ORBIT : KF_MOTION_FLOW;
    return (!given.text_scale || kf_option_bounded("--text-scale", given.text_scale, 0.25, 4,
                                                   &style->text_scale, error)) &&
           read_whole("--dpi", given.dpi, KF_MIN_DPI, KF_MAX_DPI, &snapshot->dpi, error) &&
           read_whole("--orbit", given.orbit, 2, KF_MAX_ORBIT_FRAMES, &snapshot->n_orbit_frames,
                      error) &&
           (!given.size || read_size(snapshot, error));
}

bool kf_picture_options_read(KfPictureCall *call, GError **error)
{
    *call = (KfPictureCall){.output = given.output,
                            .flow = given.flow,
                            .compare = given.compare,
                            .label = given.label,
                            .is_alone = given.alone,
                            .time = INFINITY};
    if (!read_snapshot(&call->snapshot, error))
        return false;
    if (!given.output)
        return kf_wrong_call(error, _("A file to write is needed. Name it with -o."));
    if (!kf_name_has_ending(given.output, ".png"))
        return kf_wrong_call(error, _("The output must end in .png."));
    return !given.time ||
           kf_option_quantity("--time", given.time, KF_QUANTITY_TIME, &call->time, error);
}
