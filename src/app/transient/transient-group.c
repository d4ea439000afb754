#include "app/transient/transient-group.h"

struct _KfTransientGroup {
    KfPanel parent_instance;
};

G_DEFINE_FINAL_TYPE(KfTransientGroup, kf_transient_group, KF_TYPE_PANEL)

static void refresh(G_GNUC_UNUSED KfPanel *panel, G_GNUC_UNUSED KfChanges changes)
{
}

static void kf_transient_group_class_init(KfTransientGroupClass *class)
{
    KF_PANEL_CLASS(class)->refresh = refresh;
}

static void kf_transient_group_init(G_GNUC_UNUSED KfTransientGroup *self)
{
}
