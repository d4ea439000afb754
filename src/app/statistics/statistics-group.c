#include "app/statistics/statistics-group.h"

#include "app/statistics/section.h"
#include "app/statistics/sizes-dialog.h"
#include "app/widgets/number-row.h"
#include "base/i18n.h"
#include "io/json/statistics.h"

struct _KfStatisticsGroup {
    KfPanel parent_instance;
    AdwComboRow *rock, *borrower, *placement;
    KfNumberRow *target_porosity;
    GtkSpinButton *seed;
    GtkLabel *caveats;
    KfStatistics *statistics; /* as shown: Bentheimer's, where the document's cannot be used */
};

G_DEFINE_FINAL_TYPE(KfStatisticsGroup, kf_statistics_group, KF_TYPE_PANEL)

/* The entries of the list of rocks. One stands for all that borrow their sizes, which have a list
 * of their own. The last is there only for a sample that was made from a scan. */
static const KfRock listed[] = {
    KF_ROCK_BENTHEIMER,        KF_ROCK_BEREA, KF_ROCK_BEREA_CALIBRATED, KF_ROCK_KETTON_SCAN,
    KF_ROCK_KETTON_CALIBRATED, KF_ROCK_OWN,   KF_ROCK_DODDINGTON,       KF_ROCK_TWIN};

static KfRock get_chosen(KfStatisticsGroup *self)
{
    const KfRock rock = listed[adw_combo_row_get_selected(self->rock)];
    return kf_rock_borrows_sizes(rock) ? rock + adw_combo_row_get_selected(self->borrower) : rock;
}

static void show_rock(KfStatisticsGroup *self, bool has_twin)
{
    const KfRock rock = self->statistics->rock;
    const bool borrows = kf_rock_borrows_sizes(rock);
    GtkStringList *titles = GTK_STRING_LIST(adw_combo_row_get_model(self->rock));
    const guint last = G_N_ELEMENTS(listed) - 1;
    const bool lists_twin = gtk_string_list_get_string(titles, last) != NULL;
    if (has_twin && !lists_twin)
        gtk_string_list_append(titles, kf_rock_title(KF_ROCK_TWIN));
    if (!has_twin && lists_twin)
        gtk_string_list_remove(titles, last);
    for (guint i = 0; i <= last; i++)
        if (listed[i] == (borrows ? KF_ROCK_DODDINGTON : rock))
            adw_combo_row_set_selected(self->rock, i);
    gtk_widget_set_visible(GTK_WIDGET(self->borrower), borrows);
    if (borrows)
        adw_combo_row_set_selected(self->borrower, rock - KF_ROCK_DODDINGTON);
    gtk_widget_set_visible(GTK_WIDGET(self->placement), !self->statistics->apertures);
    if (!self->statistics->apertures)
        adw_combo_row_set_selected(self->placement, self->statistics->placement);
}

static KfStatistics *dup_rock(KfDocument *document, KfRock rock)
{
    if (rock == KF_ROCK_TWIN)
        return kf_statistics_new_for_twin(kf_document_get_sections(document), NULL);
    return rock == KF_ROCK_OWN ? kf_document_dup_own_statistics(document)
                               : kf_statistics_new_for_rock(rock);
}

static void on_edit_sizes(KfStatisticsGroup *self)
{
    KfDocument *document = kf_panel_get_edited(KF_PANEL(self));
    if (document)
        kf_sizes_dialog_present(GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self))), document,
                                self->statistics);
}

static void on_rock_chosen(KfStatisticsGroup *self)
{
    KfDocument *document = kf_panel_get_edited(KF_PANEL(self));
    if (!document || get_chosen(self) == self->statistics->rock)
        return;
    const KfRock rock = get_chosen(self);
    g_autoptr(KfStatistics) statistics = dup_rock(document, rock);
    if (!statistics)
        statistics = self->statistics->apertures ? kf_statistics_new_for_rock(KF_ROCK_BENTHEIMER)
                                                 : kf_statistics_copy(self->statistics);
    if (rock == KF_ROCK_OWN)
        statistics->reference = (KfReference){0};
    statistics->rock = rock;
    if (!statistics->apertures)
        statistics->placement = (KfPlacement)adw_combo_row_get_selected(self->placement);
    kf_document_set_statistics(document, statistics, kf_document_get_seed(document));
    if (rock == KF_ROCK_OWN && kf_statistics_have_stand_in(statistics))
        on_edit_sizes(self);
}

static void on_value_changed(KfStatisticsGroup *self)
{
    KfDocument *document = kf_panel_get_edited(KF_PANEL(self));
    if (!document)
        return;
    g_autoptr(KfStatistics) statistics = kf_statistics_copy(self->statistics);
    const double percent = kf_number_row_get_value(self->target_porosity);
    if (percent != 100 * statistics->porosity)
        statistics->porosity = percent / 100;
    if (!statistics->apertures)
        statistics->placement = (KfPlacement)adw_combo_row_get_selected(self->placement);
    if (!kf_document_set_statistics(document, statistics,
                                    (uint64_t)gtk_spin_button_get_value(self->seed)))
        kf_number_row_set_value(self->target_porosity, 100 * self->statistics->porosity);
}

static void show_caveats(KfStatisticsGroup *self, const GError *error)
{
    g_auto(GStrv) caveats = kf_statistics_dup_caveats(self->statistics);
    g_autofree char *text =
        error ? g_strjoin(" ", _("The project’s statistics cannot be used."), error->message, NULL)
              : g_strjoinv(" ", caveats);
    gtk_label_set_text(self->caveats, text);
    gtk_widget_set_visible(GTK_WIDGET(self->caveats), *text != '\0');
}

static void refresh(KfPanel *panel, KfChanges changes)
{
    KfStatisticsGroup *self = KF_STATISTICS_GROUP(panel);
    KfDocument *document = kf_panel_get_document(KF_PANEL(self));
    if (!(changes & KF_CHANGED_SECTIONS))
        return;
    g_autoptr(GError) error = NULL;
    kf_statistics_free(self->statistics);
    self->statistics = kf_document_dup_statistics(document, &error);
    if (!self->statistics)
        self->statistics = kf_statistics_new_for_rock(KF_ROCK_BENTHEIMER);
    show_rock(self, self->statistics->rock == KF_ROCK_TWIN ||
                        kf_json_get_object(kf_document_get_sections(document), "twin"));
    kf_number_row_set_value(self->target_porosity, 100 * self->statistics->porosity);
    kf_spin_button_show(self->seed, (double)kf_document_get_seed(document));
    show_caveats(self, error);
}

static void finalize(GObject *object)
{
    kf_statistics_free(KF_STATISTICS_GROUP(object)->statistics);
    G_OBJECT_CLASS(kf_statistics_group_parent_class)->finalize(object);
}

static void kf_statistics_group_class_init(KfStatisticsGroupClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    KF_PANEL_CLASS(class)->refresh = refresh;
    g_type_ensure(KF_TYPE_NUMBER_ROW);
    kf_widget_class_set_template(widget_class, "statistics-group");
    gtk_widget_class_bind_template_child(widget_class, KfStatisticsGroup, rock);
    gtk_widget_class_bind_template_child(widget_class, KfStatisticsGroup, borrower);
    gtk_widget_class_bind_template_child(widget_class, KfStatisticsGroup, placement);
    gtk_widget_class_bind_template_child(widget_class, KfStatisticsGroup, target_porosity);
    gtk_widget_class_bind_template_child(widget_class, KfStatisticsGroup, seed);
    gtk_widget_class_bind_template_child(widget_class, KfStatisticsGroup, caveats);
    gtk_widget_class_bind_template_callback(widget_class, on_edit_sizes);
    gtk_widget_class_bind_template_callback(widget_class, on_rock_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_value_changed);
}

static void kf_statistics_group_init(KfStatisticsGroup *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_spin_button_set_range(self->seed, 0, (double)KF_MAX_SEED);
    g_autoptr(GtkStringList) rocks = gtk_string_list_new(NULL);
    for (const KfRock *rock = listed; *rock != KF_ROCK_TWIN; rock++)
        gtk_string_list_append(rocks, kf_rock_borrows_sizes(*rock) ? _("With borrowed sizes")
                                                                   : kf_rock_title(*rock));
    g_autoptr(GtkStringList) borrowers = gtk_string_list_new(NULL);
    for (KfRock rock = KF_ROCK_DODDINGTON; kf_rock_borrows_sizes(rock); rock++)
        gtk_string_list_append(borrowers, kf_rock_title(rock));
    adw_combo_row_set_model(self->borrower, G_LIST_MODEL(borrowers));
    adw_combo_row_set_model(self->rock, G_LIST_MODEL(rocks));
}
