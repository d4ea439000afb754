/* Cairo's surfaces as the bytes of files. */
#pragma once

#include <cairo.h>
#include <glib.h>
#include <stdbool.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(cairo_surface_t, cairo_surface_destroy)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(cairo_t, cairo_destroy)

/* The bytes of a PNG file. */
GBytes *kf_image_encode(cairo_surface_t *image, GError **error);

/* The same, stating how many pixels make an inch. */
GBytes *kf_image_encode_for_print(cairo_surface_t *image, int dpi, GError **error);

/* Turns a failure of Cairo into an error. */
bool kf_cairo_check(cairo_status_t status, GError **error);

/* A cairo_write_func_t that appends to a GByteArray. */
cairo_status_t kf_cairo_append(void *array, const unsigned char *bytes, unsigned int count);
