#include "app/generate/new-sample-dialog.h"

#include "app/generate/recipe-form.h"
#include "app/widgets/number-row.h"
#include "app/widgets/panel.h"
#include "base/i18n.h"
#include "base/units.h"
#include "generate/generate.h"
#include "io/tess/tess-writer.h"

#include <stdatomic.h>

/* The job that generates a sample. The worker owns all but its stage, until it is done. */
typedef struct {
    KfMeshRecipe recipe;
    KfDistribution *grains, *voluminous; /* keep the recipe's alive */
    KfWeights weights;
    GBytes *source;
    KfSubdivision *subdivision;
    const KfProgress *of_job;
    _Atomic(const char *) stage;
    _Atomic double fraction;
} Making;

struct _KfNewSampleDialog {
    AdwWindow parent_instance;
    KfRecipeForm *form;
    GtkWidget *cancel, *create;
    GtkLabel *summary;
    GtkProgressBar *progress;
    KfDocument *document;
    GCancellable *cancellable;
    const Making *making; /* NULL unless one is awaited */
};

G_DEFINE_FINAL_TYPE(KfNewSampleDialog, kf_new_sample_dialog, ADW_TYPE_WINDOW)

static Making *making_new(const KfMeshRecipe *recipe, KfDocument *document)
{
    Making *making = g_new0(Making, 1);
    making->recipe = *recipe;
    making->grains = recipe->grains ? kf_distribution_ref(recipe->grains) : NULL;
    making->voluminous = recipe->voluminous ? kf_distribution_ref(recipe->voluminous) : NULL;
    making->weights = kf_document_has_sample(document)
                          ? kf_document_get_subdivision(document)->weights
                          : KF_WEIGHTS_PAPER;
    making->stage = _("Making the sample");
    return making;
}

static void making_free(void *data)
{
    Making *making = data;
    g_clear_pointer(&making->grains, kf_distribution_unref);
    g_clear_pointer(&making->voluminous, kf_distribution_unref);
    g_clear_pointer(&making->source, g_bytes_unref);
    g_clear_pointer(&making->subdivision, kf_subdivision_unref);
    g_free(making);
}

/* KfJobs reports only the progress of its oldest job, which may not be this one. */
static void note_progress(const char *stage, double fraction, void *data)
{
    Making *making = data;
    making->stage = stage;
    making->fraction = fraction;
    making->of_job->report(stage, fraction, making->of_job->data);
}

static bool make(void *data, const KfProgress *of_job, GError **error)
{
    Making *making = data;
    making->of_job = of_job;
    const KfProgress progress = {of_job->cancellable, note_progress, making};
    g_autoptr(KfMesh) mesh = kf_mesh_generate(&making->recipe, &progress, error);
    making->source = mesh ? kf_tess_format(mesh, &progress, error) : NULL;
    if (making->source)
        making->subdivision = kf_subdivision_new(mesh, making->weights, &progress, error);
    return making->subdivision != NULL;
}

static void show_problem(KfNewSampleDialog *self, const GError *error)
{
    gtk_label_set_text(self->summary, error->message);
    gtk_widget_add_css_class(GTK_WIDGET(self->summary), "error");
}

static void show_summary(KfNewSampleDialog *self, const KfMeshRecipe *recipe)
{
    const int32_t count = kf_mesh_recipe_count(recipe);
    const double volume = kf_mesh_recipe_volume(recipe) / count;
    const double diameter = kf_mesh_recipe_dimension(recipe) == KF_FACE
                                ? 2 * sqrt(volume / G_PI)
                                : kf_sphere_diameter(volume);
    kf_label_printf(self->summary,
                    ngettext("%d cell, with an equivalent diameter of %s.",
                             "%d cells. One of mean size has an equivalent diameter of %s.", count),
                    count, kf_length_readable(diameter * KF_RECIPE_FORM_UNIT).text);
    gtk_widget_remove_css_class(GTK_WIDGET(self->summary), "error");
}

static void on_form_changed(KfNewSampleDialog *self)
{
    KfMeshRecipe recipe;
    g_autoptr(GError) error = NULL;
    if (kf_recipe_form_read(self->form, &recipe, &error))
        show_summary(self, &recipe);
    else
        show_problem(self, error);
}

static void show_progress(KfNewSampleDialog *self)
{
    if (!self->making)
        return;
    gtk_progress_bar_set_text(self->progress, self->making->stage);
    gtk_progress_bar_set_fraction(self->progress, self->making->fraction);
}

static void await(KfNewSampleDialog *self, const Making *making)
{
    self->making = making;
    if (making)
        gtk_widget_grab_focus(self->cancel);
    gtk_widget_set_sensitive(GTK_WIDGET(self->form), !making);
    gtk_widget_set_sensitive(self->create, !making);
    gtk_widget_set_visible(GTK_WIDGET(self->progress), making != NULL);
    show_progress(self);
}

static void stop(KfNewSampleDialog *self)
{
    if (!self->making)
        return;
    g_cancellable_cancel(self->cancellable);
    await(self, NULL);
}

static void open_sample(KfNewSampleDialog *self, const Making *making)
{
    const KfMesh *mesh = making->subdivision->mesh;
    KfFlowSettings settings = kf_document_has_sample(self->document)
                                  ? *kf_document_get_settings(self->document)
                                  : kf_flow_settings_default(mesh);
    settings.unit = KF_RECIPE_FORM_UNIT;
    g_autofree char *name = g_strdup_printf("%s-%d", kf_cell_kind_name(making->recipe.kind),
                                            kf_mesh_count(mesh, mesh->dimension));
    gtk_widget_hide(GTK_WIDGET(self));
    kf_document_propose(self->document, &(KfSampleOpening){.name = name,
                                                           .source = making->source,
                                                           .subdivision = making->subdivision,
                                                           .settings = &settings});
}

static void on_made(GObject *owner, void *making, const GError *error)
{
    KfNewSampleDialog *self = KF_NEW_SAMPLE_DIALOG(owner);
    if (making != self->making)
        return;
    await(self, NULL);
    if (!error)
        open_sample(self, making);
    else if (!kf_error_is_cancellation(error))
        show_problem(self, error);
}

static void on_create(KfNewSampleDialog *self)
{
    if (!kf_number_rows_confirm(GTK_WIDGET(self)))
        return;
    /* Leaving an entry confirms what was typed in it. */
    gtk_widget_grab_focus(self->create);
    on_form_changed(self);
    KfMeshRecipe recipe;
    if (!kf_recipe_form_read(self->form, &recipe, NULL)) {
        gtk_widget_error_bell(GTK_WIDGET(self));
        return;
    }
    Making *making = making_new(&recipe, self->document);
    await(self, making);
    kf_jobs_start(kf_document_get_jobs(self->document),
                  (KfJob){making->stage, make, on_made, making, making_free}, G_OBJECT(self),
                  &self->cancellable);
}

/* Work that is stopped leaves the dialog open, so that the user can ask for less. */
static void on_cancel(KfNewSampleDialog *self)
{
    if (self->making)
        stop(self);
    else
        gtk_window_close(GTK_WINDOW(self));
}

/* So that Enter makes a sample. */
static void on_shown(KfNewSampleDialog *self)
{
    gtk_widget_grab_focus(self->create);
}

static void dispose(GObject *object)
{
    KfNewSampleDialog *self = KF_NEW_SAMPLE_DIALOG(object);
    self->making = NULL;
    g_cancellable_cancel(self->cancellable);
    g_clear_object(&self->cancellable);
    g_clear_object(&self->document);
    G_OBJECT_CLASS(kf_new_sample_dialog_parent_class)->dispose(object);
}

static void kf_new_sample_dialog_class_init(KfNewSampleDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    g_type_ensure(KF_TYPE_RECIPE_FORM);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
    kf_widget_class_set_template(widget_class, "new-sample-dialog");
    gtk_widget_class_bind_template_child(widget_class, KfNewSampleDialog, form);
    gtk_widget_class_bind_template_child(widget_class, KfNewSampleDialog, cancel);
    gtk_widget_class_bind_template_child(widget_class, KfNewSampleDialog, create);
    gtk_widget_class_bind_template_child(widget_class, KfNewSampleDialog, summary);
    gtk_widget_class_bind_template_child(widget_class, KfNewSampleDialog, progress);
    gtk_widget_class_bind_template_callback(widget_class, on_form_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_create);
    gtk_widget_class_bind_template_callback(widget_class, on_cancel);
    gtk_widget_class_bind_template_callback(widget_class, on_shown);
    gtk_widget_class_bind_template_callback(widget_class, stop);
}

static void kf_new_sample_dialog_init(KfNewSampleDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    on_form_changed(self);
}

GtkWindow *kf_new_sample_dialog_new(GtkWindow *parent, KfDocument *document)
{
    KfNewSampleDialog *self =
        g_object_new(KF_TYPE_NEW_SAMPLE_DIALOG, "transient-for", parent, NULL);
    self->document = g_object_ref(document);
    kf_recipe_form_set_jobs(self->form, kf_document_get_jobs(document));
    g_signal_connect_object(kf_document_get_jobs(document), "changed", G_CALLBACK(show_progress),
                            self, G_CONNECT_SWAPPED);
    return GTK_WINDOW(self);
}
