#include "twin/split.h"

#include "base/i18n.h"
#include "scan/memory.h"
#include "statistics/classify.h"
#include "twin/basins.h"

/* Integrals over a part's voxels of 1, of p, and of the upper triangle of p pᵀ. */
typedef struct {
    double volume;
    KfVec3 first;
    double second[3][3];
    bool is_cut;
} Moments;

/* Adds the voxels first … end − 1 of a row. */
static void add_stretch(Moments *moments, int32_t first, int32_t end, int32_t y, int32_t z)
{
    const double length = end - first;
    const KfVec3 centre = kf_vec3((first + end) / 2.0, y + 0.5, z + 0.5);
    moments->volume += length;
    moments->first = kf_vec3_add_scaled(moments->first, centre, length);
    for (int i = 0; i < 3; i++) {
        for (int j = i; j < 3; j++)
            moments->second[i][j] += length * centre.at[i] * centre.at[j];
        moments->second[i][i] += length * (i == 0 ? length * length : 1) / 12;
    }
}

static void add_row(const KfBasins *basins, const int32_t *part_of, int32_t y, int32_t z,
                    Moments *moments)
{
    const int32_t *size = basins->scan->size;
    const int64_t start = kf_scan_index(basins->scan, 0, y, z);
    const bool is_in_side = y == 0 || z == 0 || y == size[1] - 1 || z == size[2] - 1;
    for (int32_t first = 0, end = 0; first < size[0]; first = end) {
        const int32_t part = part_of[kf_basin_of(basins, start + first)];
        while (end < size[0] && part_of[kf_basin_of(basins, start + end)] == part)
            end++;
        add_stretch(&moments[part], first, end, y, z);
        moments[part].is_cut |= is_in_side || first == 0 || end == size[0];
    }
}

/* The eigenvalues of a symmetric matrix, from its upper triangle, the greatest first (Smith 1961).
 */
static void find_eigenvalues(double m[3][3], double values[3])
{
    const double mean = (m[0][0] + m[1][1] + m[2][2]) / 3;
    const KfVec3 rows[] = {kf_vec3(m[0][0] - mean, m[0][1], m[0][2]),
                           kf_vec3(m[0][1], m[1][1] - mean, m[1][2]),
                           kf_vec3(m[0][2], m[1][2], m[2][2] - mean)};
    double square = 0;
    for (int i = 0; i < 3; i++)
        square += kf_vec3_dot(rows[i], rows[i]) / 6;
    const double determinant = kf_vec3_dot(rows[0], kf_vec3_cross(rows[1], rows[2]));
    const double cosine = square > 0 ? determinant / (2 * pow(square, 1.5)) : 0;
    const double angle = acos(CLAMP(cosine, -1, 1)) / 3;
    for (int i = 0; i < 3; i++)
        values[i] = mean + 2 * sqrt(square) * cos(angle - 2 * G_PI / 3 * i);
}

static KfPart part_from(const Moments *moments)
{
    KfPart part = {.volume = moments->volume,
                   .centroid = kf_vec3_scale(moments->first, 1 / moments->volume),
                   .is_cut = moments->is_cut};
    double covariance[3][3];
    for (int i = 0; i < 3; i++)
        for (int j = i; j < 3; j++)
            covariance[i][j] =
                moments->second[i][j] / part.volume - part.centroid.at[i] * part.centroid.at[j];
    find_eigenvalues(covariance, part.extent);
    for (int i = 0; i < 3; i++)
        part.extent[i] = sqrt(20 * part.extent[i]); /* an axis a has the variance a² / 20 */
    return part;
}

static bool check_memory(const int32_t size[3], GError **error)
{
    const double n_voxels = (double)size[0] * size[1] * size[2];
    return kf_memory_check(_("Splitting the scan"), KF_BASINS_BYTES_PER_VOXEL * n_voxels, size,
                           error);
}

bool kf_scan_check_split(const KfScan *scan, GError **error)
{
    return check_memory(scan->size, error);
}

bool kf_reading_check_split(const KfVolume *volume, const KfScanReading *reading, GError **error)
{
    const KfSlicing slicing = kf_scan_reading_get_slicing(volume, reading);
    const int32_t size[3] = {kf_slicing_size(&slicing, 0), kf_slicing_size(&slicing, 1),
                             kf_slicing_size(&slicing, 2)};
    return kf_slicing_check(&slicing, volume, error) && check_memory(size, error);
}

GArray *kf_scan_split(const KfScan *scan, KfPhase phase, double depth, const KfProgress *progress,
                      GError **error)
{
    if (!kf_scan_check_split(scan, error))
        return NULL;
    g_autoptr(KfBasins) basins = kf_basins_new(scan, phase, progress, error);
    int32_t n_parts = 0;
    g_autofree int32_t *part_of =
        basins ? kf_basins_dup_parts(basins, depth, &n_parts, progress, error) : NULL;
    if (!part_of)
        return NULL;

    g_autofree Moments *moments = g_new0(Moments, n_parts + 1);
    const char *stage =
        phase == KF_PHASE_SOLID ? _("Measuring the grains") : _("Measuring the voids");
    for (int32_t z = 0; z < scan->size[2]; z++) {
        if (!kf_progress_step(progress, stage, (double)z / scan->size[2], error))
            return NULL;
        for (int32_t y = 0; y < scan->size[1]; y++)
            add_row(basins, part_of, y, z, moments);
    }
    GArray *parts = g_array_new(FALSE, FALSE, sizeof(KfPart));
    for (int32_t i = 1; i <= n_parts; i++) {
        if (moments[i].volume >= KF_LEAST_VOXELS) {
            const KfPart part = part_from(&moments[i]);
            g_array_append_val(parts, part);
        }
    }
    return parts;
}
