/* Plays and scrubs a transient run, under the picture. */
#pragma once

#include "app/widgets/panel.h"

#define KF_TYPE_PLAYER (kf_player_get_type())
G_DECLARE_FINAL_TYPE(KfPlayer, kf_player, KF, PLAYER, KfPanel)
