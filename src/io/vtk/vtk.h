/* VTK's XML formats: unstructured grids, streamed in base64, and the index of a time series. */
#pragma once

#include <gio/gio.h>
#include <stdbool.h>
#include <stdint.h>

typedef enum {
    KF_VTK_LINE = 3,
    KF_VTK_POLYGON = 7,
    KF_VTK_QUAD = 9,
    KF_VTK_HEXAHEDRON = 12,
    KF_VTK_POLYHEDRON = 42,
} KfVtkShape;

/* The cells of a grid. Each stands for an `item`, by which its data are looked up. */
typedef struct {
    GArray *items, *points, *faces; /* int32_t */
    GArray *point_ends, *face_ends; /* int64_t */
    GByteArray *shapes;
} KfVtkCells;

KfVtkCells *kf_vtk_cells_new(void);
void kf_vtk_cells_free(KfVtkCells *cells);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfVtkCells, kf_vtk_cells_free)

void kf_vtk_cells_add(KfVtkCells *cells, KfVtkShape shape, int32_t item, const int32_t *points,
                      guint n_points);

/* `faces` (int32_t) has, for each face, its number of points and those points, wound outward. */
void kf_vtk_cells_add_polyhedron(KfVtkCells *cells, int32_t item, const GArray *faces);

/* After the first failure, which sets `error`, a writer does nothing. */
typedef struct {
    GOutputStream *stream;
    GCancellable *cancellable;
    GError **error;
    bool failed;
} KfVtkWriter;

/* `count` tuples of an array: those at `index`, or the first ones where that is NULL. */
typedef struct {
    const int32_t *index;
    gsize count;
} KfVtkRows;

void kf_vtk_put(KfVtkWriter *writer, const void *bytes, gsize size);

/* Writes XML in which the arguments are escaped. */
void kf_vtk_print(KfVtkWriter *writer, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* The XML declaration and the opening of the VTKFile element. */
void kf_vtk_begin(KfVtkWriter *writer, const char *type);
void kf_vtk_begin_deflated(KfVtkWriter *writer, const char *type);

/* Each writes one DataArray. */
void kf_vtk_write_reals(KfVtkWriter *writer, const char *name, const double *values,
                        int n_components, KfVtkRows rows);
void kf_vtk_write_integers(KfVtkWriter *writer, const char *name, const int32_t *values,
                           KfVtkRows rows);

/* The Cells element. */
void kf_vtk_write_cells(KfVtkWriter *writer, const KfVtkCells *cells);

typedef struct {
    double time;      /* s */
    const char *file; /* relative to the index */
} KfVtkStep;

/* The bytes of a .pvd file, which ParaView opens as a time series. */
GBytes *kf_vtk_format_index(const KfVtkStep *steps, int n_steps);
