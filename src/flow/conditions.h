/* What is imposed on each boundary of a sample, and what flow in time needs besides. In SI units.
 */
#pragma once

#include "flow/boundary.h"
#include "flow/schedule.h"

/* No pressure, flow rate, time or compressibility may be larger: their squares must stay finite. */
#define KF_MAX_CONDITION 1e30

typedef enum {
    KF_SEALED,
    KF_PRESSURE, /* Pa */
    KF_RATE,     /* m³/s into the sample, spread evenly over the boundary */
    KF_END_CAP,  /* m³/s into the sample, at one even pressure, as a pump feeds a core */
} KfConditionKind;

enum {
    KF_N_CONDITION_KINDS = 4
};

static inline bool kf_condition_is_rate(KfConditionKind kind)
{
    return kind == KF_RATE || kind == KF_END_CAP;
}

typedef struct {
    KfConditionKind kind;
    double value;
    KfSchedule *schedule; /* owned; where it is not NULL, it stands for the value */
} KfCondition;

typedef struct {
    KfCondition on[KF_N_BOUNDARIES];
    double fluid_compressibility, solid_compressibility; /* 1/Pa */
    double initial_pressure;                             /* Pa */
    double step, end_time;                               /* s; 0 asks for an estimate */
} KfConditions;

/* Water in quartz, at rest at 0 Pa and sealed all round. */
KfConditions kf_conditions_default(void);
KfConditions kf_conditions_copy(const KfConditions *conditions);
void kf_conditions_clear(KfConditions *conditions);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(KfConditions, kf_conditions_clear)

/* Whether they pose the same problem, steady or in time. */
bool kf_conditions_equal(const KfConditions *a, const KfConditions *b, bool in_time);

/* Gives a boundary a constant condition. */
void kf_conditions_set(KfConditions *conditions, KfBoundary boundary, KfConditionKind kind,
                       double value);

/* Holds the low side of `axis` at `drop` and the high one at 0. Where the axis has no sides, the
 * first that has is taken; where none has, nothing changes. */
void kf_conditions_drive_along(KfConditions *conditions, const KfMesh *mesh, KfAxis axis,
                               double drop);

/* The bits of the boundaries with a condition of this kind. */
uint8_t kf_conditions_find(const KfConditions *conditions, KfConditionKind kind);

/* The bits of those that are not sealed. */
uint8_t kf_conditions_find_open(const KfConditions *conditions);

/* Whether any boundary that is not sealed follows a schedule. */
bool kf_conditions_vary(const KfConditions *conditions);

/* Fails, saying what to change, where the conditions pose no problem on this mesh. */
bool kf_conditions_check(const KfConditions *conditions, const KfMesh *mesh, bool in_time,
                         GError **error);

/* "sealed", "pressure", "rate" or "end-cap", as in files. */
const char *kf_condition_kind_name(KfConditionKind kind);
