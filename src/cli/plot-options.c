#include "cli/plot-options.h"

#include "base/i18n.h"
#include "canvas/plot-style.h"
#include "cli/options.h"
#include "io/file/save.h"

#include <string.h>

static struct {
    KfPlotStyle style; /* all but what follows */
    char *title, *x_range, *y_range;
    gboolean transparent, without_cautions;
} given;

static bool fits_on_a_page(double millimetres)
{
    return millimetres >= KF_MIN_PLOT_MILLIMETRES && millimetres <= KF_MAX_PLOT_MILLIMETRES;
}

static bool parse_size(const char *text, double *width, double *height)
{
    const struct {
        const char *symbol;
        double millimetres;
    } units[] = {{"mm", 1}, {"cm", 10}, {"in", 25.4}};
    const char *cross = strpbrk(text, "xX");
    for (size_t i = 0; cross && i < G_N_ELEMENTS(units); i++) {
        if (!g_str_has_suffix(text, units[i].symbol) || !kf_number_parse(text, cross, width) ||
            !kf_number_parse(cross + 1, strchr(text, '\0') - strlen(units[i].symbol), height))
            continue;
        *width *= units[i].millimetres;
        *height *= units[i].millimetres;
        return fits_on_a_page(*width) && fits_on_a_page(*height);
    }
    return false;
}

static gboolean set_size(const char *option, const char *value, G_GNUC_UNUSED void *options,
                         GError **error)
{
    return parse_size(value, &given.style.width, &given.style.height) ||
           kf_wrong_call(error,
                         _("%s takes a size such as 170x110mm or 7x4.5in, with sides of %d to %d "
                           "mm, not “%s”."),
                         option, KF_MIN_PLOT_MILLIMETRES, KF_MAX_PLOT_MILLIMETRES, value);
}

static gboolean set_unit(const char *option, const char *value, G_GNUC_UNUSED void *options,
                         GError **error)
{
    given.style.unit = kf_display_unit_find(value);
    return given.style.unit || kf_wrong_call(error, _("%s takes %s, not “%s”."), option,
                                             "m2|mD|D|Pa|kPa|MPa|m3/s|mL/min|uL/min", value);
}

static gboolean set_scale(const char *option, const char *value, G_GNUC_UNUSED void *options,
                          GError **error)
{
    int index = 0;
    if (!kf_option_choice(option, value, (const char *const[]){"linear", "log", NULL}, &index,
                          error))
        return FALSE;
    given.style.y_scale = index == 0 ? KF_AXIS_SCALE_LINEAR : KF_AXIS_SCALE_LOGARITHMIC;
    return TRUE;
}

const GOptionEntry kf_plot_options[] = {
    {"plot-title", 0, 0, G_OPTION_ARG_STRING, &given.title,
     N_("The title of the plot; an empty one removes it"), N_("TEXT")},
    {"plot-size", 0, 0, G_OPTION_ARG_CALLBACK, set_size,
     N_("The size of the plot in mm, cm or in, such as 170x110mm"), N_("WIDTHxHEIGHT")},
    {"plot-unit", 0, 0, G_OPTION_ARG_CALLBACK, set_unit,
     N_("Plot permeability in m2, mD or D, or pressure in Pa, kPa or MPa"), N_("UNIT")},
    {"plot-range", 0, 0, G_OPTION_ARG_STRING, &given.y_range,
     N_("The ends of the vertical axis, such as 0:5D; either may be left out"), N_("FROM:TO")},
    {"plot-x-range", 0, 0, G_OPTION_ARG_STRING, &given.x_range,
     N_("The ends of the horizontal axis"), N_("FROM:TO")},
    {"plot-scale", 0, 0, G_OPTION_ARG_CALLBACK, set_scale,
     N_("The scale of the vertical axis (default: chosen to suit the data)"), "linear|log"},
    {"plot-transparent", 0, 0, G_OPTION_ARG_NONE, &given.transparent,
     N_("Leave out the background of the plot"), NULL},
    {"plot-no-cautions", 0, 0, G_OPTION_ARG_NONE, &given.without_cautions,
     N_("Leave out the cautions below the plot, to state them in your own caption"), NULL},
    G_OPTION_ENTRY_NULL,
};

static bool read_range(const char *option, const char *text, const KfPlotAxis *axis,
                       KfPlotLimits *limits, GError **error)
{
    if (!text)
        return true;
    g_auto(GStrv) ends = g_strsplit(text, ":", -1);
    if (g_strv_length(ends) != 2)
        return kf_wrong_call(error, _("%s takes %s, not “%s”."), option, _("FROM:TO"), text);
    g_autoptr(GError) cause = NULL;
    return (kf_plot_limit_parse(axis, ends[0], &limits->has_min, &limits->min, &cause) &&
            kf_plot_limit_parse(axis, ends[1], &limits->has_max, &limits->max, &cause)) ||
           kf_wrong_call(error, "%s: %s", option, cause->message);
}

static bool read_style(const KfPlot *plot, KfPlotStyle *style, GError **error)
{
    *style = given.style;
    style->title = given.title;
    style->transparent = given.transparent;
    style->without_notes = given.without_cautions;
    g_autoptr(KfPlot) in_unit = kf_plot_dup_styled(plot, style);
    g_autoptr(GError) cause = NULL;
    return read_range("--plot-x-range", given.x_range, &in_unit->x, &style->x, error) &&
           read_range("--plot-range", given.y_range, &in_unit->y, &style->y, error) &&
           (kf_plot_style_check(style, plot, &cause) || kf_wrong_call(error, "%s", cause->message));
}

bool kf_check_plot_path(const char *path, GError **error)
{
    g_autofree char *name = path ? g_filename_display_name(path) : NULL;
    return !path || g_regex_match_simple("\\.(svg|pdf|png)$", name, G_REGEX_CASELESS, 0) ||
           kf_wrong_call(error, _("%s: the name of a plot must end in .svg, .pdf or .png."), name);
}

bool kf_check_plot_options(const KfPlot *plot, GError **error)
{
    return read_style(plot, &(KfPlotStyle){0}, error);
}

bool kf_save_plot(const char *path, const KfPlot *plot, GError **error)
{
    KfPlotStyle style;
    if (!path)
        return true;
    if (!read_style(plot, &style, error))
        return false;
    g_autoptr(GBytes) bytes = kf_plot_encode_styled(plot, &style, path, error);
    g_autoptr(GFile) file = g_file_new_for_path(path);
    return bytes && kf_save_bytes(file, bytes, NULL, error);
}
