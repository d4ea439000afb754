#include "app/panels/bottleneck-group.h"

#include "app/model/conductor.h"
#include "app/model/names.h"
#include "base/i18n.h"
#include "flow/clusters.h"
#include "flow/fields.h"

#include <string.h>

enum {
    N_ROWS = 6
};

struct _KfBottleneckGroup {
    KfPanel parent_instance;
    GtkListBox *bottlenecks;
    AdwActionRow *row[N_ROWS];
    GtkLabel *share[N_ROWS];
    KfBottleneck listed[N_ROWS];
    GCancellable *searching;
};

G_DEFINE_FINAL_TYPE(KfBottleneckGroup, kf_bottleneck_group, KF_TYPE_PANEL)

/* An element, with a cell, a facet and an edge that meet at it. */
static KfOrigin origin_of(const KfMesh *mesh, int32_t element)
{
    int32_t chain[KF_N_DIMENSIONS] = {0};
    const KfDimension dimension = kf_mesh_dimension_of(mesh, element);
    chain[dimension] = element;
    for (KfDimension d = dimension; d > KF_EDGE; d--)
        chain[d - 1] = mesh->boundary.element[mesh->boundary.start[chain[d]]];
    for (KfDimension d = dimension; d < mesh->dimension; d++)
        chain[d + 1] = mesh->coboundary.element[mesh->coboundary.start[chain[d]]];
    return (KfOrigin){element, chain[mesh->dimension], chain[mesh->dimension - 1], chain[KF_EDGE],
                      KF_NO_ELEMENT};
}

/* Centres the element, and cuts away what lies between it and the eye. */
static void go_to(KfDocument *document, int32_t element)
{
    const KfMesh *mesh = kf_document_get_mesh(document);
    const KfSceneSpace space = kf_scene_space(mesh);
    KfView view = *kf_viewer_get_view(kf_document_get_viewer(document));
    view.camera.target = kf_scene_space_point(&space, mesh->centroid[element]);
    view.camera.reach =
        fmin(view.camera.reach, 4 * kf_mesh_mean_cell_diameter(mesh) / space.radius);
    view.box_enabled = view.clip.enabled = false;
    for (int i = 0; i < KF_N_SLICES; i++)
        view.slice[i].enabled = false;
    if (mesh->dimension == KF_POLYHEDRON) {
        view.clip = (KfPlane){true, kf_camera_lens(&view.camera, 1, 1).back, 0};
        kf_plane_pass_through(&view.clip, &space, view.camera.target);
        view.whole_cells = false;
    }
    kf_viewer_set_view(kf_document_get_viewer(document), &view);
    kf_viewer_inspect(kf_document_get_viewer(document), origin_of(mesh, element));
}

static void on_row_activated(KfBottleneckGroup *self, GtkListBoxRow *row)
{
    go_to(kf_panel_get_document(KF_PANEL(self)),
          self->listed[gtk_list_box_row_get_index(row)].element);
}

static void show_rows(KfBottleneckGroup *self, const KfMesh *mesh, int count)
{
    for (int i = 0; i < N_ROWS; i++) {
        gtk_widget_set_visible(GTK_WIDGET(self->row[i]), i < count);
        if (i >= count)
            continue;
        const int32_t element = self->listed[i].element;
        g_autofree char *title =
            g_strdup_printf("%s · %s", kf_void_title(kf_void_kind_on(mesh, element)),
                            kf_element_title(mesh, element).text);
        adw_preferences_row_set_title(ADW_PREFERENCES_ROW(self->row[i]), title);
        gtk_label_set_text(self->share[i], kf_percent_readable(self->listed[i].sensitivity).text);
    }
    gtk_widget_set_visible(adw_bin_get_child(ADW_BIN(self)), count > 0);
}

typedef struct {
    KfFabric *fabric;
    KfSolution *solution;
    int count;
    KfBottleneck found[N_ROWS];
} Search;

/* Where no voids lead from one open side to another, it is the matrix that limits the flow, and no
 * void is a bottleneck. */
static bool percolates(const KfFabric *fabric, const KfSolution *solution)
{
    if (solution->kind == KF_FLOW_PERMEABILITY)
        return solution->percolates;
    const KfMesh *mesh = fabric->mesh;
    g_autoptr(KfVoidClusters) clusters =
        kf_void_clusters_new(fabric, solution->subdivision, solution->settings.model, KF_AXIS_X);
    g_autofree uint8_t *marks = kf_boundary_dup_marks(mesh);
    g_autofree uint8_t *reached = g_new0(uint8_t, clusters->count);
    for (int32_t a = 0; a < mesh->n_elements; a++) {
        const int32_t cluster = clusters->of_element[a];
        if (cluster < 0)
            continue;
        reached[cluster] |= marks[a] & solution->open;
        if (g_bit_nth_lsf(reached[cluster], -1) != g_bit_nth_msf(reached[cluster], -1))
            return true;
    }
    return false;
}

static bool run_search(void *data, G_GNUC_UNUSED const KfProgress *progress,
                       G_GNUC_UNUSED GError **error)
{
    Search *search = data;
    if (percolates(search->fabric, search->solution))
        search->count =
            kf_find_bottlenecks(search->fabric, search->solution, N_ROWS, search->found);
    return true;
}

static void on_searched(GObject *owner, void *data, const GError *error)
{
    KfBottleneckGroup *self = KF_BOTTLENECK_GROUP(owner);
    const Search *search = data;
    if (error)
        return;
    memcpy(self->listed, search->found, sizeof self->listed);
    show_rows(self, search->fabric->mesh, search->count);
    gtk_widget_set_sensitive(GTK_WIDGET(self->bottlenecks), TRUE);
}

static void search_free(void *data)
{
    Search *search = data;
    kf_fabric_free(search->fabric);
    kf_solution_unref(search->solution);
    g_free(search);
}

static const KfChanges outdating =
    KF_CHANGED_FABRIC | KF_CHANGED_SETTINGS | KF_CHANGED_SOLUTION | KF_CHANGED_MOMENT;

static void changed(KfPanel *panel, KfChanges changes)
{
    KfBottleneckGroup *self = KF_BOTTLENECK_GROUP(panel);
    if (changes & KF_CHANGED_SAMPLE)
        show_rows(self, kf_document_get_mesh(kf_panel_get_document(KF_PANEL(self))), 0);
    if (changes & outdating) {
        g_cancellable_cancel(self->searching);
        gtk_widget_set_sensitive(GTK_WIDGET(self->bottlenecks), FALSE);
    }
}

static void refresh(KfPanel *panel, KfChanges changes)
{
    KfBottleneckGroup *self = KF_BOTTLENECK_GROUP(panel);
    KfDocument *document = kf_panel_get_document(KF_PANEL(self));
    const KfSolution *solution = kf_conductor_is_open(kf_document_get_conductor(document))
                                     ? kf_document_get_solution(document)
                                     : kf_document_get_displayed_flow(document);
    if (!solution || !(changes & outdating))
        return;
    Search *search = g_new0(Search, 1);
    search->fabric = kf_fabric_copy(kf_document_get_displayed_fabric(document));
    search->solution = kf_solution_ref(solution);
    kf_jobs_start(kf_document_get_jobs(document),
                  (KfJob){_("Solving"), run_search, on_searched, search, search_free},
                  G_OBJECT(self), &self->searching);
}

static void finalize(GObject *object)
{
    g_clear_object(&KF_BOTTLENECK_GROUP(object)->searching);
    G_OBJECT_CLASS(kf_bottleneck_group_parent_class)->finalize(object);
}

static void kf_bottleneck_group_class_init(KfBottleneckGroupClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    KF_PANEL_CLASS(class)->changed = changed;
    KF_PANEL_CLASS(class)->refresh = refresh;
    kf_widget_class_set_template(widget_class, "bottleneck-group");
    gtk_widget_class_bind_template_child(widget_class, KfBottleneckGroup, bottlenecks);
    gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
}

static void kf_bottleneck_group_init(KfBottleneckGroup *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    for (int i = 0; i < N_ROWS; i++) {
        self->row[i] = g_object_new(ADW_TYPE_ACTION_ROW, "activatable", TRUE, NULL);
        self->share[i] = GTK_LABEL(gtk_label_new(NULL));
        adw_action_row_add_suffix(self->row[i], GTK_WIDGET(self->share[i]));
        adw_action_row_add_suffix(self->row[i], gtk_image_new_from_icon_name("go-next-symbolic"));
        gtk_list_box_append(self->bottlenecks, GTK_WIDGET(self->row[i]));
    }
}
