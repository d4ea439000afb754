#include "app/widgets/grid-bin.h"

enum {
    WIDER_THAN_ANY_TEXT = 1 << 14
};

G_DEFINE_TYPE(KfGridBin, kf_grid_bin, ADW_TYPE_BIN)

static GtkSizeRequestMode get_request_mode(G_GNUC_UNUSED GtkWidget *self)
{
    return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void measure(GtkWidget *self, GtkOrientation orientation, int for_size, int *minimum,
                    int *natural, int *minimum_baseline, int *natural_baseline)
{
    GtkWidget *grid = adw_bin_get_child(ADW_BIN(self));
    if (orientation == GTK_ORIENTATION_HORIZONTAL || for_size >= 0) {
        gtk_widget_measure(grid, orientation,
                           orientation == GTK_ORIENTATION_VERTICAL ? for_size : -1, minimum,
                           natural, minimum_baseline, natural_baseline);
        return;
    }
    int width = 0;
    gtk_widget_measure(grid, GTK_ORIENTATION_HORIZONTAL, -1, NULL, &width, NULL, NULL);
    gtk_widget_measure(grid, orientation, width, NULL, natural, NULL, NULL);
    gtk_widget_measure(grid, orientation, width + WIDER_THAN_ANY_TEXT, minimum, NULL, NULL, NULL);
}

static void allocate(GtkWidget *self, int width, int height, int baseline)
{
    gtk_widget_allocate(adw_bin_get_child(ADW_BIN(self)), width, height, baseline, NULL);
}

static void kf_grid_bin_class_init(G_GNUC_UNUSED KfGridBinClass *class)
{
}

static void kf_grid_bin_init(KfGridBin *self)
{
    gtk_widget_set_layout_manager(GTK_WIDGET(self),
                                  gtk_custom_layout_new(get_request_mode, measure, allocate));
}
