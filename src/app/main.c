#include "app/application.h"
#include "base/i18n.h"
#include "base/memory.h"
#include "io/file/temporary.h"
#include "solver/blas.h"

KF_BLAS_LIMIT_THREADS;

int main(int argc, char **argv)
{
    kf_memory_init();
    kf_temporaries_guard();
    kf_i18n_init();
    g_autoptr(KfApplication) application = kf_application_new();
    return g_application_run(G_APPLICATION(application), argc, argv);
}
