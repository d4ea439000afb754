#include "app/model/comparison.h"

#include "app/model/drawn.h"
#include "app/model/variant-job.h"
#include "base/i18n.h"
#include "io/json/json-parse.h"
#include "io/project/ensemble-store.h"
#include "io/scan/packed.h"

typedef struct {
    KfVariantFacts facts;
    KfVariant *variant; /* NULL for one that is listed but not kept */
    KfFabric *fabric;   /* once it has been read, if it lies on the document's cells */
    KfDrawn drawn;      /* as it was when it was kept; known in this window only */
    bool is_measured;
} Entry;

/* What a job was asked, to tell whether its answer is still wanted. */
typedef struct {
    int32_t id; /* 0 for none */
    KfFlowSettings settings;
    KfAxis axis;
    KfFlowSeries *series; /* a reference; or NULL */
} Question;

struct _KfComparison {
    GObject parent_instance;
    KfDocument *document;
    GPtrArray *entries;
    GBytes *index;                       /* the attachment that they were read from; or NULL */
    const char *given_name, *found_name; /* of the displayed fabric: interned, or NULL */
    uint64_t named_revision;

    KfFlowSettings settings; /* of the facts */
    KfAxis axis;
    KfWeights weights;

    KfBaseline *baseline; /* of the chosen variant; it may not answer the displayed flow yet */
    Question answered, asked;
    KfVariantJob *in_flight; /* NULL once its answer is no longer wanted */
    GCancellable *solving, *loading;
    bool solves_all, is_cancelled;
};

G_DEFINE_FINAL_TYPE(KfComparison, kf_comparison, G_TYPE_OBJECT)

static guint changed_signal, leave_signal;

static Entry *entry_new(int32_t id, const char *name)
{
    Entry *entry = g_new0(Entry, 1);
    entry->facts =
        (KfVariantFacts){.id = id, .name = g_strdup(name), .porosity = NAN, .permeability = NAN};
    return entry;
}

static void entry_free(void *data)
{
    Entry *entry = data;
    g_free(entry->facts.name);
    g_free(entry->facts.failure);
    kf_variant_unref(entry->variant);
    kf_fabric_free(entry->fabric);
    kf_fabric_free(entry->drawn.voids);
    g_free(entry);
}

static Entry *find(const GPtrArray *entries, int32_t id)
{
    for (guint i = 0; i < entries->len; i++)
        if (((const Entry *)entries->pdata[i])->facts.id == id)
            return entries->pdata[i];
    return NULL;
}

static const KfView *view_of(const KfComparison *self)
{
    return kf_viewer_get_view(kf_document_get_viewer(self->document));
}

static KfDrawn copy_drawn(const KfDrawn *drawn)
{
    return (KfDrawn){drawn->voids ? kf_fabric_copy(drawn->voids) : NULL, drawn->seed};
}

static void set_question(Question *question, Question value)
{
    if (value.series)
        kf_flow_series_ref(value.series);
    g_clear_pointer(&question->series, kf_flow_series_unref);
    *question = value;
}

/* Whether the result of the request `given` also serves the request `wanted`. */
static bool covers(const Question *given, const Question *wanted)
{
    return given->id == wanted->id && given->axis == wanted->axis &&
           kf_flow_settings_equal(&given->settings, &wanted->settings) &&
           (!wanted->series || kf_flow_series_are_alike(given->series, wanted->series));
}

static void stop_solving(KfComparison *self)
{
    g_cancellable_cancel(self->solving);
    self->in_flight = NULL;
}

static void drop_baseline(KfComparison *self)
{
    g_clear_pointer(&self->baseline, kf_baseline_unref);
    set_question(&self->answered, (Question){0});
}

static KfVariantJob *job_new(const KfComparison *self, const Entry *entry)
{
    KfVariantJob *job = g_new(KfVariantJob, 1);
    *job = (KfVariantJob){.id = entry->facts.id,
                          .name = g_strdup(entry->facts.name),
                          .fabric = entry->fabric ? kf_fabric_copy(entry->fabric) : NULL,
                          .variant = kf_variant_ref(entry->variant),
                          .own = kf_subdivision_ref(kf_document_get_subdivision(self->document))};
    if (!job->fabric && !job->variant)
        job->attachments = kf_attachments_ref(kf_document_get_attachments(self->document));
    return job;
}

/* The displayed flow through the chosen variant comes first. The id is 0 where all is known. */
static Question find_question(const KfComparison *self)
{
    const KfSubject subject = kf_document_get_subject(self->document);
    const Entry *chosen = find(self->entries, view_of(self)->variant);
    const Question displayed = {chosen ? chosen->facts.id : 0, *subject.settings, subject.axis,
                                (KfFlowSeries *)subject.series};
    if (chosen && !covers(&self->answered, &displayed))
        return displayed;
    for (guint i = 0; i < self->entries->len; i++) {
        const Entry *entry = self->entries->pdata[i];
        if (!entry->is_measured && (self->solves_all || entry == chosen))
            return (Question){entry->facts.id, self->settings, self->axis, NULL};
    }
    return (Question){0};
}

static void measure(Entry *entry, const KfBaseline *baseline, const GError *error)
{
    KfVariantFacts *facts = &entry->facts;
    const KfSolution *solution = baseline ? baseline->solution : NULL;
    g_free(facts->failure);
    facts->failure = g_strdup(baseline ? baseline->failure : error->message);
    facts->porosity = baseline ? kf_fabric_porosity(baseline->fabric).total : NAN;
    facts->permeability = solution ? solution->permeability : NAN;
    facts->is_calibrated = baseline && kf_fabric_has(baseline->fabric, KF_PROPERTY_FLOW_FACTOR);
    facts->cautions = baseline ? baseline->cautions : 0;
    entry->is_measured = true;
}

/* The newest kept variant that is this fabric, among those that have been read; or NULL. */
static const Entry *find_kept(const KfComparison *self, const KfFabric *fabric)
{
    for (guint i = self->entries->len; fabric && i > 0; i--) {
        const Entry *entry = self->entries->pdata[i - 1];
        if (entry->variant && entry->fabric && kf_fabric_equal(entry->fabric, fabric))
            return entry;
    }
    return NULL;
}

/* Call whenever the entries or their fabrics have changed. */
static void match_entries(KfComparison *self)
{
    self->named_revision = 0;
    for (guint i = 0; i < self->entries->len; i++) {
        Entry *entry = self->entries->pdata[i];
        entry->facts.is_superseded = !entry->variant && find_kept(self, entry->fabric);
    }
}

static void solve_next(KfComparison *self);

static void on_solved(GObject *owner, void *data, const GError *error)
{
    KfComparison *self = KF_COMPARISON(owner);
    KfVariantJob *job = data;
    if (job != self->in_flight)
        return;
    self->in_flight = NULL;
    Entry *entry = find(self->entries, job->id);
    self->is_cancelled = kf_error_is_cancellation(error);
    if (self->is_cancelled || !entry)
        return;
    if (covers(&self->asked, &(Question){job->id, self->settings, self->axis, NULL}))
        measure(entry, job->baseline, error);
    if (!entry->fabric && !entry->facts.has_own_cells)
        entry->fabric = g_steal_pointer(&job->fabric);
    const Question wanted = find_question(self);
    if (job->id == view_of(self)->variant && covers(&self->asked, &wanted)) {
        drop_baseline(self);
        self->baseline = kf_baseline_ref(job->baseline);
        set_question(&self->answered, self->asked);
    }
    match_entries(self);
    solve_next(self);
    g_signal_emit(self, changed_signal, 0);
}

static void solve_next(KfComparison *self)
{
    const Question question = find_question(self);
    if (self->in_flight && covers(&self->asked, &question))
        return;
    stop_solving(self);
    if (question.id == 0 || self->is_cancelled)
        return;
    set_question(&self->asked, question);
    KfVariantJob *job = self->in_flight = job_new(self, find(self->entries, question.id));
    job->solves = true;
    job->request =
        (KfBaselineRequest){question.settings, question.axis,
                            question.series ? kf_flow_series_ref(question.series) : NULL};
    kf_jobs_start(
        kf_document_get_jobs(self->document),
        (KfJob){_("Solving a variant"), kf_variant_job_work, on_solved, job, kf_variant_job_free},
        G_OBJECT(self), &self->solving);
}

static void offer_built_in(KfComparison *self)
{
    Entry *opened = entry_new(KF_VARIANT_AS_OPENED, _("As opened"));
    opened->fabric = kf_fabric_copy(kf_document_get_fabric(self->document));
    opened->drawn = copy_drawn(kf_editor_get_drawn(kf_document_get_editor(self->document)));
    g_ptr_array_add(self->entries, opened);
    if (kf_attachments_get(kf_document_get_attachments(self->document), KF_SCAN_ATTACHMENT))
        g_ptr_array_add(self->entries, entry_new(KF_VARIANT_UNEDITED_TWIN, _("Unedited twin")));
}

/* An entry whose voids are the same keeps what is known of it. */
static Entry *take_entry(GPtrArray *before, const KfVariant *variant)
{
    Entry *entry = find(before, variant->id);
    guint index = 0;
    if (entry && entry->variant->voids == variant->voids && g_ptr_array_find(before, entry, &index))
        g_ptr_array_steal_index(before, index);
    else
        entry = entry_new(variant->id, NULL);
    kf_variant_unref(entry->variant);
    g_free(entry->facts.name);
    entry->variant = kf_variant_ref(variant);
    entry->facts.name = g_strdup(variant->name);
    entry->facts.has_own_cells = variant->source != NULL;
    return entry;
}

static void read_variants(KfComparison *self, GBytes *index)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) variants =
        kf_variants_read(kf_document_get_attachments(self->document), &error);
    g_autoptr(GPtrArray) before = self->entries;
    self->entries = g_ptr_array_new_with_free_func(entry_free);
    while (before->len > 0 && ((const Entry *)before->pdata[0])->facts.id < 0)
        g_ptr_array_add(self->entries, g_ptr_array_steal_index(before, 0));
    for (guint i = 0; i < variants->len; i++)
        g_ptr_array_add(self->entries, take_entry(before, variants->pdata[i]));
    g_bytes_unref(self->index);
    self->index = index ? g_bytes_ref(index) : NULL;
    match_entries(self);
    stop_solving(self);
    set_question(&self->answered, (Question){0}); /* the chosen one may have another name */
    kf_document_report(self->document, _("Not all of the project’s variants can be read"), error);
}

static void forget_measures(KfComparison *self)
{
    const KfFlowSettings *settings = kf_document_get_settings(self->document);
    const KfAxis axis = kf_document_get_axis(self->document);
    const KfWeights weights = kf_document_get_subdivision(self->document)->weights;
    if (kf_flow_settings_equal(settings, &self->settings) && axis == self->axis &&
        weights == self->weights)
        return;
    self->settings = *settings;
    self->axis = axis;
    self->weights = weights;
    stop_solving(self);
    set_question(&self->answered, (Question){0});
    for (guint i = 0; i < self->entries->len; i++) {
        Entry *entry = self->entries->pdata[i];
        entry->is_measured = false;
        entry->facts.permeability = NAN;
        entry->facts.cautions = 0;
    }
}

/* A calibration changes what the unedited twin is. */
static void forget_twin(KfComparison *self)
{
    Entry *twin = find(self->entries, KF_VARIANT_UNEDITED_TWIN);
    if (!twin)
        return;
    if (self->in_flight && self->in_flight->id == KF_VARIANT_UNEDITED_TWIN)
        stop_solving(self);
    g_clear_pointer(&twin->fabric, kf_fabric_free);
    twin->is_measured = false;
}

/* It runs before any widget hears of the change, so it need not announce what follows from it. */
static void on_document_changed(KfComparison *self, KfChanges changes)
{
    if (!kf_document_has_sample(self->document))
        return;
    if (changes & KF_CHANGED_SAMPLE) {
        stop_solving(self);
        g_cancellable_cancel(self->loading);
        drop_baseline(self);
        g_ptr_array_set_size(self->entries, 0);
        self->given_name = NULL;
        offer_built_in(self);
    }
    GBytes *index =
        kf_attachments_get(kf_document_get_attachments(self->document), KF_VARIANT_INDEX);
    if (index != self->index || changes & KF_CHANGED_SAMPLE)
        read_variants(self, index);
    if (changes & KF_CHANGED_SCAN)
        forget_twin(self);
    forget_measures(self);
    if (changes & (KF_CHANGED_SETTINGS | KF_CHANGED_VIEW | KF_CHANGED_FABRIC))
        self->is_cancelled = false;
    solve_next(self);
}

guint kf_comparison_count(KfComparison *self)
{
    return self->entries->len;
}

const KfVariantFacts *kf_comparison_get(KfComparison *self, guint index)
{
    return &((const Entry *)self->entries->pdata[index])->facts;
}

const KfVariantFacts *kf_comparison_get_chosen(KfComparison *self)
{
    const Entry *chosen = find(self->entries, view_of(self)->variant);
    return chosen ? &chosen->facts : NULL;
}

void kf_comparison_solve_all(KfComparison *self, bool all)
{
    self->solves_all = all;
    self->is_cancelled = false;
    if (all && kf_document_has_sample(self->document))
        solve_next(self);
}

/* That of the newest variant that it equals, or of the run of an ensemble that it is. */
static const char *find_name(const KfComparison *self, const KfFabric *fabric)
{
    const Entry *kept = find_kept(self, fabric);
    if (kept)
        return g_intern_string(kept->facts.name);
    const KfFabric *drawn = kf_editor_get_drawn(kf_document_get_editor(self->document))->voids;
    GBytes *bytes = kf_attachments_get(kf_document_get_attachments(self->document), KF_OPENED_RUN);
    if (!bytes || !drawn || !kf_fabric_equal(drawn, fabric))
        return NULL;
    g_autoptr(JsonObject) run = kf_json_parse(bytes, KF_OPENED_RUN, NULL);
    const double number = kf_json_get_number(run, "realisation", 1);
    g_autofree char *name =
        g_strdup_printf(_("Realisation %d"), (int)CLAMP(number, 1, KF_MAX_REALISATIONS));
    return g_intern_string(name);
}

const char *kf_comparison_get_present_name(KfComparison *self)
{
    const KfFabric *fabric = kf_document_get_displayed_fabric(self->document);
    if (!self->given_name && self->named_revision != fabric->revision) {
        self->found_name = find_name(self, fabric);
        self->named_revision = fabric->revision;
    }
    return self->given_name ? self->given_name : self->found_name;
}

void kf_comparison_set_present_name(KfComparison *self, const char *name)
{
    g_autofree char *stripped = g_strstrip(g_strdup(name));
    self->given_name = *stripped ? g_intern_string(stripped) : NULL;
    g_signal_emit(self, changed_signal, 0);
}

void kf_comparison_apply(KfComparison *self, KfSubject *subject)
{
    if (!self->baseline || !kf_comparison_get_chosen(self))
        return;
    subject->baseline = self->baseline;
    subject->name = kf_comparison_get_present_name(self);
}

static void show_variant(KfComparison *self, int32_t id)
{
    KfView view = *view_of(self);
    if (id != view.variant)
        drop_baseline(self);
    if (id == 0)
        kf_view_stop_comparing(&view);
    view.variant = id;
    kf_viewer_set_view(kf_document_get_viewer(self->document), &view);
}

static int32_t store(KfDocument *document, const KfVariant *variant)
{
    g_autoptr(KfAttachments) attachments =
        kf_attachments_ref(kf_document_get_attachments(document));
    const int32_t id = kf_variants_put(&attachments, variant);
    kf_document_set_attachments(document, attachments);
    return id;
}

void kf_comparison_add(KfComparison *self, const KfVariant *variant)
{
    for (guint i = 0; i < self->entries->len; i++) {
        const KfVariant *kept = ((const Entry *)self->entries->pdata[i])->variant;
        if (kept && g_str_equal(kept->name, variant->name) &&
            g_bytes_equal(kept->voids, variant->voids)) {
            show_variant(self, kept->id);
            return;
        }
    }
    show_variant(self, store(self->document, variant));
}

/* A variant that is kept already is only chosen. */
static void keep_fabric(KfComparison *self, const char *name, const KfFabric *fabric,
                        const KfDrawn *drawn)
{
    const Entry *kept = find_kept(self, fabric);
    if (kept && g_str_equal(kept->facts.name, name)) {
        show_variant(self, kept->facts.id);
        return;
    }
    g_autoptr(KfVariant) variant = kf_variant_new(name, fabric);
    const int32_t id = store(self->document, variant);
    Entry *entry = find(self->entries, id);
    entry->fabric = kf_fabric_copy(fabric);
    entry->drawn = copy_drawn(drawn);
    match_entries(self);
    show_variant(self, id);
}

void kf_comparison_keep(KfComparison *self)
{
    int n_kept = 0;
    for (guint i = 0; i < self->entries->len; i++)
        n_kept += kf_comparison_get(self, i)->id > 0;
    g_autofree char *numbered = g_strdup_printf(_("Variant %d"), n_kept + 1);
    const char *name = kf_comparison_get_present_name(self);
    self->given_name = NULL;
    keep_fabric(self, name ? name : numbered, kf_document_get_displayed_fabric(self->document),
                kf_editor_get_drawn(kf_document_get_editor(self->document)));
}

/* NULL where the job has failed, or the sample or the variant has gone meanwhile. */
static const Entry *find_loaded(KfComparison *self, const KfVariantJob *job, const GError *error)
{
    const bool failed = kf_document_report(self->document, _("The variant cannot be read"), error);
    return failed ? NULL : find(self->entries, job->id);
}

static void load(KfComparison *self, const Entry *entry,
                 void (*done)(GObject *owner, void *data, const GError *error))
{
    kf_jobs_start(kf_document_get_jobs(self->document),
                  (KfJob){_("Reading a variant"), kf_variant_job_work, done, job_new(self, entry),
                          kf_variant_job_free},
                  G_OBJECT(self), &self->loading);
}

static void on_loaded_to_choose(GObject *owner, void *data, const GError *error)
{
    KfComparison *self = KF_COMPARISON(owner);
    const KfVariantJob *job = data;
    const Entry *entry = find_loaded(self, job, error);
    if (entry)
        keep_fabric(self, job->id == KF_VARIANT_AS_OPENED ? _("Original") : job->name, job->fabric,
                    &entry->drawn);
}

void kf_comparison_choose(KfComparison *self, int32_t id)
{
    const Entry *entry = find(self->entries, id);
    if (entry && id < 0)
        load(self, entry, on_loaded_to_choose);
    else
        show_variant(self, entry ? id : 0);
}

void kf_comparison_rename(KfComparison *self, int32_t id, const char *name)
{
    const Entry *entry = find(self->entries, id);
    g_autofree char *stripped = g_strstrip(g_strdup(name));
    if (!entry || !entry->variant || !*stripped || g_str_equal(stripped, entry->facts.name))
        return;
    KfVariant renamed = *entry->variant;
    renamed.name = stripped;
    store(self->document, &renamed);
}

/* The undo step of a removal, which puts the variant back and takes it away again in turn. */
typedef struct {
    KfComparison *comparison;
    KfVariant *removed; /* NULL while it is back */
    int32_t id;
} Removal;

static void swap_removal(void *data)
{
    Removal *removal = data;
    KfComparison *self = removal->comparison;
    const Entry *entry = find(self->entries, removal->id);
    if (removal->removed) {
        g_autoptr(KfVariant) removed = g_steal_pointer(&removal->removed);
        KfVariant restored = *removed;
        restored.id = entry ? 0 : removed->id; /* a newer variant may have its id */
        removal->id = store(self->document, &restored);
    } else if (entry) {
        removal->removed = kf_variant_ref(entry->variant);
        if (view_of(self)->variant == removal->id)
            show_variant(self, 0);
        g_autoptr(KfAttachments) attachments =
            kf_attachments_ref(kf_document_get_attachments(self->document));
        kf_variants_remove(&attachments, removal->id);
        kf_document_set_attachments(self->document, attachments);
    }
}

static void removal_free(void *data)
{
    kf_variant_unref(((Removal *)data)->removed);
    g_free(data);
}

void kf_comparison_remove(KfComparison *self, int32_t id)
{
    g_return_if_fail(id > 0);
    Removal *removal = g_new(Removal, 1);
    *removal = (Removal){self, NULL, id};
    kf_editor_note_other(kf_document_get_editor(self->document),
                         (KfOtherChange){swap_removal, removal, removal_free});
    swap_removal(removal);
}

static void on_loaded_to_return(GObject *owner, void *data, const GError *error)
{
    KfComparison *self = KF_COMPARISON(owner);
    const KfVariantJob *job = data;
    const Entry *entry = find_loaded(self, job, error);
    if (!entry)
        return;
    if (!entry->facts.has_own_cells) {
        const KfDrawn unknown = {NULL, kf_document_get_seed(self->document)};
        kf_document_replace_drawn(self->document, job->fabric,
                                  entry->drawn.voids ? copy_drawn(&entry->drawn) : unknown, NULL);
        return;
    }
    KfFlowSettings settings = self->settings;
    settings.unit = job->variant->unit;
    g_signal_emit(self, leave_signal, 0,
                  &(KfSampleOpening){.name = job->name,
                                     .source = job->variant->source,
                                     .subdivision = job->subdivision,
                                     .fabric = job->fabric,
                                     .settings = &settings,
                                     .axis = self->axis,
                                     .continues = true});
}

void kf_comparison_return_to(KfComparison *self, int32_t id)
{
    const Entry *entry = find(self->entries, id);
    if (entry)
        load(self, entry, on_loaded_to_return);
}

void kf_document_carry_variants(KfDocument *document, GBytes *source, KfAttachments **attachments)
{
    kf_variants_carry(kf_document_get_attachments(document), kf_document_get_source(document),
                      kf_document_get_settings(document)->unit, source, attachments);
}

static void finalize(GObject *object)
{
    KfComparison *self = KF_COMPARISON(object);
    drop_baseline(self);
    set_question(&self->asked, (Question){0});
    g_ptr_array_unref(self->entries);
    g_bytes_unref(self->index);
    g_clear_object(&self->solving);
    g_clear_object(&self->loading);
    G_OBJECT_CLASS(kf_comparison_parent_class)->finalize(object);
}

static void kf_comparison_class_init(KfComparisonClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    changed_signal = g_signal_new("changed", KF_TYPE_COMPARISON, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
    leave_signal = g_signal_new("leave", KF_TYPE_COMPARISON, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static void kf_comparison_init(KfComparison *self)
{
    self->entries = g_ptr_array_new_with_free_func(entry_free);
}

KfComparison *kf_comparison_new(KfDocument *document)
{
    KfComparison *self = g_object_new(KF_TYPE_COMPARISON, NULL);
    self->document = document;
    g_signal_connect_object(document, "changed", G_CALLBACK(on_document_changed), self,
                            G_CONNECT_SWAPPED);
    return self;
}
