/* How a twin's scan was read, as its project records it. */
#pragma once

#include "io/json/json.h"
#include "scan/segment.h"

/* The member "scan" of the section "twin"; or NULL. */
JsonObject *kf_sections_get_scan_record(JsonObject *sections);

void kf_scan_origin_record(const KfScanOrigin *origin, JsonObject *record);

/* The guesses and warnings that were recorded, as a list of KfScanNote. */
GPtrArray *kf_sections_dup_scan_notes(JsonObject *sections);

/* Those warnings joined into one, for the twin's results; or NULL. */
char *kf_sections_dup_scan_warning(JsonObject *sections);

bool kf_sections_scan_is_synthetic(JsonObject *sections);

typedef void (*KfFactSink)(const char *name, const char *value, void *data);

/* Gives `sink` each choice that made the twin, for users; none that the project does not record. */
void kf_sections_describe_scan_origin(JsonObject *sections, KfFactSink sink, void *data);
