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
    g_autofree int32_t *giver = g_new(int32_t, mesh->n_elements);
    g_autofree double *flow = kf_solution_dup_link_flows(solution);
    kf_fabric_givers(fabric, giver);
    for (int32_t link = 0; link < subdivision->n_links; link++) {
        const int32_t upper = subdivision->upper[link];
        const double share = flow[link] / solution->inflow;
        const bool is_own = giver[upper] == upper;
        const bool is_open = giver[upper] != KF_NO_ELEMENT;
        const bool flows = fabs(share) > VISIBLE_FLOW;
        if (!is_open && (!flows || showing->step->n_voids > 0))
            continue;
        const KfColour colour = is_open
                                    ? showing->palette->of_void[kf_void_kind_on(mesh, giver[upper])]
                                    : showing->palette->faint;
        KfMark *mark = kf_topic_mark(showing, 1, link, colour, NULL);
        mark->strength = is_own ? 1.7 : 0.3;
        if (is_open && !is_own)
            mark->colour = kf_colour_mix(colour, showing->palette->background, 0.35);
        if (flows && (is_own || !is_open))
            mark->arrow = (share > 0 ? 1 : -1) *
                          kf_complex_incidence(showing->exhibit->figure.subdivided, 1, link, upper);
    }
}

static void show_void(const KfShowing *showing, KfVoidKind kind)
{
    const KfComplex *subdivided = showing->exhibit->figure.subdivided;
    const int32_t element = element_at(subdivided->mesh, void_centres[kind]);
    const KfColour colour = showing->palette->of_void[kind];
    const int p = (int)kf_void_dimension(subdivided->mesh, kind);
    const KfCells *parts = &subdivided->cells[p];
    for (int32_t part = parts->first[element]; p > 1 && part < parts->first[element + 1]; part++)
        kf_topic_mark(showing, p, part, colour, NULL)->strength = p == 2 ? 0.45 : 0.25;
    kf_topic_mark(showing, 0, element, colour, kf_void_title(kind))->strength = 1.2;
    kf_notes_add(showing->notes, &colour, kf_void_title(kind), "%s",
                 kf_topic_kind_title(subdivided->mesh, 1, p - 1));
}

/* The ends of the map are left out, as each is lost on one background. */
static KfColour colour_of_pressure(double share)
{
    return kf_colour_map_at(KF_MAP_PLASMA, 0.2 + 0.68 * share);
}

static void show_pressures(const KfShowing *showing, const KfSolution *solution)
{
    const double drop = solution->settings.pressure_drop;
    const KfColour high = colour_of_pressure(1);
    const KfColour low = colour_of_pressure(0);
    for (int32_t node = 0; node < solution->subdivision->n_nodes; node++)
        kf_topic_mark(showing, 0, node, colour_of_pressure(solution->pressure[node] / drop), NULL)
            ->strength = 0.8;
    kf_notes_add(showing->notes, &high, _("Pressure at the inlet"), "%s Pa",
                 kf_number_brief(drop, 3).text);
    kf_notes_add(showing->notes, &low, _("Pressure at the outlet"), "0 Pa");
}

void kf_topic_show_flow(const KfShowing *showing)
{
    const KfSubdivision *subdivision = showing->exhibit->subdivision;
    const KfFlowSettings settings = kf_flow_settings_default(subdivision->mesh);
    g_autoptr(KfFabric) fabric = fabric_new(subdivision->mesh, showing->step->n_voids);
    g_autoptr(KfSteadySolver) solver = kf_steady_solver_new(subdivision);
    g_autoptr(GError) error = NULL;
    g_autoptr(KfSolution) solution =
        kf_steady_solver_solve(solver, fabric, &settings, KF_AXIS_X, NULL, &error);
    if (!solution) {
        kf_notes_add_working(showing->notes, "%s", error->message);
        return;
    }
    mark_links(showing, fabric, solution);
    if (showing->step->n_voids == 0)
        show_pressures(showing, solution);
    for (int kind = 0; kind < MIN(showing->step->n_voids, KF_N_VOID_KINDS); kind++)
        show_void(showing, kind);
    kf_notes_add(showing->notes, NULL, _("Side of a cube"), "%s",
                 kf_length_readable(settings.unit).text);
    kf_notes_add(showing->notes, NULL, _("Permeability"), "%s",
                 kf_darcy_readable(solution->permeability).text);
}
