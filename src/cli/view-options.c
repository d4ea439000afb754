#include "cli/view-options.h"

#include "base/i18n.h"
#include "base/units.h"
#include "cli/options.h"
#include "render/field.h"
#include "render/view-json.h"

#include <string.h>

enum {
    NOT_GIVEN = -1
};

static struct {
    char *field, *pressure_unit, *grains, *map, *scale, *range, *clip, *box, *look, *yaw, *pitch,
        *zoom, *centre;
    GStrv slice;
    gboolean slices, whole_cells, filter, pale_grains, outlines, contours, paths, orthographic;
} given = {.slices = NOT_GIVEN,
           .whole_cells = NOT_GIVEN,
           .filter = NOT_GIVEN,
           .pale_grains = NOT_GIVEN,
           .outlines = NOT_GIVEN,
           .contours = NOT_GIVEN,
           .paths = NOT_GIVEN,
           .orthographic = NOT_GIVEN};

/* clang-format off */
#define TEXT(name, member, help, form) {name, 0, 0, G_OPTION_ARG_STRING, &given.member, help, form}
#define SWITCH(name, member, help) \
    {name, 0, 0, G_OPTION_ARG_NONE, &given.member, help, NULL}, \
    {"no-" name, 0, G_OPTION_FLAG_REVERSE | G_OPTION_FLAG_HIDDEN, G_OPTION_ARG_NONE, &given.member, \
     NULL, NULL}
/* clang-format on */

const GOptionEntry kf_view_options[] = {
    TEXT("field", field,
         N_("What to colour by, such as pressure or aperture; an unknown name lists them all"),
         N_("NAME")),
    TEXT("colour-map", map, N_("viridis, plasma, magma, cividis, cool-warm or grey"), N_("NAME")),
    TEXT("scale", scale, N_("How values become colours"), "linear|log"),
    TEXT("range", range, N_("Ends of the colour scale, in the legend’s unit; for pressure, in Pa"),
         N_("MIN:MAX|auto")),
    TEXT("pressure-unit", pressure_unit, N_("The unit of a legend of pressure"), "auto|Pa|kPa|MPa"),
    SWITCH("filter", filter, N_("Hide what lies outside the range")),
    TEXT("grains", grains, N_("solid, translucent or hidden"), N_("STYLE")),
    TEXT("clip", clip,
         N_("Cut open: x=0.5 toward the eye, +x=0.5 or -x=0.5 to remove that side, 1,1,0=0.5 at "
            "an angle, or none"),
         N_("PLANE")),
    {"slice", 0, 0, G_OPTION_ARG_STRING_ARRAY, &given.slice,
     N_("Show a slice, such as z=0.25 or z=600um; up to three times"), N_("PLANE")},
    SWITCH("slices", slices, N_("Show all three slices")),
    TEXT("box", box, N_("Keep a box, such as 0:0.5,0:1,0.2:0.8, or none"), "X,Y,Z"),
    SWITCH("whole-cells", whole_cells, N_("Keep or drop cells whole, in place of exact cuts")),
    SWITCH("pale-grains", pale_grains, N_("Let the voids stand out in a field of values")),
    SWITCH("outlines", outlines, N_("Outline the cells; like each switch, undone by --no-…")),
    SWITCH("contours", contours, N_("Draw contours of pressure")),
    SWITCH("paths", paths, N_("Draw flow paths from inlet to outlet")),
    TEXT("view", look, N_("oblique, front, side or top"), N_("NAME")),
    TEXT("yaw", yaw, N_("Turn of the camera about z, from the front"), N_("DEGREES")),
    TEXT("pitch", pitch, N_("Height of the camera above the horizon"), N_("DEGREES")),
    TEXT("zoom", zoom, N_("Magnify the picture"), N_("FACTOR")),
    TEXT("centre", centre, N_("Point to look at, such as 0.5,0.5,1"), "X,Y,Z"),
    SWITCH("orthographic", orthographic, N_("Draw without perspective")),
    G_OPTION_ENTRY_NULL,
};

static void apply_switch(gboolean said, bool *flag)
{
    if (said != NOT_GIVEN)
        *flag = said;
}

/* Leaves `index` where the option was not given. */
static bool choose(const char *option, const char *value, const char *const *choices, int *index,
                   GError **error)
{
    return !value || kf_option_choice(option, value, choices, index, error);
}

/* Reads numbers separated by exactly the characters of `separators`, in their order. */
static bool parse_numbers(const char *text, const char *separators, double least, double most,
                          double *numbers)
{
    for (;; separators++, numbers++) {
        const char *end = strchr(text, *separators);
        if (!end || !kf_number_parse(text, end, numbers) || *numbers < least || *numbers > most)
            return false;
        if (!*separators)
            return true;
        text = end + 1;
    }
}

typedef struct {
    const KfMesh *mesh;
    double unit; /* m */
} Sample;

/* Places the plane at a share of the way along its normal, or at a length such as "1.2mm". */
static bool parse_place(Sample sample, const char *text, KfPlane *plane)
{
    const double rounding = 1e-9;
    const KfSceneSpace space = kf_scene_space(sample.mesh);
    double metres = 0;
    if (!parse_numbers(text, "", 0, 1, &plane->position)) {
        char *unit = NULL;
        const bool is_zero = g_ascii_strtod(text, &unit) == 0;
        if (unit == text || !kf_length_parse(is_zero ? unit : text, &metres, NULL))
            return false;
        kf_plane_set_distance(plane, &space, is_zero ? 0 : metres / sample.unit);
    }
    const bool inside = plane->position >= -rounding && plane->position <= 1 + rounding;
    plane->position = CLAMP(plane->position, 0, 1);
    return inside;
}

/* Reads `each` places along x, then y, then z, as shares: commas part the axes, and colons the
 * rest. */
static bool parse_places(Sample sample, const char *text, guint each, double *shares)
{
    g_auto(GStrv) axes = g_strsplit(text, ",", -1);
    bool parsed = g_strv_length(axes) == KF_N_AXES;
    for (int axis = 0; parsed && axis < KF_N_AXES; axis++) {
        g_auto(GStrv) places = g_strsplit(axes[axis], ":", -1);
        parsed = g_strv_length(places) == each;
        for (guint i = 0; parsed && i < each; i++) {
            KfPlane plane = {.normal = kf_vec3_along((KfAxis)axis)};
            parsed = parse_place(sample, places[i], &plane);
            *shares++ = plane.position;
        }
    }
    return parsed;
}

bool kf_option_bounded(const char *option, const char *value, double least, double most,
                       double *number, GError **error)
{
    if (!value || (kf_number_parse_typed(value, number) && *number >= least && *number <= most))
        return true;
    return kf_wrong_call(error, _("%s takes a number from %s to %s, not “%s”."), option,
                         kf_number_exact(least).text, kf_number_exact(most).text, value);
}

static bool reject(const char *option, const char *examples, const char *value, GError **error)
{
    return kf_wrong_call(error, _("%s takes a value such as %s, not “%s”."), option, examples,
                         value);
}

static bool apply_field(KfView *view, GError **error)
{
    const char *names[KF_N_FIELDS + 1] = {0};
    for (KfFieldKind kind = 0; (int)kind < KF_N_FIELDS; kind++)
        names[kind] = kf_field_name(kind);
    int field =
        (int)(given.contours == TRUE && !kf_field_info(view->field)->nodal ? KF_FIELD_PRESSURE
                                                                           : view->field);
    int grains = (int)view->grains;
    if (!choose("--field", given.field, names, &field, error) ||
        !choose("--grains", given.grains, kf_grains_names, &grains, error))
        return false;
    view->field = (KfFieldKind)field;
    view->grains = (KfGrains)grains;
    apply_switch(given.pale_grains, &view->pale_grains);
    apply_switch(given.outlines, &view->outlines);
    apply_switch(given.contours, &view->contours);
    apply_switch(given.paths, &view->paths);
    if (given.contours == TRUE && !kf_field_info(view->field)->nodal)
        return kf_wrong_call(error, _("Contours are drawn on the pressure alone."));
    if (!kf_field_unit(view->field) &&
        (given.map || given.scale || given.range || given.filter == TRUE))
        return kf_wrong_call(
            error, _("The field “%s” has no colour scale. Choose one with --field."), names[field]);
    return true;
}

static bool apply_range(KfFieldStyle *style, GError **error)
{
    style->fixed_range = !g_str_equal(given.range, "auto");
    if (!style->fixed_range)
        return true;
    double ends[2];
    if (!parse_numbers(given.range, ":", -1e100, 1e100, ends) || ends[0] >= ends[1])
        return reject("--range", "0.2:0.8", given.range, error);
    if (style->logarithmic && ends[0] <= 0)
        return kf_wrong_call(error, _("A logarithmic range must be positive. Add --scale linear."));
    style->min = ends[0];
    style->max = ends[1];
    return true;
}

static bool apply_style(KfFieldStyle *style, GError **error)
{
    const char *const scales[] = {"linear", "log", NULL};
    int map = (int)style->map;
    int scale = style->logarithmic;
    if (!choose("--colour-map", given.map, kf_colour_map_names, &map, error) ||
        !choose("--scale", given.scale, scales, &scale, error))
        return false;
    style->map = (KfColourMap)map;
    style->logarithmic = scale;
    apply_switch(given.filter, &style->filter);
    if (given.range && !apply_range(style, error))
        return false;
    return given.filter != TRUE || style->fixed_range ||
           kf_wrong_call(error, _("--filter needs a --range."));
}

static bool apply_direction(const KfMesh *mesh, KfCamera *camera, GError **error)
{
    const char *const looks[] = {"oblique", "front", "side", "top", NULL};
    const double degree = G_PI / 180;
    const KfBox box = kf_scene_space(mesh).box;
    int look = KF_LOOK_OBLIQUE;
    if (!choose("--view", given.look, looks, &look, error))
        return false;
    apply_switch(given.orthographic, &camera->orthographic);
    if (given.look)
        kf_camera_look(camera, (KfLook)look, box);
    if (!given.yaw && !given.pitch)
        return true;

    double yaw = camera->yaw / degree;
    double pitch = camera->pitch / degree;
    if (!kf_option_bounded("--yaw", given.yaw, -360, 360, &yaw, error) ||
        !kf_option_bounded("--pitch", given.pitch, -90, 90, &pitch, error))
        return false;
    camera->yaw = yaw * degree;
    camera->pitch = pitch * degree;
    kf_camera_fit(camera, box);
    return true;
}

static bool apply_framing(Sample sample, KfCamera *camera, GError **error)
{
    double zoom = 1;
    if (!kf_option_bounded("--zoom", given.zoom, 0.1, 100, &zoom, error))
        return false;
    camera->reach /= zoom;
    if (!given.centre)
        return true;
    KfVec3 centre;
    if (!parse_places(sample, given.centre, 1, centre.at))
        return reject("--centre", "0.5,0.5,1", given.centre, error);
    const KfVec3 size = kf_box_size(kf_scene_space(sample.mesh).box);
    for (int axis = 0; axis < KF_N_AXES; axis++)
        camera->target.at[axis] = (centre.at[axis] - 0.5) * size.at[axis];
    return true;
}

/* "x=0.5", "x=1.2mm" or "1,1,0=0.5". */
static bool parse_plane(Sample sample, const char *text, KfPlane *plane)
{
    g_auto(GStrv) parts = g_strsplit(text, "=", -1);
    if (g_strv_length(parts) != 2)
        return false;
    const int axis = g_ascii_tolower(text[0]) - 'x';
    KfVec3 normal = {0};
    if (axis >= 0 && axis < KF_N_AXES && text[1] == '=')
        normal = kf_vec3_along((KfAxis)axis);
    else if (!parse_numbers(parts[0], ",,", -1e6, 1e6, normal.at))
        return false;
    *plane = (KfPlane){.enabled = true, .normal = kf_vec3_normalize(normal)};
    return kf_vec3_length(plane->normal) > 0.5 && parse_place(sample, parts[1], plane);
}

static bool reject_plane(const char *option, const char *value, GError **error)
{
    return kf_wrong_call(
        error,
        _("%s takes a plane within the sample, such as x=0.5, x=1.2mm or 1,1,0=0.5, not “%s”."),
        option, value);
}

bool kf_option_plane(const char *option, const char *value, const KfMesh *mesh, double unit,
                     KfPlane *plane, GError **error)
{
    return parse_plane((Sample){mesh, unit}, value, plane) || reject_plane(option, value, error);
}

static bool apply_clip(Sample sample, KfView *view, GError **error)
{
    const char *text = given.clip;
    view->clip.enabled = false;
    if (g_str_equal(text, "none"))
        return true;
    const bool names_side = (text[0] == '+' || text[0] == '-') && g_ascii_isalpha(text[1]);
    if (!parse_plane(sample, text + names_side, &view->clip))
        return reject_plane("--clip", text, error);
    if (sample.mesh->dimension == KF_FACE && view->clip.normal.x == 0 && view->clip.normal.y == 0)
        return kf_wrong_call(error, _("A flat sample cannot be clipped along z."));
    if (names_side && text[0] == '-')
        kf_plane_flip(&view->clip);
    if (g_ascii_isalpha(text[0]))
        kf_view_clip_across(view, (KfAxis)(g_ascii_tolower(text[0]) - 'x'), view->clip.position);
    return true;
}

static bool apply_slices(Sample sample, KfView *view, GError **error)
{
    const guint count = given.slice ? g_strv_length(given.slice) : 0;
    if (count > KF_N_SLICES)
        return kf_wrong_call(error, _("A picture has at most three slices."));
    if (sample.mesh->dimension == KF_FACE && (count > 0 || given.slices == TRUE))
        return kf_wrong_call(error, _("A flat sample has no slices."));
    for (guint i = 0; i < KF_N_SLICES; i++) {
        view->slice[i].enabled &= count == 0;
        apply_switch(given.slices, &view->slice[i].enabled);
        if (i < count && !parse_plane(sample, given.slice[i], &view->slice[i]))
            return reject_plane("--slice", given.slice[i], error);
    }
    return true;
}

bool kf_option_box(const char *value, const KfMesh *mesh, double unit, KfBox *box, GError **error)
{
    double ends[KF_N_SIDES];
    if (!parse_places((Sample){mesh, unit}, value, 2, ends) || ends[0] >= ends[1] ||
        ends[2] >= ends[3] || ends[4] >= ends[5])
        return reject("--box", "0:0.5,0:1,0.2:0.8", value, error);
    *box = (KfBox){kf_vec3(ends[0], ends[2], ends[4]), kf_vec3(ends[1], ends[3], ends[5])};
    return true;
}

static bool apply_box(Sample sample, KfView *view, GError **error)
{
    view->box_enabled = !g_str_equal(given.box, "none");
    return !view->box_enabled ||
           kf_option_box(given.box, sample.mesh, sample.unit, &view->box, error);
}

static bool apply_pressure_unit(KfView *view, GError **error)
{
    const char *const symbols[] = {"auto", "Pa", "kPa", "MPa", NULL};
    int index = 0;
    if (!kf_option_choice("--pressure-unit", given.pressure_unit, symbols, &index, error))
        return false;
    view->units.pressure = kf_display_unit_find(symbols[index]);
    return true;
}

/* The camera comes before the clip, which may turn its cut toward the eye. */
bool kf_view_options_apply(const KfMesh *mesh, double unit, KfView *view, GError **error)
{
    const Sample sample = {mesh, unit};
    apply_switch(given.whole_cells, &view->whole_cells);
    return apply_field(view, error) && apply_style(&view->style[view->field], error) &&
           apply_direction(mesh, &view->camera, error) &&
           apply_framing(sample, &view->camera, error) &&
           (!given.clip || apply_clip(sample, view, error)) && apply_slices(sample, view, error) &&
           (!given.pressure_unit || apply_pressure_unit(view, error)) &&
           (!given.box || apply_box(sample, view, error));
}
