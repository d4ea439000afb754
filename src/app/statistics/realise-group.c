#include "app/statistics/realise-group.h"

#include "app/model/comparison.h"
#include "app/model/names.h"
#include "app/statistics/check-dialog.h"
#include "app/statistics/section.h"
#include "app/statistics/statistics-group.h"
#include "app/widgets/number-row.h"
#include "base/i18n.h"
#include "base/units.h"
#include "generate/generate.h"
#include "io/tess/tess-writer.h"
#include "statistics/cell-size.h"

/* New cells are as many as the sample has, within these limits. */
enum {
    FEWEST_NEW_CELLS = 500,
    MOST_NEW_CELLS = 3000
};

struct _KfRealiseGroup {
    KfPanel parent_instance;
    GtkCheckButton *new_cells, *keep_painted;
    GtkLabel *reached;
    GtkWidget *suit_cells;
    GCancellable *realising;
    uint64_t revision; /* of the fabric that `reached` speaks of */
    double unit;       /* with which that was realised */
};

G_DEFINE_FINAL_TYPE(KfRealiseGroup, kf_realise_group, KF_TYPE_PANEL)

typedef struct {
    KfStatistics *statistics;
    KfFabric *kept;  /* NULL asks for new cells */
    int32_t n_cells; /* of those, unless the statistics have their own number */
    double unit;
    uint64_t seed;
    KfWeights weights;
    KfRealisation *result;
    KfSubdivision *subdivision; /* these two are of the new cells */
    GBytes *source;
} Order;

static void order_free(void *data)
{
    Order *order = data;
    kf_statistics_free(order->statistics);
    g_clear_pointer(&order->kept, kf_fabric_free);
    g_clear_pointer(&order->subdivision, kf_subdivision_unref);
    g_clear_pointer(&order->source, g_bytes_unref);
    kf_realisation_free(order->result);
    g_free(order);
}

static bool make_cells(Order *order, KfDraw draw, const KfProgress *progress, GError **error)
{
    const double diameter = kf_statistics_suited_cell_diameter(order->statistics) / order->unit;
    KfMeshRecipe recipe = order->statistics->apertures
                              ? kf_mesh_recipe_like(order->statistics->apertures, order->unit, 0)
                              : kf_mesh_recipe_of_diameter(order->n_cells, diameter);
    recipe.seed = kf_draw_mesh_seed(draw);
    g_autoptr(KfMesh) mesh = kf_mesh_generate(&recipe, progress, error);
    order->subdivision = mesh ? kf_subdivision_new(mesh, order->weights, progress, error) : NULL;
    order->source = order->subdivision ? kf_tess_format(mesh, progress, error) : NULL;
    order->kept = order->source ? kf_fabric_new(mesh) : NULL;
    return order->kept != NULL;
}

static bool realise(void *data, const KfProgress *progress, GError **error)
{
    Order *order = data;
    const KfDraw draw = {order->seed, 1};
    if (!order->kept && !make_cells(order, draw, progress, error))
        return false;
    order->result = kf_realise(order->kept, order->statistics, order->unit, draw);
    return true;
}

/* A crack that is wider than the cells beside it is no crack at all. */
static void warn_of_apertures(GString *text, const Order *order)
{
    const KfRealisation *result = order->result;
    const double unit = order->unit;
    const KfFabric *fabric = result->fabric;
    const KfMesh *mesh = fabric->mesh;
    g_autoptr(GArray) cracks = kf_fabric_dup_voids(fabric, KF_CRACK);
    double widest = 0;
    for (guint i = 0; i < cracks->len; i++) {
        const int32_t crack = g_array_index(cracks, int32_t, i);
        widest = fmax(widest, kf_void_width(mesh, crack, fabric->volume[crack]));
    }
    if (widest <= kf_mesh_mean_cell_diameter(mesh))
        return;
    const double size = fmax(mesh->length.x, fmax(mesh->length.y, mesh->length.z));
    g_string_append_printf(text,
                           _("Apertures reach %s in a sample of %s, and %s of the cracks are wider "
                             "than they are long."),
                           kf_length_readable(widest * unit).text,
                           kf_length_readable(size * unit).text,
                           kf_percent_readable(result->wide_crack_share).text);
    g_string_append_c(text, ' ');
    if (order->statistics->placement == KF_PLACEMENT_RANDOM)
        g_string_append_printf(text, "%s ",
                               _("Fitted placement puts large cracks on large faces."));
}

static void show_reached(KfRealiseGroup *self, const Order *order)
{
    const KfRealisation *result = order->result;
    g_autoptr(GString) text = g_string_new(NULL);
    for (int warning = 0; warning < KF_N_REALISATION_WARNINGS; warning++) {
        g_autofree char *reason =
            result->has_warning[warning] ? kf_realisation_explain(result, warning) : NULL;
        if (reason)
            g_string_append_printf(text, "%s ", reason);
    }
    warn_of_apertures(text, order);
    const char *const classes[] = {text->len > 0 ? "warning" : "dim-label", NULL};
    if (!result->has_warning[KF_WARNING_POROSITY])
        g_string_append_printf(text, _("A porosity of %s was reached."),
                               kf_percent_readable(result->porosity.total).text);
    gtk_label_set_text(self->reached, text->str);
    gtk_widget_set_css_classes(GTK_WIDGET(self->reached), (const char **)classes);
    gtk_widget_set_visible(GTK_WIDGET(self->reached), TRUE);
    gtk_widget_set_visible(self->suit_cells, kf_realisation_has_unsuited_cells(result));
}

static void propose_cells(KfDocument *document, const Order *order)
{
    KfFlowSettings settings = *kf_document_get_settings(document);
    settings.unit = order->unit;
    g_autofree char *name = g_strdup_printf("%s-%d", kf_cell_kind_name(KF_CELLS_LAGUERRE),
                                            kf_mesh_count(order->subdivision->mesh, KF_POLYHEDRON));
    g_autoptr(KfAttachments) variants = NULL;
    kf_document_carry_variants(document, order->source, &variants);
    kf_document_propose(document, &(KfSampleOpening){.name = name,
                                                     .source = order->source,
                                                     .subdivision = order->subdivision,
                                                     .fabric = order->result->fabric,
                                                     .settings = &settings,
                                                     .axis = kf_document_get_axis(document),
                                                     .attachments = variants,
                                                     .is_drawn = true});
}

static void on_realised(GObject *owner, void *data, const GError *error)
{
    KfRealiseGroup *self = KF_REALISE_GROUP(owner);
    const Order *order = data;
    KfDocument *document = kf_panel_get_document(KF_PANEL(self));
    if (!document || kf_document_report(document, _("The cells could not be made"), error))
        return;
    if (order->subdivision) {
        propose_cells(document, order);
        return;
    }
    if (kf_document_get_mesh(document) != order->kept->mesh)
        return;
    const KfFabric *fabric = order->result->fabric;
    kf_document_replace_drawn(document, fabric, kf_drawn_find(fabric, order->kept, order->seed),
                              NULL);
    self->revision = kf_document_get_fabric(document)->revision;
    self->unit = order->unit;
    show_reached(self, order);
}

static void start(KfRealiseGroup *self, bool on_new_cells)
{
    KfDocument *document = kf_panel_get_edited(KF_PANEL(self));
    if (!document || !kf_number_rows_confirm(GTK_WIDGET(self)))
        return;
    g_autoptr(GError) error = NULL;
    KfStatistics *statistics = kf_document_dup_statistics(document, &error);
    if (kf_document_report(document, _("These statistics cannot be used"), error))
        return;
    Order *order = g_new(Order, 1);
    *order = (Order){
        .statistics = statistics,
        .unit = kf_document_get_settings(document)->unit,
        .seed = kf_document_get_seed(document),
        .n_cells = CLAMP(kf_mesh_count(kf_document_get_mesh(document), KF_POLYHEDRON),
                         FEWEST_NEW_CELLS, MOST_NEW_CELLS),
        .weights = kf_document_get_subdivision(document)->weights,
    };
    if (on_new_cells && statistics->apertures)
        order->unit = statistics->apertures->unit;
    else if (on_new_cells && kf_statistics_suited_cell_diameter(statistics) > 0)
        order->unit = 1e-6;
    else if (gtk_check_button_get_active(self->keep_painted))
        order->kept = kf_document_dup_painted(document);
    else
        order->kept = kf_fabric_copy_materials(kf_document_get_fabric(document));
    /* So that a project records what its voids were drawn from, even the default. */
    if (!kf_json_get_object(kf_document_get_sections(document), "statistics"))
        kf_document_set_statistics(document, statistics, order->seed);
    kf_jobs_start(kf_document_get_jobs(document),
                  (KfJob){_("Realising"), realise, on_realised, order, order_free}, G_OBJECT(self),
                  &self->realising);
}

static void on_realise(KfRealiseGroup *self)
{
    start(self, gtk_check_button_get_active(self->new_cells));
}

static void on_suit_cells(KfRealiseGroup *self)
{
    start(self, true);
}

void kf_realise_group_step(KfRealiseGroup *self, int direction)
{
    KfDocument *document = kf_panel_get_edited(KF_PANEL(self));
    if (!document)
        return;
    const int64_t seed = (int64_t)kf_document_get_seed(document) + direction;
    if (seed < 0 || seed > KF_MAX_SEED) {
        kf_document_notify(document, _("There is no further seed."));
        return;
    }
    g_autoptr(GError) error = NULL;
    g_autoptr(KfStatistics) statistics = kf_document_dup_statistics(document, &error);
    if (kf_document_report(document, _("These statistics cannot be used"), error) ||
        !kf_document_set_statistics(document, statistics, (uint64_t)seed))
        return;
    on_realise(self);
    /* Translators: a rock, and the number of a seed. */
    kf_document_notify(document, _("%s, realised with seed %s"), kf_rock_title(statistics->rock),
                       kf_number_exact((double)seed).text);
}

static void on_check(KfRealiseGroup *self)
{
    KfDocument *document = kf_panel_get_edited(KF_PANEL(self));
    if (document)
        kf_check_dialog_present(GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self))), document);
}

static void refresh(KfPanel *panel, KfChanges changes)
{
    KfRealiseGroup *self = KF_REALISE_GROUP(panel);
    KfDocument *document = kf_panel_get_document(panel);
    if (changes & KF_CHANGED_SECTIONS) {
        g_autoptr(KfStatistics) statistics = kf_document_dup_statistics(document, NULL);
        const bool has_cells = statistics && statistics->apertures;
        gtk_widget_set_visible(GTK_WIDGET(self->new_cells), has_cells);
        if (!has_cells)
            gtk_check_button_set_active(self->new_cells, FALSE);
    }
    if (kf_document_get_fabric(document)->revision != self->revision ||
        kf_document_get_settings(document)->unit != self->unit) {
        gtk_widget_set_visible(GTK_WIDGET(self->reached), FALSE);
        gtk_widget_set_visible(self->suit_cells, FALSE);
    }
}

static void finalize(GObject *object)
{
    g_clear_object(&KF_REALISE_GROUP(object)->realising);
    G_OBJECT_CLASS(kf_realise_group_parent_class)->finalize(object);
}

static void kf_realise_group_class_init(KfRealiseGroupClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    KF_PANEL_CLASS(class)->refresh = refresh;
    g_type_ensure(KF_TYPE_STATISTICS_GROUP);
    kf_widget_class_set_template(widget_class, "realise-group");
    gtk_widget_class_bind_template_child(widget_class, KfRealiseGroup, new_cells);
    gtk_widget_class_bind_template_child(widget_class, KfRealiseGroup, keep_painted);
    gtk_widget_class_bind_template_child(widget_class, KfRealiseGroup, reached);
    gtk_widget_class_bind_template_child(widget_class, KfRealiseGroup, suit_cells);
    gtk_widget_class_bind_template_callback(widget_class, on_suit_cells);
    gtk_widget_class_bind_template_callback(widget_class, on_realise);
    gtk_widget_class_bind_template_callback(widget_class, on_check);
}

static void kf_realise_group_init(KfRealiseGroup *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
