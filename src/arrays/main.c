#include "arrays/request.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>

enum {
    LISTING_SECONDS =
        120 /* of processor time. A damaged file can send a library round in circles */
};

bool kf_request_add(KfArrayRequest *request, const char *name)
{
    g_snprintf(request->group, sizeof request->group, "%d", request->count);
    kf_request_set_text(request, "name", name);
    return request->count++ == request->wanted;
}

void kf_request_set_text(KfArrayRequest *request, const char *key, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_key_file_set_string(request->list, request->group, key, valid);
}

static bool answer(const char *library, KfArrayRequest *request)
{
    if (!(g_str_equal(library, "matlab") ? kf_matlab_answer(request) : kf_hdf5_answer(request)))
        return false;
    if (request->wanted >= 0)
        return request->is_written;
    g_autofree char *text = g_key_file_to_data(request->list, NULL, NULL);
    return fputs(text, stdout) != EOF;
}

int main(int argc, char **argv)
{
    if (argc < 2) {
        fputs("Kiteflow runs this program to read HDF5 and MATLAB files.\n", stderr);
        return 2;
    }
    KfArrayRequest request = {
        .wanted = argc > 2 ? (int)g_ascii_strtoll(argv[2], NULL, 10) : -1,
        .list = g_key_file_new(),
    };
    (void)setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    if (request.wanted < 0)
        (void)setrlimit(RLIMIT_CPU, &(struct rlimit){LISTING_SECONDS, LISTING_SECONDS});
    /* The libraries are not asked to tidy up, which a damaged file can make them fail to do. */
    _Exit(answer(argv[1], &request) && fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE);
}
