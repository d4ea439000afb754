#include "app/viewport/viewport.h"

#include "app/viewport/gl-area.h"
#include "base/i18n.h"
#include "mesh/select.h"
#include "render/annotations.h"
#include "render/highlight.h"
#include "render/renderer.h"
#include "render/row.h"
#include "render/sides.h"
#include "render/snapshot.h"

#include <epoxy/gl.h>

/* A change that follows another within this time is part of a movement, and is drawn in draft
 * quality. */
static const guint milliseconds_to_rest = 160;
static const guint milliseconds_between_tracer_frames = 40;
static const guint milliseconds_until_called_behind = 250;

/* Logical pixels at the top, for the tools and the notice under them. */
static const double room_for_toolbar = 100;

struct _KfViewport {
    KfPanel parent_instance;
    GtkGLArea *area;
    GtkDrawingArea *marks;
    GtkWidget *behind;
    AdwStatusPage *no_graphics;

    KfRenderer *renderer;
    KfSceneCache *scene_cache; /* a follower shares its leader's */
    int places;                /* to the left of the leader; 0 for that itself */
    uint64_t shown_revision;
    const KfSolution *shown_solution; /* only compared, never dereferenced */

    bool edits_sides;

    bool held, moving; /* either selects draft quality */
    bool settled;      /* the newest scene is drawn in full */
    bool is_behind;    /* a newer one is to come from a job */
    guint rest_timer, tracer_timer, behind_timer;
};

G_DEFINE_FINAL_TYPE(KfViewport, kf_viewport, KF_TYPE_PANEL)

static guint changed_signal, draw_over_signal, side_picked_signal, scene_changed_signal;

KfSceneCache *kf_viewport_get_scene_cache(KfViewport *self)
{
    return self->scene_cache;
}

const KfScene *kf_viewport_get_scene(KfViewport *self)
{
    KfDocument *document = kf_panel_get_document(KF_PANEL(self));
    if (!document || !kf_document_has_sample(document))
        return NULL;
    const KfTool tool = kf_viewer_get_brush(kf_document_get_viewer(document))->tool;
    return kf_row_get(kf_scene_cache_request(self->scene_cache, document, tool == KF_TOOL_SIDES),
                      self->places);
}

static const KfCamera *camera_of(KfViewport *self)
{
    return &kf_viewer_get_view(kf_panel_get_viewer(KF_PANEL(self)))->camera;
}

static KfPictureLayout layout_of(KfViewport *self, int scale)
{
    return kf_pane_layout(kf_row_get(kf_scene_cache_get_last(self->scene_cache), self->places),
                          scale * gtk_widget_get_width(GTK_WIDGET(self)),
                          scale * gtk_widget_get_height(GTK_WIDGET(self)), scale);
}

KfLens kf_viewport_get_lens(KfViewport *self)
{
    const KfPictureLayout layout = layout_of(self, 1);
    return kf_picture_layout_lens(&layout, camera_of(self));
}

KfBoundary kf_viewport_pick_side(KfViewport *self, KfPixel pixel)
{
    const KfScene *scene = kf_viewport_get_scene(self);
    if (!scene)
        return KF_NO_BOUNDARY;
    const KfLens lens = kf_viewport_get_lens(self);
    return self->edits_sides ? kf_sides_pick(scene, &lens, pixel)
                             : kf_sides_pick_label(scene, &lens, pixel);
}

void kf_viewport_inspect(KfViewport *self, KfPixel pixel)
{
    const KfLens lens = kf_viewport_get_lens(self);
    const KfBoundary side = kf_viewport_pick_side(self, pixel);
    if (side != KF_NO_BOUNDARY || self->edits_sides) {
        kf_viewer_choose_side(kf_panel_get_viewer(KF_PANEL(self)), side);
        if (side != KF_NO_BOUNDARY)
            g_signal_emit(self, side_picked_signal, 0);
        return;
    }
    KfHit hit = {.origin = KF_NO_ORIGIN};
    const KfScene *scene = kf_viewport_get_scene(self);
    if (scene)
        kf_scene_pick(scene, &lens, pixel, &hit);
    kf_viewer_inspect(kf_panel_get_viewer(KF_PANEL(self)), hit.origin);
}

GtkWidget *kf_viewport_get_surface(KfViewport *self)
{
    return GTK_WIDGET(self->marks);
}

void kf_viewport_redraw_marks(KfViewport *self)
{
    gtk_widget_queue_draw(GTK_WIDGET(self->marks));
}

static void redraw_picture(KfViewport *self)
{
    self->settled = false;
    gtk_gl_area_queue_render(self->area);
}

void kf_viewport_set_draft(KfViewport *self, bool draft)
{
    self->held = draft;
    if (!draft && !self->settled)
        redraw_picture(self);
}

static bool is_pane_settled(const KfViewport *self)
{
    if (!self->renderer || !gtk_widget_get_mapped(GTK_WIDGET(self->area)))
        return true;
    return self->settled && !self->is_behind;
}

bool kf_viewport_is_settled(KfViewport *self)
{
    for (GtkWidget *pane = GTK_WIDGET(self); KF_IS_VIEWPORT(pane);
         pane = gtk_widget_get_prev_sibling(pane))
        if (!is_pane_settled(KF_VIEWPORT(pane)))
            return false;
    return true;
}

static void show_failure(KfViewport *self, const GError *error)
{
    g_autofree char *markup = g_markup_printf_escaped(
        "%s\n\n%s", _("The sample cannot be drawn, but it can still be solved, edited and saved."),
        error->message);
    adw_status_page_set_description(self->no_graphics, markup);
    gtk_widget_set_visible(GTK_WIDGET(self->no_graphics), TRUE);
    gtk_widget_set_visible(GTK_WIDGET(self->marks), FALSE);
    self->settled = true;
}

/* Left to itself, GTK 4.8 asks for desktop OpenGL even where there is only OpenGL ES. */
static GdkGLContext *on_create_context(KfViewport *self)
{
    g_autoptr(GError) error = NULL;
    GdkSurface *surface = gtk_native_get_surface(gtk_widget_get_native(GTK_WIDGET(self)));
    g_autoptr(GdkGLContext) context = gdk_surface_create_gl_context(surface, &error);
    if (context && gdk_gl_context_realize(context, &error))
        return g_steal_pointer(&context);
    gtk_gl_area_set_error(self->area, error);
    return NULL;
}

static void on_realize(KfViewport *self)
{
    g_autoptr(GError) error = NULL;
    gtk_gl_area_make_current(self->area);
    if (gtk_gl_area_get_error(self->area))
        error = g_error_copy(gtk_gl_area_get_error(self->area));
    else
        self->renderer = kf_renderer_new(&error);
    if (error)
        show_failure(self, error);
}

static void on_unrealize(KfViewport *self)
{
    if (self->renderer)
        gtk_gl_area_make_current(self->area);
    g_clear_pointer(&self->renderer, kf_renderer_free);
}

/* The full picture of a large sample would only take the cores from the solve that replaces it. */
static bool awaits_flow(KfViewport *self)
{
    KfDocument *document = kf_panel_get_document(KF_PANEL(self));
    const KfSubject subject = kf_document_get_subject(document);
    return kf_scene_cache_is_large(self->scene_cache, subject.fabric->mesh) &&
           kf_view_needs_solution(kf_viewer_get_view(kf_document_get_viewer(document))) &&
           subject.solution && !subject.series &&
           (subject.solution->revision != subject.fabric->revision ||
            subject.solution->is_estimate);
}

static KfShot shot_of(KfViewport *self)
{
    const int scale = gtk_widget_get_scale_factor(GTK_WIDGET(self));
    const KfPictureLayout layout = layout_of(self, scale);
    return (KfShot){*camera_of(self),
                    layout.view_width,
                    layout.view_height,
                    {layout.left, layout.top, layout.width, layout.height},
                    scale,
                    self->held || self->moving || self->is_behind || awaits_flow(self),
                    (double)g_get_monotonic_time() / G_USEC_PER_SEC};
}

static gboolean on_long_behind(void *data)
{
    KfViewport *self = data;
    self->behind_timer = 0;
    gtk_widget_set_visible(self->behind, self->places == 0);
    return G_SOURCE_REMOVE;
}

/* Marks a picture that has been out of date for long enough to mislead. */
static void set_behind(KfViewport *self, bool is_behind)
{
    if (is_behind && !self->is_behind)
        self->behind_timer = g_timeout_add(milliseconds_until_called_behind, on_long_behind, self);
    if (!is_behind) {
        g_clear_handle_id(&self->behind_timer, g_source_remove);
        gtk_widget_set_visible(self->behind, FALSE);
    }
    self->is_behind = is_behind;
}

/* A job need not wait for the next frame, but a hidden picture needs none. */
static void catch_up(KfViewport *self)
{
    KfDocument *document = kf_panel_get_document(KF_PANEL(self));
    const bool by_job = self->renderer && gtk_widget_get_mapped(GTK_WIDGET(self->area)) &&
                        kf_document_has_sample(document) &&
                        kf_scene_cache_needs_job(self->scene_cache, document);
    if (by_job)
        kf_viewport_get_scene(self);
    set_behind(self, by_job && !kf_scene_cache_is_current(self->scene_cache));
}

static void show_newest(KfViewport *self)
{
    catch_up(self);
    redraw_picture(self);
    kf_viewport_redraw_marks(self);
    g_signal_emit(self, scene_changed_signal, 0);
}

static gboolean on_render(KfViewport *self)
{
    const KfScene *scene = self->renderer ? kf_viewport_get_scene(self) : NULL;
    if (!scene) {
        const float grey = (float)kf_current_palette()->background.red / 255;
        glClearColor(grey, grey, grey, 1);
        glClear(GL_COLOR_BUFFER_BIT);
        kf_gl_area_finish(KF_GL_AREA(self->area));
        self->settled = true;
        return TRUE;
    }
    const KfShot shot = shot_of(self);
    g_autoptr(GError) error = NULL;
    self->settled = !shot.draft;
    if (!kf_renderer_draw(self->renderer, scene, &shot, &error))
        show_failure(self, error);
    kf_gl_area_finish(KF_GL_AREA(self->area));
    return TRUE;
}

/* Each pane draws the part of the row's caption that falls on it. */
static void draw_row_caption(KfViewport *self, cairo_t *cr)
{
    GtkWidget *row = gtk_widget_get_parent(GTK_WIDGET(self));
    graphene_rect_t bounds;
    if (!gtk_widget_compute_bounds(GTK_WIDGET(self), row, &bounds))
        return;
    cairo_save(cr);
    cairo_translate(cr, -bounds.origin.x, 0);
    kf_row_draw_caption(kf_scene_cache_get_last(self->scene_cache), gtk_widget_get_width(row),
                        gtk_widget_get_height(row), cr);
    cairo_restore(cr);
}

/* The selection, the inspected element and the chosen side. */
static void draw_chosen(KfViewer *viewer, const KfScene *scene, const KfLens *lens, cairo_t *cr)
{
    const KfColour marker = kf_colour(0xe0219a); /* in no palette and no colour map */
    g_autoptr(GArray) inspected = kf_selection_new();
    const int32_t element = kf_viewer_get_inspected(viewer).drawn;
    g_array_append_vals(inspected, &element, element != KF_NO_ELEMENT);
    kf_highlight_draw(scene, lens, kf_viewer_get_selection(viewer), marker, cr);
    kf_highlight_draw(scene, lens, inspected, marker, cr);
    const KfBoundary side = kf_viewer_get_side(viewer);
    if (side != KF_NO_BOUNDARY)
        kf_sides_outline(scene, lens, side, marker, cr);
}

static void draw_marks(G_GNUC_UNUSED GtkDrawingArea *area, cairo_t *cr, G_GNUC_UNUSED int width,
                       G_GNUC_UNUSED int height, void *data)
{
    KfViewport *self = data;
    const KfScene *scene = kf_viewport_get_scene(self);
    if (!scene)
        return;
    KfDocument *document = kf_panel_get_document(KF_PANEL(self));
    const KfLens lens = kf_viewport_get_lens(self);
    if (scene->mesh == kf_document_get_mesh(document))
        draw_chosen(kf_document_get_viewer(document), scene, &lens, cr);
    kf_annotations_draw(scene, &lens, cr);
    kf_annotations_draw_heading(scene, &lens, room_for_toolbar, cr);
    if (scene->pane.is_in_row)
        draw_row_caption(self, cr);
    g_signal_emit(self, draw_over_signal, 0, cr);
}

static gboolean on_rest(void *data)
{
    KfViewport *self = data;
    self->rest_timer = 0;
    self->moving = false;
    if (!self->settled)
        redraw_picture(self);
    return G_SOURCE_REMOVE;
}

static void note_movement(KfViewport *self)
{
    self->moving = true;
    g_clear_handle_id(&self->rest_timer, g_source_remove);
    self->rest_timer = g_timeout_add(milliseconds_to_rest, on_rest, self);
    redraw_picture(self);
    kf_viewport_redraw_marks(self);
}

static gboolean on_tracer_frame(void *data)
{
    gtk_gl_area_queue_render(KF_VIEWPORT(data)->area);
    return G_SOURCE_CONTINUE;
}

static void animate_tracers(KfViewport *self, bool wanted)
{
    gboolean allowed = TRUE;
    g_object_get(gtk_widget_get_settings(GTK_WIDGET(self)), "gtk-enable-animations", &allowed,
                 NULL);
    if (!wanted || !allowed)
        g_clear_handle_id(&self->tracer_timer, g_source_remove);
    else if (!self->tracer_timer)
        self->tracer_timer =
            g_timeout_add(milliseconds_between_tracer_frames, on_tracer_frame, self);
}

static void rebuild(KfViewport *self)
{
    if (self->places > 0) /* its leader does */
        return;
    kf_scene_cache_invalidate(self->scene_cache);
    catch_up(self);
    if (!self->is_behind || !kf_viewport_get_scene(self))
        show_newest(self);
}

/* Most solves leave the picture as it is: those along other axes, and any under the fabric. */
static bool flow_alters_picture(KfViewport *self, KfDocument *document)
{
    const KfSolution *before = self->shown_solution;
    const KfView *view = kf_viewer_get_view(kf_document_get_viewer(document));
    self->shown_solution = kf_document_get_subject(document).solution;
    if (!before != !self->shown_solution)
        return true;
    return before != self->shown_solution && (kf_view_needs_solution(view) || view->side_by_side);
}

static bool shows_variant(const KfView *view)
{
    return view->side_by_side || kf_field_is_difference(view->field);
}

static void changed(KfPanel *panel, KfChanges changes)
{
    KfViewport *self = KF_VIEWPORT(panel);
    KfDocument *document = kf_panel_get_document(KF_PANEL(self));
    const KfChanges of_scene =
        KF_CHANGED_SETTINGS | KF_CHANGED_VIEW | KF_CHANGED_MOMENT |
        (shows_variant(kf_viewer_get_view(kf_document_get_viewer(document))) ? KF_CHANGED_VARIANTS
                                                                             : 0);
    const bool repainted = self->shown_revision != kf_document_get_fabric(document)->revision;
    self->shown_revision = kf_document_get_fabric(document)->revision;
    const bool edited_sides = self->edits_sides;
    self->edits_sides =
        kf_viewer_get_brush(kf_document_get_viewer(document))->tool == KF_TOOL_SIDES;
    const bool relabelled =
        self->edits_sides != edited_sides || (edited_sides && changes & KF_CHANGED_SECTIONS);
    if (flow_alters_picture(self, document) || repainted || relabelled || changes & of_scene)
        rebuild(self);
    if (changes & (KF_CHANGED_CAMERA | KF_CHANGED_MOMENT))
        note_movement(self);
    g_signal_emit(self, changed_signal, 0, changes);
    animate_tracers(self, kf_viewer_get_view(kf_document_get_viewer(document))->paths);
}

static void refresh(KfPanel *panel, KfChanges changes)
{
    if (changes & (KF_CHANGED_MARKS | KF_CHANGED_BRUSH))
        kf_viewport_redraw_marks(KF_VIEWPORT(panel));
}

static void dispose(GObject *object)
{
    KfViewport *self = KF_VIEWPORT(object);
    g_clear_handle_id(&self->rest_timer, g_source_remove);
    g_clear_handle_id(&self->tracer_timer, g_source_remove);
    g_clear_handle_id(&self->behind_timer, g_source_remove);
    g_clear_object(&self->scene_cache);
    G_OBJECT_CLASS(kf_viewport_parent_class)->dispose(object);
}

static void kf_viewport_class_init(KfViewportClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    KF_PANEL_CLASS(class)->changed = changed;
    KF_PANEL_CLASS(class)->refresh = refresh;
    changed_signal = g_signal_new("changed", KF_TYPE_VIEWPORT, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 1, G_TYPE_UINT);
    side_picked_signal = g_signal_new("side-picked", KF_TYPE_VIEWPORT, G_SIGNAL_RUN_LAST, 0, NULL,
                                      NULL, NULL, G_TYPE_NONE, 0);
    scene_changed_signal = g_signal_new("scene-changed", KF_TYPE_VIEWPORT, G_SIGNAL_RUN_LAST, 0,
                                        NULL, NULL, NULL, G_TYPE_NONE, 0);
    draw_over_signal = g_signal_new("draw-over", KF_TYPE_VIEWPORT, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                    NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
    g_type_ensure(KF_TYPE_GL_AREA);
    kf_widget_class_set_template(widget_class, "viewport");
    gtk_widget_class_bind_template_child(widget_class, KfViewport, area);
    gtk_widget_class_bind_template_child(widget_class, KfViewport, marks);
    gtk_widget_class_bind_template_child(widget_class, KfViewport, no_graphics);
    gtk_widget_class_bind_template_child(widget_class, KfViewport, behind);
    gtk_widget_class_bind_template_callback(widget_class, on_create_context);
    gtk_widget_class_bind_template_callback(widget_class, on_realize);
    gtk_widget_class_bind_template_callback(widget_class, on_unrealize);
    gtk_widget_class_bind_template_callback(widget_class, on_render);
}

static void kf_viewport_init(KfViewport *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->scene_cache = kf_scene_cache_new();
    g_signal_connect_swapped(self->scene_cache, "built", G_CALLBACK(show_newest), self);
    g_signal_connect_object(self->area, "map", G_CALLBACK(show_newest), self,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    gtk_drawing_area_set_draw_func(self->marks, draw_marks, self, NULL);
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark", G_CALLBACK(rebuild),
                            self, G_CONNECT_SWAPPED);
}

KfViewport *kf_viewport_new_follower(KfViewport *leader, int places)
{
    KfViewport *self = g_object_new(KF_TYPE_VIEWPORT, NULL);
    g_set_object(&self->scene_cache, leader->scene_cache);
    self->places = places;
    g_signal_connect_object(leader, "scene-changed", G_CALLBACK(show_newest), self,
                            G_CONNECT_SWAPPED);
    return self;
}
