#include "app/files/picture-dialog.h"

#include "app/files/picture-job.h"
#include "app/model/runner.h"
#include "app/widgets/panel.h"
#include "base/i18n.h"

enum {
    PREVIEW_SIDE = 1000, /* pixels */
    CHECK_SIDE = 10,
};

static const double mm_per_inch = 25.4, points_per_inch = 72;

struct _KfPictureDialog {
    AdwWindow parent_instance;
    GtkDrawingArea *picture_preview;
    GtkLabel *picture_measures;
    GtkEditable *picture_title;
    AdwComboRow *picture_unit, *picture_motion;
    GtkSpinButton *picture_width, *picture_height, *picture_dpi, *picture_text, *picture_frames;
    GtkSwitch *picture_tight, *picture_transparent, *picture_dark, *picture_marks;
    GtkWidget *frames_row;

    KfDocument *document;
    KfMotion motions[3]; /* those on offer */
    bool in_millimetres, filling;
    cairo_surface_t *preview; /* or NULL */
    bool drawing, behind;
};

G_DEFINE_FINAL_TYPE(KfPictureDialog, kf_picture_dialog, ADW_TYPE_WINDOW)

static guint chosen_signal;

static double pixels_per_unit(const KfPictureDialog *self)
{
    return self->in_millimetres ? gtk_spin_button_get_value(self->picture_dpi) / mm_per_inch : 1;
}

static int get_side(const KfPictureDialog *self, GtkSpinButton *button)
{
    const double pixels = round(gtk_spin_button_get_value(button) * pixels_per_unit(self));
    return (int)CLAMP(pixels, KF_MIN_PICTURE_SIDE, KF_MAX_PICTURE_SIDE);
}

static void set_side(const KfPictureDialog *self, GtkSpinButton *button, int pixels)
{
    gtk_text_set_activates_default(GTK_TEXT(gtk_editable_get_delegate(GTK_EDITABLE(button))), TRUE);
    gtk_spin_button_set_digits(button, self->in_millimetres);
    gtk_spin_button_set_increments(button, self->in_millimetres ? 5 : 100,
                                   self->in_millimetres ? 50 : 1000);
    gtk_spin_button_set_range(button, self->in_millimetres ? 1 : KF_MIN_PICTURE_SIDE,
                              KF_MAX_PICTURE_SIDE);
    gtk_spin_button_set_value(button, pixels / pixels_per_unit(self));
}

/* Its title is the entry's. */
static KfSnapshot get_snapshot(KfPictureDialog *self)
{
    return (KfSnapshot){
        .style = {.width = get_side(self, self->picture_width),
                  .height = get_side(self, self->picture_height),
                  .text_scale = gtk_spin_button_get_value(self->picture_text) / 100,
                  .tight = gtk_switch_get_active(self->picture_tight),
                  .transparent = gtk_switch_get_active(self->picture_transparent),
                  .bare = !gtk_switch_get_active(self->picture_marks),
                  .title = gtk_editable_get_text(self->picture_title)},
        .dark = gtk_switch_get_active(self->picture_dark),
        .dpi = gtk_spin_button_get_value_as_int(self->picture_dpi),
        .motion = self->motions[adw_combo_row_get_selected(self->picture_motion)],
        .n_orbit_frames = gtk_spin_button_get_value_as_int(self->picture_frames),
    };
}

/* A tight picture's size is judged by its preview, which was drawn in the style `small`. */
static void show_measures(KfPictureDialog *self, const KfPictureStyle *small)
{
    const KfSnapshot snapshot = get_snapshot(self);
    const double width =
        (double)cairo_image_surface_get_width(self->preview) * snapshot.style.width / small->width;
    const double height = (double)cairo_image_surface_get_height(self->preview) *
                          snapshot.style.height / small->height;
    const double mm = mm_per_inch / snapshot.dpi;
    const double points = kf_picture_text_size(&snapshot.style) * points_per_inch / snapshot.dpi;
    kf_label_printf(self->picture_measures,
                    snapshot.style.tight
                        ? _("About %.0f × %.0f pixels, %.0f × %.0f mm, with text of %s pt")
                        : _("%.0f × %.0f pixels, %.0f × %.0f mm, with text of %s pt"),
                    width, height, width * mm, height * mm, kf_number_brief(points, 2).text);
}

static void update_preview(KfPictureDialog *self);

static void on_drawn(GObject *owner, void *data, const GError *error)
{
    KfPictureDialog *self = KF_PICTURE_DIALOG(owner);
    KfPictureJob *job = data;
    self->drawing = false;
    if (!gtk_widget_get_visible(GTK_WIDGET(self)))
        return;
    g_clear_pointer(&self->preview, cairo_surface_destroy);
    self->preview = error ? NULL : g_steal_pointer(&job->image);
    gtk_widget_queue_draw(GTK_WIDGET(self->picture_preview));
    if (self->behind)
        update_preview(self);
    else if (error)
        gtk_label_set_text(self->picture_measures, error->message);
    else
        show_measures(self, &job->snapshot.style);
}

/* One is drawn at a time, and the last choices win. */
static void update_preview(KfPictureDialog *self)
{
    self->behind = self->drawing;
    if (self->drawing)
        return;
    self->drawing = true;
    KfSnapshot snapshot = get_snapshot(self);
    KfPictureStyle *style = &snapshot.style;
    const double shrink = fmin((double)PREVIEW_SIDE / MAX(style->width, style->height), 1);
    style->width = (int)ceil(style->width * shrink);
    style->height = (int)ceil(style->height * shrink);
    kf_jobs_start(kf_document_get_jobs(self->document),
                  (KfJob){_("Drawing"), kf_picture_job_work, on_drawn,
                          kf_picture_job_new(self->document, &snapshot, NULL), kf_picture_job_free},
                  G_OBJECT(self), NULL);
}

cairo_surface_t *kf_picture_dialog_get_preview(KfPictureDialog *self)
{
    return self->drawing ? NULL : self->preview;
}

static void on_changed(KfPictureDialog *self)
{
    if (self->filling || !gtk_widget_get_visible(GTK_WIDGET(self)))
        return;
    gtk_widget_set_visible(self->frames_row, get_snapshot(self).motion == KF_MOTION_ORBIT);
    update_preview(self);
}

static void on_unit_changed(KfPictureDialog *self)
{
    if (self->filling)
        return;
    const KfPictureStyle style = get_snapshot(self).style;
    self->in_millimetres = adw_combo_row_get_selected(self->picture_unit) == 1;
    set_side(self, self->picture_width, style.width);
    set_side(self, self->picture_height, style.height);
}

/* Checks show where the picture is transparent. */
static void draw_checks(double width, double height, bool dark, cairo_t *cr)
{
    const KfPalette *palette = kf_palette_get(dark);
    kf_colour_set_source(palette->background, 1, cr);
    cairo_paint(cr);
    for (int row = 0; row * CHECK_SIDE < height; row++)
        for (int column = row % 2; column * CHECK_SIDE < width; column += 2)
            cairo_rectangle(cr, column * CHECK_SIDE, row * CHECK_SIDE, CHECK_SIDE, CHECK_SIDE);
    kf_colour_set_source(palette->faint, 0.2, cr);
    cairo_fill(cr);
}

static void draw_preview(G_GNUC_UNUSED GtkDrawingArea *area, cairo_t *cr, int width, int height,
                         void *data)
{
    const KfPictureDialog *self = data;
    if (!self->preview)
        return;
    const double wide = cairo_image_surface_get_width(self->preview);
    const double high = cairo_image_surface_get_height(self->preview);
    const double scale = fmin((width - 2) / wide, (height - 2) / high);
    cairo_translate(cr, floor((width - scale * wide) / 2), floor((height - scale * high) / 2));
    cairo_rectangle(cr, 0, 0, floor(scale * wide), floor(scale * high));
    kf_colour_set_source(kf_current_palette()->faint, 0.6, cr);
    cairo_stroke_preserve(cr);
    cairo_clip(cr);
    draw_checks(scale * wide, scale * high, gtk_switch_get_active(self->picture_dark), cr);
    cairo_scale(cr, scale, scale);
    cairo_set_source_surface(cr, self->preview, 0, 0);
    cairo_paint(cr);
}

/* What is typed counts, even while its field still has the focus. */
static void on_export(KfPictureDialog *self)
{
    GtkSpinButton *const buttons[] = {self->picture_width, self->picture_height, self->picture_dpi,
                                      self->picture_text, self->picture_frames};
    self->filling = true;
    for (size_t i = 0; i < G_N_ELEMENTS(buttons); i++)
        gtk_spin_button_update(buttons[i]);
    const KfPictureChoices choices = {get_snapshot(self), self->in_millimetres};
    gtk_widget_set_visible(GTK_WIDGET(self), FALSE);
    g_signal_emit(self, chosen_signal, 0, &choices);
    gtk_window_destroy(GTK_WINDOW(self));
}

/* A flat sample has nothing to orbit. */
static void offer_motions(KfPictureDialog *self, KfMotion wanted)
{
    const KfFlowSeries *series = kf_document_get_subject(self->document).series;
    const bool has_film = kf_runner_is_displayed(kf_document_get_runner(self->document));
    const bool offered[] = {
        [KF_MOTION_NONE] = true,
        [KF_MOTION_ORBIT] = kf_document_get_mesh(self->document)->dimension == KF_POLYHEDRON,
        [KF_MOTION_FLOW] = has_film || (series && !kf_flow_series_is_steady(series))};
    const char *const titles[] = {_("One picture"), _("An orbit"),
                                  has_film ? _("All frames of the run") : _("The flow in time")};
    GtkStringList *list = GTK_STRING_LIST(adw_combo_row_get_model(self->picture_motion));
    guint count = 0;
    for (KfMotion motion = KF_MOTION_NONE; motion <= KF_MOTION_FLOW; motion++) {
        if (!offered[motion])
            continue;
        self->motions[count++] = motion;
        gtk_string_list_append(list, titles[motion]);
        if (motion == wanted)
            adw_combo_row_set_selected(self->picture_motion, count - 1);
    }
}

static void fill(KfPictureDialog *self, const KfPictureChoices *choices)
{
    const KfSnapshot *snapshot = &choices->snapshot;
    const KfPictureStyle *style = &snapshot->style;
    self->in_millimetres = choices->in_millimetres;
    adw_combo_row_set_selected(self->picture_unit, choices->in_millimetres);
    gtk_spin_button_set_range(self->picture_dpi, KF_MIN_DPI, KF_MAX_DPI);
    gtk_spin_button_set_value(self->picture_dpi, snapshot->dpi);
    set_side(self, self->picture_width, style->width);
    set_side(self, self->picture_height, style->height);
    gtk_spin_button_set_value(self->picture_text, 100 * style->text_scale);
    gtk_spin_button_set_range(self->picture_frames, 2, KF_MAX_ORBIT_FRAMES);
    gtk_spin_button_set_value(self->picture_frames, snapshot->n_orbit_frames);
    /* Pictures in a row would leave most of the usual height empty. */
    const bool is_row = kf_viewer_get_view(kf_document_get_viewer(self->document))->side_by_side;
    gtk_switch_set_active(self->picture_tight, style->tight || is_row);
    gtk_switch_set_active(self->picture_transparent, style->transparent);
    gtk_switch_set_active(self->picture_marks, !style->bare);
    gtk_switch_set_active(self->picture_dark, snapshot->dark);
    gtk_editable_set_text(self->picture_title, style->title ? style->title : "");
    offer_motions(self, snapshot->motion);
    self->filling = false;
}

static void finalize(GObject *object)
{
    KfPictureDialog *self = KF_PICTURE_DIALOG(object);
    g_clear_pointer(&self->preview, cairo_surface_destroy);
    g_clear_object(&self->document);
    G_OBJECT_CLASS(kf_picture_dialog_parent_class)->finalize(object);
}

static void kf_picture_dialog_class_init(KfPictureDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    chosen_signal = g_signal_new("chosen", KF_TYPE_PICTURE_DIALOG, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
    kf_widget_class_set_template(widget_class, "picture-dialog");
    gtk_widget_class_bind_template_child(widget_class, KfPictureDialog, picture_preview);
    gtk_widget_class_bind_template_child(widget_class, KfPictureDialog, picture_measures);
    gtk_widget_class_bind_template_child(widget_class, KfPictureDialog, picture_title);
    gtk_widget_class_bind_template_child(widget_class, KfPictureDialog, picture_unit);
    gtk_widget_class_bind_template_child(widget_class, KfPictureDialog, picture_motion);
    gtk_widget_class_bind_template_child(widget_class, KfPictureDialog, picture_width);
    gtk_widget_class_bind_template_child(widget_class, KfPictureDialog, picture_height);
    gtk_widget_class_bind_template_child(widget_class, KfPictureDialog, picture_dpi);
    gtk_widget_class_bind_template_child(widget_class, KfPictureDialog, picture_text);
    gtk_widget_class_bind_template_child(widget_class, KfPictureDialog, picture_frames);
    gtk_widget_class_bind_template_child(widget_class, KfPictureDialog, picture_tight);
    gtk_widget_class_bind_template_child(widget_class, KfPictureDialog, picture_transparent);
    gtk_widget_class_bind_template_child(widget_class, KfPictureDialog, picture_dark);
    gtk_widget_class_bind_template_child(widget_class, KfPictureDialog, picture_marks);
    gtk_widget_class_bind_template_child(widget_class, KfPictureDialog, frames_row);
    gtk_widget_class_bind_template_callback(widget_class, on_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_unit_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_export);
}

static void kf_picture_dialog_init(KfPictureDialog *self)
{
    self->filling = true;
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_drawing_area_set_draw_func(self->picture_preview, draw_preview, self, NULL);
}

KfPictureDialog *kf_picture_dialog_new(GtkWindow *window, KfDocument *document,
                                       const KfPictureChoices *choices)
{
    KfPictureDialog *self = g_object_new(KF_TYPE_PICTURE_DIALOG, "transient-for", window, NULL);
    self->document = g_object_ref(document);
    fill(self, choices);
    gtk_window_set_focus(GTK_WINDOW(self), GTK_WIDGET(self->picture_title));
    return self;
}
