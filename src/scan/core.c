/* Seen along a core's axis, the corners of the image hold one phase only: pore for air, and either
 * for a mask. Samples of the other phase are called the body here, and lie in a disc. A column of
 * samples along the axis is blank where it holds next to none of the body. */
#include "scan/core.h"

#include <math.h>

#define PURE_EDGE 0.9      /* of an edge of the box, that must be of one phase */
#define LEAST_MIXTURE 0.02 /* of a column, for it to hold a phase rather than noise */
#define LEAST_BODY 0.25    /* of the share of body in the middle, for a column not to be blank */
#define STRAY_SHARE 0.002  /* of the columns of body, that may lie outside the disc */
#define LEAST_CORNER 0.04  /* of the image's side, for the square of mask in each corner */
#define CORNER_FACTOR 1.5  /* by which those squares exceed any blank one in the middle */
#define CORNER_MARGIN 1.1  /* radii from the centre, that every corner must lie */
#define LEAST_REACH 0.85   /* of the radius, that the body must reach in every direction */
#define LEAST_BROKEN 0.005 /* of the lines across the body, that must meet it more than once */
#define SLEEVE_MIXTURE                                                        \
    0.25 /* of the middle's share of mixed columns; less is a sleeve or a gap \
          */

enum {
    FEWEST_SAMPLES = 16, /* across the axis */
    FEWEST_IN_QUARTER = 8,
    FEWEST_SLICES_OF_AIR = 2,
    N_SECTORS = 16,
    N_RINGS = 64,
};

/* The survey as it is seen along one axis. Lengths are in the volume's shortest voxel sides. */
typedef struct {
    const KfSurvey *survey;
    const KfPoreRule *rule;
    int axis[3];     /* two across, then the one along */
    int32_t size[3]; /* samples, in that order */
    double step[2];  /* between samples */
    bool is_outside_pore;

    int32_t first, end; /* the samples along the axis that are counted */
    int32_t *n_body;    /* in each column */
    double typical;     /* the share of body in the middle */
} Projection;

typedef struct {
    double centre[2], radius;
} Disc;

static bool is_pore_at(const Projection *view, int32_t i, int32_t j, int32_t k)
{
    int32_t at[3];
    at[view->axis[0]] = i;
    at[view->axis[1]] = j;
    at[view->axis[2]] = k;
    return kf_pore_rule_holds(view->rule, kf_survey_at(view->survey, at));
}

static bool is_body_at(const Projection *view, int32_t i, int32_t j, int32_t k)
{
    return is_pore_at(view, i, j, k) != view->is_outside_pore;
}

/* Sets the phase outside. Most scans fail here, at no cost. */
static bool has_pure_edges(Projection *view)
{
    int n_pore_edges = 0, n_solid_edges = 0;
    for (int edge = 0; edge < 4; edge++) {
        double n_pores = 0;
        for (int32_t k = 0; k < view->size[2]; k++)
            n_pores += is_pore_at(view, edge & 1 ? view->size[0] - 1 : 0,
                                  edge & 2 ? view->size[1] - 1 : 0, k);
        n_pore_edges += n_pores >= PURE_EDGE * view->size[2];
        n_solid_edges += n_pores <= (1 - PURE_EDGE) * view->size[2];
    }
    view->is_outside_pore = n_pore_edges == 4;
    return n_pore_edges == 4 || n_solid_edges == 4;
}

/* The share of body in the middle third of the slices from `first` up to `end`. */
static double measure_middle(const Projection *view, int32_t first, int32_t end)
{
    double count = 0, n_body = 0;
    for (int32_t k = first; k < end; k++)
        for (int32_t j = view->size[1] / 3; j < view->size[1] - view->size[1] / 3; j++)
            for (int32_t i = view->size[0] / 3; i < view->size[0] - view->size[0] / 3; i++) {
                count++;
                n_body += is_body_at(view, i, j, k);
            }
    return n_body / count;
}

static bool is_slice_blank(const Projection *view, int32_t k)
{
    double n_body = 0;
    for (int32_t j = 0; j < view->size[1]; j++)
        for (int32_t i = 0; i < view->size[0]; i++)
            n_body += is_body_at(view, i, j, k);
    return n_body < LEAST_MIXTURE * view->typical * view->size[0] * view->size[1];
}

/* A short core also has air beyond its ends, which may be rough. */
static void find_ends(Projection *view)
{
    const int32_t length = view->size[2];
    view->typical = measure_middle(view, length / 3, length - length / 3);
    const double least = (1 - LEAST_BODY) * view->typical;
    view->first = 0;
    view->end = length;
    if (is_slice_blank(view, 0))
        while (view->first < length / 2 &&
               measure_middle(view, view->first, view->first + 1) < least)
            view->first++;
    if (is_slice_blank(view, length - 1))
        while (view->end > length / 2 + 1 && measure_middle(view, view->end - 1, view->end) < least)
            view->end--;
}

static void project(Projection *view, int32_t first, int32_t end)
{
    view->first = first;
    view->end = end;
    int32_t *n_body = view->n_body;
    for (int32_t j = 0; j < view->size[1]; j++)
        for (int32_t i = 0; i < view->size[0]; i++, n_body++) {
            *n_body = 0;
            for (int32_t k = first; k < end; k++)
                *n_body += is_body_at(view, i, j, k);
        }
}

static double get_body_share(const Projection *view, int32_t column)
{
    return (double)view->n_body[column] / (view->end - view->first);
}

static bool is_blank(const Projection *view, int32_t column)
{
    return get_body_share(view, column) < fmax(LEAST_MIXTURE, LEAST_BODY * view->typical);
}

static bool is_mixed(const Projection *view, int32_t column)
{
    const double share = get_body_share(view, column);
    return fmin(share, 1 - share) >= LEAST_MIXTURE;
}

/* Of a column from the centre of `disc`, along one of the two axes across. */
static double get_offset(const Projection *view, const Disc *disc, int32_t column, int across)
{
    const int32_t index = across == 0 ? column % view->size[0] : column / view->size[0];
    return (index + 0.5) * view->step[across] - disc->centre[across];
}

static double get_distance(const Projection *view, const Disc *disc, int32_t column)
{
    return hypot(get_offset(view, disc, column, 0), get_offset(view, disc, column, 1));
}

static int compare_lengths(const void *first, const void *second)
{
    const double *a = first, *b = second;
    return (*a > *b) - (*a < *b);
}

/* The disc that holds all columns of body but for strays. Its radius is 0 where there are few. */
static Disc enclose(const Projection *view)
{
    const int32_t n_columns = view->size[0] * view->size[1];
    g_autofree double *sorted = g_new(double, n_columns);
    Disc disc = {0};
    for (int pass = 0; pass < 3; pass++) {
        size_t count = 0;
        for (int32_t column = 0; column < n_columns; column++)
            if (!is_blank(view, column))
                sorted[count++] = pass < 2 ? get_offset(view, &disc, column, pass)
                                           : get_distance(view, &disc, column);
        if (count < FEWEST_SAMPLES * FEWEST_SAMPLES / 4)
            return disc;
        qsort(sorted, count, sizeof *sorted, compare_lengths);
        const size_t n_strays = (size_t)(STRAY_SHARE * (double)count);
        if (pass < 2)
            disc.centre[pass] = (sorted[n_strays] + sorted[count - 1 - n_strays]) / 2;
        else
            disc.radius = sorted[count - 1 - n_strays];
    }
    return disc;
}

/* The side of the largest square in a corner of the image that is blank but for specks. */
static int32_t measure_corner(const Projection *view, int corner)
{
    const int32_t *size = view->size;
    int32_t n_specks = 0, side = 0;
    for (; side < MIN(size[0], size[1]); side++) {
        for (int32_t n = 0; n <= 2 * side; n++) {
            const int32_t i = MIN(n, side), j = MIN(2 * side - n, side);
            n_specks += !is_blank(view, (corner & 2 ? size[1] - 1 - j : j) * size[0] +
                                            (corner & 1 ? size[0] - 1 - i : i));
        }
        if (n_specks > LEAST_MIXTURE * side * side)
            break;
    }
    return side;
}

/* The side of the largest blank square in the middle of the disc. */
static int32_t measure_largest_gap(const Projection *view, const Disc *disc)
{
    const double middle_share = 0.6; /* of the radius */
    const int32_t width = view->size[0], n_columns = width * view->size[1];
    g_autofree int32_t *side = g_new0(int32_t, n_columns); /* of the square that ends there */
    int32_t largest = 0;
    for (int32_t column = width; column < n_columns; column++)
        if (column % width > 0 && is_blank(view, column) &&
            get_distance(view, disc, column) < middle_share * disc->radius) {
            const int32_t above = MIN(side[column - width], side[column - width - 1]);
            side[column] = 1 + MIN(side[column - 1], above);
            largest = MAX(largest, side[column]);
        }
    return largest;
}

/* Large pores or grains can also fill the corners, but then there are as large ones inside. */
static bool has_blank_corners(const Projection *view, const Disc *disc)
{
    int32_t smallest = INT32_MAX;
    for (int corner = 0; corner < 4; corner++)
        smallest = MIN(smallest, measure_corner(view, corner));
    /* However little air there is, it carries the flow. In a short scan it may be a pore. */
    const bool is_long_air = view->is_outside_pore && view->end - view->first >= FEWEST_SAMPLES;
    const double least = is_long_air ? 0 : LEAST_CORNER * MIN(view->size[0], view->size[1]);
    return smallest >= fmax(2, least) && smallest > CORNER_FACTOR * measure_largest_gap(view, disc);
}

/* How often a line across the axis enters the body. */
static int count_entries(const Projection *view, int across, int32_t line, int32_t k)
{
    int count = 0;
    bool was_body = false;
    for (int32_t n = 0; n < view->size[across]; n++) {
        const bool is_body = is_body_at(view, across == 0 ? n : line, across == 0 ? line : n, k);
        count += is_body && !was_body;
        was_body = is_body;
    }
    return count;
}

/* A sphere, a fibre or a tube is met by each line once at most; a rock is not. */
static bool is_porous(const Projection *view)
{
    const int32_t length = view->end - view->first, n_slices = MIN(length, FEWEST_SAMPLES);
    double n_lines = 0, n_broken = 0;
    for (int32_t slice = 0; slice < n_slices; slice++)
        for (int across = 0; across < 2; across++)
            for (int32_t line = 0; line < view->size[1 - across]; line++) {
                const int32_t k = view->first + kf_spread(slice, n_slices, length);
                n_lines++;
                n_broken += count_entries(view, across, line, k) > 1;
            }
    return n_broken >= LEAST_BROKEN * n_lines;
}

/* Where the image cuts a disc on all sides, the body reaches the middle of each. */
static bool touches_all_sides(const Projection *view)
{
    const int32_t width = view->size[0], height = view->size[1];
    const int32_t middle_row = height / 2 * width, last_row = (height - 1) * width;
    return !is_blank(view, width / 2) && !is_blank(view, last_row + width / 2) &&
           !is_blank(view, middle_row) && !is_blank(view, middle_row + width - 1);
}

/* The image may cut the disc short at its sides. A square with a thin margin is no disc. */
static bool is_round(const Projection *view, const Disc *disc)
{
    double to_side[2];
    for (int across = 0; across < 2; across++)
        to_side[across] = fmin(disc->centre[across],
                               view->size[across] * view->step[across] - disc->centre[across]);
    if (hypot(to_side[0], to_side[1]) < CORNER_MARGIN * disc->radius &&
        !(view->is_outside_pore && touches_all_sides(view)))
        return false;

    double reach[N_SECTORS] = {0}, room[N_SECTORS] = {0};
    for (int32_t column = 0; column < view->size[0] * view->size[1]; column++) {
        const double angle =
            atan2(get_offset(view, disc, column, 1), get_offset(view, disc, column, 0));
        const int sector = (int)((angle / G_PI + 1) * N_SECTORS / 2) % N_SECTORS;
        const double distance = get_distance(view, disc, column);
        room[sector] = fmax(room[sector], fmin(distance, disc->radius));
        if (!is_blank(view, column))
            reach[sector] = fmax(reach[sector], distance);
    }
    for (int sector = 0; sector < N_SECTORS; sector++)
        if (reach[sector] < LEAST_REACH * room[sector])
            return false;
    return true;
}

/* A sleeve, and the gap inside it, are rings whose columns hold one phase only. */
static double find_radius_inside_sleeve(const Projection *view, const Disc *disc)
{
    const double width = fmax(disc->radius / N_RINGS, fmax(view->step[0], view->step[1]));
    double count[N_RINGS + 1] = {0}, n_mixed[N_RINGS + 1] = {0};
    for (int32_t column = 0; column < view->size[0] * view->size[1]; column++) {
        const double distance = get_distance(view, disc, column);
        if (distance > disc->radius)
            continue;
        const int ring = distance < disc->radius / 2 ? 0 : MIN((int)(distance / width), N_RINGS);
        count[ring]++;
        n_mixed[ring] += is_mixed(view, column);
    }
    const double mixture = n_mixed[0] / fmax(count[0], 1);
    for (int ring = 1; ring <= N_RINGS && mixture > 0.5; ring++)
        if (count[ring] >= FEWEST_SAMPLES && n_mixed[ring] < SLEEVE_MIXTURE * mixture * count[ring])
            return (ring - 0.5) * width;
    return disc->radius;
}

static double get_stretch(const KfSlicing *slicing, int axis)
{
    return fmax(1, slicing->stretch[axis]);
}

/* Narrows `box` to the square inside `disc`. */
static void narrow(const Projection *view, const Disc *disc, KfCrop *box)
{
    const KfSlicing *slicing = &view->survey->slicing;
    for (int across = 0; across < 2 && disc->radius > 0; across++) {
        const int axis = view->axis[across];
        const double half = disc->radius / G_SQRT2 - view->step[across] / 2;
        const double from = (disc->centre[across] - half) / get_stretch(slicing, axis);
        const double to = (disc->centre[across] + half) / get_stretch(slicing, axis);
        box->first[axis] = MAX(box->first[axis], slicing->crop.first[axis] + (int32_t)ceil(from));
        box->end[axis] = MIN(box->end[axis], slicing->crop.first[axis] + (int32_t)floor(to));
    }
}

static bool fit_box(Projection *view, Disc disc, KfCrop *box)
{
    const int along = view->axis[2];
    const int32_t first = view->first, end = view->end, quarter = (end - first) / 4;
    *box = view->survey->slicing.crop;
    const double per_sample = (double)(box->end[along] - box->first[along]) / view->size[2];
    box->end[along] = box->first[along] + (int32_t)floor(end * per_sample + 1e-6);
    box->first[along] += (int32_t)ceil(first * per_sample - 1e-6);

    disc.radius = find_radius_inside_sleeve(view, &disc);
    narrow(view, &disc, box);
    /* A tilted core has another disc at each end. Only a dense body shows these clearly. */
    for (int side = 0; side < 2 && quarter >= FEWEST_IN_QUARTER && view->typical > 0.5; side++) {
        project(view, side == 0 ? first : end - quarter, side == 0 ? first + quarter : end);
        const Disc at_end = enclose(view);
        narrow(view, &at_end, box);
    }
    return box->first[0] < box->end[0] && box->first[1] < box->end[1] &&
           box->first[2] < box->end[2];
}

/* With no columns yet. */
static Projection project_along(const KfSurvey *survey, const KfPoreRule *rule, int along)
{
    Projection view = {
        .survey = survey, .rule = rule, .axis = {along == 0 ? 1 : 0, along == 2 ? 1 : 2, along}};
    const KfCrop *crop = &survey->slicing.crop;
    for (int i = 0; i < 3; i++)
        view.size[i] = survey->size[view.axis[i]];
    for (int i = 0; i < 2; i++)
        view.step[i] = (crop->end[view.axis[i]] - crop->first[view.axis[i]]) *
                       get_stretch(&survey->slicing, view.axis[i]) / view.size[i];
    return view;
}

static KfSampleOutline look_along(const KfSurvey *survey, const KfPoreRule *rule, int along,
                                  KfCrop *inside)
{
    Projection view = project_along(survey, rule, along);
    if (MIN(view.size[0], view.size[1]) < FEWEST_SAMPLES || !has_pure_edges(&view))
        return KF_OUTLINE_FULL;

    g_autofree int32_t *n_body = g_new0(int32_t, (gsize)view.size[0] * view.size[1]);
    view.n_body = n_body;
    find_ends(&view);
    project(&view, view.first, view.end);
    const Disc disc = enclose(&view);
    if (disc.radius == 0 || !has_blank_corners(&view, &disc) || !is_porous(&view))
        return KF_OUTLINE_FULL;
    if (is_round(&view, &disc) && fit_box(&view, disc, inside))
        return KF_OUTLINE_ROUND;
    return view.is_outside_pore ? KF_OUTLINE_IRREGULAR : KF_OUTLINE_FULL;
}

static double count_voxels(const KfCrop *box)
{
    return (double)(box->end[0] - box->first[0]) * (box->end[1] - box->first[1]) *
           (box->end[2] - box->first[2]);
}

/* A sample that ends inside the image leaves whole slices of air at an end of an axis. A lattice of
 * grains that do not touch has such slices throughout. */
static bool has_air_at_an_end(const KfSurvey *survey, const KfPoreRule *rule, int along)
{
    Projection view = project_along(survey, rule, along);
    view.is_outside_pore = true;
    const int32_t length = view.size[2];
    if (MIN(MIN(view.size[0], view.size[1]), length) < FEWEST_SAMPLES)
        return false;
    view.typical = measure_middle(&view, length / 2, length / 2 + 1);
    view.end = length;
    while (view.first < length / 2 && is_slice_blank(&view, view.first))
        view.first++;
    while (view.end > length / 2 + 1 && is_slice_blank(&view, view.end - 1))
        view.end--;
    if (MAX(view.first, length - view.end) < FEWEST_SLICES_OF_AIR)
        return false;
    for (int32_t k = view.first; k < view.end; k++)
        if (is_slice_blank(&view, k))
            return false;
    return is_porous(&view);
}

/* From its side, a short core can pass for a disc that the image cuts, which gives a larger box. */
KfSampleOutline kf_core_find(const KfSurvey *survey, const KfPoreRule *rule, KfCrop *inside)
{
    KfSampleOutline found = KF_OUTLINE_FULL;
    for (int along = 2; along >= 0; along--) {
        KfCrop box = {0};
        const KfSampleOutline outline = look_along(survey, rule, along, &box);
        if (outline == KF_OUTLINE_ROUND &&
            (found != KF_OUTLINE_ROUND || count_voxels(&box) < count_voxels(inside)))
            *inside = box;
        if (found != KF_OUTLINE_ROUND && outline != KF_OUTLINE_FULL)
            found = outline;
    }
    for (int along = 0; along < 3 && found == KF_OUTLINE_FULL; along++)
        if (has_air_at_an_end(survey, rule, along))
            found = KF_OUTLINE_IRREGULAR;
    return found;
}
