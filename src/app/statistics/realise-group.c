#include "app/statistics/realise-group.h"

struct _KfRealiseGroup {
    KfPanel parent_instance;
};

G_DEFINE_FINAL_TYPE(KfRealiseGroup, kf_realise_group, KF_TYPE_PANEL)

static void refresh(G_GNUC_UNUSED KfPanel *panel, G_GNUC_UNUSED KfChanges changes)
{
}

static void kf_realise_group_class_init(KfRealiseGroupClass *class)
{
    KF_PANEL_CLASS(class)->refresh = refresh;
}

static void kf_realise_group_init(G_GNUC_UNUSED KfRealiseGroup *self)
{
}
