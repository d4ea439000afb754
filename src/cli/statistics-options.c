#include "cli/statistics-options.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/units.h"
#include "cli/console.h"
#include "io/file/text.h"
#include "io/json/statistics.h"
#include "io/project/twin-project.h"
#include "io/table/features.h"

#include <string.h>

/* The value of each option that was given, as "column" or, for one table, "expansive column". */
static GData *given;

static const char *const tables[] = {"voluminous", "expansive", "thin", "features", "grains", NULL};
static const char *const hint_names[] = {"sheet", "column",    "quantity", "form",
                                         "by",    "size-unit", NULL};

gboolean kf_statistics_option_note(const char *option, const char *value,
                                   G_GNUC_UNUSED void *options, GError **error)
{
    const char *name = option + strlen("--");
    g_autofree char *table = g_strndup(value, strcspn(value, "="));
    const bool for_one =
        strchr(value, '=') && g_strv_contains(hint_names, name) && g_strv_contains(tables, table);
    g_autofree char *key = for_one ? g_strjoin(" ", table, name, NULL) : g_strdup(name);
    if (g_datalist_get_data(&given, key))
        return kf_wrong_call(error, _("%s can be given only once."), option);
    g_datalist_set_data_full(&given, key, g_strdup(for_one ? strchr(value, '=') + 1 : value),
                             g_free);
    return TRUE;
}

static const char *value_of(const char *name)
{
    return g_datalist_get_data(&given, name);
}

bool kf_statistics_option_is_given(const char *name)
{
    return value_of(name) != NULL;
}

static const char *hint_of(const char *table, const char *name)
{
    g_autofree char *key = g_strjoin(" ", table, name, NULL);
    return value_of(key) ? value_of(key) : value_of(name);
}

bool kf_option_whole(const char *option, const char *value, int64_t least, int64_t most,
                     int64_t *number, GError **error)
{
    return g_ascii_string_to_signed(value, 10, least, most, number, NULL) ||
           kf_wrong_call(error, _("%s takes a whole number from %s to %s, not “%s”."), option,
                         kf_number_exact((double)least).text, kf_number_exact((double)most).text,
                         value);
}

/* A unit alone, such as "mm", means one of it. */
static bool parse_length(const char *option, const char *text, double *metres, GError **error)
{
    g_autofree char *one = g_strconcat("1", text, NULL);
    g_autoptr(GError) cause = NULL;
    return !text || kf_length_parse(strpbrk(text, "0123456789") ? text : one, metres, &cause) ||
           kf_wrong_call(error, "%s: %s", option, cause->message);
}

/* `choice` counts from 1, and stays 0 for no text. */
static bool parse_hint(const char *option, const char *text, const char *const *choices,
                       int *choice, GError **error)
{
    if (text && !kf_option_choice(option, text, choices, choice, error))
        return false;
    *choice += text != NULL;
    return true;
}

static bool read_hints(const char *table, KfSizeHints *hints, GError **error)
{
    static const char *const quantities[] = {"volume", "diameter", "radius", NULL};
    static const char *const forms[] = {"list", "cumulative", "histogram", NULL};
    static const char *const bases[] = {"number", "volume", NULL};
    int quantity = 0;
    int basis = 0;
    int form = 0;
    if (!parse_hint("--quantity", hint_of(table, "quantity"), quantities, &quantity, error) ||
        !parse_hint("--form", hint_of(table, "form"), forms, &form, error) ||
        !parse_hint("--by", hint_of(table, "by"), bases, &basis, error))
        return false;
    const char *unit = hint_of(table, "size-unit");
    *hints = (KfSizeHints){.sheet = hint_of(table, "sheet"),
                           .column = hint_of(table, "column"),
                           .quantity = (KfQuantity)quantity,
                           .form = (KfTableForm)form,
                           .basis = (KfShareBasis)basis,
                           .in_voxels = !g_strcmp0(unit, "voxel") || !g_strcmp0(unit, "voxels")};
    return (hints->in_voxels || parse_length("--size-unit", unit, &hints->unit, error)) &&
           parse_length("--voxel", value_of("voxel"), &hints->voxel, error);
}

static bool name_the_remedy(const GError *cause, GError **error)
{
    static const char *const remedies[] = {
        [KF_SIZES_ERROR_COLUMN] = "--column",  [KF_SIZES_ERROR_FORM] = "--form",
        [KF_SIZES_ERROR_VOXEL] = "--voxel",    [KF_SIZES_ERROR_BASIS] = "--by number|volume",
        [KF_SIZES_ERROR_UNIT] = "--size-unit",
    };
    if (cause->domain != KF_SIZES_ERROR)
        return kf_fail(error, KF_ERROR_FORMAT, "%s", cause->message);
    return kf_fail(error, KF_ERROR_FORMAT, _("%s The option %s settles this."), cause->message,
                   remedies[cause->code]);
}

/* "150um" is an equivalent diameter, and "2e6um3" a volume. */
static bool parse_size(const char *text, bool *is_volume, double *size)
{
    g_autoptr(GRegex) regex = g_regex_new("^(.*\\d) *(\\D+?)(\\^?3|³)?$", 0, 0, NULL);
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_auto(GStrv) parts = g_regex_split(regex, valid, 0);
    double unit = 0;
    if (g_strv_length(parts) < 4 || !kf_number_parse_typed(parts[1], size) ||
        !parse_length("", parts[2], &unit, NULL))
        return false;
    *is_volume = *parts[3] != '\0';
    *size *= *is_volume ? unit * unit * unit : unit;
    return true;
}

static KfDistribution *parse_lognormal(const char *name, const char *text, GError **error)
{
    g_auto(GStrv) parts = g_strsplit(text, strchr(text, ':') ? ":" : ",", -1);
    double size[2] = {0};
    bool is_volume[2] = {false};
    if (g_strv_length(parts) != 2 || !parse_size(parts[0], &is_volume[0], &size[0]) ||
        !parse_size(parts[1], &is_volume[1], &size[1]) || is_volume[0] != is_volume[1]) {
        kf_wrong_call(error,
                      _("--%s: A lognormal needs a mean and a standard deviation with their units, "
                        "as in lognormal:150um:40um or lognormal:2e6um3:1e6um3."),
                      name);
        return NULL;
    }
    g_autoptr(GError) cause = NULL;
    KfDistribution *sizes = is_volume[0]
                                ? kf_distribution_new_lognormal(size[0], size[1], &cause)
                                : kf_distribution_new_lognormal_diameter(size[0], size[1], &cause);
    if (!sizes)
        kf_wrong_call(error, "--%s: %s", name, cause->message);
    return sizes;
}

static KfDistribution *read_sizes(const char *name, double *total, GError **error)
{
    const char *source = value_of(name);
    if (g_str_has_prefix(source, "lognormal:"))
        return parse_lognormal(name, source + strlen("lognormal:"), error);
    KfSizeHints hints;
    if (!read_hints(name, &hints, error))
        return NULL;
    g_autoptr(GFile) file = g_file_new_for_path(source);
    g_autoptr(GError) cause = NULL;
    g_autoptr(KfSizeTable) table = kf_size_table_read(file, &hints, &cause);
    if (!table) {
        name_the_remedy(cause, error);
        return NULL;
    }
    g_autofree char *file_name = kf_file_dup_name(file);
    g_autofree char *understood = kf_size_table_describe(table);
    kf_console_warn("%s: %s", file_name, understood);
    *total = table->total;
    return kf_distribution_ref(table->distribution);
}

bool kf_sizes_from_option(const char *name, KfDistribution **sizes, GError **error)
{
    double total = 0;
    *sizes = value_of(name) ? read_sizes(name, &total, error) : NULL;
    return *sizes || !value_of(name);
}

static bool read_features(KfStatistics *statistics, GError **error)
{
    KfSizeHints hints;
    double grain = 0;
    if (!read_hints("features", &hints, error) ||
        !parse_length("--smallest-grain", value_of("smallest-grain"), &grain, error))
        return false;
    g_autoptr(GFile) file = g_file_new_for_path(value_of("features"));
    g_autofree char *name = kf_file_dup_name(file);
    g_autoptr(GError) cause = NULL;
    g_autoptr(GBytes) bytes = kf_file_load(file, NULL, &cause);
    g_autoptr(KfFeatureTable) features =
        bytes ? kf_feature_table_parse(bytes, name, &hints, kf_sphere_volume(grain), &cause) : NULL;
    if (!features)
        return name_the_remedy(cause, error);
    g_autofree char *understood = kf_feature_table_describe(features);
    kf_console_warn("%s: %s", name, understood);
    kf_feature_table_apply(features, name, statistics);
    return true;
}

static bool has_own_sizes(void)
{
    return value_of("features") || value_of("voluminous") || value_of("expansive") ||
           value_of("thin");
}

static bool apply_sizes(KfStatistics *statistics, GError **error)
{
    if (value_of("features") && !read_features(statistics, error))
        return false;
    for (int kind = 0; kind < KF_N_VOID_KINDS; kind++) {
        const char *name = kf_population_names[kind];
        if (!value_of(name))
            continue;
        double total = 0;
        g_autoptr(KfDistribution) sizes = read_sizes(name, &total, error);
        g_autofree char *origin = g_filename_display_basename(value_of(name));
        if (!sizes)
            return false;
        kf_statistics_set_sizes(statistics, kind, sizes, origin, total);
    }
    if (has_own_sizes())
        kf_statistics_derive_shares(statistics);
    return true;
}

/* `fraction` stays as it is where the option was not given. */
static bool parse_fraction(const char *option, double *fraction, GError **error)
{
    const char *text = value_of(option + strlen("--"));
    return !text || kf_option_fraction(option, text, 1, fraction, error);
}

static bool apply_porosities(KfStatistics *statistics, GError **error)
{
    double pores = NAN;
    double channels = NAN;
    if (!parse_fraction("--porosity", &statistics->porosity, error) ||
        !parse_fraction("--voluminous-porosity", &pores, error) ||
        !parse_fraction("--thin-porosity", &channels, error))
        return false;
    if (statistics->porosity == 0)
        return kf_wrong_call(error, _("These sizes need a --porosity above 0."));
    KfPopulation *of_kind = statistics->of_kind;
    if (!isnan(pores))
        of_kind[KF_PORE].share = pores / statistics->porosity;
    if (!isnan(channels))
        of_kind[KF_CHANNEL].share = channels / statistics->porosity;
    if ((!isnan(pores) || !of_kind[KF_PORE].sizes) &&
        (!isnan(channels) || !of_kind[KF_CHANNEL].sizes))
        statistics->shares_are_assumed = false;
    g_autoptr(GError) cause = NULL;
    return kf_statistics_check(statistics, &cause) || kf_wrong_call(error, "%s", cause->message);
}

static KfStatistics *starting_point(JsonObject *sections, GError **error)
{
    JsonObject *section = kf_json_get_object(sections, "statistics");
    int rock = KF_ROCK_OWN;
    if (value_of("rock") &&
        !kf_option_choice("--rock", value_of("rock"), kf_rock_names, &rock, error))
        return NULL;
    if (rock == KF_ROCK_TWIN)
        return kf_statistics_new_for_twin(sections, error);
    if (rock != KF_ROCK_OWN)
        return kf_statistics_new_for_rock((KfRock)rock);
    if (has_own_sizes())
        return kf_statistics_new();
    if (!section) {
        kf_wrong_call(error,
                      _("Statistics are needed: --rock, or your own sizes with --porosity."));
        return NULL;
    }
    KfStatistics *statistics = kf_statistics_from_json(section, error);
    if (!statistics)
        g_prefix_error(error, "%s ", _("The project’s statistics cannot be used."));
    return statistics;
}

static bool apply_draw(KfStatistics *statistics, uint64_t *seed, GError **error)
{
    int placement = (int)statistics->placement;
    int64_t number = (int64_t)*seed;
    if ((value_of("placement") && !kf_option_choice("--placement", value_of("placement"),
                                                    kf_placement_names, &placement, error)) ||
        (value_of("seed") &&
         !kf_option_whole("--seed", value_of("seed"), 0, KF_MAX_SEED, &number, error)))
        return false;
    statistics->placement = (KfPlacement)placement;
    *seed = (uint64_t)number;
    return true;
}

KfStatistics *kf_statistics_from_options(const KfSample *sample, uint64_t *seed, GError **error)
{
    JsonObject *sections = sample ? sample->sections : NULL;
    *seed = kf_statistics_get_seed(kf_json_get_object(sections, "statistics"));
    g_autoptr(KfStatistics) statistics = starting_point(sections, error);
    if (!statistics || !apply_sizes(statistics, error) || !apply_draw(statistics, seed, error) ||
        !apply_porosities(statistics, error))
        return NULL;
    if (sample)
        kf_statistics_follow_scan(statistics, sections, sample->attachments, sample->settings.unit);
    g_auto(GStrv) caveats = kf_statistics_dup_caveats(statistics);
    for (char **caveat = caveats; *caveat; caveat++)
        kf_console_warn("%s", *caveat);
    return g_steal_pointer(&statistics);
}

bool kf_statistics_check_cells(const KfStatistics *statistics, GError **error)
{
    return statistics->apertures ||
           kf_wrong_call(
               error,
               _("Only a scan’s twin and the rocks from scans, such as “berea-calibrated”, bring "
                 "their own cells. Give other statistics a tessellation, without --new-cells."));
}
