#include "boomer.h"

#include "base/error.h"
#include "base/halves.h"

#include <HYPRE.h>
#include <HYPRE_parcsr_ls.h>
#include <stdlib.h>

enum {
    MOST_STEPS = 256,
    SYMMETRIC_GAUSS_SEIDEL = 6, /* hypre's numbers for its smoothers */
    FORWARD_GAUSS_SEIDEL = 3,
    BACKWARD_GAUSS_SEIDEL = 4,
};

/* All have hypre's default HMIS coarsening and extended interpolation. The fastest counts. */
typedef struct {
    const char *label;
    double strength;
    int n_aggressive_levels;
    bool sweeps_both_ways;
} Tuning;

static const Tuning tunings[] = {
    {"BoomerAMG, strength 0.25", 0.25, 0, false},
    {"BoomerAMG, strength 0.5", 0.5, 0, false},
    {"BoomerAMG, strength 0.25, symmetric sweeps", 0.25, 0, true},
    {"BoomerAMG, strength 0.25, one aggressive level", 0.25, 1, false},
};

typedef struct {
    const KfBenchRace *race;
    HYPRE_IJMatrix terms;
    HYPRE_IJVector vectors[2];
    HYPRE_ParCSRMatrix matrix;
    HYPRE_ParVector load, answer;
    HYPRE_BigInt *rows;
    HYPRE_Solver pcg, cycle;
    const Tuning *tuning;
    int n_steps;
} Peer;

static void add_term(int32_t row, int32_t column, double value, void *terms)
{
    HYPRE_Int one = 1;
    const HYPRE_BigInt ends[] = {row, column};
    HYPRE_IJMatrixAddToValues(terms, 1, &one, &ends[0], &ends[1], &value);
    if (row != column)
        HYPRE_IJMatrixAddToValues(terms, 1, &one, &ends[1], &ends[0], &value);
}

static HYPRE_ParVector make_vector(const Peer *peer, const double *values, HYPRE_IJVector *vector)
{
    const int32_t size = peer->race->size;
    void *made = NULL;
    HYPRE_IJVectorCreate(MPI_COMM_SELF, 0, size - 1, vector);
    HYPRE_IJVectorSetObjectType(*vector, HYPRE_PARCSR);
    HYPRE_IJVectorInitialize(*vector);
    HYPRE_IJVectorSetValues(*vector, size, peer->rows, values);
    HYPRE_IJVectorAssemble(*vector);
    HYPRE_IJVectorGetObject(*vector, &made);
    return made;
}

static Peer peer_of(const KfBenchRace *race)
{
    const int32_t size = race->size;
    Peer peer = {.race = race, .rows = g_new(HYPRE_BigInt, size)};
    for (int32_t row = 0; row < size; row++)
        peer.rows[row] = row;
    g_autofree double *load = g_new0(double, size);
    void *matrix = NULL;
    HYPRE_IJMatrixCreate(MPI_COMM_SELF, 0, size - 1, 0, size - 1, &peer.terms);
    HYPRE_IJMatrixSetObjectType(peer.terms, HYPRE_PARCSR);
    HYPRE_IJMatrixInitialize(peer.terms);
    race->assemble(race->data, add_term, peer.terms, load);
    HYPRE_IJMatrixAssemble(peer.terms);
    HYPRE_IJMatrixGetObject(peer.terms, &matrix);
    peer.matrix = matrix;
    peer.load = make_vector(&peer, load, &peer.vectors[0]);
    peer.answer = make_vector(&peer, load, &peer.vectors[1]);
    return peer;
}

static void tear_down(Peer *peer)
{
    g_clear_pointer(&peer->pcg, HYPRE_ParCSRPCGDestroy);
    g_clear_pointer(&peer->cycle, HYPRE_BoomerAMGDestroy);
}

static void peer_clear(Peer *peer)
{
    tear_down(peer);
    HYPRE_IJMatrixDestroy(peer->terms);
    HYPRE_IJVectorDestroy(peer->vectors[0]);
    HYPRE_IJVectorDestroy(peer->vectors[1]);
    g_free(peer->rows);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Peer, peer_clear)

static void set_up(Peer *peer)
{
    const Tuning *tuning = peer->tuning;
    tear_down(peer);
    HYPRE_BoomerAMGCreate(&peer->cycle);
    HYPRE_BoomerAMGSetMaxIter(peer->cycle, 1);
    HYPRE_BoomerAMGSetTol(peer->cycle, 0);
    HYPRE_BoomerAMGSetStrongThreshold(peer->cycle, tuning->strength);
    HYPRE_BoomerAMGSetAggNumLevels(peer->cycle, tuning->n_aggressive_levels);
    const bool both = tuning->sweeps_both_ways;
    HYPRE_BoomerAMGSetCycleRelaxType(peer->cycle,
                                     both ? SYMMETRIC_GAUSS_SEIDEL : FORWARD_GAUSS_SEIDEL, 1);
    HYPRE_BoomerAMGSetCycleRelaxType(peer->cycle,
                                     both ? SYMMETRIC_GAUSS_SEIDEL : BACKWARD_GAUSS_SEIDEL, 2);
    HYPRE_ParCSRPCGCreate(MPI_COMM_SELF, &peer->pcg);
    HYPRE_ParCSRPCGSetTol(peer->pcg, 0);
    HYPRE_ParCSRPCGSetPrecond(peer->pcg, HYPRE_BoomerAMGSolve, HYPRE_BoomerAMGSetup, peer->cycle);
    HYPRE_ParCSRPCGSetup(peer->pcg, peer->matrix, peer->load, peer->answer);
}

static void take_steps(const Peer *peer, int n_steps)
{
    HYPRE_ParVectorSetConstantValues(peer->answer, 0);
    HYPRE_ParCSRPCGSetMaxIter(peer->pcg, n_steps);
    HYPRE_ParCSRPCGSolve(peer->pcg, peer->matrix, peer->load, peer->answer);
    HYPRE_ClearAllErrors(); /* it did not reach the tolerance of 0 */
}

static bool is_close_after(const Peer *peer, int n_steps)
{
    const int32_t size = peer->race->size;
    g_autofree double *answer = g_new(double, size);
    take_steps(peer, n_steps);
    HYPRE_IJVectorGetValues(peer->vectors[1], size, peer->rows, answer);
    return peer->race->is_close(peer->race->data, answer);
}

/* The peer is told the fewest steps that are enough, which no rule of its own could better.
 * 0 where none are. */
static int count_steps(const Peer *peer)
{
    int enough = 1;
    while (enough <= MOST_STEPS && !is_close_after(peer, enough))
        enough *= 2;
    if (enough > MOST_STEPS)
        return 0;
    for (int stride = enough / 4; stride > 0; stride /= 2)
        enough -= is_close_after(peer, enough - stride) ? stride : 0;
    return enough;
}

static bool solve_by_peer(void *data, G_GNUC_UNUSED GError **error)
{
    Peer *peer = data;
    set_up(peer);
    take_steps(peer, peer->n_steps);
    return true;
}

static bool solve_alone(void *data, GError **error)
{
    const KfBenchRace *race = ((const Peer *)data)->race;
    kf_halves_set_alone(true);
    const bool solved = race->solve(race->data, error);
    kf_halves_set_alone(false);
    return solved;
}

static void stop_hypre(void)
{
    HYPRE_Finalize();
    MPI_Finalize();
}

/* MPI can be started only once. One process needs neither Open MPI's daemon nor a network. */
static void start_hypre(void)
{
    int is_started = 0;
    MPI_Initialized(&is_started);
    if (is_started)
        return;
    g_setenv("OMPI_MCA_ess_singleton_isolated", "1", FALSE);
    g_setenv("OMPI_MCA_btl", "self", FALSE);
    g_setenv("OMPI_MCA_pml", "ob1", FALSE);
    MPI_Init(NULL, NULL);
    HYPRE_Init();
    atexit(stop_hypre);
}

bool kf_bench_race_boomer(const KfBenchRace *race, int runs, GError **error)
{
    start_hypre();
    g_auto(Peer) peer = peer_of(race);
    double own = INFINITY;
    double best = INFINITY;
    for (peer.tuning = tunings; peer.tuning < tunings + G_N_ELEMENTS(tunings); peer.tuning++) {
        set_up(&peer);
        peer.n_steps = count_steps(&peer);
        double seconds = INFINITY;
        if (!kf_bench_time_processor(solve_alone, &peer, runs, &own, error) ||
            (peer.n_steps > 0 &&
             !kf_bench_time_processor(solve_by_peer, &peer, runs, &seconds, error)))
            return false;
        kf_bench_report(peer.tuning->label, 1e3 * seconds, "ms");
        kf_bench_report("  iterations", peer.n_steps, "");
        best = fmin(best, seconds);
    }
    kf_bench_report("Kiteflow", 1e3 * own, "ms");
    kf_bench_report("BoomerAMG / Kiteflow, in processor time", best / own, "times");
    return isfinite(best) || kf_fail(error, KF_ERROR_SOLVER, "BoomerAMG never came close enough.");
}
