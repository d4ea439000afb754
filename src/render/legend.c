#include "render/legend.h"

#include "base/i18n.h"
#include "canvas/image.h"

#include <string.h>

static const double margin = 10, padding = 10;
static const double bar_width = 16, tick_length = 5, row_height = 24, swatch = 15;

static KfTextStyle label_style(const KfScene *scene)
{
    return (KfTextStyle){.size = 14, .colour = scene->palette->text, .anchor_y = 0.5};
}

static KfTextStyle title_style(const KfScene *scene)
{
    return (KfTextStyle){.size = 15, .colour = scene->palette->text, .bold = true};
}

/* Lays a plate under contents of the given extent, titles it, and returns where they begin. */
static KfPixel begin_plate(const KfScene *scene, KfExtent picture, KfExtent contents, cairo_t *cr)
{
    const char *title = kf_field_title(scene->field.kind);
    const KfExtent heading = kf_text_measure(title, title_style(scene), cr);
    const KfExtent plate = {fmax(contents.width, heading.width) + 2 * padding,
                            contents.height + heading.height + 2 * padding};
    const KfPixel corner = {round(picture.width - margin - plate.width),
                            round((picture.height - plate.height) / 2)};
    kf_text_add_plate(corner.x, corner.y, plate, cr);
    kf_text_fill_plate(scene->palette->background, cr);
    kf_text_draw(title, corner.x + padding, corner.y + padding, title_style(scene), cr);
    return (KfPixel){corner.x + padding, corner.y + padding + heading.height};
}

/* A labelled category shares its swatch with the unlabelled ones that follow it. */
static int count_in_swatch(const KfCategories *categories, int category)
{
    int count = 1;
    while (category + count < categories->count && !categories->at[category + count].label)
        count++;
    return count;
}

static bool occurs_in(const KfScene *scene, int category)
{
    const KfCategories *categories = &scene->field.categories;
    if (!categories->of_element) /* of voxels */
        return true;
    for (int i = 0; i < count_in_swatch(categories, category); i++)
        if (memchr(categories->of_element, category + i, (size_t)scene->mesh->n_elements))
            return true;
    return false;
}

/* A single fabric lists all that can be painted on it. A comparison lists only what occurs in the
 * pictures that share the legend. */
static bool is_listed(const KfScene *scene, int category)
{
    if (!scene->field.categories.at[category].label)
        return false;
    if (category == 0)
        return scene->view.grains != KF_GRAINS_HIDDEN || kf_view_has_slices(&scene->view);
    if (!scene->pane.is_in_row && scene->field.kind != KF_FIELD_DIFFERENCE)
        return true;
    const KfScene *left = scene->pane.left;
    return occurs_in(scene, category) ||
           (left && left->pane.legend_width == 0 && occurs_in(left, category));
}

static void draw_swatch(const KfField *field, int category, KfPixel corner, cairo_t *cr)
{
    const int count = count_in_swatch(&field->categories, category);
    for (int i = 0; i < count; i++) {
        cairo_rectangle(cr, corner.x + swatch * i / count, corner.y, swatch / count, swatch);
        kf_colour_set_source(field->categories.at[category + i].colour, 1, cr);
        cairo_fill(cr);
    }
    cairo_rectangle(cr, corner.x + 0.5, corner.y + 0.5, swatch - 1, swatch - 1);
    cairo_set_source_rgba(cr, 0, 0, 0, 0.3);
    cairo_stroke(cr);
}

static void draw_categories(const KfScene *scene, KfExtent picture, cairo_t *cr)
{
    const KfField *field = &scene->field;
    const double indent = swatch + 8;
    KfExtent contents = {0, 4};
    for (int i = 0; i < field->categories.count; i++) {
        if (!is_listed(scene, i))
            continue;
        const KfExtent label =
            kf_text_measure(field->categories.at[i].label, label_style(scene), cr);
        contents =
            (KfExtent){fmax(contents.width, indent + label.width), contents.height + row_height};
    }
    KfPixel at = begin_plate(scene, picture, contents, cr);
    at.y += 9;
    for (int i = 0; i < field->categories.count; i++) {
        if (!is_listed(scene, i))
            continue;
        draw_swatch(field, i, at, cr);
        kf_text_draw(field->categories.at[i].label, at.x + indent, at.y + swatch / 2,
                     label_style(scene), cr);
        at.y += row_height;
    }
}

/* A pointed end says that values run on beyond it. */
static void draw_bar(const KfScene *scene, KfPixel top, double height, cairo_t *cr)
{
    const int n_stops = 32;
    const double point = 9;
    cairo_pattern_t *gradient = cairo_pattern_create_linear(0, top.y + height, 0, top.y);
    for (int i = 0; i <= n_stops; i++) {
        const double position = (double)i / n_stops;
        const KfColour c = kf_colour_map_at(scene->view.style[scene->field.kind].map, position);
        cairo_pattern_add_color_stop_rgb(gradient, position, c.red / 255.0, c.green / 255.0,
                                         c.blue / 255.0);
    }
    cairo_move_to(cr, top.x, top.y);
    cairo_line_to(cr, top.x + bar_width / 2, top.y - (scene->field.runs_over ? point : 0));
    cairo_line_to(cr, top.x + bar_width, top.y);
    cairo_line_to(cr, top.x + bar_width, top.y + height);
    cairo_line_to(cr, top.x + bar_width / 2,
                  top.y + height + (scene->field.runs_under ? point : 0));
    cairo_line_to(cr, top.x, top.y + height);
    cairo_close_path(cr);
    cairo_set_source(cr, gradient);
    cairo_save(cr);
    cairo_clip(cr);
    cairo_paint(cr);
    if (scene->field.grain_tone == KF_TONE_PALE) {
        cairo_rectangle(cr, top.x, top.y - point, 0.4 * bar_width, height + 2 * point);
        kf_colour_set_source(scene->field.veil, scene->field.veil_share, cr);
        cairo_fill(cr);
    }
    cairo_restore(cr);
    cairo_pattern_destroy(gradient);
}

/* A field in Pa or m² is shown in the user's unit, or in one that suits its range. */
static KfDisplayUnit unit_of(const KfScene *scene)
{
    const KfScale scale = scene->field.scale;
    const char *symbol = kf_field_unit(scene->field.kind);
    const KfDisplayUnit *own = kf_display_unit_find(symbol);
    if (!own || own->in_si != 1)
        return (KfDisplayUnit){.symbol = symbol, .in_si = 1};
    const KfDisplayUnit *chosen = kf_display_units_get(scene->view.units, own->quantity);
    return chosen
               ? *chosen
               : *kf_display_unit_suited_to(own->quantity, fmax(fabs(scale.min), fabs(scale.max)));
}

static char *describe_unit(const KfScene *scene)
{
    const KfField *field = &scene->field;
    const KfDisplayUnit unit = unit_of(scene);
    if (field->kind == KF_FIELD_SENSITIVITY && scene->under_conditions)
        return g_strdup(_("share of the\ndissipation"));
    if (!field->nodal || !scene->view.contours)
        return g_strdup(unit.symbol);
    /* Translators: a unit such as Pa, then the difference from one contour line to the next. */
    return g_strdup_printf(
        _("%s, lines\nevery %s"), unit.symbol,
        kf_number_brief(kf_scale_contour_step(field->scale) / unit.in_si, 3).text);
}

static char *describe_grains(const KfField *field)
{
    if (field->grain_tone == KF_TONE_BLANK)
        return g_strdup_printf(_("Grey grains:\n%s"), kf_number_brief(field->grain_value, 3).text);
    return g_strdup(field->grain_tone == KF_TONE_PALE ? _("Grains\nare paler") : NULL);
}

static void draw_scale(const KfScene *scene, KfExtent picture, cairo_t *cr)
{
    const double height = round(fmin(fmax(0.42 * picture.height, 90), 300));
    const double indent = bar_width + tick_length + 4;
    const double gap = 18;
    const KfTicks ticks =
        kf_scale_ticks_in_unit(scene->field.scale, unit_of(scene).in_si, (int)(height / 45));
    const KfTextStyle unit_style = {.size = 13, .colour = scene->palette->text};
    g_autofree char *unit = describe_unit(scene);
    const KfExtent unit_extent = kf_text_measure(unit, unit_style, cr);

    g_autofree char *grains = describe_grains(&scene->field);
    const KfExtent note = grains ? kf_text_measure(grains, unit_style, cr) : (KfExtent){0};
    KfExtent contents = {fmax(unit_extent.width, note.width),
                         unit_extent.height + gap + height + 10 + note.height};
    for (int i = 0; i < ticks.count; i++)
        contents.width =
            fmax(contents.width,
                 indent + kf_text_measure(ticks.label[i].text, label_style(scene), cr).width);
    KfPixel at = begin_plate(scene, picture, contents, cr);
    kf_text_draw(unit, at.x, at.y, unit_style, cr);
    at.y += unit_extent.height + gap;
    draw_bar(scene, at, height, cr);
    if (grains)
        kf_text_draw(grains, at.x, at.y + height + 14, unit_style, cr);

    for (int i = 0; i < ticks.count; i++) {
        const double position = kf_scale_position(scene->field.scale, ticks.value[i]);
        const double y = at.y + round((height - 1) * (1 - position)) + 0.5;
        cairo_move_to(cr, at.x + bar_width, y);
        cairo_rel_line_to(cr, tick_length, 0);
        kf_colour_set_source(scene->palette->text, 1, cr);
        cairo_stroke(cr);
        kf_text_draw(ticks.label[i].text, at.x + indent, y, label_style(scene), cr);
    }
}

void kf_legend_draw(const KfScene *scene, double width, double height, cairo_t *cr)
{
    cairo_set_line_width(cr, 1);
    if (kf_field_unit(scene->field.kind))
        draw_scale(scene, (KfExtent){width, height}, cr);
    else
        draw_categories(scene, (KfExtent){width, height}, cr);
}

KfExtent kf_legend_measure(const KfScene *scene, double height)
{
    g_autoptr(cairo_surface_t) record =
        cairo_recording_surface_create(CAIRO_CONTENT_COLOR_ALPHA, NULL);
    g_autoptr(cairo_t) cr = cairo_create(record);
    kf_legend_draw(scene, 0, height, cr);
    KfPixel corner;
    KfExtent extent;
    cairo_recording_surface_ink_extents(record, &corner.x, &corner.y, &extent.width,
                                        &extent.height);
    return extent;
}
