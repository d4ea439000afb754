/* The voxels that `render` shows. */
#include "cli/scan-options.h"

#include "io/file/text.h"
#include "io/json/check-json.h"
#include "io/scan/packed.h"

/* That of the project's saved check, so that the picture shows the same voxels; else 0. */
static double saved_voxel(const KfSample *sample)
{
    KfFabricCheck saved;
    const bool is_current =
        kf_check_section_read(kf_json_get_object(sample->sections, KF_CHECK_SECTION), sample->axis,
                              &saved) &&
        saved.fingerprint == kf_check_fingerprint(sample->fabric, &sample->settings);
    return is_current ? saved.voxel : 0;
}

static KfVoxelPicture *picture_of_fabric(const KfSample *sample, const KfScan *scan, bool with_flow,
                                         const KfProgress *progress, GError **error)
{
    const KfCheckSubject subject = {sample->fabric, sample->subdivision, &sample->settings,
                                    scan,           saved_voxel(sample), KF_STOKES_WITH_FIELD};
    g_autoptr(KfFabricVoxels) voxels =
        kf_check_make_voxels(&subject, sample->axis, progress, error);
    if (!voxels)
        return NULL;
    KfFabricCheck check;
    g_autoptr(KfStokesField) field = NULL;
    if (with_flow && !kf_check_fabric(&subject, voxels, &(KfStokesRequest){.axis = sample->axis},
                                      &check, &field, progress, error))
        return NULL;
    return kf_voxel_picture_new_for_fabric(voxels, field, error);
}

KfVoxelPicture *kf_sample_dup_voxels(const KfSample *sample, bool with_flow,
                                     const KfProgress *progress, GError **error)
{
    const bool is_twin = kf_attachments_get(sample->attachments, KF_SCAN_ATTACHMENT) != NULL;
    g_autoptr(KfScan) scan = is_twin ? kf_sample_dup_scan(sample, error) : NULL;
    if (is_twin && !(scan && with_flow))
        return scan ? kf_voxel_picture_new(scan) : NULL;
    KfVoxelPicture *picture = picture_of_fabric(sample, scan, with_flow, progress, error);
    if (!picture)
        kf_error_locate(error, sample->name, 0);
    return picture;
}
