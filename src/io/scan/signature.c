#include "io/scan/signature.h"

#include <string.h>

#define BYTES(text) text, sizeof(text) - 1
#define HDF5 BYTES("\x89HDF\r\n\x1a\n")

static const KfScanFormat tiff = {.open = kf_tiff_open};
static const KfScanFormat png = {.open = kf_png_open};
static const KfScanFormat bmp = {.open = kf_bmp_open};
static const KfScanFormat jpeg = {.open = kf_jpeg_open};
static const KfScanFormat nrrd = {.open = kf_nrrd_open};
static const KfScanFormat amira = {.open = kf_amira_open};
static const KfScanFormat tesr = {.open = kf_tesr_open};
static const KfScanFormat numpy = {.open = kf_numpy_open};
static const KfScanFormat metaimage = {.open = kf_metaimage_open};
static const KfScanFormat text = {.open = kf_text_voxels_open};
static const KfScanFormat hdf5 = {.open = kf_hdf5_open, .has_arrays = true};
static const KfScanFormat matlab = {.open = kf_matlab_open, .has_arrays = true};
static const KfScanFormat netcdf = {.open = kf_netcdf_open, .has_arrays = true};
static const KfScanFormat vtk_legacy = {.open = kf_vtk_legacy_open, .has_arrays = true};
static const KfScanFormat vtk_xml = {.open = kf_vtk_xml_open, .has_arrays = true};

static const KfScanFormat dicom = {
    .refusal =
        N_("This is DICOM, which Kiteflow does not read. In Fiji, open the folder with File › "
           "Import › Image Sequence, and save it as one TIFF.")};
static const KfScanFormat nifti = {
    .refusal =
        N_("This is a NIfTI file, which Kiteflow does not read. Open it in Fiji or 3D Slicer, "
           "and save it as TIFF or NRRD.")};
static const KfScanFormat zeiss = {
    .refusal = N_("This is a Zeiss file, which Kiteflow does not read. Export the reconstructed "
                  "slices as TIFF from Zeiss’s software or from Dragonfly.")};
static const KfScanFormat vgstudio = {
    .refusal = N_("This is a VGStudio file, which Kiteflow does not read. Export the volume as a "
                  "stack of TIFF images, or open its .vol file as raw, with the shape and the type "
                  "that the .vgi file gives.")};
static const KfScanFormat octave = {
    .refusal = N_("This is Octave’s own format, which Kiteflow does not read. Save the array with "
                  "“save -v7”.")};

/* An HDF5 file may begin with a block of the user's, as those of MATLAB 7.3 do. */
static const struct {
    size_t offset;
    const char *bytes;
    size_t length;
    const KfScanFormat *format;
} signatures[] = {
    {0, HDF5, &hdf5},
    {512, HDF5, &hdf5},
    {1024, HDF5, &hdf5},
    {2048, HDF5, &hdf5},
    {0, BYTES("MATLAB 7.3"), &hdf5},
    {0, BYTES("MATLAB 5.0"), &matlab},
    {0, BYTES("CDF\1"), &netcdf},
    {0, BYTES("CDF\2"), &netcdf},
    {0, BYTES("CDF\5"), &netcdf},
    {0, BYTES("# vtk DataFile"), &vtk_legacy},
    {0, BYTES("II*\0"), &tiff},
    {0, BYTES("II+\0"), &tiff},
    {0, BYTES("MM\0*"), &tiff},
    {0, BYTES("MM\0+"), &tiff},
    {0, BYTES("\x89PNG\r\n"), &png},
    {0, BYTES("\xff\xd8\xff\xe0\0\x10JFIF"), &jpeg},
    {0, BYTES("NRRD000"), &nrrd},
    {0, BYTES("# AmiraMesh"), &amira},
    {0, BYTES("# Avizo"), &amira},
    {0, BYTES("***tesr"), &tesr},
    {0, BYTES("\x93NUMPY"), &numpy},
    {0, BYTES("ObjectType"), &metaimage},
    {128, BYTES("DICM\2\0"), &dicom},
    {344, BYTES("n+1\0"), &nifti},
    {344, BYTES("ni1\0"), &nifti},
    {4, BYTES("n+2\0\r\n"), &nifti},
    {0, BYTES("ZISRAWFILE"), &zeiss},
    {0, BYTES("{volume1}"), &vgstudio},
    {0, BYTES("# Created by Octave"), &octave},
    {0, BYTES("Octave-1-"), &octave},
};

static bool is_vtk_xml(const char *head, size_t size)
{
    const char *tag = g_strstr_len(head, (gssize)size, "<VTKFile");
    return tag && (size_t)(tag - head) < 256;
}

const KfScanFormat *kf_scan_format_by_signature(const char *head, size_t size)
{
    for (size_t i = 0; i < G_N_ELEMENTS(signatures); i++)
        if (signatures[i].offset + signatures[i].length <= size &&
            memcmp(head + signatures[i].offset, signatures[i].bytes, signatures[i].length) == 0)
            return signatures[i].format;
    if (is_vtk_xml(head, size))
        return &vtk_xml;
    return kf_text_voxels_recognise(head, size) ? &text : NULL;
}

const KfScanFormat *kf_scan_format_by_beginning(const char *head, size_t size)
{
    static const struct {
        const char *letters;
        const KfScanFormat *format;
    } beginnings[] = {
        {"II*", &tiff},        {"II+", &tiff},
        {"MM", &tiff},         {"\x89PNG", &png},
        {"BM", &bmp},          {"\xff\xd8\xff", &jpeg},
        {"NRRD", &nrrd},       {"# AmiraMesh", &amira},
        {"# Avizo", &amira},   {"***tesr", &tesr},
        {"\x93NUMPY", &numpy}, {"ObjectType", &metaimage},
    };
    g_autofree char *start = g_strchug(g_strndup(head, MIN(size, 32)));
    for (size_t i = 0; i < G_N_ELEMENTS(beginnings); i++)
        if (g_str_has_prefix(start, beginnings[i].letters))
            return beginnings[i].format;
    return NULL;
}

const KfScanFormat *kf_scan_format_by_name(const char *name)
{
    static const struct {
        const char *extensions;
        const KfScanFormat *format;
    } names[] = {
        {"|mhd|mha|", &metaimage}, {"|h5|hdf5|he5|nxs|", &hdf5},
        {"|mat|", &matlab},        {"|dcm|dicom|ima|", &dicom},
        {"|nii|", &nifti},         {"|txm|txrm|czi|", &zeiss},
        {"|vgi|vgl|", &vgstudio},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        if (kf_name_has_extension(name, names[i].extensions))
            return names[i].format;
    return NULL;
}
