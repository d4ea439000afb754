/* Exports and measurements of a twin's scan. Each runs as a job of the document, which reports the
 * outcome to the user. */
#pragma once

#include "app/model/document.h"
#include "stokes/field.h"

void kf_document_export_stokes(KfDocument *document, const KfStokesField *field, GFile *file);

/* The paper's route: the volumes and extents of the scan's voids and grains. They are written to
 * `file` or, where that is NULL, classified and taken as the document's statistics. */
void kf_document_measure_features(KfDocument *document, const KfScan *scan, GFile *file);

/* A number that was noted of the scan when its twin was made: "open_porosity", "depth". */
double kf_document_get_scan_number(KfDocument *document, const char *name, double otherwise);
