#include "app/learn/lesson.h"

#include "base/i18n.h"

static const KfStep steps[] = {
    {
        .title = N_("Start with a tessellation"),
        .text =
            N_("Rock can be pictured as polyhedra that fill space. They are made of vertices v, "
               "edges e, faces f and cells c.\n\n"
               "Fluid may run along an edge, within a face or through a cell. We shall build "
               "one structure that has room for all three."),
        .text_2d = N_("A sheet of rock can be pictured as polygons that fill the plane. They are "
                      "made of vertices v, edges e and faces f.\n\n"
                      "Fluid may run along an edge or across a face. We shall build one structure "
                      "that has room for both."),
        .built = KF_BUILT_MESH,
    },
    {
        .title = N_("A node for everything"),
        .text = N_("Put a node at the centroid of every element, whatever its dimension.\n\n"
                   "These are the 0-cells of the Forman subdivision. Each will have a pressure of "
                   "its own."),
        .built = KF_BUILT_NODES,
    },
    {
        .title = N_("1-cells along the edges"),
        .text = N_("Join two nodes when one element bounds the other and is one dimension "
                   "lower.\n\n"
                   "First join each vertex to its edges. That cuts every edge in two."),
        .built = KF_BUILT_EDGE_LINKS,
    },
    {
        .title = N_("1-cells in the faces"),
        .text = N_("Next join each edge to its faces.\n\n"
                   "These 1-cells are the spokes of a face. They are the way across it."),
        .built = KF_BUILT_FACE_LINKS,
    },
    {
        .title = N_("1-cells through the cells"),
        .text = N_("Last, join each face to its cells.\n\n"
                   "There are now three kinds of 1-cell: along an edge, in a face and through a "
                   "cell. Remember their colours."),
        .built = KF_BUILT_CELL_LINKS,
        .only_3d = true,
    },
    {
        .title = N_("2-cells in the faces"),
        .text = N_("Two elements that are two dimensions apart have exactly two others between "
                   "them. The four nodes make a quadrilateral.\n\n"
                   "A vertex and a face give one that lies in the face."),
        .built = KF_BUILT_FACE_WALLS,
        .only_3d = true,
    },
    {
        .title = N_("2-cells inside"),
        .text = N_("An edge and a cell give a quadrilateral too. It reaches from the middle of the "
                   "edge to the centre of the cell.\n\n"
                   "These walls divide the cell into rooms."),
        .built = KF_BUILT_CELL_WALLS,
        .only_3d = true,
    },
    {
        .title = N_("The corners"),
        .text = N_("Each room belongs to one vertex of one cell, and is called a corner. Where "
                   "three edges meet, it is a distorted cube, whatever the shape of the cell.\n\n"
                   "The Euler characteristic is as before: we have only cut."),
        .text_2d = N_("Each piece belongs to one vertex of one face, and is called a corner. It is "
                      "a distorted square, whatever the shape of the face.\n\n"
                      "The Euler characteristic is as before: we have only cut."),
        .built = KF_BUILT_CORNERS,
        .explosion = 0.7,
    },
    {
        .title = N_("Every cell is a pair"),
        .text = N_("A p-cell is a pair (a\u00a0≤\u00a0b) of elements, p dimensions apart. Bring a "
                   "and b a step "
                   "closer for its boundary, or a step further apart for its coboundary.\n\n"
                   "Point at a cell, and click to hold it."),
        .topic = KF_TOPIC_PAIR,
        .degree = 1,
        .lower = KF_EDGE,
    },
    {
        .title = N_("Measuring"),
        .text = N_("Two cells of a corner are orthogonal when they share just one node and their "
                   "dimensions add up to the corner’s.\n\n"
                   "A cell’s inner product with itself compares their measures μ with its own. For "
                   "a 1-cell, that is cross-section over length."),
        .topic = KF_TOPIC_INNER_PRODUCT,
        .degree = 1,
        .lower = KF_EDGE,
    },
    {
        .title = N_("The coboundary δ"),
        .text = N_("A p-cochain σ is a number on each p-cell. δσ adds those numbers round the "
                   "boundary of each cell above, with signs. On a 1-cell it is head minus tail: a "
                   "gradient.\n\n"
                   "A click on a cell adds 1, and a right click takes 1 away."),
        .topic = KF_TOPIC_COCHAIN,
        .lower = KF_FACE,
        .n_operators = 1,
        .applied = KF_OPERATOR_COBOUNDARY,
    },
    {
        .title = N_("Twice gives nothing"),
        .text = N_("Apply δ again. Going round a 2-cell, we come to each node once and leave it "
                   "once, so its value cancels: δδ\u00a0=\u00a00. A gradient has no curl.\n\n"
                   "Put values wherever you like. The result stays zero."),
        .topic = KF_TOPIC_COCHAIN,
        .lower = KF_FACE,
        .n_operators = 2,
        .applied = KF_OPERATOR_COBOUNDARY,
    },
    {
        .title = N_("The Hodge star ★"),
        .text = N_("The star hands a cell’s value to the cells orthogonal to it. What ran along a "
                   "1-cell now passes through the walls across it.\n\n"
                   "δ needed only to know what touches what. The star needs sizes too."),
        .topic = KF_TOPIC_COCHAIN,
        .degree = 1,
        .lower = KF_EDGE,
        .n_operators = 1,
        .applied = KF_OPERATOR_STAR,
    },
    {
        .title = N_("The adjoint δ*"),
        .text = N_("δ* goes down a dimension, so that ⟨σ,\u00a0δτ⟩ = ⟨δ*σ,\u00a0τ⟩. From a flow on "
                   "1-cells it "
                   "gives what gathers at each node, per unit of volume: minus the divergence.\n\n"
                   "Apply δ and then δ* to values on nodes, and you have the Laplacian."),
        .topic = KF_TOPIC_COCHAIN,
        .degree = 1,
        .lower = KF_EDGE,
        .n_operators = 1,
        .applied = KF_OPERATOR_ADJOINT,
    },
    {
        .title = N_("A corner that is not a cube"),
        .text = N_("Four edges meet at this apex, so its corner has eight walls, not six. The cup "
                   "product is defined on cubes only, and the star is built from it: here both "
                   "fail.\n\n"
                   "δ is unharmed, and inner products can take a mean. Flow needs no more."),
        .topic = KF_TOPIC_COCHAIN,
        .has_example = true,
        .example = KF_EXAMPLE_PYRAMID,
        .explosion = 0.6,
        .degree = 1,
        .lower = KF_VERTEX,
        .n_operators = 1,
        .applied = KF_OPERATOR_STAR,
    },
    {
        .title = N_("Darcy’s law"),
        .text =
            N_("Pressure p is a 0-cochain. Each 1-cell has a permeability κ, and carries a flow "
               "in proportion to −κ\u00a0δp. Nothing gathers at an inner node, so "
               "δ*(κ\u00a0δp)\u00a0=\u00a00.\n\n"
               "In solid rock every κ is the same, and tiny."),
        .topic = KF_TOPIC_FLOW,
        .has_example = true,
        .example = KF_EXAMPLE_ROW_OF_CUBES,
    },
    {
        .title = N_("A pore"),
        .text = N_("Empty a cell, and it is a pore. It conducts on the 1-cells from its faces to "
                   "its centre, and opens its own faces and edges as well.\n\n"
                   "The fluid must still cross two cells of rock, so little is gained."),
        .topic = KF_TOPIC_FLOW,
        .has_example = true,
        .example = KF_EXAMPLE_ROW_OF_CUBES,
        .n_voids = 1,
    },
    {
        .title = N_("A crack"),
        .text = N_("Open a face by a width h, and it is a crack. It conducts on the 1-cells from "
                   "its edges to its centre, like the gap between two plates: "
                   "κ\u00a0=\u00a0h²/12.\n\n"
                   "One cell of rock is left in the way."),
        .topic = KF_TOPIC_FLOW,
        .has_example = true,
        .example = KF_EXAMPLE_ROW_OF_CUBES,
        .n_voids = 2,
    },
    {
        .title = N_("A channel"),
        .text = N_("Bore out an edge to a diameter d, and it is a channel. It conducts on its two "
                   "halves, like a pipe: κ\u00a0=\u00a0d²/32. Now the voids reach right across.\n\n"
                   "Pore, crack and channel each have their own kind of 1-cell, and all obey one "
                   "equation."),
        .topic = KF_TOPIC_FLOW,
        .has_example = true,
        .example = KF_EXAMPLE_ROW_OF_CUBES,
        .n_voids = 3,
    },
};

int kf_lesson_count_steps(void)
{
    return G_N_ELEMENTS(steps);
}

const KfStep *kf_lesson_get_step(int index)
{
    return &steps[index];
}

int kf_lesson_find_step(int index, int direction, KfDimension dimension)
{
    for (; index >= 0 && index < kf_lesson_count_steps(); index += direction)
        if (dimension == KF_POLYHEDRON || !steps[index].only_3d)
            return index;
    return -1;
}
