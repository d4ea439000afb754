/* kiteflow-cli synthesise: a scan to try the program on. */
#include "base/i18n.h"
#include "cli/command.h"
#include "io/export/export.h"
#include "io/scan/nrrd-writer.h"
#include "scan/synthetic.h"

#define LEAST_POROSITY 0.02
#define MOST_POROSITY 0.35 /* about that of the grains with no cement */

static struct {
    char *output;
    int side;
    gint64 seed;
    double porosity;
} given = {.side = KF_SYNTHETIC_SIDE, .seed = 1, .porosity = KF_SYNTHETIC_POROSITY};

static gboolean set_porosity(const char *option, const char *value,
                             G_GNUC_UNUSED KfOptions *options, GError **error)
{
    return kf_option_fraction(option, value, 1, &given.porosity, error) &&
           ((given.porosity >= LEAST_POROSITY && given.porosity <= MOST_POROSITY) ||
            kf_wrong_call(error, _("%s takes from 2%% to 35%%, not “%s”."), option, value));
}

static const GOptionEntry own_options[] = {
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &given.output, N_("The .nrrd file to write"),
     N_("FILE")},
    {"size", 0, 0, G_OPTION_ARG_INT, &given.side, N_("Voxels along each side (default: 160)"), "N"},
    {"porosity", 0, 0, G_OPTION_ARG_CALLBACK, set_porosity,
     N_("What the cement leaves open (default: 0.2)"), N_("NUMBER")},
    {"seed", 0, 0, G_OPTION_ARG_INT64, &given.seed, N_("Of the random numbers (default: 1)"), "N"},
    G_OPTION_ENTRY_NULL,
};

static bool run(G_GNUC_UNUSED const KfOptions *options, const KfProgress *progress, GError **error)
{
    if (!given.output)
        return kf_wrong_call(error, _("A file to write is needed. Name it with -o."));
    if (!kf_name_has_ending(given.output, ".nrrd"))
        return kf_wrong_call(error, _("The output must end in .nrrd."));
    if (given.side < KF_SYNTHETIC_LEAST_SIDE || given.side > KF_SYNTHETIC_MOST_SIDE)
        return kf_wrong_call(error, _("--size takes from %d to %d voxels."),
                             KF_SYNTHETIC_LEAST_SIDE, KF_SYNTHETIC_MOST_SIDE);
    g_autoptr(KfVolume) volume =
        kf_synthetic_new(given.side, given.porosity, (uint64_t)given.seed, progress, error);
    g_autoptr(GFile) file = g_file_new_for_path(given.output);
    return volume && kf_nrrd_save(volume, file, progress, error);
}

const KfCommand kf_synthesise_command = {
    .name = "synthesise",
    .summary = N_("Make a grey scan of a synthetic sandstone"),
    .syntax = {.operands = KF_NO_FILE, .own_options = own_options},
    .run = run,
};
