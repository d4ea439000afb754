#include "io/vtk/vtu.h"

#include "base/i18n.h"
#include "flow/cautions.h"
#include "flow/fields.h"
#include "flow/grains.h"
#include "flow/wall-rates.h"
#include "io/file/save.h"
#include "io/vtk/vtk-shapes.h"

typedef struct {
    KfVtkWriter writer;
    const KfVtuSubject *subject;
    const KfMesh *mesh;
    KfVtuPart part;
    const KfProgress *progress;
    const KfCalculus *calculus; /* for the walls alone */
} Export;

static const KfVtkRows one_row = {NULL, 1};

static void write_of_solution(Export *export, int index, const char *name, const double *values,
                              KfVtkRows rows)
{
    const KfSolution *solution = export->subject->solutions[index];
    g_autofree char *full_name =
        index == 0 ? g_strdup(name) : g_strconcat(name, "_", kf_axis_name(solution->axis), NULL);
    kf_vtk_write_reals(&export->writer, full_name, values, 1, rows);
}

/* Bit c of the number stands for caution c, and a comment names them for users. */
static void write_cautions(Export *export)
{
    const KfVtuSubject *subject = export->subject;
    KfCautions cautions = subject->twin.cautions;
    for (int i = 0; i < subject->n_solutions; i++)
        cautions |= kf_cautions_find(subject->fabric, subject->solutions[i]);
    g_autofree char *names = kf_cautions_dup_names(cautions);
    kf_vtk_print(&export->writer, "<!-- cautions: %s -->\n", cautions ? names : "none");
    kf_vtk_write_integers(&export->writer, "cautions", &(int32_t){(int32_t)cautions}, one_row);
}

static void write_twin(Export *export)
{
    const KfVtuSubject *subject = export->subject;
    kf_vtk_print(&export->writer, "<!-- twin: %s -->\n", subject->twin.status);
    const bool is_calibrated = g_str_has_prefix(subject->twin.status, "calibrated");
    kf_vtk_write_integers(&export->writer, "calibrated", &(int32_t){is_calibrated}, one_row);
    for (int i = 0; i < subject->n_solutions; i++) {
        const double *stokes = &subject->twin.stokes[subject->solutions[i]->axis];
        if (subject->solutions[i]->kind == KF_FLOW_PERMEABILITY && !isnan(*stokes))
            write_of_solution(export, i, "stokes_permeability", stokes, one_row);
    }
}

static void write_conductivities(Export *export)
{
    const KfVtuSubject *subject = export->subject;
    const KfConductivities *given = &subject->settings->conductivities;
    kf_vtk_write_reals(&export->writer, "fluid_conductivity", &given->fluid, 1, one_row);
    kf_vtk_write_reals(&export->writer, "solid_conductivity", &given->solid, 1, one_row);
    for (int i = 0; i < subject->n_solutions; i++)
        write_of_solution(export, i, "effective_conductivity", &subject->solutions[i]->conductivity,
                          one_row);
}

static void write_constants(Export *export)
{
    const KfVtuSubject *subject = export->subject;
    KfVtkWriter *writer = &export->writer;
    kf_vtk_print(writer, "<FieldData>\n");
    kf_vtk_write_reals(writer, "unit", &subject->settings->unit, 1, one_row);
    const bool is_flow = subject->settings->law == KF_LAW_DARCY;
    if (is_flow)
        kf_vtk_write_reals(writer, "viscosity", &subject->settings->viscosity, 1, one_row);
    else
        write_conductivities(export);
    kf_vtk_print(writer, "<!-- model: %s -->\n", kf_model_name(subject->settings->model));
    kf_vtk_write_integers(writer, "model", &(int32_t){(int32_t)subject->settings->model}, one_row);
    const KfSolution *first = subject->n_solutions > 0 ? subject->solutions[0] : NULL;
    if (first && first->kind == KF_FLOW_MOMENT)
        kf_vtk_write_reals(writer, "time", &first->time, 1, one_row);
    if (first && first->kind == KF_FLOW_PERMEABILITY) {
        kf_vtk_write_integers(writer, "axis", &(int32_t){(int32_t)first->axis}, one_row);
        for (int i = 0; is_flow && i < subject->n_solutions; i++)
            write_of_solution(export, i, "permeability", &subject->solutions[i]->permeability,
                              one_row);
    }
    if (first)
        write_cautions(export);
    if (first && subject->twin.status)
        write_twin(export);
    kf_vtk_print(writer, "</FieldData>\n");
}

static void write_points(Export *export, KfVtkRows rows)
{
    const KfMesh *mesh = export->mesh;
    g_autofree KfVec3 *in_file = g_new(KfVec3, rows.count);
    for (gsize a = 0; a < rows.count; a++) {
        in_file[a] = mesh->origin;
        for (int axis = 0; axis < KF_N_AXES; axis++)
            in_file[a] =
                kf_vec3_add_scaled(in_file[a], mesh->basis[axis], mesh->centroid[a].at[axis]);
        if (export->subject->in_metres)
            in_file[a] = kf_vec3_scale(in_file[a], export->subject->settings->unit);
    }
    kf_vtk_print(&export->writer, "<Points>\n");
    kf_vtk_write_reals(&export->writer, "Points", (const double *)in_file, KF_N_AXES, rows);
    kf_vtk_print(&export->writer, "</Points>\n");
}

static int32_t dimension_of(const KfFabric *fabric, int32_t element)
{
    return (int32_t)kf_mesh_dimension_of(fabric->mesh, element);
}

static int32_t id_of(const KfFabric *fabric, int32_t element)
{
    return kf_mesh_record_of(fabric->mesh, element);
}

static int32_t label_of(const KfFabric *fabric, int32_t element)
{
    return kf_mesh_label_of(fabric->mesh, element);
}

static int32_t group_of(const KfFabric *fabric, int32_t element)
{
    const KfMesh *mesh = fabric->mesh;
    const int32_t cell = element - mesh->first[mesh->dimension];
    return mesh->cell_group && cell >= 0 ? mesh->cell_group[cell] : 0;
}

static int32_t void_of(const KfFabric *fabric, int32_t element)
{
    const bool is_void = fabric->volume[element] > 0 && !kf_fabric_is_covered(fabric, element);
    return is_void ? 1 + (int32_t)kf_void_kind_on(fabric->mesh, element) : 0;
}

static void write_identities(Export *export, KfVtkRows rows)
{
    static const struct {
        const char *name;
        int32_t (*of)(const KfFabric *fabric, int32_t element);
    } fields[] = {{"dimension", dimension_of},
                  {"id", id_of},
                  {"label", label_of},
                  {"group", group_of},
                  {"void", void_of}};
    g_autofree int32_t *values = g_new(int32_t, rows.count);
    for (size_t i = 0; i < G_N_ELEMENTS(fields); i++) {
        for (gsize row = 0; row < rows.count; row++)
            values[row] =
                fields[i].of(export->subject->fabric, rows.index ? rows.index[row] : (int32_t)row);
        kf_vtk_write_integers(&export->writer, fields[i].name, values,
                              (KfVtkRows){NULL, rows.count});
    }
}

/* A field of the flow is written once for each solution, and any other once. */
static void write_field(Export *export, KfFieldKind kind, KfVtkRows rows)
{
    const KfVtuSubject *subject = export->subject;
    const KfFieldInfo *info = kf_field_info(kind);
    g_autofree double *values = g_new(double, export->mesh->n_elements);
    for (int i = 0; i < (info->origin == KF_FROM_FLOW ? subject->n_solutions : 1); i++) {
        const KfFieldInputs inputs = {.fabric = subject->fabric,
                                      .subdivision = subject->subdivision,
                                      .settings = subject->settings,
                                      .solution = subject->solutions[i],
                                      .supplied = subject->supplied};
        if (!kf_field_is_available(kind, &inputs))
            continue;
        kf_field_fill(kind, &inputs, values);
        for (int32_t a = 0; info->vtk_zero_for_none && a < export->mesh->n_elements; a++)
            values[a] = isnan(values[a]) ? 0 : values[a];
        write_of_solution(export, i, info->vtk_name, values, rows);
    }
}

static void write_fields(Export *export, bool only_nodal, KfVtkRows rows)
{
    for (KfFieldKind kind = 0; kind < KF_N_FIELDS; kind++)
        if (kf_field_info(kind)->vtk_name && (kf_field_info(kind)->nodal || !only_nodal))
            write_field(export, kind, rows);
}

/* NAN on an element that cannot have it. A pore has no permeability. */
static double property_of(const Export *export, KfProperty property, int32_t element)
{
    const KfFabric *fabric = export->subject->fabric;
    if (!kf_property_applies(property, export->mesh, element))
        return NAN;
    if (property != KF_PROPERTY_PERMEABILITY)
        return kf_fabric_get(fabric, property, element);
    const double matrix = export->subject->settings->matrix_permeability;
    return fabric->volume[element] > 0 ? NAN : kf_grain_permeability(fabric, element, matrix);
}

/* Each property that the fabric holds. */
static void write_properties(Export *export, KfVtkRows rows)
{
    const KfFabric *fabric = export->subject->fabric;
    g_autofree double *values = g_new(double, export->mesh->n_elements);
    for (KfProperty property = 0; (int)property < KF_N_PROPERTIES; property++) {
        if (!kf_fabric_has(fabric, property))
            continue;
        for (int32_t a = 0; a < export->mesh->n_elements; a++)
            values[a] = property_of(export, property, a);
        kf_vtk_write_reals(&export->writer, kf_property_info(property)->name, values, 1, rows);
    }
}

static void write_element_fields(Export *export, KfVtkRows rows)
{
    write_identities(export, rows);
    write_fields(export, false, rows);
    write_properties(export, rows);
}

static const char *name_of_rates(const Export *export)
{
    return kf_field_info(kf_field_of_rate(export->subject->settings))->vtk_name;
}

static void write_link_flows(Export *export, int index, KfVtkRows rows)
{
    const KfSolution *solution = export->subject->solutions[index];
    const KfSubdivision *subdivision = solution->subdivision;
    write_of_solution(export, index, "conductance", solution->medium->weight, rows);
    g_autofree double *values = kf_solution_dup_link_flows(solution);
    write_of_solution(export, index, name_of_rates(export), values, rows);
    for (int32_t link = 0; link < subdivision->n_links; link++)
        values[link] *= (solution->pressure[subdivision->lower[link]] -
                         solution->pressure[subdivision->upper[link]]) /
                        (solution->dissipation > 0 ? solution->dissipation : INFINITY);
    write_of_solution(export, index, "sensitivity", values, rows);
}

static void write_link_fields(Export *export, KfVtkRows rows)
{
    const KfVtuSubject *subject = export->subject;
    g_autofree double *values = g_new(double, subject->subdivision->n_links);
    kf_vtk_write_reals(&export->writer, "weight", subject->subdivision->weight, 1, rows);
    if (subject->settings->law == KF_LAW_DARCY) {
        kf_link_conductivities(subject->fabric, subject->subdivision, subject->settings, values);
        kf_vtk_write_reals(&export->writer, "conductivity", values, 1, rows);
    }
    for (int i = 0; i < subject->n_solutions; i++)
        write_link_flows(export, i, rows);
}

static void write_wall_fields(Export *export, KfVtkRows rows)
{
    KfVtkWriter *writer = &export->writer;
    const KfCells *walls = &export->calculus->subdivided->cells[export->mesh->dimension - 1];
    kf_vtk_write_reals(writer, "measure", walls->measure, 1, rows);
    for (int i = 0; i < export->subject->n_solutions && !writer->failed; i++) {
        g_autofree double *rates = kf_wall_rates_dup(
            export->calculus, export->subject->solutions[i], export->progress, writer->error);
        if (rates)
            write_of_solution(export, i, name_of_rates(export), rates, rows);
        else
            writer->failed = true;
    }
}

static void write_point_data(Export *export, KfVtkRows rows)
{
    kf_vtk_print(&export->writer, "<PointData>\n");
    if (export->part == KF_VTU_CORNERS) {
        write_element_fields(export, rows);
        kf_vtk_write_reals(&export->writer, "node_volume",
                           export->subject->subdivision->node_volume, 1, rows);
    } else {
        write_fields(export, true, rows);
    }
    kf_vtk_print(&export->writer, "</PointData>\n");
}

static void write_cell_data(Export *export, KfVtkRows rows)
{
    kf_vtk_print(&export->writer, "<CellData>\n");
    if (export->part == KF_VTU_LINKS) {
        write_link_fields(export, rows);
    } else if (export->part == KF_VTU_WALLS) {
        write_wall_fields(export, rows);
    } else if (export->part == KF_VTU_CORNERS) {
        write_identities(export, rows);
    } else {
        write_element_fields(export, rows);
        kf_vtk_write_reals(&export->writer, "measure", export->mesh->measure, 1, rows);
        kf_vtk_write_reals(&export->writer, "void_volume", export->subject->fabric->volume, 1,
                           rows);
    }
    kf_vtk_print(&export->writer, "</CellData>\n");
}

static KfVtkCells *cells_new(const Export *export)
{
    KfVtkCells *cells = kf_vtk_cells_new();
    if (export->part == KF_VTU_CELLS)
        kf_vtk_add_cells(export->mesh, cells);
    else if (export->part == KF_VTU_CRACKS)
        kf_vtk_add_cracks(export->subject->fabric, cells);
    else if (export->part == KF_VTU_CORNERS)
        kf_vtk_add_corners(export->mesh, cells);
    else if (export->part == KF_VTU_WALLS)
        kf_vtk_add_walls(export->calculus->subdivided, cells);
    else
        kf_vtk_add_links(export->subject->subdivision, cells);
    return cells;
}

static bool write_grid(GOutputStream *stream, void *data, GCancellable *cancellable, GError **error)
{
    Export *export = data;
    KfVtkWriter *writer = &export->writer;
    *writer = (KfVtkWriter){.stream = stream, .cancellable = cancellable, .error = error};
    g_autoptr(KfVtkCells) cells = cells_new(export);
    const int32_t n_points = export->part <= KF_VTU_CRACKS ? kf_mesh_count(export->mesh, KF_VERTEX)
                                                           : export->mesh->n_elements;
    kf_vtk_begin(writer, "UnstructuredGrid");
    kf_vtk_print(writer, "<UnstructuredGrid>\n");
    write_constants(export);
    kf_vtk_print(writer, "<Piece NumberOfPoints=\"%d\" NumberOfCells=\"%u\">\n", n_points,
                 cells->items->len);
    write_point_data(export, (KfVtkRows){NULL, (gsize)n_points});
    write_cell_data(export, (KfVtkRows){(void *)cells->items->data, cells->items->len});
    write_points(export, (KfVtkRows){NULL, (gsize)n_points});
    kf_vtk_write_cells(writer, cells);
    kf_vtk_print(writer, "</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
    return !writer->failed;
}

bool kf_vtu_save(const KfVtuSubject *subject, KfVtuPart part, GFile *file,
                 const KfProgress *progress, GError **error)
{
    if (!kf_progress_step(progress, _("Exporting"), 0, error))
        return false;
    g_autoptr(KfCalculus) calculus =
        part == KF_VTU_WALLS ? kf_calculus_new(subject->subdivision, progress, error) : NULL;
    Export export = {.subject = subject,
                     .mesh = subject->fabric->mesh,
                     .part = part,
                     .progress = progress,
                     .calculus = calculus};
    return (calculus || part != KF_VTU_WALLS) &&
           kf_save_stream(file, write_grid, &export, progress ? progress->cancellable : NULL,
                          error);
}
