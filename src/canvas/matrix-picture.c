#include "canvas/matrix-picture.h"

#include "canvas/figure-colours.h"

#define BAND 5.0   /* pixels */
#define GUTTER 9.0 /* the band, and a gap */

/* The matrix's top left corner, and the side of an entry. */
typedef struct {
    double x, y, side;
} Frame;

KfText kf_value_readable(double value, int digits)
{
    KfText text = {"?"};
    if (!isnan(value))
        g_snprintf(text.text, sizeof text.text, "%s%.50s", value < 0 ? "−" : "",
                   kf_number_brief(fabs(value), digits).text);
    return text;
}

static Frame frame_of(const KfMatrixPicture *picture, double width, double height)
{
    const KfSparse *matrix = picture->matrix;
    const double side =
        fmin((width - GUTTER - 1) / matrix->n_columns, (height - GUTTER - 1) / matrix->n_rows);
    return (Frame){(width + GUTTER - 1 - side * matrix->n_columns) / 2, GUTTER, side};
}

static void fill(double x, double y, double width, double height, KfColour colour, double alpha,
                 cairo_t *cr)
{
    cairo_rectangle(cr, round(x), round(y), fmax(1, round(x + width) - round(x)),
                    fmax(1, round(y + height) - round(y)));
    kf_colour_set_source(colour, alpha, cr);
    cairo_fill(cr);
}

static KfColour colour_of_cell(const KfMatrixPicture *picture, int p, int32_t cell,
                               const KfPalette *palette)
{
    const KfMesh *mesh = picture->subdivided->mesh;
    const int32_t lower = picture->subdivided->cells[p].lower[cell];
    return kf_colour_of_cell(p, kf_mesh_dimension_of(mesh, lower), palette);
}

static void draw_ground(const KfMatrixPicture *picture, const KfPalette *palette, Frame frame,
                        cairo_t *cr)
{
    const KfSparse *matrix = picture->matrix;
    const double height = frame.side * matrix->n_rows;
    fill(frame.x, frame.y, frame.side * matrix->n_columns, height, palette->faint, 0.1, cr);
    for (int32_t column = 0; column < matrix->n_columns; column++) {
        const double x = frame.x + column * frame.side;
        fill(x, frame.y - GUTTER, frame.side, BAND,
             colour_of_cell(picture, picture->column_degree, column, palette), 1, cr);
        if (picture->cochain[column] != 0)
            fill(x, frame.y, frame.side, height, palette->text, 0.14, cr);
    }
    for (int32_t row = 0; row < matrix->n_rows; row++)
        fill(frame.x - GUTTER, frame.y + row * frame.side, BAND, frame.side,
             colour_of_cell(picture, picture->row_degree, row, palette), 1, cr);
}

/* An entry that has cancelled is a ring. */
static void draw_entry(double value, Frame at, double alpha, const KfPalette *palette, cairo_t *cr)
{
    if (value != 0) {
        const double side = at.side - (at.side > 5);
        fill(at.x, at.y, side, side, kf_colour_of_sign(value, palette), alpha, cr);
        return;
    }
    cairo_arc(cr, at.x + at.side / 2, at.y + at.side / 2, 0.33 * at.side, 0, 2 * G_PI);
    kf_colour_set_source(palette->text, alpha * alpha, cr);
    cairo_set_line_width(cr, 0.14 * at.side);
    cairo_stroke(cr);
}

void kf_matrix_picture_draw(const KfMatrixPicture *picture, const KfPalette *palette, double width,
                            double height, cairo_t *cr)
{
    const KfSparse *matrix = picture->matrix;
    const Frame frame = frame_of(picture, width, height);
    draw_ground(picture, palette, frame, cr);
    for (int32_t row = 0; row < matrix->n_rows; row++) {
        for (int64_t i = matrix->start[row]; i < matrix->start[row + 1]; i++) {
            const KfEntry entry = matrix->entry[i];
            const Frame at = {frame.x + entry.column * frame.side, frame.y + row * frame.side,
                              frame.side};
            draw_entry(entry.value, at, picture->cochain[entry.column] != 0 ? 1 : 0.6, palette, cr);
        }
    }
}

bool kf_matrix_picture_pick(const KfMatrixPicture *picture, double width, double height,
                            KfPixel pixel, int32_t *row, int32_t *column)
{
    const Frame frame = frame_of(picture, width, height);
    const double across = (pixel.x - frame.x) / frame.side;
    const double down = (pixel.y - frame.y) / frame.side;
    if (!(across >= 0 && across < picture->matrix->n_columns && down >= 0 &&
          down < picture->matrix->n_rows))
        return false;
    *row = (int32_t)down;
    *column = (int32_t)across;
    return true;
}
