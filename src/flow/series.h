/* Flow under any conditions, steady or in time. Immutable, and shared by reference count. Its size
 * is bounded, however many steps were taken. */
#pragma once

#include "flow/cautions.h"
#include "flow/timing.h"

enum {
    KF_DEFAULT_FRAMES = 101,
    KF_MAX_FRAMES_MIB = 256, /* fewer frames are kept of a sample whose frames would need more */
    KF_MAX_READINGS = 10000, /* besides those of the frames */
};

typedef struct {
    KfReading reading;
    double value[KF_N_BOUNDARIES];       /* the pressure or flow rate that each boundary had */
    double pressure_on[KF_N_BOUNDARIES]; /* Pa: as held, or else the mean by area */
    KfSolution *solution;
} KfFrame;

typedef struct {
    KfSubdivision *subdivision;
    KfFabric *fabric;
    KfFlowSettings settings;
    KfConditions conditions;
    KfTiming timing;       /* no steps, for steady flow */
    KfSolverMethod method; /* the one that gave the answer */

    /* A steady series has one of each. In time, the first frame is the state before the first step.
     */
    GArray *frames;   /* of KfFrame */
    GArray *readings; /* of KfReading: of every step, or of every so many in a long series */

    double lowest, highest;       /* Pa: the range to colour every frame by */
    double volume_in, volume_out; /* m³, over all steps */

    /* The most that any step's inflow − outflow − storing was, over the largest rate until then. */
    double imbalance;

    double reynolds;     /* at the fastest step, to within a few percent; see flow/reynolds.h */
    KfCautions cautions; /* of the last frame, and of inertia at any step */
} KfFlowSeries;

KfFlowSeries *kf_flow_series_steady(const KfFlowProblem *problem, const KfProgress *progress,
                                    GError **error);

/* Keeps at most `n_frames`, which is 2 or more. */
KfFlowSeries *kf_flow_series_in_time(const KfFlowProblem *problem, int32_t n_frames,
                                     const KfProgress *progress, GError **error);

KfFlowSeries *kf_flow_series_ref(const KfFlowSeries *series);
void kf_flow_series_unref(KfFlowSeries *series);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfFlowSeries, kf_flow_series_unref)

/* The frame that is nearest to a time, in s. */
guint kf_flow_series_find_frame(const KfFlowSeries *series, double time);

static inline bool kf_flow_series_is_steady(const KfFlowSeries *series)
{
    return series->timing.n_steps == 0;
}

static inline const KfFrame *kf_flow_series_get_frame(const KfFlowSeries *series, guint index)
{
    return &g_array_index(series->frames, KfFrame, index);
}

static inline const KfFrame *kf_flow_series_get_last_frame(const KfFlowSeries *series)
{
    return kf_flow_series_get_frame(series, series->frames->len - 1);
}

static inline const KfReading *kf_flow_series_get_reading(const KfFlowSeries *series, guint index)
{
    return &g_array_index(series->readings, KfReading, index);
}
