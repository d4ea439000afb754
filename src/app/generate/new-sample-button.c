#include "app/generate/new-sample-button.h"

struct _KfNewSampleButton {
    KfPanel parent_instance;
};

G_DEFINE_FINAL_TYPE(KfNewSampleButton, kf_new_sample_button, KF_TYPE_PANEL)

static void refresh(G_GNUC_UNUSED KfPanel *panel, G_GNUC_UNUSED KfChanges changes)
{
}

static void kf_new_sample_button_class_init(KfNewSampleButtonClass *class)
{
    KF_PANEL_CLASS(class)->refresh = refresh;
}

static void kf_new_sample_button_init(G_GNUC_UNUSED KfNewSampleButton *self)
{
}
