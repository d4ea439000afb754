#include "fabric/fabric.h"

#include <stdatomic.h>

static uint64_t new_revision(void)
{
    static atomic_uint_least64_t last;
    return atomic_fetch_add(&last, 1) + 1;
}

KfFabric *kf_fabric_new(const KfMesh *mesh)
{
    KfFabric *fabric = g_new(KfFabric, 1);
    *fabric = (KfFabric){.mesh = kf_mesh_ref(mesh),
                         .volume = g_new0(double, mesh->n_elements),
                         .revision = new_revision()};
    return fabric;
}

/* NULL stays NULL. */
static double *dup_values(const KfMesh *mesh, const double *values)
{
    return g_memdup2(values, (size_t)mesh->n_elements * sizeof *values);
}

KfFabric *kf_fabric_copy(const KfFabric *fabric)
{
    KfFabric *copy = g_new(KfFabric, 1);
    *copy = (KfFabric){.mesh = kf_mesh_ref(fabric->mesh),
                       .volume = dup_values(fabric->mesh, fabric->volume),
                       .revision = fabric->revision};
    for (int property = 0; property < KF_N_PROPERTIES; property++)
        copy->property[property] = dup_values(fabric->mesh, fabric->property[property]);
    return copy;
}

void kf_fabric_free(KfFabric *fabric)
{
    if (!fabric)
        return;
    kf_mesh_unref(fabric->mesh);
    g_free(fabric->volume);
    for (int property = 0; property < KF_N_PROPERTIES; property++)
        g_free(fabric->property[property]);
    g_free(fabric);
}

KfFabric *kf_fabric_copy_materials(const KfFabric *fabric)
{
    KfFabric *copy = kf_fabric_new(fabric->mesh);
    kf_fabric_take_materials(copy, fabric);
    return copy;
}

void kf_fabric_take_materials(KfFabric *fabric, const KfFabric *source)
{
    g_return_if_fail(fabric->mesh == source->mesh && fabric != source);
    for (int property = 0; property < KF_N_PROPERTIES; property++) {
        if (kf_property_info(property)->is_material) {
            g_free(fabric->property[property]);
            fabric->property[property] = dup_values(source->mesh, source->property[property]);
        }
    }
    fabric->revision = new_revision();
}

bool kf_fabric_equal(const KfFabric *a, const KfFabric *b)
{
    if (a->mesh != b->mesh)
        return false;
    for (int32_t i = 0; a->revision != b->revision && i < a->mesh->n_elements; i++) {
        const KfElementState of_a = kf_fabric_get_state(a, i);
        const KfElementState of_b = kf_fabric_get_state(b, i);
        if (!kf_element_state_equal(&of_a, &of_b))
            return false;
    }
    return true;
}

double kf_void_width(const KfMesh *mesh, int32_t element, double volume)
{
    switch (kf_void_kind_on(mesh, element)) {
    case KF_PORE:
        return kf_mesh_equivalent_diameter(mesh, volume);
    case KF_CRACK:
        return volume / mesh->measure[element];
    default:
        return sqrt(4 * volume / (G_PI * mesh->measure[element]));
    }
}

double kf_void_volume(const KfMesh *mesh, int32_t element, double width)
{
    const double disc = G_PI / 4 * width * width;
    switch (kf_void_kind_on(mesh, element)) {
    case KF_PORE:
        return mesh->dimension == KF_FACE ? disc : disc * width * 2 / 3;
    case KF_CRACK:
        return width * mesh->measure[element];
    default:
        return disc * mesh->measure[element];
    }
}

KfElementState kf_fabric_get_state(const KfFabric *fabric, int32_t element)
{
    KfElementState state = {.volume = fabric->volume[element]};
    for (int property = 0; property < KF_N_PROPERTIES; property++)
        state.value[property] = kf_fabric_get(fabric, property, element);
    return state;
}

/* On this one copy of the element. */
static void store(KfFabric *fabric, KfProperty property, int32_t element, double value)
{
    if (!fabric->property[property]) {
        if (kf_property_is_default(property, value))
            return;
        fabric->property[property] = g_new(double, fabric->mesh->n_elements);
        for (int32_t i = 0; i < fabric->mesh->n_elements; i++)
            fabric->property[property][i] = kf_property_info(property)->fallback;
    }
    fabric->property[property][element] = value;
}

/* A pore fills its cell, and an element has only the properties of its kind. */
static KfElementState possible_state(const KfMesh *mesh, int32_t element, KfElementState state)
{
    const bool is_cell = kf_void_kind_on(mesh, element) == KF_PORE;
    if (is_cell && state.volume > 0)
        state.volume = mesh->measure[element];
    for (int property = 0; property < KF_N_PROPERTIES; property++)
        if (!kf_property_applies(property, mesh, element) || (!is_cell && state.volume == 0))
            state.value[property] = kf_property_info(property)->fallback;
    return state;
}

bool kf_fabric_set_state(KfFabric *fabric, int32_t element, const KfElementState *state)
{
    const KfMesh *mesh = fabric->mesh;
    g_return_val_if_fail(element >= mesh->first[KF_EDGE] && element < mesh->n_elements, false);
    g_return_val_if_fail(state->volume >= 0 && isfinite(state->volume), false);

    const KfElementState wanted = possible_state(mesh, element, *state);
    const KfElementState present = kf_fabric_get_state(fabric, element);
    if (kf_element_state_equal(&wanted, &present))
        return false;
    int32_t copy = element;
    do {
        fabric->volume[copy] = wanted.volume;
        for (int property = 0; property < KF_N_PROPERTIES; property++)
            store(fabric, property, copy, wanted.value[property]);
        copy = kf_mesh_next_copy(mesh, copy);
    } while (copy != element);
    fabric->revision = new_revision();
    return true;
}

void kf_fabric_set(KfFabric *fabric, int32_t element, double volume)
{
    g_return_if_fail(element >= 0 && element < fabric->mesh->n_elements);
    KfElementState state = kf_fabric_get_state(fabric, element);
    kf_element_state_resize(&state, volume);
    kf_fabric_set_state(fabric, element, &state);
}

void kf_fabric_put(KfFabric *fabric, KfProperty property, int32_t element, double value)
{
    g_return_if_fail(kf_property_applies(property, fabric->mesh, element));
    KfElementState state = kf_fabric_get_state(fabric, element);
    state.value[property] = value;
    kf_fabric_set_state(fabric, element, &state);
}

bool kf_fabric_has(const KfFabric *fabric, KfProperty property)
{
    const double *values = fabric->property[property];
    for (int32_t element = fabric->mesh->n_elements - 1; values && element >= 0; element--)
        if (!kf_property_is_default(property, values[element]))
            return true;
    return false;
}

bool kf_fabric_has_properties(const KfFabric *fabric)
{
    for (int property = 0; property < KF_N_PROPERTIES; property++)
        if (kf_fabric_has(fabric, property))
            return true;
    return false;
}

/* NOLINTNEXTLINE(misc-no-recursion): one level for each dimension */
bool kf_fabric_is_covered(const KfFabric *fabric, int32_t element)
{
    const KfIncidence *above = &fabric->mesh->coboundary;
    int32_t copy = element;
    do {
        for (int32_t i = above->start[copy]; i < above->start[copy + 1]; i++)
            if (fabric->volume[above->element[i]] > 0 ||
                kf_fabric_is_covered(fabric, above->element[i]))
                return true;
        copy = kf_mesh_next_copy(fabric->mesh, copy);
    } while (copy != element);
    return false;
}

bool kf_fabric_is_wide_crack(const KfFabric *fabric, int32_t element)
{
    const KfMesh *mesh = fabric->mesh;
    if (kf_mesh_dimension_of(mesh, element) != kf_void_dimension(mesh, KF_CRACK))
        return false;
    const double measure = mesh->measure[element];
    return kf_void_width(mesh, element, fabric->volume[element]) >
           (mesh->dimension == KF_FACE ? measure : sqrt(measure));
}

KfPorosity kf_fabric_porosity(const KfFabric *fabric)
{
    const KfMesh *mesh = fabric->mesh;
    KfPorosity porosity = {0};
    for (int32_t element = mesh->first[KF_EDGE]; element < mesh->n_elements; element++) {
        if (kf_fabric_counts(fabric, element)) {
            const KfVoidKind kind = kf_void_kind_on(mesh, element);
            porosity.of_kind[kind] += fabric->volume[element];
            porosity.count[kind]++;
        }
    }
    const double *extra = fabric->property[KF_PROPERTY_EXTRA_FLUID];
    for (int32_t cell = mesh->first[mesh->dimension]; extra && cell < mesh->n_elements; cell++)
        porosity.of_kind[KF_PORE] += extra[cell];
    for (int kind = 0; kind < KF_N_VOID_KINDS; kind++) {
        porosity.of_kind[kind] /= mesh->volume;
        porosity.total += porosity.of_kind[kind];
    }
    return porosity;
}
