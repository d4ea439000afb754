#include "canvas/figure.h"

#include <string.h>

#define MARGIN 1.16
#define CAPTION 0.05            /* of the height: what a caption needs besides the margin */
#define FLING 0.8               /* how far a corner moves, over its distance from the middle */
#define EXPLODED_SHRINKAGE 0.47 /* how much smaller the fully exploded figure is drawn */
#define LEAST_REACH 0.15
#define MOST_REACH 2
#define PICK_RANGE 0.15 /* of the picture's shorter side */

/* The corners that are drawn as one body: all of them, or one when the figure is exploded. */
typedef struct {
    const KfFigure *figure;
    KfLens lens;
    double scale; /* from the mesh to the unit ball */
    KfVec3 offset;
    int32_t first, end;
    int32_t *part_of[KF_N_DIMENSIONS]; /* by p-cell: its latest place in `parts`, from 1 */
    GArray *parts, *faces;
} Piece;

void kf_figure_init(KfFigure *figure, const KfComplex *subdivided)
{
    *figure = (KfFigure){.subdivided = subdivided, .travel = 0.5};
    figure->camera = kf_figure_home_camera(figure);
    for (int p = 0; p < KF_N_DIMENSIONS; p++)
        figure->marks[p] = g_new0(KfFigureMark, subdivided->cells[p].count + 1);
}

void kf_figure_clear(KfFigure *figure)
{
    for (int p = 0; p < KF_N_DIMENSIONS; p++)
        g_clear_pointer(&figure->marks[p], g_free);
}

void kf_figure_clear_marks(KfFigure *figure)
{
    for (int p = 0; p < KF_N_DIMENSIONS; p++)
        memset(figure->marks[p], 0,
               (size_t)figure->subdivided->cells[p].count * sizeof(KfFigureMark));
}

KfCamera kf_figure_home_camera(const KfFigure *figure)
{
    if (figure->subdivided->mesh->dimension == KF_FACE)
        return (KfCamera){.reach = 1, .pitch = G_PI_2, .orthographic = true};
    /* What is flat is seen from higher up. */
    const KfVec3 size = kf_box_size(figure->subdivided->mesh->bounds);
    return (KfCamera){
        .reach = 1, .yaw = 0.4, .pitch = 3 * size.z < fmin(size.x, size.y) ? 0.95 : 0.33};
}

KfBuilt kf_figure_layer_of(const KfMesh *mesh, int p, KfDimension lower)
{
    if (p == 0)
        return KF_BUILT_NODES;
    if (p == (int)mesh->dimension)
        return KF_BUILT_CORNERS;
    return (KfBuilt)((p == 1 ? KF_BUILT_EDGE_LINKS : KF_BUILT_FACE_WALLS) + (int)lower);
}

static KfVec3 place(const Piece *piece, int32_t node)
{
    const KfVec3 point = piece->figure->subdivided->mesh->centroid[node];
    return kf_vec3_scale(kf_vec3_add(point, piece->offset), piece->scale);
}

/* The figure's camera, as far off as shows the whole piece from the home direction. */
static KfLens fit_lens(const Piece *piece, double width, double height)
{
    KfCamera camera = kf_figure_home_camera(piece->figure);
    const KfLens unit = kf_camera_lens(&camera, width, height);
    KfPixel low = {INFINITY, INFINITY};
    KfPixel high = {-INFINITY, -INFINITY};
    for (int32_t vertex = 0; vertex < piece->figure->subdivided->mesh->first[KF_EDGE]; vertex++) {
        const KfPixel pixel = kf_lens_project(&unit, place(piece, vertex));
        low = (KfPixel){fmin(low.x, pixel.x), fmin(low.y, pixel.y)};
        high = (KfPixel){fmax(high.x, pixel.x), fmax(high.y, pixel.y)};
    }
    const double room = piece->figure->caption ? (1 - 2 * CAPTION) * height : height;
    const double fill = fmax((high.x - low.x) / width, (high.y - low.y) / room);
    camera = piece->figure->camera;
    kf_camera_pan(&camera, &unit,
                  (KfPixel){(width - low.x - high.x) / 2, (height - low.y - high.y) / 2});

    /* Zoom, and keep the eye where it is, so that the perspective stays as it was measured. */
    const double reach = camera.reach * fill * MARGIN;
    camera.reach = 1;
    KfLens lens = kf_camera_lens(&camera, width, height);
    lens.pixel_size *= reach;
    return lens;
}

static Piece frame_whole(const KfFigure *figure, double width, double height)
{
    const KfMesh *mesh = figure->subdivided->mesh;
    Piece whole = {
        .figure = figure,
        .scale = 2 / kf_vec3_length(kf_box_size(mesh->bounds)),
        .offset = kf_vec3_scale(kf_box_centre(mesh->bounds), -1),
        .end = figure->subdivided->cells[mesh->dimension].count,
    };
    whole.lens = fit_lens(&whole, width, height);
    return whole;
}

void kf_figure_zoom(KfFigure *figure, double width, double height, KfPixel pointer, double factor)
{
    KfCamera *camera = &figure->camera;
    const double reach = CLAMP(camera->reach / factor, LEAST_REACH, MOST_REACH);
    if (reach >= 1) {
        kf_figure_reset_zoom(figure);
    } else if (reach > camera->reach) {
        camera->target = kf_vec3_scale(camera->target, (1 - reach) / (1 - camera->reach));
    } else {
        const KfLens lens = frame_whole(figure, width, height).lens;
        const double share = 1 - reach / camera->reach;
        kf_camera_pan(
            camera, &lens,
            (KfPixel){share * (lens.centre.x - pointer.x), share * (lens.centre.y - pointer.y)});
    }
    camera->reach = reach;
}

void kf_figure_reset_zoom(KfFigure *figure)
{
    figure->camera.target = kf_vec3(0, 0, 0);
    figure->camera.reach = 1;
}

static KfVec3 middle_of(Piece *piece, int p, int32_t cell)
{
    kf_complex_list_faces(piece->figure->subdivided, p, cell, 0, piece->faces);
    KfVec3 sum = kf_vec3(0, 0, 0);
    for (guint i = 0; i < piece->faces->len; i++)
        sum = kf_vec3_add(sum, place(piece, g_array_index(piece->faces, int32_t, i)));
    return kf_vec3_scale(sum, 1.0 / piece->faces->len);
}

static KfVec3 normal_of(const Piece *piece, int32_t wall)
{
    int32_t loop[KF_LOOP_SIZE];
    kf_complex_list_loop(piece->figure->subdivided, 2, wall, loop);
    return kf_vec3_normalize(
        kf_vec3_cross(kf_vec3_sub(place(piece, loop[2]), place(piece, loop[0])),
                      kf_vec3_sub(place(piece, loop[3]), place(piece, loop[1]))));
}

static KfFigurePart project(Piece *piece, int p, int32_t cell, int32_t corner)
{
    const KfLens *lens = &piece->lens;
    const KfCells *cells = &piece->figure->subdivided->cells[p];
    const KfVec3 middle = middle_of(piece, p, cell);
    KfFigurePart part = {
        .p = p,
        .cell = cell,
        .corner = corner,
        .centre = kf_lens_project(lens, middle),
        .lower = kf_lens_project(lens, place(piece, cells->lower[cell])),
        .upper = kf_lens_project(lens, place(piece, cells->upper[cell])),
        .depth = kf_lens_depth(lens, middle),
        .in_front = piece->figure->subdivided->mesh->dimension == KF_FACE,
    };
    int32_t loop[KF_LOOP_SIZE];
    const int n =
        p == 1 || p == 2 ? kf_complex_list_loop(piece->figure->subdivided, p, cell, loop) : 0;
    for (int i = 0; i < n; i++)
        part.at[i] = kf_lens_project(lens, place(piece, loop[i]));
    if (p == 2) {
        const KfVec3 lamp =
            kf_vec3_add_scaled(kf_vec3_add_scaled(lens->back, lens->up, 0.9), lens->right, -0.4);
        part.light = fabs(kf_vec3_dot(normal_of(piece, cell), kf_vec3_normalize(lamp)));
    }
    return part;
}

static KfFigurePart *part_of(const Piece *piece, int p, int32_t cell)
{
    return &g_array_index(piece->parts, KfFigurePart, piece->part_of[p][cell] - 1);
}

/* The piece's parts are those after the first `n_before`. */
static void add_corner(Piece *piece, int32_t corner, int32_t n_before)
{
    const int dimension = (int)piece->figure->subdivided->mesh->dimension;
    g_autoptr(GArray) cells = g_array_new(FALSE, FALSE, sizeof(int32_t));
    for (int p = 0; p <= dimension; p++) {
        kf_complex_list_faces(piece->figure->subdivided, dimension, corner, p, cells);
        for (guint i = 0; i < cells->len; i++) {
            const int32_t cell = g_array_index(cells, int32_t, i);
            if (piece->part_of[p][cell] <= n_before) {
                const KfFigurePart part = project(piece, p, cell, corner);
                g_array_append_val(piece->parts, part);
                piece->part_of[p][cell] = (int32_t)piece->parts->len;
            } else if (piece->figure->marks[dimension][corner].strength > 0) {
                part_of(piece, p, cell)->corner = corner;
            }
        }
    }
}

/* The walls on the piece's surface that face the eye are in front, with all that is on them. */
static void find_front(Piece *piece)
{
    const KfComplex *subdivided = piece->figure->subdivided;
    const KfIncidence *walls = &subdivided->cells[KF_POLYHEDRON].boundary;
    g_autofree int *outward = g_new0(int, subdivided->cells[2].count);
    for (int32_t i = walls->start[piece->first]; i < walls->start[piece->end]; i++)
        outward[walls->element[i]] += walls->sign[i];
    for (int32_t i = walls->start[piece->first]; i < walls->start[piece->end]; i++) {
        const int32_t wall = walls->element[i];
        const KfVec3 normal = kf_vec3_scale(normal_of(piece, wall), outward[wall]);
        if (!kf_lens_faces(&piece->lens, middle_of(piece, 2, wall), normal))
            continue;
        for (int p = 0; p <= 2; p++) {
            kf_complex_list_faces(subdivided, 2, wall, p, piece->faces);
            for (guint j = 0; j < piece->faces->len; j++)
                part_of(piece, p, g_array_index(piece->faces, int32_t, j))->in_front = true;
        }
    }
}

static void add_piece(Piece *piece, double depth)
{
    const guint n_before = piece->parts->len;
    for (int32_t corner = piece->first; corner < piece->end; corner++)
        add_corner(piece, corner, (int32_t)n_before);
    if (piece->figure->subdivided->mesh->dimension == KF_POLYHEDRON)
        find_front(piece);
    for (guint i = n_before; i < piece->parts->len; i++)
        g_array_index(piece->parts, KfFigurePart, i).piece_depth = depth;
}

static void add_exploded(const Piece *whole)
{
    const int dimension = (int)whole->figure->subdivided->mesh->dimension;
    const double explosion = whole->figure->explosion;
    for (int32_t corner = 0; corner < whole->end; corner++) {
        Piece piece = *whole;
        piece.first = corner;
        piece.end = corner + 1;
        piece.offset = kf_vec3_add_scaled(piece.offset, middle_of(&piece, dimension, corner),
                                          FLING * explosion / piece.scale);
        piece.scale /= 1 + EXPLODED_SHRINKAGE * explosion;
        add_piece(&piece, kf_vec3_distance(piece.lens.eye, middle_of(&piece, dimension, corner)));
    }
}

/* Within a piece, the far side comes before the near, and on each, walls before lines and nodes. */
static int compare_parts(const void *first, const void *second)
{
    const KfFigurePart *a = first;
    const KfFigurePart *b = second;
    if (a->piece_depth != b->piece_depth)
        return a->piece_depth > b->piece_depth ? -1 : 1;
    if (a->in_front != b->in_front)
        return a->in_front ? 1 : -1;
    if (a->p != b->p)
        return b->p - a->p;
    return (a->depth < b->depth) - (a->depth > b->depth);
}

GArray *kf_figure_dup_parts(const KfFigure *figure, double width, double height)
{
    const KfComplex *subdivided = figure->subdivided;
    g_autoptr(GArray) faces = g_array_new(FALSE, FALSE, sizeof(int32_t));
    Piece whole = frame_whole(figure, width, height);
    whole.parts = g_array_new(FALSE, FALSE, sizeof(KfFigurePart));
    whole.faces = faces;
    for (int p = 0; p < KF_N_DIMENSIONS; p++)
        whole.part_of[p] = g_new0(int32_t, subdivided->cells[p].count + 1);
    if (figure->explosion > 0)
        add_exploded(&whole);
    else
        add_piece(&whole, 0);
    for (int p = 0; p < KF_N_DIMENSIONS; p++)
        g_free(whole.part_of[p]);
    g_array_sort(whole.parts, compare_parts);
    return whole.parts;
}

/* A 1-cell counts by its middle three fifths, so that those at one node can be told apart. */
static double distance_to(const KfFigurePart *part, KfPixel pixel)
{
    const KfPixel centre = part->centre;
    if (part->p != 1)
        return kf_pixel_distance(centre, pixel);
    const KfPixel along = {part->at[1].x - part->at[0].x, part->at[1].y - part->at[0].y};
    const double t = ((pixel.x - centre.x) * along.x + (pixel.y - centre.y) * along.y) /
                     fmax(along.x * along.x + along.y * along.y, 1);
    const double within = CLAMP(t, -0.3, 0.3);
    return kf_pixel_distance((KfPixel){centre.x + within * along.x, centre.y + within * along.y},
                             pixel);
}

int32_t kf_figure_pick(const KfFigure *figure, double width, double height, int p, KfPixel pixel)
{
    g_autoptr(GArray) parts = kf_figure_dup_parts(figure, width, height);
    double nearest = PICK_RANGE * fmin(width, height);
    int32_t cell = KF_NO_ELEMENT;
    for (guint i = 0; i < parts->len; i++) {
        const KfFigurePart *part = &g_array_index(parts, KfFigurePart, i);
        if (part->p == p && distance_to(part, pixel) <= nearest) {
            nearest = distance_to(part, pixel);
            cell = part->cell;
        }
    }
    return cell;
}
