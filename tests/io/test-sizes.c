/* Tables of sizes and of features, in the forms that users bring. */
#include "io/table/features.h"
#include "support/support.h"

#include <string.h>

static const double cubic_micrometre = 1e-18;

static KfSizeTable *parse(const char *text, KfSizeHints hints, GError **error)
{
    g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));
    return kf_size_table_parse(bytes, "t.csv", &hints, error);
}

/* `median` is in µm³. */
static void assert_reads(const char *text, KfSizeHints hints, KfTableForm form, double median)
{
    g_autoptr(GError) error = NULL;
    g_test_message("%s", text);
    g_autoptr(KfSizeTable) table = parse(text, hints, &error);
    g_assert_no_error(error);
    g_assert_cmpint(table->form, ==, form);
    kf_assert_close(kf_distribution_quantile(table->distribution, 0.5), median * cubic_micrometre,
                    1e-9);
}

static void assert_refuses(const char *text, const char *pattern)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(parse(text, (KfSizeHints){0}, &error));
    kf_assert_message(error, pattern);
}

static void test_lists(void)
{
    const char *const forms[] = {
        "9\n1\n2.5\n",
        "Volume\n9\n1\n2,5\n",
        "Sample 7\n\nindex;Area3d (µm^2);VOLUME3D (µm^3)\n1;4;9\n\n2;4;1\n3;4;2,5\nTotal;12;12,5\n",
        "Voxel size,3\nImage,b.raw\nLabel,Volume [um3]\na,9\nb,1\nc,2.5\n",
        " ,Vol. (mm³),EqDiameter\n1,9e-9,7\n2,1e-9,7\n3,2.5e-9,7\n",
        "Volume\tSphericity\nµm³\t-\n9\t1\n1\t1\n2.5\t1\n",
        "volume_nm3\n9e9\n1e9\n2.5e9\n",
        "Volume (10^3 µm³)\n0.009\n0.001\n0.0025\n",
        "Volume,Coordination number\n1,4\n2.5,9\n9,2\n",
        "VoxelCount,Volume (µm³),Neighbour count\n90,9,4\n10,1,9\n25,2.5,2\n",
        "1\t9\n2\t1\n3\t2.5\n",
        "Pore number,Volume\n12,9\n40,1\n17,2.5\n",
        "Volume,Volume fraction\n9,0.72\n1,0.08\n2.5,0.2\n",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(forms); i++)
        assert_reads(forms[i], (KfSizeHints){0}, KF_FORM_LIST, 2.5);
}

static void test_hints(void)
{
    const double sphere = G_PI / 6 * 8;
    assert_reads("EqDiameter (µm)\n1\n2\n3\n", (KfSizeHints){0}, KF_FORM_LIST, sphere);
    assert_reads("radius [mm]\n0.001\n", (KfSizeHints){0}, KF_FORM_LIST, sphere);
    assert_reads("2\n", (KfSizeHints){.quantity = KF_QUANTITY_DIAMETER}, KF_FORM_LIST, sphere);
    assert_reads("Volume (voxels)\n10\n", (KfSizeHints){.voxel = 3e-6}, KF_FORM_LIST, 270);
    assert_reads("a,b\n7,5\n9,5\n", (KfSizeHints){.column = "B", .unit = 1e-3}, KF_FORM_LIST, 5e9);
}

static void test_curves(void)
{
    const KfSizeHints none = {0};
    assert_reads("Volume,Cumulative %\n10,0\n20,25\n50,100\n", none, KF_FORM_CUMULATIVE, 30);
    assert_reads("Probability,Volume\n0,10\n0.25,20\n1,50\n", none, KF_FORM_CUMULATIVE, 30);
    assert_reads("50,1\n20,0.25\n10,0\n", none, KF_FORM_CUMULATIVE, 30);
    assert_reads("0,10\n0.25,20\n1,50\n", none, KF_FORM_CUMULATIVE, 30);
    assert_reads("Volume,Cum. larger\n10,100%\n20,75%\n50,0%\n", none, KF_FORM_CUMULATIVE, 30);
    assert_reads("Volume,Count\n10,1\n20,4\n30,1\n", none, KF_FORM_HISTOGRAM, 20);
    assert_reads("Volume,Count\n10,1\n20,2\n30,3\n", none, KF_FORM_HISTOGRAM, 25);
    assert_reads("Volume,No. of pores\n10,1\n20,2\n30,3\n", none, KF_FORM_HISTOGRAM, 25);
    assert_reads("Pore volumes\n10,0\n20,0.25\n50,1\n", none, KF_FORM_CUMULATIVE, 30);
    assert_reads("From,To,Frequency\n10,20,1\n20,60,3\n", none, KF_FORM_HISTOGRAM, 100.0 / 3);
    assert_reads("Bin start,Count\n10,1\n20,2\n30,1\n", none, KF_FORM_HISTOGRAM, 25);
    assert_reads("From,To,Volume %\n5,15,25\n25,35,75\n", none, KF_FORM_HISTOGRAM, 25);
}

static void test_refusals(void)
{
    assert_refuses("", "t.csv: The table holds no numbers.");
    assert_refuses("Volume\n1\n-2\n", "t.csv:3: “-2” is negative.");
    assert_refuses("Volume\n1\n0\n", "t.csv:3: A size must be positive*");
    assert_refuses("Volume\n1\nNaN\n2\n", "t.csv:3: “NaN” is not a finite number.");
    assert_refuses("Volume A,Volume B\n1,2\n", "*Several columns*“Volume A”, “Volume B”.");
    assert_refuses("Area (µm²)\n5\n7\n", "*No header names a volume*");
    assert_refuses("Volume (voxels)\n30\n", "*side of a voxel*");
    assert_refuses("10,5\n20,7\n30,2\n", "*Without a header*");
    assert_refuses("Volume,Count\n1,2\n,3\n", "t.csv:3: The size is missing*");
    assert_refuses("Volume,Cumulative\n1,0.2\n2,0.1\n3,1\n", "*must not fall*");
}

static void test_features(void)
{
    static const char text[] = "Phase,Length (µm),Breadth (µm),Thickness (µm),Volume (voxels)\n"
                               "Grain,9,9,9,1000\n"
                               "Void,3,3,3,26\n"
                               "Void,3,3,3,27\n"
                               "Void,30,30,25,4000\n"
                               "Void,30,30,5,2000\n"
                               "Void,5,30,5,100\n";
    g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));
    g_autoptr(KfFeatureTable) features =
        kf_feature_table_parse(bytes, "f.csv", &(KfSizeHints){.voxel = 2e-6}, 0, NULL);
    g_assert_cmpint(features->n_dropped, ==, 1);
    g_assert_cmpint(features->n_grains, ==, 1);
    kf_assert_close(features->total[KF_PORE], 8 * 4000 * cubic_micrometre, 1e-12);
    kf_assert_close(features->total[KF_CRACK], 8 * 2027 * cubic_micrometre, 1e-12);

    g_autoptr(KfStatistics) statistics = kf_statistics_new();
    kf_feature_table_apply(features, "f.csv", statistics);
    kf_statistics_derive_shares(statistics);
    kf_assert_close(statistics->of_kind[KF_CHANNEL].share, 100.0 / 6127, 1e-12);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/sizes/lists", test_lists);
    g_test_add_func("/sizes/hints", test_hints);
    g_test_add_func("/sizes/curves", test_curves);
    g_test_add_func("/sizes/refusals", test_refusals);
    g_test_add_func("/sizes/features", test_features);
    return g_test_run();
}
