/* What the window says beside the permeability of a scan's twin. */
#pragma once

#include "app/model/document.h"

typedef struct {
    char *summary; /* a few words; NULL where the sample is no twin */
    char *details; /* full sentences, with advice */
    bool is_warning;
} KfTwinRemark;

/* About the displayed fabric, whose `permeability` along `axis` is in m², or NAN. */
KfTwinRemark kf_twin_remark_find(KfDocument *document, KfAxis axis, double permeability);
void kf_twin_remark_clear(KfTwinRemark *remark);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(KfTwinRemark, kf_twin_remark_clear)
