/* Keeps the report on a document's displayed fabric and its scan, and computes its slow measures in
 * a worker. Each result goes into the document's sections at once, so stopping loses none. */
#pragma once

#include "app/model/document.h"
#include "report/report.h"

#define KF_TYPE_REPORTER (kf_reporter_get_type())
G_DECLARE_FINAL_TYPE(KfReporter, kf_reporter, KF, REPORTER, GObject)

/* Signals:
 *   "reported"   there is another report, or none
 *   "changed"    computing has begun or ended */
KfReporter *kf_reporter_new(KfDocument *document);

/* To be told of every change of the document. This measures nothing. */
void kf_reporter_follow(KfReporter *self, KfChanges changes);

/* Brings the quick measures up to date, in a worker. */
void kf_reporter_refresh(KfReporter *self);

/* The latest, which may be behind the document; or NULL. */
const KfReport *kf_reporter_get_report(KfReporter *self);

/* Computes all that the report lacks. Then it exports the report, unless `file` is NULL: in the
 * format that its ending names, or else as a PDF. */
void kf_reporter_compute(KfReporter *self, GFile *file);
void kf_reporter_stop(KfReporter *self);

/* What it is computing; NULL where it is not. */
const char *kf_reporter_get_stage(KfReporter *self, double *fraction);

/* Reads the user's curve of mercury intrusion into the document. */
void kf_reporter_load_intrusion(KfReporter *self, GFile *file);

/* The call of kiteflow-cli that repeats the report, and writes it to `output` if that is given. */
char *kf_reporter_dup_command(KfReporter *self, GFile *output);
