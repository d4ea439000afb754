#include "app/scan/stokes-group.h"

#include "app/files/naming.h"
#include "app/model/checker.h"
#include "app/model/names.h"
#include "app/widgets/chooser.h"
#include "app/widgets/facts.h"
#include "base/i18n.h"
#include "base/units.h"

struct _KfStokesGroup {
    KfPanel parent_instance;
    KfFacts *stokes_results;
    GtkLabel *stokes_note, *stokes_warnings, *stokes_estimate;
    GtkProgressBar *stokes_progress;
    GtkWidget *check_fabric, *show_checked, *stokes_idle, *stokes_running;
};

G_DEFINE_FINAL_TYPE(KfStokesGroup, kf_stokes_group, KF_TYPE_PANEL)

static KfDocument *get_document(void *self)
{
    return kf_panel_get_document(KF_PANEL(self));
}

static KfChecker *get_checker(void *self)
{
    return kf_document_get_checker(get_document(self));
}

static void show_model(KfFacts *facts, const KfFabricCheck *check, KfModel model)
{
    const double permeability = check->of_model[model], ratio = kf_check_ratio(check, model);
    if (isnan(permeability))
        kf_facts_add(facts, kf_model_title(model), "%s", _("Not solved"));
    else if (isnan(ratio))
        kf_facts_add(facts, kf_model_title(model), "%s", kf_darcy_readable(permeability).text);
    else if (kf_check_agrees_by_fit(check, model))
        /* Translators: the permeability of a twin that was fitted to Stokes flow. */
        kf_facts_add(facts, kf_model_title(model), _("%s (fitted)"),
                     kf_darcy_readable(permeability).text);
    else
        /* Translators: a permeability, and how many times that of Stokes flow it is. */
        kf_facts_add(facts, kf_model_title(model), _("%s (%s × Stokes)"),
                     kf_darcy_readable(permeability).text, kf_number_readable(ratio, 3).text);
}

static void show_figures(KfFacts *facts, const KfFabricCheck *check)
{
    const int32_t refine = check->stokes.refine;
    g_autofree char *title =
        g_strdup_printf(_("Stokes along %s"), kf_axis_name(check->stokes.axis));
    kf_facts_add(facts, title, "%s",
                 check->stokes.percolates ? kf_darcy_readable(check->stokes.permeability).text
                                          : _("not percolating"));
    show_model(facts, check, KF_MODEL_CONSISTENT);
    show_model(facts, check, KF_MODEL_PAPER);
    kf_facts_add(facts, _("Voxels"), "%s", kf_voxel_source_title(check->source));
    kf_facts_add(facts, _("Voxel size"), "%s", kf_length_readable(check->voxel / refine).text);
    kf_facts_add(facts, _("Their porosity"), "%s", kf_percent_readable(check->porosity).text);
}

static void show_result(KfStokesGroup *self)
{
    KfFabricCheck check;
    const bool has_result = kf_checker_get_result(get_checker(self), &check);
    const bool is_current = has_result && kf_checker_is_current(get_checker(self), &check);
    kf_facts_clear(self->stokes_results);
    gtk_widget_set_visible(GTK_WIDGET(self->stokes_results), has_result);
    gtk_widget_set_opacity(GTK_WIDGET(self->stokes_results), is_current ? 1 : 0.5);
    gtk_widget_set_visible(GTK_WIDGET(self->stokes_note), !has_result);
    gtk_widget_set_visible(GTK_WIDGET(self->stokes_warnings), FALSE);
    if (!has_result)
        return;
    show_figures(self->stokes_results, &check);
    g_auto(GStrv) warnings = kf_check_dup_warnings(&check);
    g_autofree char *joined = g_strjoinv("\n", warnings);
    gtk_label_set_text(self->stokes_warnings,
                       is_current ? joined
                                  : _("Out of date: the sample has changed since this check."));
    gtk_widget_set_visible(GTK_WIDGET(self->stokes_warnings), !is_current || *joined);
}

static void show_progress(KfStokesGroup *self)
{
    KfCheckState state;
    const bool is_running = kf_checker_get_state(get_checker(self), &state);
    gtk_widget_set_visible(self->stokes_idle, !is_running);
    gtk_widget_set_visible(self->stokes_running, is_running);
    if (!is_running)
        return;
    gtk_progress_bar_set_fraction(self->stokes_progress, state.fraction);
    g_autofree char *estimate =
        isnan(state.estimate)
            ? NULL
            : g_strdup_printf(_("So far %s along %s"), kf_darcy_readable(state.estimate).text,
                              kf_axis_name(state.axis));
    gtk_label_set_text(self->stokes_estimate, estimate ? estimate : state.stage);
}

static void refresh(KfPanel *panel, KfChanges changes)
{
    KfStokesGroup *self = KF_STOKES_GROUP(panel);
    GtkWidget *widget = GTK_WIDGET(self);
    if (!(changes & (KF_CHANGED_FABRIC | KF_CHANGED_SETTINGS | KF_CHANGED_MOMENT |
                     KF_CHANGED_SECTIONS | KF_CHANGED_SCAN)))
        return;
    KfChecker *checker = get_checker(self);
    const KfVoxelPicture *picture = kf_checker_get_picture(checker);
    const bool can_start = kf_checker_can_start(checker, KF_VOXELS_AUTOMATIC);
    show_result(self);
    show_progress(self);
    gtk_widget_set_sensitive(self->check_fabric, can_start);
    gtk_widget_set_sensitive(self->show_checked,
                             picture &&
                                 picture->axis == kf_document_get_subject(get_document(self)).axis);
    gtk_widget_action_set_enabled(widget, "stokes.smaller",
                                  kf_checker_can_start(checker, KF_VOXELS_SMALLER));
    gtk_widget_action_set_enabled(widget, "stokes.larger",
                                  kf_checker_can_start(checker, KF_VOXELS_LARGER));
    gtk_widget_action_set_enabled(widget, "stokes.export-voxels", can_start);
    gtk_widget_action_set_enabled(widget, "stokes.export-flow",
                                  kf_checker_get_field(checker) != NULL);
}

static void on_check(KfStokesGroup *self)
{
    kf_checker_start(get_checker(self), KF_VOXELS_AUTOMATIC);
}

static void on_cancel(KfStokesGroup *self)
{
    kf_checker_cancel(get_checker(self));
}

static void on_show(KfStokesGroup *self)
{
    gtk_widget_activate_action(GTK_WIDGET(self), "win.show-pores", NULL);
}

static void check_again(GtkWidget *widget, const char *action, G_GNUC_UNUSED GVariant *none)
{
    kf_checker_start(get_checker(widget),
                     g_str_equal(action, "stokes.smaller") ? KF_VOXELS_SMALLER : KF_VOXELS_LARGER);
}

static void on_voxels_file_chosen(GObject *owner, GFile *chosen)
{
    g_autoptr(GFile) file = kf_file_dup_with_ending(chosen, ".tif", get_document(owner));
    if (file)
        kf_checker_export_voxels(get_checker(owner), file);
}

/* The sample may have changed while the user was choosing. */
static void on_flow_file_chosen(GObject *owner, GFile *chosen)
{
    g_autoptr(GFile) file = kf_file_dup_with_ending(chosen, ".vti", get_document(owner));
    if (file && kf_checker_get_field(get_checker(owner)))
        kf_checker_export_flow(get_checker(owner), file);
}

static void export(GtkWidget *widget, const char *action, G_GNUC_UNUSED GVariant *none)
{
    const bool of_flow = g_str_equal(action, "stokes.export-flow");
    g_autofree char *name = kf_name_dup_suggestion(kf_document_get_name(get_document(widget)),
                                                   of_flow ? "-stokes.vti" : "-voxels.tif");
    if (of_flow)
        kf_choose_file(widget,
                       (KfFileRequest){_("Export the Stokes Flow"), _("VTK images"), "vti", name},
                       on_flow_file_chosen);
    else
        kf_choose_file(widget,
                       (KfFileRequest){_("Export the Voxels"), _("TIFF stacks"), "tif", name},
                       on_voxels_file_chosen);
}

static void root(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(kf_stokes_group_parent_class)->root(widget);
    g_signal_connect_object(kf_document_get_jobs(get_document(widget)), "changed",
                            G_CALLBACK(show_progress), widget, G_CONNECT_SWAPPED);
}

static void kf_stokes_group_class_init(KfStokesGroupClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    KF_PANEL_CLASS(class)->refresh = refresh;
    widget_class->root = root;
    gtk_widget_class_install_action(widget_class, "stokes.smaller", NULL, check_again);
    gtk_widget_class_install_action(widget_class, "stokes.larger", NULL, check_again);
    gtk_widget_class_install_action(widget_class, "stokes.export-voxels", NULL, export);
    gtk_widget_class_install_action(widget_class, "stokes.export-flow", NULL, export);
    g_type_ensure(KF_TYPE_FACTS);
    kf_widget_class_set_template(widget_class, "stokes-group");
    gtk_widget_class_bind_template_child(widget_class, KfStokesGroup, stokes_results);
    gtk_widget_class_bind_template_child(widget_class, KfStokesGroup, stokes_note);
    gtk_widget_class_bind_template_child(widget_class, KfStokesGroup, stokes_warnings);
    gtk_widget_class_bind_template_child(widget_class, KfStokesGroup, stokes_estimate);
    gtk_widget_class_bind_template_child(widget_class, KfStokesGroup, stokes_progress);
    gtk_widget_class_bind_template_child(widget_class, KfStokesGroup, check_fabric);
    gtk_widget_class_bind_template_child(widget_class, KfStokesGroup, show_checked);
    gtk_widget_class_bind_template_child(widget_class, KfStokesGroup, stokes_idle);
    gtk_widget_class_bind_template_child(widget_class, KfStokesGroup, stokes_running);
    gtk_widget_class_bind_template_callback(widget_class, on_check);
    gtk_widget_class_bind_template_callback(widget_class, on_cancel);
    gtk_widget_class_bind_template_callback(widget_class, on_show);
}

static void kf_stokes_group_init(KfStokesGroup *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
