#include "app/scan/scan-group.h"

#include "app/files/naming.h"
#include "app/model/calibrator.h"
#include "app/model/kept-scan.h"
#include "app/model/names.h"
#include "app/model/twin-remark.h"
#include "app/scan/compare-dialog.h"
#include "app/scan/scan-jobs.h"
#include "app/widgets/chooser.h"
#include "app/widgets/facts.h"
#include "base/i18n.h"
#include "base/units.h"
#include "io/project/scan-origin.h"
#include "io/project/twin-project.h"

struct _KfScanGroup {
    KfPanel parent_instance;
    KfFacts *facts, *origin;
    GtkWidget *synthetic;
    GtkGrid *table;
    GtkLabel *standing, *warnings, *estimate;
    GtkButton *check, *calibrate;
    GtkDropDown *refine;
    GtkProgressBar *progress;
    GtkWidget *start_box, *running_box, *show_speed;
    GtkWindow *comparison; /* weak */
};

G_DEFINE_FINAL_TYPE(KfScanGroup, kf_scan_group, KF_TYPE_PANEL)

enum {
    COLUMN_FABRIC = 1,
    COLUMN_STOKES,
    COLUMN_RATIO,
};

static KfDocument *get_document(KfScanGroup *self)
{
    return kf_panel_get_document(KF_PANEL(self));
}

static KfKeptScan *get_kept(KfScanGroup *self)
{
    return kf_document_get_kept_scan(get_document(self));
}

static KfCalibrator *get_calibrator(KfScanGroup *self)
{
    return kf_document_get_calibrator(get_document(self));
}

static void show_facts(KfScanGroup *self, const KfScan *scan)
{
    const double open = kf_document_get_scan_number(get_document(self), "open_porosity", NAN);
    kf_facts_clear(self->facts);
    kf_facts_add(self->facts, _("Voxels"), "%d × %d × %d", scan->size[0], scan->size[1],
                 scan->size[2]);
    kf_facts_add(self->facts, _("Porosity"), "%s",
                 kf_percent_readable(kf_scan_porosity(scan)).text);
    if (!isnan(open))
        kf_facts_add(self->facts, _("Open porosity"), "%s", kf_percent_readable(open).text);
}

static void add_fact(const char *name, const char *value, void *facts)
{
    kf_facts_add(facts, name, "%s", value);
}

static void show_origin(KfScanGroup *self)
{
    JsonObject *sections = kf_document_get_sections(get_document(self));
    kf_facts_clear(self->origin);
    kf_sections_describe_scan_origin(sections, add_fact, self->origin);
    gtk_widget_set_visible(self->synthetic, kf_sections_scan_is_synthetic(sections));
}

static void show_cell(KfScanGroup *self, KfAxis axis, int column, bool is_known, KfText text)
{
    gtk_label_set_text(GTK_LABEL(gtk_grid_get_child_at(self->table, column, 1 + (int)axis)),
                       is_known ? text.text : "–");
}

/* Refining lowers it by more than axes commonly differ, so it says so. */
static KfText text_of_stokes(const KfStokesResult *result)
{
    const KfText darcies = kf_darcy_readable(result->permeability);
    KfText refined;
    g_snprintf(refined.text, sizeof refined.text, "%s (%d³)", darcies.text, result->refine);
    return result->refine > 1 ? refined : darcies;
}

static void show_warnings(KfScanGroup *self, const KfStokesResult results[KF_N_AXES])
{
    g_auto(GStrv) of_twin =
        kf_twin_section_dup_warnings(kf_document_get_sections(get_document(self)));
    g_autofree char *joined = g_strjoinv(" ", of_twin);
    g_autoptr(GString) text = g_string_new(joined);
    g_autofree char *warning = kf_stokes_dup_worst_warning(results);
    if (warning)
        g_string_append_printf(text, text->len > 0 ? " %s" : "%s", warning);
    gtk_label_set_text(self->warnings, text->str);
    gtk_widget_set_visible(GTK_WIDGET(self->warnings), text->len > 0);
}

/* A ratio of 1 that comes from the fit must not look like the result of a test. */
static KfText text_of_ratio(const KfTwinStatus *status, double ratio)
{
    const double fit_tolerance = 0.03;
    KfText text = kf_number_readable(ratio, 3);
    if (kf_twin_status_is_fitted(status) && !status->is_edited && fabs(ratio - 1) < fit_tolerance)
        g_strlcpy(text.text, _("fitted"), sizeof text.text);
    return text;
}

/* `permeability` is one that disagrees with Stokes flow along `axis`, or NAN where there is
 * none. */
static void show_standing(KfScanGroup *self, const KfTwinStatus *status, KfAxis axis,
                          double permeability)
{
    g_auto(KfTwinRemark) remark = kf_twin_remark_find(get_document(self), axis, permeability);
    gtk_label_set_text(self->standing, remark.details);
    gtk_widget_set_css_classes(
        GTK_WIDGET(self->standing),
        (const char *[]){"caption", remark.is_warning ? "warning" : "dim-label", NULL});

    const bool has_drifted =
        kf_twin_status_is_fitted(status) && !status->is_edited && !isnan(permeability);
    gtk_button_set_label(self->calibrate,
                         status->is_calibrated ? _("Calibrate Again") : _("Calibrate"));
    gtk_widget_set_visible(GTK_WIDGET(self->calibrate),
                           (!status->is_calibrated || has_drifted) && !status->is_replaced &&
                               !kf_calibrator_is_running(get_calibrator(self)));
}

/* After an edit, the columns are of two different rocks, and their ratio is no error. */
static void show_headings(KfScanGroup *self, bool is_edited)
{
    gtk_label_set_text(GTK_LABEL(gtk_grid_get_child_at(self->table, COLUMN_FABRIC, 0)),
                       is_edited ? _("Edited") : _("Twin"));
    gtk_label_set_text(GTK_LABEL(gtk_grid_get_child_at(self->table, COLUMN_STOKES, 0)),
                       is_edited ? _("Unedited scan") : _("Stokes"));
}

static void show_results(KfScanGroup *self)
{
    KfDocument *document = get_document(self);
    const KfTwinStatus status =
        kf_document_get_twin_status(document, kf_document_get_fabric(document));
    KfAxis disagreeing_axis = kf_document_get_axis(document);
    double disagreeing = NAN;
    for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++) {
        const KfSolution *flow = kf_live_flow_get_current(kf_document_get_flow(document), axis);
        const KfStokesResult *stokes = &status.stokes[axis];
        const double own = flow ? flow->permeability : NAN;
        show_cell(self, axis, COLUMN_FABRIC, flow != NULL, kf_darcy_readable(flow ? own : 0));
        show_cell(self, axis, COLUMN_STOKES, stokes->refine > 0, text_of_stokes(stokes));
        const bool has_ratio = flow && stokes->percolates;
        show_cell(self, axis, COLUMN_RATIO, has_ratio,
                  text_of_ratio(&status, has_ratio ? own / stokes->permeability : 0));
        if (has_ratio && isnan(disagreeing) && kf_twin_status_disagrees(&status, axis, own)) {
            disagreeing_axis = axis;
            disagreeing = own;
        }
    }
    show_headings(self, status.is_edited);
    show_standing(self, &status, disagreeing_axis, disagreeing);
    show_warnings(self, status.stokes);
}

static void show_check(KfScanGroup *self)
{
    const KfAxis axis = kf_document_get_axis(get_document(self));
    const KfStokesField *field = kf_kept_scan_get_field(get_kept(self));
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "scan.export-flow", field != NULL);
    gtk_widget_set_sensitive(self->show_speed,
                             kf_document_get_voxels(get_document(self), true) != NULL);
    g_autofree char *label = g_strdup_printf(_("Check Along %s"), kf_axis_name(axis));
    gtk_button_set_label(self->check, label);

    KfCheckState state = {.estimate = NAN};
    const bool is_calibrating = kf_calibrator_is_running(get_calibrator(self));
    if (is_calibrating)
        state.stage = kf_calibrator_get_stage(get_calibrator(self), &state.fraction);
    const bool is_running = is_calibrating || kf_kept_scan_get_check(get_kept(self), &state);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "scan.calibrate", !is_calibrating);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "scan.check-all", !is_running);
    gtk_widget_set_visible(self->start_box, !is_running);
    gtk_widget_set_visible(self->running_box, is_running);
    if (!is_running)
        return;
    gtk_progress_bar_set_fraction(self->progress, state.fraction);
    if (isnan(state.estimate))
        gtk_label_set_text(self->estimate, state.stage);
    else
        kf_label_printf(self->estimate, _("So far %s along %s"),
                        kf_darcy_readable(state.estimate).text, kf_axis_name(state.axis));
}

static void refresh(KfPanel *panel, KfChanges changes)
{
    KfScanGroup *self = KF_SCAN_GROUP(panel);
    const KfScan *scan = kf_kept_scan_get_scan(get_kept(self));
    if (!scan || !(changes & (KF_CHANGED_FABRIC | KF_CHANGED_SETTINGS | KF_CHANGED_FLOW |
                              KF_CHANGED_SECTIONS | KF_CHANGED_SCAN)))
        return;
    show_facts(self, scan);
    show_origin(self);
    show_results(self);
    show_check(self);
}

static void close_comparison(KfScanGroup *self)
{
    GtkWindow *comparison = self->comparison;
    g_clear_weak_pointer(&self->comparison);
    if (comparison)
        gtk_window_destroy(comparison);
}

static void changed(KfPanel *panel, G_GNUC_UNUSED KfChanges changes)
{
    KfScanGroup *self = KF_SCAN_GROUP(panel);
    const bool has_scan = kf_kept_scan_get_scan(get_kept(self)) != NULL;
    gtk_widget_set_visible(GTK_WIDGET(self), has_scan);
    if (!has_scan)
        close_comparison(self);
}

static int32_t get_refine(KfScanGroup *self)
{
    return 1 + (int32_t)gtk_drop_down_get_selected(self->refine);
}

static void on_check(KfScanGroup *self)
{
    kf_kept_scan_start_check(get_kept(self), get_refine(self), false);
}

static void check_all(GtkWidget *widget, G_GNUC_UNUSED const char *action,
                      G_GNUC_UNUSED GVariant *none)
{
    KfScanGroup *self = KF_SCAN_GROUP(widget);
    if (kf_kept_scan_get_scan(get_kept(self)))
        kf_kept_scan_start_check(get_kept(self), get_refine(self), true);
}

static void calibrate(GtkWidget *widget, G_GNUC_UNUSED const char *action,
                      G_GNUC_UNUSED GVariant *none)
{
    kf_calibrator_start(get_calibrator(KF_SCAN_GROUP(widget)), KF_PROPERTY_FLOW_FACTOR);
}

static void on_cancel(KfScanGroup *self)
{
    kf_calibrator_cancel(get_calibrator(self));
    kf_kept_scan_cancel_check(get_kept(self));
}

static void on_compare(KfScanGroup *self)
{
    close_comparison(self);
    g_set_weak_pointer(&self->comparison,
                       kf_compare_dialog_new(GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self))),
                                             get_document(self),
                                             kf_kept_scan_get_scan(get_kept(self))));
    gtk_window_present(self->comparison);
}

/* The sample may have changed while the user was choosing. */
static void on_flow_file_chosen(GObject *owner, GFile *chosen)
{
    KfScanGroup *self = KF_SCAN_GROUP(owner);
    const KfStokesField *field = kf_kept_scan_get_field(get_kept(self));
    g_autoptr(GFile) file = kf_file_dup_with_ending(chosen, ".vti", get_document(self));
    if (file && field)
        kf_document_export_stokes(get_document(self), field, file);
}

static void on_features_file_chosen(GObject *owner, GFile *chosen)
{
    KfScanGroup *self = KF_SCAN_GROUP(owner);
    const KfScan *scan = kf_kept_scan_get_scan(get_kept(self));
    g_autoptr(GFile) file = kf_file_dup_with_ending(chosen, ".csv", get_document(self));
    if (file && scan)
        kf_document_measure_features(get_document(self), scan, file);
}

static char *dup_suggestion(GtkWidget *widget, const char *ending)
{
    return kf_name_dup_suggestion(kf_document_get_name(get_document(KF_SCAN_GROUP(widget))),
                                  ending);
}

static void export_flow(GtkWidget *widget, G_GNUC_UNUSED const char *action,
                        G_GNUC_UNUSED GVariant *none)
{
    g_autofree char *name = dup_suggestion(widget, "-stokes.vti");
    kf_choose_file(widget,
                   (KfFileRequest){_("Export the Stokes Flow"), _("VTK images"), "vti", name},
                   on_flow_file_chosen);
}

static void export_features(GtkWidget *widget, G_GNUC_UNUSED const char *action,
                            G_GNUC_UNUSED GVariant *none)
{
    g_autofree char *name = dup_suggestion(widget, "-features.csv");
    kf_choose_file(widget, (KfFileRequest){_("Export the Features"), _("Tables"), "csv", name},
                   on_features_file_chosen);
}

static void use_features(GtkWidget *widget, G_GNUC_UNUSED const char *action,
                         G_GNUC_UNUSED GVariant *none)
{
    KfScanGroup *self = KF_SCAN_GROUP(widget);
    const KfScan *scan = kf_kept_scan_get_scan(get_kept(self));
    if (scan)
        kf_document_measure_features(get_document(self), scan, NULL);
}

static void on_jobs_changed(KfScanGroup *self)
{
    if (kf_kept_scan_get_scan(get_kept(self)))
        show_check(self);
}

static void root(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(kf_scan_group_parent_class)->root(widget);
    g_signal_connect_swapped(kf_document_get_jobs(get_document(KF_SCAN_GROUP(widget))), "changed",
                             G_CALLBACK(on_jobs_changed), widget);
}

static void unroot(GtkWidget *widget)
{
    close_comparison(KF_SCAN_GROUP(widget));
    GTK_WIDGET_CLASS(kf_scan_group_parent_class)->unroot(widget);
}

static void kf_scan_group_class_init(KfScanGroupClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    KF_PANEL_CLASS(class)->refresh = refresh;
    KF_PANEL_CLASS(class)->changed = changed;
    widget_class->root = root;
    widget_class->unroot = unroot;
    gtk_widget_class_install_action(widget_class, "scan.calibrate", NULL, calibrate);
    gtk_widget_class_install_action(widget_class, "scan.check-all", NULL, check_all);
    gtk_widget_class_install_action(widget_class, "scan.export-flow", NULL, export_flow);
    gtk_widget_class_install_action(widget_class, "scan.export-features", NULL, export_features);
    gtk_widget_class_install_action(widget_class, "scan.use-features", NULL, use_features);
    g_type_ensure(KF_TYPE_FACTS);
    kf_widget_class_set_template(widget_class, "scan-group");
    gtk_widget_class_bind_template_child(widget_class, KfScanGroup, facts);
    gtk_widget_class_bind_template_child(widget_class, KfScanGroup, origin);
    gtk_widget_class_bind_template_child(widget_class, KfScanGroup, synthetic);
    gtk_widget_class_bind_template_child(widget_class, KfScanGroup, table);
    gtk_widget_class_bind_template_child(widget_class, KfScanGroup, standing);
    gtk_widget_class_bind_template_child(widget_class, KfScanGroup, calibrate);
    gtk_widget_class_bind_template_child(widget_class, KfScanGroup, warnings);
    gtk_widget_class_bind_template_child(widget_class, KfScanGroup, estimate);
    gtk_widget_class_bind_template_child(widget_class, KfScanGroup, check);
    gtk_widget_class_bind_template_child(widget_class, KfScanGroup, refine);
    gtk_widget_class_bind_template_child(widget_class, KfScanGroup, progress);
    gtk_widget_class_bind_template_child(widget_class, KfScanGroup, start_box);
    gtk_widget_class_bind_template_child(widget_class, KfScanGroup, running_box);
    gtk_widget_class_bind_template_child(widget_class, KfScanGroup, show_speed);
    gtk_widget_class_bind_template_callback(widget_class, on_check);
    gtk_widget_class_bind_template_callback(widget_class, on_cancel);
    gtk_widget_class_bind_template_callback(widget_class, on_compare);
}

static void kf_scan_group_init(KfScanGroup *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    for (int row = 1; row <= KF_N_AXES; row++)
        for (int column = 0; column <= COLUMN_RATIO; column++) {
            GtkWidget *label = gtk_label_new(kf_axis_name((KfAxis)(row - 1)));
            gtk_label_set_xalign(GTK_LABEL(label), column > 0);
            gtk_widget_add_css_class(label, column > 0 ? "numeric" : "dim-label");
            gtk_grid_attach(self->table, label, column, row, 1, 1);
        }
}
