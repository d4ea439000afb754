#include "app/learn/notes.h"

static void clear_note(void *data)
{
    KfNote *note = data;
    g_free(note->name);
    g_free(note->value);
}

GArray *kf_notes_new(void)
{
    GArray *notes = g_array_new(FALSE, FALSE, sizeof(KfNote));
    g_array_set_clear_func(notes, clear_note);
    return notes;
}

void kf_notes_add(GArray *notes, const KfColour *colour, const char *name, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const KfNote note = {colour != NULL, colour ? *colour : (KfColour){0}, g_strdup(name),
                         g_strdup_vprintf(format, arguments), false};
    va_end(arguments);
    g_array_append_val(notes, note);
}

void kf_notes_mark_given(GArray *notes)
{
    g_array_index(notes, KfNote, notes->len - 1).is_given = true;
}

void kf_notes_hide_answers(GArray *notes)
{
    for (guint i = notes->len; i-- > 0;) {
        KfNote *note = &g_array_index(notes, KfNote, i);
        if (!note->value) {
            g_array_remove_index(notes, i);
        } else if (!note->is_given && *note->value) {
            g_free(note->value);
            note->value = g_strdup("________");
        }
    }
}

void kf_notes_add_working(GArray *notes, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const KfNote note = {.name = g_strdup_vprintf(format, arguments)};
    va_end(arguments);
    g_array_append_val(notes, note);
}
