#include "render/row.h"

#include "base/i18n.h"
#include "canvas/text.h"
#include "render/legend.h"
#include "render/picture.h"

/* A camera leaves room round the sample for tools and labels, part of which a narrow pane can do
 * without. Its view is this many times wider than the pane. */
static const double view_per_pane = 1.15;

/* In logical pixels: above and below a tight row's samples, and for a title. */
static const double room_for_labels = 240, room_for_title = 44;

/* `said` holds the cautions that the caption gives for the whole row. */
static void write_heading(KfScene *scene, const KfSubject *subject, const char *name,
                          KfCautions said)
{
    const KfSolution *solution = subject->solution;
    const bool has_permeability = solution && solution->kind == KF_FLOW_PERMEABILITY &&
                                  solution->settings.law == KF_LAW_DARCY &&
                                  solution->revision == subject->fabric->revision;
    const KfText porosity = kf_number_readable(100 * kf_fabric_porosity(subject->fabric).total, 3);
    scene->pane.title = g_strdup(name);
    scene->pane.porosity = g_strdup_printf(_("Porosity %s\u202f%%"), porosity.text);
    if (has_permeability) /* Translators: a permeability such as "3.2 D", then an axis. */
        scene->pane.permeability = g_strdup_printf(
            _("%s along %s"), kf_display_darcy(scene->view.units, solution->permeability).text,
            kf_axis_name(solution->axis));
    const KfCautions cautions = subject->cautions & ~said;
    if (cautions)
        scene->pane.caution = kf_caution_summary((KfCaution)g_bit_nth_lsf(cautions, -1));
    else if (has_permeability && subject->is_twin &&
             !kf_fabric_has(subject->fabric, KF_PROPERTY_FLOW_FACTOR))
        scene->pane.caution = _("Not calibrated to Stokes flow");
}

static bool has_voids(const KfFabric *fabric)
{
    for (int32_t a = 0; a < fabric->mesh->n_elements; a++)
        if (fabric->volume[a] > 0)
            return true;
    return false;
}

static bool has_values(const KfScene *scene)
{
    for (int32_t a = 0; scene->field.value && a < scene->mesh->n_elements; a++)
        if (scene->field.value[a] > 0)
            return true;
    return false;
}

/* The renderer turns values into colours, so the scale of a built scene can still change. */
static void share_scale(KfScene *a, KfScene *b)
{
    KfField *first = &a->field;
    KfField *second = &b->field;
    if (has_values(a) == has_values(b)) {
        first->scale.min = second->scale.min = fmin(first->scale.min, second->scale.min);
        first->scale.max = second->scale.max = fmax(first->scale.max, second->scale.max);
    } else {
        first->scale = second->scale = has_values(a) ? first->scale : second->scale;
    }
    first->runs_under = second->runs_under = first->runs_under || second->runs_under;
    first->runs_over = second->runs_over = first->runs_over || second->runs_over;
}

static bool can_share_legend(const KfScene *a, const KfScene *b)
{
    const KfCategories *of_a = &a->field.categories, *of_b = &b->field.categories;
    bool is_same = a->field.kind == b->field.kind && a->field.grain_tone == b->field.grain_tone &&
                   of_a->count == of_b->count;
    for (int i = 0; is_same && i < of_a->count; i++)
        is_same = g_strcmp0(of_a->at[i].label, of_b->at[i].label) == 0;
    return is_same;
}

/* `right` takes `left`. */
static void join(KfScene *left, KfScene *right)
{
    const bool shares_legend = can_share_legend(left, right);
    if (left->field.kind == right->field.kind && left->field.value)
        share_scale(left, right);
    right->pane.left = left;
    left->pane.is_in_row = right->pane.is_in_row = true;
    left->pane.legend_width = shares_legend ? 0 : kf_legend_measure(left, 600).width + 24;
    right->pane.legend_width = kf_legend_measure(right, 600).width + 24;
    left->pane.shares_scale_bar = left->mesh == right->mesh;
}

static KfScene *new_pair(const KfSubject *subject, const KfView *view, const KfPalette *palette)
{
    const KfSubject other = kf_subject_of_baseline(subject);
    KfView common = *view;
    if (kf_field_is_difference(view->field))
        common.field = kf_field_info(view->field)->compared;
    /* Grains are pale only beside voids, and one colour must mean one value in both. */
    common.pale_grains &= has_voids(other.fabric) && has_voids(subject->fabric);
    KfScene *left = kf_scene_new(&other, &common, palette);
    KfScene *right = kf_scene_new(subject, &common, palette);
    const KfCautions said =
        right->caption ? other.cautions & subject->cautions & 1U << KF_CAUTION_INERTIA : 0;
    write_heading(left, &other, other.name, said);
    write_heading(right, subject, subject->name ? subject->name : _("Present fabric"), said);
    join(left, right);
    right->pane.shares_side_labels = !subject->edited;
    return right;
}

KfScene *kf_row_new(const KfSubject *subject, const KfView *view, const KfPalette *palette)
{
    const KfFieldInputs inputs = kf_subject_field_inputs(subject);
    KfScene *pair =
        view->side_by_side && subject->baseline ? new_pair(subject, view, palette) : NULL;
    if (!subject->baseline || !kf_field_is_difference(view->field) ||
        !kf_field_is_available(view->field, &inputs))
        return pair ? pair : kf_scene_new(subject, view, palette);
    KfScene *difference = kf_scene_new(subject, view, palette);
    difference->pane.title =
        pair ? g_strdup(_("Difference"))
             : g_strdup_printf(_("Difference from “%s”"), subject->baseline->name);
    difference->pane.shares_side_labels = pair && !subject->edited;
    if (pair)
        join(pair, difference);
    return difference;
}

const KfScene *kf_row_get(const KfScene *last, int places)
{
    for (; last && places > 0; places--)
        last = last->pane.left;
    return last;
}

KfPictureLayout kf_pane_layout(const KfScene *scene, int width, int height, double scale)
{
    if (!scene || !scene->pane.is_in_row)
        return (KfPictureLayout){width, height, width, height, 0, 0, scale};
    const double room = fmax(width - scale * scene->pane.legend_width, 1);
    const int view_width = (int)lround(view_per_pane * room);
    return (KfPictureLayout){width, height, view_width, height, (int)((view_width - room) / 2),
                             0,     scale};
}

/* The pixels that each pane has beside its legend. */
static double room_of_pane(const KfScene *last, const KfPictureStyle *style, double scale)
{
    double legends = last->pane.legend_width;
    int count = 1;
    for (const KfScene *scene = last->pane.left; scene; scene = scene->pane.left, count++)
        legends += scene->pane.legend_width;
    return fmax((style->width - (style->bare ? 0 : scale * legends)) / count, 1);
}

KfPictureLayout kf_row_layout(const KfScene *last, const KfPictureStyle *style)
{
    const double scale = kf_picture_scale(style);
    const double needed =
        room_of_pane(last, style, scale) +
        scale * (room_for_labels + (kf_picture_has_title(style) ? room_for_title : 0));
    const int height = style->tight ? MIN(style->height, (int)needed) : style->height;
    return (KfPictureLayout){style->width, height, style->width, height, 0, 0, scale};
}

void kf_row_draw_caption(const KfScene *last, double width, double height, cairo_t *cr)
{
    const char *text = last->caption;
    if (!text) /* the headings have permeabilities, which depend on the model */
        text = kf_model_title(last->model);
    const double corner_width = 170; /* for the axes, or the scale bar */
    KfTextStyle style = {16, last->palette->text, false, 0.5, 0.5};
    style.size *= fmin(1, fmax(width - 2 * corner_width, width / 2) /
                              fmax(kf_text_measure(text, style, cr).width, 1));
    kf_text_draw_on_plate(text, width / 2, height - 22, style, last->palette->background, cr);
}

cairo_surface_t *kf_row_render(KfRenderer *renderer, const KfScene *last, const KfCamera *camera,
                               const KfPictureStyle *style, const KfPictureLayout *layout,
                               const KfProgress *progress, GError **error)
{
    g_autoptr(cairo_surface_t) image =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, layout->width, layout->height);
    if (!kf_cairo_check(cairo_surface_status(image), error))
        return NULL;
    g_autoptr(cairo_t) cr = cairo_create(image);
    const double scale = layout->scale;
    const int top = kf_picture_has_title(style) ? (int)(scale * room_for_title) : 0;
    const KfPictureStyle untitled = {.bare = style->bare};
    const int room = (int)room_of_pane(last, style, scale);
    int right = layout->width;
    const KfScene *scene = last;
    do {
        const int legend = (int)(scale * scene->pane.legend_width);
        KfPictureLayout pane =
            kf_pane_layout(scene, room + legend, MAX(layout->height - top, 1), scale);
        pane.width -= style->bare ? legend : 0;
        g_autoptr(cairo_surface_t) part =
            kf_picture_render(renderer, scene, camera, &untitled, &pane, progress, error);
        if (!part)
            return NULL;
        right -= pane.width;
        cairo_set_source_surface(cr, part, right, top);
        cairo_paint(cr);
        scene = scene->pane.left;
    } while (scene);
    cairo_scale(cr, scale, scale);
    kf_text_keep_plates_off_the_ground(cr);
    if (!style->bare)
        kf_row_draw_caption(last, layout->width / scale, layout->height / scale, cr);
    if (kf_picture_has_title(style))
        kf_picture_draw_title(style->title, last->palette, layout->width / scale, cr);
    return g_steal_pointer(&image);
}
