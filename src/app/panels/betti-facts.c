#include "app/panels/betti-facts.h"

#include "app/widgets/facts.h"
#include "base/i18n.h"
#include "forman/betti.h"

struct _KfBettiFacts {
    KfPanel parent_instance;
    KfFacts *facts;
    KfText of_sample; /* empty until it is counted */
    GCancellable *counting;
};

G_DEFINE_FINAL_TYPE(KfBettiFacts, kf_betti_facts, KF_TYPE_PANEL)

typedef struct {
    KfFabric *fabric;
    bool needs_sample;
    KfBetti of_sample, of_voids;
} Count;

static bool count_holes(void *data, const KfProgress *progress, GError **error)
{
    Count *count = data;
    const KfMesh *mesh = count->fabric->mesh;
    return (!count->needs_sample ||
            kf_betti_count(mesh, NULL, &count->of_sample, progress, error)) &&
           kf_betti_count(mesh, count->fabric->volume, &count->of_voids, progress, error);
}

static void count_free(void *data)
{
    kf_fabric_free(((Count *)data)->fabric);
    g_free(data);
}

static void show(KfBettiFacts *self, const char *of_voids)
{
    kf_facts_clear(self->facts);
    kf_facts_add(self->facts, _("Of the sample"), "%s",
                 self->of_sample.text[0] ? self->of_sample.text : "…");
    kf_facts_add(self->facts, _("Of its voids"), "%s", of_voids);
}

static void on_counted(GObject *owner, void *data, const GError *error)
{
    KfBettiFacts *self = KF_BETTI_FACTS(owner);
    const Count *count = data;
    const KfMesh *mesh = count->fabric->mesh;
    if (error || mesh != kf_document_get_mesh(kf_panel_get_document(KF_PANEL(self))))
        return;
    if (count->needs_sample)
        self->of_sample = kf_betti_readable(count->of_sample, mesh->dimension);
    show(self, kf_betti_readable(count->of_voids, mesh->dimension).text);
}

static void refresh(KfPanel *panel, KfChanges changes)
{
    KfBettiFacts *self = KF_BETTI_FACTS(panel);
    KfDocument *document = kf_panel_get_document(panel);
    if (!(changes & KF_CHANGED_FABRIC))
        return;
    if (changes & KF_CHANGED_SAMPLE)
        self->of_sample = (KfText){""};
    show(self, "…");
    Count *count = g_new(Count, 1);
    *count = (Count){kf_fabric_copy(kf_document_get_fabric(document)),
                     .needs_sample = !self->of_sample.text[0]};
    kf_jobs_start(kf_document_get_jobs(document),
                  (KfJob){_("Counting the holes"), count_holes, on_counted, count, count_free},
                  G_OBJECT(self), &self->counting);
}

static void finalize(GObject *object)
{
    g_clear_object(&KF_BETTI_FACTS(object)->counting);
    G_OBJECT_CLASS(kf_betti_facts_parent_class)->finalize(object);
}

static void kf_betti_facts_class_init(KfBettiFactsClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    KF_PANEL_CLASS(class)->refresh = refresh;
}

static void kf_betti_facts_init(KfBettiFacts *self)
{
    self->facts = g_object_new(KF_TYPE_FACTS, NULL);
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(self->facts));
}
