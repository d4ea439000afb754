#include "io/project/ensemble-set.h"

#include "base/i18n.h"
#include "base/number.h"

#include <string.h>

static void kept_free(void *data)
{
    KfKeptEnsemble *kept = data;
    g_free(kept->name);
    g_clear_pointer(&kept->plan, kf_ensemble_plan_unref);
    kf_runs_free(kept->runs);
    g_bytes_unref(kept->table);
    g_string_free(kept->warnings, TRUE);
    g_free(kept);
}

KfEnsembleSet *kf_ensemble_set_new(void)
{
    KfEnsembleSet *set = g_new(KfEnsembleSet, 1);
    *set = (KfEnsembleSet){.list = g_ptr_array_new_with_free_func(kept_free)};
    return set;
}

void kf_ensemble_set_free(KfEnsembleSet *set)
{
    if (!set)
        return;
    g_ptr_array_unref(set->list);
    g_free(set);
}

static gboolean has_fingerprint(const void *kept, const void *fingerprint)
{
    return g_ascii_strcasecmp(((const KfKeptEnsemble *)kept)->runs->label.fingerprint,
                              fingerprint) == 0;
}

static gboolean has_name(const void *kept, const void *name)
{
    return g_str_equal(((const KfKeptEnsemble *)kept)->name, name);
}

static gboolean has_colour(const void *kept, const void *colour)
{
    return ((const KfKeptEnsemble *)kept)->colour == *(const int32_t *)colour;
}

static KfKeptEnsemble *find(const KfEnsembleSet *set, GEqualFunc matches, const void *wanted)
{
    guint index = 0;
    return g_ptr_array_find_with_equal_func(set->list, wanted, matches, &index)
               ? set->list->pdata[index]
               : NULL;
}

KfKeptEnsemble *kf_ensemble_set_find(const KfEnsembleSet *set, const char *fingerprint)
{
    return find(set, has_fingerprint, fingerprint);
}

static void append_differences(const KfEnsemblePlan *plan, const KfEnsemblePlan *other,
                               GString *name)
{
    const KfPlanDifferences differences = kf_ensemble_plan_compare(plan, other);
    if (differences & KF_DIFFERS_IN_POROSITY && plan->sweep_steps > 0)
        g_string_append_printf(name, ", %s", _("sweep"));
    else if (differences & KF_DIFFERS_IN_POROSITY)
        g_string_append_printf(name, ", %s %%",
                               kf_number_brief(100 * plan->statistics->porosity, 3).text);
    if (differences & KF_DIFFERS_IN_MODEL)
        g_string_append_printf(name, " · %s", kf_model_title(plan->settings.model));
    if (differences & KF_DIFFERS_IN_SEED)
        g_string_append_printf(name, _(", seed %s"), kf_number_exact((double)plan->seed).text);
}

static char *dup_free_name(const KfEnsembleSet *set, const KfRunLabel *label,
                           const KfEnsemblePlan *plan, const char *wanted)
{
    g_autofree char *title = kf_run_label_dup_title(label);
    GString *name = g_string_new(wanted ? wanted : title);
    const KfKeptEnsemble *namesake = find(set, has_name, name->str);
    if (!wanted && plan && namesake && namesake->plan)
        append_differences(plan, namesake->plan, name);
    const gsize length = name->len;
    for (int number = 2; find(set, has_name, name->str); number++)
        g_string_append_printf(g_string_truncate(name, length), " (%d)", number);
    return g_string_free(name, FALSE);
}

KfKeptEnsemble *kf_ensemble_set_keep(KfEnsembleSet *set, const KfRunLabel *label,
                                     const KfEnsemblePlan *plan, const char *name)
{
    KfKeptEnsemble *kept = kf_ensemble_set_find(set, label->fingerprint);
    if (!kept) {
        kept = g_new(KfKeptEnsemble, 1);
        *kept = (KfKeptEnsemble){.name = dup_free_name(set, label, plan, name),
                                 .runs = kf_runs_new(label),
                                 .warnings = g_string_new(NULL)};
        while (find(set, has_colour, &kept->colour))
            kept->colour++;
        g_ptr_array_add(set->list, kept);
    }
    if (plan) {
        g_autoptr(KfEnsemblePlan) before G_GNUC_UNUSED = kept->plan;
        kept->plan = kf_ensemble_plan_ref(plan);
        kept->runs->label.reference = plan->statistics->reference; /* which a table lacks */
    }
    kept->shown = true;
    return kept;
}

KfKeptEnsemble *kf_ensemble_set_add_table(KfEnsembleSet *set, const KfRuns *runs,
                                          const char *file_name)
{
    g_autofree char *stem = g_strdup(file_name);
    char *ending = g_strrstr(stem, ".csv");
    if (ending && ending != stem)
        *ending = '\0';
    KfKeptEnsemble *kept = kf_ensemble_set_keep(set, &runs->label, NULL, stem);
    kf_kept_ensemble_add_runs(kept, runs->list);
    return kept;
}

void kf_kept_ensemble_add_run(KfKeptEnsemble *kept, const KfEnsembleRun *run)
{
    const bool has_details = run->has_betti || run->has_structure; /* a finished run gains them */
    if (kf_runs_add(kept->runs, run) || has_details)
        g_clear_pointer(&kept->table, g_bytes_unref);
}

void kf_kept_ensemble_add_runs(KfKeptEnsemble *kept, const GArray *runs)
{
    for (guint i = 0; i < runs->len; i++)
        kf_kept_ensemble_add_run(kept, &g_array_index(runs, KfEnsembleRun, i));
}

void kf_kept_ensemble_warn(KfKeptEnsemble *kept, const char *warning)
{
    if (!strstr(kept->warnings->str, warning))
        g_string_append_printf(kept->warnings, kept->warnings->len > 0 ? "\n%s" : "%s", warning);
}
