#include "cli/runs-plot.h"

#include "base/i18n.h"
#include "canvas/ensemble-plots.h"
#include "cli/console.h"
#include "cli/ensemble-report.h"
#include "cli/options.h"
#include "io/file/text.h"
#include "io/table/ensemble-summary.h"
#include "io/table/runs.h"

static struct {
    char *path, *table, *measured, *against;
    KfPredictor predictor;
    GStrv overlays;
} given;

const GOptionEntry kf_runs_plot_options[] = {
    {"plot", 0, 0, G_OPTION_ARG_FILENAME, &given.path, N_("Plot the runs as SVG, PDF or PNG"),
     N_("FILE")},
    {"against", 0, 0, G_OPTION_ARG_STRING, &given.against,
     N_("What to plot the permeability against: "
        "porosity|formation-factor|tortuosity|surface|kozeny-carman|b0|b1|b2"),
     N_("NAME")},
    {"table", 0, 0, G_OPTION_ARG_FILENAME, &given.table,
     N_("Write a summary of this ensemble and of each overlay as CSV"), N_("FILE")},
    {"overlay", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &given.overlays,
     N_("Add another ensemble’s runs to the plot and the table; may be repeated"), N_("FILE")},
    {"measured", 0, 0, G_OPTION_ARG_STRING, &given.measured,
     N_("Add your own permeability to the plot, such as 1.9D"), N_("NUMBER")},
    G_OPTION_ENTRY_NULL,
};

static bool read_overlay(const char *path, KfEnsembleSet *set, GError **error)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autofree char *name = kf_file_dup_name(file);
    g_autoptr(GBytes) bytes = kf_file_load(file, NULL, error);
    g_autoptr(KfRuns) runs = bytes ? kf_runs_parse_whole(bytes, name, error) : NULL;
    return runs && kf_ensemble_set_add_table(set, runs, name);
}

static bool read_predictor(GError **error)
{
    int index = 0;
    if (!given.path)
        return kf_wrong_call(error, _("--against needs a --plot."));
    if (!kf_option_choice("--against", given.against, kf_predictor_names, &index, error))
        return false;
    given.predictor = (KfPredictor)index;
    return true;
}

KfRunDetail kf_runs_plot_detail(void)
{
    if (given.predictor == KF_PREDICTOR_POROSITY)
        return KF_DETAIL_NONE;
    return given.predictor >= KF_PREDICTOR_PIECES ? KF_DETAIL_BETTI : KF_DETAIL_STRUCTURE;
}

static KfPlot *plot_against(const KfPlottedRuns *plotted, guint count, double measured)
{
    for (guint i = 0; i < count; i++)
        if (kf_runs_count_done(plotted[i].runs, kf_runs_plot_detail()) < plotted[i].runs->list->len)
            kf_console_warn(_("%s: Runs that lack their structure are left out of the plot. Add it "
                              "with “ensemble --structure”."),
                            plotted[i].name);
    KfPlot *plot = kf_plot_ensembles_against(plotted, count, measured, given.predictor);
    if (count == 1)
        kf_plot_add_regression(plot, plotted[0].runs);
    return plot;
}

KfEnsembleSet *kf_runs_plot_read_others(GError **error)
{
    if (!given.path && !given.table && (given.overlays || given.measured)) {
        kf_wrong_call(error, _("--overlay and --measured need a --plot or a --table."));
        return NULL;
    }
    if (given.against && !read_predictor(error))
        return NULL;
    g_autoptr(KfEnsembleSet) others = kf_ensemble_set_new();
    g_autoptr(KfPlot) like = kf_plot_new(NULL, NULL, NULL);
    kf_plot_axis_set_quantity(&like->y, KF_QUANTITY_PERMEABILITY);
    bool read = kf_check_plot_path(given.path, error) && kf_check_plot_options(like, error) &&
                (!given.measured ||
                 kf_option_positive_quantity("--measured", given.measured, KF_QUANTITY_PERMEABILITY,
                                             &others->measured, error));
    for (char **path = given.overlays; read && path && *path; path++)
        read = read_overlay(*path, others, error);
    return read ? g_steal_pointer(&others) : NULL;
}

bool kf_runs_plot_save(const KfRuns *runs, const KfEnsembleSet *others, GError **error)
{
    g_autofree char *name = kf_run_label_dup_title(&runs->label);
    const guint count = 1 + others->list->len;
    g_autofree KfNamedRuns *named = g_new(KfNamedRuns, count);
    g_autofree KfPlottedRuns *plotted = g_new(KfPlottedRuns, count);
    for (guint i = 0; i < count; i++) {
        const KfKeptEnsemble *other = i > 0 ? others->list->pdata[i - 1] : NULL;
        const KfRuns *each = other ? other->runs : runs;
        plotted[i] = (KfPlottedRuns){each, other ? other->name : name, &each->label.reference,
                                     kf_ensemble_colour((int32_t)i), false};
        named[i] = (KfNamedRuns){each, plotted[i].name, plotted[i].reference};
    }
    g_autoptr(KfPlot) plot = given.against ? plot_against(plotted, count, others->measured)
                                           : kf_plot_ensembles(plotted, count, others->measured);
    kf_plot_add_cautions_of_runs(plot, plotted, count);
    g_autoptr(GBytes) table = kf_ensemble_summary_format(named, count, others->measured);
    return kf_save_to_path(given.table, table, error) && kf_save_plot(given.path, plot, error);
}
