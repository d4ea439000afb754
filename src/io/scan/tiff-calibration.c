#include "io/scan/tiff-calibration.h"

#include "io/scan/header.h"

#include <math.h>
#include <string.h>

#define INCH 0.0254 /* m */

enum {
    MOST_CHANNELS = 4, /* more, in a stack with no slices, are slices under a wrong name */
    MOST_AXES = 8,
};

/* Whether this is the resolution of a screen or a printer, or the pixel of 1 mm that VTK and ITK
 * write for an image with no calibration. */
static bool is_default_resolution(double dpi)
{
    static const double roughly[] = {72, 96, 100, 120, 144, 150, 200, 300, 600};
    static const double exactly[] = {25.4, 75,  90,  180, 192, 220,  240,  250,  350,
                                     360,  400, 500, 720, 800, 1000, 1200, 2400, 4800};
    for (size_t i = 0; i < G_N_ELEMENTS(roughly); i++)
        if (fabs(dpi / roughly[i] - 1) < 0.01)
            return true;
    for (size_t i = 0; i < G_N_ELEMENTS(exactly); i++)
        if (fabs(dpi / exactly[i] - 1) < 0.0005)
            return true;
    return false;
}

static void forget_sides(KfTiffCalibration *calibration)
{
    for (int axis = 0; axis < 3; axis++)
        calibration->side[axis] = calibration->unit[axis] = 0;
}

/* Printers' resolutions are kept by the inch or by the centimetre, also by ImageJ. */
static void drop_default_resolution(KfTiffCalibration *calibration)
{
    const double unit = calibration->unit[0], dpi = INCH / (calibration->side[0] * unit);
    if ((unit == INCH || fabs(unit - 0.01) < 1e-9) && is_default_resolution(dpi)) {
        calibration->unused_dpi = dpi;
        forget_sides(calibration);
    }
}

static void read_resolution(TIFF *tiff, KfTiffCalibration *calibration)
{
    uint16_t unit = RESUNIT_INCH;
    TIFFGetField(tiff, TIFFTAG_RESOLUTIONUNIT, &unit);
    calibration->source = _("TIFF resolution");
    calibration->unit[0] = unit == RESUNIT_INCH ? INCH : 0.01;
    if (unit == RESUNIT_INCH || unit == RESUNIT_CENTIMETER)
        drop_default_resolution(calibration);
    else
        forget_sides(calibration);
}

/* What follows `name` in `text`, or "". */
static const char *find_after(const char *text, const char *name)
{
    const char *start = strstr(text, name);
    return start ? start + strlen(name) : "";
}

/* The text from the value of an XML attribute on; or "". */
static const char *find_attribute(const char *text, const char *name)
{
    for (const char *at = strstr(text, name); at; at = strstr(at + 1, name)) {
        const char *rest = at + strlen(name);
        if (at > text && g_ascii_isspace(at[-1]) && rest[0] == '=' && rest[1])
            return rest + 2;
    }
    return "";
}

static double read_attribute(const char *text, const char *name)
{
    return g_ascii_strtod(find_attribute(text, name), NULL);
}

static void read_ome(const char *text, KfTiffCalibration *calibration)
{
    calibration->n_slices = read_attribute(text, "SizeZ");
    calibration->n_times = read_attribute(text, "SizeT");
    /* The colours of one page count as channels too. */
    calibration->n_channels =
        read_attribute(text, "SizeC") / fmax(1, read_attribute(text, "SamplesPerPixel"));
    if (!*find_attribute(text, "PhysicalSizeX"))
        return;
    calibration->source = "OME-TIFF";
    calibration->unused_dpi = 0;
    for (int axis = 0; axis < 3; axis++) {
        g_autofree char *side = g_strdup_printf("PhysicalSize%c", "XYZ"[axis]);
        g_autofree char *unit = g_strconcat(side, "Unit", NULL);
        const char *unit_name = find_attribute(text, unit);
        calibration->side[axis] = read_attribute(text, side);
        calibration->unit[axis] = *unit_name ? kf_header_read_unit(unit_name) : 1e-6;
    }
    if (calibration->unit[0] == 0) /* as in "pixel" */
        forget_sides(calibration);
}

/* ImageJ leaves out a spacing of 1, which mostly means that z was never calibrated. */
static void read_imagej(const char *text, KfTiffCalibration *calibration)
{
    g_autoptr(GHashTable) fields = kf_fields_new();
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    for (char **line = lines; *line; line++)
        kf_fields_add(fields, *line, "=");
    calibration->n_slices = g_ascii_strtod(kf_fields_get(fields, "slices"), NULL);
    calibration->n_channels = g_ascii_strtod(kf_fields_get(fields, "channels"), NULL);
    calibration->n_times = g_ascii_strtod(kf_fields_get(fields, "frames"), NULL);
    calibration->n_images = g_ascii_strtod(kf_fields_get(fields, "images"), NULL);
    calibration->side[2] = g_ascii_strtod(kf_fields_get(fields, "spacing"), NULL);
    calibration->unit[0] = kf_header_read_unit(kf_fields_get(fields, "unit"));
    calibration->unit[1] = kf_header_read_unit(kf_fields_get(fields, "yunit"));
    calibration->unit[2] = kf_header_read_unit(kf_fields_get(fields, "zunit"));
    calibration->source = "ImageJ";
    drop_default_resolution(calibration);
}

/* tifffile writes the shape of its array. The axes before those of a page are the stack's. */
static void read_array_shape(TIFF *tiff, const char *text, KfTiffCalibration *calibration)
{
    uint16_t n_samples = 1;
    TIFFGetField(tiff, TIFFTAG_SAMPLESPERPIXEL, &n_samples);
    double shape[MOST_AXES];
    const int n_axes = kf_header_read_numbers(find_after(text, "["), shape, MOST_AXES);
    for (int axis = MIN(n_axes, MOST_AXES) - (n_samples > 1 ? 4 : 3); axis >= 0; axis--)
        if (shape[axis] > 1)
            *(calibration->n_slices > 1 ? &calibration->n_times : &calibration->n_slices) =
                shape[axis];
}

void kf_tiff_read_calibration(TIFF *tiff, KfTiffCalibration *calibration)
{
    const char *bytes = "";
    TIFFGetField(tiff, TIFFTAG_IMAGEDESCRIPTION, &bytes);
    g_autofree char *text = g_utf8_validate(bytes, -1, NULL)
                                ? g_strdup(bytes)
                                : g_convert(bytes, -1, "UTF-8", "ISO-8859-1", NULL, NULL, NULL);
    for (int axis = 0; axis < 2; axis++) {
        float resolution = 0;
        TIFFGetField(tiff, axis == 0 ? TIFFTAG_XRESOLUTION : TIFFTAG_YRESOLUTION, &resolution);
        calibration->side[axis] = resolution > 0 ? 1.0 / resolution : 0;
    }
    if (g_str_has_prefix(text, "ImageJ=")) {
        read_imagej(text, calibration);
        return;
    }
    read_resolution(tiff, calibration);
    if (strstr(text, "Pixels "))
        read_ome(text, calibration);
    else if (g_str_has_prefix(text, "{\"shape\":"))
        read_array_shape(tiff, text, calibration);
    g_strlcpy(calibration->bounding_box, find_after(text, "BoundingBox "),
              sizeof calibration->bounding_box);
}

static bool check_pages(const KfTiffCalibration *calibration, KfVolume *volume, GError **error)
{
    const double n_others = fmax(calibration->n_channels, calibration->n_times);
    const int n_axes =
        (calibration->n_slices > 1) + (calibration->n_channels > 1) + (calibration->n_times > 1);
    if (n_axes > 1 || (n_others > 1 && n_others <= MOST_CHANNELS))
        return kf_fail(error, KF_ERROR_FORMAT,
                       _("This stack has several channels or times. Save one of them alone."));
    if (calibration->n_slices > 1 && volume->size[2] >= 2 * calibration->n_slices)
        return kf_fail(error, KF_ERROR_FORMAT,
                       _("The file has %d pages, but describes a stack of %s slices, so it holds "
                         "several stacks. Save one of them alone."),
                       volume->size[2], kf_number_brief(calibration->n_slices, 6).text);
    /* Several writers give these names to the pages of a plain stack, unless they are told. */
    if (n_others > 1)
        kf_volume_warn(volume, "%s",
                       _("The file calls its pages channels or times, and has no slices. The pages "
                         "are read as slices along z, which is wrong for a series in time."));
    return true;
}

bool kf_tiff_apply_calibration(const KfTiffCalibration *calibration, KfVolume *volume,
                               GError **error)
{
    if (calibration->bounding_box[0]) {
        double side[3];
        kf_header_read_bounding_box(calibration->bounding_box, volume->size, side);
        kf_volume_set_voxel_size(volume, side, (double[3]){0}, "Avizo BoundingBox");
        return check_pages(calibration, volume, error);
    }
    kf_volume_set_voxel_size(volume, calibration->side, calibration->unit, calibration->source);
    if (calibration->unused_dpi > 0)
        kf_volume_note(volume,
                       _("The resolution of %s dpi is a default of printers or programs, and is "
                         "not taken as the voxel size."),
                       kf_number_brief(calibration->unused_dpi, 4).text);
    volume->voxel_size.may_be_default = calibration->side[2] == 1;
    return check_pages(calibration, volume, error);
}
