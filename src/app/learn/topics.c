#include "app/learn/topics.h"

#include "base/i18n.h"

KfFigureMark *kf_topic_mark(const KfShowing *showing, int p, int32_t cell, KfColour colour,
                            const char *label)
{
    KfFigureMark *mark = &showing->figure->marks[p][cell];
    *mark = (KfFigureMark){.strength = 1, .colour = colour};
    g_strlcpy(mark->label.text, label ? label : "", sizeof mark->label.text);
    return mark;
}

KfFigureMark *kf_topic_mark_value(const KfShowing *showing, int p, int32_t cell, double value)
{
    g_autofree char *label =
        g_strconcat(value > 0 ? "+" : "", kf_value_readable(value, KF_LESSON_DIGITS).text, NULL);
    KfFigureMark *mark =
        kf_topic_mark(showing, p, cell, kf_colour_of_sign(value, showing->palette), label);
    mark->arrow = fabs(value) > 0;
    mark->strength = p == 2 ? 0.8 : 1;
    if (showing->exhibit->hides_answers)
        mark->strength = 0;
    return mark;
}

/* What the kind of p-cell is called, in the plural. */
static const char *kind_title(const KfMesh *mesh, int p, KfDimension lower)
{
    static const char *const titles[KF_N_DIMENSIONS][KF_N_DIMENSIONS] = {
        {N_("Vertices v"), N_("Edges e"), N_("Faces f"), N_("Cells c")},
        {N_("1-cells (v ≤ e)"), N_("1-cells (e ≤ f)"), N_("1-cells (f ≤ c)")},
        {N_("2-cells (v ≤ f)"), N_("2-cells (e ≤ c)")},
        {N_("Corners (v ≤ c)")},
    };
    return p == 2 && mesh->dimension == KF_FACE ? _("Corners (v ≤ f)") : _(titles[p][lower]);
}

static int32_t count_kind(const KfComplex *subdivided, int p, KfDimension lower)
{
    int32_t count = 0;
    for (int32_t cell = 0; cell < subdivided->cells[p].count; cell++)
        count += kf_mesh_dimension_of(subdivided->mesh, subdivided->cells[p].lower[cell]) == lower;
    return count;
}

static void note_euler_characteristic(GArray *notes, const int32_t *counts, int dimension)
{
    g_autoptr(GString) working = g_string_new(NULL);
    int32_t sum = counts[0];
    g_string_printf(working, "%d", counts[0]);
    for (int p = 1; p <= dimension; p++) {
        g_string_append_printf(working, " %s %d", p % 2 ? "−" : "+", counts[p]);
        sum += p % 2 ? -counts[p] : counts[p];
    }
    kf_notes_add(notes, NULL, _("Euler characteristic"), "%d", sum);
    kf_notes_add_working(notes, "%s = %d", working->str, sum);
}

/* Until the subdivision has 1-cells, the tessellation's own elements are counted. */
static void show_counts(const KfShowing *showing)
{
    const KfComplex *subdivided = showing->exhibit->calculus->subdivided;
    const KfMesh *mesh = subdivided->mesh;
    const int dimension = (int)mesh->dimension;
    const KfBuilt built = showing->step->built;
    int32_t counts[KF_N_DIMENSIONS];
    for (int d = 0; d < KF_N_DIMENSIONS; d++)
        counts[d] = built == KF_BUILT_MESH ? kf_mesh_count(mesh, d) : subdivided->cells[d].count;

    for (int d = 0; built <= KF_BUILT_NODES && d <= dimension; d++) {
        const KfColour colour = kf_colour_of_cell(0, d, showing->palette);
        kf_notes_add(showing->notes, built == KF_BUILT_MESH ? NULL : &colour,
                     kind_title(mesh, 0, d), "%d", kf_mesh_count(mesh, d));
    }
    if (built >= KF_BUILT_NODES)
        kf_notes_add(showing->notes, NULL, _("Nodes"), "%d", counts[0]);
    for (int p = 1; p <= dimension; p++) {
        for (int lower = 0; lower + p <= dimension; lower++) {
            const KfColour colour = kf_colour_of_cell(p, lower, showing->palette);
            if (kf_figure_layer_of(mesh, p, lower) <= built)
                kf_notes_add(showing->notes, p == KF_POLYHEDRON ? NULL : &colour,
                             kind_title(mesh, p, lower), "%d", count_kind(subdivided, p, lower));
        }
    }
    if (built == KF_BUILT_MESH || built == KF_BUILT_CORNERS)
        note_euler_characteristic(showing->notes, counts, dimension);
}

static void show_odd_corners(const KfShowing *showing)
{
    const KfComplex *subdivided = showing->exhibit->calculus->subdivided;
    const KfFigureMark *marks = showing->figure->marks[KF_POLYHEDRON];
    const KfColour colour = kf_colour_of_cell(KF_POLYHEDRON, KF_VERTEX, showing->palette);
    int32_t count = 0;
    for (int32_t corner = 0; corner < subdivided->cells[KF_POLYHEDRON].count; corner++) {
        if (kf_complex_is_cube(subdivided, corner))
            continue;
        count++;
        if (marks[corner].strength == 0)
            kf_topic_mark(showing, KF_POLYHEDRON, corner, colour, NULL)->strength = 0.8;
    }
    if (count > 0)
        kf_notes_add(showing->notes, &colour, _("Corners that are not cubes"), "%d", count);
}

/* Whether it matters to what is on show that corners are cubes. */
static bool needs_cubes(const KfShowing *showing)
{
    const KfStep *step = showing->step;
    for (int i = 0; i < showing->exhibit->n_applied; i++)
        if (showing->exhibit->applied[i] == KF_OPERATOR_STAR)
            return true;
    return step->built == KF_BUILT_CORNERS || step->topic == KF_TOPIC_INNER_PRODUCT ||
           step->setting == KF_ON_PYRAMID || step->topic == KF_TOPIC_CUP;
}

/* The way that the operators take: the user's, or in flow those of the Laplacian. */
static void begin_diagram(const KfShowing *showing)
{
    const KfExhibit *exhibit = showing->exhibit;
    const KfTopic topic = showing->step->topic;
    KfDiagram *diagram = showing->diagram;
    *diagram = (KfDiagram){exhibit->calculus->dimension, .of_forms = topic == KF_TOPIC_FORMS};
    if (topic == KF_TOPIC_CONSTRUCTION || topic == KF_TOPIC_PAIR)
        return;
    diagram->spaces = 1U << exhibit->degree;
    for (int i = 0, p = exhibit->degree; i < exhibit->n_applied; i++)
        p = kf_diagram_follow(diagram, exhibit->applied[i], p);
    if (topic == KF_TOPIC_FLOW || topic == KF_TOPIC_PATCH_TEST)
        kf_diagram_follow(diagram, KF_OPERATOR_ADJOINT,
                          kf_diagram_follow(diagram, KF_OPERATOR_COBOUNDARY, 0));
}

static void begin_figure(KfFigure *figure, const KfStep *step)
{
    kf_figure_clear_marks(figure);
    figure->caption = NULL;
    figure->shows_forms = false;
    figure->muted = step->topic != KF_TOPIC_CONSTRUCTION;
    figure->flowing = step->topic == KF_TOPIC_FLOW;
}

GArray *kf_topic_show(KfExhibit *exhibit, const KfStep *step, const KfPalette *palette,
                      KfDiagram *diagram)
{
    static void (*const show[])(const KfShowing *) = {
        [KF_TOPIC_CONSTRUCTION] = show_counts,
        [KF_TOPIC_PAIR] = kf_topic_show_pair,
        [KF_TOPIC_COCHAIN] = kf_topic_show_cochain,
        [KF_TOPIC_FORMS] = kf_topic_show_forms,
        [KF_TOPIC_HOLE] = kf_topic_show_hole,
        [KF_TOPIC_CUP] = kf_topic_show_cup,
        [KF_TOPIC_INNER_PRODUCT] = kf_topic_show_inner_product,
        [KF_TOPIC_FLOW] = kf_topic_show_flow,
        [KF_TOPIC_PATCH_TEST] = kf_topic_show_patch_test,
    };
    const KfShowing showing = {exhibit, step, palette, &exhibit->figure, kf_notes_new(), diagram};
    begin_figure(&exhibit->figure, step);
    begin_figure(&exhibit->beside, step);
    begin_diagram(&showing);
    show[step->topic](&showing);
    if (needs_cubes(&showing))
        show_odd_corners(&showing);
    if (exhibit->hides_answers)
        kf_notes_hide_answers(showing.notes);
    return showing.notes;
}
