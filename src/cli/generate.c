/* kiteflow-cli generate: a new tessellation, as a .tess file. */
#include "generate/generate.h"

#include "base/i18n.h"
#include "base/units.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/statistics-options.h"
#include "generate/volumes.h"
#include "io/file/save.h"
#include "io/tess/tess-writer.h"
#include "mesh/limits.h"

#include <string.h>

#define TABLE_UNIT 1e-6 /* m, of a file made from tables where --unit does not say */

/* Cells that differ by more than this share from their measured diameters deserve a warning. */
#define NOTABLE_SCALING 0.02

/* The call, as it was typed. */
static struct {
    char *output, *cells, *size, *kind, *dimension, *spread, *rounding, *seed, *share, *shape,
        *periodic;
} call;

#define TEXT_OPTION(name, member, description, argument)                     \
    {                                                                        \
        name, 0, 0, G_OPTION_ARG_STRING, &call.member, description, argument \
    }

static const GOptionEntry own_options[] = {
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &call.output, N_("The .tess file to write"),
     N_("FILE")},
    TEXT_OPTION("cells", cells, N_("How many cells; for a grid also such as 8x8x4"), "N"),
    TEXT_OPTION("size", size, N_("The side in the file’s units, or sides such as 2x2x1 or 2x1"),
                N_("NUMBER")),
    TEXT_OPTION("dimension", dimension,
                N_("Whether one side makes a square or a cube (default: 3)"), "2|3"),
    TEXT_OPTION("shape", shape,
                N_("A cylinder stands along z, and its size is DIAMETERxHEIGHT (default: box)"),
                "box|cylinder"),
    TEXT_OPTION("periodic", periodic,
                N_("The axes along which the sample repeats, such as xy, or all"), N_("AXES")),
    TEXT_OPTION("kind", kind, N_("Of the cells (default: laguerre)"), "laguerre|voronoi|grid"),
    TEXT_OPTION("diameter-spread", spread,
                N_("Standard deviation of the diameters over their mean (default: 0.3)"),
                N_("NUMBER")),
    TEXT_OPTION("rounding", rounding, N_("Steps that make the cells rounder (default: 5)"), "N"),
    TEXT_OPTION("seed", seed, N_("Of the random numbers (default: 1)"), "N"),
    KF_STATISTICS_OPTION("grains", N_("A table of the grains’ sizes"), N_("SIZES")),
    KF_STATISTICS_OPTION("voluminous", N_("A table of the pores’ sizes"), N_("SIZES")),
    TEXT_OPTION("voluminous-porosity", share, N_("The share of the sample that pores fill"),
                N_("NUMBER")),
    KF_TABLE_OPTIONS,
    G_OPTION_ENTRY_NULL,
};

static bool check_combination(KfCellKind kind, GError **error)
{
    const bool has_grains = kf_statistics_option_is_given("grains");
    const bool has_voids = kf_statistics_option_is_given("voluminous");
    if (!call.output)
        return kf_wrong_call(error, _("A file to write is needed: -o FILE."));
    if (has_grains ? !call.cells && !call.size : !call.cells || !call.size)
        return kf_wrong_call(error,
                             _("--cells and --size are needed. With --grains, one will do."));
    if (kind != KF_CELLS_LAGUERRE && (has_grains || call.spread || call.rounding))
        return kf_wrong_call(
            error, _("--diameter-spread, --grains and --rounding are for Laguerre cells only."));
    if (has_grains && call.spread)
        return kf_wrong_call(error, _("Give either --grains or --diameter-spread, not both."));
    if (has_voids != (call.share != NULL) || (has_voids && !has_grains))
        return kf_wrong_call(
            error, _("--voluminous and --voluminous-porosity go together, with --grains."));
    return true;
}

/* The parts of "2x2x1". */
static GStrv split_product(const char *text)
{
    return g_regex_split_simple("[xX×]", text, 0, 0);
}

/* `dimension` is 0 until something has settled it. */
static bool settle_dimension(const char *option, guint n_parts, int64_t *dimension, GError **error)
{
    if (n_parts < 1 || n_parts > KF_N_AXES)
        return kf_wrong_call(error, _("%s takes one number, or two or three parted by x."), option);
    if (n_parts > 1 && *dimension > 0 && *dimension != n_parts)
        return kf_wrong_call(error,
                             _("--cells, --size and --dimension disagree on the dimension."));
    *dimension = n_parts > 1 ? n_parts : *dimension;
    return true;
}

static bool parse_cells(KfMeshRecipe *recipe, int64_t *dimension, GError **error)
{
    g_auto(GStrv) parts = split_product(call.cells);
    const guint n_parts = g_strv_length(parts);
    if (!settle_dimension("--cells", n_parts, dimension, error))
        return false;
    if (n_parts > 1 && recipe->kind != KF_CELLS_GRID)
        return kf_wrong_call(error, _("Cells along each axis need --kind grid."));
    for (guint i = 0; i < n_parts; i++) {
        int64_t count = 0;
        if (!kf_option_whole("--cells", parts[i], 1, KF_MAX_CELLS, &count, error))
            return false;
        *(n_parts > 1 ? &recipe->grid[i] : &recipe->n_cells) = (int32_t)count;
    }
    return true;
}

/* A cylinder's diameter is two sides of its box. */
static GStrv split_size(bool is_cylinder)
{
    g_auto(GStrv) sides = split_product(call.size ? call.size : "1");
    if (is_cylinder && g_strv_length(sides) == 2)
        return g_strdupv((char *[]){sides[0], sides[0], sides[1], NULL});
    return g_steal_pointer(&sides);
}

static bool parse_box(KfMeshRecipe *recipe, GError **error)
{
    g_auto(GStrv) sides = split_size(recipe->is_cylinder);
    const guint n_sides = g_strv_length(sides);
    int64_t dimension = 0;
    if ((call.dimension &&
         !kf_option_whole("--dimension", call.dimension, 2, KF_N_AXES, &dimension, error)) ||
        (call.cells && !parse_cells(recipe, &dimension, error)) ||
        !settle_dimension("--size", n_sides, &dimension, error))
        return false;
    recipe->size = kf_vec3(0, 0, 0);
    for (int axis = 0; axis < (dimension > 0 ? dimension : KF_N_AXES); axis++)
        if (!kf_option_positive("--size", sides[n_sides > 1 ? axis : 0], &recipe->size.at[axis],
                                error))
            return false;
    return true;
}

static bool parse_periodic(KfMeshRecipe *recipe, GError **error)
{
    g_autofree char *axes = g_ascii_strdown(call.periodic, -1);
    const bool is_all = g_str_equal(axes, "all");
    if (!is_all && (!strpbrk(axes, "xyz") || axes[strspn(axes, "xyz,")]))
        return kf_wrong_call(error, _("%s takes axes such as x or xy, or all, not “%s”."),
                             "--periodic", call.periodic);
    for (int axis = 0; axis < KF_N_AXES; axis++)
        recipe->is_periodic[axis] =
            is_all ? recipe->size.at[axis] > 0 : strstr(axes, kf_axis_name((KfAxis)axis)) != NULL;
    return true;
}

static bool parse_recipe(KfMeshRecipe *recipe, GError **error)
{
    const char *const kinds[] = {kf_cell_kind_name(KF_CELLS_LAGUERRE),
                                 kf_cell_kind_name(KF_CELLS_VORONOI),
                                 kf_cell_kind_name(KF_CELLS_GRID), NULL};
    const char *const shapes[] = {"box", "cylinder", NULL};
    int kind = (int)recipe->kind;
    int shape = 0;
    int64_t rounding = recipe->rounding_steps;
    int64_t seed = (int64_t)recipe->seed;
    if ((call.kind && !kf_option_choice("--kind", call.kind, kinds, &kind, error)) ||
        (call.shape && !kf_option_choice("--shape", call.shape, shapes, &shape, error)) ||
        (call.seed && !kf_option_whole("--seed", call.seed, 0, KF_MAX_SEED, &seed, error)) ||
        (call.rounding &&
         !kf_option_whole("--rounding", call.rounding, 0, KF_MAX_ROUNDING_STEPS, &rounding, error)))
        return false;
    recipe->kind = (KfCellKind)kind;
    recipe->is_cylinder = shape == 1;
    recipe->rounding_steps = (int32_t)rounding;
    recipe->seed = (uint64_t)seed;
    return check_combination(recipe->kind, error) && parse_box(recipe, error) &&
           (!call.periodic || parse_periodic(recipe, error)) &&
           (!call.spread || kf_option_fraction("--diameter-spread", call.spread, INFINITY,
                                               &recipe->diameter_spread, error)) &&
           (!call.share || kf_option_fraction("--voluminous-porosity", call.share, 1,
                                              &recipe->voluminous_share, error));
}

static bool check_recipe(const KfMeshRecipe *recipe, GError **error)
{
    g_autoptr(GError) cause = NULL;
    return kf_mesh_recipe_check(recipe, &cause) || kf_wrong_call(error, "%s", cause->message);
}

/* Measured sizes tie the count of cells to the box, so either gives the other. */
static void follow_tables(KfMeshRecipe *recipe, double unit)
{
    const double count = kf_mesh_recipe_count_to_fill(recipe, unit);
    if (!call.cells)
        recipe->n_cells = (int32_t)MIN(round(count), KF_MAX_CELLS + 1);
    if (recipe->n_cells < 1 || recipe->n_cells > KF_MAX_CELLS)
        return;
    const double scale = pow(count / recipe->n_cells, 1.0 / kf_mesh_recipe_dimension(recipe));
    if (!call.size)
        recipe->size = kf_vec3_scale(recipe->size, 1 / scale);
    else if (fabs(scale - 1) > NOTABLE_SCALING)
        kf_console_warn(_("To fill the box, the cells’ diameters are %s times those measured."),
                        kf_number_readable(scale, 3).text);
}

static void print_json(const KfMesh *mesh, const KfMeshRecipe *recipe)
{
    g_autoptr(JsonObject) report = json_object_new();
    json_object_set_string_member(report, "kind", kf_cell_kind_name(recipe->kind));
    json_object_set_string_member(report, "shape", recipe->is_cylinder ? "cylinder" : "box");
    JsonArray *periodic = kf_json_add_array(report, "periodic");
    for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++)
        if (recipe->is_periodic[axis])
            json_array_add_string_element(periodic, kf_axis_name(axis));
    json_object_set_int_member(report, "dimension", mesh->dimension);
    JsonArray *cells = kf_json_add_array(report, "cells");
    for (KfDimension d = KF_VERTEX; d <= KF_POLYHEDRON; d++)
        json_array_add_int_element(cells, kf_mesh_count(mesh, d));
    json_object_set_array_member(report, "size",
                                 kf_json_numbers_new(recipe->size.at, (int)mesh->dimension));
    json_object_set_int_member(report, "seed", (int64_t)recipe->seed);
    if (recipe->kind == KF_CELLS_LAGUERRE)
        json_object_set_double_member(report, "volume_error", kf_mesh_volume_error(mesh, recipe));
    kf_console_write_json(report);
}

static void print_text(const KfMesh *mesh, const KfMeshRecipe *recipe)
{
    g_autoptr(GString) size = g_string_new(NULL);
    for (int axis = 0; axis < (int)mesh->dimension; axis++)
        g_string_append_printf(size, "%s%s", axis > 0 ? " × " : "",
                               kf_number_brief(recipe->size.at[axis], 6).text);
    kf_console_row(_("Cells"), "%d", kf_mesh_count(mesh, mesh->dimension));
    kf_console_row(_("Size"), _("%s in file units"), size->str);
    kf_console_row(_("Mean cell diameter"), _("%s in file units"),
                   kf_number_readable(kf_mesh_mean_cell_diameter(mesh), 4).text);
    if (recipe->kind == KF_CELLS_LAGUERRE)
        kf_console_row(_("Worst volume error"), "%s %%",
                       kf_number_readable(100 * kf_mesh_volume_error(mesh, recipe), 2).text);
}

static bool write_gzipped(GOutputStream *stream, void *bytes, GCancellable *cancellable,
                          GError **error)
{
    g_autoptr(GZlibCompressor) gzip = g_zlib_compressor_new(G_ZLIB_COMPRESSOR_FORMAT_GZIP, -1);
    g_autoptr(GOutputStream) packer = g_converter_output_stream_new(stream, G_CONVERTER(gzip));
    g_filter_output_stream_set_close_base_stream(G_FILTER_OUTPUT_STREAM(packer), FALSE);
    return g_output_stream_write_all(packer, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes),
                                     NULL, cancellable, error) &&
           g_output_stream_close(packer, cancellable, error);
}

static bool save(const KfMesh *mesh, const KfProgress *progress, GError **error)
{
    g_autoptr(GBytes) text = kf_tess_format(mesh, progress, error);
    if (!text)
        return false;
    g_autoptr(GFile) file = g_file_new_for_path(call.output);
    if (g_str_has_suffix(call.output, ".gz"))
        return kf_save_stream(file, write_gzipped, text, progress->cancellable, error);
    return kf_save_bytes(file, text, progress->cancellable, error);
}

static bool run(const KfOptions *options, const KfProgress *progress, GError **error)
{
    KfMeshRecipe recipe = kf_mesh_recipe_default(1, 1);
    g_autoptr(KfDistribution) grains = NULL;
    g_autoptr(KfDistribution) voluminous = NULL;
    if (!parse_recipe(&recipe, error) || !kf_sizes_from_option("grains", &grains, error) ||
        !kf_sizes_from_option("voluminous", &voluminous, error))
        return false;
    recipe.grains = grains;
    recipe.voluminous = voluminous;
    if (!check_recipe(&recipe, error))
        return false;
    const double unit = options->settings.unit > 0 ? options->settings.unit : TABLE_UNIT;
    if (grains)
        follow_tables(&recipe, unit);

    g_autoptr(KfMesh) mesh = kf_mesh_generate(&recipe, progress, error);
    if (!mesh || !save(mesh, progress, error))
        return false;
    if ((grains || options->settings.unit > 0) && kf_mesh_assumed_unit(mesh) != unit)
        kf_console_warn(_("A .tess file holds no unit: give --unit “%s” when you use this one."),
                        kf_length_readable(unit).text);
    (options->json ? print_json : print_text)(mesh, &recipe);
    return true;
}

const KfCommand kf_generate_command = {
    .name = "generate",
    .summary = N_("Make a tessellation"),
    .syntax = {.operands = KF_NO_FILE,
               .groups = KF_OPTIONS_UNIT | KF_OPTIONS_JSON,
               .own_options = own_options},
    .run = run,
};
