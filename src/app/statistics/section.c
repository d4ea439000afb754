#include "app/statistics/section.h"

#include "base/i18n.h"
#include "io/json/statistics.h"
#include "io/project/twin-project.h"

static JsonObject *get_section(KfDocument *document)
{
    return kf_json_get_object(kf_document_get_sections(document), "statistics");
}

/* Random placement gives apertures far wider than the cells, which a newcomer cannot judge. */
static KfStatistics *dup_default(void)
{
    KfStatistics *statistics = kf_statistics_new_for_rock(KF_ROCK_BENTHEIMER);
    statistics->placement = KF_PLACEMENT_FITTED;
    return statistics;
}

KfStatistics *kf_document_dup_statistics(KfDocument *document, GError **error)
{
    JsonObject *section = get_section(document);
    KfStatistics *statistics = section ? kf_statistics_from_json(section, error) : dup_default();
    if (statistics)
        kf_statistics_follow_scan(statistics, kf_document_get_sections(document),
                                  kf_document_get_attachments(document),
                                  kf_document_get_settings(document)->unit);
    return statistics;
}

static bool has_own_sizes(JsonObject *section)
{
    for (const char *const *name = kf_population_names; *name; name++)
        if (kf_json_get_string(kf_json_get_object(section, *name), "origin", NULL))
            return true;
    return false;
}

bool kf_document_set_statistics(KfDocument *document, const KfStatistics *statistics, uint64_t seed)
{
    g_autoptr(GError) error = NULL;
    if (!kf_statistics_check(statistics, &error))
        return !kf_document_report(document, _("These statistics cannot be used"), error);
    JsonObject *before = get_section(document);
    JsonObject *own = has_own_sizes(before) ? before : kf_json_get_object(before, "set_aside");
    g_autoptr(JsonObject) section = kf_statistics_to_json(statistics);
    json_object_set_int_member(section, "seed", (gint64)seed);
    if (own && !has_own_sizes(section))
        json_object_set_object_member(section, "set_aside", json_object_ref(own));
    kf_document_set_section(document, "statistics", section);
    return true;
}

KfStatistics *kf_document_dup_own_statistics(KfDocument *document)
{
    JsonObject *own = kf_json_get_object(get_section(document), "set_aside");
    return own ? kf_statistics_from_json(own, NULL) : NULL;
}
