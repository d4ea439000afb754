#include "app/learn/learn-page.h"

struct _KfLearnPage {
    KfPanel parent_instance;
};

G_DEFINE_FINAL_TYPE(KfLearnPage, kf_learn_page, KF_TYPE_PANEL)

static void refresh(G_GNUC_UNUSED KfPanel *panel, G_GNUC_UNUSED KfChanges changes)
{
}

static void kf_learn_page_class_init(KfLearnPageClass *class)
{
    KF_PANEL_CLASS(class)->refresh = refresh;
}

static void kf_learn_page_init(G_GNUC_UNUSED KfLearnPage *self)
{
}
