#include "calibration/face-flows.h"

#include "base/team.h"
#include "scan/spans.h"

/* The slices are summed in this many slabs, whatever the number of cores, so that the sums do not
 * depend on it. */
enum {
    N_SLABS = 8
};

typedef struct {
    KfVec3 velocity;
    double speed, speed_times_pressure, dissipation;
} FaceSums;

typedef struct {
    const KfPoreFaces *faces;
    const KfStokesField *field;
    KfVoxelFlowKind kind;
    FaceSums *sums; /* for each slab, those of every face */
} Summation;

static KfVec3 velocity_of(const KfVoxelFlow *flow)
{
    return kf_vec3(flow->velocity[0], flow->velocity[1], flow->velocity[2]);
}

/* Two voxels share what is lost between them. A wall is half a voxel away. */
static double shear_loss(const KfVoxelFlow *here, const KfVoxelFlow *neighbour)
{
    const KfVec3 own = velocity_of(here);
    if (!neighbour)
        return 2 * kf_vec3_dot(own, own);
    const KfVec3 shear = kf_vec3_sub(own, velocity_of(neighbour));
    return kf_vec3_dot(shear, shear) / 2;
}

static double ohmic_loss(const KfVoxelFlow *here, const KfVoxelFlow *neighbour)
{
    const double drop = neighbour ? here->pressure - neighbour->pressure : 0;
    return drop * drop / 2;
}

/* The inlet and the outlet are half a voxel away. */
static double ohmic_loss_at_end(const KfStokesField *field, const KfVoxelFlow *here, bool is_inlet)
{
    const double drop = (double)here->pressure - (is_inlet ? field->scan->size[field->axis] : 0);
    return 2 * drop * drop;
}

static double dissipation_in(const Summation *work, const KfVoxelFlow *here, const int32_t at[3])
{
    const KfStokesField *field = work->field;
    const bool is_stokes = work->kind == KF_VOXEL_FLOW_STOKES;
    double sum = 0;
    for (int side = 0; side < KF_N_SIDES; side++) {
        const KfAxis axis = (KfAxis)(side / 2);
        int32_t next[KF_N_AXES] = {at[0], at[1], at[2]};
        next[axis] += side % 2 ? 1 : -1;
        if (next[axis] >= 0 && next[axis] < field->scan->size[axis]) {
            const KfVoxelFlow *neighbour = kf_stokes_field_at(field, next[0], next[1], next[2]);
            sum += is_stokes ? shear_loss(here, neighbour) : ohmic_loss(here, neighbour);
        } else if (!is_stokes && axis == field->axis) {
            sum += ohmic_loss_at_end(field, here, next[axis] < 0);
        }
    }
    return sum;
}

static void add_row(const Summation *work, int32_t y, int32_t z, FaceSums *sums)
{
    const KfScan *flowing = work->field->flowing;
    const int32_t first_face = work->faces->mesh->first[KF_FACE];
    for (KfSpan span = {0};
         kf_row_next_span(kf_scan_row(flowing, y, z), flowing->size[0], &span);) {
        const KfVoxelFlow *flow = kf_stokes_field_at(work->field, span.first, y, z);
        for (int32_t x = span.first; x < span.end; x++, flow++) {
            FaceSums *face = &sums[kf_pore_faces_at(work->faces, x, y, z) - first_face];
            const double speed = kf_vec3_length(velocity_of(flow));
            face->velocity = kf_vec3_add(face->velocity, velocity_of(flow));
            face->speed += speed;
            face->speed_times_pressure += speed * flow->pressure;
            face->dissipation += dissipation_in(work, flow, (const int32_t[]){x, y, z});
        }
    }
}

static void add_slab(int32_t slab, void *data)
{
    const Summation *work = data;
    const int32_t *size = work->field->scan->size;
    FaceSums *sums = work->sums + (size_t)slab * (size_t)kf_mesh_count(work->faces->mesh, KF_FACE);
    for (int32_t z = slab * size[2] / N_SLABS; z < (slab + 1) * size[2] / N_SLABS; z++)
        for (int32_t y = 0; y < size[1]; y++)
            add_row(work, y, z, sums);
}

static void add_sums(FaceSums *total, const FaceSums *part)
{
    total->velocity = kf_vec3_add(total->velocity, part->velocity);
    total->speed += part->speed;
    total->speed_times_pressure += part->speed_times_pressure;
    total->dissipation += part->dissipation;
}

KfFaceFlow *kf_face_flows_sum(const KfPoreFaces *faces, const KfStokesField *field,
                              KfVoxelFlowKind kind)
{
    const size_t n_faces = (size_t)kf_mesh_count(faces->mesh, KF_FACE);
    g_autofree FaceSums *sums = g_new0(FaceSums, N_SLABS * n_faces);
    kf_team_run(add_slab, &(Summation){faces, field, kind, sums}, N_SLABS, field->flowing->n_pores);

    FaceSums total = {0};
    for (size_t i = 0; i < n_faces; i++) {
        for (size_t slab = 1; slab < N_SLABS; slab++)
            add_sums(&sums[i], &sums[slab * n_faces + i]);
        add_sums(&total, &sums[i]);
    }
    KfFaceFlow *flows = g_new(KfFaceFlow, n_faces);
    for (size_t i = 0; i < n_faces; i++) {
        const FaceSums *face = &sums[i];
        flows[i] = (KfFaceFlow){
            .flux = kf_vec3_length(face->velocity),
            .weight = face->speed / total.speed,
            .pressure = face->speed > 0 ? face->speed_times_pressure / face->speed : 0,
            .dissipation = face->dissipation / total.dissipation,
        };
    }
    return flows;
}
