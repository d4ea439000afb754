#include "app/generate/recipe-form.h"

#include "app/generate/sizes-row.h"
#include "app/widgets/number-row.h"
#include "app/widgets/panel.h"
#include "base/error.h"
#include "base/i18n.h"
#include "generate/volumes.h"
#include "mesh/limits.h"

#define FIRST_SIDE 1.6e-3 /* m, which with the first count of cells makes a medium sand */

/* As the lists in the template have them. */
typedef enum {
    SHAPE_CUBE,
    SHAPE_BOX,
    SHAPE_SQUARE,
    SHAPE_RECTANGLE,
    SHAPE_CYLINDER,
} Shape;

typedef enum {
    KIND_LOGNORMAL,
    KIND_MEASURED,
    KIND_VORONOI,
    KIND_GRID,
} Kind;

struct _KfRecipeForm {
    AdwBin parent_instance;
    AdwComboRow *shape, *kind;
    KfNumberRow *length_x, *length_y, *length_z;
    GtkSpinButton *cells, *seed, *spread, *share, *rounding;
    GtkToggleButton *periodic_x, *periodic_y, *periodic_z;
    GtkWidget *periodic_row, *cells_row, *seed_row, *spread_row, *share_row, *rounding_row;
    KfSizesRow *grains, *voluminous;
    bool is_built;
};

G_DEFINE_FINAL_TYPE(KfRecipeForm, kf_recipe_form, ADW_TYPE_BIN)

static guint changed_signal;

static void show_rows(KfRecipeForm *self)
{
    const Shape shape = adw_combo_row_get_selected(self->shape);
    const bool is_cylinder = shape == SHAPE_CYLINDER;
    const bool has_two_sides = shape == SHAPE_BOX || shape == SHAPE_RECTANGLE;
    const char *only_side = is_cylinder ? _("Diameter") : _("Side");
    adw_preferences_row_set_title(ADW_PREFERENCES_ROW(self->length_x),
                                  has_two_sides ? _("Length along x") : only_side);
    gtk_widget_set_visible(GTK_WIDGET(self->length_y), has_two_sides);
    gtk_widget_set_visible(GTK_WIDGET(self->length_z), shape == SHAPE_BOX || is_cylinder);
    gtk_widget_set_visible(self->periodic_row, !is_cylinder);
    gtk_widget_set_visible(GTK_WIDGET(self->periodic_z), shape == SHAPE_CUBE || shape == SHAPE_BOX);

    const Kind kind = adw_combo_row_get_selected(self->kind);
    gtk_widget_set_visible(self->cells_row, kind != KIND_MEASURED);
    gtk_widget_set_visible(self->seed_row, kind != KIND_GRID);
    gtk_widget_set_visible(self->spread_row, kind == KIND_LOGNORMAL);
    gtk_widget_set_visible(GTK_WIDGET(self->grains), kind == KIND_MEASURED);
    gtk_widget_set_visible(GTK_WIDGET(self->voluminous), kind == KIND_MEASURED);
    gtk_widget_set_visible(self->share_row,
                           kind == KIND_MEASURED && kf_sizes_row_get_table(self->voluminous));
    gtk_widget_set_visible(self->rounding_row, kind == KIND_LOGNORMAL || kind == KIND_MEASURED);
}

static void on_edited(KfRecipeForm *self)
{
    if (!self->is_built)
        return;
    show_rows(self);
    g_signal_emit(self, changed_signal, 0);
}

/* Two lists say for themselves how the voids and the grains share the sample. */
static void on_table_changed(KfRecipeForm *self)
{
    const KfSizeTable *grains = kf_sizes_row_get_table(self->grains);
    const KfSizeTable *voids = kf_sizes_row_get_table(self->voluminous);
    if (grains && voids && grains->total > 0 && voids->total > 0)
        gtk_spin_button_set_value(self->share, 100 * voids->total / (grains->total + voids->total));
    on_edited(self);
}

static bool is_mistyped(KfNumberRow *row)
{
    return gtk_widget_get_visible(GTK_WIDGET(row)) &&
           gtk_widget_has_css_class(adw_action_row_get_activatable_widget(ADW_ACTION_ROW(row)),
                                    "error");
}

/* In whole picometres, so that 2.4 mm is 2400 and not a rounding error beside it. */
static double length_in(KfNumberRow *row)
{
    return round(kf_number_row_get_value(row) / KF_RECIPE_FORM_UNIT * 1e6) / 1e6;
}

static KfVec3 read_size(KfRecipeForm *self)
{
    const double x = length_in(self->length_x);
    switch ((Shape)adw_combo_row_get_selected(self->shape)) {
    case SHAPE_CUBE:
        return kf_vec3(x, x, x);
    case SHAPE_BOX:
        return kf_vec3(x, length_in(self->length_y), length_in(self->length_z));
    case SHAPE_CYLINDER:
        return kf_vec3(x, x, length_in(self->length_z));
    case SHAPE_SQUARE:
        return kf_vec3(x, x, 0);
    default:
        return kf_vec3(x, length_in(self->length_y), 0);
    }
}

static bool is_chosen(KfRecipeForm *self, GtkToggleButton *axis)
{
    return gtk_widget_get_visible(self->periodic_row) && gtk_widget_get_visible(GTK_WIDGET(axis)) &&
           gtk_toggle_button_get_active(axis);
}

/* The cells keep their measured sizes, so the box decides how many there are. */
static bool read_tables(KfRecipeForm *self, KfMeshRecipe *recipe, GError **error)
{
    const KfSizeTable *grains = kf_sizes_row_get_table(self->grains);
    const KfSizeTable *voids = kf_sizes_row_get_table(self->voluminous);
    if (!grains)
        return kf_fail(error, KF_ERROR_VALUE, _("Choose a table of the grains’ sizes."));
    recipe->grains = grains->distribution;
    recipe->voluminous = voids ? voids->distribution : NULL;
    recipe->voluminous_share = gtk_spin_button_get_value(self->share) / 100;
    const double count = round(kf_mesh_recipe_count_to_fill(recipe, KF_RECIPE_FORM_UNIT));
    recipe->n_cells = (int32_t)MIN(count, KF_MAX_CELLS + 1);
    return count >= 1 ||
           kf_fail(error, KF_ERROR_VALUE, _("The sample is smaller than one of these grains."));
}

bool kf_recipe_form_read(KfRecipeForm *self, KfMeshRecipe *recipe, GError **error)
{
    static const KfCellKind kinds[] = {[KIND_LOGNORMAL] = KF_CELLS_LAGUERRE,
                                       [KIND_MEASURED] = KF_CELLS_LAGUERRE,
                                       [KIND_VORONOI] = KF_CELLS_VORONOI,
                                       [KIND_GRID] = KF_CELLS_GRID};
    if (is_mistyped(self->length_x) || is_mistyped(self->length_y) || is_mistyped(self->length_z))
        return kf_fail(error, KF_ERROR_VALUE, _("Type each length with its unit, such as 2.4 mm."));
    const Kind kind = adw_combo_row_get_selected(self->kind);
    *recipe = (KfMeshRecipe){
        .kind = kinds[kind],
        .size = read_size(self),
        .n_cells = gtk_spin_button_get_value_as_int(self->cells),
        .seed = (uint64_t)gtk_spin_button_get_value_as_int(self->seed),
        .is_periodic = {is_chosen(self, self->periodic_x), is_chosen(self, self->periodic_y),
                        is_chosen(self, self->periodic_z)},
        .is_cylinder = adw_combo_row_get_selected(self->shape) == SHAPE_CYLINDER,
        .rounding_steps = gtk_spin_button_get_value_as_int(self->rounding),
        .diameter_spread = round(100 * gtk_spin_button_get_value(self->spread)) / 100,
    };
    return (kind != KIND_MEASURED || read_tables(self, recipe, error)) &&
           kf_mesh_recipe_check(recipe, error);
}

void kf_recipe_form_set_jobs(KfRecipeForm *self, KfJobs *jobs)
{
    kf_sizes_row_set_jobs(self->grains, jobs);
    kf_sizes_row_set_jobs(self->voluminous, jobs);
}

static void kf_recipe_form_class_init(KfRecipeFormClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    changed_signal = g_signal_new("changed", KF_TYPE_RECIPE_FORM, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
    g_type_ensure(KF_TYPE_NUMBER_ROW);
    g_type_ensure(KF_TYPE_SIZES_ROW);
    kf_widget_class_set_template(widget_class, "recipe-form");
    gtk_widget_class_bind_template_child(widget_class, KfRecipeForm, shape);
    gtk_widget_class_bind_template_child(widget_class, KfRecipeForm, kind);
    gtk_widget_class_bind_template_child(widget_class, KfRecipeForm, length_x);
    gtk_widget_class_bind_template_child(widget_class, KfRecipeForm, length_y);
    gtk_widget_class_bind_template_child(widget_class, KfRecipeForm, length_z);
    gtk_widget_class_bind_template_child(widget_class, KfRecipeForm, cells);
    gtk_widget_class_bind_template_child(widget_class, KfRecipeForm, seed);
    gtk_widget_class_bind_template_child(widget_class, KfRecipeForm, spread);
    gtk_widget_class_bind_template_child(widget_class, KfRecipeForm, share);
    gtk_widget_class_bind_template_child(widget_class, KfRecipeForm, rounding);
    gtk_widget_class_bind_template_child(widget_class, KfRecipeForm, periodic_x);
    gtk_widget_class_bind_template_child(widget_class, KfRecipeForm, periodic_y);
    gtk_widget_class_bind_template_child(widget_class, KfRecipeForm, periodic_z);
    gtk_widget_class_bind_template_child(widget_class, KfRecipeForm, periodic_row);
    gtk_widget_class_bind_template_child(widget_class, KfRecipeForm, cells_row);
    gtk_widget_class_bind_template_child(widget_class, KfRecipeForm, seed_row);
    gtk_widget_class_bind_template_child(widget_class, KfRecipeForm, spread_row);
    gtk_widget_class_bind_template_child(widget_class, KfRecipeForm, share_row);
    gtk_widget_class_bind_template_child(widget_class, KfRecipeForm, rounding_row);
    gtk_widget_class_bind_template_child(widget_class, KfRecipeForm, grains);
    gtk_widget_class_bind_template_child(widget_class, KfRecipeForm, voluminous);
    gtk_widget_class_bind_template_callback(widget_class, on_edited);
    gtk_widget_class_bind_template_callback(widget_class, on_table_changed);
}

static void kf_recipe_form_init(KfRecipeForm *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    KfNumberRow *const lengths[] = {self->length_x, self->length_y, self->length_z};
    for (size_t i = 0; i < G_N_ELEMENTS(lengths); i++) {
        kf_number_row_set_value(lengths[i], FIRST_SIDE);
        g_signal_connect_object(adw_action_row_get_activatable_widget(ADW_ACTION_ROW(lengths[i])),
                                "notify::css-classes", G_CALLBACK(on_edited), self,
                                G_CONNECT_SWAPPED);
    }
    self->is_built = true;
    show_rows(self);
}
