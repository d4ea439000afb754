#include "app/widgets/play-button.h"

#include "base/i18n.h"

void kf_play_button_show(GtkButton *button, bool is_playing)
{
    const char *name = is_playing ? _("Pause") : _("Play");
    gtk_button_set_icon_name(button, is_playing ? "media-playback-pause-symbolic"
                                                : "media-playback-start-symbolic");
    gtk_widget_set_tooltip_text(GTK_WIDGET(button), name);
    gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}
