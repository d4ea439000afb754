#include "app/learn/lesson.h"

#include "base/i18n.h"

#include <stdlib.h>

static const KfStep steps[] = {
    {
        .title = N_("Start with a tessellation"),
        .text = N_("Rock can be pictured as polyhedra that fill space: a tessellation M. It is "
                   "made of vertices v, edges e, faces f and cells c.\n\n"
                   "Fluid may run along an edge, within a face or through a cell. We shall build "
                   "one structure that has room for all three."),
        .text_2d = N_("A sheet of rock can be pictured as polygons that fill the plane: a "
                      "tessellation M. It is made of vertices v, edges e and faces f.\n\n"
                      "Fluid may run along an edge or across a face. We shall build one structure "
                      "that has room for both."),
        .built = KF_BUILT_MESH,
    },
    {
        .title = N_("A node for everything"),
        .text = N_("Put a node at the centroid of every element, whatever its dimension.\n\n"
                   "These are the 0-cells of the Forman subdivision K. Each will have a pressure "
                   "of its own."),
        .built = KF_BUILT_NODES,
    },
    {
        .title = N_("1-cells along the edges"),
        .text =
            N_("Join two nodes when one element bounds the other and is one dimension lower.\n\n"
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
        .text =
            N_("Two elements that are two dimensions apart have exactly two others between them. "
               "The four nodes make a quadrilateral, a kite. K is also called the kite complex.\n\n"
               "A vertex and a face give one that lies in the face."),
        .built = KF_BUILT_FACE_WALLS,
        .only_3d = true,
    },
    {
        .title = N_("2-cells inside"),
        .text = N_("An edge and a cell give a kite too. It reaches from the middle of the edge to "
                   "the centre of the cell.\n\n"
                   "These walls divide the cell into rooms."),
        .built = KF_BUILT_CELL_WALLS,
        .only_3d = true,
    },
    {
        .title = N_("The corners"),
        .text = N_("Each room belongs to one vertex of one cell, and is called a corner. Where "
                   "three edges meet, it is a distorted cube, whatever the shape of the cell.\n\n"
                   "The Euler characteristic is as before: we have only cut."),
        .text_2d =
            N_("Each piece belongs to one vertex of one face, and is called a corner. Whatever the "
               "face, it has four sides: a kite. K is also called the kite complex.\n\n"
               "The Euler characteristic is as before: we have only cut."),
        .built = KF_BUILT_CORNERS,
        .explosion = 0.7,
    },
    {
        .title = N_("Every cell is a pair"),
        .text =
            N_("A p-cell is a pair (a\u00a0≤\u00a0b) of elements, p dimensions apart. Bring a and "
               "b a step closer for its boundary, or a step further apart for its coboundary."),
        .hint = N_("Point at a cell, and click to hold it."),
        .topic = KF_TOPIC_PAIR,
        .degree = 1,
        .lower = KF_EDGE,
    },
    {
        .title = N_("The coboundary δ"),
        .text = N_("A p-cochain σ is a number on each p-cell. δσ adds them round the boundary of "
                   "each cell above, with signs. On a 1-cell it is head minus tail: a gradient."),
        .hint = N_("A click on a cell adds 1, and a right click takes 1 away."),
        .formula = "δσ(c) = σ(∂c)",
        .topic = KF_TOPIC_COCHAIN,
        .lower = KF_FACE,
        .n_operators = 1,
        .applied = KF_OPERATOR_COBOUNDARY,
    },
    {
        .title = N_("Twice gives nothing"),
        .text = N_("Apply δ again. Going round a 2-cell, we come to each node once and leave it "
                   "once, so its value cancels. A gradient has no curl."),
        .hint = N_("Put values wherever you like. The result stays zero."),
        .formula = "δδ = 0",
        .topic = KF_TOPIC_COCHAIN,
        .continues = true,
        .lower = KF_FACE,
        .n_operators = 2,
        .applied = KF_OPERATOR_COBOUNDARY,
    },
    {
        .title = N_("Forms on M, cochains on K"),
        .text = N_("A differential p-form ω takes each element b of M to a sum of the elements a "
                   "on its boundary, p dimensions lower. That is one number for each pair "
                   "(a\u00a0≤\u00a0b): for each p-cell of K."),
        .hint = N_("Click in either picture, and watch the other."),
        .formula = "ω(b) = Σ σ(a ≤ b) a",
        .topic = KF_TOPIC_FORMS,
        .degree = 1,
        .lower = KF_EDGE,
    },
    {
        .title = N_("D on M is δ on K"),
        .text = N_("The exterior derivative of a p-form takes the boundary before ω, and after it. "
                   "It knows nothing of K, yet it gives the same numbers as δ.\n\n"
                   "So the calculus on M’s polyhedra can be done on K’s cubes."),
        .text_2d = N_("The exterior derivative of a p-form takes the boundary before ω, and after "
                      "it. It knows nothing of K, yet it gives the same numbers as δ.\n\n"
                      "So the calculus on M’s polygons can be done on K’s kites."),
        .formula = "Dω = ω∂ − (−1)ᵖ ∂ω",
        .topic = KF_TOPIC_FORMS,
        .continues = true,
        .degree = 1,
        .lower = KF_EDGE,
        .n_operators = 1,
        .applied = KF_OPERATOR_COBOUNDARY,
    },
    {
        .title = N_("A hole"),
        .text = N_("This σ is 1 along each bold arrow. It has no curl, yet it adds up to 1 round "
                   "the hole, so it is no gradient.\n\n"
                   "The Betti number b₁ counts such cochains, one for each loop. M and K have the "
                   "same Betti numbers."),
        .formula = "bₚ = dim (ker δ / im δ)",
        .topic = KF_TOPIC_HOLE,
        .setting = KF_ON_RING,
        .degree = 1,
        .n_operators = 1,
        .applied = KF_OPERATOR_COBOUNDARY,
    },
    {
        .title = N_("The cup product ∪"),
        .text = N_("Two cells that share just one node may span an n-cell c. Their product lies "
                   "there, with + if σ’s direction and then τ’s give its own. On M this is the "
                   "wedge product of forms."),
        .hint = N_("Point at τ. Click to move σ."),
        .formula = "(σ ∪ τ)(c) = ±1/2ⁿ",
        .topic = KF_TOPIC_CUP,
        .degree = 1,
        .lower = KF_EDGE,
    },
    {
        .title = N_("Measuring"),
        .text = N_("Cells a and b that span a corner are orthogonal. The inner product compares "
                   "their measures: for a 1-cell, cross-section over length.\n\n"
                   "A cube has such a pair at each of its 8 nodes, so each gets an eighth."),
        .text_2d = N_("Cells a and b that span a corner are orthogonal. The inner product compares "
                      "their measures: for a 1-cell, cross-section over length.\n\n"
                      "A kite has such a pair at each of its 4 nodes, so each gets a quarter."),
        .formula = "⟨a, a⟩ = Σ |b| / 8 |a|",
        .formula_2d = "⟨a, a⟩ = Σ |b| / 4 |a|",
        .topic = KF_TOPIC_INNER_PRODUCT,
        .degree = 1,
        .lower = KF_EDGE,
    },
    {
        .title = N_("The Hodge star ★"),
        .text =
            N_("The star turns the cup product into the inner product: ⟨τ,\u00a0★σ⟩ is the sum of "
               "τ\u00a0∪\u00a0σ over all corners.\n\n"
               "So it hands the value on each cell a to the cells b that are orthogonal to it."),
        .formula = "★σ(b) = Σ ±σ(a) / 8 ⟨b, b⟩",
        .formula_2d = "★σ(b) = Σ ±σ(a) / 4 ⟨b, b⟩",
        .topic = KF_TOPIC_COCHAIN,
        .degree = 1,
        .lower = KF_EDGE,
        .n_operators = 1,
        .applied = KF_OPERATOR_STAR,
    },
    {
        .title = N_("The star does not undo itself"),
        .text = N_("On smooth forms, two stars give back what you began with, up to sign. Here ★★ "
                   "is not the identity.\n\n"
                   "Each star takes a mean over neighbours, so σ comes back smeared over the cells "
                   "beside it."),
        .formula = "★★σ ≠ ±σ",
        .topic = KF_TOPIC_COCHAIN,
        .continues = true,
        .degree = 1,
        .lower = KF_EDGE,
        .n_operators = 2,
        .applied = KF_OPERATOR_STAR,
    },
    {
        .title = N_("The adjoint δ*"),
        .text = N_("δ* goes down a dimension. From a flow on 1-cells it gives what gathers at each "
                   "node, per unit of volume: minus the divergence.\n\n"
                   "Apply δ and then δ* to values on nodes, and you have the Laplacian."),
        .formula = "⟨δ*σ, τ⟩ = ⟨σ, δτ⟩",
        .topic = KF_TOPIC_COCHAIN,
        .continues = true,
        .degree = 1,
        .lower = KF_EDGE,
        .n_operators = 1,
        .applied = KF_OPERATOR_ADJOINT,
    },
    {
        .title = N_("A corner that is not a cube"),
        .text = N_("Four edges meet at this apex, so its corner has eight walls, not six. Cup "
                   "products still exist on its 1-cells and walls, but not on the corner itself. "
                   "The star needs those, and fails.\n\n"
                   "δ is unharmed, and inner products can take a mean. Flow needs no more."),
        .topic = KF_TOPIC_COCHAIN,
        .setting = KF_ON_PYRAMID,
        .explosion = 0.6,
        .degree = 1,
        .lower = KF_VERTEX,
        .n_operators = 1,
        .applied = KF_OPERATOR_STAR,
    },
    {
        .title = N_("Darcy’s law"),
        .text =
            N_("Pressure p is a 0-cochain. A 1-cell, or link, of weight w\u00a0=\u00a0⟨a,\u00a0a⟩ "
               "and permeability κ carries the flow −w\u00a0κ\u00a0δp\u00a0/\u00a0μ, where μ is "
               "the viscosity. Nothing gathers at an inner node."),
        .formula = "δ*(κ δp) = 0",
        .topic = KF_TOPIC_FLOW,
        .setting = KF_ON_CUBES,
    },
    {
        .title = N_("A pore"),
        .text = N_("Empty a cell, and it is a pore. It conducts from its faces to its centre, and "
                   "opens its faces and edges too.\n\n"
                   "Two cells of rock are left of three, so k grows by half."),
        .topic = KF_TOPIC_FLOW,
        .setting = KF_ON_CUBES,
        .n_voids = 1,
    },
    {
        .title = N_("A crack"),
        .text = N_("Open a face by h, and it is a crack. It conducts from its edges to its centre, "
                   "like the gap between two plates.\n\n"
                   "The pressure now drops across the last cell of rock."),
        .topic = KF_TOPIC_FLOW,
        .setting = KF_ON_CUBES,
        .n_voids = 2,
    },
    {
        .title = N_("A channel"),
        .text = N_("Bore out an edge to a diameter d, and it is a channel. The voids now reach "
                   "right across.\n\n"
                   "It carries twice a real pipe’s flow: the paper’s model takes its cross-section "
                   "from the weight w, not from πd²/4."),
        .topic = KF_TOPIC_FLOW,
        .setting = KF_ON_CUBES,
        .n_voids = 3,
    },
    {
        .title = N_("The patch test"),
        .text = N_("In uniform rock the pressure should fall linearly, and k should equal κ. The "
                   "paper’s diagonal inner product gives that on boxes, but not here.\n\n"
                   "The consistent one couples the 1-cells of each cell, and passes on any shape. "
                   "δ is the same in both."),
        .topic = KF_TOPIC_PATCH_TEST,
        .setting = KF_ON_VORONOI,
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

bool kf_lesson_keeps_cochain(int from, int to)
{
    return abs(to - from) == 1 && steps[MAX(from, to)].continues;
}

/* A word joiner after its hyphen keeps "1-cell" or "p-form" on one line. */
char *kf_step_dup_text(const KfStep *step, KfDimension dimension)
{
    g_autoptr(GRegex) prefix = g_regex_new("\\b\\w-", 0, 0, NULL);
    const char *text = _(dimension == KF_FACE && step->text_2d ? step->text_2d : step->text);
    return g_regex_replace(prefix, text, -1, 0, "\\0\u2060", 0, NULL);
}

const char *kf_step_get_formula(const KfStep *step, KfDimension dimension)
{
    return dimension == KF_FACE && step->formula_2d ? step->formula_2d : step->formula;
}

KfExample kf_step_get_example(const KfStep *step, KfDimension dimension)
{
    const bool flat = dimension == KF_FACE;
    if (step->setting == KF_ON_RING)
        return flat ? KF_EXAMPLE_FLAT_RING : KF_EXAMPLE_RING;
    if (step->setting == KF_ON_VORONOI)
        return flat ? KF_EXAMPLE_POLYGONS : KF_EXAMPLE_VORONOI;
    return step->setting == KF_ON_PYRAMID ? KF_EXAMPLE_PYRAMID : KF_EXAMPLE_ROW_OF_CUBES;
}

const char *kf_example_title(KfExample example)
{
    static const char *const titles[KF_N_EXAMPLES] = {
        [KF_EXAMPLE_TRIANGLES] = N_("Triangles"),
        [KF_EXAMPLE_SQUARES] = N_("Squares"),
        [KF_EXAMPLE_POLYGONS] = N_("Voronoi Polygons"),
        [KF_EXAMPLE_FLAT_RING] = N_("Flat Ring"),
        [KF_EXAMPLE_TETRAHEDRON] = N_("Tetrahedron"),
        [KF_EXAMPLE_CUBE] = N_("Cube"),
        [KF_EXAMPLE_PYRAMID] = N_("Square Pyramid"),
        [KF_EXAMPLE_TRUNCATED_OCTAHEDRON] = N_("Truncated Octahedron"),
        [KF_EXAMPLE_VORONOI] = N_("Voronoi Cells"),
        [KF_EXAMPLE_RING] = N_("Ring"),
        [KF_EXAMPLE_ROW_OF_CUBES] = N_("Row of Cubes"),
    };
    return _(titles[example]);
}
