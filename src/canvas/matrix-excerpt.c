/* The rows that a cochain reaches, and the columns that they use, in numbers and by name. */
#include "canvas/matrix-picture.h"

#include "canvas/figure-colours.h"
#include "canvas/text.h"
#include "forman/faces.h"

#include <string.h>

enum {
    MOST_LINES = 24
};

/* Rows or columns, in the order in which they are shown. */
typedef struct {
    int32_t index[MOST_LINES];
    int count, room;
    bool has_more;
} Lines;

typedef struct {
    const KfMatrixPicture *picture;
    const KfPalette *palette;
    double text_size;
    KfPixel origin; /* of the first entry */
    KfExtent entry;
    cairo_t *cr;
} Grid;

static void add_line(Lines *lines, int32_t index)
{
    for (int i = 0; i < lines->count; i++)
        if (lines->index[i] == index)
            return;
    if (lines->count < MIN(lines->room, MOST_LINES))
        lines->index[lines->count++] = index;
    else
        lines->has_more = true;
}

/* The columns in which the cochain has a value come first. */
static void choose_lines(const KfMatrixPicture *picture, Lines *rows, Lines *columns)
{
    const KfSparse *matrix = picture->matrix;
    for (int32_t column = 0; column < matrix->n_columns; column++)
        if (picture->cochain[column] != 0)
            add_line(columns, column);
    if (columns->count == 0)
        add_line(columns, 0);
    for (int i = 0; i < columns->count; i++)
        for (int32_t row = 0; row < matrix->n_rows; row++)
            if (kf_sparse_find(matrix, row, columns->index[i]))
                add_line(rows, row);
    for (int i = 0; i < rows->count; i++)
        for (int64_t j = matrix->start[rows->index[i]]; j < matrix->start[rows->index[i] + 1]; j++)
            add_line(columns, (int32_t)matrix->entry[j].column);
}

static void draw_entry(const Grid *grid, const KfEntry *entry, bool is_used, KfPixel at)
{
    const KfExtent plate = {grid->entry.width - 3, grid->entry.height - 3};
    const KfColour sign =
        entry ? kf_colour_of_sign(entry->value, grid->palette) : grid->palette->faint;
    const KfColour ground =
        kf_colour_mix(grid->palette->background, sign, entry && is_used ? 1 : 0.12);
    kf_text_add_plate(at.x, at.y, plate, grid->cr);
    kf_colour_set_source(ground, 1, grid->cr);
    cairo_fill(grid->cr);
    if (!entry)
        return;
    const KfText text = kf_value_readable(entry->value, 3);
    KfTextStyle style = {grid->text_size, is_used ? kf_colour_on(ground) : sign, true, 0.5, 0.5};
    style.size *= fmin(1, (plate.width - 4) / kf_text_measure(text.text, style, grid->cr).width);
    kf_text_draw(text.text, at.x + plate.width / 2, at.y + plate.height / 2, style, grid->cr);
}

static KfTextStyle style_of_name(const Grid *grid, bool bold, double anchor_x)
{
    return (KfTextStyle){0.85 * grid->text_size, grid->palette->text, bold, anchor_x, 0.5};
}

static void draw_column(const Grid *grid, const Lines *rows, int place, int32_t column)
{
    const KfMatrixPicture *picture = grid->picture;
    const bool is_used = picture->cochain[column] != 0;
    const double x = grid->origin.x + place * grid->entry.width;
    cairo_save(grid->cr);
    cairo_translate(grid->cr, x + grid->entry.width / 2, grid->origin.y - 5);
    cairo_rotate(grid->cr, -G_PI_2);
    kf_text_draw(kf_complex_name(picture->subdivided, picture->column_degree, column).text, 0, 0,
                 style_of_name(grid, is_used, 0), grid->cr);
    cairo_restore(grid->cr);
    for (int i = 0; i < rows->count; i++)
        draw_entry(grid, kf_sparse_find(picture->matrix, rows->index[i], column), is_used,
                   (KfPixel){x, grid->origin.y + i * grid->entry.height});
}

/* Room for the longest name of a p-cell. */
static double name_length(const Grid *grid, int p)
{
    const KfComplex *subdivided = grid->picture->subdivided;
    KfText name = {""};
    for (int32_t cell = 0; cell < subdivided->cells[p].count; cell++) {
        const KfText other = kf_complex_name(subdivided, p, cell);
        if (strlen(other.text) > strlen(name.text))
            name = other;
    }
    return kf_text_measure(name.text, style_of_name(grid, true, 0), grid->cr).width +
           0.5 * grid->text_size;
}

static double entry_width(const KfSparse *matrix, double text_size)
{
    for (int64_t i = 0; i < matrix->start[matrix->n_rows]; i++)
        if (fabs(matrix->entry[i].value) > 9 || fmod(matrix->entry[i].value, 1) != 0)
            return 3.5 * text_size;
    return 1.65 * text_size;
}

void kf_matrix_excerpt_draw(const KfMatrixPicture *picture, const KfPalette *palette,
                            double text_size, double width, double height, cairo_t *cr)
{
    Grid grid = {picture, palette, text_size,
                 .entry = {entry_width(picture->matrix, text_size), 1.65 * text_size}, cr};
    grid.origin = (KfPixel){name_length(&grid, picture->row_degree),
                            name_length(&grid, picture->column_degree)};
    Lines rows = {.room = (int)((height - grid.origin.y - text_size) / grid.entry.height)};
    Lines columns = {.room = (int)((width - grid.origin.x - text_size) / grid.entry.width)};
    choose_lines(picture, &rows, &columns);

    for (int i = 0; i < rows.count; i++)
        kf_text_draw(kf_complex_name(picture->subdivided, picture->row_degree, rows.index[i]).text,
                     grid.origin.x - 6, grid.origin.y + (i + 0.45) * grid.entry.height,
                     style_of_name(&grid, false, 1), cr);
    for (int i = 0; i < columns.count; i++)
        draw_column(&grid, &rows, i, columns.index[i]);
    const KfPixel end = {grid.origin.x + columns.count * grid.entry.width,
                         grid.origin.y + rows.count * grid.entry.height};
    if (columns.has_more)
        kf_text_draw("⋯", end.x, (grid.origin.y + end.y) / 2, style_of_name(&grid, false, 0), cr);
    if (rows.has_more)
        kf_text_draw("⋮", (grid.origin.x + end.x) / 2, end.y + text_size / 2,
                     style_of_name(&grid, false, 0.5), cr);
}
