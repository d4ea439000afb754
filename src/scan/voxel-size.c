#include "scan/voxel-size.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/units.h"

#include <math.h>

#define SAME_LENGTH 0.01 /* sides that differ by no more than this share count as equal */

static bool differ(double first, double second)
{
    return fabs(first - second) > SAME_LENGTH * fmin(first, second);
}

/* A side that is not given, or that runs across a single slice, is taken to be like the first. */
static KfVoxelSize complete(const KfVolume *volume, KfVoxelSize size)
{
    double first = 0;
    for (int axis = 2; axis >= 0; axis--)
        if (size.side[axis] > 0 && (volume->size[axis] > 1 || first == 0))
            first = size.side[axis];
    for (int axis = 0; axis < 3; axis++)
        if (size.side[axis] == 0 || volume->size[axis] == 1 || !differ(size.side[axis], first))
            size.side[axis] = first;
    return size;
}

static KfVoxelSize choose(const KfVolume *volume, const double given[3])
{
    const KfVoxelSize own = {.side = {given[0], given[1], given[2]}, .has_unit = true};
    return complete(volume, given[0] > 0 ? own : volume->voxel_size);
}

static bool is_cube(const KfVoxelSize *size)
{
    return size->side[0] == size->side[1] && size->side[0] == size->side[2];
}

KfCubes kf_cubes_choose(const KfVolume *volume, const double given[3])
{
    const KfVoxelSize size = choose(volume, given);
    const double shortest = fmin(size.side[0], fmin(size.side[1], size.side[2]));
    KfCubes cubes = {.side = size.has_unit ? shortest : 0};
    for (int axis = 0; axis < 3; axis++)
        cubes.stretch[axis] = differ(size.side[axis], shortest) ? size.side[axis] / shortest : 1;
    return cubes;
}

/* "2 µm", or "2 µm × 2 µm × 4 µm". */
static char *dup_text(const KfVoxelSize *size)
{
    GString *text = g_string_new(NULL);
    for (int axis = 0; axis < (is_cube(size) ? 1 : 3); axis++) {
        const double side = size->side[axis];
        const KfText number = size->has_unit ? kf_length_readable(side) : kf_number_brief(side, 5);
        g_string_append_printf(text, axis > 0 ? " × %s" : "%s", number.text);
    }
    return g_string_free(text, FALSE);
}

static KfAdvice advise_sides(void)
{
    return (KfAdvice){_("Give the true sides with --voxel, as in 2um or 2x2x4um."),
                      _("Enter the true voxel size and slice spacing.")};
}

static void explain_file(const KfVolume *volume, const KfVoxelSize *size, GPtrArray *notes)
{
    g_autofree char *text = dup_text(size);
    if (!*size->source) /* no file has given it */
        return;
    if (size->has_unit)
        kf_scan_notes_add(notes, KF_NOTE_GUESS, _("The voxel size in the file is %s (%s)."), text,
                          size->source);
    else if (size->side[0] > 0 && (size->side[0] != 1 || !is_cube(size)))
        kf_scan_notes_add(notes, KF_NOTE_GUESS,
                          _("The file gives its voxel size as %s, with no usable unit."), text);
    if (size->has_unit && volume->voxel_size.side[2] == 0 && volume->size[2] > 1)
        kf_scan_note_advise(
            kf_scan_notes_add(notes, KF_NOTE_GUESS, "%s",
                              _("The file gives no slice spacing, so it is assumed to equal the "
                                "size of a pixel.")),
            advise_sides());
    if (size->may_be_default && !is_cube(size))
        kf_scan_note_advise(
            kf_scan_notes_add(notes, KF_NOTE_WARNING, "%s",
                              _("The file’s slice spacing is exactly 1, which often means that it "
                                "was never set.")),
            advise_sides());
}

static void explain_overruling(const KfVolume *volume, const KfVoxelSize *size, GPtrArray *notes)
{
    const KfVoxelSize stated = complete(volume, volume->voxel_size);
    g_autofree char *text = dup_text(&stated);
    if (is_cube(size) && !is_cube(&stated) && !stated.may_be_default)
        kf_scan_note_advise(
            kf_scan_notes_add(notes, KF_NOTE_WARNING,
                              _("The voxels are taken to be cubes, although the file gives their "
                                "sides as %s."),
                              text),
            (KfAdvice){_("If they are not, give three sides with --voxel, as in 2x2x4um."),
                       _("If they are not, enter the slice spacing.")});
    else if (stated.has_unit &&
             (differ(stated.side[0], size->side[0]) || differ(stated.side[2], size->side[2])))
        kf_scan_notes_add(notes, KF_NOTE_GUESS,
                          _("The voxel size that you gave overrules the file’s %s."), text);
}

bool kf_cubes_explain(const KfVolume *volume, const double given[3], GPtrArray *notes,
                      GError **error)
{
    const KfVoxelSize size = choose(volume, given);
    const KfCubes cubes = kf_cubes_choose(volume, given);
    g_autofree char *text = dup_text(&size);
    if (fmax(cubes.stretch[0], fmax(cubes.stretch[1], cubes.stretch[2])) > KF_MAX_STRETCH) {
        kf_fail(error, KF_ERROR_VALUE,
                _("The voxels are %s. That is too far from a cube to resample, and one unit is "
                  "probably wrong."),
                text);
        return kf_error_advise(error, advise_sides());
    }
    if (given[0] > 0)
        explain_overruling(volume, &size, notes);
    else
        explain_file(volume, &size, notes);
    if (!is_cube(&size))
        kf_scan_notes_add(notes, KF_NOTE_GUESS,
                          _("The voxels of %s are resampled to cubes of their shortest side."),
                          text);
    return true;
}
