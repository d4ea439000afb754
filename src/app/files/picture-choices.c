#include "app/files/picture-choices.h"

static const char group[] = "Picture";

enum {
    MOST_TEXT_PERCENT = 1000
};

static char *dup_path(void)
{
    return g_build_filename(g_get_user_state_dir(), "kiteflow", "picture.ini", NULL);
}

/* A failure loses none of the user's work, so it is not reported. */
void kf_picture_choices_remember(const KfPictureChoices *choices)
{
    const KfSnapshot *snapshot = &choices->snapshot;
    const KfPictureStyle *style = &snapshot->style;
    g_autoptr(GKeyFile) state = g_key_file_new();
    g_key_file_set_integer(state, group, "width", style->width);
    g_key_file_set_integer(state, group, "height", style->height);
    g_key_file_set_integer(state, group, "dpi", snapshot->dpi);
    g_key_file_set_integer(state, group, "text-percent", (int)lround(100 * style->text_scale));
    g_key_file_set_integer(state, group, "orbit-frames", snapshot->n_orbit_frames);
    g_key_file_set_boolean(state, group, "millimetres", choices->in_millimetres);
    g_key_file_set_boolean(state, group, "tight", style->tight);
    g_key_file_set_boolean(state, group, "transparent", style->transparent);
    g_key_file_set_boolean(state, group, "bare", style->bare);
    g_key_file_set_boolean(state, group, "dark", snapshot->dark);

    g_autofree char *path = dup_path();
    g_autofree char *folder = g_path_get_dirname(path);
    g_mkdir_with_parents(folder, 0700);
    g_key_file_save_to_file(state, path, NULL);
}

/* `least` is positive, since a missing number reads as 0. */
static void recall_number(GKeyFile *state, const char *key, int least, int most, int *number)
{
    const int kept = g_key_file_get_integer(state, group, key, NULL);
    if (kept >= least && kept <= most)
        *number = kept;
}

static void recall_switch(GKeyFile *state, const char *key, bool *on)
{
    if (g_key_file_has_key(state, group, key, NULL))
        *on = g_key_file_get_boolean(state, group, key, NULL);
}

void kf_picture_choices_recall(KfPictureChoices *choices)
{
    g_autofree char *path = dup_path();
    g_autoptr(GKeyFile) state = g_key_file_new();
    if (!g_key_file_load_from_file(state, path, G_KEY_FILE_NONE, NULL))
        return;
    KfSnapshot *snapshot = &choices->snapshot;
    KfPictureStyle *style = &snapshot->style;
    int percent = (int)lround(100 * style->text_scale);
    recall_number(state, "text-percent", 1, MOST_TEXT_PERCENT, &percent);
    style->text_scale = percent / 100.0;
    recall_number(state, "width", KF_MIN_PICTURE_SIDE, KF_MAX_PICTURE_SIDE, &style->width);
    recall_number(state, "height", KF_MIN_PICTURE_SIDE, KF_MAX_PICTURE_SIDE, &style->height);
    recall_number(state, "dpi", KF_MIN_DPI, KF_MAX_DPI, &snapshot->dpi);
    recall_number(state, "orbit-frames", 2, KF_MAX_ORBIT_FRAMES, &snapshot->n_orbit_frames);
    recall_switch(state, "millimetres", &choices->in_millimetres);
    recall_switch(state, "tight", &style->tight);
    recall_switch(state, "transparent", &style->transparent);
    recall_switch(state, "bare", &style->bare);
    recall_switch(state, "dark", &snapshot->dark);
}
