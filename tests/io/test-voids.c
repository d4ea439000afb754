#include "io/table/voids.h"
#include "support/support.h"

#include <string.h>

#define HEADER "dimension,id,volume\n"

static KfFabric *parse(const char *text, const KfMesh *mesh, GError **error)
{
    g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
    return kf_voids_parse(bytes, "v.csv", mesh, 1e-3, error);
}

static void test_spellings(void)
{
    static const char *const texts[] = {
        "dimension,id,volume\n3,2,\n2,4,0.00031\n",
        "3,2\n2,4,3.1e-4",
        "Rock 7, first try\r\n\r\nVolume;Note;ID;DIMENSION\r\n0,00031;a, b;4;2\r\n;;;\r\n;;2;3\r\n",
        "\"\"\t\"dimension\"\t\"id\"\t\"volume\"\n\"1\"\t3.0\t2.0\tNA\n\"2\"\t2\t4\t0.00031\n",
        "dimension,id,volume,aperture (px)\n3,2,,\n2,4,0.00031,3\n",
        "dimension id volume\n3 2\n2  4  0.00031\n",
        "dimension,id,volume,note\n3,2,\n2,4,0.00031,\x8f\xac\x82\xb3\x82\xa2\n", /* Shift JIS */
        "dimension,id,aperture,volume\n3,2,,\n2,4,0.5,0.00031\n",
        "dimension,id,volume\n3,2,0\n1,1,0\n2,4,\"0,00031\",checked\n",
    };
    g_autoptr(KfMesh) mesh = kf_test_grid(2, 1, 1, 0);
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(KfFabric) fabric = parse(texts[i], mesh, &error);
        g_assert_no_error(error);
        g_autoptr(GBytes) written = kf_voids_format(fabric);
        g_assert_cmpmem(g_bytes_get_data(written, NULL), g_bytes_get_size(written), texts[0],
                        strlen(texts[0]));
    }
}

/* The sample's unit is 1 mm, and each face and edge measures one. */
static void test_sizes_with_units(void)
{
    static const char *const texts[] = {
        "dimension,id,volume (µm³)\n2,4,2e7\n1,3,7853981.633974483\n",
        "dimension,id,aperture\n2,4,0.02\n1,3,0.1\n3,1,\n",
        "dimension,id,Diameter [µm]\n2,4,20\n1,3,100\n",
        "dimension;id;aperture_um;diameter (mm)\n2;4;20;\n1;3;;0,1\n",
        "dimension,id,aperture\n-,-,nm\n2,4,2e4\n1,3,1e5\n",
        "# dimension,id,aperture (m)\n2,4,2e-5\n1,3,1e-4\n",
    };
    g_autoptr(KfMesh) mesh = kf_test_grid(2, 1, 1, 0);
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(KfFabric) fabric = parse(texts[i], mesh, &error);
        g_assert_no_error(error);
        kf_assert_close(fabric->volume[mesh->first[KF_FACE] + 3], 0.02, 1e-12);
        kf_assert_close(fabric->volume[mesh->first[KF_EDGE] + 2], G_PI / 400, 1e-12);
    }
}

static void test_bad_entries(void)
{
    static const char *const cases[][2] = {
        {"\n", "v.csv: The file is empty."},
        {"x,y\n1,2\n", "v.csv:1: This is not a list of voids*"},
        {"id,dimension,ID\n", "v.csv:1: Two columns are called “id”."},
        {HEADER "0,1,1\n", "v.csv:2: The dimension is*not 0."},
        {HEADER "3,3,\n", "v.csv:2: The tessellation has no polyhedron 3:*1 to 2."},
        {HEADER "2,1.5,1\n", "v.csv:2: The tessellation has no face 1.5*"},
        {HEADER "\n2,1,NaN\n", "v.csv:3: “NaN” is not a finite number."},
        {HEADER "#\n#N/A,1,\n", "v.csv:3: “#N/A” is not a finite number."},
        {HEADER "2,1,-0.1\n", "v.csv:2: The volume -0.1 is negative."},
        {HEADER "2,1,\n", "v.csv:2: *needs a value in the column “volume”."},
        {"dimension,id,size\n2,1,1\n", "v.csv:2: *no column is called “volume”*"},
        {"dimension,id,aperture (Pa)\n", "v.csv:1: “aperture (Pa)” needs a unit of length*"},
        {"dimension,id,volume (mm)\n", "v.csv:1: “volume (mm)” needs a unit of volume*"},
        {"dimension,id,aperture (m)\n2,1,20\n", "v.csv:2: *larger than the whole sample*"},
        {HEADER "2,1,3e5\n", "v.csv:2: *larger than the whole sample*"},
        {HEADER "2,1,0,25\n", "v.csv:2: *more numbers than there are columns*"},
        {HEADER "3,1,\n3,2,\n3,1,\n", "v.csv:4: This void is repeated: line 2*"},
        {HEADER "2,9,0.1\n2,11,0.2\n", "v.csv:3: Line 2 gives a periodic copy*"},
    };
    g_autoptr(KfMesh) mesh = kf_test_grid(2, 1, 1, 1);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(KfFabric) fabric = parse(cases[i][0], mesh, &error);
        kf_assert_message(error, cases[i][1]);
        g_assert_null(fabric);
    }
}

static void test_round_trip(void)
{
    static const char *const names[] = {"box-60.tess", "periodic-50.tess", "plane-30.tess"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(KfMesh) mesh = kf_test_mesh(names[i]);
        g_autoptr(KfFabric) fabric = kf_test_random_fabric(mesh, i, 0.2, 0.3, 0.3);
        g_autoptr(GBytes) bytes = kf_voids_format(fabric);
        g_autoptr(KfFabric) again = kf_voids_parse(bytes, "v.csv", mesh, 0, NULL);
        for (int32_t element = 0; element < mesh->n_elements; element++)
            g_assert_cmpfloat(again->volume[element], ==, fabric->volume[element]);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/voids/spellings", test_spellings);
    g_test_add_func("/voids/sizes-with-units", test_sizes_with_units);
    g_test_add_func("/voids/bad-entries", test_bad_entries);
    g_test_add_func("/voids/round-trip", test_round_trip);
    return g_test_run();
}
