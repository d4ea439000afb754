#include "app/ensemble/thumbnails.h"

#include "base/i18n.h"
#include "render/offscreen.h"
#include "render/picture.h"

/* A camera leaves room round the sample for tools and labels, and a thumbnail has none. */
static const double magnification = 1.25;

static void clear_thumbnail(void *data)
{
    g_clear_pointer(&((KfThumbnail *)data)->image, cairo_surface_destroy);
}

KfThumbnailJob *kf_thumbnail_job_new(const KfEnsemblePlan *plan, const KfView *view,
                                     const KfMesh *view_mesh, const KfPalette *palette, int scale)
{
    KfThumbnailJob *job = g_new(KfThumbnailJob, 1);
    *job = (KfThumbnailJob){.plan = kf_ensemble_plan_ref(plan),
                            .view = *view,
                            .view_mesh = kf_mesh_ref(view_mesh),
                            .palette = palette,
                            .scale = scale,
                            .thumbnails = g_array_new(FALSE, FALSE, sizeof(KfThumbnail))};
    g_array_set_clear_func(job->thumbnails, clear_thumbnail);
    job->view.field = KF_FIELD_FABRIC;
    job->view.paths = false;
    return job;
}

static bool draw(const KfThumbnailJob *job, KfRenderer *renderer, KfThumbnail *thumbnail,
                 const KfProgress *progress, GError **error)
{
    const KfEnsembleRun *run = &thumbnail->run;
    KfSpecimen specimen;
    if (!kf_ensemble_dup_specimen(job->ensemble, run->realisation, progress, &specimen, error))
        return false;
    g_autoptr(KfSubdivision) subdivision = specimen.subdivision;
    g_autoptr(KfRealisation) realisation =
        kf_ensemble_realise(job->ensemble, &specimen, run->realisation, run->target_porosity);
    const KfSubject subject = {.fabric = realisation->fabric,
                               .subdivision = subdivision,
                               .settings = &specimen.settings,
                               .axis = run->axis};
    KfView view = job->view;
    kf_view_adapt(&view, job->view_mesh, subdivision->mesh);
    view.camera.reach /= magnification;
    g_autoptr(KfScene) scene = kf_scene_new(&subject, &view, job->palette);
    const int side = KF_THUMBNAIL_SIDE * job->scale;
    const KfPictureLayout layout = {side, side, side, side, 0, 0, 0.6 * job->scale};
    thumbnail->image = kf_picture_render(renderer, scene, &view.camera,
                                         &(KfPictureStyle){.bare = true}, &layout, progress, error);
    return thumbnail->image != NULL;
}

bool kf_thumbnail_job_work(void *data, const KfProgress *progress, GError **error)
{
    KfThumbnailJob *job = data;
    const KfProgress silent = {.cancellable = progress->cancellable};
    if (!job->ensemble)
        job->ensemble = kf_ensemble_plan_prepare(job->plan, 0, progress, error);
    g_autoptr(KfOffscreen) offscreen = job->ensemble ? kf_offscreen_new(error) : NULL;
    g_autoptr(KfRenderer) renderer = offscreen ? kf_renderer_new(error) : NULL;
    if (!renderer)
        return false;
    const guint count = job->thumbnails->len;
    for (guint i = 0; i < count; i++)
        if (!kf_progress_step(progress, _("Drawing the gallery"), (double)i / count, error) ||
            !draw(job, renderer, &g_array_index(job->thumbnails, KfThumbnail, i), &silent, error))
            return false;
    return true;
}

void kf_thumbnail_job_free(void *data)
{
    if (!data)
        return;
    KfThumbnailJob *job = data;
    kf_ensemble_plan_unref(job->plan);
    g_clear_pointer(&job->ensemble, kf_ensemble_free);
    kf_mesh_unref(job->view_mesh);
    g_array_unref(job->thumbnails);
    g_free(job);
}
