#include "app/report/mercury-view.h"

#include "app/report/report-card.h"
#include "app/widgets/chooser.h"
#include "base/i18n.h"
#include "canvas/text.h"
#include "render/snapshot.h"
#include "report/saved-report.h"

/* The slider reaches this far beyond the first and the last void, as a ratio of pressures. */
static const double overshoot = 1.1;

struct _KfMercuryView {
    KfPanel parent_instance;
    KfReportCard *intrusion_card;
    GtkWidget *filling, *forget_intrusion;
    GtkDrawingArea *filled_voids;
    GtkRange *mercury_pressure;
    GtkLabel *mercury_state;

    KfReport *report;       /* or NULL */
    cairo_surface_t *image; /* or NULL */
    char *failure;          /* why there is no image; or NULL */
    bool is_drawing, is_behind;
};

G_DEFINE_FINAL_TYPE(KfMercuryView, kf_mercury_view, KF_TYPE_PANEL)

static guint load_signal;

static const GArray *curve_of(const KfMercuryView *self)
{
    const GArray *curve = self->report ? self->report->of[KF_OF_FABRIC].intrusion : NULL;
    return curve && curve->len > 0 ? curve : NULL;
}

/* The pressure, in Pa, at a position of the slider from 0 to 1. */
static double pressure_at(const GArray *curve, double position)
{
    /* The narrowest void may be orders of magnitude smaller than the rest, so the slider's range
     * uses the second narrowest, except at its very end. */
    const bool skips_narrowest = curve->len > 2 && position < 1;
    const double low = kf_washburn(kf_size_curve_at(curve, curve->len - 1).diameter) / overshoot;
    const double high = kf_washburn(kf_size_curve_at(curve, skips_narrowest).diameter) * overshoot;
    return low * pow(high / low, position);
}

typedef struct {
    KfReport *report;
    KfSnapshot snapshot;
    cairo_surface_t *image;
} Drawing;

static void drawing_free(void *data)
{
    Drawing *job = data;
    kf_report_free(job->report);
    g_clear_pointer(&job->image, cairo_surface_destroy);
    g_free(job);
}

static bool draw_voids(void *data, const KfProgress *progress, GError **error)
{
    Drawing *job = data;
    const KfProject *project = job->report->project;
    const KfSubject subject = {.fabric = project->fabric,
                               .subdivision = job->report->subdivision,
                               .settings = &project->settings,
                               .axis = project->axis};
    job->image = kf_snapshot_draw(&job->snapshot, &subject, progress, error);
    return job->image != NULL;
}

static KfSnapshot snapshot_of(KfMercuryView *self)
{
    GtkWidget *area = GTK_WIDGET(self->filled_voids);
    const int scale = gtk_widget_get_scale_factor(area);
    KfSnapshot snapshot = kf_snapshot_default();
    snapshot.dark = kf_current_palette() == kf_palette_get(true);
    snapshot.style = (KfPictureStyle){.width = scale * gtk_widget_get_width(area),
                                      .height = scale * gtk_widget_get_height(area),
                                      .text_scale = 1,
                                      .transparent = true,
                                      .bare = true};
    KfView *view = &snapshot.view;
    *view = kf_view_default(self->report->project->fabric->mesh);
    view->field = KF_FIELD_MERCURY;
    view->grains = KF_GRAINS_TRANSLUCENT;
    const double unit = kf_field_unit_in_si(KF_FIELD_MERCURY);
    KfFieldStyle *style = &view->style[KF_FIELD_MERCURY];
    style->fixed_range = style->filter = true;
    style->min = pressure_at(curve_of(self), 0) / overshoot / unit;
    style->max = pressure_at(curve_of(self), gtk_range_get_value(self->mercury_pressure)) / unit;
    return snapshot;
}

static void on_drawn(GObject *owner, void *data, const GError *error);

/* One picture is drawn at a time, and then one more of whatever has changed meanwhile. */
static void redraw(KfMercuryView *self)
{
    GtkWidget *area = GTK_WIDGET(self->filled_voids);
    KfDocument *document = kf_panel_get_document(KF_PANEL(self));
    self->is_behind = true;
    if (self->is_drawing || !document || !curve_of(self) || !gtk_widget_get_mapped(area) ||
        MIN(gtk_widget_get_width(area), gtk_widget_get_height(area)) < KF_MIN_PICTURE_SIDE)
        return;
    self->is_behind = false;
    self->is_drawing = true;
    Drawing *job = g_new(Drawing, 1);
    *job = (Drawing){kf_report_copy(self->report), snapshot_of(self), NULL};
    kf_jobs_start(kf_document_get_jobs(document),
                  (KfJob){_("Drawing"), draw_voids, on_drawn, job, drawing_free}, G_OBJECT(self),
                  NULL);
}

static void on_drawn(GObject *owner, void *data, const GError *error)
{
    KfMercuryView *self = KF_MERCURY_VIEW(owner);
    self->is_drawing = false;
    g_clear_pointer(&self->image, cairo_surface_destroy);
    g_clear_pointer(&self->failure, g_free);
    self->image = g_steal_pointer(&((Drawing *)data)->image);
    self->failure = error && !kf_error_is_cancellation(error) ? g_strdup(error->message) : NULL;
    gtk_widget_queue_draw(GTK_WIDGET(self->filled_voids));
    if (self->is_behind)
        redraw(self);
}

static void paint(G_GNUC_UNUSED GtkDrawingArea *area, cairo_t *cr, int width, int height,
                  void *data)
{
    const KfMercuryView *self = data;
    if (self->failure) {
        const KfTextStyle style = {
            .size = 14, .colour = kf_current_palette()->text, .anchor_x = 0.5};
        kf_text_draw_paragraph(self->failure, 0, height / 3.0, width, style, cr);
    } else if (self->image) {
        const double zoom = (double)height / cairo_image_surface_get_height(self->image);
        cairo_translate(cr, round((width - zoom * cairo_image_surface_get_width(self->image)) / 2),
                        0);
        cairo_scale(cr, zoom, zoom);
        cairo_set_source_surface(cr, self->image, 0, 0);
        cairo_paint(cr);
    }
}

static void show_pressure(KfMercuryView *self)
{
    const GArray *curve = curve_of(self);
    if (!curve) {
        kf_report_card_mark(self->intrusion_card, NAN);
        return;
    }
    const double pressure = pressure_at(curve, gtk_range_get_value(self->mercury_pressure));
    const double diameter = kf_washburn(pressure);
    double share = 0;
    for (guint i = 0; i < curve->len; i++)
        if (kf_size_curve_at(curve, i).diameter >= diameter)
            share = fmax(share, kf_size_curve_at(curve, i).share);
    const KfDisplayUnits units = kf_viewer_get_view(kf_panel_get_viewer(KF_PANEL(self)))->units;
    kf_label_printf(self->mercury_state,
                    self->report->scan ? _("At %s, mercury passes throats of %s and fills %.0f%% "
                                           "of the twin’s voids. The brightest have filled last.")
                                       : _("At %s, mercury passes throats of %s and fills %.0f%% "
                                           "of the voids. The brightest have filled last."),
                    kf_display_value(KF_QUANTITY_PRESSURE, units.pressure, pressure, 3).text,
                    kf_measure_info(KF_MEASURE_CRITICAL_DIAMETER)->describe(diameter).text,
                    100 * share);
    kf_report_card_mark(self->intrusion_card, pressure);
}

static void on_slid(KfMercuryView *self)
{
    show_pressure(self);
    redraw(self);
}

void kf_mercury_view_show(KfMercuryView *self, const KfReport *report)
{
    g_autoptr(KfReport) before = self->report;
    self->report = kf_report_copy(report);
    gtk_widget_set_visible(GTK_WIDGET(self), kf_report_card_show(self->intrusion_card, report,
                                                                 KF_REPORT_PLOT_INTRUSION));
    gtk_widget_set_visible(self->filling, curve_of(self) != NULL);
    gtk_widget_set_visible(self->forget_intrusion, report->measured != NULL);
    show_pressure(self);
    if (!before || before->of[KF_OF_FABRIC].intrusion != report->of[KF_OF_FABRIC].intrusion)
        redraw(self);
}

static void on_chosen(GObject *owner, GFile *file)
{
    g_signal_emit(owner, load_signal, 0, file);
}

static void on_load(KfMercuryView *self)
{
    const KfFileRequest choice = {_("Open a Measured Intrusion Curve"), _("Tables"),
                                  "csv tsv txt xlsx", NULL};
    kf_choose_file(GTK_WIDGET(self), choice, on_chosen);
}

static void on_forget(KfMercuryView *self)
{
    kf_document_set_section(kf_panel_get_document(KF_PANEL(self)), KF_INTRUSION_SECTION, NULL);
}

static void on_mapped(KfMercuryView *self)
{
    if (self->is_behind)
        redraw(self);
}

/* The page hands it each report. */
static void refresh(KfPanel *panel, KfChanges changes)
{
    if (changes & KF_CHANGED_VIEW)
        show_pressure(KF_MERCURY_VIEW(panel));
}

static gboolean redraw_when_idle(void *self)
{
    redraw(self);
    return G_SOURCE_REMOVE;
}

/* Starting a job changes other widgets, which must not happen while GTK allocates their sizes. */
static void on_resized(KfMercuryView *self)
{
    self->is_behind = true;
    g_idle_add_full(G_PRIORITY_HIGH, redraw_when_idle, g_object_ref(self), g_object_unref);
}

static void finalize(GObject *object)
{
    KfMercuryView *self = KF_MERCURY_VIEW(object);
    kf_report_free(self->report);
    g_clear_pointer(&self->image, cairo_surface_destroy);
    g_free(self->failure);
    G_OBJECT_CLASS(kf_mercury_view_parent_class)->finalize(object);
}

static void kf_mercury_view_class_init(KfMercuryViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    KF_PANEL_CLASS(class)->refresh = refresh;
    load_signal = g_signal_new("load", KF_TYPE_MERCURY_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 1, G_TYPE_FILE);
    g_type_ensure(KF_TYPE_REPORT_CARD);
    kf_widget_class_set_template(widget_class, "mercury-view");
    gtk_widget_class_bind_template_child(widget_class, KfMercuryView, intrusion_card);
    gtk_widget_class_bind_template_child(widget_class, KfMercuryView, filling);
    gtk_widget_class_bind_template_child(widget_class, KfMercuryView, forget_intrusion);
    gtk_widget_class_bind_template_child(widget_class, KfMercuryView, filled_voids);
    gtk_widget_class_bind_template_child(widget_class, KfMercuryView, mercury_pressure);
    gtk_widget_class_bind_template_child(widget_class, KfMercuryView, mercury_state);
    gtk_widget_class_bind_template_callback(widget_class, on_slid);
    gtk_widget_class_bind_template_callback(widget_class, on_load);
    gtk_widget_class_bind_template_callback(widget_class, on_forget);
    gtk_widget_class_bind_template_callback(widget_class, on_mapped);
    gtk_widget_class_bind_template_callback(widget_class, on_resized);
}

static void kf_mercury_view_init(KfMercuryView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_drawing_area_set_draw_func(self->filled_voids, paint, self, NULL);
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark", G_CALLBACK(redraw),
                            self, G_CONNECT_SWAPPED);
}
