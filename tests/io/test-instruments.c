/* Tables as instruments and image programs write them. */
#include "io/file/text.h"
#include "io/table/features.h"
#include "support/support.h"

#include <string.h>

/* `source` is a table's text, or the name of a file in tables/. */
static GBytes *dup_bytes(const char *source)
{
    if (strchr(source, '\n'))
        return g_bytes_new_static(source, strlen(source));
    g_autofree char *name = g_strconcat("tables/", source, NULL);
    g_autoptr(GFile) file = kf_test_file(name);
    return kf_file_load(file, NULL, NULL);
}

static double diameter_at(const KfDistribution *sizes, double probability)
{
    return 1e6 * kf_sphere_diameter(kf_distribution_quantile(sizes, probability));
}

typedef struct {
    const char *source;
    double median;    /* µm, to three digits */
    const char *says; /* a pattern for the description */
    KfSizeHints hints;
} Reading;

static void check_readings(const Reading *readings, size_t count)
{
    for (const Reading *reading = readings; reading < readings + count; reading++) {
        g_autoptr(GBytes) bytes = dup_bytes(reading->source);
        g_autoptr(GError) error = NULL;
        g_test_message("%s", reading->source);
        g_autoptr(KfSizeTable) table = kf_size_table_parse(bytes, "t", &reading->hints, &error);
        g_assert_no_error(error);
        g_autofree char *description = kf_size_table_describe(table);
        g_test_message("%s", description);
        g_assert_true(g_pattern_match_simple(reading->says, description));
        kf_assert_close(diameter_at(table->distribution, 0.5), reading->median, 4e-3);
    }
}

#define MIP_ROWS "320,0\n160,0.03\n80,0.06\n40,0.08\n20,0.09\n"
#define PERCENT_ROWS "20,0\n40,11.1111\n80,33.3333\n160,66.6667\n320,100\n"

static void test_by_volume(void)
{
    static const Reading readings[] = {
        {"mip-cumulative-intrusion.csv", 35.4, "*curve*by volume*20 µm to 320 µm*throats*", {0}},
        {"mip-cumulative-volume.csv", 35.4, "*curve*by volume*throats*", {0}},
        {"Diameter (µm),Intrusion (cc/g)\n" MIP_ROWS, 35.4, "*curve*by volume*", {0}},
        {"Diameter (µm),Hg saturation (%)\n" MIP_ROWS, 35.4, "*by volume*throats*", {0}},
        {"Size (µm),Percent passing\n" PERCENT_ROWS, 35.4, "*by volume*", {0}},
        {"From (µm),To (µm),Mass retained (g)\n20,40,1\n40,80,2\n80,160,3\n160,320,3\n",
         35.4,
         "*histogram*by volume*",
         {0}},
        {"Size (µm),cdf\n" PERCENT_ROWS, 35.4, "*by volume*", {.basis = KF_BASIS_VOLUME}},
        {"Size (µm),cdf\n" PERCENT_ROWS, 132, "*by number*", {.basis = KF_BASIS_NUMBER}},
        {"Size (µm),Cumulative probability\n" PERCENT_ROWS, 132, "*by number.*", {0}},
        {"Volume,Cumulative %\n1e3,0\n3e3,100\n", 15.6, "*by number (assumed)*", {0}},
        {"Diameter,Count,Cumulative %\n10,0,0\n20,5,100\n", 16.5, "*by number.*", {0}},
        {"mip-incremental-intrusion.csv", 42.5, "*histogram*by volume*throats*", {0}},
        {"mip-incremental-volume.csv", 42.5, "*“Pore Diameter*histogram*by volume*", {0}},
        {"mip-incremental-volume.csv", 42.5, "*histogram*", {.form = KF_FORM_HISTOGRAM}},
        {"mip-both.csv", 39.0, "*curve*“Cumulative Pore*by volume*Not used: “Incr*", {0}},
        {"binned-volume.csv", 45.9, "*“Range*histogram*by volume*20 µm to 100 µm*", {0}},
        {"Bin (µm),Volume (µm³)\n30,2e6\n50,8e6\n70,7e6\n90,3e6\n", 45.9, "*by volume*", {0}},
        {"Pressure (psia),Pore Diameter (nm),Cumulative Pore Volume (mL/g),"
         "Cumulative Pore Area (m²/g)\n"
         "0.6,320000,0,0\n1.1,160000,0.03,1\n2.3,80000,0.06,2\n4.5,40000,0.08,3\n9,20000,0.09,4\n"
         "4,45000,0.088,4\n2,90000,0.085,4\n",
         35.4,
         "*extrusion, from line 7*",
         {0}},
    };
    check_readings(readings, G_N_ELEMENTS(readings));
}

/* A density counts for as much as its bin is wide. Each median is the edge between equal shares. */
static void test_densities(void)
{
    static const Reading readings[] = {
        {"From (µm),To (µm),dN/dD\n10,20,4\n20,60,1\n", 20, "*histogram*by number*", {0}},
        {"D (µm),dN/dlogD\n10,1\n40,1\n", 20, "*5 µm to 80 µm*", {0}},
        /* Equal volumes at 5 to 20 and at 20 to 80 µm are 64 voids to 1. */
        {"D (µm),dV/dlogD\n10,1\n40,1\n", 16.0, "*histogram*by volume*", {0}},
        {"LogR,pdf,satn,bin_centers,bin_widths\n1,0.5,0.5,1,1\n0,0.5,0.5,0,1\n",
         5.02,
         "*“LogR”*radii*by volume*",
         {0}},
    };
    check_readings(readings, G_N_ELEMENTS(readings));
}

static void test_rows_and_columns(void)
{
    static const Reading readings[] = {
        {"summary-rows.csv", 78.2, "*with 4 rows*4 rows of totals*", {0}},
        {"unlabelled-sum.csv", 78.2, "*with 4 rows*Line 6 is the sum*", {0}},
        {"Volume\n1e5\n2e5\n3e5\n6e5\n", 78.2, "*with 4 rows*Line 5 equals the sum*", {0}},
        {"Label,Volume\nMean,2e5\nMax,3e5\na,1e5\nb,4e5\n", 78.2, "*with 2 rows*", {0}},
        {"Volume,,,\n1e5,,Mean,2.5e5\n4e5,,Max,4e5\n", 78.2, "*with 2 rows*", {0}},
        {"Label,Volume\na,1e5\nLabel,Volume\nb,4e5\n", 78.2, "*with 2 rows*", {0}},
        {" ,Label,Volume\n1,,1e5\n2,Mean,1e5\n,End of report\n", 57.6, "*with 1 row.*", {0}},
        {"Diameter,Count\n20,\n", 20, "*“Count” holds no numbers*", {0}},
        {"Diameter,Area (m²/g)\n10,4\n20,3\n30,2\n40,1\n", 26, "*list*Not used: “Area*", {0}},
        {"Diameter,Count,Note\nmm,-,dry\n0.01,1,dry\n0.03,1,wet\n", 20, "*1 mm*", {0}},
        {"Label,Volume\na,1e5\nb,4e5\n,5e5\nEnd\n", 78.2, "*Line 4 is the sum*", {0}},
        {"grey-mass.csv", 72.6, "*“Volume3d*", {0}},
        {"bin-ranges.csv", 51.0, "*histogram*by number*20 µm to 80 µm*", {0}},
        {"Diameter,n\n\"(20, 40]\",1\n\"(40, 60]\",1\n", 40, "*histogram*", {0}},
        {"spaces.dat", 65.9, "*“B”*list*", {.form = KF_FORM_LIST, .unit = 1}},
        {"Pore diameter (mm)   Pore count\n  0.01   1\n  0.03   1\n", 20, "*histogram*", {0}},
        {"\"diameter\" \"area\"\n\"1\" 20.5 3\n\"2\" 20.5 4\n", 20.5, "*list*", {0}},
        {"# diameter (mm)\n2.0e-02\n", 20, "*diameters*", {0}},
        {"#,Diameter\n1,20\n2,20\n", 20, "*diameters*", {0}},
        {"# voxel size 3 um\n1e5\n4e5\n", 78.2, "*volumes (assumed)*", {0}},
        {"Volume\n100 000\n400 000\n", 78.2, "*with 2 rows*", {0}},
        {"Diameter,Wet,Dry\n10,1,9\n30,1,4\n20,2,5\n",
         21.2,
         "*“Wet”*",
         {.column = "A,Wet", .form = KF_FORM_HISTOGRAM}},
        {"label,volume,bbox_volume,convex_volume,equivalent_diameter_area\n1,1e5,9e5,2e5,57.6\n",
         57.6,
         "*“volume”*",
         {0}},
        {"text-thousands-points.xlsx", 40.8, "*The sheet is “Sheet”*", {0}},
        {"text-thousands-spaces.xlsx", 28.8, "*to 57.2 µm*", {0}},
        {"wide.xlsx", 46.75, "*with 8 rows*", {0}},
    };
    check_readings(readings, G_N_ELEMENTS(readings));
}

static void test_units(void)
{
    static const Reading readings[] = {
        {"angstrom.csv", 60, "*0.1 nm*", {0}},
        {"Diameter (in)\n0.001\n", 25.4, "*", {0}},
        {"diameter_inch\n0.001\n", 25.4, "*", {0}},
        {"DiameterNm\n20000\n", 20, "*", {0}},
        {"Diameter in m\n2e-5\n", 20, "*", {0}},
        {"Diameter (Âµm)\n20\n", 20, "*1 µm,*", {0}},
        {"Diameter (equivalent)\n20\n", 20, "*1 µm (assumed)*", {0}},
        {"Volume (cc)\n1e-7\n", 57.6, "*", {0}},
        {"Volume\nmL\n1e-7\n", 57.6, "*", {0}},
        {"Volume [nL]\n0.1\n", 57.6, "*", {0}},
        {"Volume x1000 (µm³)\n100\n", 57.6, "*", {0}},
        {"Volume at 3 µm (mm^3)\n1e-4\n", 57.6, "*", {0}},
        {"Volume (µm³),Volume (mm³)\n1e5,1e-4\n", 57.6, "*", {0}},
        {"Diameter (furlong)\n20\n", 20, "*", {.unit = 1e-6}},
        {"voxel-volumes.csv", 23.2, "*side of the voxel is not used*", {.voxel = 3e-6}},
        {"voxel-volumes.csv", 69.5, "*(3 µm)³,*", {.voxel = 3e-6, .in_voxels = true}},
    };
    check_readings(readings, G_N_ELEMENTS(readings));
}

static void test_questions(void)
{
    static const struct {
        const char *source, *pattern;
        int hint; /* that settles it; or −1 */
    } cases[] = {
        {"R,cdf\n" PERCENT_ROWS, "*by number or by volume*", KF_SIZES_ERROR_BASIS},
        {"Diameter,%\n10,20\n20,50\n30,30\n", "*“%”*", KF_SIZES_ERROR_BASIS},
        {"capillary-pressure.csv", "*“Pc [Pa]” is no unit of size*", KF_SIZES_ERROR_COLUMN},
        {"Diameter (furlong)\n20\n", "*is not known*", KF_SIZES_ERROR_UNIT},
        {"Diameter (?m)\n20\n", "*is not known*", KF_SIZES_ERROR_UNIT},
        {"Volume (µm²)\n20\n", "*not one of volume*", KF_SIZES_ERROR_UNIT},
        {"pore.diameter\n2e-5\n", "*those of molecules*", KF_SIZES_ERROR_UNIT},
        {"spaces.dat", "*“C” could hold the shares*", KF_SIZES_ERROR_FORM},
        {"Diameter,Core 7\n10,3\n20,9\n30,4\n40,1\n", "*“Core 7” could*", KF_SIZES_ERROR_FORM},
        {"Diameter,Volume\n10,3\n20,9\n30,4\n40,1\n", "*“Volume” could*", KF_SIZES_ERROR_FORM},
        {"Area,Area,Area,Area,Area,Area,Area,Area,Area,Area,Area,Area,Area,Area\n"
         "7,7,7,7,7,7,7,7,7,7,7,7,7,7\n",
         "*“Area” and 2 more.", KF_SIZES_ERROR_COLUMN},
        {"Volume (mm³)\nNaN\n2\n", "t:2: “NaN” is not*", -1},
        {"n/a\n2\n3\n", "t:1: “n/a” is not*", -1},
        {"Diameter\n2 mm\n3 mm\n", "*A unit belongs in the header.", -1},
        {"id,volume\n1,2,5\n2,3,7\n", "t:2: *more numbers than*", -1},
        {"Pore diameter Count\n1.5 2\n2.5 3\n", "t:1: *one heading for each column*", -1},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GBytes) bytes = dup_bytes(cases[i].source);
        g_autoptr(GError) error = NULL;
        g_test_message("%s", cases[i].source);
        g_assert_null(kf_size_table_parse(bytes, "t", NULL, &error));
        kf_assert_message(error, cases[i].pattern);
        g_assert_cmpint(error->domain == KF_SIZES_ERROR ? error->code : -1, ==, cases[i].hint);
    }
}

static void test_pore_network(void)
{
    g_autoptr(GBytes) bytes = dup_bytes("  1  1.5e-013  2.1e-005  3.1e-002  0.0e+000\n"
                                        "  2  4.0e-013  3.3e-005  2.9e-002  0.0e+000\n");
    g_autoptr(KfSizeTable) table = kf_size_table_parse(bytes, "Berea_node2.dat", NULL, NULL);
    kf_assert_close(table->total, 5.5e-13, 1e-12);
}

static void test_features(void)
{
    static const struct {
        const char *source, *column;
        double total; /* µm³ */
        const char *says;
    } cases[] = {
        {"semi-axes.csv", "B,C,D", 4 * G_PI / 3 * 439500, "*doubled*"},
        {"semi-axes.csv", NULL, 4 * G_PI / 3 * 439500, "*doubled*"},
        {"four-extents.csv", NULL, 1630000, "*“Length3d*“Breadth3d*“Thickness3d*"},
        {"voxelcount-features.csv", NULL, 1630017, "*those in “Volume (µm^3)”*"},
        {"nan-extent.csv", NULL, 1380000, "*1 row lacks an extent*line 3*"},
        {"Label,Volume,MeanBreadth,Elli.R1,Elli.R2,Elli.R3,Elli.R1/R2,InscrBall.Radius\n"
         "1,5000,30,20,10,6,2,5\n",
         NULL, 5000, "*“Elli.R1”, “Elli.R2”, “Elli.R3”*doubled*"},
        {"ID,Vol. (mm³),x Cent (mm),Encl. Vol. (mm³),Thickness (mm),SD Thickness (mm),"
         "Major radius (mm),Int. radius (mm),Minor radius (mm)\n1,1e-5,2,2e-5,.01,0,.02,.01,.01\n",
         NULL, 10000, "*“Major radius*"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GBytes) bytes = dup_bytes(cases[i].source);
        g_autoptr(GError) error = NULL;
        g_autoptr(KfFeatureTable) features = kf_feature_table_parse(
            bytes, "t", &(KfSizeHints){.column = cases[i].column}, 0, &error);
        g_assert_no_error(error);
        g_autofree char *description = kf_feature_table_describe(features);
        g_test_message("%s", description);
        g_assert_true(g_pattern_match_simple(cases[i].says, description));
        const double *total = features->total;
        kf_assert_close(total[KF_PORE] + total[KF_CRACK] + total[KF_CHANNEL],
                        cases[i].total * 1e-18, 1e-12);
    }

    g_autoptr(GBytes) flat = dup_bytes(" ,Area,Major,Minor,Feret\n1,70,12,8,13\n");
    g_autoptr(GError) error = NULL;
    g_assert_null(kf_feature_table_parse(flat, "t", &(KfSizeHints){0}, 0, &error));
    kf_assert_message(error, "*Three columns of extents*");
}

static void check_refusal(const char *name, const char *text, KfSizeHints hints, const char *says)
{
    g_autoptr(GBytes) bytes = dup_bytes(text);
    g_autoptr(GError) error = NULL;
    g_assert_null(kf_size_table_parse(bytes, name, &hints, &error));
    kf_assert_message(error, says);
}

static void test_areas(void)
{
    const char *imagej = "Area,Circ.\n4230,0.95\n3565,0.65\n6724,0.75\n";
    check_refusal("t", imagej, (KfSizeHints){.column = "Area"}, "*“Area” holds areas*--quantity*");
    const Reading readings[] = {
        {imagej, 20.06, "*volumes*", {.column = "Area", .quantity = KF_QUANTITY_VOLUME}},
        {"label,area\n1,4230\n2,3565\n3,6724\n", 20.06, "*scikit-image*", {.column = "area"}},
    };
    check_readings(readings, G_N_ELEMENTS(readings));
}

static void test_throats_of_a_network(void)
{
    const char *links = " 3\n 1 0 2 3E-05 0.02 1E-04\n 2 1 3 2E-05 0.03 2E-04\n"
                        " 3 2 -1 4E-05 0.03 1E-04\n";
    g_autoptr(GBytes) bytes = dup_bytes(links);
    g_autoptr(KfSizeTable) table = kf_size_table_parse(bytes, "NET_LINK1.DAT", NULL, NULL);
    g_assert_cmpint(table->count, ==, 3);
    kf_assert_close(diameter_at(table->distribution, 0.5), 60, 1e-9);
    check_refusal("net_node1.dat", links, (KfSizeHints){0}, "*node2.dat*");
}

static void test_indented_title(void)
{
    const KfSizeHints hints = {
        .form = KF_FORM_HISTOGRAM, .quantity = KF_QUANTITY_DIAMETER, .basis = KF_BASIS_NUMBER};
    g_autoptr(GBytes) bytes = dup_bytes(
        " # Share of the pores against the diameter in um\n  20  0.25\n  30  0.5\n  40  0.25\n");
    g_autoptr(KfSizeTable) table = kf_size_table_parse(bytes, "t", &hints, NULL);
    g_assert_cmpint(table->count, ==, 3);
    kf_assert_close(diameter_at(table->distribution, 0.25), 25, 1e-9);
}

static void test_sizes_along_a_row(void)
{
    check_refusal("t",
                  "Sample,D [4 3] - Volume weighted mean,Result between sizes (um),,,,,,\n"
                  ",,20,30,45,68,101,152,228\nbeads,70,2,14,38,34,10,2,\n",
                  (KfSizeHints){0}, "t:2: *Turn the rows into columns*");
    check_refusal("t", "Sample,10,20,30,40,50,60\na,2,14,38,34,10,2\nb,1,15,38,34,10,2\n",
                  (KfSizeHints){0}, "t:1: *Turn the rows into columns*");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/instruments/by-volume", test_by_volume);
    g_test_add_func("/instruments/densities", test_densities);
    g_test_add_func("/instruments/rows-and-columns", test_rows_and_columns);
    g_test_add_func("/instruments/units", test_units);
    g_test_add_func("/instruments/questions", test_questions);
    g_test_add_func("/instruments/pore-network", test_pore_network);
    g_test_add_func("/instruments/areas", test_areas);
    g_test_add_func("/instruments/throats-of-a-network", test_throats_of_a_network);
    g_test_add_func("/instruments/indented-title", test_indented_title);
    g_test_add_func("/instruments/sizes-along-a-row", test_sizes_along_a_row);
    g_test_add_func("/instruments/features", test_features);
    return g_test_run();
}
