#include "app/report/report-page.h"

#include "app/files/naming.h"
#include "app/model/calibrator.h"
#include "app/report/mercury-view.h"
#include "app/report/report-card.h"
#include "app/report/report-table.h"
#include "app/widgets/chooser.h"
#include "base/i18n.h"
#include "render/report-export.h"

struct _KfReportPage {
    KfPanel parent_instance;
    GtkButton *compute_report;
    GtkLabel *report_state, *report_legend;
    GtkProgressBar *report_progress;
    GtkWidget *report_body;
    KfReportTable *report_measures, *report_warnings, *report_provenance;
    KfMercuryView *mercury;
    GtkGrid *report_plots;

    KfReportCard *cards[KF_N_REPORT_PLOTS]; /* the intrusion has a view of its own */
    KfReporter *reporter;
    bool awaits_frame; /* to show the progress of the jobs */
    char ending[8];    /* of the export that the user is choosing a file for */
};

G_DEFINE_FINAL_TYPE(KfReportPage, kf_report_page, KF_TYPE_PANEL)

KfReporter *kf_report_page_get_reporter(KfReportPage *self)
{
    return self->reporter;
}

static const char *describe_state(const KfReport *report)
{
    if (!report)
        return _("Measuring the sample");
    if (kf_report_count_steps(report) == 0)
        return _("Up to date");
    if (report->is_outdated[KF_AXIS_X] || report->is_outdated[KF_AXIS_Y] ||
        report->is_outdated[KF_AXIS_Z])
        return _("The voids have changed, so the numbers that are struck out no longer hold.");
    return report->scan ? _("Press Compute for the numbers and plots that are missing. A large "
                            "scan takes minutes.")
                        : _("Press Compute for the formation factor and the tortuosity.");
}

static void show_state(KfReportPage *self)
{
    KfDocument *document = kf_panel_get_document(KF_PANEL(self));
    if (!document)
        return;
    const KfReport *report = kf_reporter_get_report(self->reporter);
    const int n_steps = report ? kf_report_count_steps(report) : 0;
    double fraction = 0;
    const char *stage = kf_reporter_get_stage(self->reporter, &fraction);
    /* A calibration counts its own steps. */
    if (stage && n_steps > 1 && !kf_calibrator_is_running(kf_document_get_calibrator(document)))
        kf_label_printf(
            self->report_state,
            ngettext("%s (%d more step follows)", "%s (%d more steps follow)", n_steps - 1), stage,
            n_steps - 1);
    else
        gtk_label_set_text(self->report_state, stage ? stage : describe_state(report));
    gtk_widget_set_visible(GTK_WIDGET(self->report_progress), stage != NULL);
    gtk_progress_bar_set_fraction(self->report_progress, fraction);

    GtkWidget *button = GTK_WIDGET(self->compute_report);
    const char *label = stage ? _("_Stop") : _("_Compute");
    if (g_strcmp0(label, gtk_button_get_label(self->compute_report)) != 0)
        gtk_button_set_label(self->compute_report, label);
    gtk_widget_set_sensitive(button, stage || n_steps > 0);
    if (!stage && n_steps > 0)
        gtk_widget_add_css_class(button, "suggested-action");
    else
        gtk_widget_remove_css_class(button, "suggested-action");
}

static gboolean on_frame(GtkWidget *widget, G_GNUC_UNUSED GdkFrameClock *clock,
                         G_GNUC_UNUSED void *data)
{
    KF_REPORT_PAGE(widget)->awaits_frame = false;
    show_state(KF_REPORT_PAGE(widget));
    return G_SOURCE_REMOVE;
}

/* A job may start while the page is being laid out or drawn, when no widget may change its size. */
static void on_jobs_changed(KfReportPage *self)
{
    if (!self->awaits_frame)
        gtk_widget_add_tick_callback(GTK_WIDGET(self), on_frame, NULL, NULL);
    self->awaits_frame = true;
}

/* Two to a row, with no gaps. */
static void show_plots(KfReportPage *self, const KfReport *report)
{
    GtkLayoutManager *layout = gtk_widget_get_layout_manager(GTK_WIDGET(self->report_plots));
    int place = 0;
    for (KfReportPlot which = 0; which < KF_N_REPORT_PLOTS; which++) {
        GtkWidget *card = GTK_WIDGET(self->cards[which]);
        if (!card)
            continue;
        gtk_widget_set_visible(card, kf_report_card_show(self->cards[which], report, which));
        g_object_set(gtk_layout_manager_get_layout_child(layout, card), "column", place % 2, "row",
                     place / 2, NULL);
        place += gtk_widget_get_visible(card);
    }
}

static void show_report(KfReportPage *self)
{
    if (!kf_panel_get_document(KF_PANEL(self)))
        return;
    const KfReport *report = kf_reporter_get_report(self->reporter);
    gtk_widget_set_visible(self->report_body, report != NULL);
    show_state(self);
    if (!report)
        return;
    g_autoptr(KfReportSummary) summary = kf_report_summarise(report);
    g_autofree char *command = kf_reporter_dup_command(self->reporter, NULL);
    g_autofree char *legend = kf_report_dup_legend(report);
    kf_report_table_show_measures(self->report_measures, summary);
    gtk_label_set_text(self->report_legend, legend);
    gtk_widget_set_visible(GTK_WIDGET(self->report_legend), *legend != '\0');
    kf_report_table_show_warnings(self->report_warnings, summary);
    kf_report_table_show_provenance(self->report_provenance, summary, command);
    kf_mercury_view_show(self->mercury, report);
    show_plots(self, report);
}

static void on_compute(KfReportPage *self)
{
    double fraction = 0;
    if (kf_reporter_get_stage(self->reporter, &fraction))
        kf_reporter_stop(self->reporter);
    else
        kf_reporter_compute(self->reporter, NULL);
}

static void on_load_intrusion(KfReportPage *self, GFile *file)
{
    kf_reporter_load_intrusion(self->reporter, file);
}

static void export_to(GObject *owner, GFile *file)
{
    KfReportPage *self = KF_REPORT_PAGE(owner);
    g_autofree char *name = g_file_get_basename(file);
    KfReportFormat format = KF_REPORT_PDF;
    g_autoptr(GFile) output =
        kf_report_format_of(name, &format, NULL)
            ? g_object_ref(file)
            : kf_file_dup_with_ending(file, self->ending, kf_panel_get_document(KF_PANEL(self)));
    if (output)
        kf_reporter_compute(self->reporter, output);
}

/* `ending` is NULL for the page's own export, which is the PDF. */
static void on_export(GtkWidget *widget, G_GNUC_UNUSED const char *action, GVariant *ending)
{
    KfDocument *document = kf_panel_get_edited(KF_PANEL(widget));
    if (!document)
        return;
    const char *format = ending ? g_variant_get_string(ending, NULL) : "pdf";
    KfReportPage *self = KF_REPORT_PAGE(widget);
    g_snprintf(self->ending, sizeof self->ending, ".%s", format);
    g_autofree char *tail = g_strconcat(_("-report"), self->ending, NULL);
    g_autofree char *name = kf_name_dup_suggestion(kf_document_get_name(document), tail);
    kf_choose_file(widget, (KfFileRequest){_("Export the Report"), _("Reports"), format, name},
                   export_to);
}

static void changed(KfPanel *panel, KfChanges changes)
{
    KfReportPage *self = KF_REPORT_PAGE(panel);
    if (!self->reporter) {
        KfDocument *document = kf_panel_get_document(panel);
        self->reporter = kf_reporter_new(document);
        g_signal_connect_object(self->reporter, "reported", G_CALLBACK(show_report), self,
                                G_CONNECT_SWAPPED);
        g_signal_connect_object(self->reporter, "changed", G_CALLBACK(show_state), self,
                                G_CONNECT_SWAPPED);
        g_signal_connect_object(kf_document_get_jobs(document), "changed",
                                G_CALLBACK(on_jobs_changed), self, G_CONNECT_SWAPPED);
    }
    kf_reporter_follow(self->reporter, changes);
}

static void refresh(KfPanel *panel, KfChanges changes)
{
    const KfChanges that_matter = KF_CHANGED_FABRIC | KF_CHANGED_SETTINGS | KF_CHANGED_FLOW |
                                  KF_CHANGED_MOMENT | KF_CHANGED_SECTIONS | KF_CHANGED_NAME |
                                  KF_CHANGED_SCAN;
    if (changes & that_matter)
        kf_reporter_refresh(KF_REPORT_PAGE(panel)->reporter);
}

static void finalize(GObject *object)
{
    g_clear_object(&KF_REPORT_PAGE(object)->reporter);
    G_OBJECT_CLASS(kf_report_page_parent_class)->finalize(object);
}

static void kf_report_page_class_init(KfReportPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    KF_PANEL_CLASS(class)->refresh = refresh;
    KF_PANEL_CLASS(class)->changed = changed;
    g_type_ensure(KF_TYPE_MERCURY_VIEW);
    g_type_ensure(KF_TYPE_REPORT_TABLE);
    gtk_widget_class_install_action(widget_class, "page.export", NULL, on_export);
    gtk_widget_class_install_action(widget_class, "page.export-as", "s", on_export);
    kf_widget_class_set_template(widget_class, "report-page");
    gtk_widget_class_bind_template_child(widget_class, KfReportPage, compute_report);
    gtk_widget_class_bind_template_child(widget_class, KfReportPage, report_state);
    gtk_widget_class_bind_template_child(widget_class, KfReportPage, report_legend);
    gtk_widget_class_bind_template_child(widget_class, KfReportPage, report_progress);
    gtk_widget_class_bind_template_child(widget_class, KfReportPage, report_body);
    gtk_widget_class_bind_template_child(widget_class, KfReportPage, report_measures);
    gtk_widget_class_bind_template_child(widget_class, KfReportPage, report_warnings);
    gtk_widget_class_bind_template_child(widget_class, KfReportPage, report_provenance);
    gtk_widget_class_bind_template_child(widget_class, KfReportPage, mercury);
    gtk_widget_class_bind_template_child(widget_class, KfReportPage, report_plots);
    gtk_widget_class_bind_template_callback(widget_class, on_compute);
    gtk_widget_class_bind_template_callback(widget_class, on_load_intrusion);
}

static void kf_report_page_init(KfReportPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    for (int which = 0; which < KF_N_REPORT_PLOTS; which++) {
        if (which == KF_REPORT_PLOT_INTRUSION)
            continue;
        self->cards[which] = g_object_new(KF_TYPE_REPORT_CARD, NULL);
        gtk_widget_add_css_class(GTK_WIDGET(self->cards[which]), "card");
        gtk_grid_attach(self->report_plots, GTK_WIDGET(self->cards[which]), 0, which, 1, 1);
    }
}
