#include "app/ensemble/ensemble-page.h"

struct _KfEnsemblePage {
    KfPanel parent_instance;
};

G_DEFINE_FINAL_TYPE(KfEnsemblePage, kf_ensemble_page, KF_TYPE_PANEL)

static void refresh(G_GNUC_UNUSED KfPanel *panel, G_GNUC_UNUSED KfChanges changes)
{
}

static void kf_ensemble_page_class_init(KfEnsemblePageClass *class)
{
    KF_PANEL_CLASS(class)->refresh = refresh;
}

static void kf_ensemble_page_init(G_GNUC_UNUSED KfEnsemblePage *self)
{
}
