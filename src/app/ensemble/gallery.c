#include "app/ensemble/gallery.h"

#include "app/ensemble/gallery-card.h"
#include "app/ensemble/thumbnails.h"
#include "base/i18n.h"

enum {
    CARDS_PER_PAGE = 48,
    THUMBNAILS_PER_JOB = 6, /* so that the first are seen soon */
};

/* In the order of the list. */
typedef enum {
    BY_NUMBER,
    BY_HIGHEST,
    BY_LOWEST,
    BY_ODDEST,
} Order;

/* A run, with what it is sorted by. */
typedef struct {
    KfEnsembleRun run;
    double median; /* m², of the runs along the same axis at the same porosity */
    double key;
} Ranked;

struct _KfGallery {
    KfPanel parent_instance;
    GtkDropDown *gallery_order, *gallery_axis;
    GtkFlowBox *cards;
    GtkLabel *gallery_note;
    GtkWidget *more_cards;

    KfEnsembleResults *results; /* NULL until it is first shown */
    guint n_wanted;

    /* The pictures are of one ensemble, in one view. */
    KfRunLabel label;
    GHashTable *images;        /* cairo_surface_t, by dup_key() */
    KfEnsemble *prepared;      /* or NULL */
    KfThumbnailJob *in_flight; /* NULL once its pictures are no longer wanted */
    GCancellable *drawing;
    char *failure; /* why no more pictures are drawn, which may be empty; or NULL */
};

G_DEFINE_FINAL_TYPE(KfGallery, kf_gallery, KF_TYPE_PANEL)

static guint open_signal, compare_signal;

static char *dup_key(const KfEnsembleRun *run)
{
    return g_strdup_printf("%d %a", run->realisation, run->target_porosity);
}

static cairo_surface_t *find_image(const KfGallery *self, const KfEnsembleRun *run)
{
    g_autofree char *key = dup_key(run);
    return g_hash_table_lookup(self->images, key);
}

static void forget_images(KfGallery *self)
{
    g_cancellable_cancel(self->drawing);
    self->in_flight = NULL;
    g_hash_table_remove_all(self->images);
    g_clear_pointer(&self->failure, g_free);
}

static double key_of(const Ranked *ranked, Order order)
{
    const double permeability = ranked->run.permeability;
    switch (order) {
    case BY_HIGHEST:
        return -permeability;
    case BY_LOWEST:
        return permeability;
    case BY_ODDEST:
        return -fabs(log(permeability / ranked->median));
    default:
        return 0;
    }
}

static int compare_keys(const void *a, const void *b)
{
    return kf_compare_doubles(&((const Ranked *)a)->key, &((const Ranked *)b)->key);
}

/* The sort is stable, so runs with the same key stay in the order of their numbers. */
static GArray *dup_ranked(const KfRuns *runs, KfAxis axis, Order order)
{
    GArray *ranked = g_array_new(FALSE, FALSE, sizeof(Ranked));
    g_autoptr(GArray) targets = kf_runs_dup_targets(runs);
    for (guint t = 0; t < targets->len; t++) {
        const double target = g_array_index(targets, double, t);
        const double median = kf_runs_summarise(runs, 1U << axis, target).median;
        for (guint i = 0; i < runs->list->len; i++) {
            Ranked entry = {*kf_runs_get(runs, i), median, 0};
            if (entry.run.axis != axis || entry.run.target_porosity != target)
                continue;
            entry.key = key_of(&entry, order);
            g_array_append_val(ranked, entry);
        }
    }
    g_array_sort(ranked, compare_keys);
    return ranked;
}

static void on_compare(KfGallery *self, KfGalleryCard *card)
{
    const KfEnsembleRun run = *kf_gallery_card_get_run(card);
    g_signal_emit(self, compare_signal, 0, &run);
}

static void on_activated(KfGallery *self, KfGalleryCard *card)
{
    const KfEnsembleRun run = *kf_gallery_card_get_run(card);
    g_signal_emit(self, open_signal, 0, &run);
}

static void show_cards(KfGallery *self, const GArray *ranked, guint count)
{
    const KfDisplayUnits units = kf_viewer_get_view(kf_panel_get_viewer(KF_PANEL(self)))->units;
    for (guint i = 0; i < count; i++) {
        GtkFlowBoxChild *card = gtk_flow_box_get_child_at_index(self->cards, (int)i);
        if (!card) {
            card = g_object_new(KF_TYPE_GALLERY_CARD, NULL);
            g_signal_connect_swapped(card, "compare", G_CALLBACK(on_compare), self);
            gtk_flow_box_append(self->cards, GTK_WIDGET(card));
        }
        const Ranked *entry = &g_array_index(ranked, Ranked, i);
        kf_gallery_card_show(KF_GALLERY_CARD(card), &entry->run, entry->median, units,
                             find_image(self, &entry->run));
    }
    while (gtk_flow_box_get_child_at_index(self->cards, (int)count))
        gtk_flow_box_remove(self->cards,
                            GTK_WIDGET(gtk_flow_box_get_child_at_index(self->cards, (int)count)));
}

static void update(KfGallery *self);

static void on_drawn(GObject *owner, void *data, const GError *error)
{
    KfGallery *self = KF_GALLERY(owner);
    KfThumbnailJob *job = data;
    if (job != self->in_flight)
        return;
    self->in_flight = NULL;
    self->prepared = g_steal_pointer(&job->ensemble);
    if (error)
        self->failure = g_strdup(kf_error_is_cancellation(error) ? "" : error->message);
    for (guint i = 0; i < job->thumbnails->len; i++) {
        KfThumbnail *thumbnail = &g_array_index(job->thumbnails, KfThumbnail, i);
        if (thumbnail->image)
            g_hash_table_insert(self->images, dup_key(&thumbnail->run),
                                g_steal_pointer(&thumbnail->image));
    }
    update(self);
}

static void draw_missing(KfGallery *self, const KfEnsemblePlan *plan, const GArray *ranked,
                         guint count)
{
    KfDocument *document = kf_panel_get_document(KF_PANEL(self));
    KfThumbnailJob *job = kf_thumbnail_job_new(
        plan, kf_viewer_get_view(kf_document_get_viewer(document)), kf_document_get_mesh(document),
        kf_current_palette(), gtk_widget_get_scale_factor(GTK_WIDGET(self)));
    for (guint i = 0; i < count && job->thumbnails->len < THUMBNAILS_PER_JOB; i++) {
        const KfThumbnail thumbnail = {g_array_index(ranked, Ranked, i).run, NULL};
        if (!find_image(self, &thumbnail.run))
            g_array_append_val(job->thumbnails, thumbnail);
    }
    if (job->thumbnails->len == 0) {
        kf_thumbnail_job_free(job);
        return;
    }
    job->ensemble = g_steal_pointer(&self->prepared);
    self->in_flight = job;
    kf_jobs_start(kf_document_get_jobs(document),
                  (KfJob){_("Drawing the gallery"), kf_thumbnail_job_work, on_drawn, job,
                          kf_thumbnail_job_free},
                  G_OBJECT(self), &self->drawing);
}

static const char *choose_note(const KfGallery *self, const KfKeptEnsemble *kept, guint count)
{
    if (count == 0)
        return _("There are no runs along this axis.");
    if (!kept->plan)
        return _("These runs were read from a table, so they have no pictures.");
    if (self->failure && *self->failure)
        return self->failure;
    return _("Click a realisation to open it. The pictures follow the view of the Fabric page.");
}

static void update(KfGallery *self)
{
    const KfKeptEnsemble *kept =
        self->results ? kf_ensemble_results_get_selected(self->results) : NULL;
    if (!kept || !gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    if (!g_str_equal(kept->runs->label.fingerprint, self->label.fingerprint)) {
        forget_images(self);
        g_clear_pointer(&self->prepared, kf_ensemble_free);
        self->label = kept->runs->label;
        self->n_wanted = CARDS_PER_PAGE;
    }
    g_autoptr(GArray) ranked =
        dup_ranked(kept->runs, (KfAxis)gtk_drop_down_get_selected(self->gallery_axis),
                   (Order)gtk_drop_down_get_selected(self->gallery_order));
    const guint count = MIN(ranked->len, self->n_wanted);
    show_cards(self, ranked, count);
    gtk_widget_set_visible(self->more_cards, count < ranked->len);
    gtk_label_set_text(self->gallery_note, choose_note(self, kept, count));
    if (kept->plan && !self->in_flight && !self->failure)
        draw_missing(self, kept->plan, ranked, count);
}

void kf_gallery_show(KfGallery *self, KfEnsembleResults *results)
{
    self->results = results;
    update(self);
}

/* Also resumes drawing after it was cancelled. */
static void on_chosen(KfGallery *self)
{
    g_clear_pointer(&self->failure, g_free);
    update(self);
}

static void on_more(KfGallery *self)
{
    self->n_wanted += CARDS_PER_PAGE;
    on_chosen(self);
}

static void on_style_changed(KfGallery *self)
{
    forget_images(self);
    update(self);
}

static void refresh(KfPanel *panel, KfChanges changes)
{
    KfGallery *self = KF_GALLERY(panel);
    if (changes & (KF_CHANGED_VIEW | KF_CHANGED_CAMERA))
        forget_images(self);
    if (changes & KF_CHANGED_SETTINGS)
        gtk_drop_down_set_selected(self->gallery_axis,
                                   kf_document_get_axis(kf_panel_get_document(panel)));
    if (changes & (KF_CHANGED_VIEW | KF_CHANGED_CAMERA))
        update(self);
}

static void map(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(kf_gallery_parent_class)->map(widget);
    on_chosen(KF_GALLERY(widget));
}

static void finalize(GObject *object)
{
    KfGallery *self = KF_GALLERY(object);
    g_hash_table_unref(self->images);
    g_clear_pointer(&self->prepared, kf_ensemble_free);
    g_clear_object(&self->drawing);
    g_free(self->failure);
    G_OBJECT_CLASS(kf_gallery_parent_class)->finalize(object);
}

static void kf_gallery_class_init(KfGalleryClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    KF_PANEL_CLASS(class)->refresh = refresh;
    widget_class->map = map;
    open_signal = g_signal_new("open", KF_TYPE_GALLERY, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 1, G_TYPE_POINTER);
    compare_signal = g_signal_new("compare", KF_TYPE_GALLERY, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
    kf_widget_class_set_template(widget_class, "gallery");
    gtk_widget_class_bind_template_child(widget_class, KfGallery, gallery_order);
    gtk_widget_class_bind_template_child(widget_class, KfGallery, gallery_axis);
    gtk_widget_class_bind_template_child(widget_class, KfGallery, cards);
    gtk_widget_class_bind_template_child(widget_class, KfGallery, gallery_note);
    gtk_widget_class_bind_template_child(widget_class, KfGallery, more_cards);
    gtk_widget_class_bind_template_callback(widget_class, on_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_more);
}

static void kf_gallery_init(KfGallery *self)
{
    self->images = g_hash_table_new_full(g_str_hash, g_str_equal, g_free,
                                         (GDestroyNotify)cairo_surface_destroy);
    gtk_widget_init_template(GTK_WIDGET(self));
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark",
                            G_CALLBACK(on_style_changed), self, G_CONNECT_SWAPPED);
}
