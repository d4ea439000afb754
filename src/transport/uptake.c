#include "transport/uptake.h"

#include "fabric/fluid.h"
#include "fabric/walls.h"

GArray *kf_reactive_voids_dup(const KfFabric *fabric, double unit)
{
    const KfMesh *mesh = fabric->mesh;
    const bool is_plane = mesh->dimension == KF_FACE;
    GArray *voids = g_array_new(FALSE, FALSE, sizeof(KfReactiveVoid));
    for (int32_t element = mesh->first[KF_EDGE]; element < mesh->n_elements; element++) {
        if (fabric->volume[element] == 0 || kf_mesh_primary_of(mesh, element) != element)
            continue;
        const KfVoidKind kind = kf_void_kind_on(mesh, element);
        const double area = kf_void_wall_area(fabric, element);
        double volume = fabric->volume[element];
        double spread = area;
        if (kind == KF_PORE) {
            /* A pore with few walls is still no deeper than it is wide. */
            spread = fmax(area, is_plane ? sqrt(volume) : cbrt(volume * volume));
            volume *= kf_fabric_open_share(fabric, element);
        }
        if (area > 0 && volume > 0) {
            const KfReactiveVoid reactive = {element, area * unit * unit, volume / spread * unit,
                                             is_plane || kind == KF_CRACK ? 0.5 : 1};
            g_array_append_val(voids, reactive);
        }
    }
    return voids;
}

double kf_reactive_voids_uptake(const GArray *voids, double rate_constant, double diffusivity)
{
    double sum = 0;
    for (guint i = 0; i < voids->len; i++)
        sum += kf_reactive_void_uptake(&g_array_index(voids, KfReactiveVoid, i), rate_constant,
                                       diffusivity);
    return sum;
}
