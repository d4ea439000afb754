/* kiteflow-cli compare: a slice of a twin's scan, beside the twin and a realisation. */
#include "base/i18n.h"
#include "canvas/slices-figure.h"
#include "cli/command.h"
#include "cli/sample.h"
#include "cli/scan-options.h"
#include "io/file/save.h"
#include "io/file/text.h"
#include "io/json/statistics.h"
#include "io/project/twin-project.h"
#include "statistics/realise.h"

#include <string.h>

static struct {
    char *output;
    KfAxis across;
    double position;
    int number;
} given = {.across = KF_AXIS_Z, .position = 0.5, .number = 1};

static gboolean set_slice(const char *option, const char *value, G_GNUC_UNUSED KfOptions *options,
                          GError **error)
{
    given.across = (KfAxis)(g_ascii_tolower(value[0]) - 'x');
    return (value[0] && strchr("xyzXYZ", value[0]) && value[1] == '=' &&
            kf_number_parse_typed(value + 2, &given.position) && given.position >= 0 &&
            given.position <= 1) ||
           kf_wrong_call(error,
                         _("%s takes an axis and a place from 0 to 1, as in z=0.5, not “%s”."),
                         option, value);
}

static const GOptionEntry own_options[] = {
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &given.output, N_("SVG, PDF or PNG file to write"),
     N_("FILE")},
    {"slice", 0, 0, G_OPTION_ARG_CALLBACK, set_slice, N_("Where to cut (default: z=0.5)"),
     N_("AXIS=PLACE")},
    {"realisation", 0, 0, G_OPTION_ARG_INT, &given.number,
     N_("Which realisation to show, or 0 for none (default: 1)"), "N"},
    G_OPTION_ENTRY_NULL,
};

static KfRealisation *realise(const KfSample *sample, GError **error)
{
    JsonObject *section = kf_json_get_object(sample->sections, "statistics");
    g_autoptr(KfStatistics) statistics = kf_statistics_from_json(section, error);
    if (!statistics) {
        kf_error_locate(error, sample->name, 0);
        return NULL;
    }
    const double unit = sample->settings.unit;
    kf_statistics_follow_scan(statistics, sample->sections, sample->attachments, unit);
    g_autoptr(KfFabric) empty = kf_fabric_new(sample->mesh);
    return kf_realise(empty, statistics, unit,
                      (KfDraw){kf_statistics_get_seed(section), given.number});
}

static bool run(const KfOptions *options, const KfProgress *progress, GError **error)
{
    if (!given.output)
        return kf_wrong_call(error, _("A file to write is needed. Name it with -o."));
    g_autoptr(KfSample) sample = kf_sample_load(options->files[0], options, progress, error);
    g_autoptr(KfScan) scan = sample ? kf_sample_dup_scan(sample, error) : NULL;
    if (!scan)
        return false;
    g_autoptr(KfRealisation) realisation = given.number > 0 ? realise(sample, error) : NULL;
    if (given.number > 0 && !realisation)
        return false;
    const KfSlicesFigure figure = {scan, sample->fabric, realisation ? realisation->fabric : NULL,
                                   given.across, given.position};
    g_autoptr(GBytes) bytes = kf_slices_figure_encode(&figure, given.output, error);
    g_autoptr(GFile) file = g_file_new_for_path(given.output);
    return bytes && kf_save_bytes(file, bytes, progress->cancellable, error);
}

const KfCommand kf_compare_command = {
    .name = "compare",
    .summary = N_("Draw a slice of a scan beside its twin and a realisation"),
    .syntax = {.operands = KF_ONE_FILE, .groups = KF_OPTIONS_VOIDS, .own_options = own_options},
    .run = run,
};
