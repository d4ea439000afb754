/* Uniform rock under both inner products: how far each pressure is from the linear one. */
#include "app/learn/topics.h"

#include "base/i18n.h"

/* Over the pressure drop. */
static double error_at(const KfSolution *solution, int32_t node)
{
    const KfMesh *mesh = solution->subdivision->mesh;
    const double linear = (mesh->bounds.max.x - mesh->centroid[node].x) / mesh->length.x;
    return solution->pressure[node] / solution->settings.pressure_drop - linear;
}

static int32_t find_worst(const KfSolution *solution)
{
    int32_t worst = 0;
    for (int32_t node = 0; node < solution->subdivision->n_nodes; node++)
        if (fabs(error_at(solution, node)) > fabs(error_at(solution, worst)))
            worst = node;
    return worst;
}

/* `worst` is the node to label, and an error of `scale` has the full colour. */
static void show_model(const KfShowing *showing, const KfSolution *solution, int32_t worst,
                       double scale)
{
    showing->figure->caption = kf_model_title(solution->settings.model);
    for (int32_t node = 0; node < solution->subdivision->n_nodes; node++) {
        const double share = error_at(solution, node) / scale;
        kf_topic_mark(showing, 0, node, kf_colour_of_share(2 * share, showing->palette), NULL)
            ->strength = 0.6 + 0.8 * fmin(fabs(share), 1);
    }
    KfText *label = &showing->figure->marks[0][worst].label;
    if (!showing->exhibit->hides_answers)
        g_snprintf(label->text, sizeof label->text, _("%.1f%% off"),
                   100 * fabs(error_at(solution, worst)));
    kf_notes_add(showing->notes, NULL, showing->figure->caption, "k = %.3f κ",
                 solution->permeability / solution->settings.matrix_permeability);
}

void kf_topic_show_patch_test(const KfShowing *showing)
{
    const KfMesh *mesh = showing->figure->subdivided->mesh;
    g_autoptr(KfFabric) rock = kf_fabric_new(mesh);
    KfFlowSettings settings = kf_flow_settings_default(mesh);
    g_autoptr(KfSolution) paper = kf_topic_solve(showing, rock, &settings);
    settings.model = KF_MODEL_CONSISTENT;
    g_autoptr(KfSolution) consistent = kf_topic_solve(showing, rock, &settings);
    if (!paper || !consistent)
        return;

    KfShowing beside = *showing;
    beside.figure = &showing->exhibit->beside;
    const int32_t worst = find_worst(paper);
    show_model(&beside, paper, worst, fabs(error_at(paper, worst)));
    show_model(showing, consistent, worst, fabs(error_at(paper, worst)));

    const KfColour high = kf_colour_of_sign(1, showing->palette);
    const KfColour low = kf_colour_of_sign(-1, showing->palette);
    kf_notes_add(showing->notes, &high, _("Pressure too high"), "%s", "");
    kf_notes_add(showing->notes, &low, _("Pressure too low"), "%s", "");
}
