#include "app/transient/player.h"

struct _KfPlayer {
    KfPanel parent_instance;
};

G_DEFINE_FINAL_TYPE(KfPlayer, kf_player, KF_TYPE_PANEL)

static void refresh(G_GNUC_UNUSED KfPanel *panel, G_GNUC_UNUSED KfChanges changes)
{
}

static void kf_player_class_init(KfPlayerClass *class)
{
    KF_PANEL_CLASS(class)->refresh = refresh;
}

static void kf_player_init(G_GNUC_UNUSED KfPlayer *self)
{
}
