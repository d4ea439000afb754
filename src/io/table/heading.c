#include "io/table/heading.h"

#include <math.h>
#include <string.h>

#define WORD KF_WORD
#define SHARE "cum|%|percent|frac|increment|differential"
#define SIEVE WORD("passing|finer|retained")
#define MERCURY "intru|" WORD("s?hg|mercury")

/* The first that fits decides. */
static const struct {
    const char *pattern;
    KfColumnRole role;
} roles[] = {
    {"(area|surface).*(" SHARE ")|(" SHARE ").*(area|surface)|d[as] ?/ ?d", KF_COLUMN_OTHER},
    {"extru|neighbo|coordination|euler|surf.* voxels|bin (width|edge)s$", KF_COLUMN_UNRELATED},
    {"(?<![a-z])[ck]um|" WORD("cdf|cpf|finer|passing|percentile|quantile|(under|over)size"),
     KF_COLUMN_CUMULATIVE},
    {"d ?[vn] ?/? ?d ?(log|ln|\\(|[drw]\\b)|differential|(prob|freq).* density|" WORD("pdf"),
     KF_COLUMN_DENSITY},
    {WORD("voxels? ?count|(no|nr|nb|number)\\.? of (obj\\.? )?voxels|n ?voxels"), KF_COLUMN_VOLUME},
    {"^(no|nr|nb|number|#)\\.? of ", KF_COLUMN_FREQUENCY},
    {WORD("index|id|label|no|nr|rank|(pore|void|grain|particle|object) ?number") "|^#$",
     KF_COLUMN_INDEX},
    {WORD("size class|pore width"), KF_COLUMN_SIZE},
    {WORD("phase|type|kind|class|material") "$", KF_COLUMN_PHASE},
    {"freq|prob|fraction|percent|%|häufigkeit|anteil|retained", KF_COLUMN_FREQUENCY},
    {"^(number|n|p)\\b|" WORD("counts?|share|anzahl"), KF_COLUMN_FREQUENCY},
    {WORD("bins? ?cent(re|er)s?"), KF_COLUMN_SIZE},
    {"^eq.*diameter area", KF_COLUMN_DIAMETER},
    /* Places, shapes, and measures of something else than the void. */
    {"centr|center.?(of|[xyz]\\b)|bary|posi|^[xyz]\\b|dist(?!r)|angle|orient", KF_COLUMN_UNRELATED},
    {"ratio(?!n)|r\\d ?/|sphericity|anisotropy|elongation|flatness|shape", KF_COLUMN_UNRELATED},
    {"area|surface|perim|bounding|box|^b-|convex|encl|clay|mean breadth", KF_COLUMN_UNRELATED},
    {"mass|gr[ae]y|intensity|pressure|^sd ", KF_COLUMN_UNRELATED},
    {"length|breadth|width|thickness|extent|longest|largest|intermediate|shortest|smallest|major|"
     "minor|feret|semi.?ax|^int\\.? radius|" WORD("r[123]|height") "|^[lis](?![a-z]| hg)",
     KF_COLUMN_EXTENT},
    {"diam|durchmesser|^(log ?(10)? ?\\(?)?(d|esd|ecd|deq)(?![a-z])", KF_COLUMN_DIAMETER},
    {"radius|radii|^(log ?(10)? ?\\(?)?r(?![a-z])", KF_COLUMN_RADIUS},
    {MERCURY "|increment|saturation|" WORD("satn"), KF_COLUMN_FREQUENCY},
    {"volum|" WORD("vol") "|^v(?![a-z])", KF_COLUMN_VOLUME},
    {WORD("sizes?|bins?|from|to|lower|upper|range"), KF_COLUMN_SIZE},
};

/* A letter before a symbol may be what an encoding has left of "µ". The one group is the power. */
#define BEFORE_UNIT "(?<![\\p{L}?\\x{fffd}])(?:cubic |square )?"
#define AFTER_UNIT "(?: ?(?:\\^|\\*\\*)?([23]))?(?![a-z])"
#define UNIT(symbols) BEFORE_UNIT "(?:" symbols ")" AFTER_UNIT
/* For symbols that are also words or initials. */
#define AT_END "(?=\\^?[23]|\\*\\*| ?[][()]|$)"

static const struct {
    const char *pattern;
    KfUnitKind kind;
    double length;
} units[] = {
    {UNIT("(?:[muμ]l|cc|[cm]?m\\^?3)(?: ?/ ?| |[·.*])k?g(?:\\^?-1)?"), KF_UNIT_PER_MASS, 0},
    {"(?<!\\d|\\d )" UNIT("[hkmg]?pa|psi[ag]?|m?bar|atm|torr|mm ?hg|[mk]g"), KF_UNIT_FOREIGN, 0},
    {"^([gsk]|deg|degrees|°.?)$|^1 ?/|m\\^?-\\d", KF_UNIT_FOREIGN, 0},
    {"m\\^?[23]? ?/ ?(k?g|s|px|pixel|voxel)\\b", KF_UNIT_FOREIGN, 0},
    {UNIT("å|[aå]ngstr(?:o|ö|oe)ms?"), KF_UNIT_LENGTH, 1e-10},
    {UNIT("nm|nanomet(?:er|re)s?"), KF_UNIT_LENGTH, 1e-9},
    {UNIT("[uμ]m|microns?|mi[ck]romet(?:er|re)s?"), KF_UNIT_LENGTH, 1e-6},
    {UNIT("mm|millimet(?:er|re)s?"), KF_UNIT_LENGTH, 1e-3},
    {UNIT("cm|centimet(?:er|re)s?"), KF_UNIT_LENGTH, 1e-2},
    {UNIT("inch(?:es)?|in(?=\\^?[23]?$)"), KF_UNIT_LENGTH, 0.0254},
    {UNIT("met(?:er|re)s?|m" AT_END), KF_UNIT_LENGTH, 1},
    {UNIT("ml|cc"), KF_UNIT_VOLUME, 1e-2},
    {UNIT("[uμ]l"), KF_UNIT_VOLUME, 1e-3},
    {UNIT("nl"), KF_UNIT_VOLUME, 1e-4},
    {UNIT("pl"), KF_UNIT_VOLUME, 1e-5},
    {"voxel|pixel|" WORD("px|pix|vox|vx"), KF_UNIT_VOXELS, 0},
    {"[^ -~μ]m\\d?\\b|\\?m|" WORD("ft|feet|mils?|thou|mesh|phi|[dkp]m"), KF_UNIT_UNKNOWN, 0},
};

/* What stands in brackets may be a remark. Anything else there is a unit, known or not. */
static const char remark[] =
    "^(?!\\d.*[a-z]|.*unit|in ).* |^[-%\\d]*$|^[23]d$|^[dvr]$|^(eq|vol|diam|"
    "radi|spher|pore|void|crack|grain|mean|total|wet|dry|value|cent|mid|"
    "upper|lower|from|to|min|max)";

/* Headers are matched against dozens of patterns, so each is compiled once. */
static const GRegex *get_regex(const char *pattern)
{
    static GMutex lock;
    static GHashTable *compiled;
    g_mutex_lock(&lock);
    if (!compiled)
        compiled = g_hash_table_new(NULL, NULL);
    GRegex *regex = g_hash_table_lookup(compiled, pattern);
    if (!regex) {
        regex = g_regex_new(pattern, 0, 0, NULL);
        g_hash_table_insert(compiled, (char *)pattern, regex);
    }
    g_mutex_unlock(&lock);
    return regex;
}

bool kf_heading_words_match(const KfHeadingWords *words, const char *pattern)
{
    return g_regex_match(get_regex(pattern), words->text, 0, NULL);
}

/* As much of the text as fits and is valid. */
static KfHeadingWords words_from(const char *text)
{
    KfHeadingWords words;
    const char *end = NULL;
    g_utf8_validate_len(text, strnlen(text, sizeof words.text - 1), &end);
    g_strlcpy(words.text, text, (gsize)(end - text) + 1);
    g_strstrip(words.text);
    return words;
}

static KfHeadingWords replace(const KfHeadingWords *words, const char *pattern,
                              const char *replacement)
{
    g_autofree char *text =
        g_regex_replace_literal(get_regex(pattern), words->text, -1, 0, replacement, 0, NULL);
    return words_from(text ? text : "");
}

/* The first group of the first match; false where there is none. */
static bool find(const KfHeadingWords *words, const char *pattern, KfHeadingWords *group)
{
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_regex_match(get_regex(pattern), words->text, 0, &match))
        return false;
    g_autofree char *text = g_match_info_fetch(match, 1);
    *group = words_from(text ? text : "");
    return true;
}

KfHeadingWords kf_heading_words_of(const char *text)
{
    KfHeadingWords words = words_from(text);
    words = replace(&words, "Â(?=[µ²³])", ""); /* UTF-8 that was once read as Windows-1252 */
    words = replace(&words, "(?<=[a-z]{2})(?=[A-Z])", " ");
    g_autofree char *normal = g_utf8_normalize(words.text, -1, G_NORMALIZE_NFKC);
    g_autofree char *lower = g_utf8_strdown(normal, -1);
    words = words_from(lower);
    words = replace(&words, "−", "-");
    return replace(&words, "[\\s_]+", " ");
}

/* Takes the power of ten out of words such as "volume (10^6 μm3)" or "volume x1000". */
static double take_factor(KfHeadingWords *words)
{
    static const char power[] =
        "(?<=[(\\[ x×*])(?:10\\^|1e|10(?=-?[1-9]\\d? ?[nuμmc]?m))([-+]?\\d\\d?)(?!\\d)";
    static const char zeros[] = "(?:(?<=[ (\\[])[x×*] ?|(?<=[(\\[]))(10+)(?=[ )\\]]|$)";
    KfHeadingWords digits;
    const bool is_power = find(words, power, &digits);
    if (!is_power && !find(words, zeros, &digits))
        return 1;
    *words = replace(words, is_power ? power : zeros, " ");
    const double number = g_ascii_strtod(digits.text, NULL);
    return is_power ? pow(10, number) : number;
}

/* Takes a known unit out of the words. */
static bool take_unit(KfHeadingWords *words, KfHeading *heading)
{
    for (size_t i = 0; i < G_N_ELEMENTS(units); i++) {
        KfHeadingWords power;
        if (!find(words, units[i].pattern, &power))
            continue;
        heading->unit = units[i].kind;
        heading->length = units[i].length;
        if (heading->unit == KF_UNIT_LENGTH && (*power.text == '3' || strstr(words->text, "cubic")))
            heading->unit = KF_UNIT_VOLUME;
        else if (heading->unit == KF_UNIT_LENGTH && (*power.text || strstr(words->text, "square")))
            heading->unit = KF_UNIT_AREA;
        *words = replace(words, units[i].pattern, "");
        return true;
    }
    return false;
}

/* A unit in brackets comes before one among the words. One after a number, as in "(3 µm)", is not
 * the unit of the column. */
static void read_unit(KfHeading *heading)
{
    KfHeadingWords rest = heading->words;
    bool has_stranger = false;
    heading->factor = take_factor(&rest);
    for (KfHeadingWords inside; find(&rest, "[(\\[]([^][()]*)[)\\]](?=[^([]*$)", &inside);) {
        rest = replace(&rest, "[(\\[][^][()]*[)\\]](?=[^([]*$)", "");
        if (heading->unit == KF_UNIT_NONE &&
            (kf_heading_words_match(&inside, "^\\d(?! ?/)") || !take_unit(&inside, heading)))
            has_stranger |= !kf_heading_words_match(&inside, remark);
    }
    if (heading->unit == KF_UNIT_NONE && !take_unit(&rest, heading) && has_stranger)
        heading->unit = KF_UNIT_UNKNOWN;
    heading->name = replace(&rest, "( in)?[ /,]*$", "");
}

/* Where the unit and the words disagree, the unit is right. */
static KfColumnRole role_by_unit(const KfHeading *heading)
{
    const KfColumnRole role = heading->role;
    const bool is_vague = role == KF_COLUMN_OTHER || role == KF_COLUMN_SIZE;
    switch (heading->unit) {
    case KF_UNIT_FOREIGN:
        return kf_heading_words_match(&heading->words, SIEVE) ? role : KF_COLUMN_UNRELATED;
    case KF_UNIT_PER_MASS:
        return is_vague || role == KF_COLUMN_VOLUME ? KF_COLUMN_FREQUENCY : role;
    case KF_UNIT_VOLUME:
        return is_vague ? KF_COLUMN_VOLUME : role;
    case KF_UNIT_VOXELS:
        return is_vague && kf_heading_words_match(&heading->words, "els? ?\\^?3|cubic")
                   ? KF_COLUMN_VOLUME
                   : role;
    case KF_UNIT_LENGTH:
        return is_vague || kf_heading_words_match(&heading->name, "^(size )?fraction$")
                   ? KF_COLUMN_SIZE
                   : role;
    default:
        return role;
    }
}

/* Sieves weigh, and so measure volume. */
static KfShareBasis read_basis(const KfHeading *heading)
{
    if (kf_heading_words_match(&heading->words, WORD("counts?|number|d?n|no|nr|nb|anzahl")) &&
        heading->role != KF_COLUMN_VOLUME)
        return KF_BASIS_NUMBER;
    if (heading->is_intrusion || heading->unit == KF_UNIT_VOLUME ||
        kf_heading_words_match(&heading->words, "volum|voxel|saturation|porosity|" SIEVE) ||
        kf_heading_words_match(&heading->words, WORD("vol|dv|mass|weight|wt|satn")))
        return KF_BASIS_VOLUME;
    return kf_heading_words_match(&heading->words, "freq|prob|häufigkeit|^p\\b|" WORD("cpf"))
               ? KF_BASIS_NUMBER
               : KF_BASIS_AUTO;
}

KfHeading kf_heading_read(const char *text)
{
    KfHeading heading = {.words = kf_heading_words_of(text)};
    const KfHeadingWords *words = &heading.words;
    for (size_t i = 0; i < G_N_ELEMENTS(roles) && !heading.is_named; i++) {
        heading.is_named = kf_heading_words_match(words, roles[i].pattern);
        heading.role = heading.is_named ? roles[i].role : KF_COLUMN_OTHER;
    }
    read_unit(&heading);
    heading.role = role_by_unit(&heading);
    heading.is_intrusion =
        heading.unit == KF_UNIT_PER_MASS || kf_heading_words_match(words, MERCURY);
    heading.basis = read_basis(&heading);
    heading.is_half = kf_heading_words_match(words, "radi[ui]|semi|half|" WORD("r[123]"));
    heading.is_logarithm =
        heading.role < KF_COLUMN_CUMULATIVE && kf_heading_words_match(words, "^log");
    heading.is_bin = kf_heading_words_match(
        words, WORD("bins?|range|class|interval|mid(point)?") "|^(from|to)\\b");
    heading.is_lower = kf_heading_words_match(words, WORD("from|lower|low|start|min|left"));
    heading.is_upper = kf_heading_words_match(words, WORD("to|upper|high|end|max|right"));
    return heading;
}

bool kf_heading_is_unit(const char *text)
{
    const KfHeading heading = kf_heading_read(text);
    return kf_heading_words_match(&heading.words, "^([(\\[].*[)\\]]|[-%]|)$") ||
           (heading.unit != KF_UNIT_NONE &&
            kf_heading_words_match(&heading.name, "^[^a-z]*s?[^a-z]*$|^/"));
}
