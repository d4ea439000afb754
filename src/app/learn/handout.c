#include "app/learn/handout.h"

#include "app/learn/slide.h"
#include "base/i18n.h"
#include "io/file/save.h"
#include "io/file/text.h"

typedef struct {
    const KfHandout *handout;
    const KfStep *step;
    int number;
} Sheet;

static void draw_sheet(const void *data, const KfPalette *palette, double width, double height,
                       cairo_t *cr)
{
    const Sheet *sheet = data;
    const KfHandout *handout = sheet->handout;
    KfExhibit *exhibit =
        kf_exhibit_new_for_step(sheet->step, handout->mesh, handout->name, handout->hub);
    exhibit->hides_answers = !handout->with_answers;
    exhibit->figure.shows_names = exhibit->beside.shows_names =
        handout->with_names && sheet->step->topic != KF_TOPIC_FLOW &&
        sheet->step->topic != KF_TOPIC_PATCH_TEST;
    exhibit->figure.explosion = sheet->step->explosion;
    kf_exhibit_prepare(exhibit, sheet->step, false);
    kf_slide_draw(&(KfSlide){exhibit, sheet->step, sheet->number}, palette, width, height, cr);
    kf_exhibit_unref(exhibit);
}

GBytes *kf_handout_encode(const KfHandout *handout, GError **error)
{
    const KfDimension dimension = handout->mesh->dimension;
    g_autofree Sheet *sheets = g_new(Sheet, kf_lesson_count_steps());
    g_autofree KfPage *pages = g_new(KfPage, kf_lesson_count_steps());
    int count = 0;
    for (int index = 0; index >= 0; index = kf_lesson_find_step(index + 1, 1, dimension)) {
        sheets[count] = (Sheet){handout, kf_lesson_get_step(index), count + 1};
        pages[count] = (KfPage){.width = KF_SLIDE_WIDTH,
                                .height = KF_SLIDE_HEIGHT,
                                .draw = draw_sheet,
                                .data = &sheets[count]};
        count++;
    }
    return kf_pages_encode_pdf(pages, (guint)count, error);
}

typedef struct {
    KfHandout handout; /* of the next two */
    KfMesh *mesh;
    char *name;
    GFile *file;
} Export;

static void export_free(void *data)
{
    Export *export = data;
    kf_mesh_unref(export->mesh);
    g_free(export->name);
    g_object_unref(export->file);
    g_free(export);
}

static bool save(void *data, const KfProgress *progress, GError **error)
{
    const Export *export = data;
    g_autoptr(GBytes) bytes = kf_handout_encode(&export->handout, error);
    return bytes && kf_save_bytes(export->file, bytes, progress->cancellable, error);
}

static void on_saved(GObject *owner, void *data, const GError *error)
{
    g_autofree char *name = kf_file_dup_name(((Export *)data)->file);
    if (!kf_document_report(KF_DOCUMENT(owner), _("The file could not be saved"), error))
        kf_document_notify(KF_DOCUMENT(owner), _("Saved %s"), name);
}

void kf_handout_save(KfDocument *document, const KfHandout *handout, GFile *file)
{
    Export *export = g_new(Export, 1);
    *export =
        (Export){*handout, kf_mesh_ref(handout->mesh), g_strdup(handout->name), g_object_ref(file)};
    export->handout.name = export->name;
    kf_jobs_start_export(kf_document_get_jobs(document),
                         (KfJob){_("Saving"), save, on_saved, export, export_free},
                         G_OBJECT(document));
}
