#include "app/files/picture-job.h"

#include "app/files/exports.h"
#include "app/model/runner.h"
#include "io/export/export.h"

KfPictureJob *kf_picture_job_new(KfDocument *document, const KfSnapshot *snapshot, GFile *file)
{
    KfPictureJob *job = g_new(KfPictureJob, 1);
    *job = (KfPictureJob){.snapshot = *snapshot,
                          .project = kf_document_dup_displayed_project(document),
                          .subject = kf_document_get_subject(document),
                          .file = file ? g_object_ref(file) : NULL};
    job->snapshot.view = *kf_viewer_get_view(kf_document_get_viewer(document));
    job->snapshot.style.title = g_strdup(snapshot->style.title);
    KfSubject *subject = &job->subject;
    subject->fabric = job->project->fabric;
    subject->settings = &job->project->settings;
    subject->edited = NULL;
    kf_subject_ref_shared(subject);
    KfRunner *runner = kf_document_get_runner(document);
    if (snapshot->motion == KF_MOTION_FLOW && kf_runner_is_displayed(runner)) {
        job->film = kf_film_copy(kf_runner_get_film(runner));
        job->snapshot.states = job->film->states;
    } else if (snapshot->motion == KF_MOTION_FLOW && !subject->series) {
        job->snapshot.motion = KF_MOTION_NONE;
    }
    return job;
}

/* The permeability's flow is solved again if it is out of date. */
bool kf_picture_job_work(void *data, const KfProgress *progress, GError **error)
{
    KfPictureJob *job = data;
    KfSubject subject = job->subject;
    g_autoptr(KfSolution) solution = NULL;
    if (!subject.series && subject.fabric->mesh->axis_kind[subject.axis] != KF_AXIS_UNUSABLE &&
        (subject.solution || kf_view_needs_solution(&job->snapshot.view))) {
        subject.solution = solution = kf_project_solve(
            job->project, subject.subdivision, subject.axis, subject.solution, progress, error);
        if (!solution)
            return false;
    }
    if (job->file)
        return kf_snapshot_save(&job->snapshot, &subject, job->file, progress, error);
    job->image = kf_snapshot_draw(&job->snapshot, &subject, progress, error);
    return job->image != NULL;
}

void kf_picture_job_free(void *data)
{
    if (!data)
        return;
    KfPictureJob *job = data;
    g_free((char *)job->snapshot.style.title);
    kf_project_free(job->project);
    kf_film_free(job->film);
    kf_subject_unref_shared(&job->subject);
    g_clear_object(&job->file);
    g_clear_pointer(&job->image, cairo_surface_destroy);
    g_free(job);
}
