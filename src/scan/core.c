/* A column of samples along the core's axis is rock where it holds both pore and solid. Air, a
 * sleeve and a mask hold only one of them. */
#include "scan/core.h"

#include <math.h>

#define LEAST_MIXTURE 0.02 /* of a column, for it to be rock rather than noise */
#define STRAY_SHARE 0.002  /* of the columns of rock, that may lie outside the disc */
#define CORNER_MARGIN 1.15 /* radii from the centre, that every corner must lie */
#define LEAST_FILL 0.6     /* of the disc, that must be rock */

enum {
    FEWEST_SAMPLES = 16 /* along each axis */
};

/* Across the core's axis, in the volume's voxels. */
typedef struct {
    double at[2];
} Point;

static double step_along(const KfSurvey *survey, int axis)
{
    return (double)kf_slicing_size(&survey->slicing, axis) * survey->slicing.bin /
           survey->size[axis];
}

/* For each axis, the pores in each column along it, by the next two axes in turn. */
static void count_pores(const KfSurvey *survey, const KfPoreRule *rule, int32_t *const n_pores[3])
{
    const int32_t *size = survey->size;
    const float *value = survey->value;
    for (int32_t z = 0; z < size[2]; z++)
        for (int32_t y = 0; y < size[1]; y++)
            for (int32_t x = 0; x < size[0]; x++)
                if (kf_pore_rule_holds(rule, *value++)) {
                    n_pores[0][z * size[1] + y]++;
                    n_pores[1][x * size[2] + z]++;
                    n_pores[2][y * size[0] + x]++;
                }
}

static GArray *list_rock(const KfSurvey *survey, int axis, const int32_t *n_pores)
{
    const int u = (axis + 1) % 3, v = (axis + 2) % 3;
    const int32_t *first = survey->slicing.crop.first;
    GArray *rock = g_array_new(FALSE, FALSE, sizeof(Point));
    for (int32_t j = 0; j < survey->size[v]; j++)
        for (int32_t i = 0; i < survey->size[u]; i++) {
            const double porosity = (double)*n_pores++ / survey->size[axis];
            const Point point = {{first[u] + (i + 0.5) * step_along(survey, u),
                                  first[v] + (j + 0.5) * step_along(survey, v)}};
            if (fmin(porosity, 1 - porosity) >= LEAST_MIXTURE)
                g_array_append_val(rock, point);
        }
    return rock;
}

static int compare(const void *a, const void *b)
{
    const double *first = a, *second = b;
    return (*first > *second) - (*first < *second);
}

/* Returns the radius of the disc that holds all of `rock` but for strays. */
static double enclose(const GArray *rock, Point *centre)
{
    const Point *points = (const Point *)rock->data;
    const guint n_strays = (guint)(STRAY_SHARE * rock->len), last = rock->len - 1 - n_strays;
    g_autofree double *sorted = g_new(double, rock->len);
    for (int k = 0; k < 2; k++) {
        for (guint i = 0; i < rock->len; i++)
            sorted[i] = points[i].at[k];
        qsort(sorted, rock->len, sizeof *sorted, compare);
        centre->at[k] = (sorted[n_strays] + sorted[last]) / 2;
    }
    for (guint i = 0; i < rock->len; i++)
        sorted[i] = hypot(points[i].at[0] - centre->at[0], points[i].at[1] - centre->at[1]);
    qsort(sorted, rock->len, sizeof *sorted, compare);
    return sorted[last];
}

static bool find_along(const KfSurvey *survey, int axis, const int32_t *n_pores, KfCrop *inside)
{
    g_autoptr(GArray) rock = list_rock(survey, axis, n_pores);
    if (rock->len < FEWEST_SAMPLES * FEWEST_SAMPLES / 4)
        return false;
    Point centre;
    const double radius = enclose(rock, &centre);

    *inside = survey->slicing.crop;
    double to_side[2], rock_area = rock->len;
    for (int k = 0; k < 2; k++) {
        const int across = (axis + 1 + k) % 3;
        int32_t *first = &inside->first[across], *end = &inside->end[across];
        to_side[k] = fmin(centre.at[k] - *first, *end - centre.at[k]);
        rock_area *= step_along(survey, across);
        const double half = radius / G_SQRT2 - step_along(survey, across) / 2;
        *first = MAX(*first, (int32_t)ceil(centre.at[k] - half));
        *end = MIN(*end, (int32_t)floor(centre.at[k] + half));
    }
    return hypot(to_side[0], to_side[1]) >= CORNER_MARGIN * radius &&
           rock_area >= LEAST_FILL * G_PI * radius * radius;
}

bool kf_core_find(const KfSurvey *survey, const KfPoreRule *rule, KfCrop *inside)
{
    const int32_t *size = survey->size;
    if (MIN(size[0], MIN(size[1], size[2])) < FEWEST_SAMPLES)
        return false;
    g_autofree int32_t *along_x = g_new0(int32_t, size[1] * size[2]);
    g_autofree int32_t *along_y = g_new0(int32_t, size[2] * size[0]);
    g_autofree int32_t *along_z = g_new0(int32_t, size[0] * size[1]);
    count_pores(survey, rule, (int32_t *[]){along_x, along_y, along_z});
    return find_along(survey, 2, along_z, inside) || find_along(survey, 1, along_y, inside) ||
           find_along(survey, 0, along_x, inside);
}
