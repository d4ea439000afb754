#include "app/page-actions.h"

#include "app/learn/learn-page.h"

static KfWindow *window_of(AdwViewStack *pages)
{
    return KF_WINDOW(gtk_widget_get_root(GTK_WIDGET(pages)));
}

static KfLearnPage *lesson_of(AdwViewStack *pages)
{
    return KF_LEARN_PAGE(adw_view_stack_get_child_by_name(pages, "learn"));
}

static bool shows(AdwViewStack *pages, const char *name)
{
    return g_strcmp0(adw_view_stack_get_visible_child_name(pages), name) == 0;
}

/* `direction` is −1 for undo, and +1 for redo. */
static bool can_undo_or_redo(AdwViewStack *pages, int direction)
{
    KfDocument *document = kf_window_get_document(window_of(pages));
    if (shows(pages, "learn"))
        return kf_learn_page_can_undo_or_redo(lesson_of(pages), direction);
    return shows(pages, "fabric") && kf_document_has_sample(document) &&
           (direction < 0 ? kf_editor_can_undo(kf_document_get_editor(document))
                          : kf_editor_can_redo(kf_document_get_editor(document)));
}

static void on_undo_or_redo(GSimpleAction *action, G_GNUC_UNUSED GVariant *none, void *pages)
{
    KfDocument *document = kf_window_get_document(window_of(pages));
    const bool undoes = g_str_equal(g_action_get_name(G_ACTION(action)), "undo");
    if (shows(pages, "learn"))
        kf_learn_page_undo_or_redo(lesson_of(pages), undoes ? -1 : 1);
    else if (undoes)
        kf_editor_undo(kf_document_get_editor(document));
    else
        kf_editor_redo(kf_document_get_editor(document));
}

static void on_export(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *none,
                      void *pages)
{
    gtk_widget_activate_action(adw_view_stack_get_visible_child(pages),
                               shows(pages, "fabric") ? "win.export-picture" : "page.export", NULL);
}

static void on_learn_inspected(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *none,
                               void *pages)
{
    adw_view_stack_set_visible_child_name(pages, "learn");
    kf_learn_page_take_inspected(lesson_of(pages));
}

static void update(AdwViewStack *pages)
{
    GActionMap *map = G_ACTION_MAP(window_of(pages));
    if (!map) /* the window is being taken apart */
        return;
    g_simple_action_set_enabled(G_SIMPLE_ACTION(g_action_map_lookup_action(map, "undo")),
                                can_undo_or_redo(pages, -1));
    g_simple_action_set_enabled(G_SIMPLE_ACTION(g_action_map_lookup_action(map, "redo")),
                                can_undo_or_redo(pages, 1));
}

void kf_page_actions_install(KfWindow *window, AdwViewStack *pages)
{
    static const GActionEntry entries[] = {
        {.name = "undo", .activate = on_undo_or_redo},
        {.name = "redo", .activate = on_undo_or_redo},
        {.name = "export-page", .activate = on_export},
        {.name = "learn-inspected", .activate = on_learn_inspected},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(window), entries, G_N_ELEMENTS(entries), pages);
    g_signal_connect_object(kf_window_get_document(window), "changed", G_CALLBACK(update), pages,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(lesson_of(pages), "changed", G_CALLBACK(update), pages,
                            G_CONNECT_SWAPPED);
    g_signal_connect(pages, "notify::visible-child", G_CALLBACK(update), NULL);
    update(pages);
}
