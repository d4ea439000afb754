#include "scan/notes.h"

static void free_note(void *data)
{
    KfScanNote *note = data;
    g_free(note->statement);
    g_free(note);
}

GPtrArray *kf_scan_notes_new(void)
{
    return g_ptr_array_new_with_free_func(free_note);
}

KfScanNote *kf_scan_notes_add_valist(GPtrArray *notes, KfScanNoteKind kind, const char *format,
                                     va_list arguments)
{
    KfScanNote *note = g_new(KfScanNote, 1);
    *note = (KfScanNote){.kind = kind, .statement = g_strdup_vprintf(format, arguments)};
    g_ptr_array_add(notes, note);
    return note;
}

KfScanNote *kf_scan_notes_add(GPtrArray *notes, KfScanNoteKind kind, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    KfScanNote *note = kf_scan_notes_add_valist(notes, kind, format, arguments);
    va_end(arguments);
    return note;
}

void kf_scan_notes_extend(GPtrArray *notes, const GPtrArray *more)
{
    for (guint i = 0; i < more->len; i++) {
        const KfScanNote *note = more->pdata[i];
        kf_scan_notes_add(notes, note->kind, "%s", note->statement)->advice = note->advice;
    }
}

char *kf_scan_notes_dup_text(const GPtrArray *notes, KfScanNoteKind kind)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < notes->len; i++) {
        const KfScanNote *note = notes->pdata[i];
        if (note->kind != kind)
            continue;
        g_autofree char *message = kf_scan_note_dup_message(note);
        g_string_append_printf(text, text->len > 0 ? " %s" : "%s", message);
    }
    return g_string_free(text, FALSE);
}

void kf_scan_note_advise(KfScanNote *note, KfAdvice advice)
{
    note->advice = kf_advice_get(advice);
}

char *kf_scan_note_dup_message(const KfScanNote *note)
{
    return g_strjoin(" ", note->statement, note->advice, NULL);
}
