#include "app/panels/status-bar.h"

#include "app/model/cautions.h"
#include "app/model/comparison.h"
#include "app/model/names.h"
#include "app/model/twin-remark.h"
#include "base/i18n.h"
#include "base/units.h"

struct _KfStatusBar {
    KfPanel parent_instance;
    GtkLabel *porosity, *permeability_title, *permeability, *darcy, *change, *verdict, *stage;
    GtkWidget *figures, *activity, *solve_again;
    GtkDropDown *model;
    GtkProgressBar *progress;
    uint64_t shown_revision; /* of the fabric whose porosity is shown */
};

G_DEFINE_FINAL_TYPE(KfStatusBar, kf_status_bar, KF_TYPE_PANEL)

static void show_activity(KfStatusBar *self, KfJobs *jobs)
{
    double fraction = 0;
    const char *stage = kf_jobs_get_stage(jobs, &fraction);
    gtk_widget_set_visible(self->activity, stage != NULL);
    if (!stage)
        return;
    gtk_label_set_text(self->stage, stage);
    gtk_progress_bar_set_fraction(self->progress, fraction);
}

static void on_cancel(KfStatusBar *self)
{
    kf_jobs_cancel_all(kf_document_get_jobs(kf_panel_get_document(KF_PANEL(self))));
}

static void on_solve_again(KfStatusBar *self)
{
    kf_document_solve_again(kf_panel_get_document(KF_PANEL(self)));
}

static void on_model_chosen(KfStatusBar *self)
{
    KfDocument *document = kf_panel_get_edited(KF_PANEL(self));
    if (!document)
        return;
    KfFlowSettings settings = *kf_document_get_settings(document);
    settings.model = (KfModel)gtk_drop_down_get_selected(self->model);
    kf_document_set_settings(document, &settings);
}

static char *dup_change(double ratio)
{
    const double solver_accuracy = 1e-5;
    const char *arrow = ratio > 1 ? "▲" : "▼";
    if (fabs(ratio - 1) < solver_accuracy)
        return g_strdup(_("unchanged"));
    if (ratio > 0.1 && ratio < 10)
        return g_strdup_printf("%s %s", arrow, kf_percent_readable(fabs(ratio - 1)).text);
    return g_strdup_printf("%s %s %s", arrow, ratio > 1 ? "×" : "÷",
                           kf_number_readable(fmax(ratio, 1 / ratio), 3).text);
}

/* From the chosen variant or, without one, from `before`. Either permeability may be NAN. Call it
 * once the remark is shown, which matters more than the variant's name and needs the room. */
static void show_change(KfStatusBar *self, double permeability, double before)
{
    const KfVariantFacts *variant =
        kf_comparison_get_chosen(kf_document_get_comparison(kf_panel_get_document(KF_PANEL(self))));
    const double ratio = permeability / (variant ? variant->permeability : before);
    gtk_widget_set_visible(GTK_WIDGET(self->change), isfinite(ratio));
    if (!isfinite(ratio))
        return;
    g_autofree char *change = dup_change(ratio);
    const bool names_variant = variant && !*gtk_label_get_text(self->verdict);
    gtk_label_set_ellipsize(self->change,
                            names_variant ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE);
    if (names_variant) /* Translators: a change such as "▲ 12 %", then the name of a variant. */
        kf_label_printf(self->change, _("%s from “%s”"), change, variant->name);
    else
        gtk_label_set_text(self->change, change);
    g_autofree char *tooltip =
        variant
            ? g_strdup_printf(_("How the permeability differs from that of “%s”"), variant->name)
            : g_strdup(_("How much the last stroke changed the permeability"));
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->change), tooltip);
}

static void show_remark(KfStatusBar *self, const char *text, const char *details, bool is_warning)
{
    GtkWidget *label = GTK_WIDGET(self->verdict);
    gtk_label_set_text(self->verdict, text);
    gtk_widget_set_tooltip_text(label, details);
    gtk_widget_set_css_classes(label, (const char *[]){is_warning ? "warning" : "dim-label", NULL});
}

static void show_verdict(KfStatusBar *self, const char *text)
{
    show_remark(self, text, *text ? text : NULL, true);
}

static void show_caution(KfStatusBar *self, KfCautions cautions)
{
    g_autofree char *all = kf_cautions_dup_texts(cautions);
    show_remark(self, kf_caution_summary((KfCaution)g_bit_nth_lsf(cautions, -1)), all, true);
}

/* A permeability that is out of date is not compared with Stokes flow. */
static KfTwinRemark find_twin_remark(KfStatusBar *self, const KfSolution *solution)
{
    KfDocument *document = kf_panel_get_document(KF_PANEL(self));
    const bool is_current =
        kf_document_get_displayed(document) || solution == kf_document_get_solution(document);
    return kf_twin_remark_find(document, solution->axis, is_current ? solution->permeability : NAN);
}

static void show_no_answer(KfStatusBar *self, const char *why)
{
    gtk_label_set_text(self->permeability, "–");
    gtk_label_set_text(self->darcy, "");
    show_verdict(self, why);
}

static void show_solution(KfStatusBar *self, const KfSolution *solution, KfCautions cautions)
{
    kf_label_printf(self->permeability, "%s%s m²", solution->is_estimate ? "≈ " : "",
                    kf_number_readable(solution->permeability, 3).text);
    const KfDisplayUnits units = kf_viewer_get_view(kf_panel_get_viewer(KF_PANEL(self)))->units;
    gtk_label_set_text(self->darcy, kf_display_darcy(units, solution->permeability).text);
    g_auto(KfTwinRemark) twin = find_twin_remark(self, solution);
    if (twin.is_warning || (solution->percolates && !cautions))
        show_remark(self, twin.summary ? twin.summary : "", twin.details, twin.is_warning);
    else if (cautions)
        show_caution(self, cautions);
    else
        show_verdict(self, _("No connected voids: the flow passes through the grains"));
}

/* For a displayed fabric that is not the one being edited. */
static void show_state(KfStatusBar *self, const KfFabricState *state)
{
    gtk_widget_set_opacity(self->figures, 1);
    gtk_widget_set_visible(self->solve_again, FALSE);
    if (!state->solution) {
        show_no_answer(self, "");
        show_change(self, NAN, NAN);
        return;
    }
    kf_label_printf(self->permeability_title, _("Permeability along %s"),
                    kf_axis_name(state->solution->axis));
    show_solution(self, state->solution, state->cautions);
    show_change(self, state->solution->permeability, NAN);
}

static void show_permeability(KfStatusBar *self, KfDocument *document)
{
    const KfSolution *shown =
        kf_live_flow_get_latest(kf_document_get_flow(document), kf_document_get_axis(document));
    const KfSolution *current = kf_document_get_solution(document);
    const GError *failure = current ? NULL : kf_live_flow_get_error(kf_document_get_flow(document));
    const KfAxis axis = kf_document_get_axis(document);
    const KfCautions cautions = kf_document_get_cautions(document);
    g_autoptr(GError) unusable = NULL;
    kf_mesh_check_axis(kf_document_get_mesh(document), axis, &unusable);

    kf_label_printf(self->permeability_title, _("Permeability along %s"), kf_axis_name(axis));
    const bool is_stale = !current && !kf_live_flow_get_estimate(kf_document_get_flow(document));
    gtk_widget_set_opacity(self->figures, is_stale ? 0.35 : 1);
    gtk_widget_set_visible(self->solve_again, failure != NULL);
    if (unusable) {
        show_no_answer(self, unusable->message);
    } else if (failure) {
        show_no_answer(self, kf_error_is_cancellation(failure) ? _("The solve was cancelled.")
                                                               : failure->message);
    } else if (!shown) {
        show_no_answer(self, "");
    } else {
        show_solution(self, shown, cautions);
    }
    show_change(self, current ? current->permeability : NAN,
                kf_document_get_permeability_before(document));
}

static void refresh(KfPanel *panel, KfChanges changes)
{
    KfStatusBar *self = KF_STATUS_BAR(panel);
    KfDocument *document = kf_panel_get_document(KF_PANEL(self));
    if (!(changes &
          (KF_CHANGED_FABRIC | KF_CHANGED_SETTINGS | KF_CHANGED_FLOW | KF_CHANGED_VIEW |
           KF_CHANGED_MOMENT | KF_CHANGED_SECTIONS | KF_CHANGED_SCAN | KF_CHANGED_VARIANTS)))
        return;
    const KfSubject subject = kf_document_get_fluid_subject(document);
    if (subject.fabric->revision != self->shown_revision)
        gtk_label_set_text(self->porosity,
                           kf_percent_readable(kf_fabric_porosity(subject.fabric).total).text);
    self->shown_revision = subject.fabric->revision;
    gtk_drop_down_set_selected(self->model, subject.settings->model);
    if (subject.state)
        show_state(self, subject.state);
    else
        show_permeability(self, document);
}

static void root(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(kf_status_bar_parent_class)->root(widget);
    g_signal_connect_swapped(kf_document_get_jobs(kf_panel_get_document(KF_PANEL(widget))),
                             "changed", G_CALLBACK(show_activity), widget);
}

static void kf_status_bar_class_init(KfStatusBarClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    KF_PANEL_CLASS(class)->refresh = refresh;
    widget_class->root = root;
    kf_widget_class_set_template(widget_class, "status-bar");
    gtk_widget_class_bind_template_child(widget_class, KfStatusBar, porosity);
    gtk_widget_class_bind_template_child(widget_class, KfStatusBar, permeability_title);
    gtk_widget_class_bind_template_child(widget_class, KfStatusBar, permeability);
    gtk_widget_class_bind_template_child(widget_class, KfStatusBar, darcy);
    gtk_widget_class_bind_template_child(widget_class, KfStatusBar, change);
    gtk_widget_class_bind_template_child(widget_class, KfStatusBar, verdict);
    gtk_widget_class_bind_template_child(widget_class, KfStatusBar, stage);
    gtk_widget_class_bind_template_child(widget_class, KfStatusBar, figures);
    gtk_widget_class_bind_template_child(widget_class, KfStatusBar, activity);
    gtk_widget_class_bind_template_child(widget_class, KfStatusBar, solve_again);
    gtk_widget_class_bind_template_child(widget_class, KfStatusBar, progress);
    gtk_widget_class_bind_template_child(widget_class, KfStatusBar, model);
    gtk_widget_class_bind_template_callback(widget_class, on_model_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_cancel);
    gtk_widget_class_bind_template_callback(widget_class, on_solve_again);
}

static void kf_status_bar_init(KfStatusBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
