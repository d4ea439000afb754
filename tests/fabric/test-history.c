#include "fabric/history.h"
#include "support/support.h"

static void test_steps(void)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(2, 2, 2, 0);
    g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
    g_autoptr(KfHistory) history = kf_history_new(fabric);
    const int32_t face = mesh->first[KF_FACE];
    const int32_t cell = mesh->first[KF_POLYHEDRON];

    kf_history_set(history, face, 0.1);
    kf_history_set(history, face, 0.2);
    kf_history_set(history, cell, 5);
    kf_history_commit(history);
    kf_history_set(history, face, 0.3);

    kf_history_undo(history);
    g_assert_cmpfloat(fabric->volume[face], ==, 0.2);
    kf_history_undo(history);
    g_assert_cmpfloat(fabric->volume[face], ==, 0);
    g_assert_cmpfloat(fabric->volume[cell], ==, 0);
    g_assert_false(kf_history_can_undo(history));

    kf_history_redo(history);
    g_assert_cmpfloat(fabric->volume[face], ==, 0.2);
    g_assert_cmpfloat(fabric->volume[cell], ==, mesh->measure[cell]);
    g_assert_true(kf_history_can_redo(history));

    kf_history_set(history, cell, 0);
    kf_history_commit(history);
    g_assert_false(kf_history_can_redo(history));
}

static void test_idle_stroke_is_no_step(void)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(2, 2, 2, 0);
    g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
    g_autoptr(KfHistory) history = kf_history_new(fabric);
    const int32_t cell = mesh->first[KF_POLYHEDRON];
    kf_fabric_set(fabric, cell, 1);
    g_assert_false(kf_history_set(history, cell, 7));
    g_assert_false(kf_history_set(history, cell + 1, 0));
    kf_history_commit(history);
    g_assert_false(kf_history_can_undo(history));
}

static int present;

static void swap_number(void *data)
{
    int *kept = data;
    const int number = *kept;
    *kept = present;
    present = number;
}

static void test_other_change_keeps_its_place(void)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(2, 2, 2, 0);
    g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
    g_autoptr(KfHistory) history = kf_history_new(fabric);
    const int32_t face = mesh->first[KF_FACE];
    kf_history_set(history, face, 0.1);
    kf_history_add_other(history, (KfOtherChange){swap_number, g_new0(int, 1), g_free});
    present = 7;
    kf_history_set(history, face, 0.2);

    kf_history_undo(history);
    g_assert_cmpint(present, ==, 7);
    kf_history_undo(history);
    g_assert_cmpint(present, ==, 0);
    g_assert_cmpfloat(fabric->volume[face], ==, 0.1);
    kf_history_redo(history);
    g_assert_cmpint(present, ==, 7);
    g_assert_cmpfloat(fabric->volume[face], ==, 0.1);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/history/steps", test_steps);
    g_test_add_func("/history/idle-stroke-is-no-step", test_idle_stroke_is_no_step);
    g_test_add_func("/history/other-change-keeps-its-place", test_other_change_keeps_its_place);
    return g_test_run();
}
