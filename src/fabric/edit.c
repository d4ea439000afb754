#include "fabric/edit.h"

#include "base/error.h"
#include "base/i18n.h"

/* Every new state is found before any is set, so a void with periodic copies changes once. */
static bool change_voids(KfFabric *fabric, const GArray *selection, double amount,
                         void (*change)(const KfMesh *, int32_t, double, KfElementState *),
                         GError **error)
{
    const KfMesh *mesh = fabric->mesh;
    g_autofree KfElementState *states = g_new(KfElementState, selection->len);
    for (guint i = 0; i < selection->len; i++) {
        const int32_t element = g_array_index(selection, int32_t, i);
        states[i] = kf_fabric_get_state(fabric, element);
        const double before = states[i].volume;
        change(mesh, element, amount, &states[i]);
        if (kf_void_kind_on(mesh, element) != KF_PORE &&
            states[i].volume > fmax(before, mesh->volume))
            return kf_fail(error, KF_ERROR_VALUE,
                           _("A void that wide would be larger than the whole sample."));
    }
    for (guint i = 0; i < selection->len; i++)
        kf_fabric_set_state(fabric, g_array_index(selection, int32_t, i), &states[i]);
    return true;
}

static void open_void(const KfMesh *mesh, int32_t element, double width, KfElementState *state)
{
    const double volume = kf_void_volume(mesh, element, width);
    if (volume > state->volume)
        kf_element_state_open(state, volume);
}

static void scale_void(const KfMesh *mesh, int32_t element, double factor, KfElementState *state)
{
    const KfVoidKind kind = kf_void_kind_on(mesh, element);
    if (kind != KF_PORE && state->volume > 0)
        kf_element_state_resize(state, state->volume * pow(factor, kind == KF_CRACK ? 1 : 2));
}

bool kf_fabric_open_voids(KfFabric *fabric, const GArray *selection, double width, GError **error)
{
    return change_voids(fabric, selection, width, open_void, error);
}

bool kf_fabric_scale_voids(KfFabric *fabric, const GArray *selection, double factor, GError **error)
{
    return change_voids(fabric, selection, factor, scale_void, error);
}

void kf_fabric_remove_voids(KfFabric *fabric, const GArray *selection)
{
    for (guint i = 0; i < selection->len; i++)
        kf_fabric_set(fabric, g_array_index(selection, int32_t, i), 0);
}
