#include "io/scan/tiff-calibration.h"

#include "io/scan/header.h"

#include <math.h>
#include <string.h>

/* Metres, from a resolution in pixels to the inch or the centimetre; 0 for a screen's or a
 * printer's. */
static double read_resolution_unit(TIFF *tiff, double pixel)
{
    static const double usual_dpi[] = {72, 96, 100, 120, 144, 150, 200, 300, 600};
    uint16_t name = RESUNIT_INCH;
    TIFFGetField(tiff, TIFFTAG_RESOLUTIONUNIT, &name);
    const double unit = name == RESUNIT_INCH ? 0.0254 : 0.01;
    for (size_t i = 0; i < G_N_ELEMENTS(usual_dpi); i++)
        if (fabs(0.0254 / (unit * pixel) - usual_dpi[i]) < 0.01 * usual_dpi[i])
            return 0;
    return name == RESUNIT_INCH || name == RESUNIT_CENTIMETER ? unit : 0;
}

/* What follows `name` in `text`, or "". */
static const char *find_after(const char *text, const char *name)
{
    const char *start = strstr(text, name);
    return start ? start + strlen(name) : "";
}

static void read_ome(const char *text, KfTiffCalibration *calibration)
{
    const char *const names[] = {"PhysicalSizeX=\"", "PhysicalSizeY=\"", "PhysicalSizeZ=\""};
    for (int axis = 0; axis < 3; axis++)
        calibration->spacing[axis] = g_ascii_strtod(find_after(text, names[axis]), NULL);
    const char *unit = find_after(text, "PhysicalSizeXUnit=\"");
    calibration->unit = *unit ? kf_header_read_unit(unit) : 1e-6;
}

/* ImageJ leaves out a spacing of 1, which mostly means that z was never calibrated. */
static bool read_imagej(const char *text, KfTiffCalibration *calibration, GError **error)
{
    g_autoptr(GHashTable) fields = kf_fields_new();
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    for (char **line = lines; *line; line++)
        kf_fields_add(fields, *line, "=");
    const double n_slices = g_ascii_strtod(kf_fields_get(fields, "slices"), NULL);
    calibration->n_images = g_ascii_strtod(kf_fields_get(fields, "images"), NULL);
    calibration->unit = kf_header_read_unit(kf_fields_get(fields, "unit"));
    calibration->spacing[2] = g_ascii_strtod(kf_fields_get(fields, "spacing"), NULL);
    return n_slices <= 1 || n_slices >= calibration->n_images ||
           kf_fail(error, KF_ERROR_FORMAT,
                   _("This stack has several channels or times. Save one of them alone."));
}

bool kf_tiff_read_calibration(TIFF *tiff, KfTiffCalibration *calibration, GError **error)
{
    const char *bytes = "";
    TIFFGetField(tiff, TIFFTAG_IMAGEDESCRIPTION, &bytes);
    g_autofree char *text = g_utf8_validate(bytes, -1, NULL)
                                ? g_strdup(bytes)
                                : g_convert(bytes, -1, "UTF-8", "ISO-8859-1", NULL, NULL, NULL);
    for (int axis = 0; axis < 2; axis++) {
        float resolution = 0;
        TIFFGetField(tiff, axis == 0 ? TIFFTAG_XRESOLUTION : TIFFTAG_YRESOLUTION, &resolution);
        calibration->spacing[axis] = resolution > 0 ? 1.0 / resolution : 0;
    }
    if (g_str_has_prefix(text, "ImageJ="))
        return read_imagej(text, calibration, error);
    if (strstr(text, "PhysicalSizeX="))
        read_ome(text, calibration);
    else
        calibration->unit = read_resolution_unit(tiff, calibration->spacing[0]);
    if (calibration->unit == 0)
        *calibration = (KfTiffCalibration){0};
    g_strlcpy(calibration->bounding_box, find_after(text, "BoundingBox "),
              sizeof calibration->bounding_box);
    return true;
}
