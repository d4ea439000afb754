#include "render/builder.h"

typedef struct {
    const KfSceneBuilder *builder;
    KfHalfSpace plane;
    int bound;
    KfAppearance appearance;
} Section;

/* Of the last corner over the plane of the other three. */
static double height_of(const KfPolygonPoint corner[4])
{
    const KfVec3 base = corner[0].position;
    const KfVec3 normal =
        kf_vec3_cross(kf_vec3_sub(corner[1].position, base), kf_vec3_sub(corner[2].position, base));
    return fabs(kf_vec3_dot(kf_vec3_normalize(normal), kf_vec3_sub(corner[3].position, base)));
}

/* Cuts the tetrahedron between two nodes on an edge and the centroids of a face and a cell. */
static void cut_tetrahedron(const Section *section, int32_t a, int32_t b)
{
    const KfSceneBuilder *builder = section->builder;
    const KfOrigin *origin = &section->appearance.origin;
    const KfPolygonPoint corner[4] = {
        kf_builder_node(builder, a, 0),
        kf_builder_node(builder, b, 0),
        kf_builder_node(builder, origin->facet, 0),
        kf_builder_node(builder, origin->cell, 1),
    };
    double level[4];
    for (int i = 0; i < 4; i++)
        level[i] = kf_half_space_height(section->plane, corner[i].position);
    KfPolygon polygon;
    kf_polygon_from_tetrahedron(corner, level, &polygon);
    kf_builder_clip(builder, &polygon, section->bound);
    if (polygon.count >= 3)
        kf_builder_add_bordered(builder, &polygon, section->appearance, height_of(corner));
}

static void cut_cell(Section *section, int32_t cell)
{
    const KfIncidence *boundary = &section->builder->mesh->boundary;
    for (int32_t i = boundary->start[cell]; i < boundary->start[cell + 1]; i++) {
        const int32_t face = boundary->element[i];
        for (int32_t j = boundary->start[face]; j < boundary->start[face + 1]; j++) {
            const int32_t edge = boundary->element[j];
            const int32_t *ends = &boundary->element[boundary->start[edge]];
            section->appearance.origin = (KfOrigin){cell, cell, face, edge, KF_NO_ELEMENT};
            if (section->builder->field->nodal) {
                cut_tetrahedron(section, ends[0], edge);
                cut_tetrahedron(section, edge, ends[1]);
            } else {
                cut_tetrahedron(section, ends[0], ends[1]);
            }
        }
    }
}

void kf_builder_add_section(const KfSceneBuilder *builder, KfHalfSpace plane, int bound)
{
    const bool is_slice = bound == KF_NO_BOUND;
    const KfView *view = builder->view;
    const int n_slices = view->slice[0].enabled + view->slice[1].enabled + view->slice[2].enabled;
    /* A lone slice has exactly the legend's colours; several need light to be told apart. */
    Section section = {builder, plane, bound,
                       (KfAppearance){.batch = is_slice ? KF_BATCH_SHEET : KF_BATCH_SOLID,
                                      .normal = plane.normal,
                                      .unlit = is_slice && n_slices == 1}};
    g_autofree bool *crossed = g_new0(bool, builder->mesh->n_elements);
    kf_builder_mark_crossed(builder, plane, crossed);
    for (int32_t cell = builder->mesh->first[KF_POLYHEDRON]; cell < builder->mesh->n_elements;
         cell++)
        if (builder->shown[cell] && crossed[cell])
            cut_cell(&section, cell);
}
