#include "app/lecturer.h"

#include "app/learn/figure-view.h"

KfWindow *kf_lecturer_open(const char *name)
{
    KfWindow *window = kf_drive_open(name);
    kf_drive_key("alt+3");
    kf_drive_until(gtk_widget_get_mapped(kf_drive_find(window, "learn_page")));
    kf_drive_settle(window);
    return window;
}

void *kf_lecturer_find(KfWindow *window, const char *id)
{
    return kf_drive_find(kf_drive_find(window, "learn_page"), id);
}

const KfFigure *kf_lecturer_figure(KfWindow *window)
{
    return kf_figure_view_get_figure(kf_lecturer_find(window, "figure"));
}

const char *kf_lecturer_text(KfWindow *window, const char *id)
{
    return gtk_label_get_text(kf_lecturer_find(window, id));
}

const char *kf_lecturer_note(KfWindow *window, const char *name, bool below)
{
    GtkGrid *notes = kf_lecturer_find(window, "notes");
    for (int row = 0; gtk_grid_get_child_at(notes, 1, row); row++)
        if (g_str_equal(gtk_label_get_text(GTK_LABEL(gtk_grid_get_child_at(notes, 1, row))), name))
            return gtk_label_get_text(GTK_LABEL(gtk_grid_get_child_at(notes, 2, row + below)));
    return NULL;
}

void kf_lecturer_next(KfWindow *window, const char *title)
{
    kf_drive_key("Right");
    kf_drive_settle(window);
    g_assert_cmpstr(kf_lecturer_text(window, "heading"), ==, title);
    kf_drive_shot(window, title);
}

void kf_lecturer_go_to(KfWindow *window, KfTopic topic)
{
    int index = 0;
    while (kf_lesson_get_step(index)->topic != topic)
        index++;
    gtk_widget_activate_action(kf_lecturer_find(window, "figure"), "learn.step", "i", index);
    kf_drive_settle(window);
}
