/* Steady flow along the row of cubes, as a pore, a crack and a channel are opened in it. */
#include "app/learn/topics.h"

#include "app/model/names.h"
#include "base/i18n.h"
#include "base/units.h"
#include "fabric/permeability.h"
#include "flow/steady.h"

#define VOID_WIDTH 0.2    /* of a cube's side */
#define VISIBLE_FLOW 0.01 /* of the whole */

/* The first cube, the front of the second, and the upper front edge of the third. */
static const KfVec3 void_centres[KF_N_VOID_KINDS] = {
    {{0.5, 0.5, 0.5}}, {{1.5, 0, 0.5}}, {{2.5, 0, 1}}};

static int32_t element_at(const KfMesh *mesh, KfVec3 point)
{
    int32_t nearest = 0;
    for (int32_t element = 1; element < mesh->n_elements; element++)
        if (kf_vec3_distance(mesh->centroid[element], point) <
            kf_vec3_distance(mesh->centroid[nearest], point))
            nearest = element;
    return nearest;
}

static KfFabric *fabric_new(const KfMesh *mesh, int n_voids)
{
    KfFabric *fabric = kf_fabric_new(mesh);
    for (int kind = 0; kind < MIN(n_voids, KF_N_VOID_KINDS); kind++) {
        const int32_t element = element_at(mesh, void_centres[kind]);
        kf_fabric_set(fabric, element, kf_void_volume(mesh, element, VOID_WIDTH));
    }
    return fabric;
}

/* A void's own 1-cells are bold, and those that it opens on its boundary are slight. */
static void mark_links(const KfShowing *showing, const KfFabric *fabric, const KfSolution *solution)
{
    const KfSubdivision *subdivision = solution->subdivision;
    const KfMesh *mesh = fabric->mesh;
    g_autofree int32_t *governing_void = g_new(int32_t, mesh->n_elements);
    g_autofree double *flow = kf_solution_dup_link_flows(solution);
    kf_fabric_find_governing_voids(fabric, governing_void);
    for (int32_t link = 0; link < subdivision->n_links; link++) {
        const int32_t upper = subdivision->upper[link];
        const double share = flow[link] / solution->inflow;
        const bool is_own = governing_void[upper] == upper;
        const bool is_open = governing_void[upper] != KF_NO_ELEMENT;
        const bool flows = fabs(share) > VISIBLE_FLOW;
        if (!is_open && (!flows || showing->step->n_voids > 0))
            continue;
        const KfColour colour =
            is_open ? showing->palette->of_void[kf_void_kind_on(mesh, governing_void[upper])]
                    : showing->palette->faint;
        KfFigureMark *mark = kf_topic_mark(showing, 1, link, colour, NULL);
        mark->strength = is_own ? 1.1 : 0.3;
        if (is_open && !is_own)
            mark->colour = kf_colour_mix(colour, showing->palette->background, 0.35);
        if (flows && (is_own || !is_open))
            mark->arrow = (share > 0 ? 1 : -1) *
                          kf_complex_incidence(showing->exhibit->figure.subdivided, 1, link, upper);
    }
}

/* With spaces that do not break. */
static KfText readable(double value)
{
    g_autoptr(GString) number = g_string_new(kf_number_brief(value, KF_LESSON_DIGITS).text);
    KfText text;
    g_string_replace(number, " ", "\u00a0", 0);
    g_strlcpy(text.text, number->str, sizeof text.text);
    return text;
}

/* The void's own 1-cell that carries most. */
static int32_t busiest_link(const KfSolution *solution, int32_t element)
{
    const int32_t *start = solution->subdivision->mesh->boundary.start;
    g_autofree double *flow = kf_solution_dup_link_flows(solution);
    int32_t busiest = start[element];
    for (int32_t link = start[element]; link < start[element + 1]; link++)
        if (flow[link] > flow[busiest])
            busiest = link;
    return busiest;
}

/* `permeability` is that of each link, in m². Only the newest void has a note. */
static void show_void(const KfShowing *showing, const KfSolution *solution,
                      const double *permeability, KfVoidKind kind)
{
    static const char *const sizes[KF_N_VOID_KINDS] = {"a", "h", "d"};
    static const char *const rules[KF_N_VOID_KINDS] = {"a²/8π", "h²/12", "d²/32"};
    const KfComplex *subdivided = showing->figure->subdivided;
    const int32_t element = element_at(subdivided->mesh, void_centres[kind]);
    const KfColour colour = showing->palette->of_void[kind];
    const int p = (int)kf_void_dimension(subdivided->mesh, kind);
    const KfCells *parts = &subdivided->cells[p];
    for (int32_t part = parts->first[element]; p > 1 && part < parts->first[element + 1]; part++)
        kf_topic_mark(showing, p, part, colour, NULL)->strength = p == 2 ? 0.45 : 0.25;

    const int32_t link = busiest_link(solution, element);
    KfFigureMark *mark = &showing->figure->marks[1][link];
    const double size = (kind == KF_PORE ? 1 : VOID_WIDTH) * solution->settings.unit;
    g_snprintf(mark->label.text, sizeof mark->label.text, "%s = %.30s", sizes[kind],
               kf_length_readable(size).text);
    mark->leads = true;
    if ((int)kind + 1 < showing->step->n_voids)
        return;
    kf_notes_add(showing->notes, &colour, kf_void_title(kind), "%s", mark->label.text);
    kf_notes_mark_given(showing->notes);
    kf_notes_add_working(showing->notes, "κ = %s = %s m²", rules[kind],
                         readable(permeability[link]).text);
}

static void label_pressure(const KfShowing *showing, const KfSolution *solution, int32_t node)
{
    KfText *label = &showing->figure->marks[0][node].label;
    g_snprintf(label->text, sizeof label->text, "%.50s Pa",
               readable(solution->pressure[node]).text);
}

static void mark_pressures(const KfShowing *showing, const KfSolution *solution)
{
    const KfMesh *mesh = solution->subdivision->mesh;
    for (int32_t node = 0; node < mesh->n_elements; node++) {
        const double share = fabs(solution->pressure[node]) / solution->settings.pressure_drop;
        kf_topic_mark(showing, 0, node, kf_colour_of_share(share, showing->palette), NULL)
            ->strength = 0.85;
    }
    label_pressure(showing, solution, element_at(mesh, mesh->bounds.min));
    label_pressure(showing, solution, element_at(mesh, mesh->bounds.max));
}

/* Whether a link leads into the outlet. */
static bool is_last(const KfSubdivision *subdivision, int32_t link)
{
    const uint8_t *sides = subdivision->mesh->sides;
    return (sides[subdivision->lower[link]] ^ sides[subdivision->upper[link]]) >> KF_SIDE_X1 & 1;
}

/* The outflow, from the most permeable links into the outlet: the others add a millionth. */
static void show_working(const KfShowing *showing, const KfSolution *solution,
                         const double *permeability)
{
    const KfSubdivision *subdivision = solution->subdivision;
    const KfFlowSettings *settings = &solution->settings;
    double most = 0;
    for (int32_t link = 0; link < subdivision->n_links; link++)
        most = fmax(most, is_last(subdivision, link) * permeability[link]);
    double weight = 0;
    double drop = 0;
    int32_t heaviest = 0;
    int count = 0;
    for (int32_t link = 0; link < subdivision->n_links; link++) {
        if (!is_last(subdivision, link) || permeability[link] < most)
            continue;
        if (count++ == 0 || subdivision->weight[link] > subdivision->weight[heaviest])
            heaviest = link;
        weight += subdivision->weight[link];
        drop += subdivision->weight[link] * solution->pressure[subdivision->upper[link]];
    }
    label_pressure(showing, solution, subdivision->upper[heaviest]);

    kf_notes_add(showing->notes, NULL, _("Outflow Q"), "%s m³/s", readable(solution->outflow).text);
    kf_notes_add_working(showing->notes,
                         ngettext("On the outlet’s %d open link: w × κ × drop / μ",
                                  "On the outlet’s %d links: Σw × κ × mean drop / μ", count),
                         count);
    kf_notes_add_working(showing->notes, "= %s × %s\u00a0m² × %s\u00a0Pa / %s\u00a0Pa·s",
                         kf_length_readable(weight * settings->unit).text, readable(most).text,
                         readable(drop / weight).text, readable(settings->viscosity).text);
    kf_notes_add(showing->notes, NULL, _("Permeability k"), "%s",
                 kf_darcy_readable(solution->permeability).text);
    kf_notes_add_working(showing->notes, "Q μ × %s / (%s\u00a0Pa × (%s)²) = %s\u00a0m²",
                         kf_length_readable(subdivision->mesh->length.x * settings->unit).text,
                         readable(settings->pressure_drop).text,
                         kf_length_readable(settings->unit).text,
                         readable(solution->permeability).text);
}

/* The pipe that the channel stands for, under the same drop in pressure between its ends. */
static void show_pipe(const KfShowing *showing, const KfSolution *solution)
{
    const KfMesh *mesh = solution->subdivision->mesh;
    const KfFlowSettings *settings = &solution->settings;
    const int32_t edge = element_at(mesh, void_centres[KF_CHANNEL]);
    const int32_t *ends = &mesh->boundary.element[mesh->boundary.start[edge]];
    const double drop = fabs(solution->pressure[ends[0]] - solution->pressure[ends[1]]);
    const double flow = G_PI * pow(VOID_WIDTH * settings->unit, 4) * drop /
                        (128 * settings->viscosity * mesh->measure[edge] * settings->unit);
    kf_notes_add(showing->notes, NULL, _("Hagen–Poiseuille"), "Q / %s",
                 readable(solution->outflow / flow).text);
}

/* What a reader of the page alone needs for the working. */
static void show_data(const KfShowing *showing, const KfFlowSettings *settings)
{
    kf_notes_add(showing->notes, NULL, _("Side of a cube"), "%s",
                 kf_length_readable(settings->unit).text);
    kf_notes_mark_given(showing->notes);
    kf_notes_add(showing->notes, NULL, _("Viscosity"), "μ = %s Pa·s",
                 readable(settings->viscosity).text);
    kf_notes_mark_given(showing->notes);
}

KfSolution *kf_topic_solve(const KfShowing *showing, const KfFabric *fabric,
                           const KfFlowSettings *settings)
{
    g_autoptr(KfSteadySolver) solver = kf_steady_solver_new(showing->exhibit->subdivision);
    g_autoptr(GError) error = NULL;
    KfSolution *solution =
        kf_steady_solver_solve(solver, fabric, settings, KF_AXIS_X, NULL, &error);
    if (!solution)
        kf_notes_add_working(showing->notes, "%s", error->message);
    return solution;
}

void kf_topic_show_flow(const KfShowing *showing)
{
    const KfSubdivision *subdivision = showing->exhibit->subdivision;
    const KfFlowSettings settings = kf_flow_settings_default(subdivision->mesh);
    g_autoptr(KfFabric) fabric = fabric_new(subdivision->mesh, showing->step->n_voids);
    g_autoptr(KfSolution) solution = kf_topic_solve(showing, fabric, &settings);
    if (!solution)
        return;
    g_autofree double *permeability = g_new(double, subdivision->n_links);
    kf_fabric_link_permeability(fabric, subdivision, permeability);
    for (int32_t link = 0; link < subdivision->n_links; link++)
        permeability[link] = permeability[link] > 0
                                 ? permeability[link] * settings.unit * settings.unit
                                 : settings.matrix_permeability;

    mark_links(showing, fabric, solution);
    mark_pressures(showing, solution);
    if (showing->exhibit->hides_answers)
        show_data(showing, &settings);
    if (showing->step->n_voids == 0 || showing->exhibit->hides_answers) {
        kf_notes_add(showing->notes, NULL, _("Rock"), "κ = %s m²",
                     readable(settings.matrix_permeability).text);
        kf_notes_mark_given(showing->notes);
    }
    for (int kind = 0; kind < MIN(showing->step->n_voids, KF_N_VOID_KINDS); kind++)
        show_void(showing, solution, permeability, kind);
    show_working(showing, solution, permeability);
    if (showing->step->n_voids > KF_CHANNEL)
        show_pipe(showing, solution);
}
