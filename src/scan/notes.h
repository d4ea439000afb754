/* What was guessed while a scan was read, and what looks wrong with the result. */
#pragma once

#include "base/advice.h"

#include <glib.h>
#include <stdbool.h>

typedef enum {
    KF_NOTE_GUESS,   /* a choice that was made for the user, and is probably right */
    KF_NOTE_WARNING, /* a reason why the result may be wrong */
} KfScanNoteKind;

typedef struct {
    KfScanNoteKind kind;
    char *statement;    /* whole sentences, which name no option or control */
    const char *advice; /* a translated literal for the running program, or NULL */
} KfScanNote;

/* An empty list of KfScanNote, which owns them. */
GPtrArray *kf_scan_notes_new(void);

/* These lend the new note, for kf_scan_note_advise(). */
KfScanNote *kf_scan_notes_add(GPtrArray *notes, KfScanNoteKind kind, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
KfScanNote *kf_scan_notes_add_valist(GPtrArray *notes, KfScanNoteKind kind, const char *format,
                                     va_list arguments) G_GNUC_PRINTF(3, 0);

/* Appends copies of `more`. */
void kf_scan_notes_extend(GPtrArray *notes, const GPtrArray *more);

/* The notes of one kind with their advice, as a paragraph. It may be empty. */
char *kf_scan_notes_dup_text(const GPtrArray *notes, KfScanNoteKind kind);

/* The texts of `advice` are not copied. */
void kf_scan_note_advise(KfScanNote *note, KfAdvice advice);

/* The statement, followed by the advice. */
char *kf_scan_note_dup_message(const KfScanNote *note);
