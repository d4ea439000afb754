#include "app/widgets/save-plot.h"

#include "base/i18n.h"
#include "io/file/save.h"
#include "io/file/text.h"

typedef struct {
    GFile *file;
    char *name;
    KfPlot *plot;     /* or NULL, where the bytes are given */
    KfPlotStyle page; /* the size and the ground of the plot, which has the rest of its style */
    GBytes *bytes;
} Export;

static void export_free(void *data)
{
    Export *export = data;
    g_object_unref(export->file);
    g_free(export->name);
    g_clear_pointer(&export->plot, kf_plot_free);
    g_bytes_unref(export->bytes);
    g_free(export);
}

static bool save(void *data, const KfProgress *progress, GError **error)
{
    Export *export = data;
    if (export->plot)
        export->bytes = kf_plot_encode_styled(export->plot, &export->page, export->name, error);
    return export->bytes &&
           kf_save_bytes(export->file, export->bytes, progress->cancellable, error);
}

static void on_saved(GObject *owner, void *data, const GError *error)
{
    KfDocument *document = KF_DOCUMENT(owner);
    if (!kf_document_report(document, _("The file could not be saved"), error))
        kf_document_notify(document, _("Saved %s"), ((Export *)data)->name);
}

static void start(KfDocument *document, Export contents, GFile *file)
{
    Export *export = g_memdup2(&contents, sizeof contents);
    export->file = g_object_ref(file);
    export->name = kf_file_dup_name(file);
    kf_jobs_start_export(kf_document_get_jobs(document),
                         (KfJob){_("Saving"), save, on_saved, export, export_free},
                         G_OBJECT(document));
}

void kf_document_save_plot(KfDocument *document, const KfPlot *plot, const KfPlotStyle *style,
                           GFile *file)
{
    const KfPlotStyle page = {
        .width = style->width, .height = style->height, .transparent = style->transparent};
    start(document, (Export){.plot = kf_plot_dup_styled(plot, style), .page = page}, file);
}

void kf_document_save_bytes(KfDocument *document, GBytes *bytes, GFile *file)
{
    start(document, (Export){.bytes = g_bytes_ref(bytes)}, file);
}

KfFileRequest kf_plot_choice(const char *suggested)
{
    return (KfFileRequest){_("Export the Plot as SVG, PDF or PNG"), _("Plots"), "svg pdf png",
                           suggested};
}
