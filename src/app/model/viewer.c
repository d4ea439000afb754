#include "app/model/viewer.h"

#include "base/units.h"
#include "mesh/select.h"

struct _KfViewer {
    GObject parent_instance;
    KfView view;
    KfBrush brush;
    GArray *selection;
    KfOrigin inspected;
    KfBoundary side;
};

G_DEFINE_FINAL_TYPE(KfViewer, kf_viewer, G_TYPE_OBJECT)

static guint changed_signal;

static const double tight_grain = 1e-18; /* m², as of a clay: what the brush starts with */

static void finalize(GObject *object)
{
    g_array_unref(KF_VIEWER(object)->selection);
    G_OBJECT_CLASS(kf_viewer_parent_class)->finalize(object);
}

static void kf_viewer_class_init(KfViewerClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    changed_signal = g_signal_new("changed", KF_TYPE_VIEWER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 1, G_TYPE_UINT);
}

static void kf_viewer_init(KfViewer *self)
{
    self->selection = kf_selection_new();
    self->brush.permeability = tight_grain;
}

KfViewer *kf_viewer_new(void)
{
    return g_object_new(KF_TYPE_VIEWER, NULL);
}

static void announce(KfViewer *self, KfChanges changes)
{
    g_signal_emit(self, changed_signal, 0, changes);
}

/* Such a cut was aimed at something in its own sample. */
static bool is_oblique(const KfPlane *plane)
{
    const KfVec3 normal = plane->normal;
    return fmax(fabs(normal.x), fmax(fabs(normal.y), fabs(normal.z))) < 1 - 1e-9;
}

void kf_viewer_turn_to(KfViewer *self, const KfMesh *mesh, const KfMesh *before, const KfView *view)
{
    if (view || !before) {
        self->view = view ? *view : kf_view_default(mesh);
    } else {
        kf_view_adapt(&self->view, before, mesh);
        if (is_oblique(&self->view.clip))
            self->view.clip = kf_view_default(mesh).clip;
    }

    self->brush.width = kf_round_number(kf_mesh_mean_cell_diameter(mesh) / 10);
    if (self->brush.tool == KF_TOOL_CHANNEL && mesh->dimension == KF_FACE)
        self->brush.tool = KF_TOOL_CRACK;
    if (self->brush.tool == KF_TOOL_SIDES)
        self->brush.tool = KF_TOOL_LOOK;
    self->side = KF_NO_BOUNDARY;
    self->inspected = KF_NO_ORIGIN;
    g_array_set_size(self->selection, 0);
}

void kf_viewer_forget_variant(KfViewer *self)
{
    kf_view_stop_comparing(&self->view);
}

const KfView *kf_viewer_get_view(KfViewer *self)
{
    return &self->view;
}

void kf_viewer_set_view(KfViewer *self, const KfView *view)
{
    self->view = *view;
    announce(self, KF_CHANGED_VIEW | KF_CHANGED_CAMERA);
}

void kf_viewer_set_camera(KfViewer *self, const KfCamera *camera)
{
    self->view.camera = *camera;
    announce(self, KF_CHANGED_CAMERA);
}

const KfBrush *kf_viewer_get_brush(KfViewer *self)
{
    return &self->brush;
}

void kf_viewer_set_brush(KfViewer *self, const KfBrush *brush)
{
    self->brush = *brush;
    announce(self, KF_CHANGED_BRUSH);
}

const GArray *kf_viewer_get_selection(KfViewer *self)
{
    return self->selection;
}

void kf_viewer_set_selection(KfViewer *self, const GArray *selection)
{
    g_array_set_size(self->selection, 0);
    if (selection)
        g_array_append_vals(self->selection, selection->data, selection->len);
    announce(self, KF_CHANGED_MARKS);
}

KfOrigin kf_viewer_get_inspected(KfViewer *self)
{
    return self->inspected;
}

void kf_viewer_inspect(KfViewer *self, KfOrigin origin)
{
    self->inspected = origin;
    self->side = KF_NO_BOUNDARY;
    announce(self, KF_CHANGED_MARKS);
}

KfBoundary kf_viewer_get_side(KfViewer *self)
{
    return self->side;
}

void kf_viewer_choose_side(KfViewer *self, KfBoundary side)
{
    self->side = side;
    self->inspected = KF_NO_ORIGIN;
    announce(self, KF_CHANGED_MARKS);
}
